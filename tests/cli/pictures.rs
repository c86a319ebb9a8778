//! The flags that choose what an exported picture shows.

use crate::dubnet;
use roxmltree::Document;

const ODD: &str = "assets/examples/odd.json";

fn svg(flags: &[&str]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("figure.svg");
    let run = dubnet(&[&["export", ODD, "-o", path.to_str().unwrap()], flags].concat(), "");
    assert_eq!(run.code, Some(0), "{}", run.err);
    std::fs::read_to_string(path).unwrap()
}

fn has_layer(svg: &str, name: &str) -> bool {
    Document::parse(svg).unwrap().descendants().any(|node| node.attribute("id") == Some(name))
}

#[test]
fn a_step_shows_the_lesson_only_so_far() {
    let [first, last] = ["1", "11"].map(|step| svg(&["--step", step]));
    assert!(!has_layer(&first, "auxiliary") && !has_layer(&first, "network"));
    assert!(has_layer(&last, "auxiliary") && has_layer(&last, "network"));
    assert!(dubnet(&["export", ODD, "-o", "unmade.svg", "--step", "12"], "").err.contains("11 steps"));
}

#[test]
fn every_step_exports_by_name_or_says_what_it_needs() {
    let names = "why reach dubins problem fermat string pulls balance shift inscribed fixed-point kite moments envelope \
        odd bisector pole unwind not-full held ends region challenge-odd challenge-simpson";
    for scene in [ODD, "assets/examples/even.json"] {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("step.svg");
        let picture = |name: &str| {
            assert_eq!(dubnet(&["export", scene, "--step", name, "-o", path.to_str().unwrap()], "").err, "");
            std::fs::read_to_string(&path).unwrap().split_once("</metadata>").unwrap().1.to_owned()
        };
        let pictures: std::collections::HashSet<String> = names.split(' ').map(picture).collect();
        assert_eq!(pictures.len(), names.split(' ').count());
    }
    assert!(svg(&["--step", "kite"]).contains("\"format\":2") && svg(&["--step", "moments"]).contains("\"format\":3"));
    assert_eq!(svg(&["--step", "simpson"]), svg(&["--step", "6"]));
    let refusal = |name: &str| dubnet(&["export", ODD, "-o", "unmade.svg", "--step", name], "").err;
    assert!(refusal("unroll").contains("at different heights") && refusal("kites").contains("kite, moments, envelope"));
}

#[test]
fn an_export_shows_the_saved_view_or_a_slide_unless_a_flag_says_otherwise() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("figure.svg");
    let export = |flags: &[&str]| {
        let run = dubnet(
            &[&["export", "tests/data/format-2.json", "--size", "400x300", "-o", path.to_str().unwrap()], flags]
                .concat(),
            "",
        );
        std::fs::read_to_string(&path).ok().filter(|_| run.code == Some(0)).unwrap_or(run.err)
    };
    let (saved, flagged) = (export(&[]), export(&["--overlays", "auxiliary"]));
    assert!(has_layer(&saved, "simpson") && !has_layer(&saved, "auxiliary") && saved.contains("Free &lt;b&gt;words"));
    assert!(has_layer(&flagged, "auxiliary") && !has_layer(&flagged, "simpson"));
    assert!(
        !export(&["--slide", "1"]).contains("Close up") && export(&["--slide", "1", "--answer"]).contains("Close up")
    );
    assert!(export(&["--slide", "2"]).contains("In plan") && export(&["--slide", "5"]).contains("it has 4 slides"));
    assert!(export(&["--animate", "trace"]).contains(".gif") && export(&["--label-size", "0"]).contains("4 to 72"));
}

#[test]
fn a_trail_and_a_map_appear_only_when_asked_for() {
    let plain = svg(&[]);
    assert!(!has_layer(&plain, "trail") && !plain.contains("<image"));
    assert!(has_layer(&svg(&["--trail"]), "trail"));
    let [cost, topology] = ["cost", "topology"].map(|map| svg(&["--map", map, "--size", "240x180"]));
    assert!(cost.contains("<image") && topology.contains("<image") && cost != topology);
}

#[test]
fn a_window_sets_the_scale_and_the_centre() {
    // C is at (20, 160) and heads west, so a turning circle of radius 25 is centred on (20, 185).
    let text = svg(&["--window", "-80,110,120,260", "--size", "1200x900"]);
    let document = Document::parse(&text).unwrap();
    let circles = document.descendants().filter(|node| node.has_tag_name("circle"));
    let mut circles = circles.map(|node| ["cx", "cy", "r"].map(|name| node.attribute(name).unwrap().parse::<f64>()));
    assert!(circles.any(|circle| circle == [600.0, 450.0, 150.0].map(Ok)));
}

#[test]
fn the_background_follows_the_theme_or_is_left_out() {
    let red_of_background = |flags: &[&str]| {
        let text = svg(flags);
        let document = Document::parse(&text).unwrap();
        let background = document.root_element().children().find(|node| node.has_tag_name("rect"));
        background.map(|node| u8::from_str_radix(&node.attribute("fill").unwrap()[1..3], 16).unwrap())
    };
    assert!(red_of_background(&[]).unwrap() > 240 && red_of_background(&["--theme", "dark"]).unwrap() < 60);
    assert_eq!(red_of_background(&["--transparent"]), None);
}
