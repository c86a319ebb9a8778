//! The steps in which the junction is placed by hand, and Fermat's problem.

use crate::figure::draw::construction::{
    draw_auxiliary, draw_built_network, draw_circles, draw_failure, draw_melzak_circle, draw_simpson, draw_triangle,
};
use crate::figure::draw::network::{draw_edge, draw_turning_circles};
use crate::figure::draw::overlays::draw_steiner_tree;
use crate::figure::sheet::{Sheet, Tense};
use crate::figure::text::{measure, number};
use crate::figure::{Ink, Knob, Layer, Object, Shape, Stage, Study};
use crate::geometry::Side;
use crate::model::{Node, Scene};
use crate::solve::explain::Moved;
use crate::solve::melzak::{Branch, Construction};
use glam::DVec2;

/// The trial junction with its edges. It is missing where forced sides cannot reach.
pub(super) fn draw_trial(sheet: &mut Sheet, study: &Study, stage: &Stage) -> Option<Moved> {
    let (at, moved) = (stage.trial(study), stage.moved(study));
    sheet.knob(Knob::Trial, at);
    sheet.of(Object::Junction).dot(at, 4.5).point(at, DVec2::ZERO, "$s′$");
    match &moved {
        Some(moved) => moved.arms.iter().for_each(|arm| draw_edge(sheet, study, &arm.edge)),
        None => _ = sheet.pen(Layer::Probe, Ink::Failure).remark(at, DVec2::Y, "✗ out of reach on these sides"),
    }
    moved
}

/// The answer, faint behind a trial.
pub(super) fn draw_best(sheet: &mut Sheet, study: &Study) {
    let mut pen = sheet.pen(Layer::Ghost, Ink::Ghost);
    pen.about(|| format!("The answer\ncost {}", number(study.network.cost)));
    if let Some(&at) = study.network.junctions.first() {
        pen.dot(at, 4.5).remark(at, Default::default(), &format!("the answer: cost {}", number(study.network.cost)));
    }
    pen.width(3.0).faded(0.45);
    for segment in study.network.edges.iter().flat_map(|edge| &edge.segments) {
        pen.add(Shape::Curve(*segment));
    }
}

pub(in crate::figure) fn draw_problem(sheet: &mut Sheet, study: &Study, stage: &Stage) {
    let (scene, radius) = (&study.scene, study.scene.turning_radius);
    // Every circle is dashed, since a solid one would give the answer's sides away.
    let unsolved = Study { network: crate::model::Network::empty(), ..study.clone() };
    draw_turning_circles(sheet, &unsolved, None);
    let first = &scene.terminals[0];
    let start = first.position.truncate() + DVec2::from_angle(first.heading()) * scene.lead;
    let outward = DVec2::from_angle(first.heading()).perp();
    let outward = outward * outward.dot(start - stage.trial(study)).signum();
    let centre = start + outward * radius;
    sheet.of(Object::Radius).length(centre, centre + outward * radius, outward.perp(), "$ρ$");
    if stage.play.is_revealed {
        draw_best(sheet, study);
    }
    sheet.beat(0);
    let Some(moved) = draw_trial(sheet, study, stage) else { return };
    sheet.beat(1);
    sheet.pen(Layer::Shadow, Ink::AtLimit).faded(0.7).dot(moved.at, 15.0);
    sheet.beat(2);
    for arm in &moved.arms {
        let (edge, weight) = (&arm.edge, arm.edge.weight(scene));
        let Some(longest) = edge.segments.iter().max_by(|a, b| a.plan_length.total_cmp(&b.plan_length)) else {
            continue;
        };
        let times = if weight == 1.0 { String::new() } else { format!("{} × ", number(weight)) };
        let (at, text) = (longest.point_at(0.5), format!("{times}{}", measure(edge.length)));
        sheet.pen(Layer::Network, Ink::Plain).keyed(&arm.node.to_string(), at, &text);
    }
    sheet.note(Ink::Plain, &format!("Cost with the junction at $s′$: {}", number(moved.cost)));
}

pub(in crate::figure) fn draw_fermat(sheet: &mut Sheet, study: &Study, built: &Construction, stage: &Stage) {
    let share = stage.radius_share();
    sheet.note(Ink::Plain, &format!("$ρ = {}$", number(share * study.scene.turning_radius)));
    sheet.beat(0);
    draw_steiner_tree(sheet, study);
    sheet.setting();
    if share == 0.0 {
        return;
    }
    let (turning_radius, lead) = (share * study.scene.turning_radius, share * study.scene.lead);
    let scene = Scene { turning_radius, lead, ..study.scene.clone() };
    let grown = built.on_circles(built.branches.map(|branch| match branch.node {
        Node::Terminal(index) => Branch::terminal(&scene, index, Side::of(branch.circle.radius), branch.force).circle,
        Node::Junction(_) => branch.circle,
    }));
    draw_circles(sheet, study, &grown);
    let first = grown.branches[0].circle;
    sheet.of(Object::Radius).length(first.centre, first.centre + DVec2::NEG_Y * first.radius.abs(), DVec2::X, "$ρ$");
    draw_failure(sheet, study, &grown, Layer::Probe);
    let Some(pair) = grown.pair else { return };
    sheet.tense = Tense::Earlier;
    draw_triangle(sheet, &grown, &pair);
    draw_auxiliary(sheet, &pair);
    draw_melzak_circle(sheet, &grown, &pair);
    draw_simpson(sheet, &grown, &pair);
    sheet.tense = Tense::Always;
    if let Some(meeting) = grown.meeting.filter(|_| grown.failure().is_none()) {
        draw_built_network(sheet, &scene, &grown, 3.0);
        sheet.of(Object::Junction).dot(meeting.junction, 4.5).point(meeting.junction, DVec2::ZERO, "$s′$");
    }
    // The names of these points belong to later chapters.
    sheet.figure.items.retain(
        |item| !matches!(&item.shape, Shape::Label(label) if label.key.starts_with(['t', 'q', 'c']) || ["m", "m′"].contains(&&*label.key)),
    );
}
