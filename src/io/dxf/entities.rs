//! What a drawing shows.

use super::frame::{FIRST_FREE, MODEL_SPACE};
use super::groups::{Groups, Handle};
use glam::{DVec2, DVec3};

/// A group of text holds 250 bytes, and one letter takes at most 14.
const LONGEST_CHUNK: usize = 235;
const POLYLINE_IS_3D: u8 = 8;
const VERTEX_IS_3D: u8 = 32;
/// The lines from texts to their points are grey and on a layer of their own, so that none is taken for a tunnel.
pub(super) const LEADERS: (&str, u8) = ("LEADERS", 8);

pub(super) struct Drawing {
    /// Where the next entities go.
    pub layer: &'static str,
    pub entities: Groups,
    pub extents: Option<[DVec3; 2]>,
    pub next_handle: Handle,
    /// The corners of each text and mark so far, in plan.
    taken: Vec<[DVec2; 2]>,
}

impl Drawing {
    pub fn new() -> Self {
        Self { layer: "0", entities: Groups::default(), extents: None, next_handle: FIRST_FREE, taken: Vec::new() }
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

    /// A point in a ring, since most programs draw a point as one pixel. Later texts keep off it.
    pub fn mark(&mut self, at: DVec3, radius: f64) {
        self.point(at);
        self.circle(at, radius);
        self.taken.push([at.truncate() - radius, at.truncate() + radius]);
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

    /// From its top left corner.
    pub fn text(&mut self, at: DVec3, height: f64, text: &str) {
        self.text_toward(at, DVec2::new(1.0, -1.0), height, text);
    }

    /// It has a corner at `at` in any font, and spreads from there by the signs of `toward`. It is MTEXT, the only kind in which
    /// GDAL reads escaped letters.
    fn text_toward(&mut self, at: DVec3, toward: DVec2, height: f64, text: &str) {
        let span = toward * text_size(height, text);
        self.include(at + span.extend(0.0));
        self.taken.push(corners(at, span));
        // The nine attachment points are numbered from 1, in rows from the top left.
        let attachment = 1 + if toward.x < 0.0 { 2 } else { 0 } + if toward.y > 0.0 { 6 } else { 0 };
        let groups = self.entity("MTEXT", "MText", at).reals(40, &[height, 0.0]).integers(71, &[attachment, 1]);
        let chunks = escaped_chunks(text);
        for (index, chunk) in chunks.iter().enumerate() {
            groups.put(if index + 1 < chunks.len() { 3 } else { 1 }, chunk);
        }
        groups.put(7, "Standard");
    }

    /// In the nearest of a few places round its point at which it covers no earlier text or mark in plan. A spiral's turns lie
    /// over each other, and so would their chainages. If it has to stand off, a line ties it to its point.
    pub fn text_beside(&mut self, at: DVec3, height: f64, text: &str) {
        const MOST_ROWS: u32 = 8;
        let size = text_size(height, text);
        let quarters = [DVec2::ONE, DVec2::new(1.0, -1.0), DVec2::new(-1.0, 1.0), DVec2::NEG_ONE];
        let corner = |row: u32, toward: DVec2| {
            let away = f64::from(row) * size.y;
            at + (toward * DVec2::new(0.5 * height + away / 2.0, away)).extend(0.0)
        };
        let is_free = |&(row, toward): &(u32, DVec2)| {
            let [low, high] = corners(corner(row, toward), toward * size);
            self.taken.iter().all(|other| low.cmpge(other[1]).any() || high.cmple(other[0]).any())
        };
        let mut places = (0..MOST_ROWS).flat_map(|row| quarters.map(|toward| (row, toward)));
        let (row, toward) = places.find(is_free).unwrap_or((0, DVec2::ONE));
        self.text_toward(corner(row, toward), toward, height, text);
        if row > 0 {
            let own_layer = std::mem::replace(&mut self.layer, LEADERS.0);
            self.line(at, corner(row, toward));
            self.layer = own_layer;
        }
    }
}

/// No less than it takes in a CAD program's usual font.
fn text_size(height: f64, text: &str) -> DVec2 {
    let widest = text.lines().map(|line| line.chars().count()).max().unwrap_or(0);
    DVec2::new(widest as f64, 1.7 * text.lines().count() as f64) * height
}

/// The lowest and the highest.
fn corners(at: DVec3, span: DVec2) -> [DVec2; 2] {
    let (near, far) = (at.truncate(), at.truncate() + span);
    [near.min(far), near.max(far)]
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
