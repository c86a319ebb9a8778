//! A decline's scene and its exports, parsed back.

use crate::figure::{Study, View};
use crate::io::{Content, Format, read, read_limited};
use crate::testing::{example, json_of, scene_in, snapshot, study};
use dxf::entities::EntityType;
use glam::DVec3;
use std::sync::LazyLock;

const ODD_NAME: &str = "=355, <b>RL";

static MINE: LazyLock<Study> = LazyLock::new(|| {
    let mut scene = example("decline");
    scene.terminals.truncate(4);
    scene.terminals[1].name = ODD_NAME.into();
    study(&scene)
});

fn text(format: Format) -> String {
    String::from_utf8(snapshot(&MINE, View::Plan).bytes(format).unwrap().0).unwrap()
}

fn length(points: &[DVec3]) -> f64 {
    points.windows(2).map(|pair| pair[0].distance(pair[1])).sum()
}

fn main_length() -> f64 {
    MINE.level_costs().iter().map(|level| level.ramp).sum()
}

#[test]
fn a_mine_is_saved_whole_with_a_line_for_each_triangle_and_its_costs_add_up() {
    let saved = json_of(&MINE.scene);
    assert!(saved.contains("\"format\": 2") && saved.contains("\n        [0, 1, 2],\n"));
    for file in [saved, text(Format::Svg), text(Format::Json)] {
        assert_eq!(scene_in(file.as_bytes()), MINE.scene);
    }
    let total: f64 = MINE.level_costs().iter().map(|level| level.development + level.haulage).sum();
    assert!((total / MINE.network.cost - 1.0).abs() < 1e-12);
}

#[test]
fn only_a_scene_with_obstacles_may_be_larger_than_16_mb() {
    let padded = |file: String| read_limited((file + &" ".repeat(17 << 20)).as_bytes());
    assert!(padded(json_of(&MINE.scene)).is_ok());
    assert!(padded(json_of(&example("odd"))).unwrap_err().0.contains("16 MB"));
}

#[test]
fn a_broken_obstacle_is_refused_with_its_place() {
    for (triangles, words) in [
        ("[[0, 1, 3]]", "obstacles[0]: a triangle names vertex 3"),
        (r#"[["0", 1, 1.5]]"#, "1.5 is not the number of a vertex"),
        ("[]", "no triangles"),
    ] {
        let obstacle = format!(r#"{{"vertices": [[0, 0, 0], [1, 0, 0], [0, 1, 0]], "triangles": {triangles}}}"#);
        let file = format!(r#"{{"turning_radius": 1, "terminals": [], "obstacles": [{obstacle}]}}"#);
        assert!(read(file.as_bytes()).unwrap_err().0.contains(words), "{triangles}");
    }
}

#[test]
fn tonnes_are_read_only_from_a_column_that_plainly_holds_them() {
    for (header, expected) in
        [("tonnes", 1500.0), ("Ore Tonnes (t)", 1500.0), ("Tonnes (kt)", 0.0), ("waste tonnes", 0.0)]
    {
        let file = format!("x,y,z,bearing,{header}\n0,0,9,90,\n5,0,0,90,1500\n");
        let Content::Table(table) = read(file.as_bytes()).unwrap().content else { panic!("not a table") };
        let (terminals, warnings) = table.terminals().unwrap();
        assert_eq!((terminals[0].tonnes, terminals[1].tonnes), (0.0, expected), "{header}");
        assert_eq!(warnings.iter().any(|warning| warning.with_flags().contains(header)), expected == 0.0);
    }
}

#[test]
fn tonnes_that_cannot_be_read_cost_a_warning_and_not_the_table() {
    let file = b"x,y,bearing,tonnes\n0,0,90,1500\n5,0,90,TBC\n";
    let Content::Table(table) = read(file).unwrap().content else { panic!("not a table") };
    let (terminals, warnings) = table.terminals().unwrap();
    assert!(terminals[0].tonnes == 0.0 && warnings.iter().any(|warning| warning.with_flags().contains("TBC")));
}

#[test]
fn the_dxf_has_one_main_line_from_the_portal_and_named_crosscuts_on_their_own_layer() {
    let drawing = dxf::Drawing::load(&mut text(Format::Dxf).as_bytes()).unwrap();
    let on = |layer: &'static str| {
        drawing.entities().filter(move |entity| entity.common.layer == layer).map(|entity| &entity.specific)
    };
    let [EntityType::Polyline(main)] = on("NETWORK").collect::<Vec<_>>()[..] else { panic!("not one polyline") };
    let points: Vec<DVec3> =
        main.vertices().map(|vertex| DVec3::new(vertex.location.x, vertex.location.y, vertex.location.z)).collect();
    assert!(points[0] == MINE.scene.terminals[0].position && (length(&points) - main_length()).abs() < 0.2);
    let names: Vec<_> = on("CROSSCUTS")
        .filter_map(|entity| if let EntityType::MText(name) = entity { Some(&*name.text) } else { None })
        .collect();
    assert_eq!((names, on("CROSSCUTS").count()), (vec![ODD_NAME, "325 RL", "295 RL"], 6));
}

#[test]
fn the_csv_has_one_running_chainage_that_goes_on_up_each_crosscut() {
    let text = text(Format::Csv);
    let rows: Vec<(String, [f64; 7])> =
        csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect();
    let place = |row: &(String, [f64; 7])| DVec3::from_slice(&row.1[1..]);
    let tunnels: Vec<_> = rows.chunk_by(|a, b| a.0 == b.0).collect();
    assert_eq!(
        tunnels.iter().map(|rows| &*rows[0].0).collect::<Vec<_>>(),
        ["main line", &format!("'{ODD_NAME}"), "325 RL", "295 RL"]
    );
    for pair in tunnels.iter().flat_map(|rows| rows.windows(2)) {
        assert!((pair[1].1[0] - pair[0].1[0] - place(&pair[0]).distance(place(&pair[1]))).abs() < 0.02);
    }
    for crosscut in &tunnels[1..] {
        assert!(
            tunnels[0]
                .iter()
                .any(|row| row.1[0] == crosscut[0].1[0] && place(row).distance(place(&crosscut[0])) < 1e-5)
        );
    }
    let gradients = || tunnels[0].iter().map(|row| row.1[5]);
    assert!(
        gradients().any(|gradient| gradient == 0.0)
            && gradients().all(|gradient| (-0.142_857_2..=0.0).contains(&gradient))
    );
}

#[test]
fn the_string_file_has_northings_first_and_a_break_after_each_tunnel() {
    let text = text(Format::Str);
    let records: Vec<Vec<&str>> =
        text.split_terminator("\r\n").map(|line| line.split(',').map(str::trim).collect()).collect();
    assert_eq!((records[1].len(), records[records.len() - 1][4]), (7, "END"));
    let strings: Vec<_> = records[2..].split(|record| record[0] == "0").filter(|string| !string.is_empty()).collect();
    assert_eq!(
        strings.iter().map(|string| (string[0][0], string[0].len())).collect::<Vec<_>>(),
        [("1", 6), ("2", 6), ("2", 6), ("2", 6)]
    );
    let points: Vec<DVec3> = strings[0]
        .iter()
        .map(|record| DVec3::from_array([2, 1, 3].map(|field| record[field].parse().unwrap())))
        .collect();
    assert!(points[0] == MINE.scene.terminals[0].position && (length(&points) - main_length()).abs() < 0.5);
}

#[test]
fn the_report_has_its_views_and_tables_and_names_stay_text() {
    let page = text(Format::Html);
    assert_eq!((page.matches("<svg").count(), page.matches("<table>").count()), (4, 6));
    assert!(page.contains("Standoff from Lode") && page.contains("&lt;b&gt;RL") && !page.contains("<b>"));
}

#[test]
fn a_forked_mine_is_format_3_and_every_output_names_its_branches() {
    let mut scene = example("two-lodes");
    scene.terminals[1].slide = 5.0;
    let study = study(&scene);
    assert_eq!(study.branch_count(), 2);
    let total: f64 =
        study.level_costs().iter().map(|level| level.development + level.haulage + level.poor_ground[1]).sum();
    assert!((total / study.network.cost - 1.0).abs() < 1e-6 && study.level_costs()[0].poor_ground[0] > 16.0);

    let project = crate::io::Project { name: "<b>Hill".into(), date: "2031-02-03".into(), unit: "ft".into() };
    let shown = crate::io::Snapshot { project, ..snapshot(&study, View::Section) };
    let text = |format: Format| String::from_utf8(shown.bytes(format).unwrap().0).unwrap();
    let fork = study.arrivals().iter().find(|arrival| arrival.level.is_none()).unwrap().chainage;
    for (format, words) in [
        (Format::Csv, vec![format!("\nbranch 1,{fork:.6},")]),
        (Format::Str, vec![format!(", branch 1, {fork:.3}\r\n")]),
        (Format::Dxf, vec!["main line at 100".into(), "branch 1 at 1000".into()]),
        (Format::Svg, vec![format!("branch 1, chainage {fork:.0} to")]),
        (
            Format::Html,
            [
                "&lt;b&gt;Hill · 2031-02-03",
                "margin",
                "in poor ground (ft)",
                "Cover under Hillside",
                "70 ft",
                "(a fork)",
            ]
            .map(String::from)
            .into(),
        ),
    ] {
        let text = text(format);
        assert!(words.iter().all(|words| text.contains(words)), "{format:?}: {words:?}");
    }

    (scene.fork_pins, scene.through, scene.terminals[2].branch) = (vec![[1.0, 2.0].into()], vec![DVec3::X], Some(3));
    assert!(json_of(&scene).contains("\"format\": 3") && scene_in(json_of(&scene).as_bytes()) == scene);
    let slide = crate::figure::Slide {
        scene,
        ..crate::io::read(include_bytes!("../../../tests/data/format-2.json")).unwrap().extras.slides[0]
            .as_ref()
            .clone()
    };
    let extras = crate::io::Extras { slides: vec![slide.into()], ..Default::default() };
    assert!(crate::io::scene_json(&example("odd"), &extras).contains("\"format\": 3"));
}

#[test]
fn no_text_in_a_decline_s_dxf_covers_another_in_plan() {
    let drawing = dxf::Drawing::load(&mut text(Format::Dxf).as_bytes()).unwrap();
    let boxes = Vec::from_iter(drawing.entities().filter_map(|entity| {
        let EntityType::MText(text) = &entity.specific else { return None };
        let (at, height) = (&text.insertion_point, text.initial_text_height);
        let (width, place) = (0.5 * height * text.text.len().min(30) as f64, text.attachment_point as u8 - 1);
        let (left, top) = (at.x - width * f64::from(place % 3) / 2.0, at.y + height * f64::from(place / 3) / 2.0);
        Some([left, left + width, top - height, top])
    }));
    assert!(boxes.len() > 15);
    for (index, a) in boxes.iter().enumerate() {
        assert!(boxes[..index].iter().all(|b| a[1] <= b[0] || b[1] <= a[0] || a[3] <= b[2] || b[3] <= a[2]), "{a:?}");
    }
}

#[test]
fn each_level_s_name_in_a_dxf_starts_at_its_point_or_at_a_leader_from_it() {
    let mut scene = example("decline");
    let first = scene.terminals[1].position;
    scene.terminals[1..].iter_mut().for_each(|level| level.position = first.with_z(level.position.z));
    let bytes = snapshot(&study(&scene), View::Plan).bytes(Format::Dxf).unwrap().0;
    let drawing = dxf::Drawing::load(&mut bytes.as_slice()).unwrap();
    let point = |at: &dxf::Point| DVec3::new(at.x, at.y, at.z);
    let leaders = Vec::from_iter(drawing.entities().filter_map(|entity| match &entity.specific {
        EntityType::Line(line) if entity.common.layer == "LEADERS" => Some([point(&line.p1), point(&line.p2)]),
        _ => None,
    }));
    let is_tied = |level: &crate::Terminal| {
        let start = drawing.entities().find_map(|entity| match &entity.specific {
            EntityType::MText(name) if entity.common.layer == "LABELS" && name.text == level.name => {
                Some(point(&name.insertion_point))
            }
            _ => None,
        });
        let ends = [level.position, start.unwrap()];
        let is_tied = leaders.iter().any(|[from, to]| from.distance(ends[0]) + to.distance(ends[1]) < 1e-5);
        assert!(is_tied || ends[0].distance(ends[1]) < 1.5, "{}", level.name);
        is_tied
    };
    assert!(scene.terminals.iter().filter(|level| is_tied(level)).count() > 0);
}
