//! Where the third terminal may stand for a full network, which the paper leaves open.
//!
//! Fix the pair, the sides and the third heading. Each junction on the limaçon then has one third straight, and the third
//! terminal can be anywhere along a ray. The rays start on a second limaçon, where that straight has no length.

use super::construction::check_three;
use super::{Construction, Limacon, Meeting, Pair};
use crate::geometry::{Circle, Complex, Side, angle_of};
use crate::model::{Error, Scene};
use glam::DVec2;
use std::f64::consts::TAU;

/// The regions in which the third terminal, keeping its heading, has a full network on these sides. There is usually one
/// on each side of the pair, and none if the weights form no triangle. Heights and the gradient limit are ignored.
///
/// ```
/// use dubnet::{DVec2, Scene, Side::*, Terminal, melzak};
///
/// let terminals = vec![Terminal::new(-100.0, 0.0, 90.0), Terminal::new(100.0, 0.0, 90.0), Terminal::new(0.0, 200.0, 200.0)];
/// let regions = melzak::regions(&Scene::new(25.0, terminals), [Right, Left, Left])?;
/// let has_full_network = |x, y| regions.iter().any(|region| region.contains(DVec2::new(x, y)));
/// assert!(has_full_network(0.0, 200.0) && !has_full_network(400.0, 0.0));
/// # Ok::<(), dubnet::Error>(())
/// ```
///
/// # Errors
///
/// If a value in the scene is out of range, or it has not exactly three terminals.
pub fn regions(scene: &Scene, sides: [Side; 3]) -> Result<Vec<Region>, Error> {
    check_three(scene)?;
    let weights = [0, 1, 2].map(|index| scene.terminals[index].weight);
    let built = Construction::nearest(Construction::branches(scene, sides, weights, 2), None);
    Ok([built, built.mirrored()].iter().flat_map(|hand| hand.regions(scene.terminals[2].position.truncate())).collect())
}

/// The places of the third terminal that give one stretch of the limaçon. It lies between two rays, and beyond an arc of a
/// second limaçon. [`regions`] makes it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Region {
    /// The second limaçon. On it the third straight vanishes.
    pub limacon: Limacon,
    /// The range of that curve's θ which bounds the region, in radians.
    pub angles: [f64; 2],
    /// Which terminal of the pair, 0 or 1, loses its straight on the ray at each end of the range. There are no such rays if
    /// the region goes all the way round.
    pub vanishing: Option<[usize; 2]>,
    /// The pair, with its offset taken on from the junction to the third centre.
    carried: Pair,
    /// The third turning circle, for a terminal at the origin.
    third: Circle,
}

impl Region {
    /// The start and the unit direction of the ray at this θ. Along it the third straight grows from nothing.
    pub fn ray(&self, angle: f64) -> [DVec2; 2] {
        [self.limacon.point_at(angle), -self.carried.third_direction(angle)]
    }

    /// Whether the third terminal may stand here.
    pub fn contains(&self, point: DVec2) -> bool {
        let (pair, [from, to]) = (&self.carried, self.angles);
        let circles = [pair.circles[0], pair.circles[1], Circle { centre: self.third.centre + point, ..self.third }];
        Meeting::new(&pair.balance, circles).is_some_and(|meeting| {
            let angle = angle_of(meeting.directions[2].over(pair.third_direction(from)));
            meeting.straights[2] > 0.0 && angle.rem_euclid(TAU) <= to - from
        })
    }

    /// The part of it between the rays at these two θ.
    pub(crate) fn part(self, angles: [f64; 2]) -> Self {
        Self { angles, vanishing: None, ..self }
    }
}

impl Construction {
    /// Those of this hand, for the third terminal that is now at `terminal`.
    pub(crate) fn regions(&self, terminal: DVec2) -> Vec<Region> {
        let (Some(pair), circle) = (self.pair, self.branches[2].circle) else { return Vec::new() };
        let third = Circle { centre: circle.centre - terminal, ..circle };
        // With no straight, the third centre is one radius to the side of the junction.
        let carried = Pair { offset: pair.offset + DVec2::Y * third.radius, ..pair };
        let of_centre = carried.limacon();
        let limacon = Limacon { pole: of_centre.pole - third.centre, ..of_centre };
        let lead = angle_of(pair.offset.normalize_or(DVec2::X).over(carried.offset.normalize_or(DVec2::X)));
        let shorter = |angle: f64| usize::from(pair.straight_at(1, angle) < pair.straight_at(0, angle));
        let region = |range: [f64; 2]| Region {
            limacon,
            angles: range.map(|angle| angle + lead),
            vanishing: (range[1] - range[0] < TAU * (1.0 - 1e-12)).then(|| range.map(shorter)),
            carried,
            third,
        };
        pair.reachable().into_iter().map(region).collect()
    }
}
