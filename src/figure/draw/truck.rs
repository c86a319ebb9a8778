//! A truck on its journey, with the circle that it is steering round and the corners that it cannot steer.

use crate::figure::journey::{Journey, Stretch};
use crate::figure::sheet::Sheet;
use crate::figure::text::{degrees, drive};
use crate::figure::{Drive, Ink, Layer, Object, Shape, Study};
use glam::{DVec2, DVec3};

/// The tray and the cab, for a truck of length 1: where each starts and ends, its half width at those two ends, and its
/// height there.
const BLOCKS: [[[f64; 2]; 3]; 2] =
    [[[-0.5, 0.13], [0.26, 0.26], [0.3, 0.38]], [[0.19, 0.5], [0.22, 0.15], [0.34, 0.2]]];

pub(super) fn draw_drive(sheet: &mut Sheet, study: &Study, Drive { ends, share }: Drive) {
    let Some(journey) = Journey::new(study, ends) else { return };
    let (stretch, along) = journey.at(share);
    sheet.is_unframed = true;
    draw_corners(sheet, &journey);
    draw_truck(sheet, study, stretch, along);
    sheet.is_unframed = false;
    sheet.note(Ink::Plain, &drive::overview(study, &journey, ends));
    sheet.note(
        if matches!(stretch, Stretch::Corner(_)) { Ink::Failure } else { Ink::Arc },
        &drive::doing(study, stretch),
    );
}

pub(super) fn draw_corners(sheet: &mut Sheet, journey: &Journey) {
    for corner in journey.corners() {
        let sides = [0.0, corner.turn_deg].map(|turn| DVec2::from_angle((corner.heading_deg + turn).to_radians()));
        let mut pen = sheet.pen(Layer::Probe, Ink::Failure);
        pen.add(Shape::Glyph { at: corner.at, pixels: vec![DVec3::ZERO, sides[0].extend(0.0) * 46.0] });
        let words = format!("corner: {}", degrees(corner.turn_deg.abs()));
        pen.angle(corner.at, sides.map(|side| side.extend(0.0)), 36.0, &words);
    }
}

/// At this share of a stretch.
pub(super) fn draw_truck(sheet: &mut Sheet, study: &Study, stretch: Stretch, along: f64) {
    let (at, heading_deg) = stretch.pose_at(along);
    let level_ahead = DVec2::from_angle(heading_deg.to_radians());
    let mut ahead = level_ahead.extend(0.0);
    if let Stretch::Road(road) = stretch {
        ahead = (level_ahead * road.plan_length).extend(road.rise).normalize_or(ahead);
        if road.curvature != 0.0 {
            let (centre, radius) = (road.centre().extend(at.z), road.curvature.abs().recip());
            let is_tightest = radius < study.scene.turning_radius * (1.0 + 1e-6);
            let mut pen = sheet.of_on(Object::Radius, Layer::Probe);
            pen.dot(centre, 2.0).length(centre, 2.0 * centre - at, ahead, if is_tightest { "$ρ$" } else { "" });
            pen.dashed(true).circle(centre, radius);
        }
    }
    // It is drawn large enough to see, whatever its true size.
    let length = (0.9 * study.scene.turning_radius).clamp(study.span() / 14.0, study.span() / 9.0);
    let left = level_ahead.perp().extend(0.0);
    let place = |local: DVec3| at + (ahead * local.x + left * local.y + ahead.cross(left) * local.z) * length;
    let faces = BLOCKS.iter().flat_map(|block| faces_of(*block)).map(|face| face.map(place)).collect();
    sheet.pen(Layer::Truck, Ink::Truck).add(Shape::Body(faces));
}

fn faces_of([ends, half_widths, heights]: [[f64; 2]; 3]) -> [[DVec3; 4]; 6] {
    // Anticlockwise from the lower right, as seen from in front.
    let [back, front] = [0, 1].map(|end| {
        [(-1.0, 0.0), (1.0, 0.0), (1.0, 1.0), (-1.0, 1.0)]
            .map(|(side, up)| DVec3::new(ends[end], side * half_widths[end], up * heights[end]))
    });
    let side = |i: usize| [back[i], back[(i + 1) % 4], front[(i + 1) % 4], front[i]];
    [front, [back[3], back[2], back[1], back[0]], side(0), side(1), side(2), side(3)]
}
