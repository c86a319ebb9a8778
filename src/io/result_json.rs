//! The result, as `solve --json` prints it and the JSON export saves it.

use super::json_layout::laid_out;
use super::{Extras, SceneFile};
use crate::figure::text::ending;
use crate::figure::{LevelCost, Study, Tunnel, branch_name};
use crate::geometry::Circle;
use crate::model::Node;
use crate::solve::melzak::{Construction, Ending, Iteration, Pass};
use crate::solve::{Check, Rule};
use serde_json::{Value, json};

/// With `extras`, it holds the scene and those too.
pub(crate) fn result_json(study: &Study, extras: Option<&Extras>) -> String {
    let mut network = study.network.clone();
    network.notes.extend(study.iteration().filter(|run| run.ending != Ending::Converged).map(|run| ending(study, run)));
    let mut value = json!(network);
    let parts = [
        ("construction", study.full_construction().and_then(construction)),
        ("iteration", study.iteration().map(iteration)),
        ("checks", Some(study.checks().iter().map(check).collect())),
        ("levels", study.scene.is_decline().then(|| study.level_costs().iter().map(level).collect())),
        ("branches", study.scene.is_decline().then(|| branches(study))),
        ("scene", extras.map(|extras| json!(SceneFile::new(&study.scene, extras)))),
    ];
    for (key, extra) in parts {
        if let Some(extra) = extra {
            value[key] = extra;
        }
    }
    laid_out(&value)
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

fn check(check: &Check) -> Value {
    let rule = match check.rule {
        Rule::Corner => "corner",
        Rule::Break => "break",
        Rule::Radius => "radius",
        Rule::Gradient => "gradient",
        Rule::Reversal => "reversal",
        Rule::Lead => "lead",
        Rule::ShortestCrosscut => "shortest_crosscut",
        Rule::LongestCrosscut => "longest_crosscut",
        Rule::CrosscutLine => "crosscut_line",
        Rule::CrosscutAngle => "crosscut_angle",
        Rule::Flat => "flat",
        Rule::ReverseStraight => "reverse_straight",
        Rule::Clearance => "clearance",
        Rule::Standoff(_) => "standoff",
        Rule::Forks => "forks",
        Rule::Slide => "slide",
        Rule::PoorGround(_) => "poor_ground",
    };
    let at = check.at.map(|at| at.to_array());
    let mut value = json!({"rule": rule, "value": check.value, "limit": check.limit, "met": check.is_met, "at": at});
    if let Rule::Standoff(index) | Rule::PoorGround(index) = check.rule {
        value["obstacle"] = index.into();
    }
    value
}

fn level(level: &LevelCost) -> Value {
    let LevelCost { terminal, branch, ramp, crosscut, development, haulage, poor_ground: [length, cost] } = *level;
    json!({
        "terminal": terminal, "ramp": ramp, "crosscut": crosscut, "development": development, "haulage": haulage,
        "branch": branch_name(branch), "poor_ground_length": length, "poor_ground_cost": cost,
    })
}

fn branches(study: &Study) -> Value {
    let branch = |(index, tunnel): (usize, &Tunnel)| {
        let junctions = study.arrivals().iter().enumerate().filter(|(_, arrival)| arrival.branch == index);
        let junctions = Vec::from_iter(junctions.map(|(junction, _)| Node::Junction(junction).to_string()));
        json!({"name": tunnel.name, "chainage": tunnel.chainage, "length": tunnel.length(), "junctions": junctions})
    };
    study.tunnels().iter().filter(|tunnel| tunnel.is_main).enumerate().map(branch).collect()
}
