use glam::DVec2;

/// A circle in plan, with a sense of travel.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Circle {
    /// East and north.
    pub centre: DVec2,
    /// Positive if it is driven anticlockwise, negative if clockwise, and 0 for a point.
    pub radius: f64,
}

impl Circle {
    pub(crate) fn point(centre: DVec2) -> Self {
        Self { centre, radius: 0.0 }
    }

    /// Where a straight in the unit `direction` leaves the circle.
    pub(crate) fn tangent_point(self, direction: DVec2) -> DVec2 {
        self.centre - direction.perp() * self.radius
    }

    /// Where two circles of radius 1 cross, or touch within `slack`.
    pub(crate) fn unit_crossings(self, other: Self, slack: f64) -> Option<[DVec2; 2]> {
        let between = other.centre - self.centre;
        let distance = between.length();
        (distance > slack && distance <= 2.0 + slack).then(|| {
            let across = between.perp() / distance * (1.0 - distance * distance / 4.0).max(0.0).sqrt();
            let middle = self.centre + between / 2.0;
            [middle + across, middle - across]
        })
    }

    /// Where a line with a unit `direction` crosses this circle, or touches it within `slack`.
    pub(crate) fn line_crossings(self, through: DVec2, direction: DVec2, slack: f64) -> Option<[DVec2; 2]> {
        let offset = direction.perp_dot(self.centre - through);
        (offset.abs() <= self.radius.abs() + slack).then(|| {
            let foot = self.centre - direction.perp() * offset;
            let along = direction * (self.radius * self.radius - offset * offset).max(0.0).sqrt();
            [foot + along, foot - along]
        })
    }
}
