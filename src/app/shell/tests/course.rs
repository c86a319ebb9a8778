//! The lesson as a student takes it: its beats, its challenges, its memory, and the ways into it from Explore.

use super::Window;
use crate::app::commands::{ExploreCommand, LearnCommand, Move};
use crate::app::document::Loan;
use crate::app::settings::Settings;
use crate::figure::{Chapter, Reason, Stage, Step, caption};
use crate::testing::{example, study};
use egui::{Key, vec2};
use egui_kittest::kittest::Queryable;

impl Window {
    fn time(&self) -> f64 {
        self.app().learn.player.stage().unwrap().time
    }

    fn at_challenge(&mut self, chapter: Chapter) {
        self.command(LearnCommand::Chapter(chapter));
        self.command(Move::Last);
        self.0.run_steps(4);
        assert!(self.says("Not yet") && !self.app().settings.lesson.has_passed(chapter), "{chapter:?}");
    }

    fn drag_to(&mut self, handle: &str, x: f64, y: f64) {
        self.drag_from(self.place(handle), self.window_point(x, y) - self.place(handle));
    }
}

#[test]
fn a_step_tells_itself_beat_by_beat_and_can_be_paused_scrubbed_and_left_idle() {
    let mut window = Window::new(Settings::default(), None);
    window.until(|window| window.says("RRR, even"));
    window.command(LearnCommand::Explain(Step::Reason(Reason::Inscribed)));
    window.0.run_steps(20);
    assert!(window.app().learn.player.beat() == Some(0) && window.label("s").is_some() && window.label("q").is_none());
    window.key(Key::Space);
    let paused = window.time();
    assert!(window.0.run_ok().is_some() && window.time() == paused);
    window.fill_slider("Time through the step", 2.3);
    assert!(window.label("q").is_some() && window.app().learn.player.beat() == Some(2));

    window.click_words("By the inscribed angle");
    window.0.run_steps(120);
    assert!(window.app().learn.player.beat() == Some(1) && !window.app().learn.player.is_playing());
    window.click("Play or pause");
    window.0.run_steps(220);
    assert!(window.time() == Stage::END && window.says("Why it works, 2 of") && window.0.run_ok().is_some());
}

#[test]
fn played_on_the_lesson_stops_at_the_chapter_s_challenge() {
    let mut window = Window::open(None);
    window.chapter("Why 120°");
    for _ in 0..3 {
        window.command(Move::Next);
    }
    window.command(LearnCommand::PlayOn);
    window.0.run_steps(460);
    assert!(window.says("Why 120°, 5 of 5") && !window.app().learn.player.is_playing());
}

#[test]
fn each_of_the_lesson_s_scenes_has_its_steps_and_only_one_of_them_fails() {
    for &(name, step) in Step::NAMED {
        let study = study(&Loan::for_step(step).original().scene);
        let words = caption(&study, &Stage::of(step)).unwrap_or_else(|| panic!("{name}"));
        assert_eq!(words.has_failed, step == Step::Failure, "{name}");
        assert!(step.is_challenge() || study.suits(step), "{name}");
        if let (Step::Reason(_) | Step::Build(_), Some(built)) = (step, study.full_construction()) {
            let pair = built.pair.unwrap();
            let lengths = [study.scene.turning_radius, pair.melzak.radius.abs(), pair.offset_radius()];
            assert!(!built.is_even() || lengths.windows(2).all(|two| two[1] > 1.15 * two[0]), "{name}: {lengths:?}");
        } else {
            assert!(!matches!(step, Step::Reason(_) | Step::Build(_)), "{name} is not full");
        }
    }
}

#[test]
fn every_challenge_can_be_passed_by_hand_and_is_remembered_until_the_student_starts_again() {
    let folder = tempfile::tempdir().unwrap();
    let mut window = Window::open(Some(folder.path()));
    let own = window.scene();

    window.at_challenge(Chapter::Problem);
    window.drag_to("Move B", 20.0, 0.0);
    window.drag_from(window.place("Turn B"), window.place("Move B") + vec2(0.0, -50.0) - window.place("Turn B"));

    window.at_challenge(Chapter::Balance);
    assert!(window.label("sum").is_none() && !window.says("Show the answer"));
    window.click("Give me a hint");
    assert!(window.label("sum").is_some());
    let best = window.app().editor.study().network.junctions[0];
    window.drag_to("Move the trial junction", best.x + 25.0, best.y);
    assert!(window.says("Not yet"));
    window.drag_to("Move the trial junction", best.x + 3.0, best.y);

    window.at_challenge(Chapter::Reasons);
    window.drag_from(window.place("Turn B"), window.place("Move B") + vec2(0.0, -50.0) - window.place("Turn B"));

    window.at_challenge(Chapter::Construction);
    let passes = [1, 2, 3, 4].map(|line| {
        window.click(&format!("Choose line {line}"));
        window.says("Passed")
    });
    assert_eq!(passes.iter().filter(|&&has_passed| has_passed).count(), 1);

    window.at_challenge(Chapter::NotFull);
    window.drag_to("Move C", -240.0, -25.0);

    window.at_challenge(Chapter::Space);
    for _ in 0..6 {
        if !window.says("Passed") {
            window.drag("Raise or lower C", [0.0, -60.0]);
        }
    }
    for chapter in Chapter::ALL {
        assert!(window.app().settings.lesson.has_passed(chapter), "{chapter:?}");
    }
    window.command(Move::Back);
    window.0.run_steps(14);
    assert_eq!(window.app().editor.document.work().page.scene, own);

    let mut next_day = Window::open(Some(folder.path()));
    next_day.click("Learn");
    assert!(next_day.says("You have passed every challenge"));
    next_day.click("Go on with the lesson");
    assert!(next_day.says("In space, 10 of 11"));
    next_day.command(LearnCommand::Contents);
    next_day.click("Start again");
    assert!(next_day.says("The problem, 1 of") && !next_day.app().settings.lesson.has_passed(Chapter::Space));
}

#[test]
fn why_opens_the_step_that_explains_the_answer_on_the_user_s_own_scene() {
    for (name, title) in [
        ("odd", "Why the straights meet at 120°"),
        ("weighted", "When some edges cost more"),
        ("junction-on-circle", "What holds the junction"),
        ("paths", "The shortest way to a terminal"),
        ("steep", "The angles in space"),
        ("square", "The turning circles"),
    ] {
        let mut window = Window::showing(example(name));
        window.until(|window| !window.app().editor.study().is_provisional);
        window.click("Why?");
        assert!(window.says(title) && window.app().editor.document.loan().is_none(), "{name}");
        assert!(window.scene() == example(name) && window.app().settings.lesson.step().is_none());
    }
}

#[test]
fn a_term_and_a_symbol_say_what_they_mean_under_the_pointer() {
    let mut window = Window::open(None);
    window.at_step(Step::Reason(Reason::Inscribed));
    for (sentence, along, meaning) in
        [("By the inscribed", 90.0, "two ends are seen"), ("Wherever s is", 79.0, "slid on to")]
    {
        assert!(!window.says(meaning));
        window.0.hover_at(window.0.get_by_label_contains(sentence).rect().min + vec2(along, 11.0));
        window.0.run_steps(30);
        assert!(window.says(meaning), "{meaning}");
    }
}

#[test]
fn a_truck_drives_between_the_chosen_terminals_and_then_asks_for_no_more_frames() {
    let mut window = Window::open(None);
    window.until(|window| window.says("RRR, even"));
    window.click("Drive");
    assert_eq!(window.label("corner").unwrap(), "corner: 60°");
    window.choose("From A", "C");
    assert_eq!(window.app().driving.drive.unwrap().ends, [2, 0]);
    window.0.run_steps(250);
    assert!(window.app().driving.drive.unwrap().share == 1.0 && window.0.run_ok().is_some());
    window.command(ExploreCommand::Drive);
    assert!(window.label("corner").is_none() && !window.app().editor.document.can_undo());
}
