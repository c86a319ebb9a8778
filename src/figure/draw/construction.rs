//! The objects of the Melzak-like construction, each in its step of the lesson.

use super::Stage;
use super::network::{draw_answer, draw_segment, draw_turning_circles};
use crate::figure::shape::Sheet;
use crate::figure::text::{LessonStep, degrees, formula, number, point, subscript};
use crate::figure::{Ink, Layer, Shape, Study};
use crate::geometry::Circle;
use crate::model::{Node, Scene, Topology};
use crate::solve::explain::{Branch, Construction, Failure, Pair};
use glam::DVec2;
use std::f64::consts::TAU;

/// Returns the construction if the terminals should carry its numbers.
pub(super) fn draw_lesson(
    sheet: &mut Sheet,
    study: &Study,
    built: &Construction,
    stage: Option<Stage>,
) -> Option<Construction> {
    let is_many = study.scene.terminals.len() > 3;
    draw(sheet, study, built, stage.is_some(), "limaçon");
    let is_finished = stage.is_none_or(|stage| stage.step >= LessonStep::Network as usize);
    sheet.step = stage
        .filter(|stage| stage.step <= LessonStep::Network as usize && !is_many)
        .map(|_| LessonStep::Network as usize);
    if is_finished || is_many {
        draw_answer(sheet, study, Some(built));
    }
    Some(*built)
}

/// Everything but the network. If `is_lesson`, each object belongs to its step.
pub(super) fn draw(sheet: &mut Sheet, study: &Study, built: &Construction, is_lesson: bool, limacon_label: &str) {
    let step = |step: LessonStep| is_lesson.then_some(step as usize);
    sheet.step = step(LessonStep::Circles);
    draw_turning_circles(sheet, study, Some(built));
    draw_stand_ins(sheet, study, built);
    let centres = built.branches.map(|branch| branch.circle.centre);
    let Some(pair) = built.pair else {
        sheet.step = step(LessonStep::Angles);
        return mark_failure(
            sheet,
            Layer::Melzak,
            (centres[0] + centres[1] + centres[2]) / 3.0,
            "the forces form no triangle",
        );
    };
    let (m, q) = (pair.melzak.centre, pair.auxiliary.centre);
    if is_lesson {
        sheet.step = step(LessonStep::Angles);
        if sheet.is_current_step() {
            draw_forces(
                sheet,
                built,
                &pair,
                (centres[0] + centres[1] + centres[2]) / 3.0,
                pair.directions((m - centres[2]).normalize_or(DVec2::X)),
            );
        }
    }
    sheet.step = step(LessonStep::Triangle);
    let mut pen = sheet.pen(Layer::Triangle, Ink::Quiet);
    pen.about(|| format!("Triangle c₁c₂m, similar to the triangle of forces\n{}", formula::melzak_point(&pair)));
    pen.line(centres[0], centres[1]).line(centres[0], m).line(centres[1], m).point(m, m - q, "m");
    sheet.step = step(LessonStep::Auxiliary);
    let mut pen = sheet.pen(Layer::Auxiliary, Ink::Auxiliary);
    pen.about(|| format!("Auxiliary circle, through c₁, c₂ and m\n{}", formula::auxiliary(built, &pair)));
    pen.circle(q, pair.auxiliary.radius).point(q, DVec2::ZERO, "q");
    sheet.step = step(LessonStep::Melzak);
    draw_melzak_circle(sheet, &pair);
    sheet.step = step(LessonStep::Simpson);
    if built.meeting.is_none() {
        mark_failure(sheet, Layer::Melzak, m.midpoint(centres[2]), "no Simpson line");
    }
    draw_meeting(sheet, study, built, &pair, is_lesson);
    sheet.step = step(LessonStep::Limacon);
    draw_limacon(sheet, built, &pair, limacon_label);
    sheet.step = None;
}

/// The circles that stand in for the rest of a tree.
fn draw_stand_ins(sheet: &mut Sheet, study: &Study, built: &Construction) {
    for (role, branch) in
        built.branches.iter().enumerate().filter(|(_, branch)| matches!(branch.node, Node::Junction(_)))
    {
        let mut pen = sheet.pen(Layer::Turning, Ink::Quiet);
        pen.about(|| {
            format!(
                "Stand-in for the tree beyond {}\nradius {}",
                study.node_name(branch.node),
                number(branch.circle.radius.abs())
            )
        });
        pen.circle(branch.circle.centre, branch.circle.radius).point(
            branch.circle.centre,
            DVec2::ZERO,
            format!("c{}", subscript(role + 1)),
        );
    }
}

fn mark_failure(sheet: &mut Sheet, layer: Layer, at: DVec2, text: &str) {
    sheet.pen(layer, Ink::Failure).point(at, DVec2::ZERO, format!("✗ {text}"));
}

fn draw_melzak_circle(sheet: &mut Sheet, pair: &Pair) {
    let Circle { centre, radius } = pair.melzak;
    if sheet.shows(Layer::Melzak) {
        sheet.unlabel("m");
    }
    let mut pen = sheet.pen(Layer::Melzak, Ink::Melzak);
    pen.about(|| {
        format!("Melzak circle, with centre m\n{}\n{}", formula::melzak_point(pair), formula::melzak_radius(pair))
    });
    let name = if pair.is_melzak_point() { "m (Melzak point)" } else { "m" };
    pen.circle(centre, radius).point(centre, centre - pair.auxiliary.centre, name);
}

fn draw_meeting(sheet: &mut Sheet, study: &Study, built: &Construction, pair: &Pair, is_lesson: bool) {
    let Some((meeting, s)) = built.meeting.zip(built.s()) else { return };
    let step = |step: LessonStep| is_lesson.then_some(step as usize);
    let (m, junction) = (pair.melzak.centre, meeting.junction);
    let tangents = [0, 1, 2].map(|i| built.branches[i].circle.tangent_point(meeting.directions[i]));
    let outward = |i: usize| tangents[i] - built.branches[i].circle.centre;
    let touch = pair.melzak.tangent_point(-meeting.directions[2]);

    let mut pen = sheet.pen(Layer::Simpson, Ink::Melzak);
    pen.about(|| {
        format!("Simpson line, tangent to the Melzak circle at m′ and to circle 3 at t₃\n{}", formula::simpson(built))
    });
    pen.dashed(true).line(touch, tangents[2]).point(tangents[2], outward(2), "t₃");
    if !pair.is_melzak_point() {
        pen.point(touch, touch - m, "m′");
    }
    let has_t3 = sheet.shows(Layer::Simpson);

    sheet.step = step(LessonStep::PointS);
    let mut pen = sheet.pen(Layer::Offset, Ink::Offset);
    pen.about(|| {
        format!("s, where the parallel to the Simpson line through m meets the auxiliary circle\ns = {}", point(s))
    });
    pen.point(s, s - junction, "s").dashed(true).faded(0.8).line(m, s);
    pen.line(built.branches[0].circle.centre, s).line(built.branches[1].circle.centre, s);

    sheet.step = step(LessonStep::Offset);
    let mut pen = sheet.pen(Layer::Offset, Ink::Offset);
    pen.about(|| format!("Offset circle, about s and through the junction s′\n{}", formula::offset(built, pair)));
    pen.circle(s, pair.offset_radius());
    sheet.pen(Layer::Offset, Ink::Plain).point(junction, junction - s, "s′");

    sheet.step = step(LessonStep::Tangents);
    for i in (0..3).filter(|&i| i < 2 || !has_t3) {
        let (mut pen, name) = (sheet.pen(Layer::Tangents, Ink::Arc), format!("t{}", subscript(i + 1)));
        pen.about(|| format!("Tangent point {name}, where the arc ends\nt = c − σρ·i·u = {}", point(tangents[i])));
        pen.point(tangents[i], outward(i), name);
        if is_lesson {
            pen.line(junction, tangents[i]);
        }
    }
    if let Some(Failure::BackwardStraight(i)) = built.failure() {
        sheet.pen(Layer::Melzak, Ink::Failure).dashed(true).line(tangents[i], junction);
        mark_failure(
            sheet,
            Layer::Melzak,
            tangents[i].midpoint(junction),
            &format!("straight {} runs backward", i + 1),
        );
        return;
    }
    sheet.step = step(LessonStep::Network);
    // The last step is crowded enough without them.
    if !is_lesson || sheet.is_current_step() {
        draw_forces(sheet, built, pair, junction, meeting.directions);
    }
    if is_lesson && !study.is_built_by(built) {
        let level = sheet.level;
        for segment in (0..3).filter_map(|i| built.edge(&study.scene, i, [level; 2])).flatten() {
            draw_segment(sheet, segment, 1.3, || "The full network on these circles".into());
        }
    }
}

/// The three pulls at `at`, each back along its edge, and the angles between them.
fn draw_forces(sheet: &mut Sheet, built: &Construction, pair: &Pair, at: DVec2, directions: [DVec2; 3]) {
    let (at, angles) = (at.extend(sheet.level), pair.angles());
    let strongest = built.branches.iter().map(|branch| branch.force).fold(0.0, f64::max);
    for (i, branch) in built.branches.iter().enumerate() {
        let (index, pixels) = (subscript(i + 1), -directions[i] * 70.0 * branch.force / strongest);
        let mut pen = sheet.pen(Layer::Forces, Ink::Force);
        pen.about(|| {
            format!("Force f{index}, along edge {}\n|f{index}| = {}, and f₁ + f₂ + f₃ = 0", i + 1, number(branch.force))
        });
        pen.width(2.0).add(Shape::Arrow { from: at, pixels });
        pen.add(Shape::Label { at, pixels, toward: pixels + pixels.perp(), text: format!("f{index}") });
        let (from, to) = (-directions[(i + 1) % 3], -directions[(i + 2) % 3]);
        let between = (from + to).normalize_or_zero();
        pen.about(|| format!("Angle α{index}, opposite edge {}\n{}", i + 1, formula::angle(i, angles[i])));
        pen.width(1.1).add(Shape::Angle {
            at,
            start: from.to_angle(),
            sweep: from.angle_to(to),
            pixels: 18.0 + 3.0 * i as f64,
        });
        pen.add(Shape::Label {
            at,
            pixels: between * 24.0,
            toward: between,
            text: format!("α{index} = {}", degrees(angles[i].to_degrees())),
        });
    }
}

fn draw_limacon(sheet: &mut Sheet, built: &Construction, pair: &Pair, label: &str) {
    let (curve, z) = (pair.limacon(), sheet.level);
    let about = || {
        format!("Limaçon: the junction's path as p₃ moves, solid where it can reach\n{}", formula::limacon(built, pair))
    };
    let solid = Some(pair.reachable()).filter(|ranges| !ranges.is_empty()).unwrap_or_else(|| vec![[0.0; 2]]);
    let mut pen = sheet.pen(Layer::Limacon, Ink::Limacon);
    pen.about(about);
    pen.label(curve.point_at(0.9).extend(z), curve.point_at(0.9) - pair.auxiliary.centre, label);
    for (index, &[from, to]) in solid.iter().enumerate() {
        let next = solid.get(index + 1).map_or(solid[0][0] + TAU, |range| range[0]);
        pen.width(2.2).dashed(false).add(Shape::Limacon { curve, z, angles: [from, to] });
        pen.width(1.1).dashed(true).add(Shape::Limacon { curve, z, angles: [to, next] });
    }
    let (mut pen, far) = (sheet.pen(Layer::Equation, Ink::Limacon), curve.point_at(0.0));
    pen.about(|| format!("The limaçon's pole and axis; φ is measured from the axis\npole = {}", point(curve.pole)));
    pen.point(curve.pole, -curve.axis, "pole").width(0.9).line(curve.pole, far);
    let beside = curve.point_at(-0.75);
    pen.label(
        beside.extend(z),
        beside - pair.auxiliary.centre,
        format!("r = {} + {} cos φ", number(curve.a), number(curve.b)),
    );
}

/// The network that the same terminals would have with no turning radius, and Melzak's own construction of it.
pub(super) fn draw_steiner_tree(sheet: &mut Sheet, study: &Study) {
    let count = study.scene.terminals.len();
    if !sheet.shows(Layer::Steiner) || count < 2 {
        return;
    }
    let scene = Scene {
        turning_radius: 1e-9,
        topology: Topology::Shortest,
        max_gradient: None,
        lead: 0.0,
        ..study.scene.clone()
    };
    let Ok(tree) = crate::solve::follow(&scene, &study.network) else { return };
    let mut pen = sheet.pen(Layer::Steiner, Ink::Steiner);
    let name = if count > 3 { "Ordinary tree of the same shape" } else { "Ordinary Steiner tree" };
    pen.about(|| format!("{name}, with no turning radius\nΣ wᵢ|pᵢ − s₀| = {}", number(tree.cost))).width(2.0);
    for edge in &tree.edges {
        pen.add(Shape::line(tree.position(&scene, edge.from), tree.position(&scene, edge.to)));
    }
    if count != 3 || !scene.is_level() {
        return;
    }
    let sides = Topology::ALL_SIDES[0];
    let branches =
        Construction::branches(&scene, sides, [0, 1, 2].map(|i| scene.terminals[i].weight), study.focus.third);
    let branches = branches.map(|branch| Branch { circle: Circle::point(branch.circle.centre), ..branch });
    let [p1, p2, p3] = branches.map(|branch| branch.circle.centre);
    pen.point(tree.junctions[0].truncate(), DVec2::ZERO, "s₀");
    if let Some(Pair { melzak, auxiliary, .. }) = Construction::nearest(branches, None).pair {
        let m = melzak.centre;
        pen.about(|| format!("Melzak's construction: s₀ is where m₀p₃ meets the circle p₁p₂m₀\nm₀ = {}", point(m)));
        pen.point(m, m - p3, "m₀").width(1.0).dashed(true).circle(auxiliary.centre, auxiliary.radius);
        pen.line(p1, p2).line(p1, m).line(p2, m).line(m, p3);
    }
}
