//! Where a full network exists, in two steps: how far the junction can go, and the places that leaves the third terminal.

use crate::figure::draw::construction::{draw_built_network, draw_circles, draw_failure};
use crate::figure::draw::region::{draw_near_edge, draw_sides, regions_of, shade};
use crate::figure::draw::trials::TrialDrawer;
use crate::figure::rich::escaped;
use crate::figure::sheet::{Sheet, Tense};
use crate::figure::{Family, Ink, Layer, Object, Shape, Stage, Step, Study};
use crate::solve::melzak::Construction;
use glam::DVec2;

pub(in crate::figure) fn draw(sheet: &mut Sheet, study: &Study, built: &Construction, stage: &Stage) {
    sheet.tense = Tense::Earlier;
    draw_circles(sheet, study, built);
    let Some(family) = Family::new(built) else { return draw_failure(sheet, study, built, Layer::Probe) };
    let (curve, z, [c1, c2, c3]) = (family.pair.limacon(), sheet.level, built.circles().map(|circle| circle.centre));
    sheet.frame(c1.midpoint(c2), 0.62 * study.span());
    sheet.frame(c3, 0.25 * study.span());
    for angles in family.pair.reachable() {
        sheet.of(Object::Limacon).unframed().width(2.2).add(Shape::Limacon { curve, z, angles });
    }
    sheet.tense = Tense::Always;
    if stage.step == Step::Ends {
        draw_ends(sheet, study, built, family, stage);
    } else {
        draw_region(sheet, study, built, stage);
    }
    sheet.beat(2);
    draw_outcome(sheet, study, built, stage.step == Step::Region);
}

/// A trial junction runs to one end of the limaçon and then to the other, and its third straight sweeps across.
fn draw_ends(sheet: &mut Sheet, study: &Study, built: &Construction, family: Family, stage: &Stage) {
    if let Some(&[from, to]) = family.pair.reachable().first().filter(|_| stage.time < 2.0) {
        let share = 0.5 - 0.5 * stage.between(0.2, 0.9) + stage.between(1.15, 1.85);
        let drawer = TrialDrawer::new(
            study,
            built,
            family,
            family.turn_of(family.pair.third_direction(from + (to - from) * share)),
        );
        drawer.edges(sheet, 2);
        drawer.third_straight(sheet);
    }
    for angle in family.pair.reachable().into_iter().flatten() {
        sheet.beat(1);
        let trial = family.at(family.turn_of(family.pair.third_direction(angle)));
        let mut pen = sheet.of(Object::Limacon);
        pen.unframed()
            .dot(trial.junction, 4.0)
            .dashed(true)
            .line(trial.junction, trial.junction - trial.directions[2] * 4.0 * study.span());
    }
    sheet.beat(2);
    for region in regions_of(study, built) {
        draw_sides(sheet, study, &region, true);
    }
}

fn draw_region(sheet: &mut Sheet, study: &Study, built: &Construction, stage: &Stage) {
    for region in regions_of(study, built) {
        sheet.setting();
        draw_sides(sheet, study, &region, true);
        sheet.during(0.3, 0.8);
        draw_near_edge(sheet, study, &region, true);
        sheet.during(1.0, 1.05);
        let [from, to] = region.angles;
        shade(sheet, study, &region.part([from, from + (to - from) * stage.between(1.0, 1.5)]), 0.15);
    }
    sheet.beat(2);
    for region in regions_of(study, &built.mirrored()) {
        shade(sheet, study, &region, 0.06);
        draw_near_edge(sheet, study, &region, false);
        draw_sides(sheet, study, &region, false);
        let [start, outward] = region.ray(region.angles[0].midpoint(region.angles[1]));
        sheet.of(Object::Region).remark(start + outward * 0.12 * study.span(), outward, "the far side's region");
    }
}

fn draw_outcome(sheet: &mut Sheet, study: &Study, built: &Construction, has_verdict: bool) {
    if has_verdict {
        sheet.setting();
    }
    if let Some(meeting) = built.meeting {
        sheet.of(Object::Junction).dot(meeting.junction, 4.5).point(meeting.junction, DVec2::ZERO, "$s′$");
    }
    let third = escaped(&study.node_name(built.branches[2].node));
    let (ink, verdict) = if built.failure().is_none() {
        draw_built_network(sheet, &study.scene, built, 3.0);
        (Ink::Region, format!("✓ {third} is inside, so these circles have a full network."))
    } else {
        draw_failure(sheet, study, built, Layer::Probe);
        (Ink::Failure, format!("✗ {third} is outside, so these circles have no full network."))
    };
    if has_verdict {
        sheet.beat(1);
        sheet.note(ink, &verdict);
    }
}
