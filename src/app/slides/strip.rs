//! A row of small pictures of the slides, which are clicked to be shown and dragged into order.

use crate::app::commands::{Commands, SlideCommand};
use crate::app::editor::{Answers, Editor};
use crate::app::widgets::button::Push;
use crate::app::widgets::menus::menu_content_ui;
use crate::app::widgets::paint::paint_within;
use crate::app::widgets::theme::{CARD_ROUNDING, GAP, SMALL, TIGHT, palette, theme};
use crate::app::widgets::{icons, tabbing};
use crate::figure::text::one_line;
use crate::figure::{Picture, Rich, Setup, Slide, Theme};
use crate::io::thumbnail;
use crate::model::Network;
use egui::{CursorIcon, FontId, Id, Rect, Response, Role, ScrollArea, Sense, StrokeKind, Ui, Vec2, WidgetInfo, vec2};
use std::sync::Arc;

const CARD: Vec2 = vec2(128.0, 92.0);
const TITLE_HEIGHT: f32 = 20.0;
/// So many pictures are drawn in one frame, so that a long lecture opens with no pause.
const DRAWN_AT_ONCE: usize = 3;

struct Thumbnail {
    slide: Arc<Slide>,
    theme: Theme,
    picture: Option<Picture>,
}

#[derive(Default)]
pub struct Strip {
    thumbnails: Vec<Thumbnail>,
    /// The file's own scene, which has the first card.
    own: Option<Arc<Slide>>,
    /// The slide that was last scrolled into view.
    revealed: Option<usize>,
}

impl Strip {
    pub fn ui(&mut self, ui: &mut Ui, editor: &mut Editor, commands: &mut Commands) {
        const FOR_BUTTON: f32 = 44.0;
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = GAP;
            ScrollArea::horizontal().id_salt("slide strip").max_width(ui.available_width() - FOR_BUTTON).show(
                ui,
                |ui| {
                    ui.horizontal(|ui| self.cards_ui(ui, editor, commands));
                    tabbing::reveal(ui);
                },
            );
            commands.button_ui(ui, SlideCommand::Add, Push::of(icons::ADD));
        });
    }

    fn cards_ui(&mut self, ui: &mut Ui, editor: &mut Editor, commands: &mut Commands) {
        let (work, shown) = (editor.document.work(), editor.document.slide().map(|(index, _)| index));
        self.own.take_if(|own| own.scene != work.page.scene);
        let own = self
            .own
            .get_or_insert_with(|| Slide::untitled(work.page.scene.clone(), Setup::usual_for(&work.page.scene)).into());
        let pages = Vec::from_iter([&*own].into_iter().chain(&work.slides).cloned());
        self.thumbnails.retain(|thumbnail| {
            thumbnail.theme == theme(ui) && pages.iter().any(|page| Arc::ptr_eq(page, &thumbnail.slide))
        });
        let is_newly_shown = std::mem::replace(&mut self.revealed, shown) != shown;
        let (mut cards, mut to_draw) = (Vec::new(), DRAWN_AT_ONCE);
        for (number, page) in pages.iter().enumerate() {
            let (index, is_in_view) =
                (number.checked_sub(1), ui.is_rect_visible(Rect::from_min_size(ui.cursor().min, CARD)));
            let picture = is_in_view.then(|| self.picture_of(ui, page, &mut editor.answers, &mut to_draw)).flatten();
            let title = index.map_or_else(
                || "The file's own scene".into(),
                |_| format!("{number}. {}", Rich::of_user(&page.title).shortened(80)),
            );
            let card = card_ui(ui, Id::unique(("slide's card", number)), &title, shown == index, picture);
            if is_newly_shown && shown == index {
                card.scroll_to_me(None);
            }
            if card.clicked() || card.secondary_clicked() {
                commands.ask(SlideCommand::Show(index));
            }
            if index.is_some() {
                card.context_menu(|ui| {
                    menu_content_ui(ui, |ui| commands.items_ui(ui, [SlideCommand::Duplicate, SlideCommand::Delete]))
                });
                cards.push(card);
            } else {
                tabbing::start_group(&card);
            }
        }
        follow_drag(ui, &cards, commands);
    }

    /// None until its turn has come and any search for it has ended. Only one search is asked for at a time.
    fn picture_of(
        &mut self,
        ui: &Ui,
        slide: &Arc<Slide>,
        answers: &mut Answers,
        to_draw: &mut usize,
    ) -> Option<&Picture> {
        let known = self.thumbnails.iter().position(|thumbnail| Arc::ptr_eq(&thumbnail.slide, slide));
        if known.is_none() {
            *to_draw = to_draw.checked_sub(1)?;
            let study = answers.study(&slide.scene, slide.setup.focus, &Network::empty());
            if study.is_provisional {
                answers.search_for(ui.ctx(), &study);
                *to_draw = 0;
                return None;
            }
            let picture = thumbnail(&study, &Setup { map: None, ..slide.setup.clone() }, slide.is_exercise, theme(ui));
            self.thumbnails.push(Thumbnail { slide: Arc::clone(slide), theme: theme(ui), picture });
            if *to_draw == 0 {
                ui.ctx().request_repaint();
            }
        }
        self.thumbnails.get(known.unwrap_or(self.thumbnails.len() - 1))?.picture.as_ref()
    }
}

fn card_ui(ui: &mut Ui, id: Id, title: &str, is_shown: bool, picture: Option<&Picture>) -> Response {
    let (_, rect) = ui.allocate_space(CARD);
    let response = ui.interact(rect, id, Sense::click_and_drag());
    let title = one_line(title);
    response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_shown, &title));
    if ui.is_rect_visible(rect) {
        let (colours, painter) = (palette(ui), ui.painter_at(rect));
        let border = if is_shown {
            (2.0, colours.accent)
        } else {
            (1.0, if response.hovered() { colours.accent } else { colours.line })
        };
        painter.rect(
            rect,
            CARD_ROUNDING,
            if response.dragged() { colours.tint } else { colours.paper },
            border,
            StrokeKind::Inside,
        );
        let frame = rect.with_max_y(rect.bottom() - TITLE_HEIGHT).shrink(TIGHT);
        picture.inspect(|picture| paint_within(&painter, frame, picture));
        let mut words =
            egui::text::LayoutJob::simple_singleline(title.clone(), FontId::proportional(SMALL), colours.text);
        words.wrap = egui::text::TextWrapping::truncate_at_width(CARD.x - 2.0 * TIGHT - 2.0);
        painter.galley(frame.left_bottom() + vec2(1.0, TIGHT), painter.layout_job(words), colours.text);
    }
    response.on_hover_text(title)
}

/// A bar shows where the card that is being dragged would go, and the strip scrolls when that is beyond its end.
fn follow_drag(ui: &Ui, cards: &[Response], commands: &mut Commands) {
    let Some(from) = cards.iter().position(|card| card.dragged() || card.drag_stopped()) else { return };
    let Some(pointer) = ui.input(|input| input.pointer.latest_pos()) else { return };
    let gap = cards.iter().take_while(|card| card.rect.center().x < pointer.x).count();
    let to = if gap > from { gap - 1 } else { gap };
    if cards[from].drag_stopped() {
        return if to != from {
            commands.ask(SlideCommand::Move { from, to })
        };
    }
    let first = cards[0].rect;
    let x = first.left() - GAP / 2.0 + gap as f32 * (CARD.x + GAP);
    ui.painter().vline(x, first.y_range(), (3.0, palette(ui).accent));
    ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
    let beyond = pointer.x - ui.clip_rect().x_range().shrink(30.0).clamp(pointer.x);
    if beyond != 0.0 {
        ui.scroll_with_delta(vec2(-beyond.clamp(-30.0, 30.0) / 2.0, 0.0));
        ui.ctx().request_repaint();
    }
}
