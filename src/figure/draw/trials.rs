//! The parts of a trial network, which the argument and the construction both draw.

use super::construction::{draw_s, melzak_touch};
use super::network::draw_segment;
use crate::figure::family::Trial;
use crate::figure::sheet::Sheet;
use crate::figure::text::formula;
use crate::figure::{Family, Ink, Layer, Object, Study};
use crate::solve::melzak::{Construction, Meeting};
use glam::DVec2;

const STRAIGHT_WIDTH: f64 = 2.6;

pub(super) struct TrialDrawer<'a> {
    pub study: &'a Study,
    pub built: &'a Construction,
    pub family: Family,
    pub trial: Trial,
}

impl<'a> TrialDrawer<'a> {
    pub fn new(study: &'a Study, built: &'a Construction, family: Family, turn: f64) -> Self {
        Self { study, built, family, trial: family.at(turn) }
    }

    pub fn centre(&self, place: usize) -> DVec2 {
        self.family.circles[place].centre
    }

    /// The first `count` edges, each an arc and a straight to s′. A straight that runs backward is dashed.
    pub fn edges(&self, sheet: &mut Sheet, count: usize) {
        let Trial { junction, directions, tangents, s } = self.trial;
        let straights = [0, 1, 2].map(|i| directions[i].dot(junction - tangents[i]));
        let built = Construction { meeting: Some(Meeting { directions, junction, straights }), ..*self.built };
        for place in 0..count {
            let level = sheet.level;
            for &segment in built.edge(&self.study.scene, place, [level; 2]).iter().flat_map(|edge| &edge[..2]) {
                draw_segment(sheet, segment, 2.0, || "The arc of a trial network\n".into());
            }
            let is_backward = straights[place] < 0.0;
            let mut pen = sheet.pen(Layer::Network, Ink::Plain);
            pen.width(if is_backward { 1.2 } else { STRAIGHT_WIDTH })
                .dashed(is_backward)
                .line(tangents[place], junction);
        }
        sheet.of(Object::Junction).dot(junction, 4.2).point(junction, junction - s, "$s′$");
    }

    /// Where the third straight begins: level with its circle, or a fair way off.
    pub fn third_start(&self) -> DVec2 {
        let (junction, third) = (self.trial.junction, self.trial.directions[2]);
        junction - third * third.dot(junction - self.centre(2)).max(0.25 * self.study.span())
    }

    pub fn third_straight(&self, sheet: &mut Sheet) {
        sheet
            .pen(Layer::Network, Ink::Plain)
            .unframed()
            .width(STRAIGHT_WIDTH)
            .line(self.third_start(), self.trial.junction);
    }

    /// The radii to the pair's tangent points, square to the straights.
    pub fn radii(&self, sheet: &mut Sheet) {
        for place in 0..2 {
            let (centre, tangent, direction) =
                (self.centre(place), self.trial.tangents[place], self.trial.directions[place]);
            let name = if self.family.pair.has_equal_radii() { "$ρ$" } else { "" };
            sheet
                .of(Object::Radius)
                .length(centre, tangent, -direction, name)
                .right_angle(tangent, [centre - tangent, direction]);
        }
    }

    /// The pair's straights when they have slid this share of the way on to their centres, marked as parallel to them.
    pub fn slid_lines(&self, sheet: &mut Sheet, share: f64) {
        let Trial { junction, directions, tangents, s } = self.trial;
        let crossing = junction.lerp(s, share);
        for (place, count) in [(0, 1), (1, 2)] {
            let (start, direction) = (tangents[place].lerp(self.centre(place), share), directions[place]);
            let along =
                direction * 0.45 * direction.dot(junction - tangents[place]).min(direction.dot(s - self.centre(place)));
            sheet.of(Object::S).width(1.8).dashed(true).line(start, crossing).chevrons(start + along, direction, count);
            sheet.pen(Layer::Forces, Ink::Plain).chevrons(tangents[place] + along, direction, count);
        }
    }

    /// The angle between the pair's straights, drawn at `corner`.
    pub fn pair_angle(&self, sheet: &mut Sheet, corner: DVec2) {
        let sides = [0, 1].map(|place| -self.trial.directions[place]);
        sheet.of(Object::Angle(2)).angle(corner, sides, 17.0, "$α_3$");
    }

    /// The line sm and the third straight produced, which run side by side at the distance r_m.
    pub fn strip(&self, sheet: &mut Sheet) {
        let (pair, third) = (&self.family.pair, self.trial.directions[2]);
        let (m, touch, junction, foot) =
            (pair.melzak.centre, melzak_touch(pair, third), self.trial.junction, self.trial.feet()[2]);
        sheet.of(Object::S).dashed(true).line(self.trial.s, m).chevrons(foot.lerp(m, 0.6), third, 3);
        sheet.pen(Layer::Melzak, Ink::Plain).width(1.2).dashed(true).line(junction, touch).chevrons(
            junction.lerp(touch, 0.6),
            third,
            3,
        );
        let mut pen = sheet.of(Object::MelzakRadius);
        pen.about(|| format!("The radius of the Melzak circle\n{}", formula::melzak_radius(self.built, pair)));
        if pair.is_melzak_point() {
            pen.label(m, third.perp(), "$r_m = 0$");
            return;
        }
        pen.shade(&[junction, foot, m, touch], 0.1)
            .width(2.0)
            .length(m, touch, third, "$r_m$")
            .right_angle(touch, [m - touch, -third]);
        let [near, far] = [junction.lerp(touch, 0.3), foot.lerp(m, 0.3)];
        pen.length(near, far, third, "$r_m$").right_angle(far, [near - far, -third]);
        pen.ticks(m.midpoint(touch), m - touch, 1).ticks(near.midpoint(far), far - near, 1);
    }

    /// A close-up of the Melzak circle, if nearly equal weights leave it too small to make out.
    pub fn magnify_melzak_circle(&self, sheet: &mut Sheet) {
        let (pair, radius) = (&self.family.pair, self.family.pair.melzak.radius.abs());
        if !pair.is_melzak_point() && radius < 0.6 * self.study.scene.turning_radius {
            let inset = sheet.magnified("Close up: the Melzak circle", &[pair.melzak.centre], 1.9 * radius);
            sheet.figure.insets.push(inset);
        }
    }

    /// The line through p, s and s′ that makes the curve a limaçon. Its chord and the length beyond each have a beat.
    pub fn chord(&self, sheet: &mut Sheet, beats: [u8; 2]) {
        let (pair, Trial { s, junction, .. }) = (&self.family.pair, self.trial);
        let (curve, q) = (pair.limacon(), pair.auxiliary.centre);
        let (p, opposite, ray) = (curve.pole, 2.0 * q - curve.pole, (junction - s).normalize_or(curve.axis));
        draw_s(sheet, pair, s, &[]);
        sheet.of(Object::Junction).dot(junction, 4.2).point(junction, ray, "$s′$");
        sheet.beat(beats[0]);
        let reach = [0.0, ray.dot(s - p), ray.dot(junction - p)];
        let [low, high] = [
            reach.into_iter().fold(0.0, f64::min) - 0.06 * curve.b,
            reach.into_iter().fold(0.0, f64::max) + 0.12 * curve.b,
        ];
        sheet
            .of(Object::Pole)
            .unframed()
            .width(1.0)
            .line(p + ray * low, p + ray * high)
            .point(p, p - q, "$p$")
            .dot(p, 4.2);
        sheet.of(Object::Theta).angle(
            p,
            [curve.axis, ray],
            if curve.axis.dot(ray) > 0.85 { 70.0 } else { 24.0 },
            "$θ$",
        );
        // The angle in a half circle is right, which is why the chord is the diameter times cos θ.
        let mut pen = sheet.of_on(Object::Auxiliary, Layer::Equation);
        pen.width(1.2).line(p, opposite).label(
            q.midpoint(opposite),
            (q - s).reject_from(curve.axis),
            &format!("${}$", formula::DIAMETER),
        );
        pen.dashed(true).line(opposite, s).right_angle(s, [p - s, opposite - s]);
        sheet.of_on(Object::Auxiliary, Layer::Tangents).width(3.2).line(p, s);
        sheet.beat(beats[1]);
        // Where the chord is negative the two lengths overlap, so the second is set off to one side.
        let outward = (s - q).reject_from(ray).normalize_or(ray.perp());
        let shift = outward * if ray.dot(s - p) < 0.0 { 0.2 * pair.offset_radius() } else { 0.0 };
        let mut pen = sheet.of_on(Object::Offset, Layer::Tangents);
        pen.width(3.2)
            .length(s + shift, junction + shift, outward, "$r_s$")
            .width(1.0)
            .line(s, s + shift)
            .line(junction, junction + shift);
    }
}
