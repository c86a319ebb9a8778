//! Text before format 3 has no formulas, so a dollar sign there is only that. In memory all text may have formulas.

use super::Extras;
use crate::figure::user_text::literally;
use crate::model::{Scene, without_escapes};
use std::sync::Arc;

/// Everything that a person may have typed.
fn for_each_text(scene: &mut Scene, extras: &mut Extras, mut visit: impl FnMut(&mut String)) {
    for scene in [scene].into_iter().chain(extras.scenes_mut()) {
        scene.terminals.iter_mut().for_each(|terminal| visit(&mut terminal.name));
        scene.obstacles.iter_mut().for_each(|obstacle| visit(&mut obstacle.name));
    }
    let mut marks = Vec::from_iter(extras.setup.iter_mut().map(|setup| &mut setup.marks));
    for slide in extras.slides.iter_mut().map(Arc::make_mut) {
        [&mut slide.title, &mut slide.caption, &mut slide.answer].into_iter().for_each(&mut visit);
        marks.push(&mut slide.setup.marks);
    }
    marks.into_iter().flat_map(|marks| &mut marks.notes).for_each(|note| visit(&mut note.text));
}

/// Makes the text of an older file show as it did.
pub(super) fn bring_forward(scene: &mut Scene, extras: &mut Extras) {
    for_each_text(scene, extras, |text| *text = literally(text));
}

/// Copies with their text as an older file has it. None if that would not open as the same text.
pub(super) fn taken_back(scene: &Scene, extras: &Extras) -> Option<(Scene, Extras)> {
    let (mut scene, mut extras, mut is_same) = (scene.clone(), extras.clone(), true);
    for_each_text(&mut scene, &mut extras, |text| {
        let typed = std::mem::replace(text, without_escapes(text));
        is_same &= literally(text) == typed;
    });
    is_same.then_some((scene, extras))
}
