//! The ways in which a leg can reach its junction, and linear bounds on the lengths of each.
//!
//! Each way has a zone of the plane in which its length is smooth. The zones of a leg cover every point it can reach.

use crate::geometry::{Affine, Polygon, Side, angle_of, two_arc_excess};
use crate::solve::leg::{Leg, Rules};
use glam::DVec2;
use std::f64::consts::{PI, TAU};

/// The slope of a shorter chord would be all rounding.
const SHORTEST_CHORD: f64 = 1e-12;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Zone {
    /// Ahead of the leg's end, and clear of any gap in the lengths that can be driven.
    Ahead,
    Behind,
    /// On the side opposite to a forced turn.
    Across,
    /// Close ahead, by a path that is shorter than the gap.
    BeforeGap,
    /// Close ahead, by a path that is longer than the gap.
    PastGap,
    /// Inside a turning circle, by two arcs.
    Inside,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Way {
    pub side: Side,
    pub zone: Zone,
}

/// What holds for a leg's plan length, lead included, throughout a polygon.
#[derive(Clone, Copy)]
pub(super) struct Lengths {
    /// It is at least this.
    pub least: Affine,
    /// It cannot be stretched beyond this.
    pub most: Option<Affine>,
}

impl Lengths {
    /// True of every way: no path is shorter than a straight line.
    pub fn of_any_way(leg: &Leg, centre: DVec2) -> Self {
        Self { least: tangent_to_distance(leg.pose.at, centre) + leg.lead, most: None }
    }
}

impl Way {
    pub fn all_of(leg: &Leg, rules: &Rules) -> impl Iterator<Item = Self> {
        let exists = |zone: &Zone| match zone {
            Zone::Ahead => true,
            Zone::Behind => leg.is_steered,
            Zone::Across => leg.side.is_some(),
            Zone::BeforeGap | Zone::PastGap => rules.minds_gaps,
            Zone::Inside => leg.is_steered && leg.side.is_none(),
        };
        let zones = [Zone::Ahead, Zone::Behind, Zone::Across, Zone::BeforeGap, Zone::PastGap, Zone::Inside];
        let sides = leg.sides().chain((!leg.is_steered).then_some(Side::Left));
        sides.flat_map(move |side| zones.into_iter().filter(exists).map(move |zone| Self { side, zone }))
    }

    /// Cuts `polygon` down to the straight edges of this way's zone.
    pub fn enter(self, leg: &Leg, rules: &Rules, polygon: &mut Polygon) {
        let [ahead, aside] = [leg.pose.direction, self.aside(leg)].map(|axis| Affine::through(leg.pose.at, 0.0, axis));
        const ANY: f64 = f64::INFINITY;
        let ranges = match (self.zone, leg.is_steered) {
            (Zone::Ahead, false) => [[-ANY, ANY]; 2],
            (_, false) => [[-2.0, 2.0]; 2],
            (Zone::Ahead, _) => [[0.0, ANY], [0.0, ANY]],
            (Zone::Behind, _) => [[-ANY, 0.0], [0.0, ANY]],
            (Zone::Across, _) => [[-ANY, ANY], [-ANY, 0.0]],
            (Zone::BeforeGap | Zone::PastGap, _) => [[0.0, 8f64.sqrt()], [0.0, 2.0]],
            // The front half is part of the zone past the gap.
            (Zone::Inside, _) => [[-1.0, if rules.minds_gaps { 0.0 } else { 1.0 }], [0.0, 2.0]],
        };
        for (coordinate, [low, high]) in [ahead, aside].into_iter().zip(ranges) {
            polygon.clip(coordinate * -1.0, rules.slack - low);
            polygon.clip(coordinate, rules.slack + high);
        }
    }

    /// Cuts away some of what lies beyond the round edges of the zone; the smaller the polygon, the more exactly.
    pub fn trim(self, leg: &Leg, rules: &Rules, polygon: &mut Polygon, centre: DVec2) {
        let (hub, rim) = self.gap_disc(leg);
        let turning_centre = leg.pose.at + self.aside(leg);
        let mut keep = |is_inside: bool, hub: DVec2, radius: f64| {
            let distance = tangent_to_distance(hub, centre);
            if is_inside {
                polygon.clip(distance, radius + rules.slack);
            } else if polygon.least(distance) < radius {
                polygon.clip(lid_on_distance(hub, centre, polygon) * -1.0, rules.slack - radius);
            }
        };
        match self.zone {
            Zone::Ahead if rules.minds_gaps => keep(false, hub, rim),
            Zone::Ahead | Zone::Behind if leg.is_steered => keep(false, turning_centre, 1.0),
            Zone::Ahead | Zone::Behind | Zone::Across => {}
            // The circle itself is reached by one arc.
            Zone::Inside => keep(true, turning_centre, 1.0 - 2.0 * rules.slack),
            Zone::BeforeGap | Zone::PastGap => {
                keep(true, hub, rim);
                if leg.is_steered && (self.zone == Zone::BeforeGap || leg.side.is_some()) {
                    keep(false, turning_centre, 1.0);
                }
            }
        }
    }

    /// Bounds that are closest at `centre`, where they are out by about the square of the polygon's size.
    pub fn lengths(self, leg: &Leg, polygon: &Polygon, centre: DVec2) -> Lengths {
        if matches!(self.zone, Zone::PastGap | Zone::Inside) {
            let ([bearing, _], excess) = self.gap(leg, polygon, centre);
            return Lengths { least: bearing - excess + (TAU + leg.lead), most: None };
        }
        let least = if leg.is_steered {
            self.arc_and_straight(leg, polygon, centre)
        } else {
            tangent_to_distance(leg.pose.at, centre)
        };
        let most = (self.zone == Zone::BeforeGap).then(|| self.gap(leg, polygon, centre));
        Lengths { least: least + leg.lead, most: most.map(|([_, bearing], excess)| bearing + excess + leg.lead) }
    }

    fn aside(self, leg: &Leg) -> DVec2 {
        leg.pose.direction.perp() * self.side.sign()
    }

    /// The centre and radius of the disc that holds every point with a gap.
    fn gap_disc(self, leg: &Leg) -> (DVec2, f64) {
        if leg.is_steered { (leg.pose.at - self.aside(leg), 3.0) } else { (leg.pose.at, 2.0) }
    }

    /// The length is convex wherever the straight runs forward, so its tangent plane lies below it.
    fn arc_and_straight(self, leg: &Leg, polygon: &Polygon, centre: DVec2) -> Affine {
        let (ahead, aside) = (leg.pose.direction, self.aside(leg));
        let turning_centre = leg.pose.at + aside;
        let spoke = DVec2::new(ahead.dot(centre - turning_centre), aside.dot(centre - turning_centre));
        let straight = (spoke.length_squared() - 1.0).max(0.0).sqrt();
        let arrival = spoke.rotate(DVec2::new(straight, 1.0)).normalize_or(DVec2::NEG_X);
        let (angle, least_arc) = (angle_of(arrival), if self.zone == Zone::Behind { 0.25 * PI } else { -0.5 * PI });
        let arc = if angle < least_arc || self.zone == Zone::Across && angle < 0.5 * PI { angle + TAU } else { angle };
        let (along, outward) = (ahead * arrival.x + aside * arrival.y, ahead * arrival.y - aside * arrival.x);
        // A point on the circle, an angle d short of where this straight leaves it, lies d − sin d below the plane.
        let spokes = polygon.corners().map(|corner| corner - turning_centre).filter(|spoke| spoke.dot(along) < 0.0);
        let short = spokes.map(|spoke| angle_of(DVec2::new(spoke.dot(outward), -spoke.dot(along)))).fold(0.0, f64::max);
        Affine::through(turning_centre, arc - (short.powi(3) / 6.0).min(PI), along)
    }

    /// A gap runs from bearing + excess to bearing + 2π − excess. These are bounds on the bearing from below and above,
    /// and on the excess from above.
    fn gap(self, leg: &Leg, polygon: &Polygon, centre: DVec2) -> ([Affine; 2], Affine) {
        let (hub, rim) = self.gap_disc(leg);
        let (distance, innermost) = (lid_on_distance(hub, centre, polygon), if leg.is_steered { 1.0 } else { 0.0 });
        let low = polygon.least(tangent_to_distance(hub, centre)).clamp(innermost, rim);
        let high = (-polygon.least(distance * -1.0)).clamp(low, rim);
        let excess =
            |distance: f64| if leg.is_steered { two_arc_excess(distance) } else { 2.0 * libm::asin(distance / 2.0) };
        // The excess is a rising and convex function of the distance, so it lies below its chord.
        let (at_low, at_high) = (excess(low), excess(high));
        let excess = if high - low > SHORTEST_CHORD {
            (distance + -low) * ((at_high - at_low) / (high - low)) + at_low
        } else {
            Affine::constant(at_high)
        };
        if !leg.is_steered {
            return ([Affine::constant(0.0); 2], excess);
        }
        let (spoke, error) = (centre - hub, polygon.farthest_from(centre).length_squared() / (2.0 * low * low));
        let value = angle_of(DVec2::new(self.aside(leg).dot(spoke), leg.pose.direction.dot(spoke)));
        let bearing = Affine::through(centre, value, spoke.perp() * (-self.side.sign() / spoke.length_squared()));
        ([bearing + -error, bearing + error], excess)
    }
}

/// The distance from `hub` is nowhere less than this, and equals it at `centre`.
fn tangent_to_distance(hub: DVec2, centre: DVec2) -> Affine {
    Affine::through(hub, 0.0, (centre - hub).normalize_or_zero())
}

/// Within the polygon, the distance from `hub` is nowhere more than this.
fn lid_on_distance(hub: DVec2, centre: DVec2, polygon: &Polygon) -> Affine {
    let tangent = tangent_to_distance(hub, centre);
    tangent + polygon.corners().map(|corner| corner.distance(hub) - tangent.at(corner)).fold(0.0, f64::max)
}
