use super::Easing;
use super::limits::MAX_SPIRAL_TURNS;
use super::mine_terms::Term;
use std::fmt;

/// Why a scene has no answer.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[cfg_attr(feature = "app", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Error {
    /// A value is out of range, or does not fit the rest of the scene.
    #[error("{place}: {cause}")]
    #[non_exhaustive]
    Invalid {
        /// The value at fault.
        field: Field,
        /// The same, as the scene file names it: `terminals[1].weight`.
        place: String,
        /// What is wrong with it.
        cause: String,
    },
    /// The gradient limit needs more spiral turns than a network may have.
    #[error("{}: {}", self.field(), self.cause())]
    TooManySpiralTurns,
    /// There is no decline to give.
    #[error("{cause}")]
    #[non_exhaustive]
    NoDecline {
        /// Whether one may still exist.
        kind: NoDeclineKind,
        /// The value that stood in the way, or the topology if no one value is known to have.
        field: Field,
        /// Sentences that name the level and the rule.
        cause: String,
        /// A change of one rule with which a design is found.
        easing: Option<Easing>,
    },
}

/// Why there is no decline to give.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "app", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum NoDeclineKind {
    /// It is proved that no decline keeps the rules.
    Impossible,
    /// The search ended without one, but one may exist.
    NotFound,
    /// The search was stopped before it had found one.
    Stopped,
}

impl Error {
    pub(crate) fn invalid(field: Field, cause: impl Into<String>) -> Self {
        Self::Invalid { field, place: field.to_string(), cause: cause.into() }
    }

    pub(crate) fn no_decline(kind: NoDeclineKind, field: Field, cause: impl Into<String>) -> Self {
        Self::NoDecline { kind, field, cause: cause.into(), easing: None }
    }

    /// The value to change.
    ///
    /// ```
    /// use dubnet::{Field, Scene, Terminal};
    ///
    /// let scene = Scene::new(25.0, vec![Terminal::new(0.0, 0.0, 0.0), Terminal::new(0.0, f64::NAN, 0.0)]);
    /// assert_eq!(dubnet::solve(&scene).unwrap_err().field(), Field::Y(1));
    /// ```
    pub fn field(&self) -> Field {
        match self {
            Self::Invalid { field, .. } | Self::NoDecline { field, .. } => *field,
            Self::TooManySpiralTurns => Field::MaxGradient,
        }
    }

    /// What is wrong with that value.
    pub fn cause(&self) -> String {
        match self {
            Self::Invalid { cause, .. } | Self::NoDecline { cause, .. } => cause.clone(),
            Self::TooManySpiralTurns => format!(
                "this gradient limit needs more than the limit of {MAX_SPIRAL_TURNS} spiral turns; \
                 allow a steeper gradient or use a larger radius"
            ),
        }
    }
}

/// A value of a scene. A number is the index of a terminal or an obstacle. It prints as the scene file names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "app", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub enum Field {
    /// The turning radius.
    TurningRadius,
    /// The gradient limit.
    MaxGradient,
    /// The lead.
    Lead,
    /// The topology.
    Topology,
    /// The kept tree.
    Tree,
    /// The list of terminals as a whole.
    Terminals,
    /// A terminal's easting.
    X(usize),
    /// A terminal's northing.
    Y(usize),
    /// A terminal's height.
    Z(usize),
    /// A terminal's heading.
    Heading(usize),
    /// A terminal's weight.
    Weight(usize),
    /// The range of a crosscut's length.
    Crosscut,
    /// The finest angle of a crosscut.
    CrosscutAngle,
    /// The flat at a junction.
    Flat,
    /// The straight between opposite turns.
    ReverseStraight,
    /// The clearance between tunnels.
    Clearance,
    /// The rate for development.
    Development,
    /// The rate for haulage.
    Haulage,
    /// The list of obstacles as a whole.
    Obstacles,
    /// A level's tonnes.
    Tonnes(usize),
    /// The place of a level's junction.
    Pin(usize),
    /// An obstacle's standoff.
    Standoff(usize),
    /// The most forks.
    Forks,
    /// The length at the portal that is exempt from the ground.
    PortalLength,
    /// The rate for crosscuts.
    CrosscutRate,
    /// How far a level's access point may slide.
    Slide(usize),
    /// A fault's rate.
    FaultRate(usize),
    /// The places of pinned forks.
    ForkPins,
    /// The points that a ramp must pass through.
    Through,
}

impl fmt::Display for Field {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TurningRadius => f.write_str("turning_radius"),
            Self::MaxGradient => f.write_str("max_gradient"),
            Self::Lead => f.write_str("lead"),
            Self::Topology => f.write_str("topology"),
            Self::Tree => f.write_str("tree"),
            Self::Terminals => f.write_str("terminals"),
            Self::X(index) => write!(f, "terminals[{index}].x"),
            Self::Y(index) => write!(f, "terminals[{index}].y"),
            Self::Z(index) => write!(f, "terminals[{index}].z"),
            Self::Heading(index) => write!(f, "terminals[{index}].heading_deg"),
            Self::Weight(index) => write!(f, "terminals[{index}].weight"),
            Self::Obstacles => f.write_str("obstacles"),
            Self::Tonnes(index) => write!(f, "terminals[{index}].tonnes"),
            Self::Pin(index) => write!(f, "terminals[{index}].pin"),
            Self::Standoff(index) => write!(f, "obstacles[{index}].standoff"),
            Self::Slide(index) => write!(f, "terminals[{index}].slide"),
            Self::FaultRate(index) => write!(f, "obstacles[{index}].rate"),
            Self::ForkPins => f.write_str("fork_pins"),
            Self::Through => f.write_str("through"),
            Self::Crosscut
            | Self::Forks
            | Self::PortalLength
            | Self::CrosscutRate
            | Self::CrosscutAngle
            | Self::Flat
            | Self::ReverseStraight
            | Self::Clearance
            | Self::Development
            | Self::Haulage => Term::of(*self).map_or(Ok(()), |term| write!(f, "{}.{}", term.group.key(), term.key)),
        }
    }
}
