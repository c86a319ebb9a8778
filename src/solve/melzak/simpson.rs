//! Section 3, in the horizontal plane: the Simpson line, and the junction on it.

use super::circles::melzak_circle;
use super::forces::Balance;
use crate::geometry::Circle;
use crate::solve::per_leg;
use glam::DVec2;

/// Three straights, each tangent to its circle, through one point at the angles of a balance.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Meeting {
    /// The unit direction of each straight, toward the junction.
    pub directions: [DVec2; 3],
    pub junction: DVec2,
    /// Their lengths; negative where the junction lies behind the tangent point.
    pub straights: [f64; 3],
}

impl Meeting {
    /// There is none if the Melzak circle and the third circle are too close for a Simpson line.
    #[inline(always)]
    pub fn new(balance: &Balance, circles: [Circle; 3]) -> Option<Self> {
        let melzak = melzak_circle(balance, [circles[0], circles[1]]);
        let third = simpson_direction(circles[2], melzak)?;
        let directions = [balance.turns[0].rotate(third), balance.turns[1].rotate(third), third];
        let junction = crossing(balance, circles, directions);
        let straights = per_leg(|i| directions[i].dot(junction - circles[i].centre));
        Some(Self { directions, junction, straights })
    }

    pub fn shortest_straight(&self) -> f64 {
        self.straights[0].min(self.straights[1]).min(self.straights[2])
    }
}

/// The direction of the common tangent from t₃ to m′. The signs of the radii choose it among the four.
#[inline]
fn simpson_direction(third: Circle, melzak: Circle) -> Option<DVec2> {
    let between = third.centre - melzak.centre;
    let sideways = melzak.radius + third.radius;
    let length_squared = between.length_squared() - sideways * sideways;
    (length_squared > 0.0)
        .then(|| between.rotate(DVec2::new(-length_squared.sqrt(), -sideways)) * between.length_squared().recip())
}

/// The paper cuts the Simpson line with the circle about s. One of the pair's straights cuts it at the same point, and
/// only once. The one that is squarer to it does so more accurately.
#[inline]
fn crossing(balance: &Balance, circles: [Circle; 3], directions: [DVec2; 3]) -> DVec2 {
    let cutter = usize::from(balance.turns[1].y.abs() > balance.turns[0].y.abs());
    let on_simpson = circles[2].tangent_point(directions[2]);
    let on_cutter = circles[cutter].tangent_point(directions[cutter]);
    let along = directions[cutter].perp_dot(on_cutter - on_simpson) * -balance.turns[cutter].y.recip();
    on_simpson + directions[2] * along
}
