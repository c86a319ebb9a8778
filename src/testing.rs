//! What the unit tests share.

use crate::figure::{Focus, Setup, Study, View};
use crate::io::{self, Content, Finish, Snapshot};
use crate::model::Scene;

pub use crate::seeds::{between, for_seeds};

pub fn scene_in(bytes: &[u8]) -> Scene {
    match io::read(bytes).unwrap().content {
        Content::Scene(scene) | Content::Embedded(scene) => scene,
        Content::Table(table) => Scene::new(25.0, table.terminals().unwrap().0),
    }
}

/// One of the app's examples, of the lesson's scenes, or of the scenes that only the tests have.
pub fn example(name: &str) -> Scene {
    let in_folder = |folder: &str| std::fs::read(format!("{folder}/{name}.json"));
    scene_in(
        &["assets/examples", "assets/lesson", "tests/data"]
            .into_iter()
            .find_map(|folder| in_folder(folder).ok())
            .unwrap(),
    )
}

pub fn study(scene: &Scene) -> Study {
    Study::new(scene.clone(), crate::solve(scene), Focus::default())
}

pub fn snapshot(study: &Study, view: View) -> Snapshot<'_> {
    Snapshot::of(study, &Setup { view, ..Setup::default() }, false, Finish::of_size([800, 600]))
}

pub fn json_of(scene: &Scene) -> String {
    io::scene_json(scene, &Default::default())
}

/// The browser build's page, without the program.
pub const PLAYER: &str = include_str!("../web/page.html");
