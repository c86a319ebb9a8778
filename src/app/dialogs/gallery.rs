//! The examples, each as a picture with a line on what it shows.

use super::buttons::{Reply, buttons_ui};
use crate::app::document::examples::{EXAMPLES, Example};
use crate::app::editor::Answers;
use crate::app::widgets::paint::paint_within;
use crate::app::widgets::sections::heading_ui;
use crate::app::widgets::tabbing;
use crate::app::widgets::theme::{BODY, CARD_ROUNDING, Face, GAP, SMALL, palette, theme};
use crate::figure::{Focus, Layers, Picture, Setup, Theme};
use crate::io::thumbnail;
use crate::model::{Network, Scene};
use egui::{Align2, FontId, Response, Role, ScrollArea, Sense, StrokeKind, Ui, WidgetInfo, vec2};

const NARROWEST_CARD: f32 = 160.0;
const PICTURE_HEIGHT: f32 = 112.0;
const WORDS_HEIGHT: f32 = 76.0;

struct Card {
    scene: Scene,
    /// Once its answer is known.
    picture: Option<(Theme, Picture)>,
}

pub struct Gallery(Vec<Card>);

impl Default for Gallery {
    fn default() -> Self {
        Self(EXAMPLES.iter().map(|example| Card { scene: example.document().scene().clone(), picture: None }).collect())
    }
}

impl Gallery {
    /// Gives the index of the example that is chosen.
    pub fn ui(&mut self, ui: &mut Ui, answers: &mut Answers) -> Reply<usize> {
        self.draw_pictures(ui, answers);
        let (height, mut chosen) = (ui.ctx().content_rect().height() - 170.0, None);
        ScrollArea::vertical().max_height(height).min_scrolled_height(height).auto_shrink([false, true]).show(
            ui,
            |ui| {
                let columns = ((ui.available_width() + GAP) / (NARROWEST_CARD + GAP)).floor().max(2.0);
                let width = ((ui.available_width() - GAP + GAP) / columns - GAP).floor();
                let indices = Vec::from_iter(0..EXAMPLES.len());
                for group in indices.chunk_by(|&a, &b| EXAMPLES[a].group == EXAMPLES[b].group) {
                    heading_ui(ui, EXAMPLES[group[0]].group);
                    for row in group.chunks(columns as usize) {
                        ui.horizontal(|ui| {
                            for &index in row {
                                if card_ui(ui, &EXAMPLES[index], &self.0[index], width).clicked() {
                                    chosen = Some(index);
                                }
                            }
                        });
                    }
                }
                tabbing::reveal(ui);
            },
        );
        match (chosen, buttons_ui(ui, &["Close"], true)) {
            (Some(index), _) => Reply::Given(index),
            (None, Some(_)) => Reply::Cancelled,
            (None, None) => Reply::Waiting,
        }
    }

    fn draw_pictures(&mut self, ui: &Ui, answers: &mut Answers) {
        for card in self.0.iter_mut().filter(|card| card.picture.as_ref().is_none_or(|(own, _)| *own != theme(ui))) {
            let study = answers.study(&card.scene, Focus::default(), &Network::empty());
            answers.search_for(ui.ctx(), &study);
            if !study.is_provisional {
                let setup = Setup { layers: Layers::calm(), ..Setup::usual_for(&study.scene) };
                card.picture = thumbnail(&study, &setup, false, theme(ui)).map(|picture| (theme(ui), picture));
            }
        }
    }

    #[cfg(test)]
    pub fn is_drawn(&self) -> bool {
        self.0.iter().all(|card| card.picture.is_some())
    }
}

fn card_ui(ui: &mut Ui, example: &Example, card: &Card, width: f32) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(width, PICTURE_HEIGHT + WORDS_HEIGHT), Sense::click());
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, example.title));
    let (colours, painter) = (palette(ui), ui.painter_at(rect));
    let border = if response.hovered() { (1.5, colours.accent) } else { (1.0, colours.line) };
    painter.rect(rect, CARD_ROUNDING, colours.paper, border, StrokeKind::Inside);
    let frame = rect.with_max_y(rect.top() + PICTURE_HEIGHT).shrink(6.0);
    match &card.picture {
        Some((_, picture)) => paint_within(&painter, frame, picture),
        None => {
            painter.text(
                frame.center(),
                Align2::CENTER_CENTER,
                "Searching…",
                FontId::proportional(SMALL),
                colours.quiet,
            );
        }
    }
    let mut corner = rect.min + vec2(10.0, PICTURE_HEIGHT);
    for (text, font, ink) in [
        (example.title, Face::Bold.sized(BODY), colours.text),
        (example.shows, FontId::proportional(SMALL), colours.quiet),
    ] {
        let galley = painter.layout(text.into(), font, ink, width - 20.0);
        let height = galley.size().y;
        painter.galley(corner, galley, ink);
        corner.y += height + 2.0;
    }
    response.on_hover_cursor(egui::CursorIcon::PointingHand)
}
