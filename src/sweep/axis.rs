//! One number of a sweep with its values: as it is typed, and as it is read.

use super::Variable;
use crate::model::Scene;
use crate::schema::{Problem, Result, parse_gradient, quoted, refuse};
use serde::{Deserialize, Serialize};

/// As they are typed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Values {
    /// The first, the last, and how many.
    Range([String; 3]),
    /// With commas between them.
    List(String),
}

/// `WHAT=VALUES`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct AxisText {
    pub name: String,
    pub values: Values,
}

impl std::str::FromStr for AxisText {
    type Err = Problem;

    fn from_str(text: &str) -> Result<Self> {
        let Some((name, values)) = text.rsplit_once('=') else {
            return refuse("it must be WHAT=VALUES, such as radius=5..50/10 or max-gradient=1:7,1:8");
        };
        let values = match values.split_once("..").map(|(from, rest)| (from, rest.rsplit_once('/'))) {
            None => Values::List(values.into()),
            // A third dot could belong to either number.
            Some((from, Some((to, count)))) if !to.starts_with('.') => {
                Values::Range([from, to, count].map(String::from))
            }
            Some(_) => return refuse("a range must be FROM..TO/COUNT, such as 5..50/10"),
        };
        Ok(Self { name: name.trim().into(), values })
    }
}

impl std::fmt::Display for AxisText {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match &self.values {
            Values::Range([from, to, count]) => write!(f, "{}={from}..{to}/{count}", self.name),
            Values::List(list) => write!(f, "{}={list}", self.name),
        }
    }
}

impl AxisText {
    /// It is no integer, so that an absurd one can still be named in a refusal.
    pub(super) fn count(&self) -> Result<f64> {
        match &self.values {
            Values::List(list) => Ok(list.split(',').count() as f64),
            Values::Range([.., count]) => match count.trim().parse::<f64>() {
                Ok(count) if count >= 1.0 && count.fract() == 0.0 => Ok(count),
                _ => refuse(format!("the count of values must be a whole number above 0, not {}", quoted(count))),
            },
        }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Axis {
    /// As it was typed. It names the axis's column.
    pub name: String,
    pub variable: Variable,
    pub values: Vec<f64>,
}

impl Axis {
    pub(super) fn new(text: &AxisText, scene: &Scene) -> Result<Self> {
        let variable = Variable::named(&text.name, scene)?;
        if variable == Variable::Standoff && scene.obstacles.is_empty() {
            return refuse("standoff cannot be varied, since the scene has no obstacle");
        }
        let read = |typed: &str| match (typed.trim(), variable) {
            (none, Variable::MaxGradient) if none.eq_ignore_ascii_case("none") => Ok(f64::INFINITY),
            (typed, Variable::MaxGradient) => parse_gradient(typed),
            (typed, _) => {
                let value = typed.replace('−', "-").parse::<f64>().ok().filter(|value| value.is_finite());
                value.ok_or_else(|| Problem(format!("{} is not a number", quoted(typed))))
            }
        };
        let values = match &text.values {
            Values::List(list) => list.split(',').map(read).collect::<Result<_>>()?,
            Values::Range([from, to, _]) => {
                let is_ratio = |typed: &String| {
                    variable == Variable::MaxGradient && (typed.contains([':', '/']) || typed.contains("in"))
                };
                spread([read(from)?, read(to)?], text.count()? as usize, is_ratio(from) && is_ratio(to))?
            }
        };
        Ok(Self { name: text.name.clone(), variable, values })
    }
}

/// Even steps, with both ends exact. From 1:7 to 1:10 it is the run that steps evenly, through 1:8 and 1:9.
fn spread([from, to]: [f64; 2], count: usize, is_by_run: bool) -> Result<Vec<f64>> {
    if !(from.is_finite() && to.is_finite()) {
        return refuse("none cannot be an end of a range; put it in a list");
    } else if count == 1 && from != to {
        return refuse("a range has both its ends, so it needs a count of at least 2");
    }
    let stepped = |value: f64| if is_by_run { value.recip() } else { value };
    let (first, last) = (stepped(from), stepped(to));
    // Digits far below the larger end are the error of the sum, and would make 0.3 into 0.30000000000000004.
    let decimals = (13.0 - first.abs().max(last.abs()).log10().floor()).clamp(0.0, 300.0) as usize;
    let value = |index: usize| match index {
        0 => from,
        _ if index == count - 1 => to,
        _ => {
            let share = index as f64 / (count - 1) as f64;
            let between = first * (1.0 - share) + last * share;
            stepped(format!("{between:.decimals$}").parse().unwrap_or(between)) + 0.0
        }
    };
    Ok((0..count).map(value).collect())
}
