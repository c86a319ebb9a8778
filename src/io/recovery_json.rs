//! A copy of unsaved work. It is a scene file inside a record of where that came from. A wireframe is written once,
//! however many slides have it.

use super::{Content, Extras, Fingerprint, Input, Result, SceneFile, SharedMeshes, extras_json};
use crate::model::Scene;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use std::path::{Path, PathBuf};
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) struct RecoveryCopy {
    pub title: String,
    /// The scene file that Save writes to, and what it held.
    pub path: Option<PathBuf>,
    pub seen: Option<Fingerprint>,
    /// The other files that it was made from.
    pub sources: Vec<PathBuf>,
    pub scene: Scene,
    pub extras: Extras,
    /// The slide on show.
    pub slide: Option<usize>,
}

#[derive(Serialize, Deserialize)]
struct RecoveryRecord<File> {
    title: String,
    path: Option<String>,
    seen: Option<Fingerprint>,
    #[serde(default)]
    sources: Vec<String>,
    scene: File,
    slide: Option<usize>,
    /// The obstacles of the slides, which `scene` leaves out.
    #[serde(default)]
    shared: SharedMeshes,
    /// Only in a copy of format 2: the slide on show, with changes that had not yet been made part of it.
    #[serde(skip_serializing)]
    slide_page: Option<Box<RawValue>>,
}

impl RecoveryCopy {
    /// A low estimate of the size of its text, which takes no time to work out.
    pub fn least_bytes(&self) -> usize {
        /// Its three numbers, and its share of the vertices.
        const IN_A_TRIANGLE: usize = 20;
        self.scene.obstacles.iter().map(|obstacle| obstacle.triangles().len() * IN_A_TRIANGLE).sum()
    }

    pub fn into_json(mut self) -> Result<String> {
        let shared = SharedMeshes::take(&self.scene, &mut self.extras);
        // JSON cannot hold a path that is not Unicode.
        let text_of = |path: &Path| path.to_str().map(String::from);
        let record = RecoveryRecord {
            title: self.title,
            path: self.path.as_deref().and_then(text_of),
            seen: self.seen,
            sources: self.sources.iter().filter_map(|path| text_of(path)).collect(),
            scene: SceneFile::new(&self.scene, &self.extras),
            slide: self.slide,
            shared,
            slide_page: None,
        };
        Ok(serde_json::to_string(&record).map_err(std::io::Error::from)?)
    }

    pub fn from_json(json: &str) -> Option<Self> {
        let record: RecoveryRecord<&RawValue> = serde_json::from_str(json).ok()?;
        let (scene, mut extras) = scene_file(record.scene)?;
        record.shared.restore(&scene, &mut extras)?;
        let changed = record.slide_page.as_deref().and_then(scene_file);
        if let Some(((scene, own), slide)) = changed.zip(record.slide.and_then(|index| extras.slides.get_mut(index))) {
            let slide = Arc::make_mut(slide);
            slide.scene = scene;
            slide.setup.marks.notes = own.setup.unwrap_or_default().marks.notes;
        }
        let (path, sources) = (record.path.map(PathBuf::from), record.sources.into_iter().map(PathBuf::from).collect());
        Some(Self { title: record.title, path, seen: record.seen, sources, scene, extras, slide: record.slide })
    }
}

fn scene_file(raw: &RawValue) -> Option<(Scene, Extras)> {
    let Input { content: Content::Scene(scene), extras, .. } = extras_json::read(raw.get()).ok()? else { return None };
    scene.validate().ok().map(|()| (scene, extras))
}
