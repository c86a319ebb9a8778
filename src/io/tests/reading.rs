use super::{FORMAT_1, TABLE};
use crate::figure::View;
use crate::io::table::{typed_heading, typed_number};
use crate::io::{Content, Format, Result, parse_gradient, read, read_limited};
use crate::model::{Node, Scene, Terminal};
use crate::testing::{example, for_seeds, scene_in, snapshot, study};
use glam::DVec3;

fn validated(bytes: &[u8]) -> Result<Scene> {
    let scene = match read(bytes)?.content {
        Content::Scene(scene) | Content::Embedded(scene) => scene,
        Content::Table(table) => Scene::new(25.0, table.terminals()?.0),
    };
    scene.validate()?;
    Ok(scene)
}

#[track_caller]
fn assert_refused(text: &str, words: &[&str]) {
    let problem = validated(text.as_bytes()).unwrap_err().0;
    assert!(words.iter().all(|word| problem.contains(word)), "{problem}");
}

#[test]
fn a_scene_of_format_1_opens_whole() {
    let terminal = |name: &str, at: [f64; 3], heading_deg: f64, weight: f64| Terminal {
        name: name.into(),
        position: DVec3::from(at),
        weight,
        ..Terminal::new(0.0, 0.0, heading_deg)
    };
    let terminals = vec![
        terminal("Portal", [512_300.125, 6_543_200.1, 420.0], 20.0, 1.5),
        terminal("Niveau é <380> & \"x\"", [512_620.0, 6_543_390.0, 380.5], -160.3, 0.75),
        terminal("=1+1\nsecond line", [512_640.0, 6_543_150.0, 350.0], 490.0, 1.0),
        terminal("", [512_800.300_000_000_05, 6_543_300.0, 330.0], 180.0, 1.1),
    ];
    let mut tree: Vec<_> = (0..4).map(|index| [Node::Terminal(index), Node::Junction(index / 2)]).collect();
    tree.push([Node::Junction(0), Node::Junction(1)]);
    let expected =
        Scene { max_gradient: Some(1.0 / 7.0), lead: 10.25, tree: Some(tree), ..Scene::new(25.5, terminals) };
    assert_eq!(validated(FORMAT_1.as_bytes()), Ok(expected));
    assert!(read(FORMAT_1.as_bytes()).unwrap().warnings.is_empty());
}

#[test]
fn numbers_survive_a_save_bit_for_bit() {
    for_seeds(100, |rng| {
        let mut scene = example("weighted");
        let mut any = || (rng.f64() + 0.1) * 10f64.powi(rng.i32(-8..8));
        scene.terminals[0] =
            Terminal { position: DVec3::new(any(), -any(), any()), weight: any(), ..Terminal::new(0.0, 0.0, any()) };
        (scene.turning_radius, scene.lead, scene.max_gradient) = (any(), any(), Some(any()));
        assert_eq!(scene_in(crate::testing::json_of(&scene).as_bytes()), scene);
    });
}

fn encodings(text: &str) -> Vec<Vec<u8>> {
    let utf16 = |bytes: fn(u16) -> [u8; 2]| format!("\u{feff}{text}").encode_utf16().flat_map(bytes).collect();
    vec![
        format!("\u{feff}{text}").into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
        encoding_rs::WINDOWS_1252.encode(text).0.into(),
    ]
}

#[test]
fn a_scene_reads_the_same_in_every_encoding() {
    for bytes in encodings(FORMAT_1) {
        assert_eq!(scene_in(&bytes), scene_in(FORMAT_1.as_bytes()));
    }
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let clean = scene_in(TABLE.as_bytes());
    let second = &clean.terminals[1];
    assert_eq!(
        (second.position, second.heading_deg, second.weight),
        (DVec3::new(512_620.5, 6_543_390.75, 380.5), 199.5, 1.25)
    );
    let european = TABLE.replace(',', ";").replace('.', ",");
    let forms = [
        TABLE.replace(',', "\t"),
        TABLE.replace(',', " , "),
        format!("sep=;\n{european}"),
        european.replace("6543", "6.543.").replace("512", "512."),
        european.replace("6543", "6\u{a0}543\u{a0}"),
        TABLE.replace("6543200.5", "\"6,543,200.5\""),
        format!("Survey of the decline, May\n\n{TABLE}"),
        TABLE.replace('\n', "\n,,,,,\n\n"),
        TABLE.replace('\n', ",remark\n"),
        TABLE.replace("Name,Easting (m)", "LABEL,east").replace("Bearing", "AZIMUTH"),
        TABLE.replace("250.5", "250°30'00\""),
        european,
    ];
    for bytes in forms.iter().flat_map(|form| encodings(form)) {
        assert_eq!(validated(&bytes).as_ref(), Ok(&clean), "{}", String::from_utf8_lossy(&bytes));
    }
}

#[test]
fn an_ambiguous_table_gets_its_row_and_column() {
    assert_refused("x;y;heading\n1.234;5;0\n", &["row 2", "column A", "decimals or thousands"]);
    assert_refused("x,y,heading\n1,2,3\n\n4,,6\n", &["row 4", "column B", "empty"]);
    assert_refused("x,y,heading\n1,5,2,5,30\n", &["row 2", "column D"]);
    assert_refused("x,y,heading,bearing\n1,2,3,4\n", &["column C", "column D"]);
    assert_refused("x (m),y (ft),heading\n1,2,3\n", &["different units"]);
    assert_refused(&format!("{TABLE}Total,1537560.75,19629741.5,1100.5,640.5,3.25\n"), &["row 5", "total"]);
    assert_refused("x,y,z,Suunta\n1,2,3,4\n", &["heading", "bearing"]);
}

#[test]
fn a_number_that_json_lacks_is_named() {
    for word in ["NaN", "nan", "Infinity", "-Infinity", "-inf"] {
        assert_refused(
            &format!("{{\"turning_radius\": {word}}}"),
            &["line 1", word.trim_start_matches('-'), "not a finite number"],
        );
    }
}

#[test]
fn huge_and_deep_files_are_refused_by_name() {
    assert!(read_limited(std::io::repeat(b' ')).unwrap_err().0.contains("16 MB"));
    assert_refused(&format!("x,y,heading\n{}", "1,2,3\n".repeat(100_000)), &["200 terminals"]);
    let terminals = [r#"{"x":0,"y":0,"heading_deg":0}"#; 1000].join(",");
    assert_refused(&format!(r#"{{"turning_radius":1,"terminals":[{terminals}]}}"#), &["200"]);
    assert_refused(&format!(r#"{{"terminals":{}"#, "[".repeat(1_000_000)), &["line 1"]);
    assert_refused(&"<g>".repeat(1_000_000), &["no scene"]);
}

#[test]
fn a_mutated_file_gives_a_sound_scene_or_a_message() {
    let study = study(&example("odd"));
    let small = crate::io::Snapshot { finish: crate::io::Finish::of_size([16, 16]), ..snapshot(&study, View::Plan) };
    let mut samples: Vec<Vec<u8>> =
        [Format::Svg, Format::Png, Format::Json].map(|format| small.bytes(format).unwrap().0).into();
    samples.extend(encodings(FORMAT_1).into_iter().chain(encodings(TABLE)));
    samples.extend([
        super::tables::workbook(),
        TABLE.replace(',', "  ").into(),
        "点号;X (север);Y [m E];Azimut D.MMSS\nA;1,5;2;30,15".into(),
    ]);
    let scraps = ["\"", ",", ";", "\n", "-", "1e999", "{", "]", "\0", "°", "é", "sep=", "'", "N", "\u{feff}", "."];
    for_seeds(1500, |rng| {
        let mut bytes = rng.choice(&samples).unwrap().clone();
        for _ in 0..rng.u8(1..5) {
            let start = rng.usize(..=bytes.len().min(900));
            let end = (start + rng.choice([0, 1, 1, 7, 5000]).unwrap()).min(bytes.len());
            let scrap = if rng.bool() { rng.choice(scraps).unwrap().into() } else { vec![rng.u8(..)] };
            bytes.splice(start..end, scrap);
        }
        match validated(&bytes) {
            Ok(scene) => assert_eq!(scene_in(crate::testing::json_of(&scene).as_bytes()), scene),
            Err(problem) => assert!((5..600).contains(&problem.0.len()), "{problem}"),
        }
    });
}

#[test]
fn gradients_are_read_in_every_spelling_but_never_guessed() {
    let spellings = [
        ("1:7", 1.0 / 7.0),
        ("1 in 7", 1.0 / 7.0),
        ("14%", 0.14),
        ("8°", 8f64.to_radians().tan()),
        ("0.125", 0.125),
        ("-1:7", 1.0 / 7.0),
        ("−14%", 0.14),
    ];
    for (text, gradient) in spellings {
        assert_eq!(parse_gradient(text), Ok(gradient));
    }
    for text in ["7", "0", "-7", "1:0", "90°", "steep", "NaN"] {
        assert!(parse_gradient(text).is_err(), "{text}");
    }
}

#[test]
fn typed_values_take_either_decimal_mark_and_bearings() {
    assert_eq!(
        ["1.234", " 2,5", "−3", "1e3", "6,543,210.5"].map(typed_number),
        [1.234, 2.5, -3.0, 1000.0, 6_543_210.5].map(Ok)
    );
    assert!(["1,234", "1.2.3", "1.234.567", "", "inf"].into_iter().all(|text| typed_number(text).is_err()));
    assert_eq!(
        [typed_heading("30°30'", true), typed_heading("S 45 W", true), typed_heading("30°", false)],
        [59.5, 225.0, 30.0].map(Ok)
    );
}

#[test]
fn a_null_heading_or_an_empty_cell_is_a_terminal_with_no_direction_but_a_missing_key_is_a_slip() {
    let expected = Scene::new(25.0, vec![Terminal::new(0.0, 0.0, 30.0), Terminal::undirected(90.0, 40.0)]);
    let file = r#"{"turning_radius": 25, "terminals": [
        {"x": 0, "y": 0, "heading_deg": 30}, {"x": 90, "y": 40, "heading_deg": null}]}"#;
    assert_eq!(validated(file.as_bytes()).as_ref(), Ok(&expected));
    assert_eq!(validated(b"x,y,heading\n0,0,30\n90,40,\n").as_ref(), Ok(&expected));
    assert_refused(&file.replace(r#", "heading_deg": null"#, ""), &["terminals[1].heading_deg", "missing"]);

    // A release that knows only format 1 must say that the file is newer, not that a heading is missing.
    let saved = crate::testing::json_of(&expected);
    assert!(saved.contains(r#""format": 2"#));
    assert_eq!(scene_in(saved.as_bytes()), expected);
}
