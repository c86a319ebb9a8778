//! The lines of a DXF's entities: LINE, ARC, CIRCLE, LWPOLYLINE, and a POLYLINE that is no mesh. Arcs become short chords.

use super::drawing::own_axes;
use super::groups::Record;
use crate::io::Result;
use crate::io::wireframe::surface::check_count;
use glam::{DMat3, DVec2, DVec3};
use std::f64::consts::TAU;

/// In radians: the most that one chord turns. It then strays from its arc by a thousandth of the radius.
const CHORD: f64 = 0.09;
// Bits of group 70 in a polyline.
const CLOSED: i64 = 1;
const IN_SPACE: i64 = 8;

/// A polyline as it is read, in its own axes.
pub(super) struct Chain {
    axes: DMat3,
    /// That of all its points, unless it is in space.
    elevation: Option<f64>,
    is_closed: bool,
    /// Each with its bulge: the tangent of a quarter of the angle that the way on from it turns.
    vertices: Vec<(DVec3, f64)>,
}

impl Chain {
    pub fn begin(record: &Record) -> Result<Self> {
        let flags = record.integer(70)?;
        let is_in_space = record.kind == "POLYLINE" && flags & IN_SPACE != 0;
        let elevation = record.number_or(if record.kind == "POLYLINE" { 30 } else { 38 }, 0.0)?;
        let axes = if is_in_space { DMat3::IDENTITY } else { own_axes(record)? };
        Ok(Self {
            axes,
            elevation: (!is_in_space).then_some(elevation),
            is_closed: flags & CLOSED != 0,
            vertices: Vec::new(),
        })
    }

    pub fn take_vertex(&mut self, record: &Record) -> Result<()> {
        /// A bit of a VERTEX's group 70: it only steers a spline, and is not on the line.
        const CONTROL_POINT: i64 = 16;
        if record.integer(70)? & CONTROL_POINT == 0 {
            self.vertices.push((record.point(10)?, record.number_or(42, 0.0)?));
        }
        check_count(self.vertices.len())
    }

    pub fn points(mut self) -> Vec<DVec3> {
        // Some programs leave a level polyline's elevation out, and give it at each vertex.
        if let Some(z) = self.elevation.filter(|&z| z != 0.0) {
            for (at, _) in &mut self.vertices {
                at.z = z;
            }
        }
        self.vertices.extend(self.vertices.first().copied().filter(|_| self.is_closed));
        let mut points = Vec::from_iter(self.vertices.first().map(|&(at, _)| at));
        for pair in self.vertices.windows(2) {
            let ((from, bulge), (to, _)) = (pair[0], pair[1]);
            if bulge.abs() > 1e-9 {
                let centre =
                    from.midpoint(to).truncate() + (to - from).truncate().perp() * (bulge.recip() - bulge) / 4.0;
                let mut arc = arc(centre.extend(from.z), from.truncate() - centre, 4.0 * libm::atan(bulge));
                arc.pop();
                points.extend(arc.into_iter().skip(1));
            }
            points.push(to);
        }
        points.into_iter().map(|at| self.axes * at).collect()
    }
}

fn arc(centre: DVec3, spoke: DVec2, sweep: f64) -> Vec<DVec3> {
    let chords = (sweep.abs() / CHORD).ceil().max(1.0) as u32;
    let turned = |chord: u32| libm::sincos(sweep * f64::from(chord) / f64::from(chords));
    (0..=chords).map(turned).map(|(sin, cos)| centre + spoke.rotate(DVec2::new(cos, sin)).extend(0.0)).collect()
}

/// The points of any such entity that is one record.
pub(super) fn points_of(record: &Record) -> Result<Vec<DVec3>> {
    match &*record.kind {
        "LINE" => Ok(vec![record.point(10)?, record.point(11)?]),
        "LWPOLYLINE" => {
            let mut chain = Chain::begin(record)?;
            for (code, value) in &record.groups {
                match (code, chain.vertices.last_mut()) {
                    (10, _) => chain.vertices.push((DVec3::X * value.number()?, 0.0)),
                    (20, Some((at, _))) => at.y = value.number()?,
                    (42, Some((_, bulge))) => *bulge = value.number()?,
                    _ => {}
                }
            }
            Ok(chain.points())
        }
        _ => {
            let [start, end] = [record.number_or(50, 0.0)?, record.number_or(51, 0.0)?].map(f64::to_radians);
            let (axes, (sin, cos)) = (own_axes(record)?, libm::sincos(start));
            let sweep = Some((end - start).rem_euclid(TAU)).filter(|&sweep| sweep > 0.0).unwrap_or(TAU);
            let points = arc(record.point(10)?, DVec2::new(cos, sin) * record.number_or(40, 0.0)?, sweep);
            Ok(points.into_iter().map(|at| axes * at).collect())
        }
    }
}
