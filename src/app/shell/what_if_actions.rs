//! What the commands of a sweep and of a comparison do, and when they can be done.

use super::app::{App, Dialog};
use crate::app::commands::{Mode, WhatIfCommand};
use crate::app::dialogs::FindingDialog;
use crate::app::what_if::{Comparing, Sweeping, WhatIf, keep_option, restore_option};
use crate::app::widgets::button::Push;
use crate::figure::limits;
use crate::io::Format;
use crate::io::findings::Finding;
use egui::{Context, Ui};

impl App {
    /// Whether the panel of a sweep or a comparison has a place in the window now.
    pub fn has_room_for_what_if(&self) -> bool {
        self.mode != Mode::Learn && !self.window.is_presenting && !self.hides_answer()
    }

    pub fn can_ask_what_if(&self, command: WhatIfCommand) -> bool {
        let (sweep, comparing, scene) = (self.what_if.sweep(), self.what_if.comparing(), self.editor.scene());
        let options = &self.editor.document.work().options;
        match command {
            _ if !self.has_room_for_what_if() => false,
            WhatIfCommand::Sweep | WhatIfCommand::Compare => true,
            WhatIfCommand::RunSweep => sweep.is_some_and(Sweeping::can_run),
            WhatIfCommand::CancelSweep => sweep.is_some_and(|sweep| sweep.is_running),
            WhatIfCommand::KeepOption => {
                options.len() < limits::OPTIONS && options.iter().all(|option| option.scene != *scene)
            }
            WhatIfCommand::Arrange(_) => comparing.is_some(),
            WhatIfCommand::RestoreOption(index) | WhatIfCommand::DeleteOption(index) => index < options.len(),
            WhatIfCommand::Export => {
                sweep.is_some_and(Sweeping::has_finding) || comparing.is_some_and(Comparing::has_finding)
            }
            WhatIfCommand::ExportMap => self.has_map() && self.explore.map.kind.is_some(),
        }
    }

    pub fn obey_what_if_command(&mut self, ctx: &Context, command: WhatIfCommand) {
        match (command, &mut self.what_if) {
            (WhatIfCommand::Sweep, WhatIf::Sweep(_)) | (WhatIfCommand::Compare, WhatIf::Comparison(_)) => {
                self.what_if = WhatIf::Closed;
            }
            (WhatIfCommand::Sweep, _) => self.open_what_if(WhatIf::Sweep(Sweeping::new(&self.editor).into())),
            (WhatIfCommand::Compare, _) => self.open_what_if(WhatIf::Comparison(Comparing::default())),
            (WhatIfCommand::RunSweep, WhatIf::Sweep(sweep)) => sweep.start(ctx),
            (WhatIfCommand::CancelSweep, WhatIf::Sweep(sweep)) => sweep.cancel(),
            (WhatIfCommand::Arrange(arrangement), WhatIf::Comparison(comparing)) => comparing.arrangement = arrangement,
            (WhatIfCommand::RunSweep | WhatIfCommand::CancelSweep | WhatIfCommand::Arrange(_), _) => {}
            (WhatIfCommand::KeepOption, _) => {
                keep_option(&mut self.editor);
                if self.what_if.comparing().is_none() {
                    self.open_what_if(WhatIf::Comparison(Comparing::default()));
                }
            }
            (WhatIfCommand::RestoreOption(index), _) => {
                restore_option(&mut self.editor, index);
                self.refresh(ctx);
                if self.editor.scene().is_decline() {
                    self.enter_mode(Mode::Mine);
                }
            }
            (WhatIfCommand::DeleteOption(index), _) => {
                self.editor.document.edit_options(|options| _ = options.remove(index))
            }
            (WhatIfCommand::Export, _) => self.export_what_if(),
            (WhatIfCommand::ExportMap, _) => {
                let (scene, view) = (self.editor.scene().clone(), self.canvas.projection());
                let numbers = self.explore.map.kind.map(|kind| Finding::Map { kind, scene, view, spacing: None });
                self.export_finding(numbers, "-map", Format::Csv);
            }
        }
    }

    /// It takes the place of any other plot, and on a phone that of the sheet too.
    fn open_what_if(&mut self, what_if: WhatIf) {
        self.what_if = what_if;
        self.explore.chart = None;
        self.window.is_sheet_folded |= self.has_sheet();
    }

    fn export_what_if(&mut self) {
        // A planner wants a table first, and a researcher a figure.
        let format = if self.mode == Mode::Mine { Format::Xlsx } else { Format::Pdf };
        match &self.what_if {
            WhatIf::Closed => {}
            WhatIf::Sweep(sweep) => self.export_finding(sweep.finding(), "-sweep", format),
            WhatIf::Comparison(Comparing { arrangement, comparison }) => {
                let (arrangement, camera) = (*arrangement, self.canvas.final_camera());
                let finding =
                    comparison.clone().map(|comparison| Finding::Comparison { comparison, arrangement, camera });
                self.export_finding(finding, "-options", format);
            }
        }
    }

    fn export_finding(&mut self, finding: Option<Finding>, ending: &str, format: Format) {
        let (stem, system) = (self.suggested_path(ending), &self.system);
        self.dialog = finding.map(|finding| Dialog::Finding(FindingDialog::new(finding, &stem, format, system).into()));
    }

    /// The usual Export writes the figure, which may not be what was meant. Returns whether the other was chosen.
    pub fn offer_finding_ui(&mut self, ui: &mut Ui) -> bool {
        if !self.can_ask_what_if(WhatIfCommand::Export) {
            return false;
        }
        let what = if self.what_if.sweep().is_some() { "sweep" } else { "comparison" };
        let link = ui.add(Push::new(format!("Export the {what} instead…")).link());
        self.commands.ask_if_clicked(&link, WhatIfCommand::Export);
        link.clicked()
    }
}
