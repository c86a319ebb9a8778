use crate::{dubnet, result};

const OPENING: &str = "assets/examples/three-terminals.json";
const STEEP: &str = "assets/examples/steep.json";

#[test]
fn solve_prints_a_summary_and_in_3d_the_iteration() {
    let level = dubnet(&["solve", OPENING], "").out;
    assert!(level.starts_with("Length 451.739") && level.contains("A–B 120°"), "{level}");
    let steep = dubnet(&["solve", STEEP], "").out;
    assert!(steep.contains("converged to this network in 24 steps") && steep.contains("α₃"), "{steep}");
    let failing = dubnet(&["solve", "assets/examples/iteration-fails.json"], "").out;
    assert!(failing.contains("iteration failed") && !failing.contains("converged"), "{failing}");
}

#[test]
fn flags_override_the_file() {
    assert_eq!(result(&[OPENING, "--topology", "chain"], "")["kind"], "chain");
    let answer = result(&[OPENING, "--radius", "10", "--lead", "4"], "");
    let segments = &answer["edges"][0]["segments"];
    assert_eq!(segments[0]["plan_length"], 4.0);
    assert_eq!(segments[1]["curvature"].as_f64().map(f64::abs), Some(0.1));
    assert!(result(&[STEEP, "--max-gradient", "1 in 7"], "")["length"].as_f64().unwrap() > 380.0 * 7.0);
}

#[test]
fn flags_say_how_to_read_a_table() {
    let plain = result(&["-", "--radius", "5", "--max-gradient", "1:7"], "x,y,z,bearing\n0,0,0,90\n80,30,-9,180\n");
    let flags = ["--columns", "-,y,x,depth,bearing", "--angle-unit", "gon", "--reverse", "--encoding", "cp1251"];
    let flags = [&["-", "--radius", "5", "--max-gradient", "-1:7"], &flags[..]].concat();
    assert_eq!(result(&flags, "7 0 0 0 300\n8 30 80 9 0\n"), plain);
    assert!(dubnet(&["solve", "-", "--columns", "x,y,colour"], "").err.contains("\"colour\" is not one of"));
}

#[test]
fn bad_input_names_the_file_the_place_and_the_cause() {
    let terminal = r#"{"turning_radius": 1, "terminals": [{"x": 0, "y": "north", "heading_deg": 0}]}"#;
    let cases: [(&[&str], &str, &[&str]); 8] = [
        (&["solve", "no-such.json"], "", &["no-such.json"]),
        (&["solve", "-"], "{\n\"turning_radius\": }", &["standard input", "line 2"]),
        (&["solve", "-"], terminal, &["terminals[0].y", "number"]),
        (&["solve", "-"], r#"{"format": 4}"#, &["format", "newer"]),
        (&["solve", "tests/data/levels.csv"], "", &["levels.csv", "--radius"]),
        (&["solve", OPENING, "--max-gradient", "7"], "", &["1:7", "7%"]),
        (&["export", OPENING, "-o", "figure.bmp"], "", &["figure.bmp", ".svg"]),
        (&["export", OPENING, "-o", "figure.png", "--size", "90000x90000"], "", &["limit"]),
    ];
    for (args, input, words) in cases {
        let run = dubnet(args, input);
        assert!(matches!(run.code, Some(1 | 2)) && run.out.is_empty(), "{args:?}");
        assert!(words.iter().all(|word| run.err.contains(word)), "{args:?}: {}", run.err);
    }
}

#[test]
fn an_unknown_key_gets_a_warning_that_names_it() {
    let run = dubnet(&["solve", "-"], r#"{"turning_radius": 1, "terminals": [], "colour": 3}"#);
    assert_eq!(run.code, Some(0));
    assert!(run.err.contains("warning") && run.err.contains("colour"), "{}", run.err);
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_display_one_sentence_points_to_solve() {
    let run = dubnet(&[OPENING, "--radius", "10"], "");
    assert_eq!((run.code, run.err.lines().count()), (Some(1), 1));
    assert!(run.err.contains("dubnet solve"));
}

#[test]
fn exports_of_a_table_open_again_with_the_same_answer() {
    let (folder, source) =
        (tempfile::tempdir().unwrap(), ["tests/data/levels.csv", "--radius", "25", "--max-gradient", "1:7"]);
    for name in ["a.svg", "a.PNG", "a.json"] {
        let path = folder.path().join(name).display().to_string();
        assert_eq!(dubnet(&[&["export", "-o", &path, "--view", "3d"], &source[..]].concat(), "").code, Some(0));
        assert_eq!(result(&[&path], ""), result(&source, ""));
    }
}

#[test]
fn a_failed_export_leaves_the_earlier_file_whole() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("points.csv");
    std::fs::write(&path, "earlier").unwrap();
    let run = dubnet(&["export", OPENING, "-o", path.to_str().unwrap(), "--spacing", "1e-9"], "");
    assert!(run.code == Some(1) && run.err.contains("limit"), "{}", run.err);
    assert_eq!(std::fs::read_to_string(&path).unwrap(), "earlier");
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn the_number_of_threads_does_not_change_the_answer() {
    let terminals: Vec<_> =
        (0..14).map(|i| serde_json::json!({"x": i * 37 % 41, "y": i * i % 29, "heading_deg": i * 77})).collect();
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("scene.json");
    std::fs::write(&path, serde_json::json!({"turning_radius": 2, "terminals": terminals}).to_string()).unwrap();
    let [one, five] = ["1", "5"].map(|threads| {
        let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_dubnet"));
        command.env("RAYON_NUM_THREADS", threads).args(["solve", "--json"]).arg(&path).output().unwrap().stdout
    });
    assert!(!one.is_empty() && one == five);
}

#[test]
fn a_decline_is_asked_for_by_flags_and_any_other_network_says_that_it_is_none() {
    let folder = tempfile::tempdir().unwrap();
    let lode = folder.path().join("lode.obj");
    std::fs::write(&lode, "v 0 -99 0\nv 0 99 0\nv 0 0 -300\nf 1 2 3\n").unwrap();
    let table = "x,y,z,bearing,tonnes\n-300,0,0,90,\n0,0,-60,270,9000\n0,9,-90,270,8000\n";
    let mine = ["-", "--radius", "25", "--avoid", lode.to_str().unwrap(), "--standoff", "30"];
    let summary = dubnet(&[&["solve"], &mine[..]].concat(), table).out;
    assert!(summary.contains("This is not a decline") && summary.contains("Standoff from lode"), "{summary}");

    let rules = "--topology decline --crosscut 50,70 --crosscut-angle 80 --flat 12 --reverse-straight 14 --clearance 16 \
                 --development 2 --haulage 3";
    let design = result(&[&mine[..], &Vec::from_iter(rules.split_whitespace())].concat(), table);
    let checks = design["checks"].as_array().unwrap();
    let limit =
        |rule: &str| checks.iter().find(|check| check["rule"] == rule).and_then(|check| check["limit"].as_f64());
    let named = ["lead", "shortest_crosscut", "longest_crosscut", "crosscut_angle", "flat", "clearance", "standoff"];
    assert_eq!(named.map(limit), [30.0, 50.0, 70.0, 80.0, 12.0, 16.0, 30.0].map(Some));
    assert!(design["kind"] == "decline" && checks.iter().all(|check| check["met"] == true));
    let [ramp, development, haulage] =
        ["ramp", "development", "haulage"].map(|key| design["levels"][0][key].as_f64().unwrap());
    assert!((development - 2.0 * (ramp + 50.0)).abs() < 1e-6 && (haulage - 27.0 * (ramp + 50.0)).abs() < 1e-6);
}

#[test]
fn a_file_with_any_letters_in_its_path_is_written_over_and_read() {
    let folder = tempfile::Builder::new().prefix("Größe 矿山 ").tempdir().unwrap();
    let path = folder.path().join("схема é.svg").display().to_string();
    for scene in [OPENING, STEEP] {
        assert_eq!(dubnet(&["export", scene, "-o", &path], "").code, Some(0));
        assert_eq!(result(&[&path], ""), result(&[scene], ""));
    }
    assert!(dubnet(&["solve", &format!("{path}.gone")], "").err.contains("схема é.svg.gone"));
}

#[test]
fn a_live_page_holds_every_slide_or_the_one_that_is_asked_for_and_never_replaces_its_player() {
    const LECTURE: &str = "assets/examples/lecture.json";
    let folder = tempfile::tempdir().unwrap();
    let [player, page] = ["dubnet.html", "week.html"].map(|name| folder.path().join(name).display().to_string());
    std::fs::copy("web/page.html", &player).unwrap();
    let export = |flags: &[&str]| dubnet(&[&["export", LECTURE, "--player", &player], flags].concat(), "");
    assert_eq!(export(&["-o", &page]).code, Some(0));
    assert_eq!(result(&[&page, "--slide", "3"], ""), result(&[LECTURE, "--slide", "3"], ""));
    assert_eq!(export(&["-o", &page, "--slide", "3"]).code, Some(0));
    assert_eq!(result(&[&page, "--slide", "1"], ""), result(&[LECTURE, "--slide", "3"], ""));
    assert!(dubnet(&["solve", &page, "--slide", "2"], "").err.trim_end().ends_with("it has 1 slide"));
    assert!(export(&["-o", &player]).err.contains("choose another name"));
    assert!(export(&["-o", &format!("{page}.svg")]).err.contains("ends in .html"));
    assert!(dubnet(&["export", &page, "-o", &page], "").err.contains("choose another name"));
}

#[test]
fn a_decline_is_exported_one_level_at_a_time_or_cut_through_a_crosscut() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("mine.svg").display().to_string();
    let export = |flags: &[&str]| {
        let run = dubnet(&[&["export", "assets/examples/decline.json", "-o", &path], flags].concat(), "");
        if run.code == Some(0) { std::fs::read_to_string(&path).unwrap() } else { run.err }
    };
    let level = export(&["--view", "plan", "--heights", "290,300"]);
    assert!(level.contains(">295 RL<") && !level.contains(">325 RL<"));
    assert!(export(&["--cross-section", "4"]).contains("Cross-section through 295 RL"));
    assert!(export(&["--cross-section", "9"]).contains("the scene has 8 terminals"));
}

#[test]
fn no_export_replaces_a_file_that_was_read() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let files = [
        ("lode.dxf", "0\nSECTION\n2\nENTITIES\n0\n3DFACE\n11\n9\n22\n9\n0\nENDSEC\n0\nEOF\n"),
        ("fault.dtm", "points.str,\nTRISOLATION, 1,\n1, 1, 2, 3,\nEND\n"),
        ("points.str", "points\n0,\n1, 0, 0, 0,\n1, 9, 0, 0,\n1, 0, 9, 0,\n"),
        ("scene.svg", include_str!("../../assets/examples/odd.json")),
    ];
    files.iter().for_each(|(name, text)| std::fs::write(path(name), text).unwrap());
    for output in ["lode.dxf", "points.str", "./scene.svg"] {
        let (scene, lode, fault) = (path("scene.svg"), path("lode.dxf"), path("fault.dtm"));
        let run = dubnet(&["export", &scene, "--avoid", &lode, "--avoid", &fault, "-o", &path(output)], "");
        assert!(run.code == Some(1) && run.err.contains("a file that was read"), "{output}: {}", run.err);
    }
    assert!(files.iter().all(|(name, text)| std::fs::read_to_string(path(name)).unwrap() == *text));
}

#[test]
fn a_rounding_error_is_printed_as_0() {
    let symmetric = "x,y,z,heading\n-100,0,-30,70\n100,0,-30,110\n0,180,60,\n";
    let run = dubnet(&["solve", "-", "--radius", "25"], symmetric);
    assert!(run.out.lines().any(|line| line.starts_with("J         0 ")) && !run.out.contains("e-"), "{}", run.out);
}

#[test]
fn each_wireframe_has_its_kind_and_the_standoff_that_follows_it() {
    let folder = tempfile::tempdir().unwrap();
    let sheet = folder.path().join("sheet.obj");
    std::fs::write(&sheet, "v -900 -900 300\nv 900 -900 300\nv 0 900 300\nf 1 2 3\n").unwrap();
    let (sheet, table) = (sheet.to_str().unwrap(), "x,y,z,bearing\n-300,0,0,90\n0,0,-50,270\n");
    let start =
        ["-", "--radius", "25", "--topology", "decline", "--forks", "1", "--slide-along", "5", "--crosscut-rate", "2"];
    let limits = |flags: &[&str]| {
        let answer = result(&[&start, flags].concat(), table);
        assert_eq!(answer["levels"][0]["development"], answer["levels"][0]["ramp"].as_f64().unwrap() + 80.0);
        let of_obstacles = answer["checks"].as_array().unwrap().iter().filter(|check| check.get("obstacle").is_some());
        Vec::from_iter(of_obstacles.map(|check| check["limit"].as_f64()))
    };
    let each =
        ["--void", sheet, "--standoff", "7", "--avoid", sheet, "--fault", sheet, "--ground", sheet, "--standoff", "9"];
    assert_eq!(limits(&each), [Some(7.0), Some(25.0), None, Some(9.0)]);
    assert_eq!(limits(&["--standoff", "7", "--ground", sheet, "--avoid", sheet]), [Some(7.0); 2]);
    for (flags, words) in [
        (&["--avoid", sheet, "--standoff", "1", "--standoff", "2"][..], "a file of its own"),
        (&["--forks", "1.5"], "whole number"),
    ] {
        assert!(
            dubnet(&[&["solve", "assets/examples/decline.json"], flags].concat(), "").err.contains(words),
            "{words}"
        );
    }
}
