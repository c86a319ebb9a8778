//! The DXF against Autodesk's reference for AutoCAD 2000, group by group, since readers repair what they are given.

use crate::figure::View;
use crate::io::Format;
use crate::model::Scene;
use crate::testing::{example, snapshot, study};

/// A group 0 and the groups that follow it.
struct Record {
    kind: String,
    groups: Vec<(u16, String)>,
}

impl Record {
    fn get(&self, code: u16) -> Option<&str> {
        self.groups.iter().find(|(own, _)| *own == code).map(|(_, value)| value.as_str())
    }
}

fn records(scene: &Scene) -> Vec<Record> {
    let text = String::from_utf8(snapshot(&study(scene), View::Plan).bytes(Format::Dxf).unwrap().0).unwrap();
    assert!(text.is_ascii() && text.ends_with("  0\r\nEOF\r\n"));
    let mut records: Vec<Record> = Vec::new();
    for pair in text.lines().collect::<Vec<_>>().chunks(2) {
        let (code, value): (u16, &str) = (pair[0].trim().parse().unwrap(), pair[1]);
        match code {
            0 => records.push(Record { kind: value.into(), groups: Vec::new() }),
            1..=4 | 6..=9 | 100 => assert!(value.len() <= 250),
            10..=59 | 140..=149 => assert!(value.parse::<f64>().unwrap().is_finite()),
            60..=79 | 90 | 280..=290 | 370 => _ = value.parse::<i16>().unwrap(),
            5 | 105 | 330..=369 | 390 => _ = u64::from_str_radix(value, 16).unwrap(),
            _ => panic!("group {code} has no place here"),
        }
        records.last_mut().unwrap().groups.extend((code > 0).then(|| (code, value.into())));
    }
    records
}

#[test]
fn the_dxf_has_every_part_in_order_and_refers_only_to_what_it_defines() {
    for name in ["odd", "mine"] {
        let records = records(&example(name));
        let names = |kind: &str| -> Vec<&str> {
            records.iter().filter(|record| record.kind == kind).filter_map(|record| record.get(2)).collect()
        };
        assert_eq!(names("SECTION"), ["HEADER", "CLASSES", "TABLES", "BLOCKS", "ENTITIES", "OBJECTS"]);
        assert_eq!(
            names("TABLE"),
            ["VPORT", "LTYPE", "LAYER", "STYLE", "VIEW", "UCS", "APPID", "DIMSTYLE", "BLOCK_RECORD"]
        );
        assert_eq!(names("LTYPE"), ["ByBlock", "ByLayer", "Continuous"]);
        assert_eq!([names("BLOCK_RECORD"), names("BLOCK")], [["*Model_Space", "*Paper_Space"]; 2]);
        assert_eq!(names("LAYER"), ["0", "NETWORK", "TERMINALS", "JUNCTIONS", "LABELS", "CONSTRUCTION"]);
        assert_eq!(records[0].get(1), Some("AC1015"));
        let mut polyline = None;
        // In a layout, the same codes name views and plot styles.
        for record in records.iter().filter(|record| record.kind != "LAYOUT") {
            for (code, table) in [(6, "LTYPE"), (7, "STYLE"), (8, "LAYER")] {
                assert!(record.get(code).is_none_or(|name| names(table).contains(&name)));
            }
            match record.kind.as_str() {
                "TABLE" => assert_eq!(record.get(70), Some(&*names(record.get(2).unwrap()).len().to_string())),
                "POLYLINE" => {
                    assert_eq!((record.get(66), record.get(70)), (Some("1"), Some("8")));
                    assert_eq!(polyline.replace((record.get(8), record.get(5))), None);
                }
                "VERTEX" => {
                    assert_eq!((Some((record.get(8), record.get(330))), record.get(70)), (polyline, Some("32")))
                }
                "SEQEND" => assert_eq!(Some((record.get(8), record.get(330))), polyline.take()),
                _ => assert_eq!(polyline, None),
            }
        }
    }
}

#[test]
fn every_record_has_a_handle_of_its_own_and_every_pointer_finds_the_right_kind() {
    let records = records(&example("mine"));
    let mut kinds = std::collections::HashMap::new();
    let seed = u64::from_str_radix(records[0].get(5).unwrap(), 16).unwrap();
    let is_frame = |record: &&Record| ["SECTION", "ENDSEC", "ENDTAB", "CLASS", "EOF"].contains(&&*record.kind);
    for record in records.iter().filter(|record| !is_frame(record)) {
        let handle = record.get(if record.kind == "DIMSTYLE" { 105 } else { 5 }).unwrap();
        assert!(u64::from_str_radix(handle, 16).unwrap() < seed && kinds.insert(handle, &*record.kind).is_none());
    }
    let root = &records[records.iter().position(|record| record.get(2) == Some("OBJECTS")).unwrap() + 1];
    assert_eq!((&*root.kind, root.get(330), root.get(3)), ("DICTIONARY", Some("0"), Some("ACAD_GROUP")));
    for record in records.iter().filter(|record| !is_frame(record)) {
        let pointed = |code: u16| kinds.get(record.get(code).unwrap()).copied();
        match &*record.kind {
            "LAYER" => assert_eq!([330, 390].map(pointed), [Some("TABLE"), Some("ACDBPLACEHOLDER")]),
            "BLOCK_RECORD" => assert_eq!([330, 340].map(pointed), [Some("TABLE"), Some("LAYOUT")]),
            "BLOCK" | "LINE" | "POLYLINE" | "MTEXT" => assert_eq!(pointed(330), Some("BLOCK_RECORD")),
            _ => {}
        }
        let mut pointers = record.groups.iter().filter(|(code, _)| (330..370).contains(code));
        let has_no_owner = record.kind == "TABLE" || std::ptr::eq(record, root);
        assert!(pointers.all(|(code, handle)| kinds.contains_key(&**handle) || (has_no_owner && *code == 330)));
    }
}

#[test]
fn the_extents_hold_every_point_and_its_height() {
    let scene = example("mine");
    let records = records(&scene);
    let corner = |name: &str| {
        let after = records[0].groups.iter().skip_while(|(_, value)| value != name).skip(1);
        after.take(3).map(|(_, value)| value.parse().unwrap()).collect::<Vec<f64>>()
    };
    let (low, high) = (corner("$EXTMIN"), corner("$EXTMAX"));
    assert_eq!(Some(high[2]), scene.terminals.iter().map(|terminal| terminal.position.z).reduce(f64::max));
    for record in
        records.iter().filter(|record| record.get(8).is_some_and(|layer| layer != "0") && record.kind != "POLYLINE")
    {
        for (axis, code) in [10, 20, 30].into_iter().enumerate() {
            assert!(record.get(code).is_none_or(|value| (low[axis]..=high[axis]).contains(&value.parse().unwrap())));
        }
    }
}

#[test]
fn names_are_escaped_so_that_they_stay_text() {
    let mut scene = example("odd");
    scene.terminals[0].name = "Entrée 井 5%\n\\U+0041 ^J %%d".into();
    scene.terminals[1].name = "ю".repeat(100);
    let records = records(&scene);
    let labels = records.iter().filter(|record| record.get(8) == Some("LABELS"));
    let chunks = |record: &Record| {
        record.groups.iter().filter(|(code, _)| matches!(code, 1 | 3)).map(|(_, chunk)| chunk.clone()).collect()
    };
    let texts: Vec<String> = labels.map(chunks).collect();
    assert_eq!(texts[..2], [r"Entr\U+00E9e \U+4E95 5%\P\\U+0041 ^ J %{}%d".into(), r"\U+044E".repeat(100)]);
}
