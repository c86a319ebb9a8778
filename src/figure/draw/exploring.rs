//! What the user's own exploring adds to a figure: a trail, a map, a junction moved by hand, measurements and
//! notes.

use super::forces::draw_moved;
use crate::figure::rich::escaped;
use crate::figure::shape::{Label, LabelKind};
use crate::figure::sheet::Sheet;
use crate::figure::text::{coordinate, degrees};
use crate::figure::{Anchor, Display, Ghost, Ink, Layer, Note, Rich, Shape, Spot, Study, Thing, View, font, limits};
use crate::model::{Node, Topology};
use crate::solve::explain::Moved;
use glam::{DVec2, DVec3};
use std::sync::Arc;

pub(super) fn draw(sheet: &mut Sheet, study: &Study, display: &Display) {
    // All but the notes could give an exercise's answer away.
    if display.exercise.is_none() {
        draw_findings(sheet, study, display);
    }
    for note in &display.notes {
        draw_note(sheet, note);
    }
}

fn draw_findings(sheet: &mut Sheet, study: &Study, display: &Display) {
    draw_trail(sheet, &display.trail);
    for ghost in &display.ghosts {
        draw_option(sheet, ghost);
    }
    if let Some(reason) = &display.jump {
        sheet.note(Ink::Handle, reason);
    }
    if let Some(map) = display.map.as_ref().filter(|_| display.view == View::Plan) {
        sheet.pen(Layer::Map, Ink::Paper).add(Shape::Image(Arc::clone(map)));
        let borders = map.borders.iter().map(|ends| ends.map(|end| end.extend(0.0))).collect();
        sheet.pen(Layer::Map, Ink::Quiet).width(1.1).add(Shape::Lines(borders));
    }
    if let Some((junction, at)) = display.probe.filter(|_| !study.scene.is_decline()) {
        draw_probe(sheet, study, junction, at);
    }
    for anchors in &display.measurements {
        draw_measurement(sheet, anchors, study.scene.turning_radius);
    }
}

fn draw_option(sheet: &mut Sheet, Ghost { words, ink, network }: &Ghost) {
    let segments = || network.edges.iter().flat_map(|edge| &edge.segments);
    sheet.note(*ink, &escaped(words));
    let mut pen = sheet.pen(Layer::Options, *ink);
    pen.about(|| escaped(words)).width(2.6).faded(0.75);
    for &segment in segments() {
        pen.add(Shape::Curve(segment));
    }
    for edge in network.edges.iter().filter(|edge| matches!(edge.from, Node::Terminal(_))) {
        if let Some(first) = edge.segments.first() {
            pen.dot(first.start, 3.5);
        }
    }
    // In print, its colour cannot say whose it is.
    if let Some(longest) = segments().max_by(|a, b| a.plan_length.total_cmp(&b.plan_length)) {
        let name = words.rsplit_once(':').map_or(words.as_str(), |(name, _)| name);
        sheet.pen(Layer::Options, *ink).keyed(&format!("option {name}"), longest.point_at(0.5), name);
    }
}

/// Each topology's spots take the colour of its thumbnail and, where there are several, its name.
fn draw_trail(sheet: &mut Sheet, trail: &[Spot]) {
    let is_mixed = trail.windows(2).any(|pair| pair[0].sides != pair[1].sides);
    for (index, sides) in Topology::ALL_SIDES.map(Some).into_iter().chain([None]).enumerate() {
        let spots: Vec<DVec2> = trail.iter().filter(|spot| spot.sides == sides).map(|spot| spot.at).collect();
        let Some(&middle) = spots.get(spots.len() / 2) else { continue };
        let name = sides.map_or_else(|| "not full".into(), |sides| Topology::Sides(sides).to_string());
        let mut pen = sheet.pen(Layer::Trail, if sides.is_some() { Ink::Series(index) } else { Ink::Quiet });
        pen.unframed()
            .about(|| format!("Trail: {name}\nWhere the solver put the junction as the third terminal moved."));
        for &at in spots.iter() {
            pen.dot(at, 2.4);
        }
        pen.remark(middle, DVec2::ZERO, if is_mixed { &name } else { "" });
    }
}

fn draw_probe(sheet: &mut Sheet, study: &Study, junction: usize, at: DVec2) {
    let Some(moved) = Moved::to(&study.scene, &study.network, junction, at) else {
        sheet.pen(Layer::Probe, Ink::Failure).dot(at, 6.0).label(at, DVec2::Y, "out of reach on these sides");
        return;
    };
    let mut pen = sheet.pen(Layer::Probe, Ink::Handle);
    pen.unframed().width(2.0).dashed(true);
    for segment in moved.arms.iter().flat_map(|arm| &arm.edge.segments) {
        pen.add(Shape::Curve(*segment));
    }
    let extra = moved.cost - study.network.cost;
    let words = format!(
        "{}: {}",
        if extra < -1e-9 * moved.cost { "cost saved" } else { "extra cost" },
        coordinate(extra.abs(), moved.cost)
    );
    pen.dot(moved.at, 6.0).label(moved.at, -moved.net_pull().extend(0.0), &words);
    draw_moved(sheet, study, &moved, Layer::Probe);
}

/// Nothing if it is tied to a point that this figure lacks.
fn place(sheet: &Sheet, anchor: &Anchor) -> Option<DVec3> {
    match anchor {
        Anchor::Free(at) => Some(*at),
        Anchor::Named(key) => sheet.figure.named_points().find(|label| label.key == *key).map(|label| label.at),
    }
}

fn draw_note(sheet: &mut Sheet, note: &Note) {
    /// In the height of its letters.
    const WIDEST: f64 = 18.0;
    let Some(at) = place(sheet, &note.anchor) else { return };
    let text = font::wrapped(&Rich::of_user(&note.text).shortened(limits::NOTE), 1.0, WIDEST);
    let kind = if note.has_arrow { LabelKind::Callout } else { LabelKind::Note };
    let label = Label { at, pixels: DVec3::ZERO, toward: DVec3::ZERO, text, key: note.key(), kind };
    // A dot of no size brings a free note into the frame.
    sheet.as_one(Thing::Layer(Layer::Labels), |sheet| {
        _ = sheet.pen(Layer::Probe, Ink::Handle).labelled(label).faded(0.0).dot(at, 0.0)
    });
}

fn draw_measurement(sheet: &mut Sheet, anchors: &[Anchor], radius: f64) {
    let Some(points) = anchors.iter().map(|anchor| place(sheet, anchor)).collect::<Option<Vec<DVec3>>>() else {
        return;
    };
    let mut pen = sheet.pen(Layer::Probe, Ink::Handle);
    pen.unframed().width(1.4).dashed(true).add(Shape::Path(points.clone()));
    for &at in points.iter() {
        pen.dot(at, 3.0);
    }
    match points[..] {
        [from, to] => {
            pen.label(
                from.midpoint(to),
                DVec3::Z.cross(to - from),
                &format!("distance: {}", coordinate(from.distance(to), radius)),
            );
        }
        [from, corner, to] if from != corner && to != corner => {
            let size = degrees((from - corner).angle_between(to - corner).to_degrees());
            pen.angle(corner, [from - corner, to - corner], 32.0, &format!("angle: {size}"));
        }
        _ => {}
    }
}
