//! The window, driven as a user drives it.

mod course;
mod editing;
mod files;
mod keeping;
mod keyboard;
mod layers;
mod lesson;
mod mines;
mod modes;
mod platforms;
mod publishing;
mod random;
mod raster;
mod safety;
#[cfg(target_os = "linux")]
mod screenshots;
mod slides;
mod tables;
mod teaching;
mod viewing;
mod what_if;

use super::app::App;
use crate::app::commands::{Command, LearnCommand};
use crate::app::document::{Document, Next};
use crate::app::settings::Settings;
use crate::app::widgets::sections::Section;
use crate::figure::Chapter;
use crate::model::Scene;
use egui::{Key, Modifiers, PointerButton, Pos2, Role, Vec2};
use egui_kittest::kittest::Queryable;
use egui_kittest::{Harness, Node};
use std::path::Path;

struct Window(Harness<'static, App>);

impl Window {
    /// As it is first seen.
    fn new(settings: Settings, folder: Option<&Path>) -> Self {
        let folder = folder.map(Path::to_path_buf);
        let builder =
            Harness::builder().with_size([1360.0, 860.0]).with_step_dt(0.05).renderer(raster::Rasteriser::default());
        let mut window = Self(builder.build_eframe(|context| App::new(&context.egui_ctx, settings, folder)));
        window.rest();
        window
    }

    /// As someone who knows it has it: with its fields unfolded, and a camera that does not keep them waiting.
    fn open(folder: Option<&Path>) -> Self {
        let stored = folder.map(Settings::load).unwrap_or_default();
        let mut window = Self::new(Settings { has_less_motion: true, is_welcomed: true, ..stored }, folder);
        for title in ["Terminals", "Gradient and lead", "Portal and levels", "Rates", "Checks"] {
            Section::unfold(&window.0.ctx, title);
        }
        window.rest();
        window
    }

    fn command(&mut self, command: impl Into<Command>) {
        self.0.state_mut().editor.document.settle();
        self.0.state_mut().commands.ask(command);
        self.rest();
    }

    fn chapter(&mut self, title: &str) {
        self.command(LearnCommand::Chapter(Chapter::ALL.into_iter().find(|chapter| chapter.title() == title).unwrap()));
    }

    /// Clicks one control and then another, such as a menu and its item.
    fn choose(&mut self, list: &str, item: &str) {
        self.click(list);
        self.click(item);
    }

    fn find(&mut self, typed: &str) {
        self.press(Modifiers::COMMAND, Key::K);
        self.fill("Name of a command", typed);
    }

    /// Scrolls the panel to a control that is beyond its end.
    fn reveal(&mut self, name: &str) {
        let (place, screen) = (self.control(name).rect(), self.0.ctx.content_rect());
        if place.bottom() > screen.bottom() || (place.top() < 48.0 && (place.center().y - 24.0).abs() > 1.0) {
            self.control(name).scroll_to_me();
            self.0.run_steps(10);
        }
    }

    fn showing(scene: Scene) -> Self {
        let mut window = Self::open(None);
        window.0.state_mut().go_on(Next::show(Document::new(scene, "Test", None)));
        window.rest();
        window
    }

    fn app(&self) -> &App {
        self.0.state()
    }

    fn scene(&self) -> Scene {
        self.app().editor.scene().clone()
    }

    fn rest(&mut self) {
        self.0.run_steps(3);
    }

    /// Runs frames until background work has brought this about.
    #[track_caller]
    fn until(&mut self, is_so: impl Fn(&Self) -> bool) {
        for _ in 0..20_000 {
            if is_so(self) {
                return self.rest();
            }
            std::thread::sleep(std::time::Duration::from_millis(3));
            self.0.step();
        }
        panic!("it never happened");
    }

    fn says(&self, words: &str) -> bool {
        self.0.query_all_by_label_contains(words).next().is_some()
    }

    fn control<'a>(&'a self, name: &'a str) -> Node<'a> {
        self.0.get_all_by_label(name).next_back().unwrap()
    }

    fn click(&mut self, name: &str) {
        self.reveal(name);
        self.click_at(self.place(name), 1);
    }

    /// Clicks the one control whose name has these words in it.
    fn click_words(&mut self, words: &str) {
        self.click_at(self.0.get_by_label_contains(words).rect().center(), 1);
    }

    /// Moves the pointer and works its button in one frame. With a frame between the two, as the harness's own click has, a
    /// search could end and move the control away.
    fn button_at(&mut self, pos: Pos2, button: PointerButton, pressed: bool) {
        self.0.input_mut().events.push(egui::Event::PointerMoved(pos));
        self.0.event(egui::Event::PointerButton { pos, button, pressed, modifiers: Modifiers::NONE });
    }

    fn press_at(&mut self, pos: Pos2) {
        self.button_at(pos, PointerButton::Primary, true);
    }

    fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.0.key_press_modifiers(modifiers, key);
        self.rest();
    }

    fn key(&mut self, key: Key) {
        self.press(Modifiers::NONE, key);
    }

    fn fill(&mut self, name: &str, text: &str) {
        self.0.get_by_role_and_label(Role::TextInput, name).focus();
        self.rest();
        self.0.event(egui::Event::Text(text.into()));
        self.key(Key::Enter);
    }

    fn fill_slider(&mut self, name: &str, value: f64) {
        self.0.get_by_role_and_label(Role::Slider, name).set_value_accesskit(value);
        self.rest();
    }

    fn place(&self, name: &str) -> Pos2 {
        self.control(name).rect().center()
    }

    fn drag_from(&mut self, from: Pos2, by: Vec2) {
        self.press_at(from);
        self.0.hover_at(from + by / 2.0);
        self.0.hover_at(from + by);
        self.0.drop_at(from + by);
        self.rest();
    }

    fn drag(&mut self, name: &str, by: [f32; 2]) {
        self.drag_from(self.place(name), by.into());
    }

    fn click_at(&mut self, pos: Pos2, times: usize) {
        self.click_with(PointerButton::Primary, pos, times);
    }

    fn right_click(&mut self, pos: Pos2) {
        self.click_with(PointerButton::Secondary, pos, 1);
    }

    fn click_with(&mut self, button: PointerButton, pos: Pos2, times: usize) {
        for pressed in [true, false].repeat(times) {
            self.button_at(pos, button, pressed);
        }
        self.rest();
    }

    /// Where a point of a level plan is in the window.
    fn window_point(&self, x: f64, y: f64) -> Pos2 {
        let camera = self.app().canvas.camera();
        self.place("Canvas")
            + egui::vec2(((x - camera.centre.x) * camera.scale) as f32, ((camera.centre.y - y) * camera.scale) as f32)
    }
}
