//! Messages over the canvas. Good news fades by itself; the rest stays until it is closed or mended.

use crate::app::widgets::button::Push;
use crate::app::widgets::icons;
use crate::app::widgets::theme::{Face, GAP, TIGHT, card, palette};
use egui::{Label, Ui};

const NEWS_SECONDS: f64 = 8.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    News,
    Question,
    Warning,
    Failure,
    /// An edit that was not made; the next good one clears it.
    Refusal,
}

struct Notice {
    tone: Tone,
    text: String,
    shown_at: Option<f64>,
}

#[derive(Default)]
pub struct Notices(Vec<Notice>);

impl Notices {
    pub const COPIED: &str = "Copied the picture to the clipboard.";

    pub fn add(&mut self, tone: Tone, text: impl Into<String>) {
        self.clear(tone);
        if tone == Tone::News {
            self.clear(Tone::Failure);
        }
        self.0.push(Notice { tone, text: text.into(), shown_at: None });
    }

    pub fn clear(&mut self, tone: Tone) {
        self.0.retain(|notice| notice.tone != tone);
    }

    /// Returns whether there was one to close.
    pub fn close_last(&mut self) -> bool {
        self.0.pop().is_some()
    }

    pub fn ui(&mut self, ui: &mut Ui) {
        let now = ui.input(|input| input.time);
        self.0.retain_mut(|notice| {
            if notice.tone == Tone::News {
                let left = *notice.shown_at.get_or_insert(now) + NEWS_SECONDS - now;
                if left <= 0.0 {
                    return false;
                }
                ui.ctx().request_repaint_after_secs(left as f32);
            }
            let is_closed = banner_ui(ui, notice.tone, |ui| {
                let close = Push::of(icons::CLOSE).named("Close this message");
                let width = ui.available_width() - 44.0;
                ui.vertical(|ui| {
                    ui.set_max_width(width);
                    ui.add_space(6.0);
                    ui.add(Label::new(&notice.text).wrap());
                });
                ui.add(close).clicked()
            });
            !is_closed
        });
    }
}

/// A card with a sign of its tone, and then `content` in a row.
pub fn banner_ui<R>(ui: &mut Ui, tone: Tone, content: impl FnOnce(&mut Ui) -> R) -> R {
    let colours = palette(ui);
    let (icon, ink) = match tone {
        Tone::News => (icons::DONE, colours.accent),
        Tone::Question => (icons::INFO, colours.accent),
        Tone::Warning => (icons::ALERT, colours.warning),
        Tone::Failure | Tone::Refusal => (icons::ALERT, colours.failure),
    };
    let shown = card(ui).stroke((1.0, ink)).inner_margin(GAP).show(ui, |ui| {
        ui.horizontal_top(|ui| {
            let (rect, _) = ui.allocate_exact_size(egui::vec2(20.0, 24.0 + TIGHT), egui::Sense::hover());
            ui.painter().text(rect.center(), egui::Align2::CENTER_CENTER, icon, Face::Icons.sized(17.0), ink);
            content(ui)
        })
    });
    shown.inner.inner
}
