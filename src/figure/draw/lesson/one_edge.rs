//! The two steps about one edge by itself: the way to a point, and the taut string.

use crate::figure::draw::network::draw_segment;
use crate::figure::one_edge::{FAR, JUST_OUTSIDE, OneEdge, STRING};
use crate::figure::sheet::Sheet;
use crate::figure::text::measure;
use crate::figure::{Ink, Knob, Layer, Object, Shape, Stage, Study};
use crate::geometry::{Circle, Side};
use crate::solve::explain::LevelPath;
use crate::solve::melzak::Branch;
use glam::DVec2;

pub(super) fn draw_path(sheet: &mut Sheet, path: &LevelPath) {
    for &segment in &path.0 {
        draw_segment(sheet, segment, 3.2, || format!("A path\nlength {}", measure(path.length())));
    }
}

pub(super) fn draw_both_circles(sheet: &mut Sheet, study: &Study, terminal: usize) -> [Circle; 2] {
    Side::BOTH.map(|side| {
        let circle = Branch::terminal(&study.scene, terminal, side, 1.0).circle;
        sheet.pen(Layer::Turning, Ink::Quiet).dashed(true).circle(circle.centre, circle.radius).dot(circle.centre, 1.5);
        circle
    })
}

fn name_pieces(sheet: &mut Sheet, path: &LevelPath) {
    for segment in &path.0 {
        let (at, ink, word) = match segment.curvature {
            0.0 => (segment.point_at(0.5), Ink::Plain, "straight"),
            _ => (segment.point_at(0.5), Ink::Arc, "arc"),
        };
        let outward = DVec2::from_angle(segment.heading_deg_at(0.5).to_radians()).perp() * -segment.curvature.signum();
        sheet.pen(Layer::Network, ink).remark(at, outward.extend(0.0), word);
    }
}

pub(in crate::figure) fn draw_reach(sheet: &mut Sheet, study: &Study, stage: &Stage) -> Option<()> {
    let edge = OneEdge::new(study);
    let (point, radius) = (edge.point_to_reach(stage), edge.radius());
    sheet.frame(edge.point_at(FAR), 0.2 * radius);
    sheet.beat(0);
    for circle in draw_both_circles(sheet, study, edge.terminal) {
        let rim = circle.centre - edge.heading * radius;
        sheet.of(Object::Radius).length(circle.centre, rim, edge.heading.perp(), "$ρ$");
        sheet.pen(Layer::Turning, Ink::Quiet).remark(rim, -edge.heading, "turning circle");
    }
    // The places that the point has left stay, to compare with.
    for (distance, start) in [(FAR, 2.0), (JUST_OUTSIDE, 2.5)] {
        let (at, path) = (edge.point_at(distance), edge.shortest_to(edge.point_at(distance))?);
        sheet.during(start, start + 0.05);
        let mut pen = sheet.pen(Layer::Ghost, Ink::Ghost);
        pen.dot(at, 3.5).keyed(
            &distance.to_string(),
            at.extend(path.0[0].start.z),
            &format!("length {}", measure(path.length())),
        );
        pen.width(2.4).faded(0.55);
        for &segment in &path.0 {
            pen.add(Shape::Curve(segment));
        }
    }
    sheet.beat(1);
    let path = edge.shortest_to(point)?;
    sheet.knob(Knob::End, point);
    draw_path(sheet, &path);
    name_pieces(sheet, &path);
    sheet.pen(Layer::Junctions, Ink::Plain).dot(point, 4.5).label(
        point,
        DVec2::ZERO,
        &format!("length: {}", measure(path.length())),
    );
    Some(())
}

pub(in crate::figure) fn draw_string(sheet: &mut Sheet, study: &Study, stage: &Stage) -> Option<()> {
    let (edge, level) = (OneEdge::new(study), sheet.level);
    let (end, radius, centre) = (edge.end_in(stage), edge.radius(), edge.circle.centre);
    let (path, lead) = (edge.string_to(end)?, study.scene.lead_of(edge.terminal));
    let arc = path.0.iter().map(|segment| segment.sweep().abs()).sum::<f64>();
    let (direction, length) = (edge.direction(arc), (path.length() - lead) / radius);
    let tangent = edge.circle.tangent_point(direction);
    let curve = |points: Vec<DVec2>| Shape::Path(points.into_iter().map(|at| at.extend(level)).collect());

    sheet.pen(Layer::Turning, Ink::Quiet).circle(centre, radius).dot(centre, 1.5);
    sheet
        .of(Object::Radius)
        .length(centre, tangent, -direction, "$ρ$")
        .right_angle(tangent, [centre - tangent, direction]);
    sheet.beat(0);
    sheet.knob(Knob::End, end);
    draw_path(sheet, &path);
    sheet.pen(Layer::Junctions, Ink::Plain).dot(end, 4.5);
    let [wound, straight] = [arc * radius, (length - arc) * radius].map(measure);
    let with_lead = if lead > 0.0 { format!("lead {} + ", measure(lead)) } else { String::new() };
    sheet
        .note(Ink::Plain, &format!("{with_lead}arc {wound} + straight {straight} = length {}", measure(path.length())));

    sheet.beat(1);
    let range = [STRING[0] - 0.75, STRING[0] + 0.75];
    for copy in [STRING[0] - 0.55, STRING[0] + 0.55] {
        let from = edge.circle.tangent_point(edge.direction(copy));
        sheet
            .pen(Layer::Ghost, Ink::Ghost)
            .faded(0.5)
            .line(from, edge.string_end(copy, STRING[1]))
            .dot(edge.string_end(copy, STRING[1]), 2.5);
    }
    let mut pen = sheet.of(Object::Involute);
    pen.unframed().width(2.2).add(curve(edge.involute(length, [arc - 0.12, arc + 0.12])));
    pen.right_angle(end, [-direction, direction.perp()]);
    for (beat, longer) in [(1, 0.0), (2, 1.0)] {
        sheet.beat(beat);
        let (points, whole) = (edge.involute(STRING[1] + longer, range), (STRING[1] + longer) * radius + lead);
        let words = format!("{}length {}", if beat == 1 { "involute, " } else { "" }, measure(whole));
        let (tip, onward) =
            if beat == 1 { (points[0], points[0] - points[1]) } else { (points[0], points[0] - centre) };
        sheet.of(Object::Involute).label(tip, onward, &words).width(1.4).add(curve(points));
    }
    let beyond = end + direction * radius;
    sheet.pen(Layer::Probe, Ink::Handle).unframed().width(1.6).vector(end, beyond).label(
        end.midpoint(beyond),
        direction.perp(),
        &format!("+{}", measure(radius)),
    );
    sheet.during(2.5, 2.7);
    let (from, pixels) = (end.extend(level), -direction * 70.0);
    sheet.of(Object::Pull(0)).width(3.0).add(Shape::Arrow { from, pixels }).label_at_tip(from, pixels, "pull");
    Some(())
}
