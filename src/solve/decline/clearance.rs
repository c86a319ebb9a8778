//! Whether tunnels that are far apart by road are far enough apart in space.
//!
//! Two curves are halved until a bound shows that they keep the clearance, or two of their points show that they do not.

use super::mine::Mine;
use super::road::{Curve, Road};
use std::sync::Arc;

/// In radii: curves that are still in doubt at this length count as too near.
const FINEST: f64 = 1e-3;

/// A road in its place on the way from the portal, as seen from one route.
#[derive(Clone)]
pub(super) struct Laid {
    pub road: Arc<Road>,
    /// The distance by road to its start.
    pub chainage: f64,
    /// The distance to where the way to it leaves that route. It is infinite for a part of the route.
    pub leaves_at: f64,
}

/// A part of a curve.
#[derive(Clone, Copy)]
struct Span<'a> {
    curve: &'a Curve,
    /// Along the curve.
    middle: f64,
    half: f64,
    /// That of the curve's start.
    chainage: f64,
}

impl<'a> Span<'a> {
    fn all_of(laid: &'a Laid) -> impl Iterator<Item = Self> {
        let half = |curve: &Curve| curve.length / 2.0;
        laid.road.curves.iter().map(move |curve| Self {
            curve,
            middle: half(curve),
            half: half(curve),
            chainage: laid.chainage + curve.along,
        })
    }

    fn halves(self) -> [Self; 2] {
        [-0.5, 0.5].map(|side| Self { middle: self.middle + side * self.half, half: self.half / 2.0, ..self })
    }

    fn ends(self) -> [f64; 2] {
        [self.middle - self.half, self.middle + self.half]
    }

    fn heights(self) -> [f64; 2] {
        let [first, last] = self.ends().map(|along| self.curve.height(along));
        [first.min(last), first.max(last)]
    }
}

struct Test {
    clearance: f64,
    /// Points that are no farther apart than this by road are exempt.
    exempt: f64,
    /// The chainage at which the ways to the two roads part.
    parting: f64,
    finest: f64,
}

impl Test {
    fn by_road(&self, first: f64, second: f64) -> f64 {
        first + second - 2.0 * self.parting.min(first).min(second)
    }

    fn clashes(&self, first: Span, second: Span) -> bool {
        let ([low, high], [other_low, other_high]) = (first.heights(), second.heights());
        let is_exempt = |along: f64| {
            second
                .ends()
                .iter()
                .all(|other| self.by_road(first.chainage + along, second.chainage + other) <= self.exempt)
        };
        if (low - other_high).max(other_low - high) >= self.clearance || first.ends().into_iter().all(is_exempt) {
            return false;
        }
        let ([here, ahead], [there, onward]) = (first.curve.at(first.middle), second.curve.at(second.middle));
        let (between, distance) = (here - there, here.distance(there));
        // The square of the distance falls no faster than its slope, and the bending of the two curves, allow.
        let slope = 2.0 * (between.dot(ahead).abs() * first.half + between.dot(onward).abs() * second.half);
        let bend = |span: Span| span.curve.piece.curvature.abs() * span.half * span.half;
        let least_square = distance * distance - slope - between.truncate().length() * (bend(first) + bend(second));
        if distance - first.half - second.half >= self.clearance || least_square >= self.clearance * self.clearance {
            return false;
        }
        let by_road = self.by_road(first.chainage + first.middle, second.chainage + second.middle);
        if (distance < self.clearance && by_road > self.exempt) || first.half + second.half < self.finest {
            return true;
        }
        let (longer, shorter) = if first.half >= second.half { (first, second) } else { (second, first) };
        longer.halves().into_iter().any(|half| self.clashes(half, shorter))
    }
}

impl Mine<'_> {
    /// The two may be one and the same.
    pub fn keep_clearance(&self, first: &Laid, second: &Laid) -> bool {
        let (clearance, ([low, high], [other_low, other_high])) =
            (self.scene.decline.clearance, (first.road.bounds, second.road.bounds));
        if (low - other_high).max(other_low - high).max_element() >= clearance || clearance == 0.0 {
            return true;
        }
        let parting = first.leaves_at.min(second.leaves_at);
        // One road cannot double back within a radius, and a tiny clearance must not have it tested point by point.
        let exempt = (4.0 * clearance).max(if parting.is_infinite() { self.radius() } else { 0.0 });
        let finest = (FINEST * self.radius()).min(clearance / 100.0).max(1e-9 * self.radius());
        // Levels that are exactly the clearance apart must not fail by rounding.
        let test = Test { clearance: clearance * (1.0 - 1e-10), exempt, parting, finest };
        !Span::all_of(first).any(|ours| Span::all_of(second).any(|theirs| test.clashes(ours, theirs)))
    }
}
