//! The result, as `solve --json` prints it and the JSON export saves it.

use super::{Extras, scene_value};
use crate::figure::Study;
use crate::figure::text::ending;
use crate::geometry::{Circle, Segment};
use crate::model::{Edge, Node};
use crate::solve::melzak::{Construction, Ending, Iteration, Pass};
use serde_json::{Value, json};

/// With `extras`, it holds the scene and those too.
pub(crate) fn result_json(study: &Study, extras: Option<&Extras>) -> String {
    let network = &study.network;
    let failed = study.iteration().filter(|run| run.ending != Ending::Converged).map(|run| ending(study, run));
    let mut value = json!({
        "format": 1,
        "kind": format!("{:?}", network.kind).to_lowercase(),
        "length": network.length,
        "cost": network.cost,
        "lower_bound": network.lower_bound,
        "gap": if network.cost > 0.0 { 1.0 - network.lower_bound / network.cost } else { 0.0 },
        "optimal": network.is_optimal(),
        "notes": network.notes.iter().cloned().chain(failed).collect::<Vec<_>>(),
        "junctions": network.junctions.iter().map(|at| at.to_array()).collect::<Vec<_>>(),
        "edges": network.edges.iter().map(edge).collect::<Vec<_>>(),
    });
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

fn edge(edge: &Edge) -> Value {
    let segment = |segment: &Segment| {
        json!({
            "start": segment.start.to_array(),
            "heading_deg": segment.heading_deg,
            "curvature": segment.curvature,
            "plan_length": segment.plan_length,
            "rise": segment.rise,
        })
    };
    let segments: Vec<Value> = edge.segments.iter().map(segment).collect();
    json!({"from": edge.from.to_string(), "to": edge.to.to_string(), "length": edge.length, "segments": segments})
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
