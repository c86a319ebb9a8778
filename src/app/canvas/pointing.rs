//! The pointer on what is drawn: it lights an object and describes it, and it moves a label.

use super::Canvas;
use crate::app::maths::paragraph_ui;
use crate::app::style::{TEXT_SIZE, colour};
use crate::app::workspace::Workspace;
use crate::figure::{Figure, Ink, Picture, Rich};
use egui::{CursorIcon, Id, Rect, Response, Sense, Ui};

impl Canvas {
    /// A label is dragged to another place, and a double click lets it find its own again or, on a note, changes it.
    pub(super) fn labels_ui(&self, ui: &Ui, work: &mut Workspace) {
        for (pane, origin, label) in &self.shown.labels {
            let [low, high] = label.corners.map(|corner| self.window_from_picture(*origin + corner));
            let response = ui.interact(
                Rect::from_min_max(low, high),
                Id::unique(("label", pane, &label.key)),
                Sense::CLICK | Sense::DRAG,
            );
            response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Label, true, format!("Label {}", label.key)));
            if response.double_clicked() {
                let mut page = work.document.page();
                match page.marks.note_keys().iter().position(|key| *key == label.key) {
                    Some(index) => work.note_to_edit = Some((page.marks.notes.remove(index), Some(index))),
                    None => {
                        page.marks.labels.forget(*pane, &label.key);
                        work.document.set_page(page);
                    }
                }
            } else if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.dragged()) {
                let (mut page, offset) =
                    (work.document.page(), self.picture_from_window(pointer) - *origin - label.anchor);
                page.marks.labels.drag(*pane, &label.key, offset / self.look.magnify);
                work.document.set_page(page);
                ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
            }
        }
    }

    pub(super) fn pointing_ui(
        &self,
        ui: &Ui,
        page: &Response,
        work: &mut Workspace,
        figure: &Figure,
        picture: &Picture,
    ) {
        let is_free = page.contains_pointer() && ui.ctx().dragged_id().is_none();
        let Some(pointer) = ui.ctx().pointer_hover_pos().filter(|_| is_free).map(|at| self.picture_from_window(at))
        else {
            return;
        };
        let (figure, mark) = match picture.pane_at(pointer) {
            Some((index, pane)) => (&figure.insets[index].figure, pane.picture.mark_at(pointer - pane.top_left)),
            None => (figure, picture.mark_at(pointer)),
        };
        let Some(mark) = mark else { return };
        work.pointed = work.pointed.or(mark.lights);
        if let Some(about) = mark.about {
            page.clone().on_hover_ui_at_pointer(|ui| {
                ui.set_max_width(380.0);
                for (index, line) in figure.descriptions[about].lines().enumerate() {
                    let size = if index == 0 { TEXT_SIZE + 1.0 } else { TEXT_SIZE };
                    paragraph_ui(ui, &Rich::parse(line, figure.numbering), size, colour(ui, Ink::Plain), None);
                }
            });
        }
    }
}
