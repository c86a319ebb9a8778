//! The surfaces of a text DXF: 3DFACE, MESH, and a POLYLINE that is a polyface or a polygon mesh.

use super::surface::{Surface, check_count};
use super::text::{in_line, number};
use crate::io::{Result, refuse};
use glam::DVec3;

// Bits of group 70 in a POLYLINE.
const CLOSED_IN_ROWS: u32 = 1;
const POLYGON_MESH: u32 = 16;
const CLOSED_IN_COLUMNS: u32 = 32;
const POLYFACE: u32 = 64;

/// A record, from its group 0 to the next.
#[derive(Default)]
struct Entity<'a> {
    kind: &'a str,
    /// Counted from 0.
    line: usize,
    groups: Vec<(i32, &'a str)>,
}

impl Entity<'_> {
    /// A group that is left out is 0.
    fn value<T: std::str::FromStr + Default>(&self, code: i32) -> Result<T> {
        self.groups.iter().find(|group| group.0 == code).map_or_else(|| Ok(T::default()), |group| number(Some(group.1)))
    }

    fn point(&self, code: i32) -> Result<DVec3> {
        Ok(DVec3::new(self.value(code)?, self.value(code + 10)?, self.value(code + 20)?))
    }

    fn has(&self, code: i32) -> bool {
        self.groups.iter().any(|group| group.0 == code)
    }
}

/// A POLYLINE whose VERTEX records are being read.
struct Polyline {
    flags: u32,
    /// Of a polygon mesh.
    rows_and_columns: [usize; 2],
    vertices: Vec<DVec3>,
}

#[derive(Default)]
struct Reader {
    surface: Surface,
    polyline: Option<Polyline>,
    is_in_entities: bool,
    /// Whether a block that an INSERT could place has faces, and whether there is an INSERT.
    has_faces_in_blocks: bool,
    has_insert: bool,
    has_solids: bool,
}

pub(super) fn read(text: &str) -> Result<Surface> {
    let (mut reader, mut entity, mut lines) = (Reader::default(), Entity::default(), text.lines().enumerate());
    while let Some(((index, code), (_, value))) = lines.next().zip(lines.next()) {
        match (in_line(index, number(Some(code)))?, value.trim()) {
            (0, kind) => {
                in_line(entity.line, reader.take(&entity))?;
                if kind == "EOF" {
                    return reader.finish();
                }
                entity = Entity { kind, line: index, groups: Vec::new() };
            }
            group => entity.groups.push(group),
        }
        check_count(entity.groups.len() / 4)?;
    }
    refuse("it is cut short, or is not a DXF file: it has no EOF")
}

impl Reader {
    fn take(&mut self, entity: &Entity) -> Result<()> {
        let is_surface = match entity.kind {
            "POLYLINE" => entity.value::<u32>(70)? & (POLYGON_MESH | POLYFACE) != 0,
            kind => ["3DFACE", "MESH"].contains(&kind),
        };
        match entity.kind {
            "SECTION" => self.is_in_entities = entity.groups.contains(&(2, "ENTITIES")),
            _ if !self.is_in_entities => self.has_faces_in_blocks |= is_surface,
            "INSERT" => self.has_insert = true,
            "3DSOLID" | "BODY" | "SURFACE" => self.has_solids = true,
            "3DFACE" => {
                let codes = (10..=13).filter(|&code| code < 13 || entity.has(code));
                self.surface.add_face(&codes.map(|code| entity.point(code)).collect::<Result<Vec<_>>>()?)?;
            }
            "MESH" => self.add_mesh(entity)?,
            "POLYLINE" if is_surface => {
                let rows_and_columns = [entity.value(71)?, entity.value(72)?];
                self.polyline = Some(Polyline { flags: entity.value(70)?, rows_and_columns, vertices: Vec::new() });
            }
            "VERTEX" => self.add_vertex(entity)?,
            "SEQEND" => self.end_polyline()?,
            _ => {}
        }
        Ok(())
    }

    /// In a polyface, a VERTEX is a point or else a face. A face's corners count from 1, and are negative for a hidden side.
    fn add_vertex(&mut self, entity: &Entity) -> Result<()> {
        let Some(polyline) = &mut self.polyline else { return Ok(()) };
        if polyline.flags & POLYFACE == 0 || entity.value::<i64>(71)? == 0 {
            polyline.vertices.push(entity.point(10)?);
            return check_count(polyline.vertices.len());
        }
        let numbers = (71..=74).map(|code| entity.value::<isize>(code)).collect::<Result<Vec<_>>>()?;
        let indices = numbers.into_iter().filter_map(|number| number.unsigned_abs().checked_sub(1));
        self.surface.add_face(&corners(&polyline.vertices, indices)?)
    }

    fn end_polyline(&mut self) -> Result<()> {
        let Some(Polyline { flags, rows_and_columns: [rows, columns], vertices }) = self.polyline.take() else {
            return Ok(());
        };
        if flags & POLYFACE != 0 {
            return Ok(());
        } else if vertices.is_empty() || rows.checked_mul(columns) != Some(vertices.len()) {
            return refuse(format!(
                "a mesh of {rows} by {columns} has {} vertices; if it is smoothed, unsmooth it",
                vertices.len()
            ));
        }
        let steps = |count: usize, closed: u32| 0..count - usize::from(flags & closed == 0);
        for (row, column) in steps(rows, CLOSED_IN_ROWS)
            .flat_map(|row| steps(columns, CLOSED_IN_COLUMNS).map(move |column| (row, column)))
        {
            let corner =
                |[down, across]: [usize; 2]| vertices[(row + down) % rows * columns + (column + across) % columns];
            self.surface.add_face(&[[0, 0], [0, 1], [1, 1], [1, 0]].map(corner))?;
        }
        Ok(())
    }

    /// Group 92 opens its vertices and 93 its faces, each of which is a count and then so many indices from 0.
    fn add_mesh(&mut self, entity: &Entity) -> Result<()> {
        let after = |code: i32| entity.groups.iter().skip_while(move |group| group.0 != code).skip(1);
        let values = after(92).take_while(|group| [10, 20, 30].contains(&group.0)).map(|group| number(Some(group.1)));
        let values = values.collect::<Result<Vec<f64>>>()?;
        let vertices: Vec<DVec3> = values.chunks_exact(3).map(DVec3::from_slice).collect();
        let list =
            after(93).take(entity.value(93)?).take_while(|group| group.0 == 90).map(|group| number(Some(group.1)));
        let mut list = list.collect::<Result<Vec<usize>>>()?.into_iter();
        while let Some(count) = list.next() {
            self.surface.add_face(&corners(&vertices, list.by_ref().take(count))?)?;
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Surface> {
        let solids = "it has solids, which dubnet cannot read; convert them to meshes";
        if self.has_faces_in_blocks && self.has_insert {
            return refuse("some of its faces are in blocks; explode those and save it again");
        } else if self.surface.is_empty() {
            return refuse(if self.has_solids {
                solids
            } else {
                "it has no 3DFACE, polyface or mesh, and so no triangles"
            });
        }
        self.surface.warning = self.has_solids.then(|| solids.into());
        Ok(self.surface)
    }
}

fn corners(vertices: &[DVec3], indices: impl Iterator<Item = usize>) -> Result<Vec<DVec3>> {
    let found: Option<Vec<DVec3>> = indices.map(|index| vertices.get(index).copied()).collect();
    found.map_or_else(|| refuse(format!("a face names a vertex beyond the {} that its mesh has", vertices.len())), Ok)
}
