//! The menu bar, and buttons that issue commands.

use super::commands::{Command, SlideCommand};
use super::document::examples::EXAMPLES;
use super::document::file_title;
use super::settings::ThemeChoice;
use super::style::{TEXT_SIZE, bold};
use super::tabbing;
use super::workspace::Workspace;
use crate::figure::text::number;
use crate::figure::{Chapter, View};
use egui::containers::menu::MenuState;
use egui::output::OutputEvent;
use egui::{Button, Label, MenuBar, Order, Popup, Response, Ui};

/// What the length and the two buttons at the bar's end need.
const ROOM_AFTER_MENUS: f32 = 280.0;

fn is_available(work: &Workspace, command: Command) -> bool {
    match command {
        Command::Undo => work.document.can_undo(),
        Command::Redo => work.document.can_redo(),
        Command::DeleteTerminal => work.selected.is_some(),
        Command::NextJunction => work.scene().terminals.len() > 3 && !work.scene().is_decline(),
        Command::MakePortal => work.selected.is_some_and(|index| index > 0),
        Command::DesignDecline => !work.scene().is_decline(),
        Command::Step(_) => work.can_step(),
        Command::Slide(command) => command == SlideCommand::Add || work.document.slide().is_some(),
        Command::LeaveLesson => work.player.step.is_some() || work.document.loan().is_some(),
        Command::Trace => work.trace.is_some() || work.study().full_construction().is_some(),
        _ => true,
    }
}

/// A button that says its command's name and key when hovered.
pub(super) fn command_ui(ui: &mut Ui, work: &mut Workspace, command: Command, button: Button) -> Response {
    let response = ui.add_enabled(is_available(work, command), button).accessible_name(command.name());
    if response.clicked() {
        work.commands.push(command);
    }
    response.on_hover_ui(|ui| {
        ui.label(format!("{}   {}", command.name(), command.key_text(ui.ctx())).trim_end());
    })
}

/// A menu that closes when an item is chosen, or the keyboard leaves it.
pub(super) fn drop_down_ui(ui: &mut Ui, name: &str, content: impl FnOnce(&mut Ui)) -> Response {
    let button = ui.menu_button(name, |ui| close_on_choice(ui, content)).response;
    let is_outside = |control: Response| control.id != button.id && control.layer_id.order != Order::Foreground;
    // A click on the button takes the keyboard from a control only later in the frame.
    if !button.clicked() && tabbing::focused(ui.ctx()).is_some_and(is_outside) {
        Popup::close_id(ui.ctx(), Popup::default_response_id(&button));
    }
    button
}

/// egui closes a menu when an item is clicked, but not on Enter. Opening a submenu is no choice.
fn close_on_choice(ui: &mut Ui, content: impl FnOnce(&mut Ui)) {
    let is_click = |event: &&OutputEvent| matches!(event, OutputEvent::Clicked(_));
    let clicks = |ui: &Ui| ui.output(|output| output.events.iter().filter(is_click).count());
    let submenu = |ui: &Ui| MenuState::from_ui(ui, |state, _| state.open_item);
    let (clicks_before, submenu_before) = (clicks(ui), submenu(ui));
    content(ui);
    let is_by_key = !ui.input(|input| input.pointer.any_click());
    if is_by_key && clicks(ui) > clicks_before && (submenu(ui).is_none() || submenu(ui) == submenu_before) {
        Popup::close_all(ui.ctx());
    }
}

fn items_ui(ui: &mut Ui, work: &mut Workspace, commands: &[Command]) {
    for &command in commands {
        let button = Button::new(command.name()).shortcut_text(command.key_text(ui.ctx()));
        if ui.add_enabled(is_available(work, command), button).clicked() {
            work.commands.push(command);
        }
    }
}

/// Returns whether there was room for more than the menus.
pub(super) fn menu_ui(ui: &mut Ui, work: &mut Workspace, shows_length: bool) -> bool {
    let bar = MenuBar::new().ui(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 12.0;
        tabbing::start_group(&drop_down_ui(ui, "File", |ui| file_ui(ui, work)));
        drop_down_ui(ui, "Edit", |ui| {
            items_ui(ui, work, &[Command::Undo, Command::Redo]);
            ui.separator();
            items_ui(
                ui,
                work,
                &[Command::AddTerminal, Command::DeleteTerminal, Command::NextTerminal, Command::NextJunction],
            );
            ui.separator();
            items_ui(ui, work, &[Command::PasteTable, Command::CopyPicture]);
            ui.separator();
            items_ui(ui, work, &[Command::DesignDecline, Command::AddWireframe, Command::DrawOutline]);
        });
        drop_down_ui(ui, "Examples", |ui| examples_ui(ui, work));
        drop_down_ui(ui, "Lesson", |ui| chapters_ui(ui, work));
        drop_down_ui(ui, "Slides", |ui| {
            use SlideCommand::*;
            items_ui(ui, work, &[Add, Earlier, Later, Delete, Show(None)].map(Command::Slide));
        });
        drop_down_ui(ui, "View", |ui| view_ui(ui, work));
        drop_down_ui(ui, "Help", |ui| items_ui(ui, work, &[Command::Help, Command::About, Command::Licences]));
        // The File and View menus have the buttons' commands too.
        if ui.available_width() < ROOM_AFTER_MENUS {
            return false;
        }
        if shows_length {
            length_ui(ui, work, TEXT_SIZE);
        }
        ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), |ui| {
            for command in [Command::Export, Command::Present] {
                command_ui(ui, work, command, Button::new(command.name()));
            }
        });
        true
    });
    bar.inner
}

fn file_ui(ui: &mut Ui, work: &mut Workspace) {
    items_ui(ui, work, &[Command::New, Command::Open]);
    if work.abilities.is_desktop {
        recent_ui(ui, work);
    }
    ui.separator();
    items_ui(ui, work, &[Command::Save, Command::SaveAs, Command::Export]);
    for (command, is_offered) in
        [(Command::CopyLink, work.abilities.is_hosted), (Command::Quit, work.abilities.is_desktop)]
    {
        if is_offered {
            ui.separator();
            items_ui(ui, work, &[command]);
        }
    }
}

fn recent_ui(ui: &mut Ui, work: &mut Workspace) {
    ui.add_enabled_ui(!work.settings.recent.is_empty(), |ui| {
        ui.menu_button("Open recent", |ui| {
            for (index, path) in work.settings.recent.iter().enumerate() {
                if ui.button(file_title(path)).on_hover_text(path.display().to_string()).clicked() {
                    work.commands.push(Command::OpenRecent(index));
                }
            }
        });
    });
}

pub(super) fn chapters_ui(ui: &mut Ui, work: &mut Workspace) {
    items_ui(ui, work, &Chapter::ALL.map(Command::Chapter));
    ui.separator();
    items_ui(ui, work, &[Command::LeaveLesson]);
}

fn examples_ui(ui: &mut Ui, work: &mut Workspace) {
    for (index, example) in EXAMPLES.iter().enumerate() {
        if index == 0 || EXAMPLES[index - 1].group != example.group {
            ui.add_space(3.0);
            ui.weak(example.group);
        }
        if ui.button(example.title).clicked() {
            work.commands.push(Command::OpenExample(index));
        }
    }
}

fn view_ui(ui: &mut Ui, work: &mut Workspace) {
    items_ui(ui, work, &[View::Plan, View::Space, View::Section].map(Command::Show));
    ui.separator();
    items_ui(ui, work, &[Command::Fit, Command::ZoomIn, Command::ZoomOut, Command::Present]);
    ui.separator();
    if ui.checkbox(&mut work.uses_bearings(), "Bearings, clockwise from north").changed() {
        work.switch_bearings();
    }
    ui.separator();
    for (theme, name) in
        [(ThemeChoice::System, "System theme"), (ThemeChoice::Light, "Light theme"), (ThemeChoice::Dark, "Dark theme")]
    {
        ui.radio_value(&mut work.settings.theme, theme, name);
    }
}

/// For where the results are out of sight. It must not pass a rough answer off as the last one.
pub(super) fn length_ui(ui: &mut Ui, work: &Workspace, size: f32) {
    let study = work.study();
    let text = match work.live.search_progress() {
        _ if work.hides_answer() => return,
        Some(_) if study.scene.is_decline() && !work.live.is_cancelled => "Designing…".into(),
        Some(_) => format!("Length {} so far", number(study.network.length)),
        None if study.error.is_some() => "No network".into(),
        None => format!("Length {}", number(study.network.length)),
    };
    ui.separator();
    ui.add(Label::new(bold(text).size(size)).extend());
}
