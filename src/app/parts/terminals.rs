//! The table for exact entry of terminals.

use crate::app::commands::{Commands, EditCommand, ViewCommand};
use crate::app::editor::Editor;
use crate::app::widgets::button::Push;
use crate::app::widgets::field::Entry;
use crate::app::widgets::maths::formula_fault_ui;
use crate::app::widgets::theme::SMALL;
use crate::app::widgets::{icons, tabbing};
use crate::figure::text::{bearing, number, rounded};
use crate::figure::user_text::fault;
use crate::io::table::{Role, typed_heading, typed_number};
use crate::model::{Scene, Terminal, letters, limits::NAME_SHOWN};
use egui::{Button, Checkbox, Label, RichText, ScrollArea, Ui};

const ROW_HEIGHT: f32 = 24.0;
const ROWS_SHOWN: f32 = 10.4;
const GAP: f32 = 3.0;
const NUMBER_WIDTH: f32 = 22.0;
const SWITCH_WIDTH: f32 = 15.0;
/// What stands for the direction of a terminal that has none.
const ANY: &str = "any";

#[derive(Default)]
pub struct TerminalTable {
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
            terminal.heading_deg = 0.0;
            terminal.is_directed = false;
        }
        Role::Heading | Role::Bearing => {
            terminal.heading_deg = typed_heading(&typed, role == Role::Bearing)?;
            terminal.is_directed = true;
        }
        Role::Weight => terminal.weight = typed_number(&typed)?,
        Role::Tonnes => terminal.tonnes = if typed.trim().is_empty() { 0.0 } else { typed_number(&typed)? },
    }
    Ok(())
}

/// Each column has room for its whole digits, and the rest is shared out. Decimals do not count, so that the columns
/// stand still through a drag.
fn columns(scene: &Scene, [direction, last]: [Role; 2], room: f32) -> [(Role, f32); 6] {
    let letters = scene.terminals.iter().map(|terminal| terminal.name.len()).max().unwrap_or(0);
    let needs = [Role::Name, Role::X, Role::Y, Role::Z, direction, last].map(|role| {
        let values = scene.terminals.iter().filter_map(|terminal| value(terminal, role));
        let digits = values.map(|value| number(value.round()).len()).max().unwrap_or(0);
        let (least, share) = match role {
            Role::Name => ((0.85 * Entry::width_for(letters.clamp(3, 9))).ceil(), 3.0),
            Role::X | Role::Y => (Entry::width_for(digits.max(4)), 2.0),
            Role::Z | Role::Depth => (Entry::width_for(digits.max(2)), 1.0),
            Role::Heading | Role::Bearing => (47.0, 0.0),
            Role::Weight => (40.0, 0.0),
            Role::Tonnes => (Entry::width_for(digits.max(5)), 0.0),
        };
        (role, least, share / 8.0)
    });
    let spare = (room - NUMBER_WIDTH - SWITCH_WIDTH - 7.0 * GAP - needs.iter().map(|(_, least, _)| least).sum::<f32>())
        .max(0.0);
    needs.map(|(role, least, share)| (role, least + (spare * share).floor()))
}

impl TerminalTable {
    /// `last` is what the last column holds: weights, or a mine's tonnes.
    pub fn ui(&mut self, ui: &mut Ui, editor: &mut Editor, commands: &mut Commands, last: Role) {
        let direction = if commands.is_on(ViewCommand::Bearings) { Role::Bearing } else { Role::Heading };
        let columns = columns(editor.scene(), [direction, last], ui.available_width());
        ScrollArea::horizontal().id_salt("columns").show(ui, |ui| {
            ui.spacing_mut().item_spacing = egui::Vec2::splat(GAP);
            ui.spacing_mut().button_padding.x = 1.0;
            header_ui(ui, &columns, commands);
            self.rows_ui(ui, &columns, editor);
        });
        if let Some(named) = editor.scene().terminals.iter().find(|terminal| fault(&terminal.name).is_some()) {
            formula_fault_ui(ui, &named.name);
        }
        if commands.is_available(EditCommand::AddTerminal) {
            ui.horizontal(|ui| {
                commands.button_ui(ui, EditCommand::AddTerminal, Push::new("Add").icon(icons::ADD));
                commands.button_ui(ui, EditCommand::DeleteTerminal, Push::new("Delete").icon(icons::DELETE));
            });
        }
    }

    fn rows_ui(&mut self, ui: &mut Ui, columns: &[(Role, f32)], editor: &mut Editor) {
        let count = editor.scene().terminals.len();
        let height = ROWS_SHOWN * (ROW_HEIGHT + GAP);
        let mut rows = ScrollArea::vertical().id_salt("terminals").max_height(height).min_scrolled_height(0.0);
        let is_picked_here = ui.rect_contains_pointer(ui.clip_rect()) || ui.ctx().text_edit_focused();
        if let Some(index) =
            editor.selection.terminal.filter(|_| self.revealed != editor.selection.terminal && !is_picked_here)
        {
            rows = rows.vertical_scroll_offset(
                (index as f32 - 3.0).min(count as f32 - ROWS_SHOWN).max(0.0) * (ROW_HEIGHT + GAP),
            );
        }
        self.revealed = editor.selection.terminal;
        rows.show_rows(ui, ROW_HEIGHT, count, |ui, shown| {
            for index in shown {
                ui.horizontal(|ui| row_ui(ui, index, columns, editor));
            }
            tabbing::reveal(ui);
        });
    }
}

fn header_ui(ui: &mut Ui, columns: &[(Role, f32)], commands: &mut Commands) {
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
            commands.ask_if_clicked(&switch.on_hover_text(meaning), ViewCommand::Bearings);
        }
    });
    ui.spacing_mut().interact_size.y = ROW_HEIGHT;
}

fn row_ui(ui: &mut Ui, index: usize, columns: &[(Role, f32)], editor: &mut Editor) {
    let Some(mut terminal) = editor.scene().terminals.get(index).cloned() else { return };
    let is_selected = editor.selection.terminal == Some(index);
    let label = RichText::new((index + 1).to_string()).size(SMALL);
    let button = ui.add_sized([NUMBER_WIDTH, ROW_HEIGHT], Button::selectable(is_selected, label));
    if button.accessible_name(format!("Select terminal {}", index + 1)).clicked() {
        editor.selection.terminal = (!is_selected).then_some(index);
    }
    for &(role, width) in columns {
        if matches!(role, Role::Heading | Role::Bearing) {
            direction_switch_ui(ui, index, editor);
        }
        let name = format!("{} of terminal {}", role.name(), index + 1);
        let field = match value(&terminal, role) {
            Some(value) => Entry::number(&name, value, width),
            None if role != Role::Name => Entry::text(&name, "", width).hint(ANY),
            None => Entry::text(&name, String::from_iter(terminal.name.chars().take(NAME_SHOWN)), width)
                .hint(letters(index)),
        };
        let (response, typed) = field.ui(ui);
        if response.gained_focus() {
            editor.selection.terminal = Some(index);
        }
        let entered = typed.map(|typed| enter(&mut terminal, role, typed));
        editor.enter(&name, entered, |scene, ()| scene.terminals[index] = terminal.clone());
    }
}

fn direction_switch_ui(ui: &mut Ui, index: usize, editor: &mut Editor) {
    let mut is_directed = editor.scene().terminals[index].is_directed;
    // A checkbox is as wide as a row is high, unless it is told otherwise.
    ui.spacing_mut().interact_size.y = SWITCH_WIDTH;
    let switch = ui.add_sized([SWITCH_WIDTH, ROW_HEIGHT], Checkbox::without_text(&mut is_directed));
    ui.spacing_mut().interact_size.y = ROW_HEIGHT;
    let switch = switch.accessible_name(format!("Terminal {} has a direction", index + 1));
    if switch.on_hover_text("Untick to let this terminal be left in any direction.").changed() {
        editor.switch_direction(index);
    }
}
