//! Mine: a planner's levels, rules, surroundings, checks and costs.

mod bars;
mod handles;
mod held;
mod panel;
mod rules;
mod surroundings;

pub use bars::bars_ui;
pub use handles::{grips, move_through, move_to_branch, nearest_on_ramps, pin};
pub use held::branch_offers;

use super::commands::Commands;
use super::editor::Editor;
use super::parts::terminals::TerminalTable;
use super::settings::LengthUnit;
use crate::solve::Rule;
use egui::Ui;

#[derive(Default)]
pub struct Mine {
    /// The lowest and the highest that the plan shows.
    pub heights: Option<[f64; 2]>,
    /// The rule whose tightest place is marked.
    pub spotlight: Option<Rule>,
    /// Directions are bearings unless this is set, whatever the other modes show.
    pub uses_headings: bool,
    table: TerminalTable,
}

impl Mine {
    pub fn panel_ui(
        &mut self,
        ui: &mut Ui,
        editor: &mut Editor,
        commands: &mut Commands,
        unit: &mut LengthUnit,
        hides_answer: bool,
    ) {
        let shown = panel::OnCanvas { spotlight: self.spotlight, hides_answer };
        panel::ui(ui, &mut self.table, editor, commands, unit, shown);
    }
}
