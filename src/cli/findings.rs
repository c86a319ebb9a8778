//! `dubnet sweep` and `dubnet compare`.

use super::args::{FinishArgs, Source};
use super::{in_file, warn, with_progress};
use crate::figure::{Arrangement, Camera, Comparison, Focus, Measure, Study, View, best_side};
use crate::io::findings::Finding;
use crate::io::{self, Format, Problem, Result};
use crate::model::Scene;
use crate::sweep::{AxisText, Sweep, Variable, Wanted, solve_all};
use std::path::Path;
use std::sync::Arc;

fn format_of(output: &Path) -> Result<Format> {
    Format::among(&[&Format::TABLES[..], &Format::PICTURES].concat(), output)
        .map_err(|problem| Problem(in_file(output, problem)))
}

fn write(finding: &Finding, output: &Path, finish: &FinishArgs) -> Result<()> {
    let (size, look) = finish.size_and_look(format_of(output)?);
    if let Some(warning) = finding.export(output, size, look).map_err(|problem| Problem(in_file(output, problem)))? {
        warn(in_file(output, warning));
    }
    Ok(())
}

pub(super) fn sweep(
    source: &Source,
    texts: &[AxisText],
    output: &Path,
    measure: Option<Measure>,
    finish: &FinishArgs,
) -> Result<()> {
    let is_plot = Format::PICTURES.contains(&format_of(output)?);
    let mut options = source.reading.options(warn)?;
    // A table has no radius of its own, and here needs none.
    let varies_radius =
        texts.iter().any(|text| Variable::named(&text.name, &Scene::new(1.0, Vec::new())) == Ok(Variable::Radius));
    options.radius = options.radius.or(varies_radius.then_some(1.0));
    let opened = source.read_without_flags(&options)?;
    io::check_not_read(output, source.files(&options)).map_err(|problem| Problem(in_file(output, problem)))?;
    let mut scene = opened.scene.clone();
    source.apply_flags(&options, &mut scene);

    let texts = if texts.is_empty() { &opened.extras.sweep } else { texts };
    let in_flag = |cause: &str| Problem(format!("--vary: {cause}"));
    let sweep = match texts.len() {
        0 => Err(in_flag("say what to vary, such as --vary radius=5..50/10")),
        3.. if is_plot => Err(in_flag("a plot can show only one number or two; write a table instead")),
        _ => Sweep::new(texts, &scene).map_err(|problem| in_flag(&problem.0)),
    }?;
    // Some defaults are scaled from the radius, so the flags are applied afresh, as `solve` would with that --radius.
    let scene_at = |row: usize| {
        let radius = sweep.values_at(row).find(|(axis, _)| axis.variable == Variable::Radius).map(|(_, radius)| radius);
        let mut scene = opened.scene.clone();
        io::Options { radius: radius.or(options.radius), ..options.clone() }.apply_to_scene(&mut scene);
        sweep.scene_at(row, scene)
    };
    let wanted = Wanted { each_topology: is_plot && sweep.axes.len() == 1, network: false };
    let rows = with_progress("sweeping", |progress| solve_all(sweep.row_count(), &scene_at, wanted, progress));

    let measure = measure.unwrap_or_else(|| Measure::usual(&scene, &sweep));
    write(&Finding::Sweep { scene, sweep, rows, measure }, output, finish)
}

pub(super) fn compare(source: &Source, output: &Path, arrangement: Arrangement, finish: &FinishArgs) -> Result<()> {
    format_of(output)?;
    let (opened, inputs) = source.open()?;
    io::check_not_read(output, inputs).map_err(|problem| Problem(in_file(output, problem)))?;
    if opened.extras.options.is_empty() {
        return Err(Problem(in_file(&source.file, "it has no options to compare; keep one in the app, under What if")));
    }
    let study_of = |scene: &Scene| {
        let answer = with_progress("searching", |progress| crate::solve_with_progress(scene, progress));
        Arc::new(Study::new(scene.clone(), answer, Focus::default()))
    };
    opened.scene.validate().map_err(|error| Problem(in_file(&source.file, error)))?;
    let present = study_of(&opened.scene);
    let comparison = Comparison::new(&opened.extras.options, &present, study_of);
    let camera = if present.scene.is_level() { Camera::new(View::Plan) } else { best_side(&present) };
    write(&Finding::Comparison { comparison, arrangement, camera }, output, finish)
}
