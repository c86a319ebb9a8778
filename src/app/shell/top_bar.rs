//! The bar along the top: the menus, the three modes, and what is done with any of them.

use crate::app::commands::{
    Command, Commands, EditCommand, FileCommand, LearnCommand, Mode, SlideCommand, ViewCommand, WindowCommand,
};
use crate::app::document::file_title;
use crate::app::settings::ThemeChoice;
use crate::app::widgets::button::Push;
use crate::app::widgets::choices::{Choice, segmented_ui};
use crate::app::widgets::menus::{drop_down_ui, item_ui};
use crate::app::widgets::theme::{GAP, TIGHT, WIDE, bold, palette, suit_bar};
use crate::app::widgets::{icons, tabbing};
use crate::figure::View;
use crate::platform::Abilities;
use egui::{Align, Frame, Layout, Panel, Rect, Ui, UiBuilder, vec2};
use std::path::PathBuf;

const HEIGHT: f32 = 48.0;
const MODES_WIDTH: f32 = 272.0;
/// A narrower bar has its menus behind one button, and one narrower than `CRAMPED` keeps only what a phone needs.
const ROOMY: f32 = 980.0;
const CRAMPED: f32 = 640.0;
const MENUS: [&str; 4] = ["File", "Edit", "View", "Help"];

pub fn top_bar_ui(ui: &mut Ui, commands: &mut Commands, recent: &[PathBuf], abilities: Abilities) {
    let width = ui.available_width();
    let frame = Frame::NONE.fill(palette(ui).paper).inner_margin(vec2(if width < CRAMPED { TIGHT } else { WIDE }, 0.0));
    Panel::top("top bar").frame(frame).resizable(false).exact_size(HEIGHT).show(ui, |ui| {
        suit_bar(ui);
        let whole = ui.max_rect();
        let part = |rect: Rect, layout: Layout| UiBuilder::new().max_rect(rect).layout(layout);
        ui.scope_builder(part(whole, Layout::left_to_right(Align::Center)), |ui| {
            ui.spacing_mut().item_spacing.x = 0.0;
            menus_ui(ui, width, commands, &|ui, name, commands| menu_ui(ui, name, commands, recent, abilities));
        });
        let middle = Rect::from_center_size(whole.center(), vec2(MODES_WIDTH.min(width - 156.0), HEIGHT));
        ui.scope_builder(part(middle, Layout::left_to_right(Align::Center)), |ui| {
            modes_ui(ui, middle.width(), commands)
        });
        ui.scope_builder(part(whole, Layout::right_to_left(Align::Center)), |ui| actions_ui(ui, width, commands));
    });
}

fn menus_ui(ui: &mut Ui, width: f32, commands: &mut Commands, menu_ui: &dyn Fn(&mut Ui, &str, &mut Commands)) {
    if width < ROOMY {
        let menu = drop_down_ui(ui, Push::of(icons::MENU).named("Menu"), |ui| {
            for name in MENUS {
                ui.menu_button(name, |ui| menu_ui(ui, name, commands));
            }
            ui.separator();
            commands.item_ui(ui, FileCommand::Examples);
            commands.items_ui(ui, [WindowCommand::Present, WindowCommand::Find]);
        });
        tabbing::start_group(&menu);
        ui.add_space(GAP);
    }
    if width >= CRAMPED {
        ui.label(bold("dubnet").size(15.0));
        ui.add_space(GAP + TIGHT);
    }
    if width >= ROOMY {
        for name in MENUS {
            if name == "Help" {
                commands.ask_if_clicked(&ui.add(Push::new("Examples").bare()), FileCommand::Examples);
            }
            let menu = drop_down_ui(ui, Push::new(name).bare(), |ui| menu_ui(ui, name, commands));
            if name == "File" {
                tabbing::start_group(&menu);
            }
        }
    }
}

fn modes_ui(ui: &mut Ui, width: f32, commands: &mut Commands) {
    let modes = [
        (Mode::Explore, icons::EXPLORE, "Drag the terminals, and see what happens."),
        (Mode::Learn, icons::LEARN, "Follow the lesson, one idea at a time."),
        (Mode::Mine, icons::MINE, "Design the ramp of an underground mine."),
    ];
    let names = modes.map(|(mode, ..)| Command::Mode(mode).name());
    let choice = |index: usize| Choice {
        name: &names[index],
        icon: Some(modes[index].1),
        is_chosen: commands.is_on(modes[index].0),
    };
    for (part, (mode, _, meaning)) in segmented_ui(ui, width, &[0, 1, 2].map(choice)).into_iter().zip(modes) {
        if mode == Mode::Explore {
            tabbing::start_group(&part);
        }
        commands.ask_if_clicked(&part.on_hover_text(meaning), mode);
    }
}

/// From the right.
fn actions_ui(ui: &mut Ui, width: f32, commands: &mut Commands) {
    let worded = |name: &str, icon| if width < ROOMY { Push::new("").icon(icon) } else { Push::new(name).icon(icon) };
    ui.spacing_mut().item_spacing.x = 0.0;
    commands.button_ui(ui, FileCommand::Export, worded("Export", icons::EXPORT).primary());
    if width >= CRAMPED {
        ui.add_space(GAP);
        commands.button_ui(ui, WindowCommand::Present, worded("Present", icons::PRESENT));
        ui.add_space(GAP);
        commands.button_ui(ui, WindowCommand::Find, Push::of(icons::SEARCH));
        commands.button_ui(ui, EditCommand::Redo, Push::of(icons::REDO));
    }
    commands.button_ui(ui, EditCommand::Undo, Push::of(icons::UNDO));
}

fn menu_ui(ui: &mut Ui, name: &str, commands: &mut Commands, recent: &[PathBuf], abilities: Abilities) {
    match name {
        "File" => file_ui(ui, commands, recent, abilities),
        "Edit" => {
            use EditCommand::*;
            commands.items_ui(ui, [Undo, Redo]);
            ui.separator();
            commands.items_ui(ui, [AddTerminal, DeleteTerminal, NextTerminal, NextJunction, ShowHidden]);
            ui.separator();
            commands.item_ui(ui, PasteTable);
            commands.item_ui(ui, FileCommand::CopyPicture);
            commands.item_ui(ui, SlideCommand::Add);
        }
        "View" => {
            commands.items_ui(ui, [View::Plan, View::Space, View::Section].map(ViewCommand::Show));
            ui.separator();
            commands.items_ui(ui, [ViewCommand::Fit, ViewCommand::ZoomIn, ViewCommand::ZoomOut]);
            ui.separator();
            commands.items_ui(ui, [ViewCommand::Bearings, ViewCommand::LessMotion]);
            ui.separator();
            commands.items_ui(ui, ThemeChoice::ALL.map(ViewCommand::Theme));
        }
        _ => {
            commands.item_ui(ui, LearnCommand::Start);
            commands.items_ui(ui, [WindowCommand::Find, WindowCommand::Help]);
            ui.separator();
            commands.items_ui(ui, [WindowCommand::About, WindowCommand::Licences]);
        }
    }
}

fn file_ui(ui: &mut Ui, commands: &mut Commands, recent: &[PathBuf], abilities: Abilities) {
    commands.items_ui(ui, [FileCommand::New, FileCommand::Open]);
    if abilities.is_desktop {
        ui.add_enabled_ui(!recent.is_empty(), |ui| {
            ui.menu_button("Open recent", |ui| {
                for (index, path) in recent.iter().enumerate() {
                    let item = item_ui(ui, &file_title(path), false, "").on_hover_text(path.display().to_string());
                    commands.ask_if_clicked(&item, FileCommand::OpenRecent(index));
                }
            });
        });
    }
    ui.separator();
    commands.items_ui(ui, [FileCommand::Save, FileCommand::SaveAs, FileCommand::Export, FileCommand::ExportAgain]);
    for command in [FileCommand::CopyLink, FileCommand::Quit] {
        if commands.is_available(command) {
            ui.separator();
            commands.item_ui(ui, command);
        }
    }
}
