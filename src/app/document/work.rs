//! What a person has made, page by page.

use super::Loan;
use crate::figure::{Marks, NamedScene, Page, Slide};
use crate::model::Scene;
use crate::sweep::AxisText;
use std::collections::BTreeMap;
use std::sync::Arc;

/// All that would be lost by not saving. How the document's own scene is looked at is no part of that.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::app) struct Work {
    pub page: Page,
    pub slides: Vec<Arc<Slide>>,
    /// Those of the lesson's examples that have been changed, by name.
    pub examples: BTreeMap<String, Page>,
    pub options: Vec<NamedScene>,
    /// What was last chosen to sweep.
    pub sweep: Vec<AxisText>,
}

/// One of the pages of a document.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::app) enum Place {
    Own,
    Slide(usize),
    /// An example that a chapter of the lesson has borrowed, and the slide that it took the place of, if any.
    Example(Loan, Option<usize>),
}

impl Work {
    pub(super) fn parts_at(&self, place: Place) -> (&Scene, &Marks) {
        let page = match place {
            Place::Slide(index) if index < self.slides.len() => {
                return (&self.slides[index].scene, &self.slides[index].setup.marks);
            }
            Place::Example(loan, _) => self.examples.get(loan.name()).unwrap_or_else(|| loan.original()),
            _ => &self.page,
        };
        (&page.scene, &page.marks)
    }

    pub(super) fn put(&mut self, place: Place, page: Page) {
        match place {
            Place::Slide(index) if index < self.slides.len() => {
                let slide = Arc::make_mut(&mut self.slides[index]);
                slide.scene = page.scene;
                slide.setup.marks = page.marks;
            }
            Place::Example(loan, _) if page == *loan.original() => _ = self.examples.remove(loan.name()),
            Place::Example(loan, _) => _ = self.examples.insert(loan.name().into(), page),
            _ => self.page = page,
        }
    }
}
