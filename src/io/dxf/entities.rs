//! What a drawing shows.

use super::frame::{FIRST_FREE, MODEL_SPACE};
use super::groups::{Groups, Handle};
use glam::{DVec2, DVec3};

/// A group of text holds 250 bytes, and one letter takes at most 14.
const LONGEST_CHUNK: usize = 235;
const POLYLINE_IS_3D: u8 = 8;
const VERTEX_IS_3D: u8 = 32;

pub(super) struct Drawing {
    /// Where the next entities go.
    pub layer: &'static str,
    pub entities: Groups,
    pub extents: Option<[DVec3; 2]>,
    pub next_handle: Handle,
    /// The corners of each text so far, in plan.
    texts: Vec<[DVec2; 2]>,
}

impl Drawing {
    pub fn new() -> Self {
        Self { layer: "0", entities: Groups::default(), extents: None, next_handle: FIRST_FREE, texts: Vec::new() }
    }

    fn include(&mut self, at: DVec3) {
        self.extents = Some(self.extents.map_or([at; 2], |[low, high]| [low.min(at), high.max(at)]));
    }

    fn part(&mut self, kind: &str, owner: Handle) -> &mut Groups {
        self.entities.record(kind, self.next_handle.take(), owner).class("Entity").put(8, self.layer)
    }

    fn entity(&mut self, kind: &str, class: &str, at: DVec3) -> &mut Groups {
        self.include(at);
        self.part(kind, MODEL_SPACE).class(class).place(10, &at.to_array())
    }

    pub fn point(&mut self, at: DVec3) {
        self.entity("POINT", "Point", at);
    }

    pub fn line(&mut self, from: DVec3, to: DVec3) {
        self.include(to);
        self.entity("LINE", "Line", from).place(11, &to.to_array());
    }

    pub fn circle(&mut self, centre: DVec3, radius: f64) {
        self.round("CIRCLE", centre, radius);
    }

    /// Anticlockwise between two angles in degrees.
    pub fn arc(&mut self, centre: DVec3, radius: f64, ends: [f64; 2]) {
        self.round("ARC", centre, radius).class("Arc").reals(50, &ends);
    }

    fn round(&mut self, kind: &str, centre: DVec3, radius: f64) -> &mut Groups {
        for reach in [-radius, radius] {
            self.include(centre + DVec2::splat(reach).extend(0.0));
        }
        self.entity(kind, "Circle", centre).real(40, radius)
    }

    pub fn polyline(&mut self, points: impl IntoIterator<Item = DVec3>) {
        let polyline = self.next_handle;
        self.part("POLYLINE", MODEL_SPACE).class("3dPolyline").put(66, 1).place(10, &[0.0; 3]).put(70, POLYLINE_IS_3D);
        for at in points {
            self.include(at);
            let vertex = self.part("VERTEX", polyline).class("Vertex").class("3dPolylineVertex");
            vertex.place(10, &at.to_array()).put(70, VERTEX_IS_3D);
        }
        self.part("SEQEND", polyline);
    }

    /// From its top left corner. It is MTEXT, the only kind in which GDAL reads escaped letters.
    pub fn text(&mut self, at: DVec3, height: f64, text: &str) {
        let size = text_size(height, text);
        self.include(at + DVec3::new(size.x, -size.y, 0.0));
        self.texts.push(corners(at, size));
        let groups = self.entity("MTEXT", "MText", at).reals(40, &[height, 0.0]).integers(71, &[1, 1]);
        let chunks = escaped_chunks(text);
        for (index, chunk) in chunks.iter().enumerate() {
            groups.put(if index + 1 < chunks.len() { 3 } else { 1 }, chunk);
        }
        groups.put(7, "Standard");
    }

    /// In the nearest of a few places round its point at which it covers no earlier text in plan. A spiral's turns lie over
    /// each other, and so would their chainages. It has no line to its point, since that could be taken for a tunnel.
    pub fn text_beside(&mut self, at: DVec3, height: f64, text: &str) {
        const MOST_ROWS: u32 = 5;
        let size = text_size(height, text);
        let mut places = (0..MOST_ROWS).flat_map(|row| {
            let away = f64::from(row) * size.y;
            let sides =
                [0.5 * height, -0.5 * height - size.x].map(|x| [DVec2::new(x, away + size.y), DVec2::new(x, -away)]);
            sides.into_iter().flatten().map(|offset| at + offset.extend(0.0))
        });
        let is_free = |&corner: &DVec3| {
            let [low, high] = corners(corner, size);
            self.texts.iter().all(|other| low.cmpge(other[1]).any() || high.cmple(other[0]).any())
        };
        let corner = places.find(is_free).unwrap_or(at);
        self.text(corner, height, text);
    }
}

/// No less than it takes in a CAD program's usual font.
fn text_size(height: f64, text: &str) -> DVec2 {
    let widest = text.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    DVec2::new(widest as f64, 1.7 * text.lines().count() as f64) * height
}

fn corners(top_left: DVec3, size: DVec2) -> [DVec2; 2] {
    [top_left.truncate() - DVec2::Y * size.y, top_left.truncate() + DVec2::X * size.x]
}

/// The text in plain ASCII, in which nothing acts as a code. No escape is split between two chunks.
fn escaped_chunks(text: &str) -> Vec<String> {
    let (mut chunks, mut chunk, mut before) = (Vec::new(), String::new(), ' ');
    for letter in text.replace("\r\n", "\n").chars() {
        if chunk.len() > LONGEST_CHUNK {
            chunks.push(std::mem::take(&mut chunk));
        }
        match letter {
            '\n' | '\r' => chunk += "\\P",
            '\\' | '{' | '}' => chunk.extend(['\\', letter]),
            '^' => chunk += "^ ",
            '%' if before == '%' => chunk += "{}%",
            ' '..='~' => chunk.push(letter),
            _ if letter.is_control() => chunk.push(' '),
            _ => chunk.extend(letter.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\U+{unit:04X}"))),
        }
        before = letter;
    }
    chunks.push(chunk);
    chunks
}
