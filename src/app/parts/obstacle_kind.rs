//! Choosing what an obstacle is.

use crate::app::widgets::button::Push;
use crate::app::widgets::icons;
use crate::app::widgets::menus::{drop_down_ui, item_ui};
use crate::model::{Obstacle, ObstacleKind, Scene};
use crate::schema::Worded;
use egui::Ui;

pub fn kind_title(kind: ObstacleKind) -> &'static str {
    match kind {
        ObstacleKind::Ore => "Ore",
        ObstacleKind::Void => "Void",
        ObstacleKind::Ground => "Ground",
        ObstacleKind::Fault => "Fault",
    }
}

/// Returns one that has been chosen. `name` is the control's own.
pub fn kind_ui(ui: &mut Ui, name: &str, kind: ObstacleKind) -> Option<ObstacleKind> {
    let mut chosen = None;
    drop_down_ui(ui, Push::new(kind_title(kind)).named(name).icon_last(icons::CHEVRON_DOWN), |ui| {
        for &(other, _, meaning) in ObstacleKind::WORDS {
            if item_ui(ui, kind_title(other), other == kind, "").on_hover_text(meaning).clicked() {
                chosen = Some(other);
            }
        }
    });
    chosen
}

/// A plausible one, for a truck of the scene's radius.
pub fn usual_standoff(scene: &Scene, kind: ObstacleKind) -> f64 {
    if kind == ObstacleKind::Ore { scene.turning_radius } else { scene.turning_radius * 3.0 / 5.0 }
}

/// Makes an obstacle of this kind. A fault is given a rate, and a portal that could not otherwise start is given its length.
pub fn set_kind(scene: &mut Scene, index: usize, kind: ObstacleKind) {
    let (radius, Obstacle { standoff, rate, mesh, .. }) = (scene.turning_radius, scene.obstacles[index].clone());
    scene.obstacles[index].kind = kind;
    scene.obstacles[index].rate = match kind {
        ObstacleKind::Fault if rate == 0.0 => scene.costs.development,
        ObstacleKind::Fault => rate,
        _ => 0.0,
    };
    let Some(portal) =
        scene.terminals.first().map(|portal| portal.position).filter(|_| scene.decline.portal_length == 0.0)
    else {
        return;
    };
    // Under level ground, it takes this far to get down to the cover.
    let descent = |depth: f64| (radius + 1.2 * depth / scene.max_gradient.unwrap_or(1.0 / 7.0)).ceil();
    scene.decline.portal_length = match (kind, mesh.cover(portal)) {
        (ObstacleKind::Ground, Some(cover)) if cover < standoff => descent(standoff - cover.max(0.0)),
        (ObstacleKind::Void, _) if mesh.distance_up_to(portal, standoff) < standoff => (radius + standoff).ceil(),
        _ => 0.0,
    };
}
