//! The change of one rule that lets a decline be found.

use super::{Field, Scene, Term};

/// A looser value for one rule, with which a search that had failed does find a design.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "app", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Easing {
    /// The rule. A [`Field::Pin`] stands for all that the planner has fixed by hand.
    pub field: Field,
    /// Which of the rule's numbers it is: 1 for the longest crosscut, and otherwise 0.
    pub(crate) end: usize,
    /// Its new value.
    pub value: f64,
}

impl Easing {
    /// Makes the change.
    pub fn apply(&self, scene: &mut Scene) {
        match (self.field, Term::of(self.field)) {
            (Field::TurningRadius, _) => scene.turning_radius = self.value,
            (Field::MaxGradient, _) => scene.max_gradient = Some(self.value),
            (Field::Lead, _) => scene.lead = self.value,
            (Field::Pin(_), _) => scene.release_pins(),
            (Field::Standoff(index), _) if index < scene.obstacles.len() => {
                scene.obstacles[index].standoff = self.value
            }
            (_, Some(term)) => term.set_one(scene, self.end, self.value),
            _ => {}
        }
    }
}
