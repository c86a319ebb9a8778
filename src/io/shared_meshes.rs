//! The wireframes of slides, each written once however many slides have it, for a recovery copy or a worker.

use super::Extras;
use crate::geometry::Mesh;
use crate::model::{Obstacle, ObstacleKind, Scene};
use glam::DVec3;
use serde::{Deserialize, Deserializer, Serialize, Serializer};
use std::borrow::Cow;
use std::sync::Arc;

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct SharedMeshes {
    /// The obstacles of each slide, example and option, in that order.
    uses: Vec<Vec<MeshUse>>,
    /// They are numbered after those of the main scene.
    meshes: Vec<SharedMesh>,
}

#[derive(Serialize, Deserialize)]
struct MeshUse {
    name: String,
    standoff: f64,
    #[serde(default)]
    kind: ObstacleKind,
    #[serde(default)]
    rate: f64,
    mesh: usize,
}

struct SharedMesh(Arc<Mesh>);

#[derive(Serialize, Deserialize)]
struct MeshRecord<'a> {
    points: Cow<'a, [DVec3]>,
    faces: Cow<'a, [[u32; 3]]>,
    #[serde(default)]
    lines: Vec<[u32; 2]>,
}

impl Serialize for SharedMesh {
    fn serialize<S: Serializer>(&self, writer: S) -> Result<S::Ok, S::Error> {
        MeshRecord { points: (&self.0.vertices).into(), faces: self.0.faces().into(), lines: self.0.lines().collect() }
            .serialize(writer)
    }
}

impl<'de> Deserialize<'de> for SharedMesh {
    fn deserialize<D: Deserializer<'de>>(reader: D) -> Result<Self, D::Error> {
        let MeshRecord { points, faces, lines } = MeshRecord::deserialize(reader)?;
        let obstacle =
            Obstacle::with_lines("", 0.0, points.into(), faces.into(), &lines).map_err(serde::de::Error::custom)?;
        Ok(Self(obstacle.mesh))
    }
}

fn meshes_of(scene: &Scene) -> Vec<Arc<Mesh>> {
    scene.obstacles.iter().map(|obstacle| Arc::clone(&obstacle.mesh)).collect()
}

impl SharedMeshes {
    /// Takes the obstacles out of the extras that go with this scene.
    pub fn take(scene: &Scene, extras: &mut Extras) -> Self {
        let mut meshes = meshes_of(scene);
        let mut use_of = |Obstacle { name, kind, standoff, rate, mesh }: Obstacle| {
            let index = meshes.iter().position(|other| *other == mesh).unwrap_or(meshes.len());
            if index == meshes.len() {
                meshes.push(mesh);
            }
            MeshUse { name, kind, standoff, rate, mesh: index }
        };
        let uses = extras.scenes_mut().map(|scene| scene.obstacles.drain(..).map(&mut use_of).collect()).collect();
        Self { uses, meshes: meshes.into_iter().skip(scene.obstacles.len()).map(SharedMesh).collect() }
    }

    /// Puts them back. Returns None if one is missing.
    pub fn restore(self, scene: &Scene, extras: &mut Extras) -> Option<()> {
        let mut meshes = meshes_of(scene);
        meshes.extend(self.meshes.into_iter().map(|shared| shared.0));
        for (scene, uses) in extras.scenes_mut().zip(self.uses) {
            for MeshUse { name, kind, standoff, rate, mesh } in uses {
                scene.obstacles.push(Obstacle { name, kind, standoff, rate, mesh: Arc::clone(meshes.get(mesh)?) });
            }
        }
        Some(())
    }
}
