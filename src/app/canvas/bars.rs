//! The controls that float over the canvas, which each mode arranges as it likes.

use super::sight::Cover;
use crate::app::commands::{Command, Commands, Tool, ViewCommand, Viewpoint};
use crate::app::widgets::button::Push;
use crate::app::widgets::choices::{Choice, segmented_ui};
use crate::app::widgets::menus::drop_down_ui;
use crate::app::widgets::theme::{GAP, TIGHT, card, suit_bar};
use crate::app::widgets::{icons, tabbing};
use crate::figure::Camera;
use egui::{Align2, Area, DragValue, Id, Rect, Ui};

/// From the edge of the canvas.
const INSET: f32 = GAP + TIGHT;

/// A card at one of the corners or edges of `canvas`, which labels keep out of.
pub fn floating_ui(ui: &Ui, canvas: Rect, corner: Align2, cover: &mut Cover, content: impl FnOnce(&mut Ui)) {
    // In a narrow canvas, a bar in the middle would cover the scale.
    let corner = if corner == Align2::CENTER_BOTTOM && canvas.width() < 520.0 { Align2::RIGHT_BOTTOM } else { corner };
    let place = corner.pos_in_rect(&canvas.shrink(INSET));
    let area =
        Area::new(Id::unique(("floating", corner))).pivot(corner).fixed_pos(place).constrain(false).fade_in(false);
    let shown = area.show(ui.ctx(), |ui| {
        card(ui).inner_margin(if corner == Align2::LEFT_TOP { 0.0 } else { TIGHT }).show(ui, |ui| {
            ui.spacing_mut().item_spacing = egui::Vec2::splat(2.0);
            suit_bar(ui);
            if corner == Align2::RIGHT_TOP { ui.vertical(content) } else { ui.horizontal(content) }
        });
    });
    cover.cards.push(shown.response.rect);
}

/// Each view has its command and the name that this mode gives it.
pub fn views_ui(ui: &mut Ui, commands: &mut Commands, views: &[(Command, &str)]) {
    let choices = Vec::from_iter(views.iter().map(|&(command, name)| Choice {
        name,
        icon: None,
        is_chosen: commands.is_on(command),
    }));
    let width = views.iter().map(|(_, name)| 7.0 * name.len() as f32 + 22.0).sum();
    let responses = segmented_ui(ui, width, &choices);
    for (response, &(command, _)) in responses.iter().zip(views) {
        commands.ask_if_clicked(response, command);
    }
    if let Some(first) = responses.first() {
        tabbing::start_group(first);
    }
}

/// Select, the tools that are given, and Fit.
pub fn tools_ui(ui: &mut Ui, commands: &mut Commands, tools: &[Tool]) {
    for &tool in [Tool::Select].iter().chain(tools) {
        let icon = match tool {
            Tool::Select => icons::POINTER,
            Tool::Distance => icons::RULER,
            Tool::Angle => icons::ANGLE,
            Tool::Note => icons::NOTE,
            Tool::Outline => icons::OUTLINE,
        };
        let button = commands.button_ui(ui, tool, Push::of(icon));
        if tool == Tool::Select {
            tabbing::start_group(&button);
        }
    }
    ui.add_space(TIGHT);
    commands.button_ui(ui, ViewCommand::Fit, Push::of(icons::FIT));
}

/// For the 3D view. Returns a new factor on heights, if one has been chosen.
pub fn look_from_ui(ui: &mut Ui, commands: &mut Commands, camera: Camera) -> Option<f64> {
    drop_down_ui(ui, Push::new("Look from").icon(icons::EYE).bare(), |ui| {
        commands.items_ui(ui, Viewpoint::ALL.map(ViewCommand::LookFrom));
    });
    let mut factor = camera.exaggeration;
    let field = DragValue::new(&mut factor).range(0.1..=100.0).clamp_existing_to_range(false).speed(0.03);
    let field = ui.add(field.max_decimals(1).prefix("heights × ")).accessible_name("Vertical exaggeration");
    tabbing::keep_arrows(&field);
    (factor != camera.exaggeration).then_some(factor)
}
