//! The box again in PLY, in Datamine's tables and in binary Surpac; and lines.

use super::{CORNER, FACES, SIZE, area, corner, dxf, each, opened, opened_with, triangles};
use crate::io::wireframe::WireframeChoices;
use crate::model::Obstacle;
use glam::DVec3;

fn ply(format: &str, body: Vec<u8>) -> Vec<(&'static str, Vec<u8>)> {
    let header = format!(
        "ply\r\nformat {format} 1.0\r\ncomment a box\r\nelement vertex 8\r\nproperty double x\r\nproperty uchar red\r\nproperty double y\r\n\
         property double z\r\nelement face 6\r\nproperty list uchar int vertex_indices\r\nend_header\r\n"
    );
    vec![("ply", [header.into(), body].concat())]
}

fn binary_ply(format: &str, order: fn(&mut [u8])) -> Vec<(&'static str, Vec<u8>)> {
    let ordered = |mut bytes: Vec<u8>| {
        order(&mut bytes);
        bytes
    };
    let vertex = |index: usize| {
        let [x, y, z] = corner(index).to_array().map(|value| ordered(value.to_le_bytes().into()));
        [x, vec![9], y, z].concat()
    };
    let face = |corners: [usize; 4]| {
        [vec![4], corners.map(|index| ordered((index as i32).to_le_bytes().into())).concat()].concat()
    };
    ply(format, (0..8).flat_map(vertex).chain(FACES.into_iter().flat_map(face)).collect())
}

fn record(integers: &[i32], numbers: &[f64], description: &str) -> Vec<u8> {
    let (integers, numbers) =
        (integers.iter().flat_map(|value| value.to_be_bytes()), numbers.iter().flat_map(|value| value.to_be_bytes()));
    integers.chain(numbers).chain(description.bytes()).chain([0]).collect()
}

/// String 7 has the first four corners, and string 12 the others.
fn binary_strings() -> Vec<u8> {
    let point =
        |index: usize| record(&[[7, 12][index / 4]], &[corner(index).y, corner(index).x, corner(index).z], "a\nb");
    let [end_of_string, end] = ["", "END"].map(|description| record(&[0], &[0.0; 3], description));
    let start = b"box,01-Jan-26,,\r\n0, 0, 0, 0, 0, 0, 0\r\n\0\0\0\0\0".to_vec();
    [start, (0..4).flat_map(point).collect(), end_of_string, (4..8).flat_map(point).collect(), end].concat()
}

pub fn samples() -> Vec<Vec<(&'static str, Vec<u8>)>> {
    let text = each(0..8, |at| format!("{} 9 {} {}\n", corner(at).x, corner(at).y, corner(at).z))
        + &each(FACES, |[a, b, c, d]| format!("4 {a} {b} {c} {d}\n"));
    let points = each(0..8, |at| {
        format!("{};{};{};1;{}\r\n", corner(at).x, corner(at).y, corner(at).z, 10 + at).replace('.', ",")
    });
    let joined = each(triangles(), |[a, b, c]| format!("1,\"{}\",{}.0,{}\n", 10 + a, 10 + b, 10 + c));
    let triangle = |corners: [usize; 3]| {
        let [a, b, c] = corners.map(|index| (index + 1 + index / 4) as i32);
        record(&[3, 1, a, b, c, 0, 0, 0], &[], "")
    };
    let surpac = [
        b"box.str,1\r\n\0\0\0\0\0".to_vec(),
        [record(&[0], &[0.0; 3], "END"), record(&[1, 1], &[], ""), record(&[2, 1], &[], "closed=yes")].concat(),
        triangles().flat_map(triangle).collect(),
        vec![0xff; 8],
    ];
    vec![
        ply("ascii", text.into()),
        binary_ply("binary_little_endian", |_| {}),
        binary_ply("binary_big_endian", <[u8]>::reverse),
        vec![
            ("boxTR.csv", format!("Exported wireframe\n\nTRIANGLE,PID1,PID2,PID3\n{joined}").into()),
            ("boxpt.csv", format!("\u{feff}xp;yp;zp;GROUP;PID\r\n{points};;;;\r\n").into()),
        ],
        vec![("dtm", surpac.concat()), ("str", binary_strings())],
    ]
}

fn length(obstacle: &Obstacle) -> f64 {
    obstacle
        .lines()
        .map(|ends| ends.map(|index| obstacle.vertices()[index as usize]))
        .map(|[from, to]| from.distance(to))
        .sum()
}

#[test]
fn each_gives_the_box_and_is_refused_if_it_is_cut_short() {
    for mut files in samples() {
        let (read, warning) = opened(&files).unwrap();
        assert!(
            read.mesh.bounds == [CORNER, CORNER + SIZE] && (area(&read) - 2200.0).abs() < 1e-6 && warning.is_empty(),
            "{}",
            files[0].0
        );
        let kept = files[0].1.len() - if files[0].0 == "dtm" { 9 } else { 3 };
        files[0].1.truncate(kept);
        let problem = opened(&files).unwrap_err().0;
        assert!(problem.contains("cut short") || problem.contains("line 15: a number is missing"), "{problem}");
    }
    assert!(opened(&samples()[3][..1]).unwrap_err().0.contains("the other is not beside it"));
}

#[test]
fn strings_alone_are_lines_and_each_number_is_a_layer() {
    let (all, warning) = opened(&[("str", binary_strings())]).unwrap();
    let one_string = 60.0 + 30f64.hypot(20.0);
    assert!(
        (length(&all) - 2.0 * one_string).abs() < 1e-6
            && all.triangles().is_empty()
            && warning.contains("read as lines")
    );
    let upper =
        opened_with(&[("str", binary_strings())], &WireframeChoices { layers: Some(vec!["12".into()]), up: None })
            .unwrap()
            .0;
    assert_eq!(upper.mesh.bounds, [CORNER + DVec3::Z * SIZE.z, CORNER + SIZE]);
}

#[test]
fn a_drawing_s_lines_follow_their_bulges_and_stay_out_of_the_way_of_its_faces() {
    use std::f64::consts::PI;
    let drawing =
        |groups: &str| [("dxf", dxf(groups.split('|').map(|group| group.replacen(' ', "\n", 1) + "\n").collect()))];
    let half_disc = "0 LWPOLYLINE|8 Drive|70 1|38 7|10 10|20 0|42 1|10 -10|20 0";
    for (groups, whole, highest) in [
        (half_disc, 20.0 + 10.0 * PI, DVec3::new(10.0, 10.0, 7.0)),
        (
            "0 POLYLINE|70 8|0 VERTEX|10 0|0 VERTEX|10 3|30 4|0 VERTEX|70 16|10 99|0 SEQEND",
            5.0,
            DVec3::new(3.0, 0.0, 4.0),
        ),
        ("0 ARC|10 -5|30 -2|40 2|50 270|51 90|230 -1", 2.0 * PI, DVec3::new(5.0, 2.0, 2.0)),
    ] {
        let read = opened(&drawing(groups)).unwrap().0;
        assert!(
            (length(&read) / whole - 1.0).abs() < 1e-3 && read.mesh.bounds[1].distance(highest) < 0.02,
            "{groups}: {read:?}"
        );
    }
    let both = drawing(&format!("{half_disc}|0 3DFACE|8 Ore|11 1|22 1"));
    let (faces, warning) = opened(&both).unwrap();
    assert!(faces.lines().len() == 0 && warning.contains("the lines on \"Drive\" were left out"));
    let named =
        opened_with(&both, &WireframeChoices { layers: Some(vec!["ore".into(), "drive".into()]), up: None }).unwrap().0;
    assert!(named.lines().len() > 30 && named.triangles().len() == 1);
}
