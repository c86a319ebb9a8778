//! The kite between s and s′, whose shape is the same wherever s is.

use crate::figure::draw::forces::draw_pulls;
use crate::figure::draw::trials::TrialDrawer;
use crate::figure::shape::Inset;
use crate::figure::sheet::Sheet;
use crate::figure::sweep::Trial;
use crate::figure::{Ink, Layer, Object};

pub(super) fn draw_kite(sheet: &mut Sheet, drawer: &TrialDrawer) {
    let (Trial { s, junction, .. }, [first, second, _]) = (drawer.trial, drawer.trial.feet());
    sheet.of(Object::Offset).shade(&[s, first, junction, second], 0.25);
}

pub(super) fn close_up(main: &Sheet, drawer: &TrialDrawer) -> Inset {
    let mut sheet = main.inset("Close up: the kite only turns");
    let (Trial { s, junction, directions, .. }, feet) = (drawer.trial, drawer.trial.feet());
    let (pair, radius) = (&drawer.sweep.pair, drawer.sweep.circles[0].radius.abs());
    let reach = 0.5 * pair.offset_radius() + 0.75 * radius;
    // So that its scale holds as it turns.
    sheet.frame(s.midpoint(junction), reach);
    draw_kite(&mut sheet, drawer);
    for direction in directions {
        sheet.pen(Layer::Network, Ink::Plain).unframed().width(1.6).line(junction - direction * 4.0 * reach, junction);
    }
    draw_pulls(&mut sheet, drawer.built, junction, directions, false);
    let is_even = drawer.built.is_even();
    for (place, count) in [(0, 1), (1, 2)] {
        let (direction, foot) = (directions[place], feet[place]);
        let beyond = s + direction * (direction.dot(foot - s).max(0.0) + 0.3 * radius);
        let marked = s + direction * (direction.dot(foot - s).min(0.0) - 0.35 * radius);
        sheet
            .of(Object::S)
            .unframed()
            .width(1.6)
            .dashed(true)
            .line(s - direction * 4.0 * reach, beyond)
            .chevrons(marked, direction, count);
        sheet.pen(Layer::Forces, Ink::Plain).chevrons(junction + marked - foot, direction, count);
        let mut pen = sheet.of(Object::Radius);
        pen.width(1.6).length(junction, foot, foot - s.midpoint(junction), "$ρ$").ticks(
            junction.midpoint(foot),
            foot - junction,
            1,
        );
        pen.right_angle(foot, [junction - foot, s - foot]);
        // The half angles are at s for an odd pair, and at s′ for an even one.
        let (corner, other) = if is_even { (junction, s) } else { (s, junction) };
        sheet.of(Object::Angle(2)).angle(
            corner,
            [foot - corner, other - corner],
            30.0 + 5.0 * place as f64,
            if place == 0 { "$α_3/2$" } else { "" },
        );
    }
    sheet.of(Object::Offset).width(2.6).line(s, junction).label(
        s.lerp(junction, if is_even { 0.4 } else { 0.6 }),
        feet[1] - feet[0],
        "$r_s$",
    );
    sheet.of(Object::S).point(s, s - junction, "$s$").dot(s, 4.2);
    sheet.of(Object::Junction).point(junction, junction - s, "$s′$").dot(junction, 4.2);

    let (third, lowest) =
        (directions[2], [s, junction, feet[0], feet[1]].map(|corner| directions[2].dot(corner - junction)));
    let onward = third * (lowest.into_iter().fold(0.0, f64::max) + 0.55 * radius);
    let (near, far) = (junction + onward, feet[2] + onward);
    sheet.of(Object::M).unframed().width(1.6).dashed(true).line(s, s + third * 4.0 * reach).remark(
        far + third * 0.5 * radius,
        far - near,
        "to $m$",
    );
    let mut pen = sheet.of(Object::MelzakRadius);
    if pair.is_melzak_point() {
        pen.label(near, third.perp(), "$r_m = 0$");
    } else {
        pen.unframed().width(1.0).dashed(true).line(junction, near + third * 0.25 * radius).dashed(false);
        pen.width(2.2).length(near, far, third, "$r_m$").right_angle(far, [near - far, -third]);
    }
    sheet.into_close_up()
}
