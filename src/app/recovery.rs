//! A copy of unsaved work that outlives a crash, or the reloading of a page.

use super::document::{Document, Page, Work};
use crate::figure::Setup;
use crate::io::{self, Content, Extras, Fingerprint, SceneFile};
use crate::platform::store::Slot;
use std::path::{Path, PathBuf};

/// The least time between two copies. Each waits for the disk, which a drag would feel.
const SECONDS_APART: f64 = 0.3;
const SECONDS_APART_IN_A_DRAG: f64 = 3.0;

#[derive(serde::Serialize)]
struct Record<'a> {
    title: &'a str,
    path: Option<&'a str>,
    seen: Option<Fingerprint>,
    scene: SceneFile<'a>,
    /// The slide on show, and its page if that has been changed.
    slide: Option<usize>,
    slide_page: Option<SceneFile<'a>>,
}

/// What a copy holds.
struct Written(Work, Option<(usize, Page)>);

impl Written {
    fn of(document: &Document) -> Self {
        Self(document.work().clone(), document.shown().cloned())
    }
}

fn read_page(record: &serde_json::Value) -> Option<Page> {
    let io::Input { content: Content::Scene(scene), extras, .. } = io::read(record.to_string().as_bytes()).ok()? else {
        return None;
    };
    scene.validate().ok()?;
    Some(Page { scene, notes: extras.setup.unwrap_or_default().notes })
}

fn read(slot: &Slot) -> Option<Document> {
    let bytes = io::read_limited(slot.open()?).ok()?;
    let io::Input { content: Content::Embedded(scene), extras, .. } = io::read(&bytes).ok()? else { return None };
    scene.validate().ok()?;
    let about: serde_json::Value = serde_json::from_slice(&bytes).ok()?;
    let mut document =
        Document::with_extras(scene, extras, about["title"].as_str()?, about["path"].as_str().map(PathBuf::from));
    document.seen = serde_json::from_value(about["seen"].clone()).ok();
    document.turn_to(serde_json::from_value(about["slide"].clone()).ok());
    if let Some(page) = read_page(&about["slide_page"]).filter(|_| !document.is_on_own_page()) {
        *document.page_mut() = page;
    }
    Some(document.unsaved())
}

#[derive(Default)]
pub(super) struct Recovery {
    folder: Option<PathBuf>,
    own: Option<Slot>,
    written: Option<Written>,
    /// When the copy first fell behind the document.
    stale_since: Option<f64>,
    left_behind: Vec<(Slot, Document)>,
}

impl Recovery {
    pub fn new(data_folder: &Path) -> Self {
        let folder = data_folder.join("unsaved");
        let slots = Slot::left_behind(&folder).into_iter();
        let left_behind = slots.filter_map(|slot| read(&slot).map(|document| (slot, document))).collect();
        Self { folder: Some(folder), left_behind, ..Self::default() }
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
        self.left_behind.pop().into_iter().for_each(|(slot, _)| slot.remove());
    }

    /// Takes over the offered copy as this run's own, so that there is no moment without one.
    pub fn accept_offer(&mut self) -> Option<Document> {
        let (slot, document) = self.left_behind.pop()?;
        self.forget();
        (self.own, self.written) = (Some(slot), Some(Written::of(&document)));
        Some(document)
    }

    pub fn forget(&mut self) {
        self.written = None;
        self.own.take().into_iter().for_each(Slot::remove);
    }

    fn is_current(&self, document: &Document) -> bool {
        self.written
            .as_ref()
            .is_some_and(|Written(work, shown)| work == document.work() && shown.as_ref() == document.shown())
    }

    /// Whether the copy should be brought up to date now. If later, it asks for a frame then. It goes by the clock, so
    /// that nothing can put it off for good.
    pub fn is_due(&mut self, ctx: &egui::Context, document: &Document) -> bool {
        if self.folder.is_none() || !document.has_unsaved_work() || self.is_current(document) {
            self.stale_since = None;
            return !document.has_unsaved_work() && self.own.is_some();
        }
        let now = ctx.input(|input| input.time);
        let apart = if ctx.dragged_id().is_some() { SECONDS_APART_IN_A_DRAG } else { SECONDS_APART };
        let wait = *self.stale_since.get_or_insert(now) + apart - now;
        if wait > 0.0 {
            ctx.request_repaint_after_secs(wait as f32);
        }
        self.stale_since.take_if(|_| wait <= 0.0).is_some()
    }

    /// Keeps a copy for as long as the document has unsaved work.
    pub fn keep(&mut self, document: &Document, extras: &Extras) -> io::Result<()> {
        let Some(folder) = self.folder.clone().filter(|_| document.has_unsaved_work()) else {
            self.forget();
            return Ok(());
        };
        if self.is_current(document) {
            return Ok(());
        }
        self.written = Some(Written::of(document));
        let slot = match &mut self.own {
            Some(slot) => slot,
            empty => empty.insert(Slot::new(&folder)?),
        };
        let (path, scene) =
            (document.path.as_deref().and_then(Path::to_str), SceneFile::new(&document.work().page.scene, extras));
        let (slide, page) = (document.slide(), document.page());
        let notes = Extras { setup: Some(Setup { notes: page.notes.clone(), ..Setup::default() }), slides: Vec::new() };
        let changed = slide.filter(|(_, slide)| *page != Page::of(slide));
        let copy = serde_json::to_string(&Record {
            title: &document.title,
            path,
            seen: document.seen,
            scene,
            slide: slide.map(|(index, _)| index),
            slide_page: changed.map(|_| SceneFile::new(&page.scene, &notes)),
        });
        slot.write(&copy.map_err(std::io::Error::from)?)
    }
}
