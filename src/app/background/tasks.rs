//! The app's long work. Each task holds all that it needs, so that it can be sent to a browser's worker.

use super::{HeadingCurves, SolveRows};
use crate::figure::{Camera, Display, Focus, LabelPlaces, MapKind, Projection, Raster, Study, Theme, render_map};
use crate::io::{self, Extras, Film, Finish, SharedMeshes, Snapshot, Subject};
use crate::model::{Error, Network, Scene};
use crate::platform::{Outbox, Service, Task};
use crate::solve::solve_in_view;
use glam::DVec2;
use serde::{Deserialize, Serialize};
use std::path::PathBuf;

/// A worker can run only these.
pub const ALL: &[Service] = &[
    Service::of::<Search>(),
    Service::of::<DrawMap>(),
    Service::of::<HeadingCurves>(),
    Service::of::<Export>(),
    Service::of::<SolveRows>(),
];

#[derive(Serialize, Deserialize)]
pub struct Search(pub Scene);

#[derive(Debug, PartialEq, Serialize, Deserialize)]
pub enum Found {
    SoFar(Network),
    AtLast(Result<Network, Error>),
}

impl Task for Search {
    type Output = Found;

    fn run(self, outbox: &dyn Outbox<Found>) {
        let show = |network: Network| outbox.deliver(Found::SoFar(network));
        outbox.deliver(Found::AtLast(solve_in_view(&self.0, |done| outbox.goes_on(done), Some(&show))));
    }
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
pub struct DrawMap {
    pub kind: MapKind,
    pub scene: Scene,
    pub projection: Projection,
    pub theme: Theme,
}

impl Task for DrawMap {
    type Output = Raster;
    const STARTS_WITH_SKETCH: bool = true;

    fn run(self, outbox: &dyn Outbox<Raster>) {
        let wanted = (self.kind, &self.scene, &self.projection, self.theme);
        render_map(wanted, &|| outbox.is_wanted(), |raster| outbox.deliver(raster));
    }
}

/// A [`Snapshot`] that owns what it shows, and the file to write.
#[derive(Serialize, Deserialize)]
pub struct Export {
    path: PathBuf,
    film: Option<Subject>,
    scene: Scene,
    answer: Result<Network, Error>,
    focus: Focus,
    display: Display,
    camera: Camera,
    screen: Option<DVec2>,
    labels: LabelPlaces,
    project: io::Project,
    finish: Finish,
    /// Without their obstacles.
    extras: Extras,
    shared: SharedMeshes,
}

impl Export {
    pub fn of(snapshot: Snapshot, film: Option<Subject>, path: PathBuf) -> Self {
        let Snapshot { study, display, camera, screen, labels, project, finish, mut extras } = snapshot;
        let shared = SharedMeshes::take(&study.scene, &mut extras);
        let (scene, answer, focus) = (study.scene.clone(), study.answer(), study.focus);
        Self { path, film, scene, answer, focus, display, camera, screen, labels, project, finish, extras, shared }
    }
}

impl Task for Export {
    /// Any warning.
    type Output = io::Result<Option<String>>;

    fn run(self, outbox: &dyn Outbox<Self::Output>) {
        let Self {
            path,
            film,
            scene,
            answer,
            focus,
            display,
            camera,
            screen,
            labels,
            project,
            finish,
            mut extras,
            shared,
        } = self;
        if shared.restore(&scene, &mut extras).is_none() {
            return outbox.deliver(Err(io::Problem("a slide's wireframe is missing".into())));
        }
        let study = Study::new(scene, answer, focus);
        let snapshot = Snapshot { study: &study, display, camera, screen, labels, project, finish, extras };
        outbox.deliver(match film {
            Some(subject) => {
                Film::new(&snapshot, subject, None).and_then(|film| film.export(&path, &|done| outbox.goes_on(done)))
            }
            None => snapshot.export(&path),
        });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::{MapChoice, Setup};
    use crate::platform::wire;
    use crate::testing::{example, scene_in, study};
    use std::sync::Mutex;

    struct Last<T>(Mutex<Option<T>>);

    impl<T: Send> Outbox<T> for Last<T> {
        fn is_wanted(&self) -> bool {
            true
        }
        fn report(&self, _: f64) {}
        fn deliver(&self, result: T) {
            *self.0.lock().unwrap() = Some(result);
        }
        fn finish(&self) {}
    }

    /// As a browser's worker runs it.
    fn run_elsewhere<T: Task>(task: &T) -> T::Output {
        let last = Last(Mutex::new(None));
        wire::decode::<T>(&wire::encode(task).unwrap()).unwrap().run(&last);
        wire::decode(&wire::encode(&last.0.into_inner().unwrap().unwrap()).unwrap()).unwrap()
    }

    #[test]
    fn a_search_that_is_sent_as_bytes_gives_the_same_answer_or_the_same_error() {
        let mut unbounded = example("decline");
        unbounded.decline.crosscut[1] = f64::INFINITY;
        let mut impossible = example("decline");
        impossible.obstacles[0].standoff = 900.0;
        assert!(crate::solve(&impossible).is_err());
        for scene in [example("square"), example("six-levels"), example("format-2"), unbounded, impossible] {
            assert_eq!(run_elsewhere(&Search(scene.clone())), Found::AtLast(crate::solve(&scene)));
        }
    }

    #[test]
    fn an_export_that_is_sent_as_bytes_writes_the_same_file() {
        let (folder, bytes) = (tempfile::tempdir().unwrap(), std::fs::read("tests/data/format-2.json").unwrap());
        let (extras, study) = (io::read(&bytes).unwrap().extras, study(&scene_in(&bytes)));
        let mapped = Setup { map: Some(MapChoice::Cost), ..Setup::default() };
        for (setup, name) in [(&mapped, "a.svg"), (&extras.setup.clone().unwrap(), "b.svg"), (&mapped, "c.html")] {
            let snapshot =
                Snapshot { extras: extras.clone(), ..Snapshot::of(&study, setup, false, Finish::of_size([320, 240])) };
            let path = folder.path().join(name);
            run_elsewhere(&Export::of(snapshot.clone(), None, path.clone())).unwrap();
            assert!(
                std::fs::read(&path).unwrap() == snapshot.bytes(io::Format::of(&path).unwrap()).unwrap().0,
                "{name}"
            );
        }
    }
}
