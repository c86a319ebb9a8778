//! Why the construction works. One handle, s, drives each of these pictures.

use super::kite::{draw_kite, kite_close_up, moments_close_up};
use crate::figure::draw::construction::{
    aside, centres, draw_auxiliary, draw_failure, draw_first_circles, draw_limacon, draw_m, draw_melzak_circle, draw_s,
    draw_simpson, melzak_touch,
};
use crate::figure::draw::forces::{chain, draw_triangle_of_pulls, symbol};
use crate::figure::draw::trials::TrialDrawer;
use crate::figure::family::Trial;
use crate::figure::sheet::{Sheet, Tense};
use crate::figure::text::{degrees, formula};
use crate::figure::{Family, Ink, Knob, Layer, Object, Reason, Shape, Stage, Study};
use crate::geometry::{Circle, Complex};
use crate::solve::melzak::{Construction, Pair};
use glam::DVec2;
use std::f64::consts::TAU;

/// How many copies of the third straight wrap the Melzak circle, while s is on its arc and in all.
const COPIES: [u32; 2] = [10, 24];

pub(in crate::figure) fn draw(sheet: &mut Sheet, study: &Study, built: &Construction, reason: Reason, stage: &Stage) {
    draw_first_circles(sheet, study, built, stage.step.cast().unwrap_or(3));
    let Some(family) = Family::new(built) else { return draw_failure(sheet, study, built, Layer::Probe) };
    let drawer = TrialDrawer::new(study, built, family, family.turn_in(stage));
    // In the first of these steps, s is still to be found.
    if reason == Reason::Shift {
        sheet.during(2.7, 2.8);
    }
    sheet.knob(Knob::S, drawer.trial.s);
    sheet.setting();
    match reason {
        Reason::Shift => draw_shift(sheet, &drawer, stage),
        Reason::Inscribed => draw_inscribed(sheet, &drawer),
        Reason::FixedPoint => draw_fixed_point(sheet, &drawer, stage),
        Reason::Kite | Reason::Moments | Reason::Odd => draw_with_close_up(sheet, &drawer, reason),
        Reason::Envelope => {
            draw_envelope(sheet, &drawer, stage);
            drawer.magnify_melzak_circle(sheet);
        }
        Reason::Bisector => draw_bisector(sheet, &drawer),
        Reason::Pole => draw_pole(sheet, &drawer, stage),
    }
}

fn draw_with_close_up(sheet: &mut Sheet, drawer: &TrialDrawer, reason: Reason) {
    // Only the arc that s keeps to need be in view.
    sheet.frame(drawer.family.at(0.0).s, 1.2 * drawer.family.pair.offset_radius());
    sheet.tense = Tense::Earlier;
    sheet.is_unframed = true;
    draw_auxiliary(sheet, &drawer.family.pair);
    sheet.is_unframed = false;
    sheet.tense = Tense::Always;
    drawer.edges(sheet, 2);
    draw_s(sheet, &drawer.family.pair, drawer.trial.s, &[drawer.centre(0), drawer.centre(1)]);
    if reason == Reason::Odd {
        // Both close-ups come back whole, each with its own beat.
        let shown_from = |sheet: &Sheet, beat: f64| sheet.with_time(if sheet.time > beat { Stage::END } else { 0.0 });
        let insets =
            [kite_close_up(&shown_from(sheet, 1.0), drawer), moments_close_up(&shown_from(sheet, 2.0), drawer, false)];
        sheet.figure.insets.extend(insets);
        drawer.third_straight(sheet);
        sheet.beat(0);
        for circle in &drawer.family.circles[..2] {
            let side = if circle.radius > 0.0 { "turns left" } else { "turns right" };
            sheet.pen(Layer::Turning, Ink::Quiet).remark(
                circle.centre - DVec2::Y * circle.radius.abs(),
                DVec2::NEG_Y,
                side,
            );
        }
        return draw_kite(sheet, drawer);
    }
    let inset = if reason == Reason::Kite {
        sheet.during(0.4, 0.6);
        kite_close_up(sheet, drawer)
    } else {
        drawer.third_straight(sheet);
        moments_close_up(sheet, drawer, true)
    };
    draw_kite(sheet, drawer);
    sheet.figure.insets.push(inset);
}

fn draw_background(sheet: &mut Sheet, drawer: &TrialDrawer) {
    sheet.tense = Tense::Earlier;
    draw_auxiliary(sheet, &drawer.family.pair);
    draw_m(sheet, &drawer.family.pair, Layer::Melzak);
    sheet.tense = Tense::Always;
}

/// Two other places of s, which show faintly what stays the same.
fn other_trials(drawer: &TrialDrawer) -> [Trial; 2] {
    let [low, high] = drawer.family.range();
    let far = if drawer.family.resting() < low.midpoint(high) { 0.8 } else { 0.2 };
    [0.5, far].map(|share| drawer.family.at(low + (high - low) * share))
}

/// The arc of the auxiliary circle from `from` to `to` on which `without` does not lie.
fn arc(pair: &Pair, [from, to]: [DVec2; 2], without: DVec2, level: f64) -> Shape {
    let Circle { centre, radius } = pair.auxiliary;
    let onward = |point: DVec2| (from - centre).angle_to(point - centre).rem_euclid(TAU);
    let sweep = if onward(without) < onward(to) { onward(to) - TAU } else { onward(to) };
    let heading_deg = ((from - centre).perp() * sweep.signum()).to_angle().to_degrees();
    let (start, curvature) = (from.extend(level), sweep.signum() / radius);
    Shape::Curve(crate::geometry::Segment {
        start,
        heading_deg,
        curvature,
        plan_length: sweep.abs() * radius,
        rise: 0.0,
    })
}

fn draw_shift(sheet: &mut Sheet, drawer: &TrialDrawer, stage: &Stage) {
    let (Trial { s, junction, tangents, .. }, share) = (drawer.trial, stage.between(2.1, 2.7));
    sheet.beat(0);
    drawer.edges(sheet, 2);
    drawer.pair_angle(sheet, junction);
    sheet.beat(1);
    drawer.radii(sheet);
    sheet.during(2.0, 2.1);
    drawer.slid_lines(sheet, share);
    drawer.pair_angle(sheet, junction.lerp(s, share));
    for (place, &tangent) in tangents[..2].iter().enumerate() {
        let (from, slide) = (tangent.lerp(junction, 0.27), (drawer.centre(place) - tangent) * share);
        sheet.of(Object::S).width(1.0).vector(from + slide * 0.12, from + slide * 0.92);
    }
    if share == 1.0 {
        sheet.of(Object::S).point(s, s - junction, "$s$");
    }
}

fn draw_inscribed(sheet: &mut Sheet, drawer: &TrialDrawer) {
    let (pair, [c1, c2, _], s, level) = (&drawer.family.pair, centres(drawer.built), drawer.trial.s, sheet.level);
    sheet.during(0.4, 0.6);
    for other in other_trials(drawer) {
        sheet.of(Object::S).faded(0.4).line(c1, other.s).line(c2, other.s).dot(other.s, 3.0);
        sheet.of(Object::Angle(2)).faded(0.55).angle(other.s, [c1 - other.s, c2 - other.s], 17.0, "$α_3$");
    }
    sheet.setting();
    sheet.of(Object::S).width(2.2).line(c1, s).line(c2, s).point(s, s - pair.auxiliary.centre, "$s$");
    drawer.pair_angle(sheet, s);
    sheet.during(2.4, 2.6);
    sheet.of(Object::Chord).line(c1, c2).label(c1.lerp(c2, 0.4), pair.melzak.centre - s, "$d$");
    sheet.tense = Tense::New;
    sheet.beat(1);
    sheet.of(Object::Auxiliary).width(3.0).add(arc(
        pair,
        if c1.distance(s) < c2.distance(s) { [c1, c2] } else { [c2, c1] },
        pair.melzak.centre,
        level,
    ));
    sheet.beat(2);
    draw_auxiliary(sheet, pair);
    sheet.during(2.4, 2.6);
    // The diameter from c₁ ends at a point that sees c₁c₂ as the side of a right triangle.
    let opposite = 2.0 * pair.auxiliary.centre - c1;
    let mut pen = sheet.of(Object::Auxiliary);
    pen.width(1.1).line(c1, opposite).label(
        c1.lerp(opposite, 0.72),
        pair.melzak.centre - s,
        &format!("${}$", formula::DIAMETER),
    );
    pen.dashed(true).line(c2, opposite).right_angle(c2, [c1 - c2, opposite - c2]);
}

fn draw_fixed_point(sheet: &mut Sheet, drawer: &TrialDrawer, stage: &Stage) {
    let (pair, [c1, c2, _], level) = (&drawer.family.pair, centres(drawer.built), sheet.level);
    let (m, Trial { s, directions, .. }) = (pair.melzak.centre, drawer.trial);
    sheet.tense = Tense::Earlier;
    draw_auxiliary(sheet, pair);
    sheet.tense = Tense::Always;
    sheet.of(Object::S).width(2.0).line(c1, s).line(c2, s).point(s, s - c1, "$s$");
    sheet.beat(0);
    let outward = s - directions[2] * 0.3 * drawer.study.span();
    sheet.of(Object::S).width(2.0).vector(s, outward).remark(
        s.lerp(outward, 0.7),
        directions[2].perp(),
        "third direction",
    );
    sheet.of(Object::Angle(1)).angle(s, [c1 - s, -directions[2]], 16.0, "$α_2$");
    sheet.during(0.5, 0.75);
    let size = degrees((c1 - s).angle_to(m - s).abs().to_degrees());
    sheet.of(Object::M).width(2.0).line(s, m).angle(s, [c1 - s, m - s], 24.0, &size);
    sheet.beat(1);
    sheet.of(Object::M).width(4.0).add(arc(pair, [c1, m], s, level));
    draw_m(sheet, pair, Layer::Melzak);
    for other in other_trials(drawer) {
        sheet.of(Object::S).faded(0.35).line(c1, other.s).dot(other.s, 3.0);
        sheet.of(Object::M).faded(0.45).line(other.s, m).angle(other.s, [c1 - other.s, m - other.s], 24.0, "");
    }
    sheet.during(2.6, 2.8);
    sheet.of(Object::M).angle(c2, [c1 - c2, m - c2], 24.0, &size);
    sheet.during(2.0, 2.1);
    draw_growing_triangle(sheet, drawer.study, drawer.built, directions, stage.between(2.15, 2.7));
}

/// The triangle of pulls, and a copy of it that has gone this share of the way to c₁c₂m. The two are mirror images, so
/// on the way it turns over.
pub(super) fn draw_growing_triangle(
    sheet: &mut Sheet,
    study: &Study,
    built: &Construction,
    directions: [DVec2; 3],
    share: f64,
) {
    let Some(m) = built.pair.map(|pair| pair.melzak.centre) else { return };
    let ([c1, c2, _], forces) = (centres(built), built.branches.map(|branch| branch.force));
    let small = chain([0, 1, 2].map(|i| -directions[i] * forces[i]), aside(study, built), 0.22 * study.span());
    draw_triangle_of_pulls(sheet, small);
    // Each is a base, the side of w₃, with an apex given as a multiple of it.
    let bases = [small[0] - small[2], c2 - c1];
    let apex = (small[1] - small[2]).over(bases[0]).lerp((m - c1).over(bases[1]), share);
    let length = bases[0].length() + (bases[1].length() - bases[0].length()) * share;
    let base = DVec2::from_angle(bases[0].to_angle() + bases[0].angle_to(bases[1]) * share) * length;
    let start = small[2].midpoint(small[0]).lerp(c1.midpoint(c2), share) - base / 2.0;
    let corners = [start + base, start + base.rotate(apex), start];
    if !corners.iter().all(|corner| corner.is_finite()) {
        return;
    }
    let middle = corners.iter().sum::<DVec2>() / 3.0;
    sheet.of(Object::Triangle).shade(&corners, 0.08);
    for i in 0..3 {
        let (from, to) = (corners[i], corners[(i + 1) % 3]);
        sheet.of(Object::Triangle).width(1.4).line(from, to);
        let at = from.lerp(to, if i == 2 { 0.35 } else { 0.5 });
        let side = if i == 2 { middle - at } else { at - middle };
        sheet.of(Object::Pull(i)).label(at, side, &symbol("∝ w", i));
    }
}

fn draw_envelope(sheet: &mut Sheet, drawer: &TrialDrawer, stage: &Stage) {
    let (family, pair, span) = (&drawer.family, &drawer.family.pair, drawer.study.span());
    let ([low, high], third) = (family.range(), drawer.trial.directions[2]);
    draw_background(sheet, drawer);
    sheet.during(1.0, 1.05);
    let mut pen = sheet.of(Object::MelzakCircle);
    pen.unframed().width(0.8).faded(0.45);
    let is_from_low = family.resting() < low.midpoint(high);
    for copy in (0..=COPIES[0])
        .map(|copy| f64::from(copy) / f64::from(COPIES[0]))
        .filter(|&copy| copy <= 2.0 * stage.between(1.15, 1.95))
    {
        let trial = family.at(low + (high - low) * if is_from_low { copy } else { 1.0 - copy });
        let direction = trial.directions[2];
        pen.line(trial.junction - direction * 0.35 * span, melzak_touch(pair, direction) + direction * 0.25 * span);
    }
    sheet.tense = Tense::New;
    sheet.during(1.5, 1.8);
    // The rest of the way round, where s has left its arc.
    let mut pen = sheet.of(Object::MelzakCircle);
    pen.unframed().width(0.7).faded(0.25);
    for direction in (0..COPIES[1])
        .map(|copy| DVec2::from_angle(TAU * f64::from(copy) / f64::from(COPIES[1])))
        .filter(|_| !pair.is_melzak_point())
    {
        let (touch, half) = (melzak_touch(pair, direction), direction * 0.8 * pair.melzak.radius);
        pen.line(touch - half, touch + half);
    }
    draw_melzak_circle(sheet, drawer.built, pair);
    sheet.beat(2);
    draw_simpson(sheet, drawer.built, pair);
    // That point is named in the construction.
    sheet.figure.items.retain(|item| !matches!(&item.shape, Shape::Label(label) if label.key == "m′"));
    draw_failure(sheet, drawer.study, drawer.built, Layer::Probe);
    if let Some(meeting) = drawer.built.meeting {
        let at = family.circles[2].tangent_point(meeting.directions[2]).lerp(meeting.junction, 0.5);
        sheet.of(Object::Simpson).remark(at, meeting.junction - drawer.trial.junction, "Simpson line");
    }
    sheet.tense = Tense::Always;
    sheet.beat(0);
    drawer.strip(sheet);
    sheet.setting();
    draw_s(sheet, pair, drawer.trial.s, &[]);
    if family.answer.is_some_and(|answer| answer == family.turn_in(stage)) {
        drawer.edges(sheet, 3);
        sheet.note(Ink::Melzak, "✓ The third straight touches its circle, so this is the full network.");
    } else {
        drawer.edges(sheet, 2);
        drawer.third_straight(sheet);
        sheet.during(2.4, 2.6);
        let tangent = drawer.trial.tangents[2];
        let foot = drawer.trial.junction + third * third.dot(tangent - drawer.trial.junction);
        let mut pen = sheet.pen(Layer::Probe, Ink::Failure);
        pen.unframed().width(1.4).vector(foot, tangent).remark(foot, -third, "✗ misses its circle");
    }
}

fn draw_bisector(sheet: &mut Sheet, drawer: &TrialDrawer) {
    let (pair, [c1, c2, _], level) = (&drawer.family.pair, centres(drawer.built), sheet.level);
    let (Trial { s, junction, .. }, curve, q) = (drawer.trial, pair.limacon(), pair.auxiliary.centre);
    let (p, ray) = (curve.pole, (junction - s).normalize_or(DVec2::X));
    draw_auxiliary(sheet, pair);
    draw_kite(sheet, drawer);
    drawer.edges(sheet, 2);
    draw_s(sheet, pair, s, &[c1, c2]);
    // From the farther of s and p, to a little beyond the farther of s′ and p.
    let diagonal = |trial: &Trial| {
        let along = (trial.junction - trial.s).normalize_or(DVec2::X);
        let [to_s, to_junction] = [trial.s, trial.junction].map(|point| along.dot(point - p));
        [to_s.min(0.0) - 0.06 * curve.b, to_junction.max(0.0) + 0.06 * curve.b].map(|reach| p + along * reach)
    };
    sheet.beat(0);
    let [from, to] = diagonal(&drawer.trial);
    sheet.of(Object::Pole).unframed().width(2.0).line(from, to);
    sheet.beat(1);
    let side = ray * ray.dot(c1 - s).signum();
    let size = degrees((c1 - s).angle_to(side).abs().to_degrees());
    sheet.of(Object::Pole).angle(s, [c1 - s, side], 44.0, &size);
    sheet.beat(2);
    for other in other_trials(drawer) {
        let [from, to] = diagonal(&other);
        sheet.of(Object::Pole).unframed().faded(0.4).line(from, to).dot(other.s, 2.5);
    }
    for (centre, other) in [(c1, c2), (c2, c1)] {
        if let half @ Shape::Curve(segment) = arc(pair, [centre, p], other, level) {
            let at = segment.point_at(0.5).truncate();
            sheet.of(Object::Auxiliary).add(half).ticks(at, (at - q).perp(), 2);
        }
    }
    sheet.of(Object::Pole).point(p, p - q, "$p$").dot(p, 4.8);
}

fn draw_pole(sheet: &mut Sheet, drawer: &TrialDrawer, stage: &Stage) {
    let (pair, z) = (&drawer.family.pair, sheet.level);
    draw_auxiliary(sheet, pair);
    drawer.chord(sheet, [0, 1]);
    let (curve, drawn) = (pair.limacon(), TAU * Family::round_the_limacon(stage));
    if 0.0 < drawn && stage.time < Stage::END {
        let now = curve.axis.angle_to(drawer.trial.junction - drawer.trial.s);
        sheet.setting();
        sheet.of(Object::Limacon).width(2.2).add(Shape::Limacon { curve, z, angles: [now - drawn, now] });
    }
    sheet.during(2.85, 2.9);
    draw_limacon(sheet, pair, "limaçon", true);
    sheet.note(Ink::Plain, &formula::limacon_in_symbols());
}
