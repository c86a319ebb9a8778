//! The things that a figure shows and its words speak of. Each has one colour, wherever it appears.

use super::{Ink, Layer};

/// A number is a place in the construction: 0 and 1 are the pair, and 2 is the third.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Object {
    /// A turning circle with its centre.
    Turning(usize),
    /// ρ.
    Radius,
    /// d, from centre to centre.
    Chord,
    /// The arrow of weight w, or of plan force f.
    Pull(usize),
    Shadow(usize),
    PullSum,
    Angle(usize),
    SpaceAngle(usize),
    Triangle,
    M,
    MelzakCircle,
    MelzakRadius,
    /// With its centre q.
    Auxiliary,
    Simpson,
    S,
    /// r_s, and the circle of that radius.
    Offset,
    Tangent(usize),
    Junction,
    Pole,
    Theta,
    Limacon,
    Fermat,
    /// The length l of an edge's straight.
    Straight(usize),
    Involute,
    Region,
    Lifted(usize),
    PlanLength(usize),
    Rise(usize),
    Gradient(usize),
    Plane,
}

impl Object {
    /// The names that stand for an object in a sentence.
    pub const PHRASES: [(&str, Self); 11] = [
        ("involute", Self::Involute),
        ("shaded region", Self::Region),
        ("second limaçon", Self::Region),
        ("Melzak circle", Self::MelzakCircle),
        ("auxiliary circle", Self::Auxiliary),
        ("Simpson line", Self::Simpson),
        ("offset circle", Self::Offset),
        ("limaçon", Self::Limacon),
        ("triangle of pulls", Self::Triangle),
        ("Fermat's network", Self::Fermat),
        ("their plane", Self::Plane),
    ];

    /// The object of one of the paper's symbols, given its letters with any prime, and its subscript.
    pub fn of_symbol(letters: &str, subscript: &str) -> Option<Self> {
        let place = ["1", "2", "3"].iter().position(|&digit| digit == subscript);
        Some(match (letters, subscript) {
            ("c", _) => Self::Turning(place?),
            ("w", _) => Self::Pull(place?),
            ("f", _) => Self::Shadow(place?),
            ("α", _) => Self::Angle(place?),
            ("β", _) => Self::SpaceAngle(place?),
            ("l", _) => Self::Straight(place?),
            ("t", _) => Self::Tangent(place?),
            ("p′", _) => Self::Lifted(place?),
            ("D", _) => Self::PlanLength(place?),
            ("Δz", _) => Self::Rise(place?),
            ("g", _) => Self::Gradient(place?),
            ("s" | "m", "0") => Self::Fermat,
            ("r", "m") => Self::MelzakRadius,
            ("r", "s") => Self::Offset,
            ("ρ", "") => Self::Radius,
            ("d", "") => Self::Chord,
            ("q", "") => Self::Auxiliary,
            ("p", "") => Self::Pole,
            ("θ", "") => Self::Theta,
            ("m′", "") => Self::Simpson,
            ("s′", "") => Self::Junction,
            ("m", _) => Self::M,
            ("s", _) => Self::S,
            _ => return None,
        })
    }

    /// What a file knows it by.
    pub fn key(self) -> String {
        let (word, place) = match self {
            Self::Turning(place) => ("turning-circle", Some(place)),
            Self::Pull(place) => ("pull", Some(place)),
            Self::Shadow(place) => ("plan-force", Some(place)),
            Self::Angle(place) => ("angle", Some(place)),
            Self::SpaceAngle(place) => ("space-angle", Some(place)),
            Self::Tangent(place) => ("tangent-point", Some(place)),
            Self::Straight(place) => ("straight", Some(place)),
            Self::Lifted(place) => ("lifted-point", Some(place)),
            Self::PlanLength(place) => ("plan-length", Some(place)),
            Self::Rise(place) => ("rise", Some(place)),
            Self::Gradient(place) => ("gradient", Some(place)),
            Self::Radius => ("radius", None),
            Self::Chord => ("chord", None),
            Self::PullSum => ("sum-of-pulls", None),
            Self::Triangle => ("triangle", None),
            Self::M => ("melzak-point", None),
            Self::MelzakCircle => ("melzak-circle", None),
            Self::MelzakRadius => ("melzak-radius", None),
            Self::Auxiliary => ("auxiliary-circle", None),
            Self::Simpson => ("simpson-line", None),
            Self::S => ("point-s", None),
            Self::Offset => ("offset-circle", None),
            Self::Junction => ("junction", None),
            Self::Pole => ("pole", None),
            Self::Theta => ("theta", None),
            Self::Limacon => ("limacon", None),
            Self::Fermat => ("fermat-network", None),
            Self::Involute => ("involute", None),
            Self::Region => ("region", None),
            Self::Plane => ("plane", None),
        };
        place.map_or_else(|| word.into(), |place| format!("{word} {}", place + 1))
    }

    pub fn ink(self) -> Ink {
        match self {
            Self::Turning(_) | Self::Radius | Self::Chord => Ink::Quiet,
            Self::Pull(_) | Self::Angle(_) | Self::Triangle | Self::Plane | Self::Lifted(_) => Ink::Force,
            Self::SpaceAngle(_) | Self::Pole | Self::Theta | Self::Limacon => Ink::Limacon,
            Self::PullSum => Ink::Failure,
            Self::M | Self::MelzakCircle | Self::MelzakRadius | Self::Shadow(_) => Ink::Melzak,
            Self::Auxiliary | Self::PlanLength(_) | Self::Involute => Ink::Auxiliary,
            Self::Straight(0) => Ink::MainLine,
            Self::Straight(1) => Ink::Crosscut,
            Self::Region => Ink::Region,
            Self::Simpson => Ink::Simpson,
            Self::S | Self::Offset | Self::Rise(_) => Ink::Offset,
            Self::Tangent(_) => Ink::Arc,
            Self::Junction | Self::Gradient(_) | Self::Straight(_) => Ink::Plain,
            Self::Fermat => Ink::Steiner,
        }
    }

    pub fn layer(self) -> Layer {
        match self {
            Self::Turning(_) | Self::Radius => Layer::Turning,
            Self::Chord | Self::Triangle => Layer::Triangle,
            Self::Pull(_) | Self::Shadow(_) | Self::PullSum | Self::Angle(_) | Self::SpaceAngle(_) => Layer::Forces,
            Self::M | Self::MelzakCircle | Self::MelzakRadius => Layer::Melzak,
            Self::Auxiliary => Layer::Auxiliary,
            Self::Simpson => Layer::Simpson,
            Self::S | Self::Offset => Layer::Offset,
            Self::Tangent(_) => Layer::Tangents,
            Self::Junction => Layer::Junctions,
            Self::Pole | Self::Theta => Layer::Equation,
            Self::Limacon => Layer::Limacon,
            Self::Fermat => Layer::Steiner,
            Self::Straight(_) => Layer::Probe,
            Self::Involute => Layer::Trail,
            Self::Region => Layer::Region,
            Self::Lifted(_) | Self::PlanLength(_) | Self::Rise(_) | Self::Gradient(_) | Self::Plane => Layer::Iteration,
        }
    }
}

/// What the pointer rests on, in the figure, the legend or the caption. It lights up in all three.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Lit {
    Object(Object),
    Layer(Layer),
}

impl Lit {
    pub fn layer(self) -> Layer {
        match self {
            Self::Object(object) => object.layer(),
            Self::Layer(layer) => layer,
        }
    }

    pub fn includes(self, object: Option<Object>, layer: Layer) -> bool {
        match self {
            Self::Object(own) => object == Some(own),
            Self::Layer(own) => object.map_or(layer, Object::layer) == own,
        }
    }
}
