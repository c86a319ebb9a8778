//! Sweeps and comparisons, as a researcher and a planner use them.

use super::Window;
use crate::app::commands::{EditCommand, ExploreCommand, FileCommand, WhatIfCommand};
use crate::figure::MapChoice;
use crate::model::Scene;
use crate::solve;
use crate::testing::example;
use egui::{Key, vec2};
use std::path::Path;

impl Window {
    pub(super) fn until_exportable(&mut self) {
        self.rest();
        self.until(|window| window.app().is_available(WhatIfCommand::Export.into()));
    }

    fn export_results(&mut self, path: &Path) -> Vec<u8> {
        self.until_exportable();
        self.click("Export these results…");
        self.fill("Path", path.to_str().unwrap());
        self.until(|window| window.app().dialog.is_none());
        std::fs::read(path).unwrap()
    }

    fn shown_radius(&self) -> f64 {
        self.app().editor.study().scene.turning_radius
    }
}

fn small_mine() -> Scene {
    let mut scene = example("decline");
    scene.terminals.truncate(3);
    scene
}

#[test]
fn a_researcher_gets_from_the_opening_scene_to_a_plot_without_changing_it() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::open(None));
    let before = window.work();
    window.choose("Plot", "Sweep a number");
    assert!(window.export_results(&folder.path().join("a.pdf")).starts_with(b"%PDF"));
    let svg = String::from_utf8(window.export_results(&folder.path().join("a.svg"))).unwrap();
    assert!(svg.contains("LLR") && svg.contains("RRR") && window.work() == before);

    window.command(FileCommand::Export);
    window.click("Export the sweep instead…");
    assert!(window.says("As a table"));
}

#[test]
fn pointing_shows_a_network_and_only_a_click_or_enter_takes_it() {
    let mut window = Window::open(None);
    window.command(WhatIfCommand::Sweep);
    window.fill("First number's count of values", "10");
    window.until_exportable();
    let plot = window.control("Plot of the sweep").rect();
    let at = plot.lerp_inside(vec2(0.93, 0.2));
    window.0.hover_at(at);
    window.rest();
    assert_eq!((window.shown_radius(), window.scene().turning_radius), (50.0, 25.0));
    window.0.hover_at(window.place("Canvas"));
    window.rest();
    assert_eq!(window.shown_radius(), 25.0);

    window.click_at(at, 1);
    assert_eq!(window.scene().turning_radius, 50.0);
    window.until_exportable();
    window.0.hover_at(at);
    window.rest();
    assert!(window.app().what_if.preview().is_none(), "the scene that was taken is no longer a preview");
    window.0.remove_cursor();
    window.until_exportable();
    window.control("Plot of the sweep").focus();
    window.0.run_steps(10);
    window.key(Key::ArrowLeft);
    assert_eq!((window.shown_radius(), window.scene().turning_radius), (45.0, 50.0));
    window.key(Key::Enter);
    assert_eq!(window.scene().turning_radius, 45.0);
    for radius in [50.0, 25.0] {
        window.command(EditCommand::Undo);
        assert_eq!(window.scene().turning_radius, radius);
    }
}

#[test]
fn a_planner_gets_a_table_of_gradients_against_radii() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::showing(small_mine()));
    window.until_designed();
    window.choose("What if", "Sweep a number");
    window.click("Second number");
    window.fill("Second number's values", "20, 25");
    assert!(window.says("It takes 6 designs") && !window.app().is_available(WhatIfCommand::Export.into()));
    window.click("Run the sweep");
    let rows: Vec<serde_json::Value> =
        serde_json::from_slice(&window.export_results(&folder.path().join("a.json"))).unwrap();
    let pairs = [7.0, 8.0, 10.0].into_iter().flat_map(|run: f64| [20.0, 25.0].map(|radius| (run.recip(), radius)));
    assert_eq!(rows.len(), 6);
    for (row, (gradient, turning_radius)) in rows.iter().zip(pairs) {
        let scene = Scene { max_gradient: Some(gradient), turning_radius, ..small_mine() };
        assert_eq!(row["cost"], solve(&scene).unwrap().cost);
    }

    window.click_at(window.control("Plot of the sweep").rect().lerp_inside(vec2(0.3, 0.25)), 1);
    assert_eq!((window.scene().max_gradient, window.scene().turning_radius), (Some(0.1), 20.0));
    assert!(!window.app().editor.study().is_provisional, "its design is not searched for again");
    window.0.remove_cursor();
    window.0.state_mut().editor.edit(|scene| scene.lead += 1.0);
    window.rest();
    assert!(window.says("out of date") && !window.app().is_available(WhatIfCommand::Export.into()));
}

#[test]
fn a_long_sweep_can_be_cancelled_and_one_past_the_limit_is_refused() {
    let mut window = Window::showing(example("six-levels"));
    window.until(|window| !window.app().editor.study().is_provisional);
    window.command(WhatIfCommand::Sweep);
    window.fill("First number's values", "10..30/1001");
    assert!(window.says("limit of 1000") && !window.says("Run the sweep"));
    window.fill("First number's count of values", "1000");
    window.click("Run the sweep");
    window.until(|window| window.says("Plot of the sweep"));
    window.click("Cancel the sweep");
    assert!(window.says("It stopped after") && window.says("Run the sweep"));
}

#[test]
fn options_are_compared_restored_and_kept_as_work() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(Some(folder.path()));
    let first = window.scene();
    window.choose("What if", "Keep as an option");
    assert!(!window.app().is_available(WhatIfCommand::KeepOption.into()));
    window.fill("Name of option 1", " wide");
    window.fill("turning radius", "10");
    let ghosts = window.app().display().ghosts;
    assert!(ghosts.len() == 1 && ghosts[0].network == solve(&first).unwrap() && ghosts[0].words.contains("wide"));
    let csv = String::from_utf8(window.export_results(&folder.path().join("a.csv"))).unwrap();
    assert!(csv.starts_with("option,Topology,Turning radius,kind") && csv.contains("\nNow,best-full,10,"), "{csv}");
    window.click("Side by side");
    assert!(window.says("The options side by side"));

    window.click("Go back to option 1");
    assert_eq!(window.scene(), first);
    let work = window.work();
    window.click("Delete option 1");
    assert!(window.work().options.is_empty() && window.says("Canvas"));
    window.command(EditCommand::Undo);
    assert_eq!(window.after_crash(folder.path()).work(), work);
}

#[test]
fn the_numbers_of_a_map_on_show_can_be_exported() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::open(None));
    assert!(!window.app().is_available(WhatIfCommand::ExportMap.into()));
    window.command(ExploreCommand::Map(MapChoice::Cost));
    window.choose("Map", "Export the map's numbers…");
    let path = folder.path().join("map.csv");
    window.fill("Path", path.to_str().unwrap());
    window.until(|window| window.app().dialog.is_none());
    let csv = std::fs::read_to_string(path).unwrap();
    assert!(csv.starts_with("x,y,cost\n") && csv.lines().count() > 1000);
}
