//! The rules and rates of a decline, each defined once. The scene file's keys, their validation, the command line's
//! flags, the panel's fields and the report's rows are all made from [`TERMS`].

use super::limits::{MAX_COORDINATE, MAX_FORKS};
use super::{Costs, DeclineRules, Error, Field, Scene};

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
    Count,
    CostOfLength,
    /// For 1,000 tonnes over a unit of length.
    CostOfHaul,
}

impl Quantity {
    /// What follows its value, where lengths are in the unit of this symbol.
    pub fn symbol(self, length: &str) -> String {
        match self {
            Self::Length | Self::LengthRange => length.into(),
            Self::Degrees => "degrees".into(),
            Self::Count => "at most".into(),
            Self::CostOfLength => format!("per {length}"),
            Self::CostOfHaul if length == "m" => "per t·km".into(),
            Self::CostOfHaul => format!("per kt·{length}"),
        }
    }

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
    /// In the scene file.
    pub key: &'static str,
    /// On the command line, and in a sweep.
    pub flag: &'static str,
    /// For a term that only format 3 has: whether the scene uses it. If not, a file leaves it out.
    is_used: Option<fn(&Scene) -> bool>,
    pub title: &'static str,
    /// A phrase that starts with a capital and has no full stop.
    pub meaning: &'static str,
    pub quantity: Quantity,
    /// The least and the most that it may be.
    allowed: [f64; 2],
    get: fn(&Scene) -> Vec<f64>,
    /// It is given as many values as its quantity has.
    put: fn(&mut Scene, &[f64]),
}

pub(crate) const TERMS: &[Term] = &[
    Term {
        field: Field::Crosscut,
        group: TermGroup::Rules,
        key: "crosscut",
        flag: "crosscut",
        is_used: None,
        title: "Crosscut",
        meaning: "The shortest and the longest that a crosscut may be",
        quantity: Quantity::LengthRange,
        allowed: LENGTHS,
        get: |scene| scene.decline.crosscut.into(),
        put: |scene, values| scene.decline.crosscut = [values[0], values[1]],
    },
    Term {
        field: Field::CrosscutAngle,
        group: TermGroup::Rules,
        key: "crosscut_angle_deg",
        flag: "crosscut-angle",
        is_used: None,
        title: "Crosscut angle",
        meaning: "The finest angle at which a crosscut may meet the main line",
        quantity: Quantity::Degrees,
        allowed: [0.0, 90.0],
        get: |scene| vec![scene.decline.crosscut_angle_deg],
        put: |scene, values| scene.decline.crosscut_angle_deg = values[0],
    },
    Term {
        field: Field::Flat,
        group: TermGroup::Rules,
        key: "flat",
        flag: "flat",
        is_used: None,
        title: "Flat",
        meaning: "The straight and level length at each junction, half of it on each side",
        quantity: Quantity::Length,
        allowed: LENGTHS,
        get: |scene| vec![scene.decline.flat],
        put: |scene, values| scene.decline.flat = values[0],
    },
    Term {
        field: Field::ReverseStraight,
        group: TermGroup::Rules,
        key: "reverse_straight",
        flag: "reverse-straight",
        is_used: None,
        title: "Reverse straight",
        meaning: "The least straight between turns in opposite directions",
        quantity: Quantity::Length,
        allowed: LENGTHS,
        get: |scene| vec![scene.decline.reverse_straight],
        put: |scene, values| scene.decline.reverse_straight = values[0],
    },
    Term {
        field: Field::Clearance,
        group: TermGroup::Rules,
        key: "clearance",
        flag: "clearance",
        is_used: None,
        title: "Clearance",
        meaning: "The least distance between the centrelines of tunnels that pass each other",
        quantity: Quantity::Length,
        allowed: LENGTHS,
        get: |scene| vec![scene.decline.clearance],
        put: |scene, values| scene.decline.clearance = values[0],
    },
    Term {
        field: Field::Forks,
        group: TermGroup::Rules,
        key: "forks",
        flag: "forks",
        is_used: Some(|scene| scene.decline.forks > 0),
        title: "Forks",
        meaning: "The most places at which the ramp may divide in two; only those that pay are used",
        quantity: Quantity::Count,
        allowed: [0.0, MAX_FORKS as f64],
        get: |scene| vec![scene.decline.forks.into()],
        // What is no count is kept as one that is too large, so that the scene is refused.
        put: |scene, values| {
            scene.decline.forks = if f64::from(values[0] as u32) == values[0] { values[0] as u32 } else { u32::MAX }
        },
    },
    Term {
        field: Field::PortalLength,
        group: TermGroup::Rules,
        key: "portal_length",
        flag: "portal-length",
        is_used: Some(|scene| scene.decline.portal_length != 0.0),
        title: "Portal length",
        meaning: "The length from the portal that needs no cover of ground, and may lie beside the old workings that it starts from",
        quantity: Quantity::Length,
        allowed: LENGTHS,
        get: |scene| vec![scene.decline.portal_length],
        put: |scene, values| scene.decline.portal_length = values[0],
    },
    Term {
        field: Field::Development,
        group: TermGroup::Rates,
        key: "development",
        flag: "development",
        is_used: None,
        title: "Development",
        meaning: "The cost of a unit of length of tunnel",
        quantity: Quantity::CostOfLength,
        allowed: [1e-9, MAX_AMOUNT],
        get: |scene| vec![scene.costs.development],
        put: |scene, values| scene.costs.development = values[0],
    },
    Term {
        field: Field::CrosscutRate,
        group: TermGroup::Rates,
        key: "crosscut",
        flag: "crosscut-rate",
        is_used: Some(|scene| scene.costs.crosscut.is_some()),
        title: "Crosscut rate",
        meaning: "The cost of a unit of length of crosscut, if that is not the rate for development",
        quantity: Quantity::CostOfLength,
        allowed: [1e-9, MAX_AMOUNT],
        get: |scene| vec![scene.costs.of_crosscut()],
        put: |scene, values| scene.costs.crosscut = Some(values[0]),
    },
    Term {
        field: Field::Haulage,
        group: TermGroup::Rates,
        key: "haulage",
        flag: "haulage",
        is_used: None,
        title: "Haulage",
        meaning: "The cost of hauling 1,000 tonnes over one unit of length, which in metres is a tonne-kilometre",
        quantity: Quantity::CostOfHaul,
        allowed: [0.0, MAX_AMOUNT],
        get: |scene| vec![scene.costs.haulage],
        put: |scene, values| scene.costs.haulage = values[0],
    },
];

/// A new field stops this from compiling, as a reminder that it needs its row in [`TERMS`].
const _: fn(DeclineRules, Costs) = |rules, costs| {
    let DeclineRules {
        crosscut: _,
        crosscut_angle_deg: _,
        flat: _,
        reverse_straight: _,
        clearance: _,
        forks: _,
        portal_length: _,
    } = rules;
    let Costs { development: _, haulage: _, crosscut: _ } = costs;
};

impl Term {
    pub fn of(field: Field) -> Option<&'static Self> {
        TERMS.iter().find(|term| term.field == field)
    }

    /// As many as its quantity has.
    pub fn values(&self, scene: &Scene) -> Vec<f64> {
        (self.get)(scene)
    }

    pub fn set(&self, scene: &mut Scene, values: &[f64]) {
        if values.len() == self.quantity.count() {
            (self.put)(scene, values);
        }
    }

    /// Sets the number at this place among its values, and keeps any other.
    pub fn set_one(&self, scene: &mut Scene, place: usize, value: f64) {
        let mut values = self.values(scene);
        if let Some(own) = values.get_mut(place) {
            *own = value;
        }
        self.set(scene, &values);
    }

    /// Whether it is one of those that only format 3 has, and the scene uses it.
    pub fn needs_format_3(&self, scene: &Scene) -> bool {
        self.is_used.is_some_and(|is_used| is_used(scene))
    }

    /// Whether a file of this scene has it.
    pub fn is_written(&self, scene: &Scene) -> bool {
        self.is_used.is_none_or(|is_used| is_used(scene))
    }

    pub(super) fn validate(&self, scene: &Scene) -> Result<(), Error> {
        let values = self.values(scene);
        if self.quantity == Quantity::Count && values[0] > self.allowed[1] {
            return Err(Error::invalid(self.field, format!("must be a whole number from 0 to {}", self.allowed[1])));
        }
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
        assert_eq!((scene.decline.crosscut, scene.decline.clearance, scene.costs.haulage), ([1.0, 100.0], 5.0, 10.0));
    }
}
