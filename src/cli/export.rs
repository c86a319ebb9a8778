//! `dubnet export`: turns flags into the snapshot that the app's dialog would make.

use super::args::{PictureArgs, Source, StepChoice};
use super::{Opened, in_file, warn, with_progress};
use crate::figure::{
    Chapter, Focus, Layers, Look, Phase, Setup, Slice, Slide, Spot, Stage, Step, Study, Trace, Trail, View, Window,
};
use crate::io::findings::Finding;
use crate::io::{self, Extras, Film, Finish, Format, Handout, Problem, Result, Snapshot, Subject};
use glam::{DVec2, DVec3};
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub(super) fn export(source: &Source, output: &Path, player: Option<&Path>, args: &PictureArgs) -> Result<()> {
    let in_output = |problem: Problem| Problem(in_file(output, problem));
    let format = Format::of(output).map_err(in_output)?;
    need(args.animate.is_none() || format == Format::Gif, "--animate needs a name that ends in .gif")
        .map_err(in_output)?;
    need(
        player.is_none() || format == Format::Html,
        "a live page, from --live or --player, needs a name that ends in .html",
    )
    .map_err(in_output)?;
    io::check_not_read(output, player).map_err(in_output)?;
    let player = player.map(io::read_player).transpose()?;
    let (Opened { scene, extras, slide }, inputs) = source.open()?;
    io::check_not_read(output, inputs).map_err(in_output)?;
    let is_exercise = slide.as_ref().is_some_and(|slide| slide.is_exercise) && !args.answer;
    let saved = extras.setup.clone().unwrap_or_else(|| match args.preset {
        _ if player.is_some() => Setup::usual_for(&scene),
        Some(_) => Setup { layers: Layers::calm(), ..Setup::default() },
        None => Setup::default(),
    });
    let wants_slides = args.handout.is_some_and(|parts| parts == io::HandoutParts::Slides);
    need(!wants_slides || !extras.slides.is_empty(), in_file(&source.file, "--handout slides: it has no slides"))?;
    let junction = args.junction.map(|number| usize::from(number) - 1);
    let saved_junction = saved.focus.junction.filter(|&index| scene.terminals.len() > 3.max(index + 2));
    let study = source.study(scene, Focus { junction: junction.or(saved_junction), ..saved.focus })?;

    let is_lesson = (format == Format::Html && player.is_none())
        || matches!(args.step, Some(StepChoice::Named(_, step)) if step.is_in_space(&study));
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
    if args.numbers {
        let kind = setup.map_kind(&study).ok_or_else(|| Problem("--numbers needs a --map, in plan".into()))?;
        let finish = finish(Format::Svg, args);
        let view = Snapshot::of(&study, &Setup { map: None, ..setup }, false, finish).framed().0;
        let numbers = Finding::Map { kind, scene: study.scene.clone(), view, spacing: args.spacing };
        return numbers.export(output, view.size, finish.look).map(|_| ()).map_err(in_output);
    }
    let mut snapshot = Snapshot::of(&study, &setup, is_exercise, finish(format, args));
    snapshot.extras.slides = extras.slides;
    let stem = source.file.file_stem().filter(|&stem| stem != "-").unwrap_or_default().to_string_lossy();
    snapshot.project = io::Project::named(args.project.as_deref().unwrap_or(&stem), &args.unit);
    snapshot.project.date = args.date.clone().unwrap_or(snapshot.project.date);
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
    let usual = Finish { label_size, ..Finish::of_size(size) };
    let usual = args.preset.map_or(usual, |preset| preset.applied_to(usual));
    let is_four_to_a_page = args.per_page.as_ref().map(|count| count == "4");
    Finish {
        size: args.size.unwrap_or(usual.size),
        look: Look { theme: args.theme, is_transparent: args.transparent, magnify: 1.0 },
        label_size: args.label_size.or(usual.label_size),
        line_width: args.line_width.or(usual.line_width),
        is_cropped: args.crop || usual.is_cropped,
        keeps_width: usual.keeps_width && !args.crop,
        handout: Handout { parts: args.handout, hides_answers: args.no_answers, is_four_to_a_page },
        spacing: args.spacing,
    }
}

/// The browser build for `--live`.
pub(super) fn player_nearby() -> Result<PathBuf> {
    let how = || {
        format!(
            "a live page needs the browser build, dubnet.html, beside this program. This command makes it: {}",
            io::command_for_player()
        )
    };
    io::player_nearby().ok_or_else(|| Problem(how()))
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
                Step::Reach | Step::Dubins => "two or three terminals at one height, with headings",
                Step::Why => "three terminals with headings",
                Step::Build(_) => "three terminals at one height, or --junction",
                _ if step.chapter() == Chapter::Space => "three terminals at different heights",
                _ => "three terminals at one height",
            };
            let is_there = if step == Step::Failure { study.suits(step) } else { study.has_step(step) };
            return need(is_there, format!("--step {name} needs {lacking}")).map(|()| step);
        }
    };
    let numbered: Vec<Step> = match study.iteration() {
        Some(run) => (0..run.steps.len())
            .map(|pass| Step::Pass(pass, phase.or(Some(Phase::Update))))
            .chain([Step::Answer])
            .collect(),
        None => study.steps().into_iter().filter(|step| matches!(step, Step::Build(_) | Step::Tree(_))).collect(),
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
