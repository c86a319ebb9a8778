//! What the pointer rests on. It lights up in the figure, the switches and the caption alike, a frame later.

use crate::figure::Lit;
use egui::{Context, Id};

#[derive(Clone, Copy, Default)]
struct Lighting {
    lit: Option<Lit>,
    pointed: Option<Lit>,
}

fn with<R>(ctx: &Context, act: impl FnOnce(&mut Lighting) -> R) -> R {
    ctx.data_mut(|data| act(data.get_temp_mut_or_default(Id::unique("lighting"))))
}

pub fn lit(ctx: &Context) -> Option<Lit> {
    with(ctx, |lighting| lighting.lit)
}

/// Of several in one frame, the first counts.
pub fn point_at(ctx: &Context, lit: Lit) {
    with(ctx, |lighting| lighting.pointed = lighting.pointed.or(Some(lit)));
}

pub fn end_frame(ctx: &Context) {
    let (before, now) = with(ctx, |lighting| {
        let now = lighting.pointed.take();
        (std::mem::replace(&mut lighting.lit, now), now)
    });
    if before != now {
        ctx.request_repaint();
    }
}
