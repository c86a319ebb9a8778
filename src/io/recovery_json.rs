//! A copy of unsaved work. It is a scene file inside a record of where that came from. A wireframe is written once,
//! however many slides have it.

use super::{Content, Extras, Fingerprint, Input, Result, SceneFile, extras_json};
use crate::model::{Obstacle, Scene};
use glam::DVec3;
use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;
use std::borrow::Cow;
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
struct Record<'a, File> {
    title: String,
    path: Option<String>,
    seen: Option<Fingerprint>,
    #[serde(default)]
    sources: Vec<String>,
    scene: File,
    slide: Option<usize>,
    /// The obstacles of each slide and then of each example, which `scene` leaves out.
    #[serde(default)]
    uses: Vec<Vec<Use>>,
    /// They are numbered after those of the document's own scene.
    #[serde(default)]
    meshes: Vec<MeshRecord<'a>>,
    /// Only in a copy of format 2: the slide on show, with changes that had not yet been made part of it.
    #[serde(skip_serializing)]
    slide_page: Option<Box<RawValue>>,
}

#[derive(Serialize, Deserialize)]
struct Use {
    name: String,
    standoff: f64,
    mesh: usize,
}

#[derive(Serialize, Deserialize)]
struct MeshRecord<'a> {
    points: Cow<'a, [DVec3]>,
    faces: Cow<'a, [[u32; 3]]>,
}

impl RecoveryCopy {
    /// A low estimate of the size of its text, which takes no time to work out.
    pub fn least_bytes(&self) -> usize {
        /// Its three numbers, and its share of the vertices.
        const IN_A_TRIANGLE: usize = 20;
        self.scene.obstacles.iter().map(|obstacle| obstacle.triangles().len() * IN_A_TRIANGLE).sum()
    }

    pub fn into_json(mut self) -> Result<String> {
        let mut meshes: Vec<_> = self.scene.obstacles.iter().map(|obstacle| Arc::clone(&obstacle.mesh)).collect();
        let mut use_of = |Obstacle { name, standoff, mesh }: Obstacle| {
            let known = meshes.iter().position(|other| *other == mesh);
            let index = known.unwrap_or(meshes.len());
            meshes.extend(known.is_none().then_some(mesh));
            Use { name, standoff, mesh: index }
        };
        let uses = self.extras.scenes_mut().map(|scene| scene.obstacles.drain(..).map(&mut use_of).collect()).collect();
        let further = meshes[self.scene.obstacles.len()..].iter();
        // JSON cannot hold a path that is not Unicode.
        let text_of = |path: &Path| path.to_str().map(String::from);
        let record = Record {
            title: self.title,
            path: self.path.as_deref().and_then(text_of),
            seen: self.seen,
            sources: self.sources.iter().filter_map(|path| text_of(path)).collect(),
            scene: SceneFile::new(&self.scene, &self.extras),
            slide: self.slide,
            uses,
            meshes: further
                .map(|mesh| MeshRecord { points: (&mesh.vertices).into(), faces: (&mesh.triangles).into() })
                .collect(),
            slide_page: None,
        };
        Ok(serde_json::to_string(&record).map_err(std::io::Error::from)?)
    }

    pub fn from_json(json: &str) -> Option<Self> {
        let record: Record<&RawValue> = serde_json::from_str(json).ok()?;
        let (scene, mut extras) = scene_file(record.scene)?;
        let mut meshes: Vec<_> = scene.obstacles.iter().map(|obstacle| Arc::clone(&obstacle.mesh)).collect();
        for MeshRecord { points, faces } in record.meshes {
            meshes.push(Obstacle::new("", 0.0, points.into(), faces.into()).ok()?.mesh);
        }
        for (scene, uses) in extras.scenes_mut().zip(record.uses) {
            for Use { name, standoff, mesh } in uses {
                scene.obstacles.push(Obstacle { name, standoff, mesh: Arc::clone(meshes.get(mesh)?) });
            }
        }
        let changed = record.slide_page.as_deref().and_then(scene_file);
        if let Some(((scene, own), slide)) = changed.zip(record.slide.and_then(|index| extras.slides.get_mut(index))) {
            let slide = Arc::make_mut(slide);
            (slide.scene, slide.setup.marks.notes) = (scene, own.setup.unwrap_or_default().marks.notes);
        }
        let (path, sources) = (record.path.map(PathBuf::from), record.sources.into_iter().map(PathBuf::from).collect());
        Some(Self { title: record.title, path, seen: record.seen, sources, scene, extras, slide: record.slide })
    }
}

fn scene_file(raw: &RawValue) -> Option<(Scene, Extras)> {
    let Input { content: Content::Scene(scene), extras, .. } = extras_json::read(raw.get()).ok()? else { return None };
    scene.validate().ok().map(|()| (scene, extras))
}
