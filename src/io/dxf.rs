//! DXF in world coordinates.

use super::{Problem, Result};
use crate::figure::{Figure, Layer, Shape, Study, round_step};
use crate::geometry::Segment;
use crate::model::Node;
use dxf::entities::{Arc, Circle, Entity, EntityType, Line, MText, ModelPoint, Polyline, Vertex};
use dxf::{Color, Drawing, Point};
use glam::{DVec2, DVec3};

/// Each layer with its AutoCAD colour.
const LAYERS: [(&str, u8); 5] =
    [("NETWORK", 7), ("TERMINALS", 5), ("JUNCTIONS", 1), ("LABELS", 7), ("CONSTRUCTION", 8)];

/// One for each table of the file.
const SPARE_HANDLES: u64 = 16;

struct Sheet {
    drawing: Drawing,
    layer: &'static str,
}

fn point(at: DVec3) -> Point {
    Point::new(at.x, at.y, at.z)
}

pub(super) fn dxf(study: &Study, figure: &Figure) -> Result<Vec<u8>> {
    let (scene, network) = (&study.scene, &study.network);
    let mut sheet = Sheet { drawing: Drawing::new(), layer: "NETWORK" };
    // The first version whose text is UTF-8.
    sheet.drawing.header.version = dxf::enums::AcadVersion::R2007;
    for (name, colour) in LAYERS {
        sheet.drawing.add_layer(dxf::tables::Layer {
            name: name.into(),
            color: Color::from_index(colour),
            ..Default::default()
        });
    }
    let nodes = (0..scene.terminals.len()).map(Node::Terminal).chain((0..network.junctions.len()).map(Node::Junction));
    let places: Vec<(Node, DVec3)> = nodes.map(|node| (node, network.position(scene, node))).collect();
    let (low, high) =
        places.iter().map(|&(_, at)| (at, at)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();
    let span = (high - low).truncate().length() + 4.0 * scene.turning_radius;
    let letter = round_step(span / 90.0);
    for (node, at) in places {
        sheet.layer = if matches!(node, Node::Terminal(_)) { "TERMINALS" } else { "JUNCTIONS" };
        sheet.add(EntityType::ModelPoint(ModelPoint::new(point(at))));
        sheet.add(EntityType::Circle(Circle::new(point(at), letter / 3.0)));
        if let Node::Terminal(index) = node {
            let tip = at + DVec2::from_angle(scene.terminals[index].heading()).extend(0.0) * 3.0 * letter;
            sheet.add(EntityType::Line(Line::new(point(at), point(tip))));
        }
        sheet.layer = "LABELS";
        sheet.text(at, letter, &study.node_name(node));
    }
    sheet.layer = "CONSTRUCTION";
    for item in figure.items.iter().filter(|item| item.layer.is_construction() && item.layer != Layer::Forces) {
        sheet.shape(&item.shape, 0.7 * letter);
    }
    // Last, so that it lies over the construction.
    sheet.network(study);
    sheet.open_on(low.midpoint(high), 1.3 * span);
    let first_free = sheet.drawing.header.next_available_handle.0;
    sheet.drawing.header.next_available_handle.0 += SPARE_HANDLES;
    let mut bytes = Vec::new();
    sheet.drawing.save(&mut bytes).map_err(|error| Problem(format!("the drawing could not be made: {error}")))?;
    Ok(tidied(&String::from_utf8_lossy(&bytes), first_free).into())
}

/// The dxf crate writes unset properties as zeros, which CAD programs take for black, invisible or hairline, and
/// leaves its tables without handles.
fn tidied(file: &str, mut free_handle: u64) -> String {
    const UNSET: [&str; 8] = ["284", "347", "370", "390", "420", "430", "440", "441"];
    let (mut tidy, mut lines) = (String::with_capacity(file.len()), file.lines());
    let (mut is_entity, mut record) = (false, "");
    while let Some((code, value)) = lines.next().zip(lines.next()) {
        if !(is_entity && UNSET.contains(&code.trim())) {
            tidy.extend([code, "\r\n", value, "\r\n"]);
        }
        match (code.trim(), record) {
            ("0", _) => record = value,
            ("2", "SECTION") => is_entity = value == "ENTITIES",
            ("2", "TABLE") => {
                tidy += &format!("  5\r\n{free_handle:X}\r\n");
                free_handle += 1;
            }
            _ => {}
        }
    }
    tidy
}

impl Sheet {
    fn add(&mut self, specific: EntityType) {
        let mut entity = Entity::new(specific);
        entity.common.layer = self.layer.into();
        self.drawing.add_entity(entity);
    }

    fn network(&mut self, Study { scene, network, .. }: &Study) {
        self.layer = "NETWORK";
        let turn: f64 = network.edges.iter().flat_map(|edge| &edge.segments).map(|segment| segment.sweep().abs()).sum();
        // Far closer than the promised thousandth of a radius, unless the file would be huge.
        let deviation = scene.turning_radius * if turn < 2000.0 { 2e-5 } else { 9e-4 };
        for edge in &network.edges {
            if scene.is_level() {
                edge.segments.iter().for_each(|segment| self.level_segment(segment));
            } else if let Some(first) = edge.segments.first() {
                let along = |segment: &Segment| {
                    Shape::Curve(*segment)
                        .polyline((8.0 * deviation * segment.curvature.abs()).sqrt().max(1e-9))
                        .into_iter()
                        .skip(1)
                };
                self.polyline([first.start].into_iter().chain(edge.segments.iter().flat_map(along)));
            }
        }
    }

    fn level_segment(&mut self, segment: &Segment) {
        if segment.curvature == 0.0 {
            return self.add(EntityType::Line(Line::new(point(segment.start), point(segment.point_at(1.0)))));
        }
        // DXF arcs run anticlockwise, so a right turn is written from its far end.
        let [from, to] = if segment.curvature > 0.0 { [0.0, 1.0] } else { [1.0, 0.0] }
            .map(|fraction| (segment.heading_deg_at(fraction) - 90.0 * segment.curvature.signum()).rem_euclid(360.0));
        // One that rounding could turn into a whole circle is too short to matter.
        if segment.sweep().abs() > 1e-9 {
            let centre = point(segment.centre().extend(segment.start.z));
            self.add(EntityType::Arc(Arc::new(centre, segment.curvature.abs().recip(), from, to)));
        }
    }

    fn polyline(&mut self, points: impl IntoIterator<Item = DVec3>) {
        let mut polyline = Polyline::default();
        polyline.set_is_3d_polyline(true);
        for at in points {
            let mut vertex = Vertex::new(point(at));
            vertex.set_is_3d_polyline_vertex(true);
            polyline.add_vertex(&mut self.drawing, vertex);
        }
        self.add(EntityType::Polyline(polyline));
    }

    fn text(&mut self, at: DVec3, height: f64, text: &str) {
        // A group of the file holds 250 bytes, and an escape must not be split between two.
        let mut chunks = vec![String::new()];
        let mut before = ' ';
        for letter in text.replace("\r\n", "\n").chars() {
            let written = match letter {
                '\n' | '\r' => "\\P".into(),
                '\\' | '{' | '}' => format!("\\{letter}"),
                '%' if before == '%' => "{}%".into(),
                _ if letter.is_control() => " ".into(),
                _ => letter.to_string(),
            };
            match chunks.last_mut() {
                Some(chunk) if chunk.len() + chunk.matches('^').count() < 240 => chunk.push_str(&written),
                _ => chunks.push(written),
            }
            before = letter;
        }
        self.add(EntityType::MText(MText {
            insertion_point: point(at + DVec3::new(0.6, -0.6, 0.0) * height),
            initial_text_height: height,
            reference_rectangle_width: 0.0,
            x_axis_direction: dxf::Vector::x_axis(),
            text: chunks.pop().unwrap_or_default(),
            extended_text: chunks,
            ..MText::default()
        }));
    }

    fn shape(&mut self, shape: &Shape, letter: f64) {
        match shape {
            &Shape::Circle { centre, radius } if radius > 0.0 => {
                self.add(EntityType::Circle(Circle::new(point(centre), radius)))
            }
            Shape::Dot { at, .. } => self.add(EntityType::ModelPoint(ModelPoint::new(point(*at)))),
            Shape::Label { at, text, .. } => self.text(*at, letter, text),
            Shape::Path(ends) if ends.len() == 2 => {
                self.add(EntityType::Line(Line::new(point(ends[0]), point(ends[1]))))
            }
            Shape::Path(_) | Shape::Curve(_) | Shape::Limacon { .. } => {
                let points = shape.polyline(0.03);
                if points.len() > 1 {
                    self.polyline(points);
                }
            }
            _ => {}
        }
    }

    /// Without this, a drawing at survey coordinates opens on an empty patch at the origin.
    fn open_on(&mut self, centre: DVec3, height: f64) {
        let half = DVec3::new(height, height, 0.0) / 2.0;
        self.drawing.header.minimum_drawing_extents = point(centre - half);
        self.drawing.header.maximum_drawing_extents = point(centre + half);
        for port in self.drawing.view_ports_mut() {
            (port.view_center, port.view_height) = (point(centre.with_z(0.0)), height);
        }
    }
}
