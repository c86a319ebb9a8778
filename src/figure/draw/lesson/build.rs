//! The construction in eleven steps, as ruler and compass make it. Where a step chooses, it shows what it rejects.

use super::balance::balanced_pulls;
use super::reasons::draw_growing_triangle;
use crate::figure::challenge::common_tangents;
use crate::figure::draw::construction::{
    aside, centres, draw_auxiliary, draw_built_network, draw_circles, draw_failure, draw_limacon, draw_m,
    draw_melzak_circle, draw_offset_circle, draw_s, draw_simpson, draw_tangent_point, draw_triangle, melzak_touch,
};
use crate::figure::draw::forces::{chain, draw_angles, draw_pulls, draw_triangle_of_pulls, draw_turns, symbol};
use crate::figure::draw::network::{draw_answer, draw_turning_circles};
use crate::figure::draw::trials::TrialDrawer;
use crate::figure::sheet::{Sheet, Tense};
use crate::figure::text::failing_step;
use crate::figure::{Build, Family, Ink, Layer, Object, Stage, Study};
use crate::model::Node;
use crate::solve::melzak::{Construction, Pair};
use glam::DVec2;

pub(in crate::figure) fn draw(sheet: &mut Sheet, study: &Study, built: &Construction, step: Build, stage: &Stage) {
    let failed = built.failure().map(failing_step).filter(|&failed| failed <= step);
    // The rest of a larger tree is the setting of this junction's construction.
    if study.scene.terminals.len() > 3 && step < Build::Network {
        sheet.tense = Tense::Earlier;
        draw_answer(sheet, study, None, true);
    }
    sheet.tense = if step == Build::Circles { Tense::New } else { Tense::Always };
    draw_circles(sheet, study, built);
    let family = Family::new(built);
    // From the junction's step on, the camera closes in on the network.
    sheet.is_unframed = step >= Build::Offset;
    if let Some(family) = &family {
        draw_earlier(sheet, built, &family.pair, failed.unwrap_or(step));
    }
    sheet.is_unframed = false;
    sheet.tense = Tense::New;
    sheet.beat(0);
    if step == Build::Circles {
        return draw_sides(sheet, study, built);
    }
    let Some(family) = family.filter(|_| failed.is_none()) else {
        draw_failure(sheet, study, built, Layer::Probe);
        if step >= Build::Network {
            draw_answer(sheet, study, None, true);
        }
        return;
    };
    // Until the Simpson line is drawn, the straights can only be those of a trial.
    let drawer = TrialDrawer::new(
        study,
        built,
        family,
        family.answer.filter(|_| step >= Build::Simpson).unwrap_or(family.resting()),
    );
    match step {
        Build::Circles => {}
        Build::Angles => draw_balance(sheet, &drawer),
        Build::Triangle => draw_melzak_point(sheet, &drawer, stage),
        Build::Auxiliary => draw_circumcircle(sheet, &drawer),
        Build::Melzak => {
            sheet.beat(1);
            draw_melzak_circle(sheet, built, &family.pair);
            sheet.tense = Tense::Always;
            sheet.beat(0);
            drawer.edges(sheet, 2);
            drawer.third_straight(sheet);
            drawer.radii(sheet);
            drawer.slid_lines(sheet, 1.0);
            drawer.strip(sheet);
            draw_s(sheet, &family.pair, drawer.trial.s, &[]);
            drawer.magnify_melzak_circle(sheet);
        }
        Build::Simpson => {
            draw_common_tangents(sheet, &drawer);
            drawer.magnify_melzak_circle(sheet);
        }
        Build::PointS => draw_parallel(sheet, &drawer),
        Build::Offset => draw_junction(sheet, &drawer, stage),
        Build::Tangents => draw_tangents(sheet, &drawer),
        Build::Network => draw_network(sheet, &drawer),
        Build::Limacon => {
            drawer.chord(sheet, [0, 0]);
            sheet.beat(1);
            draw_limacon(sheet, &family.pair, "limaçon", true);
            sheet.setting();
            // An even pair's junction can be very near the pole.
            let (points, margin) = (
                [family.pair.limacon().pole, drawer.trial.s, drawer.trial.junction],
                0.2 * family.pair.offset_radius(),
            );
            let close_up =
                built.is_even().then(|| sheet.magnified("Close up: $p$, $s$ and $s′$ in line", &points, margin));
            sheet.figure.insets.extend(close_up);
            sheet.tense = Tense::Earlier;
            draw_built_network(sheet, &study.scene, built, 2.4);
        }
    }
}

/// What earlier steps have drawn, for as long as it is still of use.
fn draw_earlier(sheet: &mut Sheet, built: &Construction, pair: &Pair, step: Build) {
    use Build::*;
    sheet.tense = Tense::Earlier;
    if step == Auxiliary {
        draw_triangle(sheet, built, pair);
    }
    if (Melzak..=Offset).contains(&step) || step == Limacon {
        draw_auxiliary(sheet, pair);
    }
    if (Simpson..=Network).contains(&step) {
        draw_melzak_circle(sheet, built, pair);
    }
    if (PointS..=Network).contains(&step) {
        draw_simpson(sheet, built, pair);
    }
}

fn reject(sheet: &mut Sheet, [from, to]: [DVec2; 2], share: f64, why: &str) {
    let mut pen = sheet.pen(Layer::Ghost, Ink::Quiet);
    pen.unframed().width(1.0).dashed(true).faded(0.8).line(from, to).remark(
        from.lerp(to, share),
        (to - from).perp(),
        &format!("✗ {why}"),
    );
}

fn draw_sides(sheet: &mut Sheet, study: &Study, built: &Construction) {
    sheet.beat(2);
    draw_turning_circles(sheet, study, Some(built));
    for branch in built.branches {
        sheet.beat(0);
        let Node::Terminal(index) = branch.node else { continue };
        let (heading, centre) = (DVec2::from_angle(study.scene.terminals[index].heading()), branch.circle.centre);
        let start = branch.circle.tangent_point(heading);
        sheet
            .of(Object::Radius)
            .width(1.2)
            .length(centre, start, -heading, "$ρ$")
            .right_angle(start, [centre - start, heading]);
        sheet.beat(1);
        let side = if branch.circle.radius > 0.0 { "turns left" } else { "turns right" };
        sheet.pen(Layer::Turning, Ink::Quiet).remark(2.0 * centre - start, centre - start, side);
    }
}

fn draw_balance(sheet: &mut Sheet, drawer: &TrialDrawer) {
    let (built, span) = (drawer.built, drawer.study.span());
    let Some(pulls) = balanced_pulls(built) else { return };
    let corners = chain(pulls, aside(drawer.study, built) + DVec2::Y * 0.1 * span, 0.3 * span);
    draw_triangle_of_pulls(sheet, corners);
    sheet.beat(1);
    draw_turns(sheet, corners, |place, _| symbol("α", place));
    let (middle, directions) = (centres(built).iter().sum::<DVec2>() / 3.0, pulls.map(|pull| -pull.normalize()));
    draw_pulls(sheet, built, middle, directions, false);
    draw_angles(sheet, middle, directions);
    sheet.pen(Layer::Forces, Ink::Quiet).remark(
        middle - DVec2::Y * 0.2 * span,
        DVec2::NEG_Y,
        "wherever the junction turns out to be",
    );
}

fn draw_melzak_point(sheet: &mut Sheet, drawer: &TrialDrawer, stage: &Stage) {
    let (built, pair, [c1, c2, c3]) = (drawer.built, &drawer.family.pair, centres(drawer.built));
    let directions = pair.directions((pair.melzak.centre - c3).normalize_or(DVec2::X));
    sheet.tense = Tense::Always;
    sheet.setting();
    draw_growing_triangle(sheet, drawer.study, built, directions, stage.between(0.1, 0.7));
    sheet.tense = Tense::New;
    sheet.during(0.7, 0.85);
    draw_m(sheet, pair, Layer::Melzak);
    sheet.beat(1);
    let mirrored = built.mirrored();
    if let Some(other) = mirrored.pair.map(|pair| pair.melzak.centre) {
        let why = if mirrored.failure().is_some() {
            "✗ on this side the straights\nwould not run to meet"
        } else {
            "✗ this side gives\nanother network"
        };
        let mut pen = sheet.pen(Layer::Ghost, Ink::Quiet);
        pen.unframed().width(1.0).dashed(true).faded(0.8).line(c1, other).line(c2, other).dot(other, 2.5);
        pen.remark(c1.lerp(other, 0.55), c1 - c2, why);
    }
}

fn draw_circumcircle(sheet: &mut Sheet, drawer: &TrialDrawer) {
    let (pair, [c1, c2, _], s) = (&drawer.family.pair, centres(drawer.built), drawer.trial.s);
    let q = pair.auxiliary.centre;
    for other in [c2, pair.melzak.centre] {
        let (middle, along) = (c1.midpoint(other), other - c1);
        let is_like_first = (along.length() / c1.distance(c2) - 1.0).abs() < 1e-9;
        let count = if is_like_first { 1 } else { 2 };
        let inward = (q - middle).normalize_or(along.perp().normalize_or_zero());
        let mut pen = sheet.of(Object::Auxiliary);
        pen.width(1.0)
            .dashed(true)
            .line(middle - inward * 0.1 * pair.auxiliary.radius, q)
            .right_angle(middle, [along, inward]);
        for end in [c1, other] {
            sheet.of(Object::Triangle).width(1.1).line(end, middle).ticks(end.midpoint(middle), along, count);
        }
    }
    sheet.during(0.5, 0.75);
    draw_auxiliary(sheet, pair);
    sheet.beat(1);
    sheet.of(Object::Chord).width(1.2).line(c1, c2).label(c1.lerp(c2, 0.62), s - q, "$d$");
    sheet.of(Object::Angle(2)).width(1.0).dashed(true).line(c1, s).line(c2, s).dot(s, 2.5);
    drawer.pair_angle(sheet, s);
}

fn draw_common_tangents(sheet: &mut Sheet, drawer: &TrialDrawer) {
    let (pair, circle, third) = (&drawer.family.pair, drawer.family.circles[2], drawer.trial.directions[2]);
    let (m, start, touch) = (pair.melzak.centre, drawer.trial.tangents[2], melzak_touch(pair, third));
    if !pair.is_melzak_point() {
        sheet.of(Object::MelzakCircle).turn(pair.melzak, third);
    }
    for tangent in common_tangents(drawer.built) {
        let (share, why) = match tangent.leaves {
            [true, true] => continue,
            [false, true] => (0.1, "against this circle"),
            [true, false] => (0.92, "against this circle"),
            [false, false] => (0.5, "against both"),
        };
        reject(sheet, tangent.ends, share, why);
    }
    sheet.beat(1);
    draw_simpson(sheet, drawer.built, pair);
    sheet.of(Object::Simpson).width(2.4).line(start, touch).remark(
        start.lerp(touch, 0.4),
        start - circle.centre,
        "Simpson line",
    );
    sheet
        .of(Object::Radius)
        .width(1.2)
        .length(circle.centre, start, -third, if pair.has_equal_radii() { "$ρ$" } else { "" })
        .right_angle(start, [circle.centre - start, third]);
    if !pair.is_melzak_point() {
        sheet
            .of(Object::MelzakRadius)
            .width(1.2)
            .length(m, touch, third, "$r_m$")
            .right_angle(touch, [m - touch, -third]);
    }
}

fn draw_parallel(sheet: &mut Sheet, drawer: &TrialDrawer) {
    let (pair, s, third) = (&drawer.family.pair, drawer.trial.s, drawer.trial.directions[2]);
    let (m, touch) = (pair.melzak.centre, melzak_touch(pair, third));
    sheet.of(Object::S).width(2.0).line(m, s).chevrons(s.lerp(m, 0.6), third, 3);
    sheet.of(Object::Simpson).chevrons(s.lerp(m, 0.6) + touch - m, third, 3);
    draw_s(sheet, pair, s, &[]);
    sheet.beat(1);
    draw_s(sheet, pair, s, &[drawer.centre(0), drawer.centre(1)]);
    drawer.pair_angle(sheet, s);
}

fn draw_junction(sheet: &mut Sheet, drawer: &TrialDrawer, stage: &Stage) {
    let (pair, trial, share) = (&drawer.family.pair, drawer.trial, stage.between(0.15, 0.75));
    let (s, junction) = (trial.s, trial.junction);
    sheet.setting();
    sheet.tense = Tense::Always;
    draw_s(sheet, pair, s, &[drawer.centre(0), drawer.centre(1)]);
    for (place, count) in [(0, 1), (1, 2)] {
        let (centre, direction) = (drawer.centre(place), trial.directions[place]);
        let (start, along) = (centre.lerp(trial.tangents[place], share), (s - centre) * 0.4);
        sheet.of(Object::S).chevrons(centre + along, direction, count);
        sheet.pen(Layer::Network, Ink::Plain).width(2.0).line(start, s.lerp(junction, share));
        sheet.pen(Layer::Forces, Ink::Plain).chevrons(start + along, direction, count);
    }
    drawer.radii(sheet);
    sheet.tense = Tense::New;
    sheet.during(0.7, 0.9);
    sheet.of(Object::Offset).width(2.4).length(s, junction, -trial.directions[2], "$r_s$");
    sheet.beat(1);
    draw_offset_circle(sheet, drawer.built, pair, s);
    sheet.of(Object::Junction).dot(junction, 4.5).point(junction, junction - s, "$s′$");
    let other = junction + trial.directions[2] * 2.0 * trial.directions[2].dot(s - junction);
    if other.distance(junction) > 0.05 * pair.offset_radius() {
        sheet.pen(Layer::Probe, Ink::Quiet).dot(other, 3.0).remark(
            other,
            other - s,
            "✗ the slid lines\ndo not cross here",
        );
    }
}

fn draw_tangents(sheet: &mut Sheet, drawer: &TrialDrawer) {
    let trial = drawer.trial;
    for place in 0..3 {
        let (centre, tangent) = (drawer.centre(place), trial.tangents[place]);
        sheet.beat(1);
        let halfway = tangent.midpoint(trial.junction);
        sheet.pen(Layer::Forces, Ink::Plain).width(1.8).vector(tangent, halfway);
        sheet.beat(0);
        sheet.pen(Layer::Network, Ink::Plain).width(2.4).line(trial.junction, tangent);
        draw_tangent_point(sheet, drawer.built, place, Layer::Tangents);
        if let Some(axis) = (centre - trial.junction).try_normalize().filter(|_| place < 2 && centre != tangent) {
            let mirrored = 2.0 * (centre + (tangent - centre).project_onto_normalized(axis)) - tangent;
            reject(sheet, [mirrored, trial.junction], 0.3, "against the turn");
        }
    }
    drawer.radii(sheet);
    sheet.setting();
    sheet.tense = Tense::Always;
    sheet.of(Object::Junction).dot(trial.junction, 4.5).point(trial.junction, DVec2::ZERO, "$s′$");
}

fn draw_network(sheet: &mut Sheet, drawer: &TrialDrawer) {
    let (study, built, trial) = (drawer.study, drawer.built, drawer.trial);
    if !study.is_built_by(built) {
        draw_built_network(sheet, &study.scene, built, 1.4);
        sheet.of(Object::Junction).point(trial.junction, DVec2::ZERO, "$s′$");
    }
    draw_answer(sheet, study, Some(built), true);
    for place in 0..3 {
        draw_tangent_point(sheet, built, place, Layer::Tangents);
    }
    sheet.beat(1);
    draw_angles(sheet, trial.junction, trial.directions);
}
