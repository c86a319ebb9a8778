//! The one transform between the world and the screen, in f64 throughout.

use crate::figure::{Figure, Layer, View, round_step};
use glam::{DVec2, DVec3};
use serde::{Deserialize, Serialize};
use std::f64::consts::FRAC_PI_2;

/// A parallel projection, so that lengths compare across the picture.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Camera {
    pub view: View,
    /// The world point at the middle of the screen.
    pub centre: DVec3,
    /// Pixels to a unit of plan length.
    pub scale: f64,
    /// Radians anticlockwise from looking north.
    pub yaw: f64,
    /// Radians down from level.
    pub pitch: f64,
    pub exaggeration: f64,
}

impl Camera {
    pub const SCALES: std::ops::RangeInclusive<f64> = 1e-9..=1e13;

    pub fn new(view: View) -> Self {
        let (yaw, pitch) = match view {
            View::Plan => (0.0, FRAC_PI_2),
            View::Space => (0.5, 0.5),
            View::Section => (0.0, 0.0),
        };
        Self { view, centre: DVec3::ZERO, scale: 30.0, yaw, pitch, exaggeration: 1.0 }
    }

    /// The same direction of view, framing those of the figure's layers that are `wanted` with `margin` pixels to spare.
    pub fn fitted(mut self, figure: &Figure, size: DVec2, margin: f64, wanted: impl Fn(Layer) -> bool) -> Self {
        let items = figure.items.iter().filter(|item| wanted(item.style.layer) && !item.style.is_unframed);
        let points: Vec<DVec3> =
            items.flat_map(|item| item.shape.outline()).filter(|point| point.is_finite()).collect();
        let Some((low, high)) = points.iter().map(|&point| (point, point)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
        else {
            return self;
        };
        let room = (size - 2.0 * margin).max(size / 2.0);
        if self.view == View::Section {
            let filling = (high.x - low.x) / (high.z - low.z) * room.y / room.x;
            self.exaggeration = if filling.is_finite() && filling > 2.0 && !figure.is_true_to_scale {
                round_step(filling / 2.5)
            } else {
                1.0
            };
        }
        let unit = Projection::new(Self { centre: low.midpoint(high), scale: 1.0, ..self }, DVec2::ZERO);
        let seen = points.iter().map(|&point| unit.screen_from_world(point));
        let (least, most) =
            seen.fold((DVec2::INFINITY, DVec2::NEG_INFINITY), |(least, most), at| (least.min(at), most.max(at)));
        let scale = (room / (most - least)).min_element();
        let scale =
            if scale.is_finite() { scale.clamp(*Self::SCALES.start(), *Self::SCALES.end()) } else { self.scale };
        Self { scale, ..unit.panned(-least.midpoint(most)) }
    }
}

/// A camera on a screen whose origin is at the top left.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Projection {
    pub camera: Camera,
    pub size: DVec2,
    right: DVec3,
    up: DVec3,
}

impl Projection {
    pub fn new(camera: Camera, size: DVec2) -> Self {
        let right = DVec2::from_angle(camera.yaw);
        let (sin, cos) = if camera.view == View::Plan { (1.0, 0.0) } else { camera.pitch.sin_cos() };
        Self { camera, size, right: right.extend(0.0), up: (right.perp() * sin).extend(cos) }
    }

    /// The same view on a screen that is no larger than `pixels` either way.
    pub fn at_most(&self, pixels: f64) -> Self {
        let factor = (pixels / self.size.max_element()).min(1.0);
        Self::new(Camera { scale: self.camera.scale * factor, ..self.camera }, self.size * factor)
    }

    fn stretch(&self) -> DVec3 {
        DVec3::new(1.0, 1.0, self.camera.exaggeration) * self.camera.scale
    }

    pub fn screen_from_world(&self, point: DVec3) -> DVec2 {
        let offset = (point - self.camera.centre) * self.stretch();
        self.size / 2.0 + DVec2::new(offset.dot(self.right), -offset.dot(self.up))
    }

    /// The screen point that lies `pixels` from `point`, before foreshortening.
    pub fn screen_beside(&self, point: DVec3, pixels: DVec3) -> DVec2 {
        let pixels = pixels.with_z(pixels.z * self.camera.exaggeration);
        self.screen_from_world(point) + DVec2::new(pixels.dot(self.right), -pixels.dot(self.up))
    }

    /// Pixels toward the viewer.
    pub fn depth(&self, point: DVec3) -> f64 {
        ((point - self.camera.centre) * self.stretch()).dot(self.right.cross(self.up))
    }

    /// The plan vector that looks like this movement on screen. Seen nearly edge on, only its sideways part counts.
    pub fn plan_from_pixels(&self, pixels: DVec2) -> DVec2 {
        let away = self.up.truncate();
        let onward = if away.length() > 0.1 { away / away.length_squared() * -pixels.y } else { DVec2::ZERO };
        (self.right.truncate() * pixels.x + onward) / self.camera.scale
    }

    /// The change in height that looks like this movement on screen; none when looking straight down.
    pub fn height_from_pixels(&self, pixels: DVec2) -> f64 {
        if self.up.z > 0.1 { -pixels.y / (self.up.z * self.stretch().z) } else { 0.0 }
    }

    /// The point at height `z` under a screen point.
    pub fn world_from_screen(&self, point: DVec2, z: f64) -> DVec3 {
        let centre = self.camera.centre.with_z(z);
        centre + self.plan_from_pixels(point - self.screen_from_world(centre)).extend(0.0)
    }

    /// The camera after the picture has been dragged by `pixels`.
    pub fn panned(&self, pixels: DVec2) -> Camera {
        Camera {
            centre: self.camera.centre - (self.right * pixels.x - self.up * pixels.y) / self.stretch(),
            ..self.camera
        }
    }

    /// The camera after zooming by `factor`, with what is under `fixed` staying there.
    pub fn zoomed(&self, factor: f64, fixed: DVec2) -> Camera {
        let scale = (self.camera.scale * factor).clamp(*Camera::SCALES.start(), *Camera::SCALES.end());
        Camera { scale, ..self.panned((self.size / 2.0 - fixed) * (1.0 - self.camera.scale / scale)) }
    }
}
