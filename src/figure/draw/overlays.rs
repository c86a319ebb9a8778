//! The answer, over those parts of its construction that the legend has switched on.

use super::construction::{
    centres, draw_auxiliary, draw_circles, draw_failure, draw_limacon, draw_melzak_circle, draw_offset_circle, draw_s,
    draw_simpson, draw_tangent_point, draw_triangle,
};
use super::forces::{draw_angles, draw_pulls};
use super::network::{draw_answer, draw_ghost, draw_turning_circles};
use super::region::draw_regions;
use crate::figure::sheet::Sheet;
use crate::figure::text::{number, point};
use crate::figure::{Ink, Layer, Object, Study, Working};
use crate::geometry::{Circle, Side};
use crate::model::{Scene, Topology};
use crate::solve::explain::sides_in_use;
use crate::solve::melzak::{Branch, Construction, Pair};
use glam::DVec2;

pub(super) fn draw(sheet: &mut Sheet, study: &Study, in_space: bool) {
    let built = match &study.working {
        Working::Junction(built) => Some(**built),
        // In plan, the iteration's last construction shows if it is that of the answer.
        Working::Iteration(run) if !in_space && run.is_answer(&study.network) => {
            study.construction_of_pass(run.steps.len())
        }
        _ => None,
    };
    draw_turning_circles(sheet, study, built.as_ref());
    if let Some(built) = &built {
        draw_circles(sheet, study, built);
        if let Some(pair) = &built.pair {
            draw_construction(sheet, study, built, pair);
        }
    }
    if let Some(built) = study.construction().filter(|_| sheet.shows(Layer::Region)) {
        draw_regions(sheet, study, built);
    }
    draw_answer(sheet, study, built.as_ref(), false);
    draw_ghost(sheet, study);
    draw_steiner_tree(sheet, study);
}

fn draw_construction(sheet: &mut Sheet, study: &Study, built: &Construction, pair: &Pair) {
    let [c1, c2, _] = centres(built);
    draw_triangle(sheet, built, pair);
    draw_auxiliary(sheet, pair);
    draw_melzak_circle(sheet, built, pair);
    draw_simpson(sheet, built, pair);
    draw_failure(sheet, study, built, Layer::Melzak);
    if let Some((meeting, s)) = built.meeting.zip(built.s()) {
        draw_s(sheet, pair, s, &[c1, c2, pair.melzak.centre]);
        draw_offset_circle(sheet, built, pair, s);
        for place in 0..3 {
            draw_tangent_point(sheet, built, place, Layer::Tangents);
        }
        if built.failure().is_none() {
            draw_pulls(sheet, built, meeting.junction, meeting.directions, !study.scene.is_level());
            draw_angles(sheet, meeting.junction, meeting.directions);
        }
    }
    // Where the construction fails, its limaçon is that of no network at all.
    if built.failure().is_none() {
        draw_owned_limacon(sheet, study, built, pair);
    }
}

/// The limaçon and its equation, saying whose they are if the junction on show is not on it.
fn draw_owned_limacon(sheet: &mut Sheet, study: &Study, built: &Construction, pair: &Pair) {
    let is_answers = study.is_built_by(built);
    let sides = || match study.scene.terminals.len() {
        3 => format!("the full network {}", Topology::Sides(sides_in_use(&study.scene, &study.network))),
        _ => "a full junction here".into(),
    };
    let label = match is_answers {
        true if study.scene.is_level() => "limaçon".into(),
        true => "limaçon, for these angles only".into(),
        false => format!("limaçon of {}", sides()),
    };
    draw_limacon(sheet, pair, &label, is_answers);
    if let Some(meeting) = built.meeting.filter(|_| !is_answers && sheet.shows(Layer::Limacon)) {
        sheet.of(Object::Limacon).point(meeting.junction, DVec2::ZERO, "$s′$");
        sheet.note(
            Ink::Limacon,
            &format!("This limaçon is that of {}, with its junction at $s′$. The network in bold is another.", sides()),
        );
    }
    let curve = pair.limacon();
    let mut pen = sheet.of(Object::Pole);
    pen.about(|| {
        format!(
            "The limaçon's pole, and the axis from which $θ$ is measured\n$p = {}$",
            point(curve.pole, pair.auxiliary.radius)
        )
    });
    pen.point(curve.pole, -curve.axis, "$p$").width(0.9).line(curve.pole, curve.point_at(0.0));
    // It is too long to find a clear place among the curves.
    if sheet.shows(Layer::Equation) {
        sheet.note(Ink::Limacon, &format!("$r = {} + {} cos θ$", number(curve.a), number(curve.b)));
    }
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
    let mut pen = sheet.of(Object::Fermat);
    let name = if count > 3 { "Ordinary tree of the same shape" } else { "Ordinary Steiner tree" };
    pen.about(|| format!("{name}, with no turning radius\ncost {}", number(tree.cost))).width(2.0);
    for edge in &tree.edges {
        pen.line(tree.position(&scene, edge.from), tree.position(&scene, edge.to));
    }
    if count != 3 || !scene.is_level() {
        return;
    }
    let weights = [0, 1, 2].map(|i| scene.terminals[i].weight);
    let branches = Construction::branches(&scene, [Side::Left; 3], weights, study.focus.third);
    let branches = branches.map(|branch| Branch { circle: Circle::point(branch.circle.centre), ..branch });
    let [p1, p2, p3] = branches.map(|branch| branch.circle.centre);
    pen.point(tree.junctions[0].truncate(), DVec2::ZERO, "$s_0$");
    if let Some(Pair { melzak, auxiliary, .. }) = Construction::nearest(branches, None).pair {
        let m = melzak.centre;
        sheet.beat(1);
        let mut pen = sheet.of(Object::Fermat);
        pen.about(|| {
            format!(
                "Melzak's construction: the line from $m_0$ to the third terminal cuts the circle at $s_0$\n$m_0 = {}$",
                point(m, auxiliary.radius)
            )
        });
        pen.point(m, m - p3, "$m_0$").width(1.0).dashed(true).circle(auxiliary.centre, auxiliary.radius);
        pen.line(p1, p2).line(p1, m).line(p2, m).line(m, p3);
    }
}
