//! The tool in use. There is only ever one, with its own hint, and it gives way to Select when it is done.

use super::shown::Shown;
use super::sight::Happening;
use super::viewport::Viewport;
use crate::app::commands::Tool;
use crate::app::editor::Editor;
use crate::app::widgets::theme::{BODY, CARD_ROUNDING, GAP, palette};
use crate::figure::{Anchor, View};
use egui::{Align2, CursorIcon, FontId, Id, Key, Pos2, Response, Role, Sense, Shape, Stroke, Ui, WidgetInfo, vec2};
use glam::DVec2;

/// A click this close to a named point picks that point, which is then followed.
const SNAP_PIXELS: f32 = 16.0;
/// A click this close to the first corner of an outline, or the last, ends it.
const CLOSING_PIXELS: f32 = 9.0;

#[derive(Default)]
pub enum ToolInUse {
    #[default]
    Select,
    /// Picks points: one for a note, two for a distance and three for an angle.
    Picking {
        tool: Tool,
        picked: Vec<Anchor>,
        offered: Option<Anchor>,
    },
    Outlining(Vec<DVec2>),
}

impl ToolInUse {
    pub fn new(tool: Tool) -> Self {
        match tool {
            Tool::Select => Self::Select,
            Tool::Distance | Tool::Angle | Tool::Note => Self::Picking { tool, picked: Vec::new(), offered: None },
            Tool::Outline => Self::Outlining(Vec::new()),
        }
    }

    pub fn kind(&self) -> Tool {
        match self {
            Self::Select => Tool::Select,
            Self::Picking { tool, .. } => *tool,
            Self::Outlining(_) => Tool::Outline,
        }
    }

    /// As far as the pointer.
    pub fn measurement_under_way(&self) -> Option<Vec<Anchor>> {
        let Self::Picking { picked, offered, .. } = self else { return None };
        Some(Vec::from_iter(picked.iter().chain(offered).cloned())).filter(|anchors| anchors.len() > 1)
    }

    /// What it wants next.
    fn hint(&self) -> Option<&'static str> {
        Some(match self {
            Self::Select => return None,
            Self::Outlining(corners) if corners.len() < 3 => "Click each corner of the obstacle.",
            Self::Outlining(_) => "Click more corners, or the first again to finish.",
            Self::Picking { tool, picked, .. } => match (tool, picked.len()) {
                (Tool::Note, _) => "Click where the note goes, or on a point to tie it to.",
                (Tool::Distance, 0) => "Click the first point.",
                (Tool::Distance, _) => "Click the second point.",
                (_, 0) => "Click a point on one side of the angle.",
                (_, 1) => "Click the angle's corner.",
                _ => "Click a point on its other side.",
            },
        })
    }

    pub fn ui(&mut self, ui: &Ui, viewport: &Viewport, shown: &Shown, editor: &mut Editor) -> Option<Happening> {
        let view = viewport.camera.view;
        if view == View::Section || (view != View::Plan && self.kind() == Tool::Outline) {
            *self = Self::Select;
        }
        let hint = self.hint()?;
        // It lies over every handle, so that a click on a terminal picks it.
        let cover = ui.interact(viewport.rect, Id::unique("tool"), Sense::CLICK).on_hover_cursor(CursorIcon::Crosshair);
        cover.widget_info(|| WidgetInfo::labeled(Role::Label, true, hint));
        let happening = match self {
            Self::Select => return None,
            Self::Outlining(corners) => {
                outline(ui, &cover, corners, viewport, editor)?;
                Some(Happening::Outlined(std::mem::take(corners)))
            }
            Self::Picking { tool, picked, offered } => {
                *offered =
                    cover.hover_pos().or(cover.interact_pointer_pos()).map(|at| anchor_at(at, viewport, shown, editor));
                picked.extend(offered.take_if(|anchor| cover.clicked() && picked.last() != Some(anchor)));
                match (*tool, picked.len()) {
                    (Tool::Note, 1) => picked.pop().map(Happening::PlacedNote),
                    (Tool::Distance, 2) | (Tool::Angle, 3) => {
                        editor.document.annotate(|marks| marks.measurements.push(std::mem::take(picked)));
                        None
                    }
                    _ => return None,
                }
            }
        };
        *self = Self::Select;
        ui.ctx().request_repaint();
        happening
    }

    pub fn paint(&self, ui: &Ui, viewport: &Viewport, shown: &Shown) {
        let Some(hint) = self.hint() else { return };
        let (painter, colours) = (ui.painter_at(viewport.rect), palette(ui));
        let line = Stroke::new(1.8, colours.accent);
        if let Self::Outlining(corners) = self {
            let mut corners = in_window(corners, viewport);
            for &corner in &corners {
                painter.circle_filled(corner, 4.0, colours.accent);
            }
            corners.extend(ui.ctx().pointer_hover_pos().filter(|&at| viewport.rect.contains(at)));
            painter.add(Shape::closed_line(corners, line));
        } else if let Self::Picking { offered: Some(Anchor::Named(offered)), .. } = self
            && let Some((_, at)) = shown.points.iter().find(|(key, _)| key == offered)
        {
            painter.circle_stroke(viewport.window_from_world(*at), 9.0, line);
        }
        let text = if viewport.is_touched { hint.into() } else { format!("{hint} Escape cancels.") };
        let galley = painter.layout(text, FontId::proportional(BODY), colours.on_accent, viewport.rect.width() - 130.0);
        let card = Align2::CENTER_TOP.anchor_size(viewport.rect.center_top() + vec2(0.0, 66.0), galley.size());
        painter.rect_filled(card.expand(GAP), CARD_ROUNDING, colours.accent);
        painter.galley(card.min, galley, colours.on_accent);
    }
}

fn anchor_at(pointer: Pos2, viewport: &Viewport, shown: &Shown, editor: &Editor) -> Anchor {
    let gaps = shown.points.iter().map(|(key, at)| (key, viewport.window_from_world(*at).distance(pointer)));
    match gaps.filter(|&(_, gap)| gap < SNAP_PIXELS).min_by(|a, b| a.1.total_cmp(&b.1)) {
        Some((key, _)) => Anchor::Named(key.clone()),
        None => Anchor::Free(viewport.spot(viewport.in_picture(pointer), editor.scene())),
    }
}

fn in_window(corners: &[DVec2], viewport: &Viewport) -> Vec<Pos2> {
    corners.iter().map(|corner| viewport.window_from_world(corner.extend(0.0))).collect()
}

/// Takes any click as a corner. Returns Some once the outline is closed.
fn outline(ui: &Ui, cover: &Response, corners: &mut Vec<DVec2>, viewport: &Viewport, editor: &Editor) -> Option<()> {
    let (seen, click) = (in_window(corners, viewport), cover.interact_pointer_pos().filter(|_| cover.clicked()));
    let is_near = |end: &Pos2| click.is_some_and(|at| end.distance(at) < CLOSING_PIXELS);
    let is_on_end = seen.first().is_some_and(is_near) || seen.last().is_some_and(is_near);
    if let Some(at) = click.filter(|_| !is_on_end) {
        corners.push(viewport.spot(viewport.in_picture(at), editor.scene()).truncate());
    }
    (seen.len() >= 3 && (is_on_end || ui.input(|input| input.key_pressed(Key::Enter)))).then_some(())
}
