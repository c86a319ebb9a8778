use super::Window;
use crate::app::commands::LearnCommand;
use crate::figure::{Build, Layer, Step, View};
use crate::testing::example;
use egui::Key;

#[test]
fn the_lesson_is_walked_by_button_and_key_with_the_terminals_still_live() {
    for name in ["odd", "even", "weighted"] {
        let mut window = Window::showing(example(name));
        for (chapter, count) in [("The problem", 6), ("Why 120°", 5), ("Why it works", 10), ("The construction", 13)] {
            for step in (1..=count).filter(|&step| step < 12) {
                if step % 2 == 0 {
                    window.click("Next step")
                } else {
                    window.key(Key::PageDown)
                }
                assert!(window.says(&format!("{chapter}, {step} of {count}")), "{chapter} {step}");
                let before = window.scene();
                window.drag("Move A", [if step % 2 == 0 { 3.0 } else { -3.0 }, 0.0]);
                assert_ne!(window.scene(), before, "{name} {chapter} {step}");
            }
        }
        window.click("Step back");
        assert!(window.says("10 of 13"));
        window.key(Key::Escape);
        assert!(window.says("10 of 13") && window.app().editor.selection.terminal.is_none());
        window.key(Key::Escape);
        assert!(!window.says("10 of 13") && window.says("Edges and junctions"));
    }
}

#[test]
fn presenting_hides_the_panels_and_starts_the_lesson_on_the_scene_on_show() {
    let mut window = Window::open(None);
    let own = window.scene();
    window.key(Key::F5);
    assert!(!window.says("Examples") && !window.says("x of terminal 1"));
    window.key(Key::Space);
    assert!(window.says("The problem, 1 of 6") && window.scene() == own);
    window.key(Key::Escape);
    assert!(window.says("Examples"));
}

#[test]
fn a_trace_leaves_a_trail_and_the_scene_as_it_was() {
    let mut window = Window::open(None);
    let before = window.scene();
    window.click("Trace");
    window.until(|window| !window.app().explore.tracing.is_running());
    let (work, trail) = (&window.app().editor, &window.app().explore.tracing.trail);
    let curve = work.study().construction().unwrap().pair.unwrap().limacon();
    assert!(trail.spots.len() > 30);
    for point in trail.spots.iter().map(|spot| spot.at - curve.pole) {
        let inner = point.length_squared() - curve.b * point.dot(curve.axis);
        assert!((inner.abs() - curve.a * point.length()).abs() < 1e-6);
    }
    assert!(window.scene() == before && !work.document.can_undo());
    for (step, is_shown) in [(Build::Circles, false), (Build::Limacon, true)] {
        window.command(LearnCommand::Explain(Step::Build(step)));
        assert_eq!(!window.app().snapshot(window.app().editor.study()).display.trail.is_empty(), is_shown);
    }
    window.command(LearnCommand::Leave);
    window.0.run_steps(12);
    window.drag("Move A", [-10.0, 0.0]);
    assert_eq!(window.app().editor.selection.focus.third, 0);
    assert!(window.app().explore.tracing.trail.spots.len() <= 2);
}

#[test]
fn an_iteration_is_stepped_phase_by_phase_and_from_its_table() {
    let mut window = Window::showing(example("steep"));
    assert_eq!(window.app().canvas.camera().view, View::Space);
    for words in ["solve in plan", "unroll", "fit a plane", "lift", "read the gradients", "take the shadows"] {
        window.key(Key::PageDown);
        assert!(window.says(&format!("Pass 1: {words}")), "{words}");
    }
    window.key(Key::PageDown);
    window.fill_slider("Pass", 5.0);
    assert!(window.says("again: pass 5") && window.says("In space, 7 of 11"));
    window.click("Iteration plot");
    window.click("Iteration 2");
    assert!(window.says("again: pass 2"));
    let passes = |window: &Window| window.app().editor.study().iteration().unwrap().steps.len();
    let before = passes(&window);
    window.fill_slider("Tolerance", -3.0);
    assert!(passes(&window) < before);
    window.click("Next step");
    assert!(window.says("The angles in space"));
    window.click("Next step");
    window.click("Next step");
    assert!(window.says("Pass 2 fails, with a straight from A") && window.says("moves the junction downhill"));
    window.click("Explore");
    window.choose("Plot", "Profile plot");
    assert!(window.says("Plot of the long section"));
}

#[test]
fn dragging_in_the_heading_plot_turns_the_terminal() {
    let mut window = Window::open(None);
    window.key(Key::Num1);
    window.choose("Plot", "Heading plot");
    window.drag("Plot of cost by heading", [240.0, 0.0]);
    assert!((260.0..285.0).contains(&window.scene().terminals[0].heading_deg), "{:?}", window.scene());
}

#[test]
fn maps_arrive_from_the_background_and_the_probe_moves() {
    let mut window = Window::open(None);
    let display = |window: &Window| window.app().snapshot(window.app().editor.study()).display;
    window.choose("Map", "Cost map");
    window.until(|window| display(window).map.is_some());
    let before = display(&window).probe.unwrap().1;
    window.drag("Move the probe junction", [40.0, 0.0]);
    assert!(display(&window).probe.unwrap().1.x > before.x + 10.0);
    window.choose("Map", "Topology map");
    window.until(|window| display(window).map.is_some_and(|map| map.title.contains("C stood there")));
    window.choose("More of the construction…", "Simpson line");
    assert!(display(&window).layers.shows(Layer::Simpson));
}

#[test]
fn a_tree_has_a_recursive_lesson_and_each_junction_its_own() {
    let mut window = Window::showing(example("square"));
    window.until(|window| !window.app().editor.study().is_provisional);
    window.key(Key::End);
    assert!(window.says("6 of 6"));
    window.key(Key::Escape);
    window.0.run_steps(12);
    window.click("Show the construction of J2");
    window.key(Key::End);
    assert!(window.says("11 of 11"));
}
