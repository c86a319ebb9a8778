//! The terminals, the network and what belongs to them.

use crate::figure::marks::key_of;
use crate::figure::rich::escaped;
use crate::figure::shape::{Label, LabelKind};
use crate::figure::sheet::Sheet;
use crate::figure::text::{coordinate, edge_name, ghost_caption, number, point, segment_words};
use crate::figure::{Figure, Ink, Layer, Layers, Object, Rich, Shape, Study, Thing};
use crate::geometry::{Segment, Side};
use crate::model::{Edge, Network, Node, Scene};
use crate::solve::explain::last_turn;
use crate::solve::melzak::{Branch, Construction};
use glam::{DVec2, DVec3};

/// Beyond this many terminals, marks shrink and junctions go unnamed.
const CROWD: usize = 30;
/// The width of the network, which is the boldest line.
pub(crate) const NETWORK_PIXELS: f64 = 3.2;

/// The name of a terminal or a junction.
pub(super) fn node_label(study: &Study, node: Node, at: DVec3, toward: DVec2) -> Label {
    let text = match node {
        Node::Terminal(index) => study.scene.typeset_name(index),
        Node::Junction(_) if study.is_the_junction(node) => Rich::parse("$s′$", study.numbering()),
        Node::Junction(_) => Rich::plain(study.node_name(node)),
    };
    let key = key_of(node);
    Label { at, pixels: DVec3::ZERO, toward: toward.extend(0.0), text, key, kind: LabelKind::Point }
}

pub(super) fn draw_terminals(sheet: &mut Sheet, study: &Study, shows: impl Fn(usize) -> bool) {
    let is_crowded = study.scene.terminals.len() > CROWD;
    for (index, terminal) in study.scene.terminals.iter().enumerate().filter(|&(index, _)| shows(index)) {
        let (at, direction) = (terminal.position, DVec2::from_angle(study.network.departure(&study.scene, index)));
        sheet.as_one(Thing::Node(Node::Terminal(index)), |sheet| {
            let mut pen = sheet.pen(Layer::Terminals, Ink::Handle);
            if terminal.is_directed {
                pen.width(if is_crowded { 1.1 } else { 1.6 })
                    .add(Shape::Arrow { from: at, pixels: direction * study.arrow_pixels() });
            }
            pen.dot(at, if is_crowded { 3.5 } else { 6.0 });
            sheet.pen(Layer::Terminals, Ink::Plain).labelled(node_label(study, Node::Terminal(index), at, -direction));
        });
    }
}

impl Study {
    /// The length of a terminal's arrow.
    pub fn arrow_pixels(&self) -> f64 {
        match self.scene.terminals.len() {
            count if count > CROWD => 18.0,
            _ if self.scene.is_decline() => 28.0,
            _ => 46.0,
        }
    }
}

/// Each terminal's circle in use and, where the user can choose, the other one. Those of `built` are left to it.
pub(super) fn draw_turning_circles(sheet: &mut Sheet, study: &Study, built: Option<&Construction>) {
    let scene = &study.scene;
    for index in (0..scene.terminals.len()).filter(|&index| scene.terminals[index].is_directed) {
        let node = Node::Terminal(index);
        let branch = built.and_then(|built| built.branches.iter().find(|branch| branch.node == node));
        let edge = study.network.edges.iter().find(|edge| edge.from == node);
        let in_use = branch.map(|branch| Side::of(branch.circle.radius)).or_else(|| edge.and_then(last_turn));
        for side in Side::BOTH.into_iter().filter(|&side| scene.terminals.len() <= 3 || in_use == Some(side)) {
            let (circle, is_used) =
                (Branch::terminal(scene, index, side, 1.0).circle, in_use == Some(side) && scene.terminals.len() > 2);
            if is_used && branch.is_some() {
                continue;
            }
            let mut pen = sheet.pen(Layer::Turning, Ink::Quiet);
            pen.style.part_of = Some(Thing::Circle(index, side));
            pen.about(|| {
                let (word, name) =
                    (if side == Side::Left { "Left" } else { "Right" }, escaped(&scene.readable_name(index)));
                format!(
                    "{word} turning circle of {name}\ncentre {}, $ρ = {}$",
                    point(circle.centre, scene.turning_radius),
                    number(scene.turning_radius)
                )
            });
            pen.width(1.2)
                .faded(if is_used { 1.0 } else { 0.5 })
                .dashed(!is_used)
                .circle(circle.centre, circle.radius)
                .dot(circle.centre, 1.5);
        }
    }
}

pub(super) fn draw_segment(sheet: &mut Sheet, segment: Segment, width: f64, about: impl FnOnce() -> String) {
    let ink = if segment.curvature == 0.0 { Ink::Plain } else { Ink::Arc };
    if segment.length() > 0.0 {
        sheet.pen(Layer::Network, ink).width(width).about(about).add(Shape::Curve(segment));
    }
}

/// The bare network, for a thumbnail.
pub(crate) fn sketch(scene: &Scene, network: &Network) -> Figure {
    let mut sheet = Sheet::new(Layers::default(), 0.0);
    for segment in network.edges.iter().flat_map(|edge| &edge.segments) {
        draw_segment(&mut sheet, *segment, 1.4, String::new);
    }
    for terminal in &scene.terminals {
        sheet.pen(Layer::Terminals, Ink::Handle).add(Shape::Dot { at: terminal.position, pixels: 2.0 });
    }
    sheet.figure
}

/// The terminals with their names and arrows, and nothing else.
pub(crate) fn terminals_alone(scene: &Scene) -> Figure {
    let mut sheet = Sheet::new(Layers::default(), 0.0);
    draw_terminals(&mut sheet, &Study::new(scene.clone(), Ok(Network::empty()), Default::default()), |_| true);
    sheet.figure
}

pub(super) fn draw_edge(sheet: &mut Sheet, study: &Study, edge: &Edge) {
    let width = if study.scene.terminals.len() > CROWD { 2.0 } else { NETWORK_PIXELS };
    sheet.as_one(Thing::Edge([edge.from, edge.to]), |sheet| {
        for segment in &edge.segments {
            if edge.is_at_limit(&study.scene) && !study.scene.is_decline() {
                sheet.pen(Layer::Shadow, Ink::AtLimit).width(width + 7.0).faded(0.7).add(Shape::Curve(*segment));
            }
            draw_segment(sheet, *segment, width, || {
                format!("Edge {}\n{}", escaped(&edge_name(study, edge)), segment_words(study, segment))
            });
        }
    });
}

/// The network. In a lesson, a junction at which `built` arrives is called s′.
pub(super) fn draw_answer(sheet: &mut Sheet, study: &Study, built: Option<&Construction>, is_lesson: bool) {
    for edge in &study.network.edges {
        draw_edge(sheet, study, edge);
    }
    for (index, at) in study.network.junctions.iter().enumerate() {
        let is_built =
            built.and_then(|built| built.meeting).is_some_and(|meeting| study.is_near(meeting.junction, at.truncate()));
        let is_iterated = study.iteration().is_some_and(|run| run.is_answer(&study.network));
        draw_junction(sheet, study, index, is_lesson && (is_built || is_iterated));
    }
}

pub(super) fn draw_junction(sheet: &mut Sheet, study: &Study, index: usize, is_s_prime: bool) {
    let (at, node, is_crowded) =
        (study.network.junctions[index], Node::Junction(index), study.scene.terminals.len() > CROWD);
    let size = study.network.length;
    let mut pen = if is_s_prime { sheet.of(Object::Junction) } else { sheet.pen(Layer::Junctions, Ink::Plain) };
    pen.style.part_of = Some(Thing::Node(node));
    pen.about(|| format!("Junction\n{}, height {}", point(at.truncate(), size), coordinate(at.z, size)));
    pen.dot(at, if is_crowded { 2.5 } else { 4.5 });
    if is_s_prime {
        pen.point(at, DVec3::ZERO, "$s′$");
    } else if !is_crowded {
        pen.labelled(node_label(study, node, at, DVec2::ZERO));
    }
}

pub(super) fn draw_ghost(sheet: &mut Sheet, study: &Study) {
    let Some((ghost, caption)) = study.ghost.as_ref().zip(ghost_caption(study)) else { return };
    let mut pen = sheet.pen(Layer::Ghost, Ink::Ghost);
    pen.about(|| format!("Ghost network\n{}", caption.sentence));
    let segments = || ghost.edges.iter().flat_map(|edge| &edge.segments);
    if let Some(longest) = segments().max_by(|a, b| a.plan_length.total_cmp(&b.plan_length)) {
        pen.remark(longest.point_at(0.5), DVec3::ZERO, &caption.label);
    }
    pen.width(3.0).faded(0.45);
    for segment in segments() {
        pen.add(Shape::Curve(*segment));
    }
}

/// The shadow on the ground of whatever network has been drawn, and drop lines to it.
pub(super) fn draw_shadows(sheet: &mut Sheet, study: &Study) {
    let ground = sheet.level;
    let (mut shadows, mut nodes) =
        (Vec::new(), Vec::from_iter(study.scene.terminals.iter().map(|terminal| terminal.position)));
    for item in sheet.figure.items.iter().filter(|item| item.style.opacity > 0.0) {
        match (&item.shape, item.style.layer) {
            (Shape::Curve(segment), Layer::Network) if segment.start.z != ground => {
                shadows.push(Shape::Curve(Segment { start: segment.start.with_z(ground), rise: 0.0, ..*segment }));
            }
            (Shape::Dot { at, .. }, Layer::Junctions) => nodes.push(*at),
            _ => {}
        }
    }
    for shadow in shadows {
        sheet.pen(Layer::Shadow, Ink::Quiet).width(2.6).faded(0.3).add(shadow);
    }
    for at in nodes {
        let foot = at.with_z(ground);
        sheet
            .pen(Layer::Shadow, Ink::Quiet)
            .width(1.0)
            .faded(0.7)
            .dashed(true)
            .add(Shape::line(at, foot))
            .add(Shape::Dot { at: foot, pixels: 2.0 });
    }
}

/// Turns the network's lines into shaded tubes, which show their depth.
pub(super) fn give_body(figure: &mut Figure) {
    const ROUNDNESS: f64 = 0.1;
    for item in figure.items.iter_mut().filter(|item| item.style.layer == Layer::Network && item.style.opacity == 1.0) {
        if matches!(item.shape, Shape::Curve(segment) if segment.spiral_turns() < 3.0) {
            item.shape = Shape::Tube(item.shape.polyline(ROUNDNESS));
            item.style.width *= 2.2;
        }
    }
}
