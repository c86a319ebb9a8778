//! The window, driven as a user drives it.

mod editing;
mod files;
mod keeping;
mod keyboard;
mod lesson;
mod mines;
mod platforms;
mod random;
mod safety;
mod slides;
mod tables;
mod teaching;
mod viewing;

use super::App;
use super::document::{Document, Next};
use super::settings::Settings;
use crate::model::Scene;
use egui::{Key, Modifiers, Pos2, Role, Vec2};
use egui_kittest::kittest::Queryable;
use egui_kittest::{Harness, Node};
use std::path::Path;

struct Window(Harness<'static, App>);

impl Window {
    fn open(folder: Option<&Path>) -> Self {
        let (settings, folder) = (folder.map(Settings::load).unwrap_or_default(), folder.map(Path::to_path_buf));
        let builder = Harness::builder().with_size([1360.0, 860.0]).with_step_dt(0.05);
        let mut window = Self(builder.build_eframe(|context| App::new(&context.egui_ctx, settings, folder)));
        window.rest();
        window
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
        self.app().work.scene().clone()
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
        self.control(name).click();
        self.rest();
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
        self.0.hover_at(from);
        self.0.drag_at(from);
        self.0.hover_at(from + by / 2.0);
        self.0.hover_at(from + by);
        self.0.drop_at(from + by);
        self.rest();
    }

    fn drag(&mut self, name: &str, by: [f32; 2]) {
        self.drag_from(self.place(name), by.into());
    }

    fn click_at(&mut self, pos: Pos2, times: usize) {
        self.0.hover_at(pos);
        for pressed in [true, false].repeat(times) {
            self.0.event(egui::Event::PointerButton {
                pos,
                button: egui::PointerButton::Primary,
                pressed,
                modifiers: Modifiers::NONE,
            });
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
