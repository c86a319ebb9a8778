//! Looking at one part of a mine: a level, a range of heights, a cross-section, or the tightest place of a rule.

use super::Canvas;
use crate::app::field::Field;
use crate::app::menu::drop_down_ui;
use crate::app::notices::Tone;
use crate::app::style::wrap_before;
use crate::app::workspace::Workspace;
use crate::figure::{Camera, View};
use crate::io::table::typed_number;
use crate::solve::Rule;
use egui::{ScrollArea, Ui};

/// In radii: how much of the mine is shown round a rule's tightest place.
const CLOSE_UP: f64 = 10.0;

/// The terminal that was chosen, from the highest down.
fn terminal_list_ui(ui: &mut Ui, work: &Workspace, is_current: impl Fn(usize) -> bool) -> Option<usize> {
    let scene = work.scene();
    let mut order: Vec<usize> = (0..scene.terminals.len()).collect();
    order.sort_by(|&a, &b| scene.terminals[b].position.z.total_cmp(&scene.terminals[a].position.z));
    let name = |index: usize| String::from_iter(scene.terminal_name(index).chars().take(40));
    let list = ScrollArea::vertical().max_height(400.0).show(ui, |ui| {
        order
            .into_iter()
            .fold(None, |chosen, index| ui.radio(is_current(index), name(index)).clicked().then_some(index).or(chosen))
    });
    list.inner
}

impl Canvas {
    pub(super) fn heights_ui(&mut self, ui: &mut Ui, work: &mut Workspace) {
        let before = work.slice.heights;
        ui.separator();
        drop_down_ui(ui, "Levels", |ui| {
            if ui.radio(before.is_none(), "All of them").clicked() {
                work.slice.heights = None;
            }
            let about = |index: usize| {
                Some(index)
                    .filter(|&index| index < work.study().scene.terminals.len())
                    .map(|index| work.study().heights_about(index))
            };
            if let Some(index) = terminal_list_ui(ui, work, |index| before == about(index)) {
                work.slice.heights = about(index);
            }
        });
        if let Some(mut heights) = work.slice.heights {
            const WIDTH_OF_RANGE: f32 = 180.0;
            wrap_before(ui, WIDTH_OF_RANGE);
            for (end, word, name) in [(0, "from", "lowest height shown"), (1, "to", "highest height shown")] {
                ui.label(word);
                match Field::number(name, heights[end], 58.0).ui(ui).1.map(|typed| typed_number(&typed)) {
                    Some(Ok(z)) => heights[end] = z.clamp(-1e9, 1e9),
                    Some(Err(cause)) => work.notices.add(Tone::Refusal, format!("Not changed. The {name}: {cause}.")),
                    None => {}
                }
            }
            work.slice.heights = Some([heights[0].min(heights[1]), heights[0].max(heights[1])]);
        }
        if work.slice.heights != before {
            self.fit();
        }
    }

    pub(super) fn cut_ui(&mut self, ui: &mut Ui, work: &mut Workspace) {
        drop_down_ui(ui, "Through", |ui| {
            if let Some(index) = terminal_list_ui(ui, work, |index| work.slice.cut == Some(index)) {
                work.slice.cut = Some(index);
                self.fit();
            }
        });
    }

    /// Marks the place and goes to it or, if it is marked already, comes back.
    pub fn show_check(&mut self, work: &mut Workspace, rule: Rule) {
        work.spotlight = Some(rule).filter(|&rule| work.spotlight != Some(rule));
        let check = work.study().checks().iter().find(|check| Some(check.rule) == work.spotlight);
        let Some([from, to]) = check.map(|check| check.at) else { return self.fit() };
        if self.camera.view == View::Section {
            self.show(View::Space);
        }
        work.slice.heights.take_if(|[low, high]| !(*low..=*high).contains(&from.z));
        let span = (CLOSE_UP * work.scene().turning_radius).max(2.0 * from.distance(to));
        self.take_over(Camera {
            centre: from.midpoint(to),
            scale: self.projection().size.min_element() / span,
            ..self.camera
        });
    }
}
