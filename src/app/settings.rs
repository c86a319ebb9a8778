//! What the app remembers between runs.

use crate::figure::{Chapter, Layers, Setup, Step};
use crate::io;
use crate::model::Scene;
use crate::platform::store;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

const FILE_NAME: &str = "settings.json";
const MAX_RECENT: usize = 8;
pub const SMALLEST_WINDOW: [f32; 2] = [360.0, 480.0];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ThemeChoice {
    System,
    Light,
    Dark,
}

impl ThemeChoice {
    pub const ALL: [Self; 3] = [Self::System, Self::Light, Self::Dark];
}

/// What a planner's coordinates are in. It is only shown beside the rules, and converts nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum LengthUnit {
    Metres,
    Feet,
}

impl LengthUnit {
    pub fn name(self) -> &'static str {
        if self == Self::Metres { "metres" } else { "feet" }
    }

    pub fn symbol(self) -> &'static str {
        if self == Self::Metres { "m" } else { "ft" }
    }
}

/// How far a student has come. Steps are kept by name, so that a later lesson can still read it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct LessonProgress {
    step: Option<String>,
    passed: BTreeSet<String>,
}

impl LessonProgress {
    /// The one to go on from.
    pub fn step(&self) -> Option<Step> {
        Step::named(self.step.as_deref()?)
    }

    pub fn arrive_at(&mut self, step: Step) {
        if let Some(name) = step.as_listed().name() {
            self.step = Some(name.into());
        }
    }

    pub fn has_passed(&self, chapter: Chapter) -> bool {
        Step::Challenge(chapter).name().is_some_and(|name| self.passed.contains(name))
    }

    pub fn pass(&mut self, chapter: Chapter) {
        self.passed.extend(Step::Challenge(chapter).name().map(String::from));
    }
}

/// The choices with which an export was made.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct ExportHabit {
    pub purpose: io::Purpose,
    pub format: io::Format,
    pub is_fitted: bool,
    pub has_trail: bool,
    pub subject: io::Subject,
    /// None if it was the usual one, which may follow the window.
    pub finish: Option<io::Finish>,
}

/// Choices that cannot be read, as those of another release may not be, cost no other setting.
fn if_readable<'de, D: serde::Deserializer<'de>>(reader: D) -> Result<Option<ExportHabit>, D::Error> {
    Ok(serde_json::from_value(serde_json::Value::deserialize(reader)?).ok())
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Settings {
    pub window: [f32; 2],
    pub theme: ThemeChoice,
    pub overlays: Layers,
    pub has_less_motion: bool,
    pub length_unit: LengthUnit,
    /// Until then, Explore says what the app is for.
    pub is_welcomed: bool,
    pub uses_bearings: bool,
    /// Until then, the canvas says what to drag.
    pub has_dragged: bool,
    pub lesson: LessonProgress,
    pub recent: Vec<PathBuf>,
    /// The browser build from which the last live page was made.
    pub player: Option<PathBuf>,
    #[serde(deserialize_with = "if_readable")]
    pub figure_export: Option<ExportHabit>,
    #[serde(deserialize_with = "if_readable")]
    pub decline_export: Option<ExportHabit>,
    /// How many of the first recent files this window has added since the settings were last written.
    #[serde(skip)]
    pub fresh: usize,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            window: [1360.0, 860.0],
            theme: ThemeChoice::System,
            overlays: Layers::calm(),
            has_less_motion: false,
            length_unit: LengthUnit::Metres,
            is_welcomed: false,
            uses_bearings: false,
            has_dragged: false,
            lesson: LessonProgress::default(),
            recent: Vec::new(),
            player: None,
            figure_export: None,
            decline_export: None,
            fresh: 0,
        }
    }
}

impl Settings {
    /// The defaults, if the file is missing or damaged.
    pub fn load(folder: &Path) -> Self {
        let bytes = store::open(&folder.join(FILE_NAME)).and_then(|file| io::read_limited(file).ok());
        let mut settings: Self = bytes.and_then(|bytes| serde_json::from_slice(&bytes).ok()).unwrap_or_default();
        if !(0..2).all(|axis| (SMALLEST_WINDOW[axis]..=8192.0).contains(&settings.window[axis])) {
            settings.window = Self::default().window;
        }
        settings.recent.truncate(MAX_RECENT);
        settings
    }

    /// For a scene that has no view of its own. In 3D the grid is the floor, so there it is on unless the user has chosen.
    pub fn usual_view(&self, scene: &Scene) -> Setup {
        let usual = Setup::usual_for(scene);
        if scene.is_level() || self.overlays != Layers::calm() {
            Setup { layers: self.overlays.clone(), ..usual }
        } else {
            usual
        }
    }

    /// A decline is exported for other ends than a figure is, so each has its own.
    pub fn export_habit(&mut self, is_decline: bool) -> &mut Option<ExportHabit> {
        if is_decline { &mut self.decline_export } else { &mut self.figure_export }
    }

    /// JSON cannot hold a path that is not Unicode, so such a one is not remembered.
    pub fn remember(&mut self, path: &Path) {
        if path.to_str().is_some() {
            self.fresh += usize::from(!self.recent.iter().take(self.fresh).any(|other| other == path));
            self.recent.retain(|other| other != path);
            self.recent.insert(0, path.into());
            self.recent.truncate(MAX_RECENT);
        }
    }

    /// Takes over the recent files that other windows have written, under those that this one has added.
    fn merge_recent(&mut self, stored: &Self) {
        self.recent.truncate(std::mem::take(&mut self.fresh));
        let others: Vec<PathBuf> = stored.recent.iter().filter(|path| !self.recent.contains(path)).cloned().collect();
        self.recent.extend(others);
        self.recent.truncate(MAX_RECENT);
    }
}

/// Writes the settings soon after they change, so that they outlive a kill. Other windows share the file, so only what
/// has changed in this one is written.
pub struct SettingsFile {
    folder: Option<PathBuf>,
    written: Settings,
    written_at: f64,
}

impl SettingsFile {
    /// Resizing the window changes them in every frame.
    const LEAST_SECONDS_APART: f64 = 0.5;

    pub fn new(folder: Option<PathBuf>, settings: &Settings) -> Self {
        Self { folder, written: settings.clone(), written_at: f64::NEG_INFINITY }
    }

    pub fn keep(&mut self, ctx: &egui::Context, settings: &mut Settings) {
        let (now, is_back) = ctx.input(|input| (input.time, input.events.contains(&egui::Event::WindowFocused(true))));
        let wait = self.written_at + Self::LEAST_SECONDS_APART - now;
        match *settings == self.written {
            true if !is_back => {}
            false if wait > 0.0 => ctx.request_repaint_after_secs(wait as f32),
            _ => {
                self.write(settings);
                self.written_at = now;
            }
        }
    }

    pub fn write(&mut self, settings: &mut Settings) {
        // Without its settings the app only starts with the defaults, which is not worth an interruption.
        let _ = self
            .folder
            .as_deref()
            .map(|folder| store::update(&folder.join(FILE_NAME), || self.merged(folder, settings)));
        self.written = settings.clone();
    }

    /// The file's new text, if it is to change.
    fn merged(&self, folder: &Path, settings: &mut Settings) -> Option<String> {
        let stored = Settings::load(folder);
        settings.merge_recent(&stored);
        let [stored, own, before] = [&stored, &*settings, &self.written].map(|settings| serde_json::json!(settings));
        let mut merged = stored.clone();
        for (key, value) in own.as_object().into_iter().flatten() {
            if key == "recent" || *value != before[key] {
                merged[key] = value.clone();
            }
        }
        (merged != stored).then(|| format!("{merged:#}"))
    }
}
