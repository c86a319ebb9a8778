//! What every view shares: the document, its answer, the selection, and the ways to change them.

use super::commands::Command;
use super::document::Document;
use super::gesture::Gesture;
use super::live::Live;
use super::notices::{Notices, Tone};
use super::player::Player;
use super::settings::Settings;
use crate::figure::{Focus, Layer, Layers, Lit, Note, Page, Play, Slice, Study, Trace, Trail, Working};
use crate::geometry::wrap_degrees;
use crate::model::{Error, Field, Scene, Terminal, Topology, letters};
use crate::platform::Abilities;
use crate::solve::{Rule, check};
use glam::DVec3;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};

const TRACE_SECONDS: f64 = 9.0;

pub(super) struct Workspace {
    pub abilities: Abilities,
    pub document: Document,
    pub gesture: Gesture,
    pub live: Live,
    pub focus: Focus,
    pub selected: Option<usize>,
    pub settings: Settings,
    pub notices: Notices,
    pub player: Player,
    pub trail: Trail,
    pub is_presenting: bool,
    /// Whether the side panel has been asked for, in a window that is too narrow to show it unasked.
    pub is_panel_unfolded: bool,
    /// What the user has asked for in this frame.
    pub commands: Vec<Command>,
    /// A trace and the fraction of it that has run. It moves the scene on show, never the document.
    pub trace: Option<(Trace, f64)>,
    pub last_export: Option<PathBuf>,
    /// Counts the changes of the answer.
    pub revision: u64,
    /// The overlays on show. A saved view brings its own, which do not become the user's usual ones.
    pub layers: Layers,
    /// While an exercise's answer is hidden, the learner's guess.
    pub exercise: Option<Play>,
    /// Whether Back and Next turn slides, rather than step the lesson.
    pub follows_slides: bool,
    /// A note that the user has asked to write, with its place if it is not new.
    pub note_to_edit: Option<(Note, Option<usize>)>,
    /// Once the user has chosen the pair, a drag no longer changes it.
    pub is_pair_chosen: bool,
    /// What the pointer rested on in the last frame, and what it has met so far in this one.
    pub lit: Option<Lit>,
    pub pointed: Option<Lit>,
    pub layers_on_show: BTreeSet<Layer>,
    pub slice: Slice,
    /// The rule whose tightest place is marked.
    pub spotlight: Option<Rule>,
    /// A decline shows bearings unless this is set, whatever the classroom's setting.
    pub mine_uses_headings: bool,
    /// Whether the document is a live page's, so that its slides are someone else's.
    pub is_student: bool,
    has_steered: bool,
    clock: f64,
}

impl Workspace {
    pub fn new(document: Document, settings: Settings) -> Self {
        Self {
            abilities: Abilities::default(),
            live: Live::new(document.scene(), Focus::default()),
            document,
            gesture: Gesture::default(),
            focus: Focus::default(),
            selected: None,
            layers: settings.overlays.clone(),
            exercise: None,
            follows_slides: false,
            note_to_edit: None,
            settings,
            notices: Notices::default(),
            player: Player::default(),
            trail: Trail::default(),
            is_presenting: false,
            is_panel_unfolded: false,
            commands: Vec::new(),
            trace: None,
            last_export: None,
            revision: 0,
            is_pair_chosen: false,
            lit: None,
            pointed: None,
            layers_on_show: BTreeSet::new(),
            slice: Slice::default(),
            spotlight: None,
            mine_uses_headings: false,
            is_student: false,
            has_steered: false,
            clock: 0.0,
        }
    }

    /// Starts afresh on another document.
    pub fn replace(&mut self, document: Document) {
        let fresh = Self::new(document, self.settings.clone());
        *self = Self {
            abilities: self.abilities,
            is_panel_unfolded: self.is_panel_unfolded,
            is_presenting: self.is_presenting,
            last_export: self.last_export.take(),
            clock: self.clock,
            ..fresh
        };
    }

    /// Where the user was last working.
    pub fn folder(&self) -> PathBuf {
        let files = self.last_export.iter().chain(&self.document.file.path).chain(&self.settings.recent);
        let known = files.filter_map(|file| file.parent()).find(|folder| folder.is_dir());
        known.map(PathBuf::from).or_else(|| std::env::current_dir().ok()).unwrap_or_default()
    }

    pub fn suggested_path(&self, ending: &str) -> PathBuf {
        let stem = Path::new(&self.document.file.title).file_stem().unwrap_or_default();
        self.folder().join(format!("{}{ending}", stem.display()))
    }

    pub fn scene(&self) -> &Scene {
        self.document.scene()
    }

    pub fn study(&self) -> &Study {
        &self.live.study
    }

    pub fn can_step(&self) -> bool {
        self.follows_slides || !matches!(self.study().working, Working::None)
    }

    /// Whether the scene is of the kind that the lesson is about, rather than a mine or a larger tree.
    pub fn is_classroom(&self) -> bool {
        self.scene().is_triple() && self.scene().max_gradient.is_none()
    }

    pub fn uses_bearings(&self) -> bool {
        if self.scene().is_decline() { !self.mine_uses_headings } else { self.settings.uses_bearings }
    }

    pub fn switch_bearings(&mut self) {
        *if self.scene().is_decline() { &mut self.mine_uses_headings } else { &mut self.settings.uses_bearings } ^=
            true;
    }

    pub fn hides_answer(&self) -> bool {
        self.exercise.is_some() || self.player.stage().is_some_and(|stage| stage.hides_answer())
    }

    /// Unless the user has chosen a pair, a lesson starts on the first two terminals, so that its symbols are the paper's.
    pub fn enter_lesson(&mut self) {
        if self.player.step.is_none() && !self.is_pair_chosen {
            self.focus.third = Focus::default().third;
        }
    }

    /// Whether a borrowed example has been changed so much that its chapter has no step for it. It then stays on show,
    /// so that it can be mended or reset.
    pub fn is_loan_stranded(&self) -> bool {
        self.document.loan().is_some_and(|loan| self.player.steps_of(self.study(), loan.chapter()).is_empty())
    }

    /// The terminal that the plot and the topology map vary.
    pub fn subject(&self) -> usize {
        self.selected.unwrap_or(self.focus.third).min(self.scene().terminals.len().saturating_sub(1))
    }

    /// Makes the change, or says why the scene could then not be solved. Returns whether it was made.
    pub fn edit(&mut self, change: impl FnOnce(&mut Scene)) -> bool {
        let mut page = self.document.page();
        change(&mut page.scene);
        self.accept(page)
    }

    fn accept(&mut self, page: Page) -> bool {
        match check(&page.scene) {
            // A scene that was opened with too many turns may be mended bit by bit.
            Err(Error::TooManySpiralTurns) if check(self.scene()).is_err() => {}
            Err(error) => {
                self.notices.add(Tone::Refusal, refusal(&page.scene, &error));
                return false;
            }
            Ok(()) => {}
        }
        self.notices.clear(Tone::Refusal);
        self.document.set_page(page);
        self.trace = None;
        true
    }

    /// Takes what was typed into the field called `name`, if anything was, or says why it could not be read.
    pub fn enter<T>(&mut self, name: &str, typed: Option<Result<T, String>>, set: impl FnOnce(&mut Scene, T)) {
        match typed {
            Some(Ok(value)) => {
                self.edit(|scene| set(scene, value));
                // The click that left the field may go on to drag something, which is a step of its own.
                self.document.settle();
            }
            Some(Err(cause)) => self.notices.add(Tone::Refusal, format!("Not changed. The {name}: {cause}.")),
            None => {}
        }
    }

    /// Moves or turns a terminal, which selects it. Unless the pair is to stay, the other two become the pair.
    pub fn steer(&mut self, index: usize, change: impl FnOnce(&mut Terminal)) {
        if index < self.scene().terminals.len() && self.edit(|scene| change(&mut scene.terminals[index])) {
            self.selected = Some(index);
            self.settings.has_dragged = true;
            self.has_steered = true;
            if self.scene().terminals.len() == 3 && !self.is_pair_chosen && self.player.step.is_none() {
                self.focus.third = index;
            }
        }
    }

    /// Changes the list of terminals. In it, each is paired with the place that it had, so that its marks can follow it.
    pub fn edit_terminals(&mut self, change: impl FnOnce(&mut Vec<(Option<usize>, Terminal)>)) -> bool {
        let mut page = self.document.page();
        let mut list: Vec<_> =
            page.scene.terminals.iter().cloned().enumerate().map(|(index, terminal)| (Some(index), terminal)).collect();
        change(&mut list);
        let place_of = |old: usize| list.iter().position(|(origin, _)| *origin == Some(old));
        let places: Vec<Option<usize>> = (0..page.scene.terminals.len()).map(place_of).collect();
        if self.study().scene == page.scene {
            page.marks.follow_terminals(self.study(), &places, list.len());
        } else {
            page.marks.follow_terminals(&Live::new(&page.scene, self.focus).study, &places, list.len());
        }
        page.scene.terminals = list.into_iter().map(|(_, terminal)| terminal).collect();
        // A chosen topology or a kept tree fits only the terminals that it was chosen for.
        if !page.scene.is_decline() {
            (page.scene.topology, page.scene.tree) = (Topology::Shortest, None);
        }
        let is_made = self.accept(page);
        if is_made {
            (self.selected, self.focus.junction) = (None, None);
            self.slice.cut = self.slice.cut.and_then(|index| *places.get(index)?);
        }
        is_made
    }

    /// Puts these in place of all the terminals. One that has the name of an old one is taken to be that one.
    pub fn replace_terminals(&mut self, terminals: Vec<Terminal>) {
        let (old, new) = (self.scene().clone(), Scene::new(1.0, terminals));
        let mut unmatched: Vec<usize> = (0..old.terminals.len()).collect();
        let with_origin = |(index, terminal): (usize, &Terminal)| {
            let same = unmatched.iter().position(|&other| old.terminal_name(other) == new.terminal_name(index));
            (same.map(|same| unmatched.remove(same)), terminal.clone())
        };
        let list = new.terminals.iter().enumerate().map(with_origin).collect();
        self.edit_terminals(|terminals| *terminals = list);
    }

    /// The new terminal faces the middle of the others, and takes the first letter that is free.
    pub fn add_terminal(&mut self, position: DVec3) {
        let (scene, count) = (self.scene(), self.scene().terminals.len());
        let inward: DVec3 = scene.terminals.iter().map(|terminal| terminal.position - position).sum();
        let heading_deg = wrap_degrees(inward.truncate().to_angle().to_degrees().round());
        let is_free = |name: &String| (0..count).all(|index| scene.terminal_name(index) != *name);
        let name = (0..=count).map(letters).find(is_free).unwrap_or_default();
        let terminal = Terminal { name, position, ..Terminal::new(0.0, 0.0, heading_deg) };
        if self.edit_terminals(|terminals| terminals.push((None, terminal))) {
            self.selected = Some(count);
        }
    }

    pub fn toggle_trace(&mut self) {
        self.trace = if self.trace.is_some() { None } else { Trace::new(self.study()).map(|trace| (trace, 0.0)) };
    }

    /// Lets the stepper and the trace run on to this frame's time.
    pub fn advance(&mut self, ctx: &egui::Context) {
        let now = ctx.input(|input| input.time);
        let seconds = now - std::mem::replace(&mut self.clock, now);
        if let Some(wait) = self.player.advance(seconds, &self.live.study) {
            ctx.request_repaint_after_secs(wait as f32);
        }
        if let Some((_, done)) = &mut self.trace {
            *done += seconds.min(0.25) / TRACE_SECONDS;
            ctx.request_repaint();
        }
        self.trace.take_if(|(_, done)| *done >= 1.0);
    }

    /// Brings the answer up to date.
    pub fn refresh(&mut self, ctx: &egui::Context) {
        let count = self.scene().terminals.len();
        self.selected = self.selected.filter(|&index| index < count);
        self.focus.junction =
            self.focus.junction.filter(|&index| count > 3 && index + 2 < count && !self.scene().is_decline());
        let traced = self.trace.as_ref().map(|(trace, done)| trace.scene_at(*done));
        let is_dragging = ctx.dragged_id().is_some();
        let has_changed =
            self.live.update(ctx, traced.as_ref().unwrap_or(self.document.scene()), self.focus, is_dragging);
        if has_changed {
            self.trail.follow(&self.live.study, std::mem::take(&mut self.has_steered) || traced.is_some());
            self.player.keep_up_with(&self.live.study);
            self.revision += 1;
        }
    }
}

/// The error with its place named as the panel names it, not as the file does.
fn refusal(scene: &Scene, error: &Error) -> String {
    let of = |value: &str, index: usize| format!("{value} of {}", scene.terminal_name(index));
    let place = match error.field() {
        Field::X(index) => of("x", index),
        Field::Y(index) => of("y", index),
        Field::Z(index) => of("z", index),
        Field::Heading(index) => of("heading", index),
        Field::Weight(index) => of("weight", index),
        Field::TurningRadius => "turning radius".into(),
        Field::MaxGradient => "gradient limit".into(),
        Field::Tonnes(index) => of("tonnes", index),
        Field::Pin(index) => of("pin", index),
        Field::Standoff(index) => format!("standoff from {}", scene.obstacle_name(index)),
        field => field.to_string().rsplit('.').next().unwrap_or_default().trim_end_matches("_deg").replace('_', " "),
    };
    format!("Not changed. The {place}: {}.", error.cause())
}
