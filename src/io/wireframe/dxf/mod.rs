//! The surfaces that a CAD program shows in a DXF's model space: blocks stand where they are inserted, and paper space
//! and hidden layers are left out.

mod drawing;
mod faces;
mod groups;

use super::DrawingLayer;
use super::surface::Surface;
use crate::io::{Result, quoted, refuse};
use drawing::{Block, DrawingItem, INHERITED, Insert, SourceDrawing};
use glam::{DAffine3, DVec3};
use std::collections::BTreeMap;

const DEEPEST_BLOCK: usize = 32;
/// Blocks within blocks multiply, so a small file can ask for any number.
const MOST_ITEMS: usize = 20_000_000;

/// The layers that have faces, and the surface of those that were wanted. With none named, all that show are wanted.
pub(super) fn read(bytes: &[u8], wanted: Option<&[String]>) -> Result<(Vec<DrawingLayer>, Result<Surface>)> {
    let drawing = SourceDrawing::read(bytes)?;
    let is_named = |name: &str| wanted.map(|names| names.iter().any(|own| own.to_uppercase() == name.to_uppercase()));
    let mut layout = Assembly {
        drawing: &drawing,
        are_named: drawing.layers.iter().map(|layer| is_named(&layer.name)).collect(),
        layers: BTreeMap::new(),
        unread: BTreeMap::new(),
        surface: Ok(Surface::default()),
        items: 0,
    };
    layout.place(
        &drawing.model,
        Placement { transform: DAffine3::IDENTITY, layer: INHERITED, is_frozen: false, depth: 0 },
    )?;
    Ok(layout.finish(wanted))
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
                DrawingItem::Face(range) => {
                    let listed = self.layers.entry(index).or_insert_with(|| DrawingLayer {
                        name: layer.name.clone(),
                        faces: 0,
                        is_read: false,
                    });
                    listed.faces += 1;
                    listed.is_read |= is_wanted;
                    if is_wanted {
                        self.add_face(&self.drawing.corners[range.clone()], place.transform);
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

    fn add_face(&mut self, corners: &[DVec3], transform: DAffine3) {
        let Ok(surface) = &mut self.surface else { return };
        let placed: Vec<DVec3> = corners.iter().map(|&corner| transform.transform_point3(corner)).collect();
        if let Err(problem) = surface.add_face(&placed) {
            self.surface = Err(problem);
        }
    }

    fn finish(self, wanted: Option<&[String]>) -> (Vec<DrawingLayer>, Result<Surface>) {
        let skipped = self.unread.iter().map(|(&(kind, layer), count)| {
            format!("{count} {kind} on the layer {}", quoted(&self.drawing.layers[layer].name))
        });
        let skipped = listed(skipped).map(|all| format!("dubnet cannot read {all}; convert such surfaces to meshes"));
        let layers: Vec<DrawingLayer> = self.layers.into_values().collect();
        let left_out = listed(layers.iter().filter(|layer| !layer.is_read).map(|layer| quoted(&layer.name)));
        let is_lacking = |name: &&String| layers.iter().all(|layer| layer.name.to_uppercase() != name.to_uppercase());
        let lacking = listed(wanted.into_iter().flatten().filter(is_lacking).map(|name| quoted(name)));
        let of_layers = match wanted {
            None => left_out
                .map(|names| format!("the faces on {names} were left out, because those layers are off or frozen")),
            Some(_) => lacking.map(|names| {
                let others = listed(layers.iter().map(|layer| quoted(&layer.name))).unwrap_or_else(|| "none".into());
                format!("no face is on {names}; the layers that have faces are {others}")
            }),
        };
        let warnings: Vec<String> = skipped.into_iter().chain(of_layers).collect();
        let surface = self.surface.and_then(|mut surface| match surface.is_empty() {
            true if warnings.is_empty() => {
                refuse("it has no 3DFACE, polyface or mesh in its model space, and so no triangles")
            }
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
