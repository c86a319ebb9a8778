//! The objects of the Melzak-like construction, one function each. The overlays and the lesson both draw from these.

use super::forces::{draw_open_triangle, symbol};
use super::network::draw_segment;
use crate::figure::rich::escaped;
use crate::figure::sheet::Sheet;
use crate::figure::text::{formula, number, point};
use crate::figure::{Ink, Layer, Object, Shape, Study};
use crate::geometry::Side;
use crate::model::{Node, Scene};
use crate::solve::melzak::{Branch, Construction, Failure, Pair};
use glam::DVec2;
use std::f64::consts::TAU;

pub(super) fn centres(built: &Construction) -> [DVec2; 3] {
    built.branches.map(|branch| branch.circle.centre)
}

/// A clear place to the right of the terminals' circles, for a triangle of pulls.
pub(super) fn beside(study: &Study, built: &Construction) -> DVec2 {
    let right = built.circles().iter().map(|circle| circle.centre.x + circle.radius.abs()).fold(f64::MIN, f64::max);
    DVec2::new(right + 0.3 * study.span(), centres(built).iter().map(|centre| centre.y).sum::<f64>() / 3.0)
}

/// The same, clear of the auxiliary circle too.
pub(super) fn aside(study: &Study, built: &Construction) -> DVec2 {
    let place = beside(study, built);
    let past = |pair: Pair| pair.auxiliary.centre.x + pair.auxiliary.radius + 0.3 * study.span();
    place.with_x(built.pair.map_or(place.x, past).max(place.x))
}

/// The three circles with their centres, and the way that each is driven.
pub(super) fn draw_circles(sheet: &mut Sheet, study: &Study, built: &Construction) {
    draw_first_circles(sheet, study, built, 3);
}

pub(super) fn draw_first_circles(sheet: &mut Sheet, study: &Study, built: &Construction, count: usize) {
    let middle = centres(built).iter().sum::<DVec2>() / 3.0;
    for (place, &Branch { node, circle, .. }) in built.branches.iter().enumerate().take(count) {
        let mut pen = sheet.of(Object::Turning(place));
        pen.about(|| {
            let (name, centre, radius) =
                (escaped(&study.node_name(node)), point(circle.centre, study.span()), number(circle.radius.abs()));
            let what = match (node, Side::of(circle.radius)) {
                (Node::Junction(_), _) => "Stand-in for the tree beyond",
                (_, Side::Left) => "Left turning circle of",
                (_, Side::Right) => "Right turning circle of",
            };
            format!("{what} {name}\ncentre $c_{} = {centre}$, radius {radius}", place + 1)
        });
        pen.circle(circle.centre, circle.radius).point(circle.centre, circle.centre - middle, &symbol("c", place));
        if let Node::Terminal(index) = node {
            pen.turn(circle, circle.centre - study.scene.terminals[index].position.truncate());
        }
    }
}

pub(super) fn draw_m(sheet: &mut Sheet, pair: &Pair, layer: Layer) {
    let mut pen = sheet.of_on(Object::M, layer);
    pen.about(|| format!("The Melzak point\n{}", formula::melzak_point(pair)));
    pen.point(pair.melzak.centre, pair.melzak.centre - pair.auxiliary.centre, "$m$");
}

pub(super) fn draw_triangle(sheet: &mut Sheet, built: &Construction, pair: &Pair) {
    let ([c1, c2, _], m) = (centres(built), pair.melzak.centre);
    let mut pen = sheet.of(Object::Triangle);
    pen.about(|| {
        format!("Melzak's triangle, with the shape of the triangle of pulls\n{}", formula::melzak_point(pair))
    });
    pen.width(1.1).line(c1, c2).line(c1, m).line(c2, m);
    draw_m(sheet, pair, Layer::Triangle);
}

pub(super) fn draw_auxiliary(sheet: &mut Sheet, pair: &Pair) {
    let mut pen = sheet.of(Object::Auxiliary);
    pen.about(|| format!("Auxiliary circle, through $c_1$, $c_2$ and $m$\ndiameter {}", formula::diameter(pair)));
    pen.circle(pair.auxiliary.centre, pair.auxiliary.radius).point(pair.auxiliary.centre, DVec2::ZERO, "$q$");
}

pub(super) fn draw_melzak_circle(sheet: &mut Sheet, built: &Construction, pair: &Pair) {
    let mut pen = sheet.of(Object::MelzakCircle);
    pen.about(|| format!("Melzak circle, with centre $m$\n{}", formula::melzak_radius(built, pair)));
    pen.circle(pair.melzak.centre, pair.melzak.radius);
    draw_m(sheet, pair, Layer::Melzak);
}

/// Where the third straight, produced in this direction, touches the Melzak circle.
pub(super) fn melzak_touch(pair: &Pair, third: DVec2) -> DVec2 {
    pair.melzak.tangent_point(-third)
}

pub(super) fn draw_simpson(sheet: &mut Sheet, built: &Construction, pair: &Pair) {
    let Some(third) = built.meeting.map(|meeting| meeting.directions[2]) else { return };
    let (touch, start) = (melzak_touch(pair, third), built.branches[2].circle.tangent_point(third));
    let mut pen = sheet.of(Object::Simpson);
    pen.about(|| {
        format!(
            "Simpson line, which touches the Melzak circle and the third circle\nlength {}",
            number(touch.distance(start))
        )
    });
    pen.line(start, touch);
    if !pair.is_melzak_point() {
        pen.point(touch, touch - pair.melzak.centre, "$m′$");
    }
    draw_tangent_point(sheet, built, 2, Layer::Simpson);
}

pub(super) fn draw_tangent_point(sheet: &mut Sheet, built: &Construction, place: usize, layer: Layer) {
    let (Some(meeting), circle) = (built.meeting, built.branches[place].circle) else { return };
    let at = circle.tangent_point(meeting.directions[place]);
    let mut pen = sheet.of_on(Object::Tangent(place), layer);
    pen.about(|| {
        format!("Tangent point, where the arc ends\n$t_{} = {}$", place + 1, point(at, at.distance(meeting.junction)))
    });
    pen.point(at, at - circle.centre, &symbol("t", place));
}

/// The point, and its lines to these others.
pub(super) fn draw_s(sheet: &mut Sheet, pair: &Pair, s: DVec2, others: &[DVec2]) {
    let mut pen = sheet.of(Object::S);
    pen.about(|| {
        format!(
            "Where the pair's straights would meet if slid on to their centres\n$s = {}$",
            point(s, pair.auxiliary.radius)
        )
    });
    pen.point(s, s - pair.auxiliary.centre, "$s$").dashed(true);
    for &other in others.iter() {
        pen.line(other, s);
    }
}

pub(super) fn draw_offset_circle(sheet: &mut Sheet, built: &Construction, pair: &Pair, s: DVec2) {
    let mut pen = sheet.of(Object::Offset);
    pen.about(|| format!("Offset circle, about $s$ and through the junction\n{}", formula::offset(built, pair)));
    pen.circle(s, pair.offset_radius());
}

/// Solid where the junction can reach, unless it belongs to another network than the one on show.
pub(super) fn draw_limacon(sheet: &mut Sheet, pair: &Pair, label: &str, is_answers: bool) {
    let (curve, z) = (pair.limacon(), sheet.level);
    let solid = Some(pair.reachable()).filter(|ranges| !ranges.is_empty()).unwrap_or_else(|| vec![[0.0; 2]]);
    let mut pen = sheet.of(Object::Limacon);
    pen.about(|| {
        format!(
            "Limaçon: the path of a full network's junction as the third terminal moves\n{}",
            formula::limacon(pair)
        )
    });
    pen.remark(curve.point_at(0.9), curve.point_at(0.9) - pair.auxiliary.centre, label).faded(if is_answers {
        1.0
    } else {
        0.5
    });
    for (index, &[from, to]) in solid.iter().enumerate() {
        let next = solid.get(index + 1).map_or(solid[0][0] + TAU, |range| range[0]);
        pen.width(if is_answers { 2.2 } else { 1.4 }).dashed(false).add(Shape::Limacon {
            curve,
            z,
            angles: [from, to],
        });
        pen.width(1.1).dashed(true).add(Shape::Limacon { curve, z, angles: [to, next] });
    }
}

/// The network that the construction arrives at, which need not be the answer.
pub(super) fn draw_built_network(sheet: &mut Sheet, scene: &Scene, built: &Construction, width: f64) {
    let level = sheet.level;
    for segment in (0..3).filter_map(|place| built.edge(scene, place, [level; 2])).flatten() {
        draw_segment(sheet, segment, width, || "The full network on these circles\n".into());
    }
}

/// Whatever stops the construction, in red where it happens.
pub(super) fn draw_failure(sheet: &mut Sheet, study: &Study, built: &Construction, layer: Layer) {
    match (built.failure(), built.pair, built.meeting) {
        (Some(Failure::NoSimpsonLine), Some(pair), _) => {
            let (third, m) = (built.branches[2].circle, pair.melzak.centre);
            let mut pen = sheet.pen(layer, Ink::Failure);
            pen.width(2.4).circle(third.centre, third.radius).circle(m, pair.melzak.radius);
            pen.remark(m.midpoint(third.centre), DVec2::ZERO, "✗ too close: no Simpson line");
        }
        (Some(Failure::BackwardStraight(place)), _, Some(meeting)) => {
            let direction = meeting.directions[place];
            let (start, level) = (built.branches[place].circle.tangent_point(direction), sheet.level);
            for other in (0..3).filter(|&other| other != place && layer == Layer::Probe) {
                let tangent = built.branches[other].circle.tangent_point(meeting.directions[other]);
                sheet.pen(Layer::Tangents, Ink::Plain).width(1.2).dashed(true).line(tangent, meeting.junction);
            }
            let mut pen = sheet.pen(layer, Ink::Failure);
            pen.width(2.6)
                .dashed(true)
                .line(start, meeting.junction)
                .dashed(false)
                .dot(start, 3.5)
                .dot(meeting.junction, 3.5);
            pen.width(1.6).add(Shape::Arrow { from: start.extend(level), pixels: direction * 34.0 });
            pen.remark(start.midpoint(meeting.junction), direction.perp(), "✗ this straight\nwould run backward");
        }
        (Some(Failure::NoTriangle), ..) if layer == Layer::Probe => {
            let forces = built.branches.map(|branch| branch.force);
            draw_open_triangle(
                sheet,
                forces,
                aside(study, built) + DVec2::X * 0.15 * study.span(),
                0.6 * study.span(),
                !study.scene.is_level(),
            );
        }
        _ => {}
    }
}
