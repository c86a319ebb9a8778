//! What the app remembers between runs.

use crate::figure::Layers;
use crate::io;
use serde::{Deserialize, Serialize};
use std::path::{Path, PathBuf};

const FILE_NAME: &str = "settings.json";
const MAX_RECENT: usize = 8;
pub(super) const SMALLEST_WINDOW: [f32; 2] = [720.0, 480.0];

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum ThemeChoice {
    System,
    Light,
    Dark,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(super) struct Settings {
    pub window: [f32; 2],
    pub theme: ThemeChoice,
    pub overlays: Layers,
    /// None leaves it to the room that there is.
    pub is_legend_open: Option<bool>,
    pub uses_bearings: bool,
    /// Until then, the canvas says what to drag.
    pub has_dragged: bool,
    pub recent: Vec<PathBuf>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            window: [1360.0, 860.0],
            theme: ThemeChoice::System,
            overlays: Layers::default(),
            is_legend_open: None,
            uses_bearings: false,
            has_dragged: false,
            recent: Vec::new(),
        }
    }
}

impl Settings {
    /// The defaults, if the file is missing or damaged.
    pub fn load(folder: &Path) -> Self {
        let path = folder.join(FILE_NAME);
        let bytes = path.is_file().then(|| io::read_path(&path).ok()).flatten();
        let mut settings: Self = bytes.and_then(|bytes| serde_json::from_slice(&bytes).ok()).unwrap_or_default();
        if !(0..2).all(|axis| (SMALLEST_WINDOW[axis]..=8192.0).contains(&settings.window[axis])) {
            settings.window = Self::default().window;
        }
        settings.recent.truncate(MAX_RECENT);
        settings
    }

    fn save(&self, folder: &Path) -> io::Result<()> {
        std::fs::create_dir_all(folder)?;
        io::write_atomically(&folder.join(FILE_NAME), &serde_json::to_vec_pretty(self).map_err(std::io::Error::from)?)
    }

    /// JSON cannot hold a path that is not Unicode, so such a one is not remembered.
    pub fn remember(&mut self, path: &Path) {
        self.recent.retain(|other| other != path);
        self.recent.splice(..0, path.to_str().map(PathBuf::from));
        self.recent.truncate(MAX_RECENT);
    }
}

/// Writes the settings soon after they change, so that they outlive a kill.
pub(super) struct SettingsFile {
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

    pub fn keep(&mut self, ctx: &egui::Context, settings: &Settings) {
        let now = ctx.input(|input| input.time);
        let wait = self.written_at + Self::LEAST_SECONDS_APART - now;
        match *settings == self.written {
            true => {}
            false if wait > 0.0 => ctx.request_repaint_after_secs(wait as f32),
            false => {
                self.write(settings);
                self.written_at = now;
            }
        }
    }

    pub fn write(&mut self, settings: &Settings) {
        self.written = settings.clone();
        // Without its settings the app only starts with the defaults, which is not worth an interruption.
        let _ = self.folder.as_deref().map(|folder| settings.save(folder));
    }
}
