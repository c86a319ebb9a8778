//! A copy of unsaved work that outlives a crash, or the reloading of a page. It is written in the background.

use super::{Document, Place, Work};
use crate::app::background::Job;
use crate::io::{self, Extras, Problem, RecoveryCopy};
use crate::platform::store::{self, Slot};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The least time between two copies.
const SECONDS_APART: f64 = 0.3;
const SECONDS_APART_IN_A_DRAG: f64 = 3.0;

fn read(slot: &Slot) -> Option<Document> {
    let copy = RecoveryCopy::from_json(&std::io::read_to_string(slot.open()?).ok()?)?;
    let mut document = Document::with_extras(copy.scene, copy.extras, copy.title, copy.path);
    document.file.seen = copy.seen;
    document.file.sources = copy.sources;
    document.turn_to(copy.slide.map_or(Place::Own, Place::Slide));
    Some(document.unsaved())
}

/// What the window shares with the thread that writes.
#[derive(Default)]
struct Desk {
    /// The newest copy that has not been begun.
    waiting: Mutex<Option<RecoveryCopy>>,
    /// Locked throughout a writing, so that copies reach the disk in order and none follows a removal.
    slot: Mutex<Option<Slot>>,
    failure: Mutex<Option<Problem>>,
}

fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Desk {
    fn write_waiting(&self, folder: &Path) {
        let mut slot = locked(&self.slot);
        let Some(copy) = locked(&self.waiting).take() else { return };
        *locked(&self.failure) = write(copy, &mut slot, folder).err();
    }
}

fn write(copy: RecoveryCopy, slot: &mut Option<Slot>, folder: &Path) -> io::Result<()> {
    let slot = match slot {
        Some(slot) => slot,
        empty => empty.insert(Slot::new(folder)?),
    };
    store::check_room(copy.least_bytes())?;
    slot.write(&copy.into_json()?)
}

#[derive(Default)]
pub(in crate::app) struct Recovery {
    folder: Option<PathBuf>,
    desk: Arc<Desk>,
    /// Known by the number of copies so far.
    writer: Job<u64, ()>,
    copies: u64,
    /// What the newest copy holds, and its slide on show.
    copied: Option<(Work, Option<usize>)>,
    /// When the copy first fell behind the document.
    stale_since: Option<f64>,
    left_behind: Vec<(Slot, Document)>,
}

fn slide_of(document: &Document) -> Option<usize> {
    document.slide().map(|(index, _)| index)
}

impl Recovery {
    pub fn new(data_folder: &Path) -> Self {
        let (mut recovery, folder) = (Self::default(), data_folder.join("unsaved"));
        let slots = Slot::left_behind(&folder).into_iter();
        recovery.left_behind = slots.filter_map(|slot| read(&slot).map(|document| (slot, document))).collect();
        recovery.folder = Some(folder);
        recovery
    }

    /// The newest scene that an earlier run did not save.
    pub fn offer(&self) -> Option<&Document> {
        self.left_behind.last().map(|(_, document)| document)
    }

    /// Whether the offer is what the user had before them a moment ago, so that there is no need to ask.
    pub fn is_resumed(&self) -> bool {
        self.left_behind.last().is_some_and(|(slot, _)| slot.is_resumed())
    }

    pub fn discard_offer(&mut self) {
        if let Some((slot, _)) = self.left_behind.pop() {
            slot.remove();
        }
    }

    /// Takes over the offered copy as this run's own, so that there is no moment without one.
    pub fn accept_offer(&mut self) -> Option<Document> {
        let (slot, document) = self.left_behind.pop()?;
        self.forget();
        *locked(&self.desk.slot) = Some(slot);
        self.copied = Some((document.work().clone(), slide_of(&document)));
        Some(document)
    }

    pub fn forget(&mut self) {
        self.copied = None;
        *locked(&self.desk.waiting) = None;
        if let Some(slot) = locked(&self.desk.slot).take() {
            slot.remove();
        }
    }

    fn is_current(&self, document: &Document) -> bool {
        self.copied.as_ref().is_some_and(|(work, slide)| work == document.work() && *slide == slide_of(document))
    }

    /// Whether the copy should be brought up to date now. If later, it asks for a frame then. It goes by the clock, so
    /// that nothing can put it off for good.
    pub fn is_due(&mut self, ctx: &egui::Context, document: &Document) -> bool {
        if self.folder.is_none() || !document.has_unsaved_work() || self.is_current(document) {
            self.stale_since = None;
            return !document.has_unsaved_work() && self.copied.is_some();
        }
        let now = ctx.input(|input| input.time);
        let apart = if ctx.dragged_id().is_some() { SECONDS_APART_IN_A_DRAG } else { SECONDS_APART };
        let wait = *self.stale_since.get_or_insert(now) + apart - now;
        if wait > 0.0 {
            ctx.request_repaint_after_secs(wait as f32);
        }
        self.stale_since.take_if(|_| wait <= 0.0).is_some()
    }

    /// Takes a copy, if the document has unsaved work that the last one lacks. It is still to be written.
    pub fn take_copy(&mut self, document: &Document, extras: Extras) {
        if self.folder.is_none() || !document.has_unsaved_work() {
            return self.forget();
        } else if self.is_current(document) {
            return;
        }
        let (file, slide) = (&document.file, slide_of(document));
        self.copied = Some((document.work().clone(), slide));
        *locked(&self.desk.waiting) = Some(RecoveryCopy {
            title: file.title.clone(),
            path: file.path.clone(),
            seen: file.seen,
            sources: file.sources.clone(),
            scene: document.work().page.scene.clone(),
            extras,
            slide,
        });
    }

    pub fn write_in_background(&mut self, ctx: &egui::Context) {
        let Some(folder) = self.folder.clone().filter(|_| locked(&self.desk.waiting).is_some()) else { return };
        let desk = Arc::clone(&self.desk);
        self.copies += 1;
        self.writer.request_closure(ctx, &self.copies, move |_| desk.write_waiting(&folder));
    }

    /// Returns only when the newest copy is written.
    pub fn write_now(&self) {
        if let Some(folder) = &self.folder {
            self.desk.write_waiting(folder);
        }
    }

    /// Why the last copy could not be written, once.
    pub fn take_failure(&self) -> Option<Problem> {
        locked(&self.desk.failure).take()
    }
}

impl Drop for Recovery {
    fn drop(&mut self) {
        self.write_now();
    }
}
