//! The surfaces and lines that a CAD program shows in a DXF's model space: blocks stand where they are inserted, and paper space
//! and hidden layers are left out.

mod drawing;
mod faces;
mod groups;
mod lines;

use super::DrawingLayer;
use super::surface::Surface;
use crate::io::{Result, quoted, refuse};
use drawing::{Block, DrawingItem, INHERITED, Insert, SourceDrawing};
use glam::{DAffine3, DVec3};
use std::collections::BTreeMap;

const DEEPEST_BLOCK: usize = 32;
/// Blocks within blocks multiply, so a small file can ask for any number.
const MOST_ITEMS: usize = 20_000_000;

/// The layers that have faces or lines, and the surface of those that were wanted. With none named, all that show are wanted.
///
/// Lines beside faces are usually their outlines or notes. So a layer's lines are read only if it has no faces and, unless
/// it is named, only if no layer that shows has any.
pub(super) fn read(bytes: &[u8], wanted: Option<&[String]>) -> Result<(Vec<DrawingLayer>, Result<Surface>)> {
    let drawing = SourceDrawing::read(bytes)?;
    let is_named = |name: &str| wanted.map(|names| names.iter().any(|own| own.to_uppercase() == name.to_uppercase()));
    let assembled = |takes_lines: Vec<bool>| -> Result<Assembly> {
        let mut assembly = Assembly {
            drawing: &drawing,
            are_named: drawing.layers.iter().map(|layer| is_named(&layer.name)).collect(),
            takes_lines,
            layers: BTreeMap::new(),
            unread: BTreeMap::new(),
            surface: Ok(Surface::default()),
            items: 0,
        };
        let start = Placement { transform: DAffine3::IDENTITY, layer: INHERITED, is_frozen: false, depth: 0 };
        assembly.place(&drawing.model, start).map(|()| assembly)
    };
    let of_faces = assembled(vec![false; drawing.layers.len()])?;
    let may_take = wanted.is_some() || of_faces.layers.values().all(|layer| !layer.is_read);
    let takes = |index: usize| may_take && of_faces.layers.get(&index).is_some_and(|layer| layer.faces == 0);
    let takes_lines = Vec::from_iter((0..drawing.layers.len()).map(takes));
    Ok(if takes_lines.contains(&true) { assembled(takes_lines)? } else { of_faces }.finish(wanted))
}

/// Where a block stands.
#[derive(Clone, Copy)]
struct Placement {
    transform: DAffine3,
    layer: usize,
    /// Whether it or a block round it is inserted on a frozen layer.
    is_frozen: bool,
    depth: usize,
}

struct Assembly<'a> {
    drawing: &'a SourceDrawing,
    /// For each layer, whether the user has named it, if any have been named.
    are_named: Vec<Option<bool>>,
    takes_lines: Vec<bool>,
    layers: BTreeMap<usize, DrawingLayer>,
    /// How many of each kind were skipped on each layer.
    unread: BTreeMap<(&'a str, usize), usize>,
    /// After a fault the layers are still counted, since reading fewer of them may mend it.
    surface: Result<Surface>,
    items: usize,
}

impl<'a> Assembly<'a> {
    fn place(&mut self, block: &'a Block, place: Placement) -> Result<()> {
        for (layer, item) in &block.items {
            self.count_item()?;
            let index = if *layer == INHERITED { place.layer } else { *layer };
            let layer = &self.drawing.layers[index];
            let is_frozen = place.is_frozen || layer.is_frozen;
            let is_wanted = self.are_named[index].unwrap_or(!is_frozen && !layer.is_off);
            match item {
                DrawingItem::Insert(insert) => self.insert(insert, Placement { layer: index, is_frozen, ..place })?,
                DrawingItem::Unread(kind) if is_wanted => *self.unread.entry((kind, index)).or_default() += 1,
                DrawingItem::Unread(_) => {}
                DrawingItem::Face(range) | DrawingItem::Line(range) => {
                    let is_face = matches!(item, DrawingItem::Face(_));
                    let is_read = is_wanted && (is_face || self.takes_lines[index]);
                    let unlisted = || DrawingLayer { name: layer.name.clone(), faces: 0, lines: 0, is_read: false };
                    let listed = self.layers.entry(index).or_insert_with(unlisted);
                    listed.faces += usize::from(is_face);
                    listed.lines += usize::from(!is_face);
                    listed.is_read |= is_read;
                    if is_read {
                        self.add(&self.drawing.corners[range.clone()], place.transform, is_face);
                    }
                }
            }
        }
        Ok(())
    }

    fn count_item(&mut self) -> Result<()> {
        self.items += 1;
        if self.items > MOST_ITEMS {
            refuse("its blocks expand to more than the limit of 20 million entities")
        } else {
            Ok(())
        }
    }

    fn insert(&mut self, insert: &'a Insert, outer: Placement) -> Result<()> {
        let Some(block) = self.drawing.blocks.get(&insert.block) else {
            *self.unread.entry(("INSERT of a block that the file lacks", outer.layer)).or_default() += 1;
            return Ok(());
        };
        if outer.depth >= DEEPEST_BLOCK {
            return refuse(format!(
                "the block {} holds itself, or lies more than {DEEPEST_BLOCK} blocks deep",
                quoted(&insert.block)
            ));
        }
        let from_base = DAffine3::from_scale(insert.scale) * DAffine3::from_translation(-block.base);
        for column in 0..insert.copies[0] {
            for row in 0..insert.copies[1] {
                self.count_item()?;
                let shift = DVec3::new(column as f64, row as f64, 0.0) * insert.spacing.extend(0.0);
                let transform = outer.transform * insert.placing * DAffine3::from_translation(shift) * from_base;
                self.place(block, Placement { transform, depth: outer.depth + 1, ..outer })?;
            }
        }
        Ok(())
    }

    fn add(&mut self, corners: &[DVec3], transform: DAffine3, is_face: bool) {
        let Ok(surface) = &mut self.surface else { return };
        let placed: Vec<DVec3> = corners.iter().map(|&corner| transform.transform_point3(corner)).collect();
        if let Err(problem) = if is_face { surface.add_face(&placed) } else { surface.add_line(&placed) } {
            self.surface = Err(problem);
        }
    }

    fn finish(self, wanted: Option<&[String]>) -> (Vec<DrawingLayer>, Result<Surface>) {
        let skipped = self.unread.iter().map(|(&(kind, layer), count)| {
            format!("{count} {kind} on the layer {}", quoted(&self.drawing.layers[layer].name))
        });
        let skipped = listed(skipped).map(|all| format!("dubnet cannot read {all}; convert such surfaces to meshes"));
        let layers: Vec<DrawingLayer> = self.layers.into_values().collect();
        let left_out = |has_faces: bool| {
            listed(
                layers
                    .iter()
                    .filter(|layer| !layer.is_read && (layer.faces > 0) == has_faces)
                    .map(|layer| quoted(&layer.name)),
            )
        };
        let of_lines =
            left_out(false).filter(|_| wanted.is_none()).map(|names| format!("the lines on {names} were left out"));
        let is_lacking = |name: &&String| layers.iter().all(|layer| layer.name.to_uppercase() != name.to_uppercase());
        let lacking = listed(wanted.into_iter().flatten().filter(is_lacking).map(|name| quoted(name)));
        let of_layers = match wanted {
            None => left_out(true)
                .map(|names| format!("the faces on {names} were left out, because those layers are off or frozen")),
            Some(_) => lacking.map(|names| {
                let others = listed(layers.iter().map(|layer| quoted(&layer.name))).unwrap_or_else(|| "none".into());
                format!("no face or line is on {names}; the layers that have some are {others}")
            }),
        };
        let warnings: Vec<String> = skipped.into_iter().chain(of_layers).chain(of_lines).collect();
        let surface = self.surface.and_then(|mut surface| match surface.is_empty() {
            true if warnings.is_empty() => refuse("it has no 3DFACE, polyface, mesh or line in its model space"),
            true => refuse(format!("it gives no triangles: {}", warnings.join("; and "))),
            false => {
                surface.warnings = warnings;
                Ok(surface)
            }
        });
        (layers, surface)
    }
}

/// The first few, if there are any.
fn listed(mut items: impl Iterator<Item = String>) -> Option<String> {
    let first: Vec<String> = items.by_ref().take(12).collect();
    let more = match items.count() {
        0 => String::new(),
        count => format!(" and {count} more"),
    };
    (!first.is_empty()).then(|| first.join(", ") + &more)
}
