//! Which commands can be done now, and which are switched on.

use super::app::App;
use crate::app::commands::{
    Chart, Command, EditCommand, ExploreCommand, FileCommand, LearnCommand, MineCommand, Mode, SlideCommand, Tool,
    ViewCommand, WhatIfCommand, WindowCommand,
};
use crate::app::explore::chart_suits;
use crate::app::mine::branch_offers;
use crate::figure::{Step, View, limits};
use crate::model::{Error, Terminal};

impl App {
    pub fn note_status(&mut self) {
        self.commands.idle = Command::findable().filter(|&command| !self.is_available(command)).collect();
        self.commands.on = Command::findable().filter(|&command| self.is_on(command)).collect();
    }

    fn selected(&self) -> Option<&Terminal> {
        self.editor.scene().terminals.get(self.editor.selection.terminal?)
    }

    pub fn is_available(&self, command: Command) -> bool {
        let (document, study, scene) = (&self.editor.document, self.editor.study(), self.editor.scene());
        let marks = document.marks();
        match command {
            Command::File(FileCommand::Quit) => self.system.abilities.is_desktop,
            Command::File(FileCommand::CopyLink) => self.system.abilities.is_hosted,
            Command::File(FileCommand::Restore) => self.recovery.offer().is_some(),
            Command::Edit(command) => self.can_edit(command),
            Command::Explore(command) => self.can_explore(command),
            Command::Learn(command) => self.can_learn(command),
            Command::Mine(MineCommand::Design) => !scene.is_decline(),
            Command::Mine(MineCommand::LeaveDecline | MineCommand::CrossSection) => scene.is_decline(),
            Command::Mine(MineCommand::MakePortal) => self.editor.selection.terminal.is_some_and(|index| index > 0),
            Command::Mine(MineCommand::ReleasePins) => scene.has_pins(),
            Command::Mine(command @ (MineCommand::MoveToBranch(_) | MineCommand::NewBranch)) => {
                self.editor.selection.terminal.is_some_and(|level| branch_offers(study, level).contains(&command))
            }
            Command::Mine(MineCommand::AllowForks) => study.forks_worth_allowing().is_some(),
            Command::Mine(MineCommand::Ease) => matches!(study.error, Some(Error::NoDecline { easing: Some(_), .. })),
            Command::WhatIf(command) => self.can_ask_what_if(command),
            Command::Slide(SlideCommand::Add) => true,
            Command::Slide(SlideCommand::Show(Some(index))) => index < document.work().slides.len(),
            Command::Slide(SlideCommand::Move { from, to }) => from.max(to) < document.work().slides.len(),
            Command::Slide(_) => document.slide().is_some(),
            Command::Tool(Tool::Distance | Tool::Angle) => marks.measurements.len() < limits::MEASUREMENTS,
            Command::Tool(Tool::Note) => marks.notes.len() < limits::NOTES,
            Command::Step(_) => self.slides.is_following || document.loan().is_some() || !study.steps().is_empty(),
            Command::Window(WindowCommand::FoldPanel) => self.has_sheet(),
            _ => true,
        }
    }

    fn can_edit(&self, command: EditCommand) -> bool {
        let (document, study, scene) = (&self.editor.document, self.editor.study(), self.editor.scene());
        let is_stopped = self.editor.answers.is_stopped(study);
        match command {
            EditCommand::Undo => document.can_undo(),
            EditCommand::Redo => document.can_redo(),
            // The lesson is about the terminals that it has.
            EditCommand::AddTerminal => !self.is_in_lesson(),
            EditCommand::DeleteTerminal | EditCommand::SwitchDirection => {
                self.selected().is_some() && !self.is_in_lesson()
            }
            EditCommand::Reverse => self.selected().is_some_and(|terminal| terminal.is_directed),
            EditCommand::NextJunction => scene.terminals.len() > 3 && !scene.is_decline(),
            EditCommand::ChangeNote(index) | EditCommand::DeleteNote(index) => index < document.marks().notes.len(),
            EditCommand::RemoveMeasurement(index) => index < document.marks().measurements.len(),
            EditCommand::RemoveLastMeasurement | EditCommand::RemoveMeasurements => {
                !document.marks().measurements.is_empty()
            }
            EditCommand::ShowHidden => document.marks().restyles.hidden_count() > 0,
            EditCommand::CancelSearch => study.is_provisional && !is_stopped,
            EditCommand::SearchAgain => is_stopped,
            EditCommand::NextTerminal | EditCommand::PasteTable => true,
        }
    }

    fn can_explore(&self, command: ExploreCommand) -> bool {
        let (study, scene) = (self.editor.study(), self.editor.scene());
        match command {
            ExploreCommand::Topology(_) => scene.is_triple(),
            ExploreCommand::FlipSide(_) => scene.is_triple() && scene.is_directed(),
            ExploreCommand::KeepTree => {
                let has_tree = scene.tree.is_some() || !study.network.edges.is_empty();
                scene.terminals.len() > 3 && !scene.is_decline() && has_tree
            }
            _ if self.hides_answer() => false,
            ExploreCommand::Trace => self.explore.tracing.is_running() || study.full_construction().is_some(),
            ExploreCommand::Drive => self.driving.drive.is_some() || study.network.length > 0.0,
            ExploreCommand::Map(_) => scene.is_triple(),
            ExploreCommand::Plot(chart) => chart_suits(chart, study),
        }
    }

    fn can_learn(&self, command: LearnCommand) -> bool {
        let (document, step) = (&self.editor.document, self.learn.player.step);
        let is_challenge = step.is_some_and(Step::is_challenge);
        match command {
            LearnCommand::Start | LearnCommand::Chapter(_) | LearnCommand::Explain(_) => true,
            LearnCommand::Contents => !self.window.is_presenting,
            LearnCommand::GoOn | LearnCommand::StartAgain => self.settings.lesson.step().is_some(),
            LearnCommand::Replay => step.is_some() && !is_challenge,
            LearnCommand::PlayOn => self.is_in_lesson() && !is_challenge,
            LearnCommand::ShowAnswer => self.hides_answer() && !is_challenge,
            LearnCommand::HideAnswer => {
                self.slides.is_following
                    && self.slides.exercise.is_none()
                    && document.slide().is_some_and(|(_, slide)| slide.is_exercise)
            }
            LearnCommand::Skip(_) => self.is_in_lesson(),
            LearnCommand::ShowHint => is_challenge,
            LearnCommand::KeepExample => document.loan().is_some(),
            LearnCommand::ResetExample => {
                document.loan().is_some_and(|loan| document.work().examples.contains_key(loan.name()))
            }
            LearnCommand::Leave => self.is_in_lesson() || (self.mode == Mode::Learn && !self.window.is_presenting),
        }
    }

    fn is_on(&self, command: Command) -> bool {
        let scene = self.editor.scene();
        let is_cut = self.canvas.view() == View::Section && self.editor.selection.cut.is_some() && scene.is_decline();
        match command {
            Command::Mode(mode) => self.mode == mode,
            Command::Tool(tool) => self.canvas.tool() == tool,
            Command::View(ViewCommand::Show(view)) => self.canvas.view() == view && !is_cut,
            Command::View(ViewCommand::Overlay(layer)) => self.overlays.shows(layer),
            Command::View(ViewCommand::Bearings) => self.uses_bearings(),
            Command::View(ViewCommand::Theme(theme)) => self.settings.theme == theme,
            Command::View(ViewCommand::LessMotion) => self.settings.has_less_motion,
            Command::Edit(EditCommand::SwitchDirection) => {
                self.selected().is_some_and(|terminal| !terminal.is_directed)
            }
            Command::Explore(ExploreCommand::Topology(topology)) => scene.topology == topology,
            Command::Explore(ExploreCommand::KeepTree) => scene.tree.is_some(),
            Command::Explore(ExploreCommand::Trace) => self.explore.tracing.is_running(),
            Command::Explore(ExploreCommand::Drive) => self.driving.drive.is_some(),
            Command::Explore(ExploreCommand::Map(choice)) => self.explore.map.choice == Some(choice),
            Command::Explore(ExploreCommand::Plot(Chart::Iteration)) => self.learn.has_plot && self.is_in_lesson(),
            Command::Explore(ExploreCommand::Plot(chart)) => self.explore.chart == Some(chart),
            Command::Mine(MineCommand::CrossSection) => is_cut,
            Command::WhatIf(WhatIfCommand::Sweep) => self.what_if.sweep().is_some(),
            Command::WhatIf(WhatIfCommand::Compare) => self.what_if.comparing().is_some(),
            _ => false,
        }
    }
}
