//! The rules and rates of a decline, each defined once. The scene file's keys, their validation, the command line's
//! flags, the panel's fields and the report's rows are all made from [`TERMS`].

use super::limits::MAX_COORDINATE;
use super::{Costs, DeclineRules, Error, Field, Scene};
use std::slice::from_mut;

/// The largest cost or tonnage.
pub(super) const MAX_AMOUNT: f64 = 1e16;
const LENGTHS: [f64; 2] = [0.0, MAX_COORDINATE];

/// The object of the scene file that holds a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TermGroup {
    Rules,
    Rates,
}

impl TermGroup {
    pub const ALL: [Self; 2] = [Self::Rules, Self::Rates];

    pub fn key(self) -> &'static str {
        match self {
            Self::Rules => "decline",
            Self::Rates => "costs",
        }
    }

    pub fn terms(self) -> impl Iterator<Item = &'static Term> {
        TERMS.iter().filter(move |term| term.group == self)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quantity {
    Length,
    /// The shortest and the longest. The longest may be infinite.
    LengthRange,
    Degrees,
    CostOfLength,
    /// For 1,000 tonnes over a unit of length.
    CostOfHaul,
}

impl Quantity {
    /// How many numbers make one up.
    pub const fn count(self) -> usize {
        if matches!(self, Self::LengthRange) { 2 } else { 1 }
    }
}

/// A rule or a rate.
#[derive(Debug)]
pub(crate) struct Term {
    pub field: Field,
    pub group: TermGroup,
    /// In the scene file. With hyphens it is the flag too.
    pub key: &'static str,
    pub title: &'static str,
    /// A phrase that starts with a capital and has no full stop.
    pub meaning: &'static str,
    pub quantity: Quantity,
    /// The least and the most that it may be.
    allowed: [f64; 2],
    place: fn(&mut (DeclineRules, Costs)) -> &mut [f64],
}

pub(crate) const TERMS: &[Term] = &[
    Term {
        field: Field::Crosscut,
        group: TermGroup::Rules,
        key: "crosscut",
        title: "Crosscut",
        meaning: "The shortest and the longest that a crosscut may be",
        quantity: Quantity::LengthRange,
        allowed: LENGTHS,
        place: |(rules, _)| &mut rules.crosscut,
    },
    Term {
        field: Field::CrosscutAngle,
        group: TermGroup::Rules,
        key: "crosscut_angle_deg",
        title: "Crosscut angle",
        meaning: "The finest angle at which a crosscut may meet the main line",
        quantity: Quantity::Degrees,
        allowed: [0.0, 90.0],
        place: |(rules, _)| from_mut(&mut rules.crosscut_angle_deg),
    },
    Term {
        field: Field::Flat,
        group: TermGroup::Rules,
        key: "flat",
        title: "Flat",
        meaning: "The straight and level length at each junction, half of it on each side",
        quantity: Quantity::Length,
        allowed: LENGTHS,
        place: |(rules, _)| from_mut(&mut rules.flat),
    },
    Term {
        field: Field::ReverseStraight,
        group: TermGroup::Rules,
        key: "reverse_straight",
        title: "Reverse straight",
        meaning: "The least straight between turns in opposite directions",
        quantity: Quantity::Length,
        allowed: LENGTHS,
        place: |(rules, _)| from_mut(&mut rules.reverse_straight),
    },
    Term {
        field: Field::Clearance,
        group: TermGroup::Rules,
        key: "clearance",
        title: "Clearance",
        meaning: "The least distance between the centrelines of tunnels that pass each other",
        quantity: Quantity::Length,
        allowed: LENGTHS,
        place: |(rules, _)| from_mut(&mut rules.clearance),
    },
    Term {
        field: Field::Development,
        group: TermGroup::Rates,
        key: "development",
        title: "Development",
        meaning: "The cost of a unit of length of tunnel",
        quantity: Quantity::CostOfLength,
        allowed: [1e-9, MAX_AMOUNT],
        place: |(_, costs)| from_mut(&mut costs.development),
    },
    Term {
        field: Field::Haulage,
        group: TermGroup::Rates,
        key: "haulage",
        title: "Haulage",
        meaning: "The cost of hauling 1,000 tonnes a unit of length: in metres, of a tonne-kilometre",
        quantity: Quantity::CostOfHaul,
        allowed: [0.0, MAX_AMOUNT],
        place: |(_, costs)| from_mut(&mut costs.haulage),
    },
];

const _: () = {
    let (mut index, mut numbers) = (0, 0);
    while index < TERMS.len() {
        numbers += TERMS[index].quantity.count();
        index += 1;
    }
    let is_complete = numbers * size_of::<f64>() == size_of::<(DeclineRules, Costs)>();
    assert!(is_complete, "each field of DeclineRules and Costs needs its row in TERMS");
};

impl Term {
    pub fn of(field: Field) -> Option<&'static Self> {
        TERMS.iter().find(|term| term.field == field)
    }

    /// As many as its quantity has.
    pub fn values(&self, scene: &Scene) -> Vec<f64> {
        (self.place)(&mut (scene.decline, scene.costs)).to_vec()
    }

    pub fn set(&self, scene: &mut Scene, values: &[f64]) {
        let mut both = (scene.decline, scene.costs);
        for (place, value) in (self.place)(&mut both).iter_mut().zip(values) {
            *place = *value;
        }
        scene.decline = both.0;
        scene.costs = both.1;
    }

    pub(super) fn validate(&self, scene: &Scene) -> Result<(), Error> {
        let values = self.values(scene);
        check_within(self.field, values[0], self.allowed)?;
        match values.get(1) {
            Some(longest) if longest.is_nan() || *longest < values[0] => {
                Err(Error::invalid(self.field, "its longest must be no less than its shortest"))
            }
            _ => Ok(()),
        }
    }
}

pub(super) fn check_within(field: Field, value: f64, [least, most]: [f64; 2]) -> Result<(), Error> {
    if (least..=most).contains(&value) {
        Ok(())
    } else {
        Err(Error::invalid(field, format!("must be from {least:?} to {most:?}, not {value:?}")))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_term_has_a_place_of_its_own() {
        let mut scene = Scene::new(1.0, Vec::new());
        let values_for = |index: usize| [index as f64 + 1.0, 100.0][..TERMS[index].quantity.count()].to_vec();
        for (index, term) in TERMS.iter().enumerate() {
            term.set(&mut scene, &values_for(index));
        }
        for (index, term) in TERMS.iter().enumerate() {
            assert_eq!(term.values(&scene), values_for(index), "{}", term.key);
        }
        assert_eq!((scene.decline.crosscut, scene.decline.clearance, scene.costs.haulage), ([1.0, 100.0], 5.0, 7.0));
    }
}
