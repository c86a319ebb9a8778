//! What a DXF holds: its layers, its blocks and its model space, before any block has been put in its place.

use super::faces::{self, Polyline};
use super::groups::{Record, for_each_record};
use super::lines::{self, Chain};
use crate::io::Result;
use crate::io::wireframe::surface::check_count;
use glam::{DAffine3, DMat3, DVec2, DVec3};
use std::collections::HashMap;
use std::ops::Range;

/// The index of the layer "0". What a block has on it goes on the layer of the block's INSERT.
pub(super) const INHERITED: usize = 0;

pub(super) struct LayerRecord {
    pub name: String,
    pub is_off: bool,
    /// Unlike a layer that is off, a frozen one hides all of a block that is inserted on it.
    pub is_frozen: bool,
}

pub(super) enum DrawingItem {
    /// Its corners, as a range of the drawing's.
    Face(Range<usize>),
    /// The same of its points.
    Line(Range<usize>),
    Insert(Box<Insert>),
    /// A surface that cannot be read, by the name of its kind.
    Unread(String),
}

pub(super) struct Insert {
    /// In upper case.
    pub block: String,
    /// Where the first copy goes and how it is turned, and then how it is scaled.
    pub placing: DAffine3,
    pub scale: DVec3,
    /// An array of copies has so many columns and rows, so far apart.
    pub copies: [i64; 2],
    pub spacing: DVec2,
}

#[derive(Default)]
pub(super) struct Block {
    pub base: DVec3,
    /// Each with its layer.
    pub items: Vec<(usize, DrawingItem)>,
}

#[derive(Default)]
pub(super) struct SourceDrawing {
    pub layers: Vec<LayerRecord>,
    pub corners: Vec<DVec3>,
    pub model: Block,
    /// By their names in upper case.
    pub blocks: HashMap<String, Block>,
}

#[derive(Default)]
struct DrawingReader {
    drawing: SourceDrawing,
    layer_indices: HashMap<String, usize>,
    section: String,
    /// The block that is being defined.
    block: Option<(String, Block)>,
    /// With its layer.
    polyline: Option<(usize, Polyline)>,
    chain: Option<(usize, Chain)>,
    items: usize,
}

impl SourceDrawing {
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let mut reader = DrawingReader::default();
        reader.layer_named("0");
        for_each_record(bytes, |record| reader.take(record))?;
        Ok(reader.drawing)
    }
}

impl DrawingReader {
    fn layer_named(&mut self, name: &str) -> usize {
        let (name, layers) = (unescaped(name), &mut self.drawing.layers);
        *self.layer_indices.entry(name.to_uppercase()).or_insert_with(|| {
            layers.push(LayerRecord { name, is_off: false, is_frozen: false });
            layers.len() - 1
        })
    }

    fn take(&mut self, record: &Record) -> Result<()> {
        const FROZEN: i64 = 1;
        const EXTERNAL: i64 = 4;
        let name = record.text(2).unwrap_or_default();
        match (self.section.as_str(), &*record.kind) {
            (_, "SECTION") => (self.section, self.block) = (name.into(), None),
            ("TABLES", "LAYER") => {
                let index = self.layer_named(name);
                let layer = &mut self.drawing.layers[index];
                layer.is_off = record.integer(62)? < 0;
                layer.is_frozen = record.integer(70)? & FROZEN != 0;
            }
            ("BLOCKS", "BLOCK") => {
                self.block = Some((name.to_uppercase(), Block { base: record.point(10)?, items: Vec::new() }));
                if record.integer(70)? & EXTERNAL != 0 {
                    self.add(INHERITED, DrawingItem::Unread("reference to another drawing".into()))?;
                }
            }
            ("BLOCKS", "ENDBLK") => self.drawing.blocks.extend(self.block.take()),
            ("BLOCKS", _) if self.block.is_some() => self.take_entity(record)?,
            ("ENTITIES", _) => self.take_entity(record)?,
            _ => {}
        }
        check_count(self.drawing.layers.len() + self.drawing.blocks.len())
    }

    fn take_entity(&mut self, record: &Record) -> Result<()> {
        let kind = &*record.kind;
        if let Some((layer, mut polyline)) = self.polyline.take() {
            if kind == "VERTEX" {
                polyline.take_vertex(record, &mut |corners| self.add_face(layer, corners))?;
                self.polyline = Some((layer, polyline));
                return Ok(());
            }
            polyline.end(&mut |corners| self.add_face(layer, corners))?;
        }
        if let Some((layer, mut chain)) = self.chain.take() {
            if kind == "VERTEX" {
                chain.take_vertex(record)?;
                self.chain = Some((layer, chain));
                return Ok(());
            }
            self.add_line(layer, &chain.points())?;
        }
        let (is_in_paper_space, is_invisible) = (record.integer(67)? != 0, record.integer(60)? != 0);
        if is_in_paper_space || is_invisible {
            return Ok(());
        }
        let layer = self.layer_named(record.text(8).unwrap_or("0"));
        let has_thickness = record.number_or(39, 0.0)? != 0.0;
        match kind {
            "3DFACE" => faces::of_3dface(record, &mut |corners| self.add_face(layer, corners)),
            "MESH" => faces::of_mesh(record, &mut |corners| self.add_face(layer, corners)),
            "INSERT" => self.add(layer, DrawingItem::Insert(insert(record)?.into())),
            "LINE" | "POLYLINE" | "LWPOLYLINE" | "ARC" | "CIRCLE" if has_thickness => {
                self.add(layer, DrawingItem::Unread(format!("{kind} with a thickness")))
            }
            "POLYLINE" => {
                self.polyline = Polyline::begin(record)?.map(|polyline| (layer, polyline));
                self.chain = if self.polyline.is_none() { Some((layer, Chain::begin(record)?)) } else { None };
                Ok(())
            }
            "LINE" | "LWPOLYLINE" | "ARC" | "CIRCLE" => self.add_line(layer, &lines::points_of(record)?),
            _ if kind.contains("SURFACE")
                || ["3DSOLID", "BODY", "REGION", "SOLID", "ACAD_PROXY_ENTITY"].contains(&kind) =>
            {
                self.add(layer, DrawingItem::Unread(kind.chars().take(40).collect()))
            }
            _ => Ok(()),
        }
    }

    fn add_face(&mut self, layer: usize, corners: &[DVec3]) -> Result<()> {
        let range = self.keep(corners)?;
        self.add(layer, DrawingItem::Face(range))
    }

    fn add_line(&mut self, layer: usize, points: &[DVec3]) -> Result<()> {
        if points.windows(2).all(|pair| pair[0] == pair[1]) {
            return Ok(());
        }
        let range = self.keep(points)?;
        self.add(layer, DrawingItem::Line(range))
    }

    fn keep(&mut self, points: &[DVec3]) -> Result<Range<usize>> {
        let all = &mut self.drawing.corners;
        all.extend(points);
        check_count(all.len() / 4).map(|()| all.len() - points.len()..all.len())
    }

    fn add(&mut self, layer: usize, item: DrawingItem) -> Result<()> {
        let block = self.block.as_mut().map_or(&mut self.drawing.model, |(_, block)| block);
        block.items.push((layer, item));
        self.items += 1;
        check_count(self.items)
    }
}

fn insert(record: &Record) -> Result<Insert> {
    let (sin, cos) = libm::sincos(record.number_or(50, 0.0)?.to_radians());
    let turn = DMat3::from_cols(DVec3::new(cos, sin, 0.0), DVec3::new(-sin, cos, 0.0), DVec3::Z);
    Ok(Insert {
        block: record.text(2).unwrap_or_default().to_uppercase(),
        placing: DAffine3::from_mat3(own_axes(record)?) * DAffine3::from_mat3_translation(turn, record.point(10)?),
        scale: DVec3::new(record.number_or(41, 1.0)?, record.number_or(42, 1.0)?, record.number_or(43, 1.0)?),
        copies: [record.integer(70)?.max(1), record.integer(71)?.max(1)],
        spacing: DVec2::new(record.number_or(44, 0.0)?, record.number_or(45, 0.0)?),
    })
}

/// An entity's own axes, by the DXF reference's "arbitrary axis algorithm".
pub(super) fn own_axes(record: &Record) -> Result<DMat3> {
    let normal = if record.has(210) || record.has(230) { record.point(210)?.normalize_or(DVec3::Z) } else { DVec3::Z };
    let is_near_vertical = normal.truncate().abs().max_element() < 1.0 / 64.0;
    let across = if is_near_vertical { DVec3::Y } else { DVec3::Z }.cross(normal).normalize();
    Ok(DMat3::from_cols(across, normal.cross(across), normal))
}

/// A letter that the file's code page lacks is written as `\U+00E9`.
fn unescaped(name: &str) -> String {
    let mut parts = name.split("\\U+");
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |name, part| {
        let letter = part.get(..4).and_then(|code| char::from_u32(u32::from_str_radix(code, 16).ok()?));
        letter.map_or_else(|| format!("{name}\\U+{part}"), |letter| format!("{name}{letter}{}", &part[4..]))
    })
}
