//! One box in every format, at map-grid coordinates; and the same files broken.

mod drawings;
mod surveys;

use super::{Up, WireframeChoices, prism, read, sign_of_y_up};
use crate::io::Result;
use crate::model::Obstacle;
use crate::testing::for_seeds;
use glam::{DVec2, DVec3};

const CORNER: DVec3 = DVec3::new(512_300.125, 6_543_200.5, -40.25);
const SIZE: DVec3 = DVec3::new(30.0, 20.0, 10.0);
const FACES: [[usize; 4]; 6] = [[0, 2, 3, 1], [4, 5, 7, 6], [0, 1, 5, 4], [2, 6, 7, 3], [0, 4, 6, 2], [1, 3, 7, 5]];

fn corner(index: usize) -> DVec3 {
    CORNER + SIZE * DVec3::from_array([1, 2, 4].map(|bit| f64::from(u8::from(index & bit != 0))))
}

fn triangles() -> impl Iterator<Item = [usize; 3]> {
    FACES.into_iter().flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]])
}

fn each<T>(items: impl IntoIterator<Item = T>, line: impl Fn(T) -> String) -> String {
    items.into_iter().map(line).collect()
}

fn groups(code: usize, index: usize) -> String {
    each(0..3, |axis| format!("{}\n{}\n", code + 10 * axis, corner(index)[axis]))
}

fn dxf(entities: String) -> Vec<u8> {
    format!("  0\nSECTION\n  2\nENTITIES\n0\nLINE\n10\n0\n{entities}0\nENDSEC\n0\nEOF\n").into()
}

/// Each set of files, by extension.
fn samples() -> Vec<Vec<(&'static str, Vec<u8>)>> {
    let spaced = |index: usize| format!("{:e} {} {}\n", corner(index).x, corner(index).y, corner(index).z);
    let facet = |corners: [usize; 3]| {
        format!(
            "facet normal 0 0 0\nouter loop\n{}endloop\nendfacet\n",
            each(corners, |at| format!("vertex {}", spaced(at)))
        )
    };
    let record = |corners: [usize; 3]| {
        let values = [0.0; 3].into_iter().chain(corners.into_iter().flat_map(|at| corner(at).as_vec3().to_array()));
        values.flat_map(f32::to_le_bytes).chain([0; 2])
    };
    let binary =
        format!("{:80}\x0c\0\0\0", "solid, but binary").into_bytes().into_iter().chain(triangles().flat_map(record));
    let obj = each(0..8, |at| format!("v {}", spaced(at)))
        + &each(FACES, |[a, b, c, d]| format!("f {}/1 {}//2 {} {} # side\n", a + 1, b + 1, c + 1, d as i32 - 8));
    let faces = each(FACES, |face| format!("0\n3DFACE\n{}", each(0..4, |at| groups(10 + at, face[at]))));
    let points = |order: &[usize]| each(order, |&at| format!("0\nVERTEX\n{}70\n192\n", groups(10, at)));
    let polyface = format!(
        "0\nPOLYLINE\n70\n64\n{}{}0\nSEQEND\n",
        points(&[0, 1, 2, 3, 4, 5, 6, 7]),
        each(FACES, |[a, b, c, d]| format!(
            "0\nVERTEX\n70\n128\n71\n{}\n72\n-{}\n73\n{}\n74\n{}\n",
            a + 1,
            b + 1,
            c + 1,
            d + 1
        ))
    );
    let grid = |flags: u8, columns: u8, order: &[usize]| {
        format!("0\nPOLYLINE\n70\n{flags}\n71\n2\n72\n{columns}\n{}0\nSEQEND\n", points(order))
    };
    let grids = grid(48, 4, &[0, 1, 3, 2, 4, 5, 7, 6]) + &grid(16, 2, &[0, 1, 2, 3]) + &grid(16, 2, &[4, 5, 6, 7]);
    let mesh = format!(
        "0\nMESH\n91\n0\n92\n8\n{}93\n30\n{}94\n0\n95\n0\n90\n0\n",
        each(0..8, |at| groups(10, at)),
        each(FACES, |face| format!("90\n4\n{}", each(face, |at| format!("90\n{at}\n"))))
    );
    let string = |points: std::ops::Range<usize>| {
        each(points, |at| format!("1, {}, {}, {}, ore\n", corner(at).y, corner(at).x, corner(at).z))
            + "0, 0.000, 0.000, 0.000,\n"
    };
    let strings =
        format!("box,01-Jan-00,,\n0, 0, 0, 0, 0, 0, 0\n{}{}0, 0.000, 0.000, 0.000, END\n", string(0..4), string(4..8));
    let numbered = each(triangles().enumerate(), |(row, corners)| {
        format!("{}, {}0, 0, 0,\n", row + 1, each(corners, |at| format!("{}, ", at + 1 + at / 4)))
    });
    let dtm =
        format!("box.str,\n0, 0.000, 0.000, 0.000, END\nOBJECT, 1,\nTRISOLATION, 1, neighbours=no\n{numbered}END\n");
    vec![
        vec![("stl", binary.collect())],
        vec![("STL", format!("solid vertex pipe\n{}endsolid\n", each(triangles(), facet)).into())],
        vec![("obj", obj.into())],
        vec![("dxf", dxf(faces))],
        vec![("dxf", dxf(polyface))],
        vec![("dxf", dxf(grids))],
        vec![("dxf", dxf(mesh))],
        vec![("dtm", dtm.clone().into()), ("str", strings.clone().into())],
        vec![("str", strings.into()), ("DTM", dtm.into())],
    ]
}

fn opened(files: &[(&str, Vec<u8>)]) -> Result<(Obstacle, String)> {
    opened_with(files, &WireframeChoices::default())
}

/// With its warnings. A file is called "box", unless more than its extension is given.
fn opened_with(files: &[(&str, Vec<u8>)], choices: &WireframeChoices) -> Result<(Obstacle, String)> {
    let folder = tempfile::tempdir().unwrap();
    let path = |end: &str| folder.path().join(if end.contains('.') { end.into() } else { format!("box.{end}") });
    files.iter().for_each(|(extension, bytes)| std::fs::write(path(extension), bytes).unwrap());
    let read = read(&path(files[0].0), choices)?;
    Ok((read.obstacle?, read.warnings.concat()))
}

fn area(obstacle: &Obstacle) -> f64 {
    obstacle.mesh.corners().map(|[a, b, c]| (b - a).cross(c - a).length() / 2.0).sum()
}

#[test]
fn every_format_gives_the_same_closed_box() {
    for (index, files) in samples().iter().enumerate() {
        let (read, warning) = opened(files).unwrap();
        assert_eq!((read.name.as_str(), read.vertices().len(), read.triangles().len()), ("box", 8, 12), "{index}");
        assert_eq!((read.mesh.bounds, area(&read)), ([CORNER, CORNER + SIZE], 2200.0), "{index}");
        assert!(read.mesh.encloses(CORNER + 1.0) && !read.mesh.encloses(CORNER - 1.0), "{index}");
        assert_eq!(warning.contains("nearest 0.5"), index == 0);
    }
}

#[test]
fn text_reads_the_same_as_other_systems_save_it() {
    let utf16 = |text: &str| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
    type Saving<'a> = &'a dyn Fn(&str) -> Vec<u8>;
    let ways: [Saving; 4] = [
        &|text| text.replace('\n', "\r\n").into(),
        &|text| text.replace('\n', "\r").into(),
        &|text| format!("\u{feff}{text}\n\n").into(),
        &utf16,
    ];
    for (files, way) in samples()[1..].iter().flat_map(|files| ways.map(|way| (files, way))) {
        let saved: Vec<_> =
            files.iter().map(|(extension, bytes)| (*extension, way(str::from_utf8(bytes).unwrap()))).collect();
        assert_eq!(opened(&saved), opened(files));
    }
}

#[test]
fn a_broken_file_is_refused_with_its_cause() {
    let all = samples();
    for index in [0, 1, 3, 4, 5, 6, 7] {
        let mut files = all[index].clone();
        let cut =
            if index == 0 { 400 } else { files[0].1.iter().rposition(|&byte| byte == b'E' || byte == b's').unwrap() };
        files[0].1.truncate(cut);
        assert!(opened(&files).unwrap_err().0.contains("cut short"), "{index}");
    }
    let huge = [&[0; 80][..], &500_001u32.to_le_bytes(), &vec![0; 50 * 500_001]].concat();
    for (extension, bytes, words) in [
        ("stl", huge, "limit of 500000"),
        ("obj", b"v 0 0 0\nv 1 0 0\nf 1 2 3".into(), "line 3: a face names vertex 3"),
        ("obj", b"v 0 0 nan\nv 1 0 0\nv 1 1 0\nf 1 2 3".into(), "coordinate limit"),
        ("obj", b"v 0,5 0 0".into(), "\"0,5\" is not"),
        ("dxf", b"AutoCAD Binary DXF\r\n\x1a\0\0\0SECTION".into(), "cut short"),
        ("dxf", dxf(String::new()), "no 3DFACE"),
        ("dtm", all[7][0].1.clone(), "the .str \"box.str\" is not beside it"),
    ] {
        let problem = opened(&[(extension, bytes)]).unwrap_err().0;
        assert!(problem.contains(words), "{problem}");
    }
}

#[test]
fn no_mutation_of_a_wireframe_panics() {
    const WORDS: [&str; 9] = ["-1", "0", "1e308", "nan", "18446744073709551615", "-9223372036854775808", "\n", "", "7"];
    let mut all = samples();
    all.extend(drawings::samples().map(|bytes| vec![("dxf", bytes)]));
    all.extend(surveys::samples());
    for_seeds(2500, |rng| {
        let mut files = all[rng.usize(..all.len())].clone();
        let which = rng.usize(..files.len());
        let bytes = &mut files[which].1;
        for _ in 0..rng.usize(1..4) {
            let start = rng.usize(..bytes.len());
            let word = bytes[start..].iter().take_while(|byte| !byte.is_ascii_whitespace()).take(20).count();
            match rng.u8(..3) {
                0 => bytes[start] = rng.u8(..),
                _ => _ = bytes.splice(start..start + word, rng.choice(WORDS).unwrap().bytes()),
            }
        }
        if let Ok((obstacle, _)) = opened(&files) {
            assert!(obstacle.mesh.nearest(CORNER).is_finite());
        }
    });
}

#[test]
fn an_outline_with_a_notch_becomes_a_solid_with_that_notch() {
    let outline = [[0, 0], [4, 0], [4, 4], [2, 1], [0, 4]].map(|corner| DVec2::from(corner.map(f64::from)));
    let solid = prism("Stope", &outline, [0.0, 2.0]).unwrap();
    assert!((area(&solid) - (2.0 * 10.0 + 2.0 * (12.0 + 2.0 * 13f64.sqrt()))).abs() < 1e-9);
    assert!(solid.mesh.encloses(DVec3::new(2.0, 0.5, 1.0)) && !solid.mesh.encloses(DVec3::new(2.0, 3.0, 1.0)));
}

#[test]
fn an_stl_may_spell_its_ends_in_two_words() {
    let clean = &samples()[1];
    let spaced = str::from_utf8(&clean[0].1).unwrap().replace("end", "end ");
    assert_eq!(opened(&[("stl", spaced.into())]), opened(clean));
}

#[test]
fn a_dtm_takes_its_points_from_the_file_that_it_names() {
    let [(_, faces), (_, points)] = &samples()[7][..] else { panic!() };
    let naming = |name: &str| str::from_utf8(faces).unwrap().replace("box.str", name).into_bytes();
    let decoy = str::from_utf8(points).unwrap().replace("-40.25", "-90").into_bytes();
    for name in ["ore.str", "C:\\work\\ORE.STR", "ore"] {
        let (read, warning) =
            opened(&[("dtm", naming(name)), ("str", decoy.clone()), ("ore.str", points.clone())]).unwrap();
        assert!(read.mesh.bounds == [CORNER, CORNER + SIZE] && warning.contains("which it names"), "{name}");
    }
    assert!(opened(&[("dtm", naming("old.str")), ("str", points.clone())]).unwrap().1.contains("is missing"));
}

#[test]
fn a_wireframe_whose_height_is_its_y_is_noticed_and_can_be_stood_up() {
    let lying = each(0..8, |at| format!("v {} {} {}\n", corner(at).x, corner(at).z, -corner(at).y))
        + &each(triangles(), |[a, b, c]| format!("f {} {} {}\n", a + 1, b + 1, c + 1));
    let files = [("obj", lying.into_bytes())];
    let upright = opened_with(&files, &WireframeChoices { up: Some(Up::Y), layers: None }).unwrap().0;
    assert_eq!(upright.mesh.bounds, [CORNER, CORNER + SIZE]);
    let scene = crate::Scene::new(25.0, vec![crate::Terminal::new(CORNER.x - 300.0, CORNER.y, 0.0)]);
    assert!(sign_of_y_up(&scene, &opened(&files).unwrap().0).is_some() && sign_of_y_up(&scene, &upright).is_none());
}
