//! The kite between s and s′, whose shape is the same wherever s is, and the moments of the pulls about s.

use crate::figure::draw::forces::{draw_pulls, symbol};
use crate::figure::draw::trials::TrialDrawer;
use crate::figure::family::Trial;
use crate::figure::shape::Inset;
use crate::figure::sheet::Sheet;
use crate::figure::text::formula;
use crate::figure::{Ink, Layer, Object};
use glam::DVec2;

pub(super) fn draw_kite(sheet: &mut Sheet, drawer: &TrialDrawer) {
    let (Trial { s, junction, .. }, [first, second, _]) = (drawer.trial, drawer.trial.feet());
    sheet.of(Object::Offset).shade(&[s, first, junction, second], 0.25);
}

/// A close-up of s, s′ and the first `count` straights. Returns it with how far it reaches from its middle.
fn closer(main: &Sheet, drawer: &TrialDrawer, title: &str, count: usize) -> (Sheet, f64) {
    let (mut sheet, Trial { s, junction, directions, .. }) = (main.inset(title), drawer.trial);
    let reach = 0.5 * drawer.family.pair.offset_radius() + 0.45 * drawer.family.circles[0].radius.abs();
    // So that its scale holds as it turns.
    sheet.frame(s.midpoint(junction), reach);
    sheet.is_unframed = true;
    for direction in &directions[..count] {
        sheet.pen(Layer::Network, Ink::Plain).width(1.6).line(junction - direction * 1.6 * reach, junction);
    }
    sheet.of(Object::S).point(s, s - junction, "$s$").dot(s, 4.2);
    sheet.of(Object::Junction).point(junction, junction - s, "$s′$").dot(junction, 4.2);
    (sheet, reach)
}

pub(super) fn kite_close_up(main: &Sheet, drawer: &TrialDrawer) -> Inset {
    let (mut sheet, reach) = closer(main, drawer, "Close up: the kite only turns", 2);
    let (Trial { s, junction, directions, .. }, feet) = (drawer.trial, drawer.trial.feet());
    let (radius, is_even) = (drawer.family.circles[0].radius.abs(), drawer.built.is_even());
    for (place, count) in [(0, 1), (1, 2)] {
        let (direction, foot) = (directions[place], feet[place]);
        let beyond = s + direction * (direction.dot(foot - s).max(0.0) + 0.3 * radius);
        let behind = direction.dot(foot - s).min(0.0) - 0.35 * radius;
        let marked = s + direction * behind;
        sheet.setting();
        let mut pen = sheet.of(Object::S);
        pen.width(1.6).dashed(true).line(marked - direction * reach, beyond).chevrons(marked, direction, count);
        sheet.pen(Layer::Forces, Ink::Plain).chevrons(junction - direction * 0.8 * reach, direction, count);
        sheet.beat(0);
        let mut pen = sheet.of(Object::Radius);
        pen.width(1.8).length(junction, foot, foot - s.midpoint(junction), "$ρ$");
        pen.ticks(junction.midpoint(foot), foot - junction, 1).right_angle(foot, [junction - foot, s - foot]);
        sheet.beat(1);
        // The half angles are at s for an odd pair, and at s′ for an even one.
        let (corner, other) = if is_even { (junction, s) } else { (s, junction) };
        sheet.of(Object::Angle(2)).angle(corner, [foot - corner, other - corner], 30.0 + 4.0 * place as f64, "$α_3/2$");
    }
    sheet.of(Object::Offset).line(s, junction);
    sheet.during(0.4, 0.6);
    draw_kite(&mut sheet, drawer);
    sheet.beat(2);
    let named = s.lerp(junction, if is_even { 0.42 } else { 0.6 });
    sheet.of(Object::Offset).width(3.4).line(s, junction).label(named, feet[1] - feet[0], "$r_s$");
    sheet.note(Ink::Plain, &formula::offset(drawer.built, &drawer.family.pair));
    sheet.into_close_up()
}

/// The moments' bars go under the levers if it `is_tall`, and else beside them.
pub(super) fn moments_close_up(main: &Sheet, drawer: &TrialDrawer, is_tall: bool) -> Inset {
    let (mut sheet, reach) = closer(main, drawer, "Close up: levers about $s$", 3);
    let (Trial { s, junction, directions, .. }, pair) = (drawer.trial, &drawer.family.pair);
    draw_pulls(&mut sheet, drawer.built, junction, directions, false);
    for (place, direction) in directions.into_iter().enumerate() {
        sheet.beat(if place < 2 { 0 } else { 2 });
        let foot = junction + direction * direction.dot(s - junction);
        sheet.pen(Layer::Network, Ink::Plain).width(1.0).dashed(true).line(junction, foot);
        let back = direction * direction.dot(junction - foot).signum();
        let (object, name) = if place < 2 { (Object::Radius, "$ρ$") } else { (Object::MelzakRadius, "$r_m$") };
        let mut pen = sheet.of(object);
        if place == 2 && pair.is_melzak_point() {
            pen.label(s, direction.perp(), "$r_m = 0$");
            continue;
        }
        pen.width(2.6).length(s, foot, foot - junction, name).right_angle(foot, [s - foot, back]);
    }
    sheet.is_unframed = false;
    draw_moment_bars(
        &mut sheet,
        drawer,
        s.midpoint(junction) + reach * if is_tall { DVec2::new(0.0, -2.0) } else { DVec2::new(2.3, 0.2) },
        1.7 * reach,
        is_tall,
    );
    sheet.note(Ink::Plain, &formula::melzak_radius(drawer.built, pair));
    sheet.into_close_up()
}

/// The three moments head to tail, one under another. An anticlockwise one runs to the right, and they end where they began.
fn draw_moment_bars(sheet: &mut Sheet, drawer: &TrialDrawer, middle: DVec2, width: f64, has_words: bool) {
    let Trial { s, junction, directions, .. } = drawer.trial;
    let moments = [0, 1, 2].map(|i| directions[i].perp_dot(junction - s) * drawer.built.branches[i].force);
    let stops = [0.0, moments[0], moments[0] + moments[1]];
    let (low, high) = stops.into_iter().fold((0.0, 0.0), |(low, high), stop| (stop.min(low), stop.max(high)));
    let scale = width / (high - low).max(f64::MIN_POSITIVE);
    let place =
        |stop: f64, row: usize| middle + DVec2::new((stop - low.midpoint(high)) * scale, -0.2 * width * row as f64);
    for (i, arm) in ["ρ", "ρ", "r_m"].into_iter().enumerate() {
        sheet.beat(if i < 2 { 1 } else { 2 });
        let (from, to) = (place(stops[i], i), place(stops[i] + moments[i], i));
        let sense = match moments[i] {
            _ if i == 2 && drawer.family.pair.is_melzak_point() => "= 0",
            _ if !has_words => "",
            ..0.0 => "clockwise",
            _ => "anticlockwise",
        };
        let words = format!("{}${arm}$ {sense}", symbol("w", i));
        sheet.of(Object::Pull(i)).width(2.6).vector(from, to).label(from.midpoint(to), DVec2::Y, &words);
        sheet.pen(Layer::Forces, Ink::Quiet).width(0.8).dashed(true).line(to, to.with_y(place(0.0, (i + 1) % 3).y));
    }
}
