//! Each export is parsed back, by other code than wrote it, and measured against the network.

use super::FORMAT_1;
use crate::figure::{Drawn, Layers, Mark, Study, View};
use crate::io::{Finish, Format, Snapshot, write_atomically};
use crate::testing::{example, scene_in, snapshot, study};
use dxf::entities::EntityType;
use glam::{DVec2, DVec3};

fn exported(study: &Study, format: Format) -> Vec<u8> {
    snapshot(study, View::Plan).bytes(format).unwrap().0
}

fn text(study: &Study, format: Format) -> String {
    String::from_utf8(exported(study, format)).unwrap()
}

fn middles(study: &Study) -> Vec<DVec3> {
    study.network.edges.iter().flat_map(|edge| &edge.segments).map(|segment| segment.point_at(0.5)).collect()
}

#[test]
fn svg_png_and_json_carry_the_scene_exactly() {
    let study = study(&scene_in(FORMAT_1.as_bytes()));
    for format in [Format::Svg, Format::Png, Format::Json] {
        assert_eq!(scene_in(&exported(&study, format)), study.scene);
    }
}

#[test]
fn the_png_has_ink_where_the_network_is_in_every_view() {
    for (name, view) in [("odd", View::Plan), ("even", View::Plan), ("mine", View::Plan), ("mine", View::Space)] {
        let study = study(&example(name));
        let mut snapshot = snapshot(&study, view);
        (snapshot.display.layers, snapshot.finish.look.is_transparent) = (Layers(Default::default()), true);
        let bytes = snapshot.bytes(Format::Png).unwrap().0;
        let mut reader = png::Decoder::new(bytes.as_slice()).read_info().unwrap();
        let mut pixels = vec![0; reader.output_buffer_size()];
        let frame = reader.next_frame(&mut pixels).unwrap();
        assert_eq!([frame.width, frame.height], snapshot.finish.size);
        let alpha = |at: DVec2| pixels[4 * (at.y as usize * 800 + at.x as usize) + 3];
        let (projection, ..) = snapshot.framed();
        assert!(middles(&study).into_iter().all(|at| alpha(projection.screen_from_world(at)) > 200), "{name}");
        assert!((0..800).all(|x| alpha(DVec2::new(x.into(), 0.0)) == 0), "{name} is clipped");
    }
}

#[test]
fn the_svg_has_true_arcs_on_a_named_layer_and_names_as_text() {
    let study = study(&scene_in(FORMAT_1.as_bytes()));
    let source = text(&study, Format::Svg);
    let svg = roxmltree::Document::parse(&source).unwrap();
    let layer = svg.descendants().find(|node| node.attribute("id") == Some("network")).unwrap();
    let arcs = layer
        .children()
        .filter(|node| node.has_tag_name("circle") || node.attribute("d").is_some_and(|path| path.contains('A')));
    let curves = study.network.edges.iter().flat_map(|edge| &edge.segments).filter(|segment| segment.curvature != 0.0);
    assert_eq!(arcs.count(), curves.count());
    let lines: Vec<_> =
        svg.descendants().filter(|node| node.has_tag_name("tspan")).filter_map(|node| node.text()).collect();
    assert!(["Niveau é <380> & \"x\"", "=1+1", "second line"].iter().all(|name| lines.contains(name)), "{lines:?}");
}

#[test]
fn the_pdf_is_one_vector_page_of_the_chosen_size() {
    let pdf = String::from_utf8_lossy(&exported(&study(&example("odd")), Format::Pdf)).into_owned();
    assert!(pdf.starts_with("%PDF") && pdf.contains("/MediaBox [0 0 600 450]") && pdf.contains("DejaVuSans"));
    assert!(!pdf.contains("/Subtype /Image"));
}

#[test]
fn the_dxf_network_has_the_right_arcs_and_length() {
    let point = |at: &dxf::Point| DVec3::new(at.x, at.y, at.z);
    for name in ["odd", "even", "close", "mine"] {
        let study = study(&example(name));
        let drawing = dxf::Drawing::load(&mut exported(&study, Format::Dxf).as_slice()).unwrap();
        let lengths =
            drawing.entities().filter(|entity| entity.common.layer == "NETWORK").map(|entity| match &entity.specific {
                EntityType::Line(line) => point(&line.p1).distance(point(&line.p2)),
                EntityType::Arc(arc) => {
                    let sweep = (arc.end_angle - arc.start_angle).rem_euclid(360.0);
                    let middle = point(&arc.center)
                        + DVec2::from_angle((arc.start_angle + sweep / 2.0).to_radians()).extend(0.0) * arc.radius;
                    assert!(middles(&study).iter().any(|at| at.distance(middle) < 1e-6));
                    arc.radius * sweep.to_radians()
                }
                EntityType::Polyline(line) => line
                    .vertices()
                    .zip(line.vertices().skip(1))
                    .map(|(a, b)| point(&a.location).distance(point(&b.location)))
                    .sum(),
                other => panic!("{other:?}"),
            });
        assert!((lengths.sum::<f64>() / study.network.length - 1.0).abs() < 1e-5, "{name}");
    }
}

#[test]
fn csv_points_run_from_end_to_end_at_the_spacing_and_hold_no_formula() {
    let study = study(&scene_in(FORMAT_1.as_bytes()));
    let bytes = Snapshot {
        finish: Finish { spacing: Some(0.5), ..Finish::of_size([800, 600]) },
        ..snapshot(&study, View::Plan)
    }
    .bytes(Format::Csv)
    .unwrap()
    .0;
    let rows: Vec<_> = csv::Reader::from_reader(bytes.as_slice()).into_records().map(Result::unwrap).collect();
    let edges: Vec<_> = rows.chunk_by(|a, b| a[0] == b[0]).collect();
    assert_eq!(edges.len(), study.network.edges.len());
    assert_eq!(&edges[2][0][0], "'=1+1\nsecond line-J2");
    for (rows, edge) in edges.into_iter().zip(&study.network.edges) {
        let points: Vec<DVec3> =
            rows.iter().map(|row| [2, 3, 4].map(|column| row[column].parse().unwrap()).into()).collect();
        for (point, node) in [(points[0], edge.from), (points[points.len() - 1], edge.to)] {
            assert!(point.distance(study.network.position(&study.scene, node)) < 1e-5);
        }
        assert!(points[..points.len() - 1].windows(2).all(|pair| (pair[0].distance(pair[1]) - 0.5).abs() < 1e-4));
    }
}

#[test]
fn the_workbook_has_the_csv_s_points_as_numbers_and_its_names_as_text() {
    use calamine::{Data, Reader};
    let mut scene = example("mine");
    (scene.terminals[0].name, scene.terminals[1].name) = ("=Entrée".into(), "1-2".into());
    let study = study(&scene);
    let mut book = calamine::Xlsx::new(std::io::Cursor::new(exported(&study, Format::Xlsx))).unwrap();
    let (sheet, csv) = (book.worksheet_range("Points").unwrap(), text(&study, Format::Csv));
    assert_eq!(sheet.height(), csv.lines().count());
    for (cells, line) in sheet.rows().zip(csv.lines()).skip(1) {
        let (name, numbers) = line.trim_start_matches('\'').split_once(',').unwrap();
        assert_eq!(cells[0], Data::String(name.into()));
        assert_eq!(
            cells[1..],
            numbers.split(',').map(|number| Data::Float(number.parse().unwrap())).collect::<Vec<_>>()
        );
    }
}

#[test]
fn a_png_opens_wherever_an_editor_has_put_its_scene() {
    use png::text_metadata::{ITXtChunk, TEXtChunk, ZTXtChunk};
    let (scene, keyword) = (example("odd"), "dubnet:scene");
    for kind in 0..3 {
        let (mut bytes, json) = (Vec::new(), crate::testing::json_of(&scene));
        let mut writer = png::Encoder::new(&mut bytes, 1, 1).write_header().unwrap();
        writer.write_image_data(&[0]).unwrap();
        let written = match kind {
            0 => writer.write_text_chunk(&TEXtChunk::new(keyword, json)),
            1 => writer.write_text_chunk(&ZTXtChunk::new(keyword, json)),
            _ => writer.write_text_chunk(&ITXtChunk::new(keyword, json)),
        };
        written.and_then(|()| writer.finish()).unwrap();
        assert_eq!(scene_in(&bytes), scene);
    }
}

#[cfg(unix)]
#[test]
fn writing_through_a_dangling_link_keeps_the_link() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    for (link, target) in [("first", "second"), ("second", "scene.json"), ("ring", "ring")] {
        std::os::unix::fs::symlink(target, path(link)).unwrap();
    }
    write_atomically(&path("first"), b"scene").unwrap();
    assert!(path("first").is_symlink() && path("second").is_symlink());
    assert_eq!(std::fs::read(path("scene.json")).unwrap(), b"scene");
    assert!(write_atomically(&path("ring"), b"scene").is_err() && path("ring").is_symlink());
}

#[test]
fn the_handout_has_a_figure_for_each_step_and_needs_nothing_else() {
    let mut scene = example("odd");
    scene.terminals[0].name = r"<script>{theme}\$x_1\$".into();
    let study = study(&scene);
    let page = text(&study, Format::Html);
    let sections =
        page.split("<section").skip(1).map(|rest| &rest[rest.find("<svg").unwrap()..rest.find("\n<div>").unwrap()]);
    let figures: Vec<&str> = sections.collect();
    assert!(
        page.contains("<var>r</var></span><span style=\"color:#00805d\"><sub><var>m</var></sub>")
            && !page.contains("Drag")
    );
    assert!(page.find("<td>-120</td>") < page.find("<svg") && page.contains("font-size=\"12.67\""));
    assert_eq!(figures.len(), 5 + 4 + 9 + 12 + 2 + 1);
    for figure in &figures {
        let svg = roxmltree::Document::parse(figure).unwrap();
        assert!(svg.descendants().any(|node| node.text() == Some("<script>{theme}$x_1$")));
    }
    assert!(
        page.contains("aria-label=\"rₛ = ρ / sin(α₃/2)\"")
            && page.contains("<dt>involute</dt>")
            && page.contains("Proposition 1")
    );
    assert!(page.matches("<script").count() == 1 && !page.contains("src=") && !page.contains("<link"));
}

#[test]
fn thousands_of_spiral_turns_and_a_huge_name_still_give_small_exports() {
    let mut scene = example("mine");
    (scene.max_gradient, scene.terminals[0].name) = (Some(1e-4), "é".repeat(500_000));
    let study = study(&scene);
    assert!(study.network.length > 7000.0 * 157.0);
    let page = snapshot(&study, View::Space).picture().unwrap();
    let points = |mark: &Mark| if let Drawn::Stroke { runs, .. } = &mark.drawn { runs.concat().len() } else { 0 };
    let drawn: usize = page.marks.iter().map(points).sum();
    assert!(drawn < 7000 * 8, "{drawn} points are more than eight a turn");
    assert!(exported(&study, Format::Html).len() < 2_000_000);
}

#[test]
fn a_write_that_cannot_be_made_says_why_and_changes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("scene.json");
    write_atomically(&path, b"first").unwrap();
    let mut permissions = path.metadata().unwrap().permissions();
    permissions.set_readonly(true);
    std::fs::set_permissions(&path, permissions).unwrap();
    let refusal = |path: &std::path::Path| write_atomically(path, b"second").unwrap_err().0;
    assert!(refusal(&path).contains("read-only"));
    assert!(refusal(&folder.path().join("gone/scene.json")).contains("does not exist"));
    assert_eq!(std::fs::read(&path).unwrap(), b"first");
}
