//! What a DXF has besides faces: blocks, layers, paper space, and a binary form.

use super::{opened, opened_with};
use crate::io::wireframe::WireframeChoices;
use dxf::entities::{Entity, EntityType, Face3D};
use dxf::enums::AcadVersion;

/// Groups are written here as "code value", with bars between them.
fn drawing(layers: &str, blocks: &str, entities: &str) -> Vec<u8> {
    let all = format!(
        "0 SECTION|2 TABLES|{layers}|0 ENDSEC|0 SECTION|2 BLOCKS|{blocks}|0 ENDSEC|0 SECTION|2 ENTITIES|{entities}|0 ENDSEC|0 EOF"
    );
    all.split('|')
        .filter(|group| !group.is_empty())
        .map(|group| group.replacen(' ', "\n", 1) + "\n")
        .collect::<String>()
        .into()
}

/// The triangle (1, 0, 0), (3, 0, 0), (1, 1, 5).
fn face(more: &str) -> String {
    format!("0 3DFACE|{more}|10 1|11 3|12 1|22 1|32 5")
}

fn block(name: &str, content: &str) -> String {
    format!("0 BLOCK|2 {name}|10 1|{content}|0 ENDBLK")
}

const LAYERS: &str = "0 LAYER|2 Ore|62 1|0 LAYER|2 Old|62 -7|0 LAYER|2 Cold|70 1|62 7";

fn binary(version: AcadVersion) -> Vec<u8> {
    let (mut drawing, mut bytes) = (dxf::Drawing::new(), Vec::new());
    drawing.header.version = version;
    let [a, b, c] = [(1.0, 0.0, 0.0), (3.0, 0.0, 0.0), (1.0, 1.0, 5.0)].map(|(x, y, z)| dxf::Point::new(x, y, z));
    drawing.add_entity(Entity::new(EntityType::Face3D(Face3D::new(a, b, c.clone(), c))));
    drawing.save_binary(&mut bytes).unwrap();
    bytes
}

pub(super) fn samples() -> [Vec<u8>; 2] {
    let blocks = [block("A", &face("")), block("B", "0 INSERT|2 A|50 30|70 2|44 9|210 0.6|230 0.8")].join("|");
    [drawing(LAYERS, &blocks, "0 INSERT|2 B|8 Ore|41 2|71 3"), binary(AcadVersion::R2000)]
}

#[test]
fn a_block_stands_where_it_is_inserted() {
    let blocks =
        [block("Peg", &face("")), block("Unused", &face("")), block("Outer", "0 INSERT|2 PEG|10 1|30 100")].join("|");
    for (insert, bounds) in [
        ("2 peg|10 10|20 20|30 30", [[10, 20, 30], [12, 21, 35]]),
        ("2 Peg|10 10|41 2|42 3|43 -1|50 90", [[7, 0, -5], [10, 4, 0]]),
        ("2 Peg|10 10|210 0|220 0|230 -1", [[-12, 0, -5], [-10, 1, 0]]),
        ("2 Peg|210 1|220 0|230 0", [[0, 0, 0], [5, 2, 1]]),
        ("2 Peg|41 2|70 3|44 10|71 2|45 7", [[0, 0, 0], [24, 8, 5]]),
        ("2 Outer|20 50|43 2", [[0, 50, 200], [2, 51, 210]]),
    ] {
        let (read, warning) = opened(&[("dxf", drawing("", &blocks, &format!("0 INSERT|{insert}")))]).unwrap();
        let is_right = |end: usize| read.mesh.bounds[end].abs_diff_eq(bounds[end].map(f64::from).into(), 1e-12);
        assert!(is_right(0) && is_right(1) && warning.is_empty(), "{insert}: {:?}", read.mesh.bounds);
    }
}

#[test]
fn blocks_that_never_end_are_refused() {
    let refusal = |blocks: String, insert: &str| opened(&[("dxf", drawing("", &blocks, insert))]).unwrap_err().0;
    assert!(refusal(block("A", "0 INSERT|2 A"), "0 INSERT|2 A").contains("holds itself"));
    assert!(refusal(block("A", ""), "0 INSERT|2 A|70 30000|71 30000").contains("limit of 20 million"));
}

#[test]
fn only_what_shows_in_model_space_is_read_unless_its_layer_is_named() {
    let blocks = block("Both", &[face("8 0"), face("8 Ore")].join("|"));
    let hidden = [face("8 OLD"), face("8 Cold"), face("8 Ore|67 1"), face("8 Ore|60 1")].join("|");
    let entities = format!("{}|{hidden}|0 INSERT|2 Both|8 Old|0 INSERT|2 Both|8 Cold", face("8 Ore"));
    let files = [("dxf", drawing(LAYERS, &blocks, &entities))];
    let (read, warning) = opened(&files).unwrap();
    assert!(read.triangles().len() == 2 && warning.contains("\"Old\", \"Cold\" were left out"), "{warning}");
    let on = |names: &[&str]| {
        opened_with(
            &files,
            &WireframeChoices { layers: Some(names.iter().map(|&name| name.into()).collect()), up: None },
        )
    };
    assert_eq!(on(&["old"]).map(|(read, warning)| (read.triangles().len(), warning)), Ok((2, String::new())));
    assert!(on(&["Old", "Oer"]).unwrap().1.contains("no face or line is on \"Oer\""));
    assert!(on(&["Oer"]).unwrap_err().0.contains("\"Ore\", \"Old\", \"Cold\""));
}

#[test]
fn layers_in_a_legacy_encoding_are_told_apart() {
    let text = drawing("0 LAYER|2 Руда|62 1|0 LAYER|2 Стар|62 -1", "", &[face("8 Руда"), face("8 Стар")].join("|"));
    let text = format!("9\n$DWGCODEPAGE\n3\nANSI_1251\n{}", String::from_utf8(text).unwrap());
    let (read, warning) = opened(&[("dxf", encoding_rs::WINDOWS_1251.encode(&text).0.into())]).unwrap();
    assert!(read.triangles().len() == 1 && warning.contains("Стар"), "{warning}");
}

#[test]
fn a_surface_that_is_skipped_is_named() {
    let entities = format!("{}|0 LOFTEDSURFACE|8 Fault|0 3DSOLID|0 3DSOLID|0 REGION|8 Old|0 INSERT|2 Gone", face(""));
    let warning = opened(&[("dxf", drawing(LAYERS, "", &entities))]).unwrap().1;
    for words in ["1 LOFTEDSURFACE on the layer \"Fault\"", "2 3DSOLID", "a block that the file lacks"] {
        assert!(warning.contains(words) && !warning.contains("REGION"), "{warning}");
    }
}

#[test]
fn a_binary_drawing_from_another_writer_reads_as_its_text_does() {
    for version in [AcadVersion::R12, AcadVersion::R2000, AcadVersion::R2018] {
        assert_eq!(opened(&[("dxf", binary(version))]), opened(&[("dxf", drawing("", "", &face("")))]), "{version:?}");
    }
}
