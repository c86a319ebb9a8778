//! The six kinds of path between two terminals, and the shortest of them.

use super::one_edge::{draw_both_circles, draw_path};
use crate::figure::challenge::dubins_path;
use crate::figure::shape::Inset;
use crate::figure::sheet::Sheet;
use crate::figure::text::measure;
use crate::figure::{Ink, Layer, Shape, Study};
use crate::geometry::Segment;
use crate::solve::explain::LevelPath;
use glam::DVec2;

pub(in crate::figure) fn draw(sheet: &mut Sheet, study: &Study) -> Option<()> {
    let ([first, second, _], (letters, shortest)) = (study.numbering().0, dubins_path(study)?);
    for terminal in [first, second] {
        draw_both_circles(sheet, study, terminal);
    }
    sheet.beat(0);
    let last = &study.scene.terminals[second];
    let (at, ahead) = (last.position, DVec2::from_angle(last.heading()));
    let mut pen = sheet.pen(Layer::Probe, Ink::Quiet);
    pen.width(1.6).add(Shape::Arrow { from: at, pixels: -ahead * 40.0 }).label_at_tip(
        at,
        -ahead * 40.0,
        "arrives this way",
    );
    sheet.beat(2);
    draw_path(sheet, &shortest);
    for segment in shortest.0.iter().filter(|segment| segment.plan_length != study.scene.lead) {
        let (ink, letter) = match segment.curvature {
            0.0 => (Ink::Plain, "S"),
            ..0.0 => (Ink::Arc, "R"),
            _ => (Ink::Arc, "L"),
        };
        sheet.pen(Layer::Network, ink).label(segment.point_at(0.5), Default::default(), letter);
    }
    sheet.note(Ink::Plain, &format!("The Dubins path is {letters}, of length {}.", measure(shortest.length())));
    let inset = all_six(sheet, study, letters);
    sheet.figure.insets.push(inset);
    Some(())
}

/// In two columns, to one scale.
fn all_six(main: &Sheet, study: &Study, winner: &str) -> Inset {
    let (mut sheet, [first, second, _]) = (main.inset("The six kinds"), study.numbering().0);
    let kinds = LevelPath::between(&study.scene, [first, second]);
    let ends = [first, second].map(|index| study.scene.terminals[index].position.truncate());
    let segments = kinds.iter().flat_map(|(_, path)| path).flat_map(|path| &path.0);
    let points = segments.flat_map(|&segment| Shape::Curve(segment).polyline(0.3)).map(|at| at.truncate());
    let (low, high) = points.fold((ends[0], ends[0]), |(low, high), at| (low.min(at), high.max(at)));
    let size = (high - low).max(DVec2::splat(study.scene.turning_radius));
    let pitch = size + DVec2::new(0.15, 0.4) * size.max_element();
    for (index, (letters, path)) in kinds.iter().enumerate() {
        let shift = pitch * DVec2::new((index % 2) as f64, -((index / 2) as f64));
        let below = (low + shift + DVec2::X * size.x / 2.0).extend(sheet.level);
        let start = 1.0 + 0.12 * index as f64;
        sheet.during(start, start + 0.15);
        let has_won = *letters == winner && sheet.time >= 2.0;
        let ink = if has_won { Ink::Plain } else { Ink::Ghost };
        let mut pen = sheet.pen(Layer::Network, ink);
        pen.width(if has_won { 2.8 } else { 1.4 });
        for segment in path.iter().flat_map(|path| &path.0) {
            pen.add(Shape::Curve(Segment { start: segment.start + shift.extend(0.0), ..*segment }));
        }
        let length = path.as_ref().map_or_else(|| "none here".into(), |path| measure(path.length()));
        pen.label(below, -glam::DVec3::Y, &format!("{letters}: {length}{}", if has_won { " ✓" } else { "" }));
        pen.faded(0.0).dot(below - glam::DVec3::Y * 0.15 * size.max_element(), 0.0);
        sheet.pen(Layer::Terminals, Ink::Handle).dot(ends[0] + shift, 3.0).dot(ends[1] + shift, 3.0);
    }
    sheet.into_close_up()
}
