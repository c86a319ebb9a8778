//! The pointer on what is drawn: it lights an object and describes it, moves a label, and asks for a menu.

use super::grips::{Grip, Placer};
use super::shown::Shown;
use super::sight::{Happening, Sight};
use super::viewport::Viewport;
use crate::app::editor::Editor;
use crate::app::widgets::lighting;
use crate::app::widgets::maths::paragraph_ui;
use crate::app::widgets::theme::{BODY, READING, SMALL, palette};
use crate::figure::text::number;
use crate::figure::{Figure, Lit, Mark, Picture, PlacedLabel, Rich, Thing, View, key_of, key_of_label};
use crate::model::Node;
use egui::{Align2, CursorIcon, FontId, Id, PointerButton, Pos2, Rect, Response, Sense, Ui, vec2};
use glam::{DVec2, DVec3};

const LONG_PRESS_SECONDS: f64 = 0.55;
/// A finger that has strayed farther than this is dragging.
const RESTING_PIXELS: f32 = 4.0;

/// What a menu is asked for.
#[derive(Clone, Debug, PartialEq)]
pub enum Target {
    Grip(Grip),
    Note(usize),
    /// One that has been moved by hand, by its pane and its key.
    MovedLabel(Option<usize>, String),
    Object(Lit),
    Page(DVec3),
}

#[derive(Clone, Debug)]
pub struct MenuRequest {
    pub target: Target,
    /// The key by which what is there can be hidden, renamed or restyled.
    pub styled: Option<String>,
    pub at: Pos2,
}

fn area_of(viewport: &Viewport, origin: DVec2, label: &PlacedLabel) -> Rect {
    Rect::from_points(&label.corners.map(|corner| viewport.in_window(origin + corner)))
}

fn note_of(editor: &Editor, label: &PlacedLabel) -> Option<usize> {
    editor.document.marks().note_keys().iter().position(|key| *key == label.key)
}

/// A label is dragged to another place, and a double click lets it find its own again or, on a note, changes it.
pub fn labels_ui(ui: &Ui, viewport: &Viewport, shown: &Shown, editor: &mut Editor) -> Option<Happening> {
    let mut happening = None;
    for (pane, origin, label) in &shown.labels {
        let id = Id::unique(("label", pane, &label.key));
        let response = ui.interact(area_of(viewport, *origin, label), id, Sense::CLICK | Sense::DRAG);
        response.widget_info(|| egui::WidgetInfo::labeled(egui::Role::Label, true, format!("Label {}", label.key)));
        if response.double_clicked() {
            happening = note_of(editor, label).map(Happening::DoubleClickedNote);
            if happening.is_none() {
                editor.document.place_labels(|labels| labels.forget(*pane, &label.key));
            }
        } else if let Some(pointer) =
            response.interact_pointer_pos().filter(|_| response.dragged_by(PointerButton::Primary))
        {
            let offset = (viewport.in_picture(pointer) - *origin - label.anchor) / viewport.look.magnify;
            editor.document.place_labels(|labels| labels.drag(*pane, &label.key, offset));
            ui.ctx().set_cursor_icon(CursorIcon::Grabbing);
        }
    }
    happening
}

/// The mark at a point of the picture, and the inset that it is in, if any.
fn mark_at(picture: &Picture, point: DVec2, is_wanted: fn(&Mark) -> bool) -> Option<(&Mark, Option<usize>)> {
    match picture.pane_at(point) {
        Some((index, pane)) => Some((pane.picture.mark_at(point - pane.top_left, is_wanted)?, Some(index))),
        None => Some((picture.mark_at(point, is_wanted)?, None)),
    }
}

/// Lights the object under the pointer, and says what it is.
pub fn describe(ui: &Ui, page: &Response, viewport: &Viewport, figure: &Figure, picture: &Picture) {
    let is_free = page.contains_pointer() && ui.ctx().dragged_id().is_none();
    let pointer = ui.ctx().pointer_hover_pos().filter(|_| is_free);
    let Some((mark, inset)) = pointer.and_then(|at| mark_at(picture, viewport.in_picture(at), Mark::is_telling)) else {
        return;
    };
    if let Some(lit) = mark.lights {
        lighting::point_at(ui.ctx(), lit);
    }
    let figure = inset.map_or(figure, |index| &figure.insets[index].figure);
    if let Some(about) = mark.about {
        page.clone().on_hover_ui_at_pointer(|ui| {
            ui.set_max_width(380.0);
            ui.spacing_mut().item_spacing.y = 0.0;
            for (index, line) in figure.descriptions[about].lines().enumerate() {
                let ink = if index == 0 { palette(ui).text } else { palette(ui).quiet };
                paragraph_ui(ui, &Rich::parse(line, figure.numbering), BODY, ink);
            }
        });
    }
}

pub fn menu_request(at: Pos2, placer: &Placer, picture: &Picture, editor: &Editor) -> MenuRequest {
    let (target, viewport) = (target_at(at, placer, picture, editor), placer.viewport);
    let label = placer.shown.labels.iter().find(|(_, origin, label)| area_of(viewport, *origin, label).contains(at));
    let styled = match (&target, label) {
        (Target::Grip(Grip::Move(index) | Grip::Turn(index) | Grip::Height(index)), _) => {
            Some(key_of(Node::Terminal(*index)))
        }
        (Target::Grip(Grip::Try(index) | Grip::Pick(index)), _) => Some(key_of(Node::Junction(*index))),
        (_, Some((.., label))) => Some(key_of_label(&label.key)),
        _ => mark_at(picture, viewport.in_picture(at), |mark| mark.thing.is_some())
            .and_then(|(mark, _)| mark.thing)
            .map(Thing::key),
    };
    MenuRequest { target, styled, at }
}

fn target_at(place: Pos2, placer: &Placer, picture: &Picture, editor: &Editor) -> Target {
    let (viewport, handles) = (placer.viewport, placer.handles());
    if let Some(index) = placer.nearest(&handles, place) {
        return Target::Grip(handles[index].0);
    }
    let labels = &placer.shown.labels;
    if let Some((pane, _, label)) =
        labels.iter().find(|(_, origin, label)| area_of(viewport, *origin, label).contains(place))
    {
        if let Some(index) = note_of(editor, label) {
            return Target::Note(index);
        }
        if editor.document.marks().labels.dragged().iter().any(|(own, key, _)| own == pane && *key == label.key) {
            return Target::MovedLabel(*pane, label.key.clone());
        }
    }
    let point = viewport.in_picture(place);
    match mark_at(picture, point, Mark::is_telling).and_then(|(mark, _)| mark.lights) {
        Some(lit) => Target::Object(lit),
        None => Target::Page(viewport.spot(point, editor.scene())),
    }
}

#[derive(Default)]
pub struct LongPress {
    /// Whether the finger that is down has moved, or has had its menu.
    is_spent: bool,
}

impl LongPress {
    /// Where a right click or a long press asks for a menu in this frame.
    pub fn menu_place(&mut self, ui: &Ui, page: &Response) -> Option<Pos2> {
        let (pointer, now, is_finger) = ui.input(|input| (input.pointer.clone(), input.time, input.any_touches()));
        let place = pointer.interact_pos().filter(|_| page.contains_pointer());
        if pointer.secondary_clicked() {
            return place;
        }
        let (Some(origin), Some(pressed_at), true) = (pointer.press_origin(), pointer.press_start_time(), is_finger)
        else {
            self.is_spent = false;
            return None;
        };
        self.is_spent |= place.is_none_or(|at| at.distance(origin) > RESTING_PIXELS);
        self.is_spent |= ui.input(|input| input.multi_touch().is_some());
        let wait = pressed_at + LONG_PRESS_SECONDS - now;
        if self.is_spent {
            return None;
        } else if wait > 0.0 {
            ui.ctx().request_repaint_after_secs(wait as f32);
            return None;
        }
        self.is_spent = true;
        ui.ctx().stop_dragging();
        place
    }
}

/// Where the pointer is or, while there are too few terminals, how to add one.
pub fn paint_readout(ui: &Ui, page: &Response, viewport: &Viewport, sight: &Sight, editor: &Editor) {
    let (painter, colours, camera) = (ui.painter_at(viewport.rect), palette(ui), viewport.camera);
    if editor.scene().terminals.len() < 2 {
        let (at, text) =
            (viewport.rect.center_top() + vec2(0.0, 110.0), "Double-click, or press A, to add a terminal.");
        painter.text(at, Align2::CENTER_CENTER, text, FontId::proportional(READING), colours.quiet);
    }
    let is_wanted = page.contains_pointer() && !sight.is_presenting && sight.display.stage.is_none();
    let Some(pointer) = ui.ctx().pointer_hover_pos().filter(|_| is_wanted && !viewport.is_touched) else { return };
    let (pointer, projection) = (viewport.in_picture(pointer), viewport.projection());
    let decimals = camera.scale.log10().ceil().max(0.0) as usize;
    let selected = editor.selection.terminal.and_then(|index| editor.scene().terminals.get(index));
    let text = match (camera.view, selected.map(|terminal| terminal.position)) {
        (View::Plan, _) => {
            let at = projection.world_from_screen(pointer, 0.0);
            format!("{}x {:.decimals$}   y {:.decimals$}", map_reading(sight, at.truncate()), at.x, at.y)
        }
        (View::Section, _) => {
            let at = projection.panned(projection.size / 2.0 - pointer).centre;
            format!("distance {:.decimals$}   z {:.decimals$}", at.x, at.z)
        }
        (View::Space, Some(at)) => format!("x {:.decimals$}   y {:.decimals$}   z {:.decimals$}", at.x, at.y, at.z),
        (View::Space, None) => return,
    };
    let above_axis = if camera.view == View::Section { 38.0 } else { 19.0 };
    let galley = painter.layout_no_wrap(text, FontId::proportional(SMALL), colours.quiet);
    let card = Align2::RIGHT_BOTTOM.anchor_size(viewport.rect.right_bottom() - vec2(10.0, above_axis), galley.size());
    painter.rect_filled(card.expand(2.0), 3.0, colours.paper);
    painter.galley(card.min, galley, colours.quiet);
}

/// The value of any map at this place, with room after it.
fn map_reading(sight: &Sight, at: DVec2) -> String {
    let Some(value) = sight.map.and_then(|kind| kind.values(&sight.study.scene)).map(|value_at| value_at(at)) else {
        return String::new();
    };
    let cost = value.cost.map_or_else(|| "no network".into(), |cost| format!("cost {}", number(cost)));
    format!("{}{cost}   ", value.winner.map(|winner| format!("{winner}, ")).unwrap_or_default())
}
