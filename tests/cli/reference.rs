//! Scenes whose costs were found by other programs.

use crate::result;
use serde_json::Value;

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

fn assert_junction_is_on_limacon(answer: &Value, name: &Value) {
    let curve = &answer["construction"]["limacon"];
    let [x, y] = [0, 1].map(|axis| number(&answer["junctions"][0][axis]) - number(&curve["pole"][axis]));
    let (sin, cos) = number(&curve["axis_deg"]).to_radians().sin_cos();
    let (a, b, r) = (number(&curve["a"]), number(&curve["b"]), x.hypot(y));
    assert!(((r * r - b * (x * cos + y * sin)).abs() - a.abs() * r).abs() <= 1e-7 * (a + b).powi(2), "{name}");
}

#[test]
fn reference_cases_give_their_costs_kinds_and_steps() {
    for line in include_str!("../data/reference.jsonl").lines() {
        let case: Value = serde_json::from_str(line).unwrap();
        let (name, answer) = (&case["name"], result(&["-"], &case["scene"].to_string()));
        let (cost, expected) = (number(&answer["cost"]), number(case.get("equal").unwrap_or(&case["at_most"])));
        let slack = case["tolerance"].as_f64().unwrap_or(1e-6) * expected.max(number(&case["scene"]["turning_radius"]));
        assert!(cost <= expected + slack, "{name}: {cost} is above {expected}");
        assert!(case.get("equal").is_none() || cost >= expected - slack, "{name}: {cost} is below {expected}");
        for (wanted, found) in
            [(&case["kind"], &answer["kind"]), (&case["converged"], &answer["iteration"]["converged"])]
        {
            assert!(wanted.is_null() || wanted == found, "{name}: {found} is not {wanted}");
        }
        for (index, wanted) in case["step_costs"].as_array().into_iter().flatten().map(number).enumerate() {
            let found = number(&answer["iteration"]["steps"][index]["cost"]);
            assert!((found - wanted).abs() <= 1e-7 * wanted, "{name}: step {index} costs {found}, not {wanted}");
        }
        if case["construction"] == true {
            assert_junction_is_on_limacon(&answer, name);
        }
    }
}
