//! What a right click or a long press offers for the thing that it is on.

use super::app::{App, Dialog};
use crate::app::canvas::{Grip, Happening, MenuRequest, Target};
use crate::app::commands::{
    Chart, Command, EditCommand, ExploreCommand, FileCommand, LearnCommand, MineCommand, Mode, Tool, ViewCommand,
};
use crate::app::dialogs::RestyleDialog;
use crate::app::mine;
use crate::app::widgets::menus::{item_ui, menu_content_ui};
use crate::figure::text::rounded;
use crate::figure::{Anchor, Layer, MapChoice, Step, View, key_of};
use crate::model::Node;
use egui::{Id, Popup, PopupCloseBehavior, PopupKind, SetOpenCommand, Ui};

impl App {
    pub fn context_menu_ui(&mut self, ui: &Ui, asked: Option<MenuRequest>) {
        let is_new = asked.is_some();
        if let Some(request) = asked {
            if let Target::Grip(grip) = request.target {
                self.editor.selection.terminal = grip.terminal();
            }
            self.window.menu = Some(request);
            ui.ctx().request_repaint();
        }
        let Some(MenuRequest { target, styled, at }) = self.window.menu.clone() else { return };
        // The finger or the button that asked for it must be able to lift without closing it.
        self.window.is_menu_armed =
            !is_new && (self.window.is_menu_armed || ui.input(|input| input.pointer.primary_pressed()));
        let closing =
            if self.window.is_menu_armed { PopupCloseBehavior::CloseOnClick } else { PopupCloseBehavior::IgnoreClicks };
        let ui_corner = ui.max_rect().min;
        let popup = Popup::new(Id::unique("context menu"), ui.ctx().clone(), at + egui::vec2(2.0, 2.0), ui.layer_id())
            .kind(PopupKind::Menu)
            .layout(egui::Layout::top_down_justified(egui::Align::Min))
            .style(egui::containers::menu::menu_style)
            .info(egui::UiStackInfo::new(egui::UiKind::Menu))
            .accessible_name("What can be done to it")
            .open_memory(is_new.then_some(SetOpenCommand::Bool(true)))
            .close_behavior(closing);
        let content = |ui: &mut Ui| {
            self.offers_ui(ui, &target, at - ui_corner);
            self.look_offers_ui(ui, styled, matches!(target, Target::Note(_)));
        };
        if popup.show(|ui| menu_content_ui(ui, content)).is_none() {
            self.window.menu = None;
        }
    }

    /// A note has commands of its own for its words.
    fn look_offers_ui(&mut self, ui: &mut Ui, styled: Option<String>, is_note: bool) {
        let has_hidden = self.commands.is_available(EditCommand::ShowHidden);
        if styled.is_some() || has_hidden {
            ui.separator();
        }
        if let Some(key) = styled {
            if !is_note && item_ui(ui, "Hide it", false, "").clicked() {
                self.editor.document.annotate(|marks| marks.restyles.change(&key, |restyle| restyle.is_hidden = true));
            }
            let is_renamed = !is_note && item_ui(ui, "Rename it…", false, "").clicked();
            if item_ui(ui, "Restyle it…", false, "").clicked() || is_renamed {
                self.dialog = Some(Dialog::Restyle(RestyleDialog { key, wants_keyboard: is_renamed }));
            }
        }
        if has_hidden {
            self.commands.item_ui(ui, EditCommand::ShowHidden);
        }
    }

    /// A place on a ramp can be held as it is. In plan, a place off the ramps can be too, at the height of the nearest.
    fn through_ui(&mut self, ui: &mut Ui, on_canvas: egui::Vec2) {
        const ON_RAMP_PIXELS: f64 = 10.0;
        let (projection, place) = (self.canvas.projection(), glam::DVec2::new(on_canvas.x.into(), on_canvas.y.into()));
        let distance = |at: glam::DVec3| projection.screen_from_world(at).distance(place);
        let point = match (mine::nearest_on_ramps(self.editor.study(), distance), self.canvas.view()) {
            (Some(nearest), View::Plan) => projection.world_from_screen(place, 0.0).with_z(nearest.z),
            (Some(nearest), View::Space) if distance(nearest) < ON_RAMP_PIXELS => nearest,
            _ => return,
        };
        if item_ui(ui, "Make the ramp pass through here", false, "").clicked() {
            self.editor
                .edit(|scene| scene.through.push(point.map(|value| rounded(value, scene.turning_radius / 1000.0))));
        }
    }

    fn offers_ui(&mut self, ui: &mut Ui, target: &Target, on_canvas: egui::Vec2) {
        if self.editor.scene().is_decline() && matches!(target, Target::Page(_) | Target::Object(_)) {
            self.through_ui(ui, on_canvas);
        }
        let mut commands: Vec<Command> = Vec::new();
        let mut anchor = None;
        match target {
            Target::Grip(Grip::Move(index) | Grip::Turn(index) | Grip::Height(index)) => {
                if self.mode == Mode::Mine {
                    // In plan, levels lie over each other.
                    ui.weak(String::from_iter(self.editor.scene().readable_name(*index).chars().take(30)));
                }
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
                let step = Step::behind_answer(self.editor.study()).unwrap_or(Step::Balance);
                commands.push(LearnCommand::Explain(step).into());
                anchor = Some(Anchor::Named(key_of(Node::Junction(*index))));
            }
            Target::Grip(Grip::Through(index)) => {
                commands.extend([MineCommand::RemoveThrough(*index), MineCommand::ReleasePins].map(Command::from))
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
        let branches = mine::branch_offers(self.editor.study(), index).into_iter().map(Command::from);
        branches.chain(own).chain(shared).filter(is_offered).collect()
    }

    fn overlay_offers(&mut self, ui: &mut Ui, layer: Layer) -> Vec<Command> {
        if self.learn.player.step.is_none() && !layer.title().is_empty() {
            let hide = item_ui(ui, &format!("Switch off: {}", layer.title()), false, "");
            self.commands.ask_if_clicked(&hide, ViewCommand::Overlay(layer));
        }
        let trace = (layer == Layer::Limacon).then_some(ExploreCommand::Trace.into());
        Step::explaining(layer).map(|step| LearnCommand::Explain(step).into()).into_iter().chain(trace).collect()
    }
}
