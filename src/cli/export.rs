//! `dubnet export`: turns flags into the snapshot that the app's dialog would make.

use super::args::{MapChoice, PictureArgs, Source, StepChoice};
use super::{in_file, tell};
use crate::figure::{
    Camera, Chapter, Display, Look, MapKind, Phase, Spot, Stage, Step, Study, Trace, Trail, View, best_side, render_map,
};
use crate::io::{Format, Problem, Result, Snapshot};
use glam::{DVec2, DVec3};
use std::path::Path;

pub(super) fn export(source: &Source, output: &Path, args: &PictureArgs) -> Result<()> {
    let in_output = |problem: Problem| Problem(in_file(output, problem));
    let format = Format::of(output).map_err(in_output)?;
    let is_input = std::fs::canonicalize(output)
        .is_ok_and(|output| std::fs::canonicalize(&source.file).is_ok_and(|input| input == output));
    if is_input && matches!(format, Format::Csv | Format::Xlsx | Format::Json) {
        return Err(in_output(Problem("this is the file that was read; choose another name".into())));
    }
    let study = source.study(args.junction.map(|number| usize::from(number) - 1))?;
    let is_lesson = format == Format::Html
        || matches!(args.step, Some(StepChoice::Named(_, step)) if step.chapter() == Chapter::Space);
    let view = args.view.unwrap_or(if is_lesson && !study.scene.is_level() { View::Space } else { View::Plan });
    let snapshot = snapshot(&study, view, args).map_err(|problem| Problem(in_file(&source.file, problem)))?;
    if let Some(warning) = snapshot.export(output).map_err(in_output)? {
        tell(&format!("warning: {}", in_file(output, warning)));
    }
    Ok(())
}

fn need(holds: bool, otherwise: impl Into<String>) -> Result<()> {
    if holds { Ok(()) } else { Err(Problem(otherwise.into())) }
}

fn snapshot<'a>(study: &'a Study, view: View, args: &PictureArgs) -> Result<Snapshot<'a>> {
    let junctions = study.network.junctions.len();
    need(
        study.focus.junction.is_none_or(|index| index < junctions),
        format!("--junction: the network has {junctions}"),
    )?;
    need(view == View::Plan || (args.window.is_none() && args.map.is_none()), "--window and --map need --view plan")?;
    need(
        view == View::Space || args.azimuth.or(args.elevation).or(args.exaggeration).is_none(),
        "--azimuth, --elevation and --exaggeration need --view 3d",
    )?;
    need(args.map.is_none() || study.scene.terminals.len() == 3, "--map needs exactly three terminals")?;
    need(
        args.exaggeration.is_none_or(|factor| (0.01..=1000.0).contains(&factor)),
        "--exaggeration must be from 0.01 to 1000",
    )?;
    let display = Display {
        view,
        layers: args.overlays.clone().unwrap_or_default(),
        stage: args.step.map(|choice| step(study, choice, args.phase).map(Stage::of)).transpose()?,
        trail: if args.trail { trail(study)? } else { Vec::new() },
        ..Display::default()
    };
    let is_aimed = args.azimuth.or(args.elevation).is_some();
    let mut camera = if view == View::Space && !is_aimed { best_side(study) } else { Camera::new(view) };
    camera.yaw = args.azimuth.map_or(camera.yaw, |bearing| -bearing.to_radians());
    camera.pitch = args.elevation.map_or(camera.pitch, |angle| angle.clamp(-90.0, 90.0).to_radians());
    camera.exaggeration = args.exaggeration.unwrap_or(1.0);
    let screen = args.window.map(|[x0, y0, x1, y1]| {
        let size = DVec2::from(args.size.map(f64::from));
        let screen = size / (size / DVec2::new(960.0, 720.0)).min_element();
        camera.centre = DVec3::new(x0.midpoint(x1), y0.midpoint(y1), 0.0);
        camera.scale = (screen / DVec2::new(x1 - x0, y1 - y0)).min_element();
        screen
    });
    let look = Look { theme: args.theme, is_transparent: args.transparent, magnify: 1.0 };
    let mut snapshot = Snapshot {
        study,
        display,
        camera,
        screen,
        size: args.size,
        look,
        spacing: args.spacing,
        labels: Default::default(),
    };
    if let Some(choice) = args.map {
        let kind = if matches!(choice, MapChoice::Cost) { MapKind::Cost } else { MapKind::Topology(study.focus.third) };
        let (projection, ..) = snapshot.framed();
        render_map((kind, &study.scene, &projection.at_most(1600.0), args.theme), &|| true, |map| {
            snapshot.display.map = Some(map.into())
        });
    }
    Ok(snapshot)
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
