//! The values that a number is first swept over, which are round and near its present one.

use crate::figure::text::{number, rounded};
use crate::figure::{Study, round_step};
use crate::model::{Quantity, Scene, TERMS};
use crate::solve::needs_search;
use crate::sweep::{AxisText, Part, Values, Variable};

/// Steps in a range that is plotted as a line, and in each of a grid's two.
const LINE_STEPS: u32 = 90;
const GRID_STEPS: u32 = 36;

/// The first sweep that a scene is offered.
pub fn first_axis(study: &Study) -> AxisText {
    axis(if study.scene.is_decline() { Variable::MaxGradient } else { Variable::Radius }, study, false)
}

/// For a number other than that of `first`.
pub fn second_axis(study: &Study, first: &AxisText) -> AxisText {
    let scene = &study.scene;
    let variable = match Variable::named(&first.name, scene) {
        Ok(Variable::Radius) if scene.is_decline() || !scene.is_level() => Variable::MaxGradient,
        Ok(Variable::Radius) => Variable::Terminal(scene.terminals.len().saturating_sub(1), Part::Heading),
        _ => Variable::Radius,
    };
    axis(variable, study, true)
}

/// A scene that takes a search for each value is given only a few.
pub fn axis(variable: Variable, study: &Study, is_in_grid: bool) -> AxisText {
    let scene = &study.scene;
    let values = if needs_search(scene) { list(variable, study) } else { range(variable, study, is_in_grid) };
    AxisText { name: variable.name(scene), values }
}

pub fn range(variable: Variable, study: &Study, is_in_grid: bool) -> Values {
    let steps = if is_in_grid { GRID_STEPS } else { LINE_STEPS };
    let count = if needs_search(&study.scene) { 5 } else { steps + 1 };
    let [from, to] = match variable {
        Variable::MaxGradient => ["1:6", "1:10"].map(String::from),
        _ => ends(variable, study).map(number),
    };
    Values::Range([from, to, count.to_string()])
}

pub fn list(variable: Variable, study: &Study) -> Values {
    let now = present(variable, &study.scene);
    let values = match variable {
        Variable::MaxGradient => return Values::List("1:7, 1:8, 1:10".into()),
        Variable::Term(index, _) if TERMS[index].quantity == Quantity::Count => [0.0, 1.0, 2.0],
        Variable::Terminal(_, Part::Heading) => [now - 15.0, now, now + 15.0],
        Variable::Terminal(_, Part::X | Part::Y | Part::Z) => {
            let step = round_step(study.span() / 20.0);
            [now - step, now, now + step]
        }
        _ if now > 0.0 => [0.8 * now, now, 1.2 * now],
        _ => [0.0, 0.5, 1.0].map(|share| share * study.scene.turning_radius),
    };
    Values::List(values.map(number).join(", "))
}

fn present(variable: Variable, scene: &Scene) -> f64 {
    variable.get(scene).filter(|value| value.is_finite()).unwrap_or(0.0)
}

fn ends(variable: Variable, study: &Study) -> [f64; 2] {
    let now = present(variable, &study.scene);
    match variable {
        Variable::Term(index, _) if TERMS[index].quantity == Quantity::Count => [0.0, 4.0],
        Variable::Terminal(_, Part::Heading) => [0.0, 360.0],
        Variable::Terminal(_, Part::X | Part::Y | Part::Z) => {
            let reach = round_step(study.span() / 4.0);
            [now - reach, now + reach].map(|end| rounded(end, reach / 10.0))
        }
        _ if now > 0.0 && needs_search(&study.scene) => [0.8 * now, 1.2 * now],
        _ if now > 0.0 => [0.2 * now, 2.0 * now],
        _ => [0.0, study.scene.turning_radius],
    }
}
