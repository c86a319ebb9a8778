//! Asking "what if", in Explore and in Mine: a sweep of one number or two, and a comparison of options.

mod axes;
mod compare;
mod run;
mod side_by_side;
mod suggestions;
mod sweep_plot;
mod sweeping;

pub use compare::{Comparing, keep_option, restore_option};
pub use side_by_side::side_by_side_ui;
pub use sweeping::Sweeping;

use super::commands::{Commands, WhatIfCommand};
use super::editor::Editor;
use super::widgets::button::Push;
use super::widgets::icons;
use super::widgets::sections::Section;
use super::widgets::theme::{GAP, TIGHT, palette};
use crate::figure::text::counted;
use crate::model::Scene;
use egui::{Align, Frame, Layout, Panel, Ui};

/// What the panel under the canvas holds.
#[derive(Default)]
pub enum WhatIf {
    #[default]
    Closed,
    Sweep(Box<Sweeping>),
    Comparison(Comparing),
}

impl WhatIf {
    /// What a document opens with.
    pub fn for_document(editor: &Editor) -> Self {
        let work = editor.document.work();
        if !work.options.is_empty() {
            Self::Comparison(Comparing::default())
        } else if !work.sweep.is_empty() {
            Self::Sweep(Sweeping::new(editor).into())
        } else {
            Self::Closed
        }
    }

    pub fn sweep(&self) -> Option<&Sweeping> {
        if let Self::Sweep(sweeping) = self { Some(sweeping) } else { None }
    }

    pub fn comparing(&self) -> Option<&Comparing> {
        if let Self::Comparison(comparing) = self { Some(comparing) } else { None }
    }

    /// The scene that is pointed at in the plot, which the canvas shows in place of the document's.
    pub fn preview(&self) -> Option<&Scene> {
        self.sweep()?.preview.as_ref()
    }

    pub fn end_preview(&mut self) {
        if let Self::Sweep(sweeping) = self {
            sweeping.preview = None;
        }
    }

    /// For a frame in which the panel is out of sight.
    pub fn hide(&mut self) {
        self.end_preview();
        if let Self::Comparison(comparing) = self {
            comparing.comparison = None;
        }
    }

    pub fn panel_ui(&mut self, ui: &mut Ui, editor: &mut Editor, commands: &mut Commands) {
        let (frame, room) = (Frame::NONE.fill(palette(ui).panel).inner_margin(GAP), ui.available_height());
        let panel = |name: &'static str, share: f32| {
            let heights = 120.0..=(0.75 * room).max(120.0);
            Panel::bottom(name).frame(frame).resizable(true).default_size(share * room).size_range(heights)
        };
        match self {
            Self::Closed => {}
            Self::Sweep(sweeping) => _ = panel("sweep", 0.48).show(ui, |ui| sweeping.ui(ui, editor, commands)),
            Self::Comparison(comparing) => {
                panel("comparison", 0.3).show(ui, |ui| comparing.ui(ui, editor, commands));
            }
        }
    }
}

/// A panel's first row: its own controls, and at the right Export and the button that closes it.
fn heading_ui(
    ui: &mut Ui,
    closes: WhatIfCommand,
    commands: &mut Commands,
    controls: impl FnOnce(&mut Ui, &mut Commands),
) {
    ui.horizontal_top(|ui| {
        ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
            let name = if closes == WhatIfCommand::Sweep { "Close the sweep" } else { "Close the comparison" };
            commands.ask_if_clicked(&ui.add(Push::of(icons::CLOSE).named(name)).on_hover_text(name), closes);
            let words = if ui.available_width() < 500.0 { "" } else { "Export…" };
            commands.button_ui(ui, WhatIfCommand::Export, Push::new(words).icon(icons::EXPORT));
            ui.vertical(|ui| controls(ui, commands));
        });
    });
}

/// The way in, in a mode's panel.
pub fn section_ui(ui: &mut Ui, editor: &Editor, commands: &mut Commands) {
    let summary = match editor.document.work().options.len() {
        0 => "sweep, compare".into(),
        count => counted(count, "option"),
    };
    Section::new("What if").summary(summary).ui(ui, |ui| {
        commands.named_ui(ui, WhatIfCommand::Sweep, |button| button.icon(icons::PLOT));
        ui.weak("Plot or tabulate the answer as the radius, the gradient or any other number changes.");
        ui.add_space(TIGHT);
        ui.horizontal_wrapped(|ui| {
            commands.named_ui(ui, WhatIfCommand::KeepOption, |button| button.icon(icons::ADD));
            commands.named_ui(ui, WhatIfCommand::Compare, |button| button);
        });
        ui.weak("Keep this scene, change something, and see the two together.");
    });
}
