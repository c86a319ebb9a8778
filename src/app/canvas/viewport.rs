//! Where the canvas is in the window, and the camera that it looks through.

use crate::figure::text::rounded;
use crate::figure::{Camera, Look, Projection, Theme, View};
use crate::model::Scene;
use egui::{Pos2, Rect};
use glam::{DVec2, DVec3};

#[derive(Clone, Copy)]
pub struct Viewport {
    pub camera: Camera,
    pub rect: Rect,
    pub look: Look,
    /// Whether its handles are for fingers.
    pub is_touched: bool,
}

impl Default for Viewport {
    fn default() -> Self {
        Self {
            camera: Camera::new(View::Plan),
            rect: Rect::from_min_size(Pos2::ZERO, egui::vec2(800.0, 600.0)),
            look: Look { theme: Theme::Light, is_transparent: false, magnify: 1.0 },
            is_touched: false,
        }
    }
}

pub fn pixels(offset: egui::Vec2) -> DVec2 {
    DVec2::new(offset.x.into(), offset.y.into())
}

impl Viewport {
    pub fn projection(&self) -> Projection {
        Projection::new(self.camera, pixels(self.rect.size()).max(DVec2::splat(16.0)))
    }

    pub fn in_picture(&self, in_window: Pos2) -> DVec2 {
        pixels(in_window - self.rect.min)
    }

    pub fn in_window(&self, in_picture: DVec2) -> Pos2 {
        self.rect.min + egui::vec2(in_picture.x as f32, in_picture.y as f32)
    }

    pub fn window_from_world(&self, at: DVec3) -> Pos2 {
        self.in_window(self.projection().screen_from_world(at))
    }

    /// The world point under a point of the picture, at the height of the terminal that looks nearest.
    pub fn spot(&self, at: DVec2, scene: &Scene) -> DVec3 {
        let projection = self.projection();
        let distance = |position: &DVec3| projection.screen_from_world(*position).distance(at);
        let nearest =
            scene.terminals.iter().map(|terminal| terminal.position).min_by(|a, b| distance(a).total_cmp(&distance(b)));
        let world = projection.world_from_screen(at, nearest.map_or(0.0, |position| position.z));
        world.truncate().map(|value| rounded(value, self.camera.scale.recip())).extend(world.z)
    }

    /// In view, and far from every terminal.
    pub fn free_spot(&self, scene: &Scene) -> DVec3 {
        let projection = self.projection();
        let room = |at: &DVec2| {
            let seen = scene.terminals.iter().map(|terminal| projection.screen_from_world(terminal.position));
            seen.map(|other| other.distance(*at)).fold(f64::INFINITY, f64::min)
        };
        let places = (0..144)
            .map(|cell| (DVec2::new(f64::from(cell % 12), f64::from(cell / 12)) / 20.0 + 0.2) * projection.size);
        self.spot(places.max_by(|a, b| room(a).total_cmp(&room(b))).unwrap_or_default(), scene)
    }
}
