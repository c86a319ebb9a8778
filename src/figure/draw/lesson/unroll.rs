//! An edge in space as a line on a wall: wound round an upright cylinder, or unrolled into a right triangle.

use crate::figure::draw::forces::symbol;
use crate::figure::sheet::Sheet;
use crate::figure::{Ink, Layer, Object, Shape};
use crate::geometry::Segment;
use glam::{DVec2, DVec3};
use std::f64::consts::TAU;

const PANELS: u32 = 14;

/// An edge's lead, helix and straight.
#[derive(Clone, Copy)]
pub(super) struct Wall(pub [Segment; 3]);

impl Wall {
    fn junction(&self) -> DVec3 {
        self.0[2].point_at(1.0)
    }

    /// The helix and the lead from the tangent point back to the terminal, when unrolled by this share.
    fn unwound(&self, share: f64) -> [Segment; 2] {
        let [lead, arc, straight] = self.0;
        let (heading_deg, curvature) = (straight.heading_deg + 180.0, -arc.curvature * (1.0 - share));
        let helix = Segment { start: straight.start, heading_deg, curvature, rise: -arc.rise, ..arc };
        [
            helix,
            Segment { start: helix.point_at(1.0), heading_deg: helix.heading_deg_at(1.0), rise: -lead.rise, ..lead },
        ]
    }

    /// Where the terminal has got to. Unrolled fully, it is the lifted point.
    pub fn end(&self, share: f64) -> DVec3 {
        self.unwound(share)[1].point_at(1.0)
    }

    /// The wall between these segments and the junction's level.
    fn shade(&self, sheet: &mut Sheet, segments: &[Segment], ink: Ink, strength: f64) {
        let z = self.junction().z;
        let mut pen = sheet.pen(Layer::Iteration, ink);
        for segment in segments.iter().filter(|segment| segment.plan_length > 0.0) {
            let count = if segment.curvature == 0.0 { 1 } else { PANELS };
            for panel in 0..count {
                let [from, to] = [panel, panel + 1].map(|edge| segment.point_at(f64::from(edge) / f64::from(count)));
                pen.shade(&[from, to, to.with_z(z), from.with_z(z)], strength);
            }
        }
    }

    pub fn draw_cylinder(&self, sheet: &mut Sheet) {
        let (arc, z) = (self.0[1], self.junction().z);
        let (centre, radius) = (arc.centre(), arc.curvature.abs().recip());
        let mut pen = sheet.pen(Layer::Turning, Ink::Quiet);
        pen.circle(centre.extend(z), radius).circle(centre.extend(arc.start.z), radius).width(0.7).faded(0.35);
        for ruling in (0..16).map(|step| centre + DVec2::from_angle(TAU * f64::from(step) / 16.0) * radius) {
            pen.line(ruling.extend(z), ruling.extend(arc.start.z));
        }
        self.shade(sheet, &self.0[..2], Ink::Arc, 0.16);
    }

    pub fn draw_unrolling(&self, sheet: &mut Sheet, share: f64) {
        let unwound = self.unwound(share);
        self.shade(sheet, &self.0[2..], Ink::Force, 0.12);
        self.shade(sheet, &unwound, Ink::Arc, 0.26);
        let mut pen = sheet.pen(Layer::Iteration, Ink::Arc);
        for segment in unwound {
            pen.width(2.4).add(Shape::Curve(segment));
        }
        let path: Vec<DVec3> = (0..=20).map(|step| self.end(share * f64::from(step) / 20.0)).collect();
        sheet.pen(Layer::Iteration, Ink::Force).width(1.1).dashed(true).add(Shape::Path(path));
    }

    /// The two legs of the right triangle.
    pub fn draw_legs(&self, sheet: &mut Sheet, place: usize) {
        let (junction, lifted) = (self.junction(), self.end(1.0));
        let foot = lifted.with_z(junction.z);
        let mut pen = sheet.of(Object::PlanLength(place));
        pen.width(1.6)
            .length(junction, foot, foot - lifted, &symbol("D", place))
            .right_angle(foot, [junction - foot, lifted - foot]);
        sheet.of(Object::Rise(place)).width(1.8).length(foot, lifted, foot - junction, &symbol("Δz", place));
    }

    pub fn draw_triangle(&self, sheet: &mut Sheet, place: usize) {
        let (junction, lifted) = (self.junction(), self.end(1.0));
        sheet.pen(Layer::Iteration, Ink::Force).shade(&[junction, lifted, lifted.with_z(junction.z)], 0.12);
        self.draw_legs(sheet, place);
    }
}
