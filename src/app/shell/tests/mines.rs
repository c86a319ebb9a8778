//! A planner's way through the window.

use super::Window;
use crate::app::commands::MineCommand;
use crate::figure::View;
use crate::model::Kind;
use crate::model::ObstacleKind::{Fault, Ground, Void};
use crate::testing::example;
use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

impl Window {
    fn with_three_levels() -> Self {
        let mut scene = example("decline");
        scene.terminals.truncate(4);
        let mut window = Self::showing(scene);
        window.until_designed();
        window
    }

    pub(super) fn until_designed(&mut self) {
        self.until(|window| window.says("Drivable"));
    }
}

#[test]
fn a_table_of_levels_and_a_wireframe_become_a_dxf() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::open(None));
    assert!(!window.says("decline") && !window.says("tandoff"));
    let [table, lode, broken, drawing] =
        ["levels.csv", "lode.obj", "broken.stl", "out.dxf"].map(|name| folder.path().join(name));
    std::fs::write(
        &table,
        "name,E,N,RL,bearing,tonnes\nPortal,-300,0,0,90,\n60,0,0,-60,270,9000\n90,0,9,-90,270,8000\n",
    )
    .unwrap();
    std::fs::write(&lode, "v 0 -99 0\nv 0 99 0\nv 0 0 -300\nf 1 2 3\n").unwrap();
    std::fs::write(&broken, "solid\nfacet").unwrap();
    window.give_path(Key::O, &table);
    window.click("Use these terminals");
    window.click("Mine");
    assert!(window.says("This is not a decline"));
    window.click("Design a decline");
    for path in [&lode, &broken] {
        window.click("Add a wireframe…");
        window.fill("Path", path.to_str().unwrap());
        window.until(|window| !window.app().wireframes.is_busy());
    }
    assert!(window.says("cut short") && window.scene().obstacles.len() == 1);
    window.fill("standoff of obstacle 1", "45");
    window.fill("haulage", "2");
    window.until_designed();
    assert!(window.says("Standoff from lode: 4") && !window.says("Best full"));
    let costs = window.app().editor.study().level_costs();
    assert!(costs.iter().all(|level| level.haulage > 0.0 && level.crosscut >= 45.0));
    window.give_path(Key::E, &drawing);
    window.until(|window| window.says("Exported"));
    assert!(std::fs::read_to_string(drawing).unwrap().contains("CROSSCUTS"));
}

#[test]
fn the_ramps_beside_a_dragged_level_follow_at_once_as_provisional_and_the_rest_stay() {
    let mut window = Window::with_three_levels();
    let (before, from) = (window.app().editor.study().network.clone(), window.place("Move 295 RL"));
    window.press_at(from);
    window.0.hover_at(from + egui::vec2(20.0, 0.0));
    window.rest();
    let during = &window.app().editor.study().network;
    assert!(window.says("Provisional") && !window.says("Drivable"));
    let is_same = |(now, then): (&crate::Segment, &crate::Segment)| {
        now.start.distance(then.start) < 1e-6 && now.curvature == then.curvature
    };
    assert!(
        during.edges[0].segments.iter().zip(&before.edges[0].segments).all(is_same)
            && during.junctions[2] != before.junctions[2]
    );
    assert!(during.edges[5].segments.last().unwrap().point_at(1.0).distance(during.junctions[2]) < 1e-6);
    window.0.drop_at(from + egui::vec2(20.0, 0.0));
    window.until_designed();
}

#[test]
fn a_dragged_junction_is_pinned_until_it_is_released() {
    let mut window = Window::with_three_levels();
    window.key(Key::F2);
    window.click("Levels");
    window.click("325 RL");
    assert!(window.0.query_by_label("Move 355 RL").is_none());
    let name = "Drag to pin J2; double-click to release it";
    let outward = (window.place(name) - window.place("Move 325 RL")) / 2.0;
    window.drag(name, outward.into());
    window.until_designed();
    assert!(
        (window.app().editor.study().level_costs()[1].crosscut - 60.0).abs() < 1.0 && window.says("through these pins")
    );
    window.click("Release all pins");
    window.until_designed();
    assert!((window.app().editor.study().level_costs()[1].crosscut - 40.0).abs() < 1e-6);
}

#[test]
fn an_outline_drawn_in_plan_becomes_an_obstacle_and_can_be_undone() {
    let mut window = Window::with_three_levels();
    window.click("Draw an obstacle");
    let corner = window.control("Canvas").rect().left_top();
    for [x, y] in [[60.0, 160.0], [120.0, 160.0], [120.0, 210.0], [60.0, 160.0]] {
        window.click_at(corner + egui::vec2(x, y), 1);
    }
    window.click("Add it");
    let mesh = &window.scene().obstacles[1].mesh;
    assert_eq!((mesh.triangles.len(), mesh.bounds.map(|corner| corner.z)), (8, [270.0, 420.0]));
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.scene().obstacles.len(), 1);
}

#[test]
fn a_click_on_a_check_goes_to_its_place_and_the_cross_section_is_true_to_scale() {
    let mut window = Window::with_three_levels();
    window.0.get_by_label_contains("Standoff from Lode:").click_accesskit();
    window.rest();
    let [from, to] = window.app().editor.study().checks().last().unwrap().at;
    assert!(window.app().canvas.camera().centre == from.midpoint(to) && window.says("Label spotlight"));
    window.click("Cross-section");
    let camera = window.app().canvas.camera();
    assert_eq!((camera.view, camera.exaggeration), (View::Section, 1.0));
    assert!(window.says("Label Lode") && window.app().editor.study().network.kind == Kind::Decline);
}

#[test]
fn the_crosscuts_turn_round_without_the_portal_and_any_level_can_be_made_the_portal() {
    let mut window = Window::with_three_levels();
    let before = window.scene().terminals;
    window.click("Turn the crosscuts round");
    let after = window.scene().terminals;
    let turns = before.iter().zip(&after).map(|(old, new)| (new.heading_deg - old.heading_deg).abs().round());
    assert_eq!(Vec::from_iter(turns), [0.0, 180.0, 180.0, 180.0]);
    window.click("Select terminal 4");
    window.click("Make it the portal");
    assert_eq!(window.scene().terminals, [3, 0, 1, 2].map(|index| after[index].clone()));
}

#[test]
fn the_table_shows_every_whole_digit_of_a_survey_however_narrow_the_panel() {
    let mut scene = example("decline");
    scene.terminals.truncate(3);
    scene.terminals[1].position.z = 999.7;
    let mut window = Window::showing(scene.clone());
    window.0.set_size(egui::vec2(1024.0, 640.0));
    window.rest();
    for (index, terminal) in scene.terminals.iter().enumerate() {
        for (column, value) in
            ["x", "y", "z"].into_iter().zip(terminal.position.to_array()).chain([("tonnes", terminal.tonnes)])
        {
            let shown = window.control(&format!("{column} of terminal {}", index + 1)).value().unwrap();
            assert!(
                !shown.contains('e') && (shown.parse::<f64>().unwrap() - value).abs() <= 0.5,
                "{shown} for {value}"
            );
        }
    }
}

#[test]
fn two_lodes_a_surface_and_an_old_drive_become_a_forked_design_that_the_planner_can_hold() {
    let (folder, mut window) = (tempfile::tempdir().unwrap(), Window::open(None));
    let [table, surface, drive] = ["levels.csv", "sheet.obj", "plan.dxf"].map(|name| folder.path().join(name));
    let levels = "name,E,N,RL,bearing\nPortal,-400,0,0,90\nN1,0,250,-70,270\nN2,0,250,-100,270\nS1,0,-250,-75,270\nS2,0,-250,-105,270\n";
    std::fs::write(&table, levels).unwrap();
    std::fs::write(&surface, "v -900 -2000 -50\nv -900 2000 -50\nv 1100 0 150\nf 1 2 3\n").unwrap();
    let line = |layer: &str| format!("0\nLINE\n8\n{layer}\n10\n-200\n20\n90\n30\n-9\n11\n-100\n21\n90\n31\n-9\n");
    std::fs::write(&drive, format!("0\nSECTION\n2\nENTITIES\n{}{}0\nENDSEC\n0\nEOF\n", line("Old"), line("Shear")))
        .unwrap();
    window.give_path(Key::O, &table);
    for name in ["Use these terminals", "Mine", "Design a decline"] {
        window.click(name);
    }
    for path in [&surface, &drive] {
        window.give_path(Key::O, path);
        window.until(|window| window.says("Add it"));
        window.click("Add it");
        window.until(|window| !window.app().wireframes.is_busy());
    }
    let kinds = Vec::from_iter(window.scene().obstacles.into_iter().map(|obstacle| (obstacle.name, obstacle.kind)));
    assert_eq!(kinds, [("sheet".into(), Ground), ("Old".into(), Void), ("Shear".into(), Fault)]);
    window.until_designed();
    let fork = window.app().editor.study().arrivals().iter().position(|arrival| arrival.level.is_none()).unwrap();

    window.click("Plan");
    window.drag(&format!("Drag to pin the fork J{}; double-click to release it", fork + 1), [-40.0, 25.0]);
    window.until(|window| window.says("Your choices cost") && !window.says("Working out"));
    let study = window.app().editor.study();
    assert!(
        study.scene.fork_pins.len() == 1 && study.network.junctions.iter().any(|&at| study.fork_pin_at(at).is_some())
    );
    window.click("Release all pins");
    window.until_designed();

    window.right_click(window.window_point(-250.0, -220.0));
    window.click("Make the ramp pass through here");
    assert!(window.scene().through[0].truncate().distance([-250.0, -220.0].into()) < 2.0);
    window.press(Modifiers::COMMAND, Key::Z);
    window.until_designed();

    window.0.state_mut().editor.selection.terminal = Some(2);
    let other = 1 - window.app().editor.study().level_costs().iter().find(|level| level.terminal == 2).unwrap().branch;
    window.command(MineCommand::MoveToBranch(other));
    window.until_designed();
    let branch = |terminal: usize| {
        window.app().editor.study().level_costs().iter().find(|level| level.terminal == terminal).unwrap().branch
    };
    assert!(branch(2) == branch(3) && branch(2) != branch(1));
}

#[test]
fn a_failed_search_offers_the_design_that_an_easier_rule_gives_and_a_drawn_obstacle_can_be_changed() {
    let mut scene = example("decline");
    scene.terminals.truncate(2);
    let (portal, outline) = (scene.terminals[0].position, [[-900.0, -900.0], [900.0, -900.0], [0.0, 1500.0]]);
    let corners = outline.map(|corner| portal.truncate() + glam::DVec2::from(corner));
    let hill = crate::io::wireframe::prism("Cap", &corners, [portal.z, portal.z + 9.0]).unwrap();
    scene.obstacles.push(crate::Obstacle { kind: Ground, standoff: 10.0, ..hill });
    scene.decline.portal_length = 30.0;
    let mut window = Window::showing(scene);
    window.until(|window| window.says("A design is found if the portal length is"));
    window.click("Show that design");
    window.until_designed();
    assert!(window.scene().decline.portal_length > 70.0);

    window.fill("top of obstacle 2", &(portal.z + 30.0).to_string());
    window.choose("Kind of obstacle 2", "Fault");
    let changed = &window.scene().obstacles[1];
    assert!(
        changed.mesh.bounds.map(|corner| corner.z) == [portal.z, portal.z + 30.0]
            && changed.kind == Fault
            && changed.rate > 0.0
    );
}

#[test]
fn the_fields_hold_still_while_a_design_with_many_sentences_is_searched_for_again() {
    let mut scene = example("decline");
    scene.terminals.truncate(3);
    (scene.obstacles, scene.decline.forks, scene.max_gradient) = (Vec::new(), 1, None);
    let mut window = Window::showing(scene);
    window.until_designed();
    let top = |window: &Window| window.control("Rates").rect().top();
    let before = top(&window);
    window.0.state_mut().editor.edit(|scene| scene.turning_radius += 1.0);
    window.0.step();
    window.until(|window| {
        assert_eq!(top(window), before);
        window.says("Drivable")
    });
}

#[test]
fn the_panel_says_what_a_design_leaves_out_and_releases_one_junction() {
    let mut scene = example("two-lodes");
    scene.terminals.truncate(3);
    scene.obstacles.retain(|obstacle| obstacle.kind == Ground);
    (scene.costs.haulage, scene.decline.forks) = (0.0, 0);
    scene.terminals[2].name = "Deep".into();
    scene.terminals[2].pin = Some(crate::solve(&scene).unwrap().junctions.last().unwrap().truncate());
    let mut window = Window::showing(scene);
    window.until(|window| window.says("Your choices"));
    assert!(window.says("tonnes play no part") && window.says("Cover is checked only beyond chainage 70"));
    window.click("Branches and pins");
    window.click("Release the junction of Deep");
    assert!(!window.scene().has_pins());
}
