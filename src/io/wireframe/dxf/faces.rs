//! The faces of a DXF's entities: 3DFACE, MESH, and a POLYLINE that is a polyface or a polygon mesh.

use super::groups::Record;
use crate::io::wireframe::surface::check_count;
use crate::io::{Result, refuse};
use glam::DVec3;

// Bits of group 70 in a POLYLINE.
const CLOSED_IN_ROWS: i64 = 1;
const POLYGON_MESH: i64 = 16;
const CLOSED_IN_COLUMNS: i64 = 32;
const POLYFACE: i64 = 64;

/// Takes a face's corners.
pub(super) type AddFace<'a> = &'a mut dyn FnMut(&[DVec3]) -> Result<()>;

pub(super) fn of_3dface(record: &Record, add: AddFace) -> Result<()> {
    let codes = (10..=13).filter(|&code| code < 13 || record.has(code));
    add(&codes.map(|code| record.point(code)).collect::<Result<Vec<_>>>()?)
}

/// Group 92 opens its vertices and 93 its faces, each of which is a count and then so many indices from 0.
pub(super) fn of_mesh(record: &Record, add: AddFace) -> Result<()> {
    let after = |code: i32| record.groups.iter().skip_while(move |group| group.0 != code).skip(1);
    let values = after(92).take_while(|group| [10, 20, 30].contains(&group.0)).map(|group| group.1.number());
    let values = values.collect::<Result<Vec<f64>>>()?;
    let vertices: Vec<DVec3> = values.chunks_exact(3).map(DVec3::from_slice).collect();
    let list = after(93).take(as_count(record.integer(93)?)).take_while(|group| group.0 == 90);
    let mut list = list.map(|group| group.1.integer().map(as_count)).collect::<Result<Vec<usize>>>()?.into_iter();
    while let Some(count) = list.next() {
        add(&corners(&vertices, list.by_ref().take(count))?)?;
    }
    Ok(())
}

/// A POLYLINE whose VERTEX records are being read.
pub(super) struct Polyline {
    flags: i64,
    /// Of a polygon mesh.
    rows_and_columns: [usize; 2],
    vertices: Vec<DVec3>,
}

impl Polyline {
    /// None if it is only a line.
    pub fn begin(record: &Record) -> Result<Option<Self>> {
        let (flags, rows_and_columns) = (record.integer(70)?, [record.integer(71)?, record.integer(72)?].map(as_count));
        Ok((flags & (POLYGON_MESH | POLYFACE) != 0).then(|| Self { flags, rows_and_columns, vertices: Vec::new() }))
    }

    /// In a polyface, a VERTEX is a point or else a face. A face's corners count from 1, and are negative for a hidden side.
    pub fn take_vertex(&mut self, record: &Record, add: AddFace) -> Result<()> {
        if self.flags & POLYFACE == 0 || record.integer(71)? == 0 {
            self.vertices.push(record.point(10)?);
            return check_count(self.vertices.len());
        }
        let numbers = (71..=74).map(|code| record.integer(code)).collect::<Result<Vec<_>>>()?;
        let indices = numbers.into_iter().filter_map(|number| as_count(number.saturating_abs()).checked_sub(1));
        add(&corners(&self.vertices, indices)?)
    }

    pub fn end(self, add: AddFace) -> Result<()> {
        let Self { flags, rows_and_columns: [rows, columns], vertices } = self;
        if flags & POLYFACE != 0 {
            return Ok(());
        } else if vertices.is_empty() || rows.checked_mul(columns) != Some(vertices.len()) {
            return refuse(format!(
                "a mesh of {rows} by {columns} has {} vertices; if it is smoothed, unsmooth it",
                vertices.len()
            ));
        }
        let steps = |count: usize, closed: i64| 0..count - usize::from(flags & closed == 0);
        for row in steps(rows, CLOSED_IN_ROWS) {
            for column in steps(columns, CLOSED_IN_COLUMNS) {
                let corner =
                    |[down, across]: [usize; 2]| vertices[(row + down) % rows * columns + (column + across) % columns];
                add(&[[0, 0], [0, 1], [1, 1], [1, 0]].map(corner))?;
            }
        }
        Ok(())
    }
}

/// A negative number becomes one that no list reaches.
fn as_count(number: i64) -> usize {
    number.try_into().unwrap_or(usize::MAX)
}

fn corners(vertices: &[DVec3], indices: impl Iterator<Item = usize>) -> Result<Vec<DVec3>> {
    let found: Option<Vec<DVec3>> = indices.map(|index| vertices.get(index).copied()).collect();
    found.map_or_else(|| refuse(format!("a face names a vertex beyond the {} that its mesh has", vertices.len())), Ok)
}
