//! What the unit tests share.

use crate::figure::{Camera, Display, Focus, Look, Study, Theme, View};
use crate::io::{self, Content, Snapshot};
use crate::model::Scene;

#[path = "../tests/solver/seeds.rs"]
mod seeds;
pub use seeds::{between, for_seeds};

pub fn scene_in(bytes: &[u8]) -> Scene {
    match io::read(bytes).unwrap().content {
        Content::Scene(scene) | Content::Embedded(scene) => scene,
        Content::Table(table) => Scene::new(25.0, table.terminals().unwrap().0),
    }
}

pub fn example(name: &str) -> Scene {
    scene_in(&std::fs::read(format!("assets/examples/{name}.json")).unwrap())
}

pub fn study(scene: &Scene) -> Study {
    Study::new(scene.clone(), crate::solve(scene), Focus::default())
}

pub fn snapshot(study: &Study, view: View) -> Snapshot<'_> {
    let look = Look { theme: Theme::Light, is_transparent: false, magnify: 1.0 };
    let display = Display { view, ..Display::default() };
    Snapshot {
        study,
        display,
        camera: Camera::new(view),
        screen: None,
        size: [800, 600],
        look,
        spacing: None,
        labels: Default::default(),
    }
}
