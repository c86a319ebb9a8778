//! Networks that are not full: where the construction fails, and what holds the junction instead.

use crate::figure::draw::construction::{
    draw_auxiliary, draw_built_network, draw_circles, draw_failure, draw_melzak_circle, draw_simpson,
};
use crate::figure::draw::forces::{BALANCED, draw_moved};
use crate::figure::draw::network::{draw_answer, draw_turning_circles};
use crate::figure::shape::Inset;
use crate::figure::sheet::{Sheet, Tense};
use crate::figure::text::{Holder, holders, number, rounded};
use crate::figure::{Ink, Knob, Layer, Object, Shape, Stage, Study};
use crate::solve::explain::{Landscape, Moved};
use crate::solve::melzak::Construction;
use glam::DVec2;

/// How far the graph of the cost runs to either side of the junction, in turning radii, and in how many steps.
const GRAPH_REACH: f64 = 1.5;
const GRAPH_STEPS: i32 = 60;

pub(in crate::figure) fn draw_attempt(sheet: &mut Sheet, study: &Study, built: &Construction) {
    draw_circles(sheet, study, built);
    sheet.beat(0);
    sheet.tense = Tense::Earlier;
    sheet.is_unframed = true;
    if let Some(pair) = &built.pair {
        draw_auxiliary(sheet, pair);
        draw_melzak_circle(sheet, built, pair);
        draw_simpson(sheet, built, pair);
    }
    sheet.tense = Tense::Always;
    sheet.is_unframed = false;
    sheet.beat(2);
    draw_answer(sheet, study, Some(built), true);
    sheet.beat(1);
    sheet.tense = Tense::New;
    draw_failure(sheet, study, built, Layer::Probe);
    let Some(meeting) = built.meeting.filter(|_| !study.is_built_by(built)) else { return };
    if built.failure().is_none() {
        draw_built_network(sheet, &study.scene, built, 1.4);
    }
    sheet.of(Object::Junction).point(meeting.junction, DVec2::ZERO, "$s′$");
}

pub(in crate::figure) fn draw_held(sheet: &mut Sheet, study: &Study, stage: &Stage) {
    sheet.is_unframed = true;
    draw_turning_circles(sheet, study, None);
    sheet.is_unframed = false;
    draw_answer(sheet, study, study.construction(), true);
    let Some(held) = Moved::not_at_all(&study.scene, &study.network, 0) else { return };
    let (at, radius) = (held.at.truncate(), study.scene.turning_radius);
    sheet.beat(1);
    for holder in holders(study) {
        let mut pen = sheet.pen(Layer::Shadow, Ink::AtLimit);
        match holder {
            Holder::Terminal(_) => pen.dot(at, 15.0),
            Holder::Circle(_, circle) => pen.width(8.0).circle(circle.centre, circle.radius),
            Holder::Inside(_) => continue,
        };
    }
    let heaviest = study.scene.terminals.iter().map(|terminal| terminal.weight).fold(0.0, f64::max);
    let has_sum = held.net_pull().length() > BALANCED * heaviest;
    let downhill = if has_sum { held.net_pull().normalize() } else { DVec2::X };
    // The graph runs from left to right as its line does.
    let onward = downhill.x.signum();
    let reach = downhill * onward * GRAPH_REACH * radius;
    sheet.pen(Layer::Forces, Ink::Handle).width(1.4).dashed(true).line(at - reach, at + reach);
    sheet.beat(0);
    draw_moved(sheet, study, &held, Layer::Forces);
    sheet.beat(1);
    // The trial junction runs on the line that the graph follows.
    let along = stage
        .play
        .trial
        .map_or(-0.7 * onward, |trial| ((trial - at).dot(reach) / reach.length_squared()).clamp(-1.0, 1.0));
    let trial = at + reach * along;
    sheet.knob(Knob::Trial, trial);
    let mut pen = sheet.pen(Layer::Probe, Ink::Handle);
    pen.dot(trial, 4.0).width(1.3).dashed(true).unframed();
    let moved = Moved::to(&study.scene, &study.network, 0, trial).filter(|_| stage.play.trial.is_some());
    for segment in moved.iter().flat_map(|moved| &moved.arms).flat_map(|arm| &arm.edge.segments) {
        pen.add(Shape::Curve(*segment));
    }
    if let Some(landscape) = Landscape::new(&study.scene) {
        let extra =
            |along: f64| if along == 0.0 { 0.0 } else { landscape.cost_at(at + reach * along) - study.network.cost };
        // No slope is steeper than this, even beside a circle, so a greater change is a jump.
        let steepest = 12.0 * heaviest * GRAPH_REACH * radius / f64::from(GRAPH_STEPS);
        let inset = graph(sheet, &extra, steepest, along, has_sum.then_some(onward));
        sheet.figure.insets.push(inset);
    }
}

/// The extra cost along a line through the junction, from -1 to 1. The pulls may have a sum toward one of those.
fn graph(main: &Sheet, extra: &dyn Fn(f64) -> f64, steepest: f64, trial: f64, sum_toward: Option<f64>) -> Inset {
    const HEIGHT: f64 = 2.0;
    let mut sheet = main.inset("The cost along the dashed line");
    sheet.beat(1);
    let place = |step: i32| f64::from(step) / f64::from(GRAPH_STEPS);
    let sides = [-1, 1].map(|side| {
        let samples = (0..=GRAPH_STEPS).map(|step| DVec2::new(place(side * step), extra(place(side * step))));
        samples.take_while(|sample| sample.y.is_finite()).collect::<Vec<_>>()
    });
    let scale = DVec2::new(1.0, HEIGHT / sides.concat().iter().map(|sample| sample.y.abs()).fold(steepest, f64::max));
    for side in &sides {
        let runs: Vec<&[DVec2]> = side.chunk_by(|a, b| (a.y - b.y).abs() <= steepest).collect();
        for (index, run) in runs.iter().enumerate() {
            let level = sheet.level;
            sheet
                .pen(Layer::Network, Ink::Plain)
                .width(2.2)
                .add(Shape::Path(run.iter().map(|&at| (at * scale).extend(level)).collect()));
            let Some((&from, &to)) = run.last().zip(runs.get(index + 1).and_then(|next| next.first())) else {
                continue;
            };
            let words = if index == 0 {
                format!("jumps by {}", number(rounded(to.y - from.y, steepest / 10.0)))
            } else {
                "another circle".into()
            };
            let mut pen = sheet.pen(Layer::Forces, Ink::Failure);
            pen.width(1.4).dashed(true).line(from * scale, to * scale).remark(
                from.lerp(to, 0.6) * scale,
                DVec2::X * to.x,
                &words,
            );
        }
        if let Some(&last) = side.last().filter(|_| side.len() <= GRAPH_STEPS as usize) {
            sheet.pen(Layer::Forces, Ink::Failure).remark(last * scale, DVec2::Y, "✗ out of reach beyond");
        }
    }
    let floor = sides.concat().iter().map(|at| at.y * scale.y).fold(0.0, f64::min) - 0.2;
    let mut pen = sheet.pen(Layer::Shadow, Ink::Quiet);
    pen.line(DVec2::new(-1.0, floor), DVec2::new(1.0, floor))
        .vector(DVec2::new(-1.0, floor), DVec2::new(-1.0, HEIGHT + 0.2));
    pen.remark(DVec2::new(-1.0, HEIGHT + 0.2), DVec2::X, "cost").dashed(true).line(DVec2::ZERO, DVec2::Y * floor);
    if let Some(toward) = sum_toward {
        let mut pen = sheet.of(Object::PullSum);
        pen.width(2.0).vector(DVec2::Y * floor, DVec2::new(0.6 * toward, floor));
        pen.remark(DVec2::new(0.5 * toward, floor), DVec2::NEG_Y, "along the sum");
    }
    sheet.pen(Layer::Junctions, Ink::Plain).dot(DVec2::ZERO, 4.5).remark(DVec2::ZERO, DVec2::NEG_ONE, "the junction");
    if let Some(at) = Some(DVec2::new(trial, extra(trial)) * scale).filter(|at| at.is_finite()) {
        sheet.pen(Layer::Probe, Ink::Handle).dot(at, 4.5).label(
            at,
            DVec2::Y,
            &format!("extra: {}", number(extra(trial))),
        );
    }
    sheet.into_close_up()
}
