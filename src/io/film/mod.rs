//! Films: the frames of a trace, a lesson or an orbit, each drawn as any other picture is.

mod gif;

use super::{Finish, Problem, Result, Snapshot, check_size, raster, refuse};
use crate::figure::caption;
use crate::figure::{Backdrop, Camera, Chapter, Display, Look, Stage, Step, Study, Trace, Trail, View};
use crate::platform::files;
use crate::schema::Worded;
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;
use std::path::Path;

pub(crate) const FRAME_COUNTS: std::ops::RangeInclusive<usize> = 2..=2000;
const MOST_PIXELS: u32 = 4_000_000;
const MOST_PASSES: usize = 8;
const FRAME_SECONDS: f64 = 0.06;
/// How long a finished step stays, to be looked at.
const HOLD_SECONDS: f64 = 2.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Subject {
    Trace,
    Lesson,
    Iteration,
    Orbit,
}

impl Worded for Subject {
    const WORDS: &'static [(Self, &'static str, &'static str)] = &[
        (Self::Trace, "trace", "The third terminal moves, and the junction draws the limaçon"),
        (Self::Lesson, "lesson", "Every step of a level scene's lesson"),
        (Self::Iteration, "iteration", "The paper's iteration, for three terminals at different heights"),
        (Self::Orbit, "orbit", "Once round the network in 3D"),
    ];
}

impl Subject {
    pub const ALL: [Self; 4] = [Self::Trace, Self::Lesson, Self::Iteration, Self::Orbit];

    /// What the study lacks for such a film, if anything.
    pub fn lack(self, study: &Study) -> Option<&'static str> {
        match self {
            Self::Trace if Trace::new(study).is_none() => Some("a full network of three level terminals"),
            Self::Lesson if study.steps().is_empty() => Some("three terminals, a full level tree or a chosen junction"),
            Self::Iteration if study.iteration().is_none() => Some("three terminals at different heights"),
            _ => None,
        }
    }
}

/// Hears what fraction is done, and answers whether to go on.
pub(crate) type Progress<'a> = &'a dyn Fn(f64) -> bool;

/// Takes one frame and how long it lasts.
type Screen<'a> = &'a mut dyn FnMut(&Snapshot, f64) -> Result<()>;

pub(crate) struct Film<'a> {
    start: Snapshot<'a>,
    subject: Subject,
    steps: Vec<Step>,
    /// None leaves it to the subject.
    frames: Option<usize>,
}

impl<'a> Film<'a> {
    pub fn new(seen: &Snapshot<'a>, subject: Subject, frames: Option<usize>) -> Result<Self> {
        let (study, [width, height]) = (seen.study, check_size(seen.finish.size)?);
        study.error.clone().map_or(Ok(()), Err)?;
        if let Some(lack) = subject.lack(study) {
            return refuse(format!("this film needs {lack}"));
        } else if width * height > MOST_PIXELS {
            return refuse("its size is above the limit of 4 million pixels for a film");
        }
        // The lesson's one step for the later passes is a slider, which a film must move for itself.
        let settings = |step: Step| match step {
            Step::LATER_PASSES => (1..MOST_PASSES).map(|pass| Step::Pass(pass, None)).collect(),
            step => vec![step],
        };
        let is_lesson = matches!(subject, Subject::Lesson | Subject::Iteration);
        let steps = study
            .steps_to_tell()
            .into_iter()
            .flat_map(settings)
            .filter(|&step| is_lesson && study.has_step(step))
            .collect();
        let view = match subject {
            Subject::Trace | Subject::Lesson if study.iteration().is_none() => View::Plan,
            _ => View::Space,
        };
        let stage = seen.display.stage.filter(|_| subject == Subject::Orbit);
        let display = Display {
            view,
            stage,
            exercise: None,
            drive: None,
            map: None,
            probe: None,
            trail: Vec::new(),
            ..seen.display.clone()
        };
        // Every frame must have the same size, and a GIF has no partial transparency.
        let finish =
            Finish { is_cropped: false, look: Look { is_transparent: false, ..seen.finish.look }, ..seen.finish };
        let screen = seen.screen.filter(|_| subject == Subject::Trace && seen.camera.view == view);
        let film = Self { start: Snapshot { display, finish, screen, ..seen.clone() }, subject, steps, frames };
        match film.frame_count() {
            count if FRAME_COUNTS.contains(&count) => Ok(film),
            count => refuse(format!(
                "{count} frames are outside the limit of 2 to {}; choose a number with --frames",
                FRAME_COUNTS.end()
            )),
        }
    }

    fn frames_of(&self, step: Step) -> usize {
        self.frames.map_or(if step.has_motion() { 36 } else { 8 }, |frames| (frames / self.steps.len()).max(1))
    }

    fn frame_count(&self) -> usize {
        match self.subject {
            Subject::Trace | Subject::Orbit => self.frames.unwrap_or(120),
            Subject::Lesson | Subject::Iteration => self.steps.iter().map(|&step| self.frames_of(step)).sum(),
        }
    }

    /// Returns any warning. If it is cancelled, no file is written.
    pub fn export(&self, path: &Path, progress: Progress) -> Result<Option<String>> {
        let (mut warning, mut done, count) = (None, 0, self.frame_count());
        files::write(path, |file| {
            let mut gif =
                gif::Gif::new(std::io::BufWriter::new(file), self.start.finish.size, self.start.finish.look.theme)?;
            self.play(&mut |frame, seconds| {
                done += 1;
                progress(f64::from(done) / count as f64)
                    .then_some(())
                    .ok_or_else(|| Problem("it was cancelled".into()))?;
                let (tree, missing) = raster::tree(&frame.picture()?)?;
                warning = warning.take().or(missing);
                gif.add(&raster::render(&tree)?.1, seconds)
            })?;
            gif.finish()
        })?;
        Ok(warning)
    }

    fn play(&self, screen: Screen) -> Result<()> {
        match (self.subject, Trace::new(self.start.study)) {
            (Subject::Trace, Some(trace)) => self.trace(&trace, screen),
            (Subject::Orbit, _) => self.orbit(screen),
            _ => self.lesson(screen),
        }
    }

    /// The first frame, with a camera that stays as it is given.
    fn held_at(&self, camera: Camera, look: Look) -> Snapshot<'a> {
        let (size, finish) = (self.start.framed().0.size, Finish { look, ..self.start.finish });
        Snapshot { camera, screen: Some(size), finish, ..self.start.clone() }
    }

    fn trace(&self, trace: &Trace, screen: Screen) -> Result<()> {
        let (count, focus, (projection, look, _)) = (self.frame_count(), self.start.study.focus, self.start.framed());
        let study_at = |fraction: f64| {
            let scene = trace.scene_at(fraction);
            let answer = crate::solve(&scene);
            Study::new(scene, answer, focus)
        };
        let moments = (0..16).map(|moment| Backdrop::new(&study_at(f64::from(moment) / 16.0), &self.start.display));
        let journey = moments.reduce(Backdrop::joined).filter(|_| self.start.screen.is_none());
        let camera = journey.map_or(projection.camera, |journey| {
            journey.fitted(projection.camera, projection.size, 30.0 * look.magnify, 0.0)
        });
        let (mut frame, mut trail) = (self.held_at(camera, look), Trail::default());
        for index in 0..count {
            let study = study_at(index as f64 / count as f64);
            trail.follow(&study, true);
            frame.display.trail.clone_from(&trail.spots);
            let now = Snapshot { study: &study, ..frame.clone() };
            // Labels that chose afresh in each frame would flicker.
            frame.labels.remember_all(&now.picture()?);
            screen(&now, FRAME_SECONDS)?;
        }
        Ok(())
    }

    fn orbit(&self, screen: Screen) -> Result<()> {
        let (count, (projection, look, _)) = (self.frame_count(), self.start.framed());
        let backdrop = Backdrop::new(self.start.study, &self.start.display);
        let turned = backdrop.turntable(projection.camera, projection.size, 30.0 * look.magnify);
        let mut frame = self.held_at(projection.camera, look);
        for index in 0..count {
            frame.camera = turned(projection.camera.yaw + TAU * index as f64 / count as f64);
            frame.labels.remember_all(&frame.picture()?);
            screen(&frame, FRAME_SECONDS)?;
        }
        Ok(())
    }

    fn lesson(&self, screen: Screen) -> Result<()> {
        let mut frame = self.start.clone();
        for &step in &self.steps {
            let (count, caption) = (self.frames_of(step), caption(frame.study, &Stage::of(step)));
            let (beats, title) =
                (caption.as_ref().map_or(0, |caption| caption.beats.len()), caption.map(|caption| caption.title));
            frame.display.title = title.map(|title| {
                if step.chapter() == Chapter::Space { title } else { format!("{}: {title}", step.chapter().title()) }
            });
            for index in 1..=count {
                let time = if index == count { Stage::END } else { (beats * index) as f64 / count as f64 };
                frame.display.stage = Some(Stage { time, ..Stage::of(step) });
                screen(&frame, if index == count { HOLD_SECONDS } else { 1.5 * FRAME_SECONDS })?;
            }
        }
        Ok(())
    }
}
