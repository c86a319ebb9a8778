//! The parts of the window. Only the shell sees them all; each is handed no more than it needs.

use super::gesture::{Gesture, OneButtonAFrame};
use super::keys::Keyboard;
use super::wireframes::Wireframes;
use crate::app::canvas::{Canvas, MenuRequest};
use crate::app::commands::{Commands, Mode};
use crate::app::dialogs::{
    ExportDialog, Finder, FindingDialog, Gallery, ImportDialog, NoteDialog, OutlineDialog, PathField, RestyleDialog,
    WireframeDialog,
};
use crate::app::document::examples::EXAMPLES;
use crate::app::document::{Next, Recovery};
use crate::app::editor::Editor;
use crate::app::explore::Explore;
use crate::app::learn::Learn;
use crate::app::mine::Mine;
use crate::app::parts::driving::Driving;
use crate::app::settings::{ExportHabit, Settings, SettingsFile};
use crate::app::slides::Slides;
use crate::app::what_if::WhatIf;
use crate::app::widgets::theme;
use crate::figure::Layers;
use crate::platform::System;
use std::path::PathBuf;

pub struct App {
    pub editor: Editor,
    pub commands: Commands,
    pub canvas: Canvas,
    /// The overlays on show. A saved view brings its own, which do not become the user's usual ones.
    pub overlays: Layers,

    pub mode: Mode,
    pub explore: Explore,
    pub learn: Learn,
    pub mine: Mine,
    pub slides: Slides,
    pub driving: Driving,
    pub what_if: WhatIf,

    pub window: WindowState,
    pub dialog: Option<Dialog>,
    pub keyboard: Keyboard,
    pub gesture: Gesture,

    pub settings: Settings,
    pub settings_file: SettingsFile,
    pub recovery: Recovery,
    pub wireframes: Wireframes,
    pub system: System,
}

/// What is true of the window, whichever document is in it.
#[derive(Default)]
pub struct WindowState {
    pub title: String,
    pub size: egui::Vec2,
    /// The time of the last frame.
    pub clock: f64,
    pub is_presenting: bool,
    /// Whether a phone's sheet has been pushed down.
    pub is_sheet_folded: bool,
    /// What a context menu was last asked for.
    pub menu: Option<MenuRequest>,
    /// Whether there has been a press since then.
    pub is_menu_armed: bool,
    pub last_export: Option<PathBuf>,
    /// The last export of the open document, which can be made again.
    pub repeatable_export: Option<(PathBuf, ExportHabit)>,
    pub is_quitting: bool,
}

/// A question that holds everything else until it is answered.
pub enum Dialog {
    Unsaved(Option<Next>),
    /// Save would overwrite what something else has written.
    Changed(Option<Next>),
    Open(PathField),
    Wireframe(PathField),
    WireframeChoices(WireframeDialog),
    Outline(OutlineDialog),
    Save(PathField, Option<Next>),
    Import(Box<ImportDialog>),
    Export(Box<ExportDialog>),
    Finding(Box<FindingDialog>),
    Note(NoteDialog),
    Restyle(RestyleDialog),
    Examples(Gallery),
    Finder(Finder),
    Help,
    About,
    Licences,
}

impl App {
    /// Settings and unsaved work are kept in `folder`, if there is one.
    pub fn new(ctx: &egui::Context, settings: Settings, folder: Option<PathBuf>) -> Self {
        theme::install(ctx);
        ctx.add_plugin(OneButtonAFrame::default());
        Self {
            editor: Editor::new(EXAMPLES[0].document()),
            commands: Commands::default(),
            canvas: Canvas::default(),
            overlays: settings.overlays.clone(),
            mode: Mode::Explore,
            explore: Explore::default(),
            learn: Learn::default(),
            mine: Mine::default(),
            slides: Slides::default(),
            driving: Driving::default(),
            what_if: WhatIf::default(),
            window: WindowState::default(),
            dialog: None,
            keyboard: Keyboard::default(),
            gesture: Gesture::default(),
            recovery: folder.as_deref().map(Recovery::new).unwrap_or_default(),
            settings_file: SettingsFile::new(folder, &settings),
            settings,
            wireframes: Wireframes::default(),
            system: System::absent(),
        }
    }

    /// Whether a step of the lesson is on show in its own right, rather than as a slide's picture.
    pub fn is_in_lesson(&self) -> bool {
        self.learn.player.step.is_some() && !self.slides.is_following
    }

    pub fn hides_answer(&self) -> bool {
        self.slides.exercise.is_some() || self.learn.player.stage().is_some_and(|stage| stage.hides_answer())
    }

    pub fn uses_bearings(&self) -> bool {
        if self.mode == Mode::Mine { !self.mine.uses_headings } else { self.settings.uses_bearings }
    }

    /// The one in which the scene on show is worked on.
    pub fn working_mode(&self) -> Mode {
        let study = self.editor.study();
        if study.scene.has_mine_data() || (study.is_mine_like() && study.is_surveyed()) {
            Mode::Mine
        } else {
            Mode::Explore
        }
    }
}
