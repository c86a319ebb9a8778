use super::Window;
use crate::model::{Kind, Topology};
use crate::testing::example;
use egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

#[test]
fn a_drag_moves_a_terminal_with_its_network_and_is_one_undo_step() {
    let mut window = Window::open(None);
    let (before, from) = (window.scene(), window.place("Move C"));
    window.drag("Move C", [60.0, -20.0]);
    assert!(window.place("Move C").distance(from + egui::vec2(60.0, -20.0)) < 1.0);
    let after = window.scene();
    assert_eq!(Ok(&window.app().editor.study().network), crate::solve(&after).as_ref());
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.scene(), before);
    window.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    assert_eq!(window.scene(), after);
}

#[test]
fn the_network_follows_within_the_frame_of_the_drag() {
    let mut window = Window::open(None);
    let (before, from) = (window.scene(), window.place("Move A"));
    window.press_at(from);
    window.0.hover_at(from + egui::vec2(-30.0, 0.0));
    window.0.step();
    assert_ne!(window.scene(), before);
    assert_eq!(window.app().editor.study().scene, window.scene());
}

#[test]
fn the_arrow_turns_a_terminal_and_shift_snaps() {
    let mut window = Window::open(None);
    let toward = |window: &Window, offset: [f32; 2]| window.place("Move A") + offset.into() - window.place("Turn A");
    window.drag_from(window.place("Turn A"), toward(&window, [80.0, -60.0]));
    assert_eq!(window.scene().terminals[0].heading_deg, 36.9);
    window.0.event(egui::Event::ModifiersChanged(Modifiers::SHIFT));
    window.drag_from(window.place("Turn A"), toward(&window, [-80.0, -70.0]));
    assert_eq!(window.scene().terminals[0].heading_deg, 135.0);
}

#[test]
fn keys_select_move_and_turn() {
    let mut window = Window::open(None);
    let before = window.scene().terminals[1].clone();
    for key in [Key::Num2, Key::ArrowRight, Key::OpenBracket] {
        window.key(key);
    }
    window.press(Modifiers::SHIFT, Key::CloseBracket);
    let after = &window.scene().terminals[1];
    assert!(after.position.x > before.position.x && after.position.y == before.position.y);
    assert_eq!(after.heading_deg, before.heading_deg + 4.5);
}

#[test]
fn the_table_takes_exact_values_and_bearings_and_refuses_bad_ones() {
    let mut window = Window::open(None);
    window.fill("x of terminal 1", "-120.123456789");
    window.fill("name of terminal 1", "Portal 2");
    window.click("heading");
    window.fill("bearing of terminal 1", "30°30'");
    let scene = window.scene();
    let terminal = &scene.terminals[0];
    assert_eq!((terminal.position.x, terminal.name.as_str(), terminal.heading_deg), (-120.123456789, "Portal 2", 59.5));
    window.fill("weight of terminal 2", "-1");
    assert!(window.says("The weight of B"));
    window.fill("gradient limit", "7");
    assert!(window.says("1:7 or 7%"));
    window.control("x of terminal 1").focus();
    window.rest();
    window.key(Key::Tab);
    assert_eq!(window.scene(), scene);
}

#[test]
fn a_switch_in_the_table_frees_a_terminal_s_direction_and_gives_it_back() {
    let mut window = Window::open(None);
    let length = |window: &Window| window.app().editor.study().network.length;
    let directed = length(&window);
    window.click("Terminal 2 has a direction");
    let free = length(&window);
    assert!(!window.scene().terminals[1].is_directed && free < directed - 1.0);
    assert!(window.0.query_by_label("Turn B").is_none() && window.0.query_by_label("Turn A").is_some());
    window.click("Terminal 2 has a direction");
    assert!(window.scene().terminals[1].is_directed && length(&window) == directed);
    window.fill("heading of terminal 1", "any");
    assert!(!window.scene().terminals[0].is_directed);
}

#[test]
fn the_radius_slider_bends_the_arcs_and_is_one_undo_step() {
    let mut window = Window::open(None);
    let before = window.scene();
    window.drag("Turning radius", [-25.0, 0.0]);
    let radius = window.scene().turning_radius;
    assert!(radius < before.turning_radius);
    assert_eq!(window.app().editor.study().network.edges[0].segments[0].curvature.abs(), radius.recip());
    window.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(window.scene(), before);
}

#[test]
fn a_search_shows_its_progress_and_says_that_it_has_not_finished() {
    let mut window = Window::showing(example("square"));
    window.until(|window| !window.says("Progress of the search"));
    // The search waits for the drag to end, so it is still due however fast the machine is.
    let from = window.place("Move A");
    window.press_at(from);
    window.0.hover_at(from + egui::vec2(20.0, 0.0));
    window.rest();
    assert!(window.says("Progress of the search") && window.says("has not finished"));
    window.0.drop_at(from + egui::vec2(20.0, 0.0));
    window.until(|window| !window.says("Progress of the search"));
    assert!(!window.says("has not finished"));
}

#[test]
fn a_search_can_be_cancelled_and_begun_again() {
    use crate::app::commands::EditCommand::{CancelSearch, SearchAgain};
    let mut window = Window::showing(example("two-lodes"));
    window.command(CancelSearch);
    // It takes far longer than a few frames, but a stalled machine may have let it end.
    assert_eq!(window.says("Search again"), window.app().editor.study().is_provisional);
    window.command(SearchAgain);
    assert!(!window.says("Search again"));
}

#[test]
fn dragging_the_view_leaves_a_search_as_it_was() {
    let mut window = Window::showing(example("decline-behind"));
    let from = window.place("Move Portal");
    window.press_at(from);
    window.0.hover_at(from + egui::vec2(9.0, 0.0));
    window.rest();
    // The search is begun and cancelled between two frames, so that no frame can take its answer however quick it is.
    let (ctx, study) = (window.0.ctx.clone(), std::sync::Arc::clone(window.app().editor.study()));
    ctx.stop_dragging();
    let answers = &mut window.0.state_mut().editor.answers;
    answers.search_for(&ctx, &study);
    answers.set_stopped(&study.scene, true);
    window.0.step();
    window.0.drop_at(from + egui::vec2(9.0, 0.0));
    window.drag_from(window.control("Canvas").rect().left_center() + egui::vec2(20.0, 0.0), egui::vec2(30.0, 0.0));
    assert!(window.says("Search again") && window.app().editor.study().is_provisional);
}

#[test]
fn a_thumbnail_or_a_turning_circle_chooses_the_sides() {
    let mut window = Window::showing(example("odd"));
    window.until(|window| window.says("LLR, even"));
    window.click_words("LLR, even");
    assert_eq!(Ok(window.scene().topology), "LLR".parse());
    assert!(window.says("A shorter network exists") && window.says("network that turns LLR"));
    // C is at (20, 160) and heads west, so its right circle reaches up to y = 210.
    window.click_at(window.window_point(20.0, 210.0), 1);
    assert_eq!(Ok(window.scene().topology), "LLL".parse());
}

#[test]
fn a_junction_on_a_terminal_brings_the_offer_of_a_lead() {
    let mut window = Window::showing(example("junction-on-terminal"));
    window.click("Set a lead of 10");
    assert_eq!(window.scene().lead, 10.0);
    assert!(window.app().editor.study().network.edges[1].length >= 10.0);
}

#[test]
fn a_height_is_dragged_in_3d_and_a_limit_is_typed() {
    let mut window = Window::showing(example("gentle"));
    let before = window.scene().terminals[2].position;
    window.drag("Raise or lower C", [0.0, -30.0]);
    let after = window.scene().terminals[2].position;
    assert!(after.z > before.z + 5.0 && after.truncate() == before.truncate());
    window.drag("Move C", [30.0, 0.0]);
    assert!(window.scene().terminals[2].position.x > after.x && window.scene().terminals[2].position.z == after.z);
    window.fill("gradient limit", "1 in 7");
    window.click("Edges and junctions");
    assert!(window.says("at the limit") && window.says("The gradient limit adds"));
}

#[test]
fn a_double_click_adds_a_terminal_and_the_search_catches_up() {
    let mut window = Window::open(None);
    window.click_at(window.window_point(200.0, 120.0), 2);
    assert_eq!((window.scene().terminals.len(), window.scene().topology), (4, Topology::Shortest));
    // A second edit straight away must not be overwritten by the first search.
    window.key(Key::ArrowUp);
    window.until(|window| !window.app().editor.study().is_provisional);
    assert_eq!(Ok(&window.app().editor.study().network), crate::solve(&window.scene()).as_ref());
    window.key(Key::Delete);
    assert_eq!(window.scene().terminals, example("three-terminals").terminals);
}

#[test]
fn a_kept_tree_holds_its_shape_through_a_drag() {
    let mut window = Window::showing(example("square"));
    window.until(|window| !window.app().editor.study().is_provisional);
    window.click("Keep this tree");
    let kept = window.scene().tree.unwrap();
    window.drag_from(window.place("Move A"), window.window_point(200.0, 200.0) - window.place("Move A"));
    window.until(|window| !window.app().editor.study().is_provisional);
    let network = &window.app().editor.study().network;
    let partner = |edges: Vec<[crate::Node; 2]>| (1..4).find(|&other| edges[other][1] == edges[0][1]);
    assert_eq!(partner(network.edges.iter().map(|edge| [edge.from, edge.to]).collect()), partner(kept));
    assert_eq!(network.kind, Kind::Degenerate);
}

#[test]
fn what_is_known_of_a_tree_stands_under_its_length_and_moves_no_control_when_it_changes() {
    let mut window = Window::showing(example("square"));
    window.until(|window| !window.app().editor.study().is_provisional);
    let switch = window.place("Keep this tree");
    assert!(window.0.get_by_label_contains("costs less").rect().bottom() < switch.y);
    window.drag("Move A", [150.0, 120.0]);
    assert_eq!(window.place("Keep this tree"), switch);
    window.until(|window| !window.app().editor.study().is_provisional);
    assert_eq!(window.place("Keep this tree"), switch);
    window.click("Keep this tree");
    window.until(|window| !window.app().editor.study().is_provisional);
    assert!(window.says("of its shape") && window.says("Another shape may be better"));
    assert_eq!(window.place("Keep this tree"), switch);
}

#[test]
fn the_panel_says_when_the_construction_does_not_give_the_chosen_junction() {
    let row = (0..4).map(|index| crate::Terminal::new(50.0 * f64::from(index), 0.0, 0.0));
    for (scene, is_given) in [(example("square"), true), (crate::Scene::new(5.0, row.collect()), false)] {
        let mut window = Window::showing(scene);
        window.until(|window| !window.app().editor.study().is_provisional);
        assert!(window.says("Click a junction") && !window.says("Another shape may be better"));
        window.click("Move B");
        assert_eq!(window.says("J1 sits on B, so it has no construction"), !is_given);
        window.0.state_mut().editor.selection.focus.junction = Some(0);
        window.rest();
        assert_eq!([window.says("does not give J1"), window.says("Why?")], [!is_given, is_given]);
    }
}

#[test]
fn an_idle_window_asks_for_no_more_frames() {
    let mut window = Window::open(None);
    window.until(|window| window.says("RRR, even"));
    assert!(window.0.run_ok().is_some());
}
