//! The cost landscape and the topology map behind the plan, computed off the UI thread.

use crate::app::background::Job;
use crate::app::background::tasks::DrawMap;
use crate::app::editor::Editor;
use crate::figure::{MapChoice, MapKind, Projection, Raster, Theme, View};
use glam::{DVec2, DVec3};
use std::sync::Arc;

/// A map's longer side, in cells.
const FINEST: f64 = 1400.0;

#[derive(Default)]
pub struct Map {
    pub choice: Option<MapChoice>,
    /// That of the map on show.
    pub kind: Option<MapKind>,
    pub raster: Option<Arc<Raster>>,
    pub probe: Option<DVec2>,
    job: Job<DrawMap, Raster>,
}

impl Map {
    pub fn choose(&mut self, choice: Option<MapChoice>) {
        *self = Self { choice, ..Self::default() };
    }

    pub fn is_refining(&self) -> bool {
        self.job.progress().is_some()
    }

    pub fn follow(&mut self, ctx: &egui::Context, editor: &Editor, projection: &Projection, theme: Theme) {
        let study = editor.study();
        if self.choice.is_none() || !study.scene.is_triple() || projection.camera.view != View::Plan {
            return self.choose(self.choice);
        }
        let mut scene = study.scene.clone();
        let kind = if self.choice == Some(MapChoice::Cost) {
            let junction = study.network.junctions.first().copied().unwrap_or(projection.camera.centre);
            self.probe.get_or_insert(junction.truncate() + DVec2::new(50.0, -40.0) / projection.camera.scale);
            MapKind::Cost
        } else {
            // The map is the same wherever that terminal stands, so dragging it starts no new one.
            scene.terminals[editor.subject()].position *= DVec3::Z;
            MapKind::Topology(editor.subject())
        };
        self.kind = Some(kind);
        let wanted = DrawMap { kind, scene, projection: projection.at_most(FINEST), theme };
        let newer = self.job.follow(|job| job.request(ctx, &wanted, |task| task));
        self.raster = newer.map(Arc::new).or(self.raster.take());
    }
}
