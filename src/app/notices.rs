//! Messages over the canvas. Good news fades by itself; the rest stays until it is closed or mended.

use super::style::colour;
use crate::figure::Ink;
use egui::{Frame, Label, Ui};

const NEWS_SECONDS: f64 = 8.0;
pub(super) const COPIED: &str = "Copied the picture to the clipboard.";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tone {
    News,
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
pub(super) struct Notices(Vec<Notice>);

impl Notices {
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
            let left = *notice.shown_at.get_or_insert(now) + NEWS_SECONDS - now;
            let ink = match notice.tone {
                Tone::News if left <= 0.0 => return false,
                Tone::News => {
                    ui.ctx().request_repaint_after_secs(left as f32);
                    Ink::Melzak
                }
                Tone::Warning => Ink::Offset,
                Tone::Failure | Tone::Refusal => Ink::Failure,
            };
            !banner_ui(ui, ink, |ui| {
                let is_closed = ui.small_button("×").accessible_name("Close this message").clicked();
                ui.add(Label::new(&notice.text).wrap());
                is_closed
            })
        });
    }
}

pub(super) fn banner_ui<R>(ui: &mut Ui, ink: Ink, content: impl FnOnce(&mut Ui) -> R) -> R {
    let frame = Frame::popup(ui.style()).stroke((1.5, colour(ui, ink))).inner_margin(8);
    frame.show(ui, |ui| ui.horizontal_top(content).inner).inner
}
