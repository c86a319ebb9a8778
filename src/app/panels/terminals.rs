//! The table for exact entry of terminals.

use crate::app::commands::Command;
use crate::app::field::Field;
use crate::app::menu::command_ui;
use crate::app::style::bold;
use crate::app::tabbing;
use crate::app::workspace::Workspace;
use crate::figure::text::{bearing, number, rounded};
use crate::geometry::wrap_degrees;
use crate::io::table::{Role, typed_heading, typed_number};
use crate::model::{Terminal, letters, limits::NAME_SHOWN};
use egui::{Align, Button, Checkbox, Label, Layout, RichText, ScrollArea, Ui};

const ROW_HEIGHT: f32 = 20.0;
const ROWS_SHOWN: f32 = 7.4;
const GAP: f32 = 3.0;
const NUMBER_WIDTH: f32 = 27.0;
const SWITCH_WIDTH: f32 = 14.0;
/// What stands for the direction of a terminal that has none.
const ANY: &str = "any";

#[derive(Default)]
pub(super) struct TerminalTable {
    /// The selection that was last scrolled into view.
    revealed: Option<usize>,
}

fn value(terminal: &Terminal, role: Role) -> Option<f64> {
    Some(match role {
        Role::Name => return None,
        Role::X => terminal.position.x,
        Role::Y => terminal.position.y,
        Role::Z | Role::Depth => terminal.position.z,
        Role::Heading | Role::Bearing if !terminal.is_directed => return None,
        Role::Heading => terminal.heading_deg,
        Role::Bearing => rounded(bearing(terminal.heading_deg), 1e-10),
        Role::Weight => terminal.weight,
        Role::Tonnes => terminal.tonnes,
    })
}

fn enter(terminal: &mut Terminal, role: Role, typed: String) -> Result<(), String> {
    match role {
        Role::Name => terminal.name = typed,
        Role::X => terminal.position.x = typed_number(&typed)?,
        Role::Y => terminal.position.y = typed_number(&typed)?,
        Role::Z | Role::Depth => terminal.position.z = typed_number(&typed)?,
        Role::Heading | Role::Bearing if ["", ANY].contains(&typed.trim()) => {
            (terminal.heading_deg, terminal.is_directed) = (0.0, false);
        }
        Role::Heading | Role::Bearing => {
            (terminal.heading_deg, terminal.is_directed) = (typed_heading(&typed, role == Role::Bearing)?, true);
        }
        Role::Weight => terminal.weight = typed_number(&typed)?,
        Role::Tonnes => terminal.tonnes = if typed.trim().is_empty() { 0.0 } else { typed_number(&typed)? },
    }
    Ok(())
}

/// Each column has room for its whole digits, and the rest is shared out. Decimals do not count, so that the columns
/// stand still through a drag.
fn columns(work: &Workspace, room: f32) -> [(Role, f32); 6] {
    let direction = if work.uses_bearings() { Role::Bearing } else { Role::Heading };
    let last = if work.scene().is_decline() { Role::Tonnes } else { Role::Weight };
    let letters = work.scene().terminals.iter().map(|terminal| terminal.name.len()).max().unwrap_or(0);
    let needs = [Role::Name, Role::X, Role::Y, Role::Z, direction, last].map(|role| {
        let values = work.scene().terminals.iter().filter_map(|terminal| value(terminal, role));
        let digits = values.map(|value| number(value.trunc()).len()).max().unwrap_or(0);
        let (least, share) = match role {
            Role::Name => (Field::width_for(letters.clamp(4, 8)), 3.0),
            Role::X | Role::Y => (Field::width_for(digits.max(4)), 2.0),
            Role::Z | Role::Depth => (Field::width_for(digits.max(3)), 1.0),
            Role::Heading | Role::Bearing => (46.0, 0.0),
            Role::Weight => (36.0, 0.0),
            Role::Tonnes => (Field::width_for(digits.max(5)), 0.0),
        };
        (role, least, share / 8.0)
    });
    let spare = (room - NUMBER_WIDTH - SWITCH_WIDTH - 7.0 * GAP - needs.iter().map(|(_, least, _)| least).sum::<f32>())
        .max(0.0);
    needs.map(|(role, least, share)| (role, (least + spare * share).floor()))
}

impl TerminalTable {
    pub fn ui(&mut self, ui: &mut Ui, work: &mut Workspace) {
        ui.add_space(4.0);
        ui.horizontal(|ui| {
            ui.label(bold(if work.scene().is_decline() { "Portal, then levels" } else { "Terminals" }));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                command_ui(ui, work, Command::DeleteTerminal, Button::new("Delete"));
                tabbing::start_group(&command_ui(ui, work, Command::AddTerminal, Button::new("Add")));
                if work.scene().is_decline() && work.selected.is_some_and(|index| index > 0) {
                    command_ui(ui, work, Command::MakePortal, Button::new("As portal"));
                }
            });
        });
        let count = work.scene().terminals.len();
        let columns = columns(work, ui.available_width() - if count as f32 > ROWS_SHOWN { 8.0 } else { 0.0 });
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing = egui::Vec2::splat(GAP);
            ui.spacing_mut().button_padding.x = 1.0;
            header_ui(ui, &columns, work);
            let height = ROWS_SHOWN * (ROW_HEIGHT + GAP);
            let mut rows = ScrollArea::vertical().id_salt("terminals").max_height(height).min_scrolled_height(0.0);
            let is_picked_here = ui.rect_contains_pointer(ui.clip_rect()) || ui.ctx().text_edit_focused();
            if let Some(index) = work.selected.filter(|_| self.revealed != work.selected && !is_picked_here) {
                rows = rows.vertical_scroll_offset(
                    (index as f32 - 3.0).min(count as f32 - ROWS_SHOWN).max(0.0) * (ROW_HEIGHT + GAP),
                );
            }
            self.revealed = work.selected;
            rows.show_rows(ui, ROW_HEIGHT, count, |ui, shown| {
                for index in shown {
                    ui.horizontal(|ui| row_ui(ui, index, &columns, work));
                }
                tabbing::reveal(ui);
            });
        });
    }
}

fn header_ui(ui: &mut Ui, columns: &[(Role, f32)], work: &mut Workspace) {
    ui.spacing_mut().interact_size.y = 14.0;
    ui.horizontal(|ui| {
        ui.add_space(NUMBER_WIDTH + GAP);
        for &(role, width) in columns {
            let text = RichText::new(role.name()).small();
            let meaning = match role {
                Role::Heading => "Degrees anticlockwise from east. Click for bearings.",
                Role::Bearing => "Degrees clockwise from north. Click for headings.",
                _ => {
                    ui.add_sized([width, 14.0], Label::new(text.weak()));
                    continue;
                }
            };
            let switch =
                ui.add_sized([SWITCH_WIDTH + GAP + width, 14.0], Button::new(text.underline()).small().frame(false));
            if switch.on_hover_text(meaning).clicked() {
                work.switch_bearings();
            }
        }
    });
    ui.spacing_mut().interact_size.y = ROW_HEIGHT;
}

fn row_ui(ui: &mut Ui, index: usize, columns: &[(Role, f32)], work: &mut Workspace) {
    let Some(mut terminal) = work.scene().terminals.get(index).cloned() else { return };
    let is_selected = work.selected == Some(index);
    let label = RichText::new((index + 1).to_string()).size(11.5);
    let button = ui.add_sized([NUMBER_WIDTH, ROW_HEIGHT], Button::selectable(is_selected, label));
    if button.accessible_name(format!("Select terminal {}", index + 1)).clicked() {
        work.selected = (!is_selected).then_some(index);
    }
    for &(role, width) in columns {
        if matches!(role, Role::Heading | Role::Bearing) {
            direction_switch_ui(ui, index, work);
        }
        let name = format!("{} of terminal {}", role.name(), index + 1);
        let field = match value(&terminal, role) {
            Some(value) => Field::number(&name, value, width),
            None if role != Role::Name => Field::text(&name, "", width).hint(ANY),
            None => Field::text(&name, String::from_iter(terminal.name.chars().take(NAME_SHOWN)), width)
                .hint(letters(index)),
        };
        let (response, typed) = field.ui(ui);
        if response.gained_focus() {
            work.selected = Some(index);
        }
        let entered = typed.map(|typed| enter(&mut terminal, role, typed));
        work.enter(&name, entered, |scene, ()| scene.terminals[index] = terminal.clone());
    }
}

/// A terminal gets its old heading back. If it had none, it takes the one in which it was being left.
fn direction_switch_ui(ui: &mut Ui, index: usize, work: &mut Workspace) {
    let mut is_directed = work.scene().terminals[index].is_directed;
    let switch = ui.add_sized([SWITCH_WIDTH, ROW_HEIGHT], Checkbox::without_text(&mut is_directed));
    let switch = switch.accessible_name(format!("Terminal {} has a direction", index + 1));
    if switch.on_hover_text("Untick to let this terminal be left in any direction.").changed() {
        let departure = work.study().network.departure(work.scene(), index).to_degrees();
        work.edit(|scene| {
            let terminal = &mut scene.terminals[index];
            if is_directed && terminal.heading_deg == 0.0 {
                terminal.heading_deg = rounded(wrap_degrees(departure), 0.1);
            }
            terminal.is_directed = is_directed;
        });
    }
}
