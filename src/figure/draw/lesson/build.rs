//! The construction in eleven steps, as ruler and compass make it. Where a step chooses, it shows what it rejects.

use super::reasons::draw_growing_triangle;
use crate::figure::draw::construction::{
    aside, centres, draw_auxiliary, draw_built_network, draw_circles, draw_failure, draw_m, draw_melzak_circle,
    draw_offset_circle, draw_s, draw_simpson, draw_tangent_point, draw_triangle, melzak_touch,
};
use crate::figure::draw::forces::{chain, draw_angles, draw_pulls, draw_triangle_of_pulls};
use crate::figure::draw::network::{draw_answer, draw_turning_circles};
use crate::figure::draw::trials::TrialDrawer;
use crate::figure::sheet::{Sheet, Tense};
use crate::figure::text::failing_step;
use crate::figure::{Build, Ink, Layer, Object, Stage, Study, Sweep};
use crate::geometry::Circle;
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
    let sweep = Sweep::new(built);
    // From the junction's step on, the camera closes in on the network.
    sheet.is_unframed = step >= Build::Offset;
    if let Some(sweep) = &sweep {
        draw_earlier(sheet, built, &sweep.pair, failed.unwrap_or(step));
    }
    sheet.is_unframed = false;
    sheet.tense = Tense::New;
    if step == Build::Circles {
        return draw_sides(sheet, study, built);
    }
    let Some(sweep) = sweep.filter(|_| failed.is_none()) else {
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
        sweep,
        sweep.answer.filter(|_| step >= Build::Simpson).unwrap_or(sweep.resting()),
    );
    match step {
        Build::Circles => {}
        Build::Angles => draw_balance(sheet, &drawer),
        Build::Triangle => draw_melzak_point(sheet, &drawer, stage),
        Build::Auxiliary => draw_circumcircle(sheet, &drawer),
        Build::Melzak => {
            draw_melzak_circle(sheet, built, &sweep.pair);
            sheet.tense = Tense::Always;
            drawer.edges(sheet, 2);
            drawer.third_straight(sheet);
            drawer.radii(sheet);
            drawer.slid_lines(sheet, 1.0);
            drawer.strip(sheet);
            draw_s(sheet, &sweep.pair, drawer.trial.s, &[]);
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
            drawer.pole(sheet);
            // An even pair's junction can be very near the pole.
            let (points, margin) =
                ([sweep.pair.limacon().pole, drawer.trial.s, drawer.trial.junction], 0.2 * sweep.pair.offset_radius());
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
        draw_auxiliary(sheet, built, pair);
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
    draw_turning_circles(sheet, study, Some(built));
    for branch in built.branches {
        let Node::Terminal(index) = branch.node else { continue };
        let (heading, centre) = (DVec2::from_angle(study.scene.terminals[index].heading()), branch.circle.centre);
        let start = branch.circle.tangent_point(heading);
        sheet
            .of(Object::Radius)
            .width(1.2)
            .length(centre, start, -heading, "$ρ$")
            .right_angle(start, [centre - start, heading]);
        let side = if branch.circle.radius > 0.0 { "turns left" } else { "turns right" };
        sheet.pen(Layer::Turning, Ink::Quiet).remark(2.0 * centre - start, centre - start, side);
    }
}

fn draw_balance(sheet: &mut Sheet, drawer: &TrialDrawer) {
    let (built, pair) = (drawer.built, &drawer.sweep.pair);
    let middle = centres(built).iter().sum::<DVec2>() / 3.0;
    let directions = pair.directions((pair.melzak.centre - drawer.centre(2)).normalize_or(DVec2::X));
    draw_pulls(sheet, built, middle, directions, false);
    draw_angles(sheet, middle, directions);
    let pulls = [0, 1, 2].map(|i| -directions[i] * built.branches[i].force);
    let (size, place) = (0.3 * drawer.study.span(), aside(drawer.study, built) + DVec2::Y * 0.1 * drawer.study.span());
    draw_triangle_of_pulls(sheet, chain(pulls, place, size), true);
}

fn draw_melzak_point(sheet: &mut Sheet, drawer: &TrialDrawer, stage: &Stage) {
    let (built, pair, [c1, c2, c3]) = (drawer.built, &drawer.sweep.pair, centres(drawer.built));
    let directions = pair.directions((pair.melzak.centre - c3).normalize_or(DVec2::X));
    sheet.tense = Tense::Always;
    draw_growing_triangle(sheet, drawer.study, built, directions, stage.between(0.1, 0.8));
    sheet.tense = Tense::New;
    sheet.progress = stage.between(0.8, 1.0);
    draw_m(sheet, pair, Layer::Melzak);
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
    let (pair, [c1, c2, _], s) = (&drawer.sweep.pair, centres(drawer.built), drawer.trial.s);
    let q = pair.auxiliary.centre;
    for (other, count) in [(c2, 1), (pair.melzak.centre, 2)] {
        let (middle, along) = (c1.midpoint(other), other - c1);
        let inward = (q - middle).normalize_or(along.perp().normalize_or_zero());
        let mut pen = sheet.of(Object::Auxiliary);
        pen.width(1.0)
            .dashed(true)
            .line(middle - inward * 0.1 * pair.auxiliary.radius, q)
            .right_angle(middle, [along, inward]);
        pen.ticks(c1.midpoint(middle), along, count).ticks(other.midpoint(middle), along, count);
    }
    draw_auxiliary(sheet, drawer.built, pair);
    sheet.of(Object::Chord).width(1.2).line(c1, c2).label(c1.lerp(c2, 0.62), s - q, "$d$");
    sheet.of(Object::Angle(2)).width(1.0).dashed(true).line(c1, s).line(c2, s).dot(s, 2.5);
    drawer.pair_angle(sheet, s);
}

fn draw_common_tangents(sheet: &mut Sheet, drawer: &TrialDrawer) {
    let (pair, circle, third) = (&drawer.sweep.pair, drawer.sweep.circles[2], drawer.trial.directions[2]);
    let (m, start, touch) = (pair.melzak.centre, drawer.trial.tangents[2], melzak_touch(pair, third));
    let others = [
        (1.0, -1.0, 0.12, "against the turn"),
        (-1.0, 1.0, 0.75, "wrong side of $m$"),
        (-1.0, -1.0, 0.45, "wrong both ways"),
    ];
    for (melzak_side, own_side, share, why) in others.into_iter().take(if pair.is_melzak_point() { 1 } else { 3 }) {
        let (far, near) = (
            Circle { radius: pair.melzak.radius * melzak_side, ..pair.melzak },
            Circle { radius: circle.radius * own_side, ..circle },
        );
        let (between, shift) = (m - near.centre, far.radius + near.radius);
        if between.length() > shift.abs() {
            let direction = between.normalize().rotate(DVec2::from_angle((shift / between.length()).asin()));
            reject(sheet, [near.tangent_point(direction), far.tangent_point(-direction)], share, why);
        }
    }
    draw_simpson(sheet, drawer.built, pair);
    sheet.of(Object::Simpson).width(2.4).line(start, touch).chevrons(start.lerp(touch, 0.3), third, 1).remark(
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
    let (pair, s, third) = (&drawer.sweep.pair, drawer.trial.s, drawer.trial.directions[2]);
    let (m, touch) = (pair.melzak.centre, melzak_touch(pair, third));
    sheet.of(Object::S).width(2.0).line(m, s).chevrons(s.lerp(m, 0.6), third, 3);
    sheet.of(Object::Simpson).chevrons(s.lerp(m, 0.6) + touch - m, third, 3);
    draw_s(sheet, pair, s, &[drawer.centre(0), drawer.centre(1)]);
    drawer.pair_angle(sheet, s);
}

fn draw_junction(sheet: &mut Sheet, drawer: &TrialDrawer, stage: &Stage) {
    let (pair, trial, share) = (&drawer.sweep.pair, drawer.trial, stage.between(0.15, 0.75));
    let (s, junction) = (trial.s, trial.junction);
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
    sheet.progress = stage.between(0.7, 1.0);
    draw_offset_circle(sheet, drawer.built, pair, s);
    sheet.of(Object::Offset).width(2.4).length(s, junction, -trial.directions[2], "$r_s$");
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
        sheet.pen(Layer::Network, Ink::Plain).width(2.4).line(trial.junction, tangent);
        sheet.pen(Layer::Forces, Ink::Plain).chevrons(tangent.lerp(trial.junction, 0.4), trial.directions[place], 1);
        draw_tangent_point(sheet, drawer.built, place, Layer::Tangents);
        if let Some(axis) = (centre - trial.junction).try_normalize().filter(|_| place < 2 && centre != tangent) {
            let mirrored = 2.0 * (centre + (tangent - centre).project_onto_normalized(axis)) - tangent;
            reject(sheet, [mirrored, trial.junction], 0.3, "against the turn");
        }
    }
    drawer.radii(sheet);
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
    draw_angles(sheet, trial.junction, trial.directions);
    for place in 0..3 {
        draw_tangent_point(sheet, built, place, Layer::Tangents);
    }
}
