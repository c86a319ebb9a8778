//! A mine: its decline in plan, in space and in cross-section, and the tightest place of a rule.

use super::network::{draw_junction, node_label};
use super::obstacles::{lines_of, nearest_part, obstacle_ink};
use crate::figure::rich::escaped;
use crate::figure::sheet::Sheet;
use crate::figure::text::{bearing, check_row, degrees, edge_name, number, segment_words};
use crate::figure::{Display, Ink, Layer, Shape, Study, View};
use crate::geometry::{Plane, Segment};
use crate::model::{Edge, Node};
use glam::{DVec2, DVec3};

/// In radii: how far a tube's chords may stray from its curves.
const ROUNDNESS: f64 = 2e-3;

pub(super) fn tunnel_ink(is_main: bool) -> Ink {
    if is_main { Ink::MainLine } else { Ink::Crosscut }
}

pub(super) fn draw_decline(sheet: &mut Sheet, study: &Study, display: &Display) {
    if study.is_provisional {
        let what = if study.is_best_so_far { "The best so far" } else { "Provisional" };
        sheet.note(Ink::Failure, &format!("{what}: not yet checked against the rules"));
    }
    let heights = display.heights(study);
    if let Some([low, high]) = &heights {
        sheet.note(Ink::Plain, &format!("Heights from {} to {}", number(*low), number(*high)));
    }
    for (index, arrival) in study.arrivals().iter().enumerate() {
        if display.view != View::Space {
            draw_in_plan(sheet, study, &study.network.edges[arrival.ramp], true, heights);
            if let Some((_, crosscut)) = arrival.level {
                draw_in_plan(sheet, study, &study.network.edges[crosscut], false, heights);
            }
        }
        let at = study.network.junctions[index];
        if display.shows_height(study, at.z) {
            // Where every level is on show, their own names need the room.
            match heights {
                Some(_) => draw_junction(sheet, study, index, false),
                None => _ = sheet.pen(Layer::Junctions, Ink::Plain).dot(at, 4.0),
            }
            if arrival
                .level
                .map_or(study.fork_pin_at(at).is_some(), |(level, _)| study.scene.terminals[level].pin.is_some())
            {
                draw_pin(sheet, at);
            }
        }
    }
    for &at in study.scene.through.iter().filter(|at| display.shows_height(study, at.z)) {
        sheet.pen(Layer::Junctions, Ink::Handle).dot(at, 3.0);
        draw_pin(sheet, at);
    }
    if display.view == View::Space {
        draw_tubes(sheet, study);
    }
    draw_names_and_slides(sheet, study, display);
}

fn draw_pin(sheet: &mut Sheet, at: DVec3) {
    let square = [[-1, -1], [1, -1], [1, 1], [-1, 1], [-1, -1]]
        .map(|corner| DVec2::from(corner.map(f64::from)).extend(0.0) * 9.0);
    sheet.pen(Layer::Probe, Ink::Handle).width(1.8).add(Shape::Glyph { at, pixels: square.into() });
}

/// Each ramp is named a little way past its first fork, and an access point that has slid is tied to its level.
fn draw_names_and_slides(sheet: &mut Sheet, study: &Study, display: &Display) {
    let first_fork = study.arrivals().iter().find(|arrival| arrival.level.is_none());
    for tunnel in study.tunnels().iter().filter(|tunnel| tunnel.is_main) {
        let Some(fork) = first_fork else { break };
        let start = (fork.chainage - tunnel.chainage).max(0.0);
        let at = tunnel.point_at(start + (5.0 * study.scene.turning_radius).min((tunnel.length() - start) / 2.0));
        if let Some(at) = at.filter(|at| display.shows_height(study, at.z)) {
            sheet.pen(Layer::Junctions, Ink::MainLine).keyed(&tunnel.name, at, &tunnel.name);
        }
    }
    for (level, crosscut) in study.arrivals().iter().filter_map(|arrival| arrival.level) {
        let (given, first) = (study.scene.terminals[level].position, study.network.edges[crosscut].segments.first());
        if let Some(first) = first.filter(|first| first.start != given && display.shows_height(study, given.z)) {
            sheet.pen(Layer::Network, Ink::Crosscut).dashed(true).line(given, first.start);
        }
    }
}

fn draw_tubes(sheet: &mut Sheet, study: &Study) {
    for tunnel in study.tunnels() {
        let points = tunnel.points(ROUNDNESS * study.scene.turning_radius);
        let shadow = points.iter().map(|at| at.with_z(sheet.level)).collect();
        sheet.pen(Layer::Shadow, Ink::Quiet).width(2.0).faded(0.2).add(Shape::Path(shadow));
        let length = number(tunnel.length());
        let mut pen = sheet.pen(Layer::Network, tunnel_ink(tunnel.is_main));
        pen.about(|| {
            if tunnel.is_main {
                format!("The {}\n{length} long", tunnel.name).replace("The branch", "Branch")
            } else {
                format!("Crosscut to {}\n{length} long", escaped(&tunnel.name))
            }
        });
        pen.width(if tunnel.is_main { 8.0 } else { 6.5 })
            .faded(if study.is_provisional { 0.55 } else { 1.0 })
            .add(Shape::Tube(points));
    }
}

/// What lies outside the heights is only hinted at.
fn draw_in_plan(sheet: &mut Sheet, study: &Study, edge: &Edge, is_main: bool, heights: Option<[f64; 2]>) {
    for segment in &edge.segments {
        if heights.is_some() {
            sheet.pen(Layer::Shadow, Ink::Quiet).unframed().faded(0.22).add(Shape::Curve(*segment));
        }
        if let Some(part) = heights.map_or(Some(*segment), |heights| between(segment, heights)) {
            let mut pen = sheet.pen(Layer::Network, tunnel_ink(is_main));
            pen.style.part_of = Some(crate::figure::Thing::Edge([edge.from, edge.to]));
            pen.about(|| format!("{}\n{}", escaped(&edge_name(study, edge)), segment_words(study, segment)));
            pen.width(if heights.is_some() { 4.0 } else { 2.4 }).dashed(study.is_provisional).add(Shape::Curve(part));
        }
    }
}

fn between(segment: &Segment, [low, high]: [f64; 2]) -> Option<Segment> {
    if segment.rise == 0.0 {
        return (low..=high).contains(&segment.start.z).then_some(*segment);
    }
    let [a, b] = [low, high].map(|z| ((z - segment.start.z) / segment.rise).clamp(0.0, 1.0));
    let (from, share) = (a.min(b), (a - b).abs());
    let (start, heading_deg) = (segment.point_at(from), segment.heading_deg_at(from));
    (share > 0.0).then_some(Segment {
        start,
        heading_deg,
        plan_length: segment.plan_length * share,
        rise: segment.rise * share,
        ..*segment
    })
}

/// The upright plane through a terminal along its heading, drawn in the xz plane. Tunnels near it are bold.
pub(super) fn draw_cross_section(sheet: &mut Sheet, study: &Study, terminal: usize) {
    let (scene, heading) = (&study.scene, study.network.departure(&study.scene, terminal));
    let (origin, along, slab) =
        (scene.terminals[terminal].position, DVec2::from_angle(heading), scene.turning_radius / 2.0);
    let plane = Plane { through: origin, normal: along.perp().extend(0.0) };
    let off = |at: DVec3| along.perp_dot((at - origin).truncate());
    let laid = |at: DVec3| DVec3::new(along.dot((at - origin).truncate()), 0.0, at.z);
    let (name, way) = (escaped(&scene.readable_name(terminal)), degrees(bearing(heading.to_degrees())));
    sheet.figure.is_true_to_scale = true;
    sheet.note(
        Ink::Plain,
        &format!(
            "Cross-section through {name}, with bearing {way} to the right. Tunnels within half a turning radius of it are bold."
        ),
    );
    for (index, obstacle) in scene.obstacles.iter().enumerate() {
        let near =
            lines_of(obstacle).filter(|&[from, to]| off(from).min(off(to)) <= slab && off(from).max(off(to)) >= -slab);
        let lines: Vec<[DVec3; 2]> =
            obstacle.mesh.cut(plane).iter().copied().chain(near).map(|ends| ends.map(laid)).collect();
        let nearest = lines
            .iter()
            .map(|ends| ends[0].midpoint(ends[1]))
            .filter(|at| at.distance(laid(origin)) < 3.0 * scene.turning_radius)
            .min_by(|a, b| a.x.total_cmp(&b.x));
        let (mut pen, name) =
            (sheet.pen(Layer::Obstacles, obstacle_ink(scene, index)), escaped(&scene.obstacle_name(index)));
        let levels = scene.terminals.iter().map(|level| laid(level.position)).collect();
        pen.shade(&nearest_part(&lines, levels, 3.0 * scene.turning_radius), 0.0)
            .about(|| name.clone())
            .width(2.4)
            .add(Shape::Lines(lines));
        if let Some(at) = nearest {
            sheet.pen(Layer::Obstacles, Ink::Plain).remark(at, DVec3::NEG_X, &name);
        }
    }
    for tunnel in study.tunnels() {
        let (points, ink) = (tunnel.points(ROUNDNESS * scene.turning_radius), tunnel_ink(tunnel.is_main));
        sheet.pen(Layer::Shadow, ink).faded(0.35).add(Shape::Path(points.iter().map(|&at| laid(at)).collect()));
        let near = |pair: &[DVec3]| {
            let (start, change) = (off(pair[0]), off(pair[1]) - off(pair[0]) + f64::MIN_POSITIVE);
            let shares = [-slab, slab].map(|edge| ((edge - start) / change).clamp(0.0, 1.0));
            (shares[0] != shares[1]).then(|| shares.map(|share| laid(pair[0].lerp(pair[1], share))))
        };
        for [from, to] in points.windows(2).filter_map(near) {
            sheet.pen(Layer::Network, ink).width(4.0).line(from, to);
        }
    }
    for (index, level) in scene.terminals.iter().enumerate() {
        let (at, strength) = (laid(level.position), if off(level.position).abs() <= slab { 1.0 } else { 0.4 });
        sheet.pen(Layer::Terminals, Ink::Handle).faded(strength).dot(at, 4.0);
        sheet.pen(Layer::Terminals, Ink::Plain).labelled(node_label(study, Node::Terminal(index), at, DVec2::NEG_X));
    }
}

pub(super) fn draw_spotlight(sheet: &mut Sheet, study: &Study, display: &Display) {
    let Some(check) = display.spotlight.and_then(|rule| study.checks().iter().find(|check| check.rule == rule)) else {
        return;
    };
    let ([name, value, ..], [from, to]) = (check_row(study, check), check.at);
    if !display.shows_height(study, from.z) {
        return;
    }
    let mut pen = sheet.pen(Layer::Probe, if check.is_met == Some(false) { Ink::Failure } else { Ink::Force });
    pen.unframed().width(2.2).line(from, to).dot(from, 4.0).dot(to, 4.0).keyed(
        "spotlight",
        from.midpoint(to),
        &format!("{name}: {value}"),
    );
    pen.faded(0.2).dot(from.midpoint(to), 20.0);
}
