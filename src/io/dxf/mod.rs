//! The network as a CAD drawing in world coordinates.

mod entities;
mod frame;
mod groups;

use crate::figure::text::number;
use crate::figure::{Figure, Layer, Shape, Study, Tunnel, round_step};
use crate::geometry::Segment;
use crate::model::Node;
use entities::{Drawing, LEADERS};
use frame::FileFrame;
use glam::{DVec2, DVec3};

/// Each layer with its AutoCAD colour.
const LAYERS: [(&str, u8); 5] =
    [("NETWORK", 7), ("TERMINALS", 5), ("JUNCTIONS", 1), ("LABELS", 7), ("CONSTRUCTION", 8)];
/// A decline has these too, and only its ramps on NETWORK.
const CROSSCUTS: (&str, u8) = ("CROSSCUTS", 30);
const CHAINAGE: (&str, u8) = ("CHAINAGE", 4);

pub(super) fn dxf(study: &Study, figure: &Figure) -> Vec<u8> {
    let (scene, network) = (&study.scene, &study.network);
    let mut drawing = Drawing::new();
    let nodes = (0..scene.terminals.len()).map(Node::Terminal).chain((0..network.junctions.len()).map(Node::Junction));
    let places: Vec<(Node, DVec3)> = nodes.map(|node| (node, network.position(scene, node))).collect();
    let (low, high) =
        places.iter().map(|&(_, at)| (at, at)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();
    let span = (high - low).truncate().length() + 4.0 * scene.turning_radius;
    // A decline's levels lie over each other in plan, so their names are kept small.
    let letter =
        round_step(if scene.is_decline() { (span / 300.0).min(scene.turning_radius / 16.0) } else { span / 90.0 });
    for &(node, at) in &places {
        drawing.layer = if matches!(node, Node::Terminal(_)) { "TERMINALS" } else { "JUNCTIONS" };
        drawing.mark(at, letter / 3.0);
        if let Node::Terminal(index) = node
            && scene.terminals[index].is_directed
        {
            drawing.line(at, at + DVec2::from_angle(scene.terminals[index].heading()).extend(0.0) * 3.0 * letter);
        }
    }
    drawing.layer = "LABELS";
    for (node, at) in places {
        if scene.is_decline() {
            drawing.text_beside(at, letter, &study.node_code(node));
        } else {
            drawing.text(at + DVec3::new(0.6, -0.6, 0.0) * letter, letter, &study.node_code(node));
        }
    }
    drawing.layer = "CONSTRUCTION";
    for item in
        figure.items.iter().filter(|item| item.style.layer.is_construction() && item.style.layer != Layer::Forces)
    {
        add_shape(&mut drawing, &item.shape, 0.7 * letter);
    }
    // Last, so that it lies over the construction.
    add_network(&mut drawing, study, letter);
    let layers: Vec<_> =
        LAYERS.into_iter().chain([CROSSCUTS, CHAINAGE, LEADERS].into_iter().filter(|_| scene.is_decline())).collect();
    let frame = FileFrame {
        layers: &layers,
        extents: drawing.extents.unwrap_or_default(),
        view_centre: low.midpoint(high),
        view_height: 1.3 * span,
        next_handle: drawing.next_handle,
    };
    frame.around(&drawing.entities).into()
}

fn add_network(drawing: &mut Drawing, study: &Study, letter: f64) {
    let Study { scene, network, .. } = study;
    let turn: f64 = network.edges.iter().flat_map(|edge| &edge.segments).map(|segment| segment.sweep().abs()).sum();
    // Far closer than the promised thousandth of a radius, unless the file would be huge.
    let share = if turn < 2000.0 { 2e-5 } else { 9e-4 };
    // A designer will edit a decline's vertices, so it has fewer: its chords are within a centimetre or so.
    let deviation = scene.turning_radius * if scene.is_decline() { 4e-4 } else { share };
    for tunnel in study.tunnels().iter().filter(|tunnel| !tunnel.segments.is_empty()) {
        drawing.layer = if tunnel.is_main { "NETWORK" } else { CROSSCUTS.0 };
        if scene.is_level() && !scene.is_decline() {
            for segment in &tunnel.segments {
                add_level_segment(drawing, segment);
            }
        } else {
            drawing.polyline(tunnel.points(deviation));
        }
        if !tunnel.is_main {
            drawing.text_beside(tunnel.segments[0].point_at(0.5), 0.7 * letter, &tunnel.name);
        } else if scene.is_decline() {
            add_chainage(drawing, tunnel, round_step((4.0 * scene.turning_radius).max(network.length / 500.0)), letter);
        }
    }
}

/// A mark and the ramp's name at each round distance from the portal or, if it is too short to have one, at its middle.
fn add_chainage(drawing: &mut Drawing, ramp: &Tunnel, spacing: f64, letter: f64) {
    drawing.layer = CHAINAGE.0;
    let round = (1..).map(|count| ((ramp.chainage / spacing).floor() + f64::from(count)) * spacing);
    let mut chainages = Vec::from_iter(round.take_while(|&chainage| chainage < ramp.chainage + ramp.length()));
    chainages.extend(chainages.is_empty().then(|| ramp.chainage + ramp.length() / 2.0));
    for (chainage, at) in
        chainages.into_iter().filter_map(|chainage| Some((chainage, ramp.point_at(chainage - ramp.chainage)?)))
    {
        drawing.mark(at, letter / 4.0);
        drawing.text_beside(at, 0.7 * letter, &format!("{} at {}", ramp.name, number(chainage)));
    }
}

fn add_level_segment(drawing: &mut Drawing, segment: &Segment) {
    if segment.curvature == 0.0 {
        return drawing.line(segment.start, segment.point_at(1.0));
    }
    // DXF arcs run anticlockwise, so a right turn is written from its far end.
    let ends = if segment.curvature > 0.0 { [0.0, 1.0] } else { [1.0, 0.0] }
        .map(|fraction| (segment.heading_deg_at(fraction) - 90.0 * segment.curvature.signum()).rem_euclid(360.0));
    // One that rounding could turn into a whole circle is too short to matter.
    if segment.sweep().abs() > 1e-9 {
        drawing.arc(segment.centre().extend(segment.start.z), segment.curvature.abs().recip(), ends);
    }
}

fn add_shape(drawing: &mut Drawing, shape: &Shape, letter: f64) {
    match shape {
        &Shape::Circle { centre, radius } if radius > 0.0 => drawing.circle(centre, radius),
        Shape::Dot { at, .. } => drawing.point(*at),
        // Above its point, since a terminal's or a junction's own name stands below.
        Shape::Label(label) => {
            // CAD fonts have no subscripts.
            let text: String = label.text.0.iter().map(|span| span.text.replace('′', "'")).collect();
            drawing.text(label.at + DVec3::new(0.6, 1.6, 0.0) * letter, letter, &text);
        }
        Shape::Path(ends) if ends.len() == 2 => drawing.line(ends[0], ends[1]),
        Shape::Path(_) | Shape::Curve(_) | Shape::Limacon { .. } => {
            let points = shape.polyline(0.03);
            if points.len() > 1 {
                drawing.polyline(points);
            }
        }
        _ => {}
    }
}
