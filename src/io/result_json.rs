//! The result, as `solve --json` prints it and the JSON export saves it.

use super::{Extras, scene_value};
use crate::figure::Study;
use crate::figure::text::ending;
use crate::geometry::Circle;
use crate::model::Node;
use crate::solve::melzak::{Construction, Ending, Iteration, Pass};
use serde_json::{Value, json};

/// With `extras`, it holds the scene and those too.
pub(crate) fn result_json(study: &Study, extras: Option<&Extras>) -> String {
    let mut network = study.network.clone();
    network.notes.extend(study.iteration().filter(|run| run.ending != Ending::Converged).map(|run| ending(study, run)));
    let mut value = json!(network);
    let parts = [
        ("construction", study.full_construction().and_then(construction)),
        ("iteration", study.iteration().map(iteration)),
        ("scene", extras.map(|extras| scene_value(&study.scene, extras))),
    ];
    for (key, extra) in parts {
        if let Some(extra) = extra {
            value[key] = extra;
        }
    }
    format!("{value:#}\n")
}

fn construction(built: &Construction) -> Option<Value> {
    let (pair, s) = (built.pair?, built.s()?);
    let [Node::Terminal(first), Node::Terminal(second), _] = built.branches.map(|branch| branch.node) else {
        return None;
    };
    let circle = |circle: Circle| json!({"centre": circle.centre.to_array(), "radius": circle.radius.abs()});
    let curve = pair.limacon();
    Some(json!({
        "pair": [first, second],
        "parity": if built.is_even() { "even" } else { "odd" },
        "s": s.to_array(),
        "auxiliary": circle(pair.auxiliary),
        "melzak": circle(pair.melzak),
        "limacon": {"pole": curve.pole.to_array(), "axis_deg": curve.axis.to_angle().to_degrees(), "a": curve.a, "b": curve.b},
    }))
}

fn iteration(run: &Iteration) -> Value {
    let step = |step: &Pass| json!({"cost": step.cost, "junction": step.junction.to_array(), "angles_deg": step.angles.map(f64::to_degrees)});
    json!({"converged": run.ending == Ending::Converged, "steps": run.steps.iter().map(step).collect::<Vec<_>>()})
}
