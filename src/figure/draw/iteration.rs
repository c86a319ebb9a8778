//! One phase of one pass of the paper's iteration.

use super::network::{draw_answer, draw_segment, draw_turning_circles};
use super::{Stage, construction};
use crate::figure::shape::Sheet;
use crate::figure::text::{gradient, number, subscript};
use crate::figure::{Ink, Layer, Phase, Shape, Study};
use crate::geometry::Segment;
use crate::model::Node;
use crate::solve::explain::{Construction, Ending, Iteration, Step};
use glam::{DVec2, DVec3};

/// Returns the construction if the terminals should carry its numbers.
pub(super) fn draw(
    sheet: &mut Sheet,
    study: &Study,
    run: &Iteration,
    stage: Option<Stage>,
    in_space: bool,
) -> Option<Construction> {
    let (pass, phase) = stage.map_or((run.steps.len(), Phase::Update), |stage| Phase::of(stage.step));
    let built = study.construction_of_pass(pass)?;
    let has_failed = matches!(run.ending, Ending::Failed(..));
    let shows_working = match stage {
        Some(_) => !in_space || phase == Phase::Plan,
        // Outside the stepper, the construction shows only if it is that of the answer.
        None => !in_space && run.is_answer(&study.network),
    };
    if shows_working {
        let shown = if has_failed { pass } else { pass.min(run.steps.len().saturating_sub(1)) };
        construction::draw(sheet, study, &built, false, &format!("limaçon, for step {}'s angles only", shown + 1));
    } else {
        draw_turning_circles(sheet, study, stage.map(|_| &built));
    }
    if let Some(stage) = stage {
        draw_trail(sheet, &run.steps[..pass.min(run.steps.len())]);
        if let Some(step) = run.steps.get(pass) {
            draw_phase(sheet, study, &built, step, phase, stage.progress);
            return Some(built);
        }
    }
    draw_answer(sheet, study, shows_working.then_some(&built));
    shows_working.then_some(built)
}

fn draw_trail(sheet: &mut Sheet, earlier: &[Step]) {
    let mut pen = sheet.pen(Layer::Trail, Ink::Handle);
    pen.add(Shape::Path(earlier.iter().map(|step| step.junction).collect()));
    for (index, step) in earlier.iter().enumerate() {
        pen.about(|| format!("The junction after step {}\ncost {}", index + 1, number(step.cost)));
        pen.add(Shape::Dot { at: step.junction, pixels: 2.6 });
    }
}

fn draw_phase(sheet: &mut Sheet, study: &Study, built: &Construction, step: &Step, phase: Phase, progress: f64) {
    let (scene, ground) = (&study.scene, sheet.level);
    let done = |wanted: Phase| if phase == wanted { progress } else { f64::from(phase > wanted) };
    let (unrolled, lifted) = (done(Phase::Unroll), done(Phase::Lift));
    let junction = step.junction.with_z(ground + (step.junction.z - ground) * lifted);
    for (role, branch) in built.branches.iter().enumerate() {
        let Node::Terminal(i) = branch.node else { continue };
        let (height, index) = (scene.terminals[i].position.z, subscript(role + 1));
        let start = ground + (height - ground) * lifted;
        let is_too_steep =
            phase >= Phase::Gradients && scene.max_gradient.is_some_and(|limit| step.gradients[i] > limit);
        for segment in built.edge(scene, role, [start, junction.z]).into_iter().flatten() {
            if is_too_steep {
                sheet.pen(Layer::Shadow, Ink::Failure).width(10.0).faded(0.35).add(Shape::Curve(segment));
            }
            draw_segment(sheet, segment, 3.2, || {
                format!("Edge {} in this step\nplan length D = {}", role + 1, number(step.plan_lengths[i]))
            });
        }
        let Some([lead, arc, straight]) = built.edge(scene, role, [height; 2]).filter(|_| phase >= Phase::Unroll)
        else {
            continue;
        };
        // A string on the arc, held at the tangent point, straightens until it lies along the straight.
        let string = Segment {
            start: straight.start,
            heading_deg: straight.heading_deg + 180.0,
            curvature: -arc.curvature * (1.0 - unrolled),
            ..arc
        };
        let tail = Segment { start: string.point_at(1.0), heading_deg: string.heading_deg_at(1.0), ..lead };
        let mut pen = sheet.pen(Layer::Iteration, Ink::Force);
        pen.about(|| {
            format!(
                "Lifted point p′{index}\np′ = s′ − D·u at the terminal's height, D = {}",
                number(step.plan_lengths[i])
            )
        });
        pen.add(Shape::Dot { at: tail.point_at(1.0), pixels: 4.0 }).label(
            tail.point_at(1.0),
            DVec2::ZERO,
            format!("p′{index}"),
        );
        if phase == Phase::Unroll {
            pen.width(2.4)
                .add(Shape::Curve(string))
                .add(Shape::Curve(tail))
                .width(1.1)
                .dashed(true)
                .add(Shape::Curve(straight));
        } else if phase >= Phase::Lift {
            pen.dashed(true).add(Shape::line(step.lifted[i], junction));
        }
        draw_reading(sheet, step, i, &index, phase, is_too_steep);
    }
    if phase >= Phase::Plane {
        let mut pen = sheet.pen(Layer::Iteration, Ink::Force);
        pen.about(|| "The plane through the three lifted points\nThe junction must lie in it.".into())
            .faded(done(Phase::Plane));
        pen.faded(0.5).add(Shape::Path(step.lifted.into_iter().chain([step.lifted[0]]).collect()));
        pen.faded(0.22).add(Shape::Area(step.lifted.to_vec()));
    }
    sheet.unlabel("s′");
    sheet.pen(Layer::Junctions, Ink::Plain).add(Shape::Dot { at: junction, pixels: 4.5 }).label(
        junction,
        DVec2::ZERO,
        "s′",
    );
}

/// An edge's gradient, then the force that follows from it.
fn draw_reading(sheet: &mut Sheet, step: &Step, i: usize, index: &str, phase: Phase, is_too_steep: bool) {
    let middle: DVec3 = step.lifted[i].midpoint(step.junction);
    if phase == Phase::Gradients || is_too_steep {
        let (ink, warning) = if is_too_steep { (Ink::Failure, ", too steep") } else { (Ink::Force, "") };
        sheet.pen(Layer::Iteration, ink).label(
            middle,
            DVec2::ZERO,
            format!("g{index} = {}{warning}", gradient(step.gradients[i])),
        );
    }
    if phase == Phase::Update {
        let strongest = step.forces.into_iter().chain(step.next_forces).fold(0.0, f64::max);
        let pixels =
            (step.lifted[i] - step.junction).truncate().normalize_or_zero() * 80.0 * step.next_forces[i] / strongest;
        let mut pen = sheet.pen(Layer::Probe, Ink::Force);
        pen.width(2.2).add(Shape::Arrow { from: step.junction, pixels });
        pen.add(Shape::Label {
            at: step.junction,
            pixels,
            toward: pixels,
            text: format!("f{index} = {}", number(step.next_forces[i])),
        });
    }
}
