//! Pulls: as arrows at a junction, and head to tail as a triangle.

use crate::figure::sheet::Sheet;
use crate::figure::text::{degrees, formula, number};
use crate::figure::{Ink, Layer, Object, Shape, Study};
use crate::model::Node;
use crate::solve::explain::Moved;
use crate::solve::melzak::Construction;
use glam::{DVec2, DVec3};

/// The length on screen of the strongest pull.
const PULL_PIXELS: f64 = 64.0;
/// A sum of pulls that is less than this share of the strongest is no more than rounding.
pub(super) const BALANCED: f64 = 2e-3;

/// The symbol of a place in the construction, such as `$w_1$`.
pub(super) fn symbol(letter: &str, place: usize) -> String {
    format!("${letter}_{}$", place + 1)
}

/// Three pulls in balance at `at`, each back along its straight.
pub(super) fn draw_pulls(
    sheet: &mut Sheet,
    built: &Construction,
    at: DVec2,
    directions: [DVec2; 3],
    in_plan_only: bool,
) {
    let (from, forces) = (at.extend(sheet.level), built.branches.map(|branch| branch.force));
    let strongest = forces.into_iter().fold(0.0, f64::max);
    for i in 0..3 {
        let (object, letter) = if in_plan_only { (Object::Shadow(i), "f") } else { (Object::Pull(i), "w") };
        let pixels = -directions[i] * PULL_PIXELS * forces[i] / strongest;
        let mut pen = sheet.of(object);
        pen.about(|| {
            format!("A pull, along its straight\n${letter}_{} = {}$, and the three cancel", i + 1, number(forces[i]))
        });
        pen.width(2.2).add(Shape::Arrow { from, pixels }).label_at_tip(from, pixels, &symbol(letter, i));
    }
}

/// The angles between three straights that run to `at`, with their sizes.
pub(super) fn draw_angles(sheet: &mut Sheet, at: DVec2, directions: [DVec2; 3]) {
    for i in 0..3 {
        let sides = [1, 2].map(|shift| -directions[(i + shift) % 3]);
        let size = sides[0].angle_to(sides[1]).abs();
        let mut pen = sheet.of(Object::Angle(i));
        pen.about(|| format!("An angle at the junction, in plan\n{}", formula::angle(i, size)));
        pen.angle(at, sides, 25.0 + 3.0 * i as f64, &format!("$α_{} = {}$", i + 1, degrees(size.to_degrees())));
    }
}

/// Each arm's pull in plan, in the order of the construction's places if there are three terminals.
pub(super) fn pulls_of(study: &Study, moved: &Moved) -> Vec<DVec2> {
    let pull = |index: usize| moved.arms.get(index).map(|arm| arm.pull.truncate());
    study.numbering().0.into_iter().filter_map(pull).collect()
}

/// The pulls on a junction that need not balance, and their sum.
pub(super) fn draw_moved(sheet: &mut Sheet, study: &Study, moved: &Moved, layer: Layer) {
    draw_moved_pulls(sheet, study, moved, layer);
    draw_sum(sheet, study, moved, layer);
}

fn strongest(study: &Study, moved: &Moved) -> f64 {
    moved.arms.iter().map(|arm| arm.edge.weight(&study.scene)).fold(0.0, f64::max)
}

fn in_pixels(pull: DVec2, strongest: f64) -> DVec2 {
    (pull * PULL_PIXELS / strongest).clamp_length_max(3.0 * PULL_PIXELS)
}

pub(super) fn draw_moved_pulls(sheet: &mut Sheet, study: &Study, moved: &Moved, layer: Layer) {
    let is_plain = study.scene.is_level() && moved.arms.iter().all(|arm| matches!(arm.node, Node::Terminal(_)));
    for (place, pull) in pulls_of(study, moved).into_iter().enumerate().filter(|(_, pull)| *pull != DVec2::ZERO) {
        let weight = moved.arms[study.numbering().0[place]].edge.weight(&study.scene);
        // An edge that turns away first pulls harder than its weight.
        let name =
            if is_plain && (pull.length() / weight - 1.0).abs() < 1e-6 { symbol("w", place) } else { "pull".into() };
        let mut pen = sheet.of_on(Object::Pull(place), layer);
        let pixels = in_pixels(pull, strongest(study, moved));
        pen.width(2.2).add(Shape::Arrow { from: moved.at, pixels }).label_at_tip(moved.at, pixels, &name);
    }
}

pub(super) fn draw_sum(sheet: &mut Sheet, study: &Study, moved: &Moved, layer: Layer) {
    if moved.net_pull().length() > BALANCED * strongest(study, moved) {
        let pixels = in_pixels(moved.net_pull(), strongest(study, moved));
        let mut pen = sheet.of_on(Object::PullSum, layer);
        pen.about(|| {
            format!(
                "The sum of the pulls\nThe cost falls by {} for each unit moved this way.",
                number(moved.net_pull().length())
            )
        });
        pen.width(2.8).add(Shape::Arrow { from: moved.at, pixels }).label_at_tip(moved.at, pixels, "sum");
    }
}

/// The corners of three pulls laid head to tail about `middle`, with the strongest `size` long. The fourth is the first
/// again if they balance.
pub(super) fn chain(pulls: [DVec2; 3], middle: DVec2, size: f64) -> [DVec2; 4] {
    let scale = size / pulls.iter().map(|pull| pull.length()).fold(f64::MIN_POSITIVE, f64::max);
    let corners = [0, 1, 2, 3].map(|count| pulls[..count].iter().sum::<DVec2>() * scale);
    corners.map(|corner| corner + middle - (corners[0] + corners[1] + corners[2]) / 3.0)
}

pub(super) fn draw_chain(sheet: &mut Sheet, corners: [DVec2; 4]) {
    let middle = (corners[0] + corners[1] + corners[2]) / 3.0;
    for (i, ends) in corners.windows(2).enumerate() {
        let (halfway, along) = (ends[0].midpoint(ends[1]), ends[1] - ends[0]);
        let outward = along.perp() * along.perp().dot(halfway - middle).signum();
        sheet.of(Object::Pull(i)).width(2.2).vector(ends[0], ends[1]).label(halfway, outward, &symbol("w", i));
    }
}

/// A chain that is closed.
pub(super) fn draw_triangle_of_pulls(sheet: &mut Sheet, corners: [DVec2; 4]) {
    let outline = Shape::Path(corners.map(|corner| corner.extend(sheet.level)).into());
    sheet.of(Object::Triangle).shade(&corners[..3], 0.1).add(outline);
    draw_chain(sheet, corners);
}

/// The angle through which a closed chain turns at each corner. `name` is given its place and its size.
pub(super) fn draw_turns(sheet: &mut Sheet, corners: [DVec2; 4], name: impl Fn(usize, f64) -> String) {
    for i in 0..3 {
        let (corner, coming, going) =
            (corners[i + 1], corners[i + 1] - corners[i], corners[(i + 2) % 3] - corners[i + 1]);
        let mut pen = sheet.of(Object::Angle((i + 2) % 3));
        pen.width(1.0).dashed(true).line(corner, corner + coming * 0.4);
        pen.angle(corner, [coming, going], 14.0, &name((i + 2) % 3, coming.angle_to(going).abs()));
    }
}

/// Forces of which the largest outweighs the other two: hinged at its ends, those cannot meet.
pub(super) fn draw_open_triangle(sheet: &mut Sheet, forces: [f64; 3], middle: DVec2, size: f64, in_plan_only: bool) {
    let largest = (0..3).max_by(|&a, &b| forces[a].total_cmp(&forces[b])).unwrap_or(0);
    let (object, letter): (fn(usize) -> Object, _) =
        if in_plan_only { (Object::Shadow, "f") } else { (Object::Pull, "w") };
    let name = |i: usize| format!("${letter}_{} = {}$", i + 1, number(forces[i]));
    let ends = [-0.5, 0.5].map(|side| middle + DVec2::X * side * size);
    sheet.of(object(largest)).width(2.4).length(ends[0], ends[1], DVec2::NEG_Y, &name(largest));
    let (mut tips, level) = (ends, sheet.level);
    for (side, inward) in [1.0, -1.0].into_iter().enumerate() {
        let i = (largest + 1 + side) % 3;
        let tip = |angle: f64| {
            ends[side] + DVec2::new(inward * angle.cos(), angle.sin()) * size * forces[i] / forces[largest]
        };
        let mut pen = sheet.of(object(i));
        pen.width(2.4).length(ends[side], tip(0.9), DVec2::Y, &name(i)).width(1.0).dashed(true);
        let swing: Vec<DVec3> = (0..=12).map(|step| tip(1.2 * f64::from(step) / 12.0).extend(level)).collect();
        pen.add(Shape::Path(swing));
        tips[side] = tip(0.0);
    }
    let mut pen = sheet.pen(Layer::Probe, Ink::Failure);
    pen.width(4.0).line(tips[0], tips[1]).remark(tips[0].midpoint(tips[1]), DVec2::NEG_Y, "✗ they cannot meet");
}
