//! When the lesson moves on, the last step's lines fade from under the new one.

use crate::figure::{Figure, Item, Shape, Step};

const SECONDS: f64 = 0.45;

#[derive(Default)]
pub struct Fading {
    /// What was last drawn of the step on show.
    current: Option<(Step, Vec<Item>)>,
    /// That of the step before, and when it was left.
    leaving: Option<(f64, Vec<Item>)>,
}

impl Fading {
    /// Adds whatever is still fading to the figure of this step.
    pub fn add_to(&mut self, figure: &mut Figure, step: Option<Step>, ctx: &egui::Context) {
        let now = ctx.input(|input| input.time);
        let drawn = || figure.items.iter().filter(|item| !matches!(item.shape, Shape::Label(_))).cloned().collect();
        let before = std::mem::replace(&mut self.current, step.map(|step| (step.as_listed(), drawn())));
        if let Some((_, items)) = before.filter(|(earlier, _)| step.is_some_and(|step| step.as_listed() != *earlier)) {
            self.leaving = Some((now, items));
        }
        self.leaving.take_if(|(left, _)| now - *left >= SECONDS);
        let Some((left, items)) = &self.leaving else { return };
        let strength = 0.99 * (1.0 - (now - left) / SECONDS);
        figure.items.splice(..0, items.iter().map(|item| item.faded(strength)));
        ctx.request_repaint();
    }
}
