//! The numbers of a scene that can be varied, and their names.

use crate::model::{Quantity, Scene, TERMS};
use crate::schema::{Result, quoted, refuse};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Part {
    X,
    Y,
    Z,
    Heading,
    Weight,
    Tonnes,
}

const PARTS: [(Part, &str); 6] = [
    (Part::X, "x"),
    (Part::Y, "y"),
    (Part::Z, "z"),
    (Part::Heading, "heading"),
    (Part::Weight, "weight"),
    (Part::Tonnes, "tonnes"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Variable {
    Radius,
    /// No limit is an infinite one.
    MaxGradient,
    Lead,
    /// That of every obstacle.
    Standoff,
    /// That of every level.
    SlideAlong,
    /// An index into [`TERMS`], and which of that term's numbers.
    Term(usize, usize),
    Terminal(usize, Part),
}

impl Variable {
    /// All but those of terminals.
    fn flags() -> impl Iterator<Item = Self> {
        let terms = TERMS
            .iter()
            .enumerate()
            .flat_map(|(index, term)| (0..term.quantity.count()).map(move |end| Self::Term(index, end)));
        [Self::Radius, Self::MaxGradient, Self::Lead, Self::Standoff, Self::SlideAlong].into_iter().chain(terms)
    }

    /// Those that can change this scene's answer, other than its terminals'.
    pub fn rules_of(scene: &Scene) -> impl Iterator<Item = Self> {
        Self::flags().filter(|variable| match variable {
            Self::Standoff => scene.is_decline() && !scene.obstacles.is_empty(),
            Self::Term(..) | Self::SlideAlong => scene.is_decline(),
            _ => true,
        })
    }

    pub fn parts_of(scene: &Scene, terminal: usize) -> impl Iterator<Item = Self> {
        let idle = if scene.is_decline() { Part::Weight } else { Part::Tonnes };
        PARTS.into_iter().filter(move |&(part, _)| part != idle).map(move |(part, _)| Self::Terminal(terminal, part))
    }

    /// A flag's name, or a terminal's number or name with a dot and a part.
    pub fn named(name: &str, scene: &Scene) -> Result<Self> {
        let Some((terminal, part)) = name.rsplit_once('.') else {
            let spelled = name.trim().trim_start_matches("--").to_lowercase().replace('_', "-");
            let spelled = if spelled == "turning-radius" { "radius" } else { spelled.trim_end_matches("-deg") };
            return Self::flags().find(|variable| variable.name(scene) == spelled).map_or_else(
                || {
                    let flags = Vec::from_iter(Self::flags().map(|variable| variable.name(scene))).join(", ");
                    refuse(format!(
                        "{} cannot be varied; name one of {flags}, or a terminal's, such as 3.heading",
                        quoted(name)
                    ))
                },
                Ok,
            );
        };
        match PARTS.iter().find(|(_, word)| word.eq_ignore_ascii_case(part.trim().trim_end_matches("_deg"))) {
            Some(&(part, _)) => Ok(Self::Terminal(terminal_named(terminal.trim(), scene)?, part)),
            None => refuse(format!("{} must end in .x, .y, .z, .heading, .weight or .tonnes", quoted(name))),
        }
    }

    /// What [`Self::named`] reads.
    pub fn name(self, scene: &Scene) -> String {
        match self {
            Self::Radius => "radius".into(),
            Self::MaxGradient => "max-gradient".into(),
            Self::Lead => "lead".into(),
            Self::Standoff => "standoff".into(),
            Self::SlideAlong => "slide-along".into(),
            Self::Term(index, end) => {
                let flag = TERMS[index].flag;
                if TERMS[index].quantity == Quantity::LengthRange {
                    format!("{flag}-{}", ["min", "max"][end])
                } else {
                    flag.into()
                }
            }
            Self::Terminal(index, part) => {
                let number = (index + 1).to_string();
                let is_clear = terminal_named(&number, scene).is_ok();
                format!("{}.{}", if is_clear { number } else { format!("#{number}") }, PARTS[part as usize].1)
            }
        }
    }

    /// What people read.
    pub fn title(self, scene: &Scene) -> String {
        match self {
            Self::Radius => "Turning radius".into(),
            Self::MaxGradient => "Gradient limit".into(),
            Self::Lead if scene.is_decline() => "Portal straight".into(),
            Self::Lead => "Lead".into(),
            Self::Standoff => "Standoff".into(),
            Self::SlideAlong => "Slide along strike".into(),
            Self::Term(index, end) if TERMS[index].quantity == Quantity::LengthRange => {
                format!("{}, {}", TERMS[index].title, ["least", "most"][end])
            }
            Self::Term(index, _) => TERMS[index].title.into(),
            Self::Terminal(index, part) => format!("{} of {}", PARTS[part as usize].1, scene.terminal_name(index)),
        }
    }

    /// None if the scene has no such number.
    pub fn get(self, scene: &Scene) -> Option<f64> {
        Some(match self {
            Self::Radius => scene.turning_radius,
            Self::MaxGradient => scene.max_gradient.unwrap_or(f64::INFINITY),
            Self::Lead => scene.lead,
            Self::SlideAlong => scene.slide_along(),
            Self::Standoff => scene.obstacles.first()?.standoff,
            Self::Term(index, end) => TERMS[index].values(scene)[end],
            Self::Terminal(index, part) => {
                let terminal =
                    scene.terminals.get(index).filter(|terminal| terminal.is_directed || part != Part::Heading)?;
                let [x, y, z] = terminal.position.to_array();
                [x, y, z, terminal.heading_deg, terminal.weight, terminal.tonnes][part as usize]
            }
        })
    }

    /// A terminal that is given a heading keeps to it.
    pub fn set(self, scene: &mut Scene, value: f64) {
        match self {
            Self::Radius => scene.turning_radius = value,
            Self::MaxGradient => scene.max_gradient = value.is_finite().then_some(value),
            Self::Lead => scene.lead = value,
            Self::SlideAlong => scene.set_slide_along(value),
            Self::Standoff => {
                for obstacle in &mut scene.obstacles {
                    obstacle.standoff = value;
                }
            }
            Self::Term(index, end) => TERMS[index].set_one(scene, end, value),
            Self::Terminal(index, part) => {
                let Some(terminal) = scene.terminals.get_mut(index) else { return };
                terminal.is_directed |= part == Part::Heading;
                match part {
                    Part::X => terminal.position.x = value,
                    Part::Y => terminal.position.y = value,
                    Part::Z => terminal.position.z = value,
                    Part::Heading => terminal.heading_deg = value,
                    Part::Weight => terminal.weight = value,
                    Part::Tonnes => terminal.tonnes = value,
                }
            }
        }
    }
}

/// `#` before a number makes it a place in the list, where that number is another terminal's name too.
fn terminal_named(name: &str, scene: &Scene) -> Result<usize> {
    let count = scene.terminals.len();
    let numbered = name.trim_start_matches('#').parse::<usize>().ok().filter(|number| (1..=count).contains(number));
    let called = |is_it: &dyn Fn(&str) -> bool| {
        Vec::from_iter((0..count).filter(|&index| is_it(scene.terminal_name(index).trim())))
    };
    let mut found = called(&|own| own == name);
    if found.is_empty() {
        found = called(&|own| own.to_lowercase() == name.to_lowercase());
    }
    found.extend(numbered.map(|number| number - 1).filter(|index| !found.contains(index)));
    match found[..] {
        [index] => Ok(index),
        [] => refuse(format!("there is no terminal {}; give a name, or a number from 1 to {count}", quoted(name))),
        [first, second, ..] => {
            let [first, second] = [first + 1, second + 1];
            refuse(format!(
                "{} could be terminal {first} or terminal {second}; write #{first} or #{second} to say which",
                quoted(name)
            ))
        }
    }
}
