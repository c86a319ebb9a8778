use crate::{dubnet, result};
use serde_json::{Value, json};
use std::fs;

const OPENING: &str = "assets/examples/three-terminals.json";

/// The file that a command writes.
fn written(args: &[&str], input: &str, name: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    let run = dubnet(&[args, &["-o", path.to_str().unwrap()]].concat(), input);
    assert_eq!(run.code, Some(0), "{}", run.err);
    fs::read(path).unwrap()
}

fn rows(args: &[&str], input: &str) -> Vec<Value> {
    serde_json::from_slice(&written(args, input, "rows.json")).unwrap()
}

fn texts(svg: &[u8]) -> Vec<String> {
    let document = roxmltree::Document::parse(std::str::from_utf8(svg).unwrap()).unwrap();
    let words = |node: roxmltree::Node| {
        node.descendants().filter(|part| part.is_text()).filter_map(|part| part.text()).collect()
    };
    document.descendants().filter(|node| node.has_tag_name("text")).map(words).collect()
}

#[test]
fn each_row_is_what_solve_gives() {
    for file in [OPENING, "assets/examples/steep.json", "assets/examples/square.json", "tests/data/mine.json"] {
        let found = rows(&["sweep", file, "--vary", "radius=10..30/2", "--vary", "max-gradient=1:6,1:8"], "");
        let wanted = [("10", "1:6"), ("10", "1:8"), ("30", "1:6"), ("30", "1:8")];
        assert_eq!(found.len(), wanted.len());
        for (row, (radius, gradient)) in found.iter().zip(wanted) {
            assert_eq!(row["radius"].as_f64(), radius.parse().ok());
            let solved = result(&[file, "--radius", radius, "--max-gradient", gradient], "");
            for key in ["kind", "length", "cost", "lower_bound"] {
                assert_eq!(row[key], solved[key], "{file}: {key}");
            }
        }
    }
}

#[test]
fn a_value_with_no_answer_is_a_row_with_its_reason() {
    let csv = String::from_utf8(written(&["sweep", OPENING, "--vary", "radius=25,-1"], "", "a.csv")).unwrap();
    let lines = Vec::from_iter(csv.lines());
    assert_eq!(lines[0], "radius,kind,sides,length,cost,lower_bound,note");
    assert!(lines[1].starts_with("25,full,") && lines[1].contains(",451.739"), "{csv}");
    assert!(lines[2].starts_with("-1,,,,,,") && lines[2].contains("turning_radius"), "{csv}");
}

#[test]
fn a_plot_names_every_topology_and_a_small_grid_has_its_numbers() {
    let lines = texts(&written(&["sweep", OPENING, "--vary", "radius=5..80/40"], "", "a.svg"));
    for name in ["LLL", "LLR", "LRL", "LRR", "RLL", "RLR", "RRL", "RRR", "Turning radius ρ"] {
        assert!(lines.iter().any(|text| text == name), "{name}: {lines:?}");
    }
    let turning = texts(&written(&["sweep", OPENING, "--vary", "C.heading=0..360/91"], "", "a.svg"));
    let cost = |sides: &str, heading: f64| {
        let mut scene: Value = serde_json::from_slice(&fs::read(OPENING).unwrap()).unwrap();
        scene["terminals"][2]["heading_deg"] = heading.into();
        result(&["-", "--topology", sides], &scene.to_string())["cost"].as_f64().unwrap()
    };
    let change: f64 = turning.iter().find(|text| text.starts_with("72.")).unwrap().parse().unwrap();
    assert!(
        cost("RRR", change - 0.1) < cost("RRL", change - 0.1) && cost("RRR", change + 0.1) > cost("RRL", change + 0.1)
    );
    let grid = texts(&written(&["sweep", OPENING, "--vary", "radius=20,25", "--vary", "lead=0,5"], "", "a.svg"));
    assert!(grid.iter().any(|text| text.starts_with("451.7")), "{grid:?}");
    for (name, start) in [("a.pdf", &b"%PDF"[..]), ("a.png", b"\x89PNG"), ("a.xlsx", b"PK")] {
        assert!(written(&["sweep", OPENING, "--vary", "C.heading=0..360/9"], "", name).starts_with(start));
    }
}

#[test]
fn a_sweep_past_the_limit_is_refused_and_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("a.csv");
    let run = dubnet(&["sweep", OPENING, "--vary", "radius=1..2/100001", "-o", path.to_str().unwrap()], "");
    assert!(run.code == Some(1) && run.err.contains("limit of 100000") && !path.exists(), "{}", run.err);
}

#[test]
fn a_comparison_has_what_differs_and_keeps_names_as_text() {
    let own: Value = serde_json::from_slice(&fs::read(OPENING).unwrap()).unwrap();
    let (mut file, mut tight) = (own.clone(), own);
    tight["turning_radius"] = 10.into();
    file["format"] = 3.into();
    file["options"] = json!([{"title": "=1+1 <b>", "scene": tight}]);
    let file = file.to_string();

    let found = rows(&["compare", "-"], &file);
    let costs = [result(&[OPENING, "--radius", "10"], ""), result(&[OPENING], "")]
        .map(|answer| answer["cost"].as_f64().unwrap());
    assert_eq!(Vec::from_iter(found.iter().map(|row| row["cost"].as_f64().unwrap())), costs);
    assert_eq!((&found[0]["Turning radius"], &found[1]["extra_cost"]), (&json!(10.0), &json!(costs[1] - costs[0])));
    assert!(found[0].get("Lead").is_none() && found[0]["option"] == "=1+1 <b>");
    assert!(String::from_utf8(written(&["compare", "-"], &file, "a.csv")).unwrap().contains("\n'=1+1 <b>,"));
    for arrangement in ["overlaid", "side-by-side"] {
        let words = texts(&written(&["compare", "-", "--arrange", arrangement], &file, "a.svg")).join("\n");
        assert!(words.contains("=1+1 <b>: length") && words.contains("Now: length 451.7"), "{words}");
    }
    assert!(dubnet(&["compare", OPENING, "-o", "a.csv"], "").err.contains("no options"));
}

#[test]
fn a_maps_numbers_are_those_of_the_solver() {
    let cost = result(&[OPENING], "")["cost"].as_f64().unwrap();
    let costs = rows(&["export", OPENING, "--map", "cost", "--numbers", "--spacing", "4"], "");
    let least = costs.iter().filter_map(|row| row["cost"].as_f64()).fold(f64::INFINITY, f64::min);
    assert!(least >= cost && least < cost + 0.1, "{least}");

    let mut scene: Value = serde_json::from_slice(&fs::read(OPENING).unwrap()).unwrap();
    let winners = rows(&["export", OPENING, "--map", "topology", "--numbers", "--spacing", "150"], "");
    assert!(winners.len() > 3);
    for row in winners {
        for key in ["x", "y"] {
            scene["terminals"][2][key] = row[key].clone();
        }
        let solved = result(&["-"], &scene.to_string());
        assert_eq!(
            (&row["cost"], row["winner"].as_str().unwrap().len() == 3),
            (&solved["cost"], solved["kind"] == "full")
        );
    }
}
