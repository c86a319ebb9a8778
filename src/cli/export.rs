//! `dubnet export`: turns flags into the snapshot that the app's dialog would make.

use super::args::{PictureArgs, Source, StepChoice};
use super::{Opened, in_file, warn, with_progress};
use crate::figure::{
    Chapter, Focus, Look, Phase, Setup, Slice, Slide, Spot, Stage, Step, Study, Trace, Trail, View, Window,
};
use crate::io::{self, Extras, Film, Finish, Format, Problem, Result, Snapshot, Subject};
use glam::{DVec2, DVec3};
use std::path::Path;
use std::sync::Arc;

pub(super) fn export(source: &Source, output: &Path, player: Option<&Path>, args: &PictureArgs) -> Result<()> {
    let in_output = |problem: Problem| Problem(in_file(output, problem));
    let format = Format::of(output).map_err(in_output)?;
    need(args.animate.is_none() || format == Format::Gif, "--animate needs a name that ends in .gif")
        .map_err(in_output)?;
    need(player.is_none() || format == Format::Html, "--player needs a name that ends in .html").map_err(in_output)?;
    io::check_not_read(output, player).map_err(in_output)?;
    let player = player.map(io::read_player).transpose()?;
    let (Opened { scene, extras, slide }, inputs) = source.open()?;
    io::check_not_read(output, inputs).map_err(in_output)?;
    let is_exercise = slide.as_ref().is_some_and(|slide| slide.is_exercise) && !args.answer;
    let saved = extras
        .setup
        .clone()
        .unwrap_or_else(|| if player.is_some() { Setup::usual_for(&scene) } else { Setup::default() });
    let junction = args.junction.map(|number| usize::from(number) - 1);
    let saved_junction = saved.focus.junction.filter(|&index| scene.terminals.len() > 3.max(index + 2));
    let study = source.study(scene, Focus { junction: junction.or(saved_junction), ..saved.focus })?;

    let is_lesson = (format == Format::Html && player.is_none())
        || matches!(args.step, Some(StepChoice::Named(_, step)) if step.chapter() == Chapter::Space);
    let is_in_space =
        (is_lesson && !study.scene.is_level()) || matches!(args.animate, Some(Subject::Orbit | Subject::Iteration));
    let view = match (args.cross_section, args.heights) {
        (Some(_), _) => View::Section,
        (_, Some(_)) => args.view.unwrap_or(View::Plan),
        _ => args.view.unwrap_or(if is_in_space { View::Space } else { saved.view }),
    };
    let setup = setup(&study, saved, view, args).map_err(|problem| Problem(in_file(&source.file, problem)))?;
    if let Some(player) = player {
        let alone = |slide: Arc<Slide>| {
            vec![Arc::new(Slide { scene: study.scene.clone(), setup: setup.clone(), is_exercise, ..(*slide).clone() })]
        };
        let extras = Extras { slides: slide.map_or(extras.slides, alone), setup: Some(setup), ..extras };
        let title = output.file_stem().unwrap_or_default().to_string_lossy();
        let page = io::live_page(&player, &title, &study.scene, &extras);
        return page.and_then(|page| io::write_atomically(output, page.as_bytes())).map_err(in_output);
    }
    let mut snapshot = Snapshot::of(&study, &setup, is_exercise, finish(format, args));
    snapshot.extras.slides = extras.slides;
    let written = match args.animate {
        Some(subject) => Film::new(&snapshot, subject, args.frames)
            .and_then(|film| with_progress("filming", |progress| film.export(output, progress))),
        None => snapshot.export(output),
    };
    if let Some(warning) = written.map_err(in_output)? {
        warn(in_file(output, warning));
    }
    Ok(())
}

fn need(holds: bool, otherwise: impl Into<String>) -> Result<()> {
    if holds { Ok(()) } else { Err(Problem(otherwise.into())) }
}

fn finish(format: Format, args: &PictureArgs) -> Finish {
    let (size, label_size) = format.spec().usual_size;
    // A film of another size has its labels in proportion.
    let label_size = label_size.filter(|_| format != Format::Gif || args.size.is_none());
    Finish {
        size: args.size.unwrap_or(size),
        look: Look { theme: args.theme, is_transparent: args.transparent, magnify: 1.0 },
        label_size: args.label_size.or(label_size),
        is_cropped: args.crop,
        spacing: args.spacing,
    }
}

/// The saved view, with each part that a flag speaks of replaced.
fn setup(study: &Study, saved: Setup, view: View, args: &PictureArgs) -> Result<Setup> {
    let junctions = study.network.junctions.len();
    need(
        study.focus.junction.is_none_or(|index| index < junctions),
        format!("--junction: the network has {junctions}"),
    )?;
    need(view == View::Plan || (args.window.is_none() && args.map.is_none()), "--window and --map need --view plan")?;
    let is_aimed = args.azimuth.or(args.elevation).is_some();
    need(
        view == View::Space || !(is_aimed || args.exaggeration.is_some()),
        "--azimuth, --elevation and --exaggeration need --view 3d",
    )?;
    need(args.map.is_none() || study.scene.is_triple(), "--map needs exactly three terminals, and no decline")?;
    let cut = args.cross_section.map(|number| usize::from(number) - 1);
    need(
        study.scene.is_decline() || (args.heights.is_none() && cut.is_none()),
        "--heights and --cross-section need a decline",
    )?;
    need(args.heights.is_none() || view == View::Plan, "--heights needs --view plan")?;
    let count = study.scene.terminals.len();
    need(cut.is_none_or(|index| index < count), format!("--cross-section: the scene has {count} terminals"))?;
    need(
        args.exaggeration.is_none_or(|factor| (0.01..=1000.0).contains(&factor)),
        "--exaggeration must be from 0.01 to 1000",
    )?;
    let step = args.step.map(|choice| step(study, choice, args.phase)).transpose()?;
    let usual = crate::figure::Camera::new(View::Space);
    let [bearing, down] = saved.aim.unwrap_or([-usual.yaw, usual.pitch].map(f64::to_degrees));
    let window = args.window.map(|[x0, y0, x1, y1]| Window {
        centre: DVec3::new(x0.midpoint(x1), y0.midpoint(y1), 0.0),
        span: DVec2::new(x1 - x0, y1 - y0),
    });
    // A saved window framed something else than these flags ask for.
    let is_same_sight =
        view == saved.view && !is_aimed && step.is_none() && args.exaggeration.is_none() && cut.is_none();
    Ok(Setup {
        focus: study.focus,
        view,
        slice: Slice {
            heights: args.heights.or(saved.slice.heights),
            cut: cut.or(saved.slice.cut.filter(|_| args.view.is_none())),
        },
        // A step chooses its own overlays, so asking for overlays leaves a saved one.
        stage: step.map(Stage::of).or(saved.stage.filter(|_| args.overlays.is_none() && args.map.is_none())),
        layers: args.overlays.clone().unwrap_or(saved.layers),
        aim: if is_aimed { Some([args.azimuth.unwrap_or(bearing), args.elevation.unwrap_or(down)]) } else { saved.aim },
        exaggeration: args.exaggeration.unwrap_or(if view == saved.view { saved.exaggeration } else { 1.0 }),
        window: window.or(saved.window.filter(|_| is_same_sight)),
        map: args.map.or(saved.map.filter(|_| step.is_none())),
        trail: if args.trail {
            trail(study)?
        } else if study.focus.third == saved.focus.third {
            saved.trail
        } else {
            Vec::new()
        },
        ..saved
    })
}

fn step(study: &Study, choice: StepChoice, phase: Option<Phase>) -> Result<Step> {
    need(phase.is_none() || study.iteration().is_some(), "--phase needs three terminals at different heights")?;
    let index = match choice {
        StepChoice::Index(index) => index,
        StepChoice::Named(name, step) => {
            let lacking = match step {
                _ if phase.is_some() => return Err(Problem("--phase needs a --step that is a number".into())),
                Step::Failure if study.iteration().is_some() => "an iteration that fails",
                Step::Pass(..) if study.iteration().is_some() => "an iteration that gets that far",
                Step::Build(_) => "three terminals at one height, or --junction",
                _ if step.chapter() == Chapter::Space => "three terminals at different heights",
                _ => "three terminals at one height",
            };
            return need(study.has_step(step), format!("--step {name} needs {lacking}")).map(|()| step);
        }
    };
    let numbered: Vec<Step> = match study.iteration() {
        Some(run) => (0..run.steps.len())
            .map(|pass| Step::Pass(pass, phase.or(Some(Phase::Update))))
            .chain([Step::Answer])
            .collect(),
        None => study.steps(false).into_iter().filter(|step| step.chapter() == Chapter::Construction).collect(),
    };
    numbered.get(index).copied().ok_or_else(|| Problem(format!("--step: this scene has {} steps", numbered.len())))
}

fn trail(study: &Study) -> Result<Vec<Spot>> {
    let trace =
        Trace::new(study).ok_or_else(|| Problem("--trail needs a full network of three level terminals".into()))?;
    let mut trail = Trail::default();
    for scene in (0..=200).map(|step| trace.scene_at(f64::from(step) / 200.0)) {
        let answer = crate::solve(&scene);
        trail.follow(&Study::new(scene, answer, study.focus), true);
    }
    Ok(trail.spots)
}
