//! What a right click or a long press offers for the thing that it is on.

use super::app::App;
use crate::app::canvas::{Grip, Happening, Target};
use crate::app::commands::{
    Chart, Command, EditCommand, ExploreCommand, FileCommand, LearnCommand, MineCommand, Mode, Tool, ViewCommand,
};
use crate::app::widgets::menus::{item_ui, menu_content_ui};
use crate::figure::{Anchor, Layer, MapChoice, Step, key_of};
use crate::model::Node;
use egui::{Id, Popup, PopupCloseBehavior, PopupKind, Pos2, SetOpenCommand, Ui};

impl App {
    pub fn context_menu_ui(&mut self, ui: &Ui, asked: Option<(Target, Pos2)>) {
        let is_new = asked.is_some();
        if let Some((target, at)) = asked {
            if let Target::Grip(grip) = target {
                self.editor.selection.terminal = grip.terminal();
            }
            self.window.menu = Some((target, at));
            ui.ctx().request_repaint();
        }
        let Some((target, at)) = self.window.menu.clone() else { return };
        // The finger or the button that asked for it must be able to lift without closing it.
        self.window.is_menu_armed =
            !is_new && (self.window.is_menu_armed || ui.input(|input| input.pointer.primary_pressed()));
        let closing =
            if self.window.is_menu_armed { PopupCloseBehavior::CloseOnClick } else { PopupCloseBehavior::IgnoreClicks };
        let popup = Popup::new(Id::unique("context menu"), ui.ctx().clone(), at + egui::vec2(2.0, 2.0), ui.layer_id())
            .kind(PopupKind::Menu)
            .layout(egui::Layout::top_down_justified(egui::Align::Min))
            .style(egui::containers::menu::menu_style)
            .info(egui::UiStackInfo::new(egui::UiKind::Menu))
            .accessible_name("What can be done to it")
            .open_memory(is_new.then_some(SetOpenCommand::Bool(true)))
            .close_behavior(closing);
        if popup.show(|ui| menu_content_ui(ui, |ui| self.offers_ui(ui, &target))).is_none() {
            self.window.menu = None;
        }
    }

    fn offers_ui(&mut self, ui: &mut Ui, target: &Target) {
        let mut commands: Vec<Command> = Vec::new();
        let mut anchor = None;
        match target {
            Target::Grip(Grip::Move(index) | Grip::Turn(index) | Grip::Height(index)) => {
                commands = self.terminal_offers(*index);
                anchor = Some(Anchor::Named(key_of(Node::Terminal(*index))));
            }
            Target::Grip(Grip::Pin(index)) => {
                commands.extend([MineCommand::ReleasePin(*index), MineCommand::ReleasePins].map(Command::from));
                anchor = Some(Anchor::Named(key_of(Node::Junction(*index))));
            }
            Target::Grip(grip @ (Grip::Try(index) | Grip::Pick(index))) => {
                if matches!(grip, Grip::Pick(_)) && item_ui(ui, "Show or hide its construction", false, "").clicked() {
                    self.take_happening(Happening::Clicked(*grip));
                }
                commands.extend([ExploreCommand::Trace, ExploreCommand::Map(MapChoice::Cost)].map(Command::from));
                commands.push(LearnCommand::Explain(Step::Pulls).into());
                anchor = Some(Anchor::Named(key_of(Node::Junction(*index))));
            }
            Target::Grip(Grip::Probe) => commands.push(ExploreCommand::Map(MapChoice::Cost).into()),
            Target::Grip(Grip::Knob(_)) => {
                commands.extend([LearnCommand::Replay, LearnCommand::ShowAnswer].map(Command::from))
            }
            Target::Note(index) => {
                commands.extend([EditCommand::ChangeNote(*index), EditCommand::DeleteNote(*index)].map(Command::from))
            }
            Target::MovedLabel(pane, key) => {
                if item_ui(ui, "Put the label back", false, "").clicked() {
                    self.editor.document.place_labels(|labels| labels.forget(*pane, key));
                }
                return;
            }
            Target::Object(lit) => commands = self.overlay_offers(ui, lit.layer()),
            Target::Page(at) => {
                if self.commands.is_available(EditCommand::AddTerminal)
                    && item_ui(ui, "Add a terminal here", false, "").clicked()
                {
                    self.editor.add_terminal(*at);
                }
                commands.extend([
                    Command::from(Tool::Distance),
                    EditCommand::RemoveLastMeasurement.into(),
                    FileCommand::CopyPicture.into(),
                ]);
                anchor = Some(Anchor::Free(*at));
            }
        }
        commands.retain(|&command| self.commands.is_available(command));
        self.commands.items_ui(ui, commands);
        if let Some(anchor) = anchor.filter(|_| self.commands.is_available(Tool::Note))
            && item_ui(ui, "Write a note here…", false, "").clicked()
        {
            self.take_happening(Happening::PlacedNote(anchor));
        }
        if !matches!(target, Target::Grip(_) | Target::Note(_)) {
            self.commands.item_ui(ui, ViewCommand::Fit);
        }
    }

    fn terminal_offers(&self, index: usize) -> Vec<Command> {
        let own: [Command; 2] = if self.mode == Mode::Mine {
            [MineCommand::MakePortal.into(), MineCommand::CrossSection.into()]
        } else {
            [ExploreCommand::FlipSide(index).into(), ExploreCommand::Plot(Chart::Heading).into()]
        };
        let shared =
            [EditCommand::Reverse, EditCommand::SwitchDirection, EditCommand::DeleteTerminal].map(Command::from);
        let is_offered =
            |command: &Command| self.is_available(*command) && !(self.is_in_lesson() && own[1] == *command);
        own.into_iter().chain(shared).filter(is_offered).collect()
    }

    fn overlay_offers(&mut self, ui: &mut Ui, layer: Layer) -> Vec<Command> {
        if self.learn.player.step.is_none() && !layer.title().is_empty() {
            let hide = item_ui(ui, &format!("Hide: {}", layer.title()), false, "");
            self.commands.ask_if_clicked(&hide, ViewCommand::Overlay(layer));
        }
        let trace = (layer == Layer::Limacon).then_some(ExploreCommand::Trace.into());
        Step::explaining(layer).map(|step| LearnCommand::Explain(step).into()).into_iter().chain(trace).collect()
    }
}
