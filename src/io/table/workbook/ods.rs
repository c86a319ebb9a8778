//! An OpenDocument spreadsheet. It stores a repeated row or cell once, with a count. The crate calamine would write
//! every repeat out, and tells nothing of merged cells or hidden rows, so this reader is our own.

use super::grid::{CellGrid, Merge, Room, Value};
use super::xml::{Attributes, XmlNode, walk};
use super::{MOST_SHEETS, Worksheet};
use crate::io::Result;
use crate::io::table::rows::{MOST_ROWS, Row};
use std::collections::HashSet;
use std::mem::take;

/// In one run of spaces, which is stored as a count too.
const MOST_SPACES: usize = 16;

/// A cell that stands so many times in a row.
struct CellRun {
    column: usize,
    repeats: usize,
    /// None until its text has been read, or if it is empty.
    value: Option<Value>,
}

#[derive(Default)]
struct OpenRow {
    index: usize,
    repeats: usize,
    is_hidden: bool,
    next_column: usize,
    runs: Vec<CellRun>,
}

#[derive(Default)]
struct OpenSheet {
    grid: CellGrid,
    merges: Vec<Merge>,
    row: OpenRow,
}

struct OdsReader {
    sheets: Vec<Worksheet>,
    room: Room,
    /// The style that is being defined, and those that hide a sheet.
    style: String,
    hiding_styles: HashSet<String>,
    /// None between sheets, and in the rest of one that has proved faulty.
    sheet: Option<OpenSheet>,
    cell: Option<CellRun>,
    text: String,
    /// How deep the walk is in a cell's paragraphs, and in things that only float over the cell.
    paragraphs: usize,
    overlays: usize,
}

pub(super) fn sheets(content: &str) -> Result<Vec<Worksheet>> {
    let mut reader = OdsReader {
        sheets: Vec::new(),
        room: Room::new(),
        style: String::new(),
        hiding_styles: HashSet::new(),
        sheet: None,
        cell: None,
        text: String::new(),
        paragraphs: 0,
        overlays: 0,
    };
    walk(content, |node| {
        reader.visit(node);
        Ok(())
    })?;
    Ok(reader.sheets)
}

impl OdsReader {
    fn visit(&mut self, node: XmlNode) {
        const OVERLAYS: [&str; 4] = ["annotation", "frame", "custom-shape", "dde-link"];
        match node {
            XmlNode::Open(name, _) if OVERLAYS.contains(&name) => self.overlays += 1,
            XmlNode::Close(name) if OVERLAYS.contains(&name) => self.overlays = self.overlays.saturating_sub(1),
            _ if self.overlays > 0 => {}
            XmlNode::Open("style", tag) => self.style = tag.text("name").unwrap_or_default(),
            XmlNode::Open("table-properties", tag) if tag.text("display").is_some_and(|shown| shown == "false") => {
                self.hiding_styles.insert(take(&mut self.style));
            }
            XmlNode::Open("table", tag) if self.sheets.len() < MOST_SHEETS => {
                let is_hidden = tag.text("style-name").is_some_and(|style| self.hiding_styles.contains(&style));
                let name = tag.text("name").unwrap_or_default();
                self.sheets.push(Worksheet { name, is_hidden, rows: Ok(Vec::new()) });
                self.sheet = Some(OpenSheet::default());
            }
            node => {
                let Some(mut sheet) = self.sheet.take() else { return };
                let outcome = match node {
                    XmlNode::Close("table") => sheet.finish(&mut self.room),
                    node => match self.visit_in_sheet(node, &mut sheet) {
                        Ok(()) => return self.sheet = Some(sheet),
                        Err(problem) => Err(problem),
                    },
                };
                if let Some(listed) = self.sheets.last_mut() {
                    listed.rows = outcome;
                }
            }
        }
    }

    fn visit_in_sheet(&mut self, node: XmlNode, sheet: &mut OpenSheet) -> Result<()> {
        match node {
            XmlNode::Open("table-row", tag) => sheet.open_row(tag),
            XmlNode::Close("table-row") => sheet.close_row(&mut self.room)?,
            XmlNode::Open("table-cell" | "covered-table-cell", tag) => {
                self.cell = Some(sheet.open_cell(tag));
                self.text.clear();
            }
            XmlNode::Close("table-cell" | "covered-table-cell") => {
                let text = Some(take(&mut self.text)).filter(|text| !text.trim().is_empty());
                if let Some(mut run) = self.cell.take() {
                    run.value = run.value.or(text.map(Value::Text));
                    sheet.row.runs.extend(Some(run).filter(|run| run.value.is_some()));
                }
            }
            XmlNode::Open("p", _) => {
                self.text.extend((!self.text.is_empty()).then_some('\n'));
                self.paragraphs += 1;
            }
            XmlNode::Close("p") => self.paragraphs = self.paragraphs.saturating_sub(1),
            XmlNode::Open("s", tag) => self.text += &" ".repeat(tag.count("c").unwrap_or(1).min(MOST_SPACES)),
            XmlNode::Open("tab", _) => self.text.push('\t'),
            XmlNode::Open("line-break", _) => self.text.push('\n'),
            XmlNode::Text(text) if self.paragraphs > 0 => self.text += text,
            _ => {}
        }
        Ok(())
    }
}

impl OpenSheet {
    fn open_row(&mut self, tag: Attributes) {
        self.row = OpenRow {
            index: self.row.index.saturating_add(self.row.repeats),
            repeats: tag.count("number-rows-repeated").unwrap_or(1),
            is_hidden: tag.text("visibility").is_some_and(|visibility| visibility != "visible"),
            ..OpenRow::default()
        };
    }

    fn open_cell(&mut self, tag: Attributes) -> CellRun {
        let (row, column) = (self.row.index, self.row.next_column);
        let repeats = tag.count("number-columns-repeated").unwrap_or(1);
        self.row.next_column = column.saturating_add(repeats);
        let further = |name: &str| tag.count(name).unwrap_or(1).saturating_sub(1);
        let (down, across) = (further("number-rows-spanned"), further("number-columns-spanned"));
        if down > 0 || across > 0 {
            let (rows, columns) = (row..=row.saturating_add(down), column..=column.saturating_add(across));
            self.merges.push(Merge { rows, columns });
        }
        CellRun { column, repeats, value: stored_value(tag) }
    }

    /// The room for every repeat is taken before any is written out.
    fn close_row(&mut self, room: &mut Room) -> Result<()> {
        let (runs, row) = (take(&mut self.row.runs), &self.row);
        if runs.is_empty() || self.grid.is_full() {
            return Ok(());
        }
        let values = || runs.iter().filter_map(|run| Some((run, run.value.as_ref()?)));
        for (run, value) in values() {
            room.take(value.text_length(), run.repeats.saturating_mul(row.repeats))?;
        }
        for index in (row.index..row.index.saturating_add(row.repeats)).take(MOST_ROWS + 1) {
            for (run, value) in values() {
                for column in run.column..run.column.saturating_add(run.repeats) {
                    self.grid.place(index, column, value)?;
                }
            }
            if let Some(placed) = self.grid.row_mut(index) {
                placed.is_hidden = row.is_hidden;
            }
        }
        Ok(())
    }

    fn finish(mut self, room: &mut Room) -> Result<Vec<Row>> {
        for merge in &self.merges {
            self.grid.fill(merge, room)?;
        }
        Ok(self.grid.rows)
    }
}

/// None if the cell's value is its text.
fn stored_value(tag: Attributes) -> Option<Value> {
    if let Some(number) = tag.text("value") {
        Some(number.trim().parse().map_or(Value::Text(number), Value::Number))
    } else if let Some(time) = tag.text("time-value") {
        Some(days_in(&time).map_or(Value::Text(time), Value::Time))
    } else if let Some(date) = tag.text("date-value") {
        Some(Value::Text(date.replace('-', "/")))
    } else if tag.text("formula").is_some() && tag.text("value-type").is_none() {
        Some(Value::Unworked)
    } else {
        tag.text("string-value").filter(|text| !text.is_empty()).map(Value::Text)
    }
}

/// From a duration such as `PT12H30M00S`.
fn days_in(duration: &str) -> Option<f64> {
    let (sign, parts) = duration.strip_prefix('-').map_or((1.0, duration), |rest| (-1.0, rest));
    let part = |part: &str| {
        let (number, unit) = part.split_at_checked(part.len().checked_sub(1)?)?;
        let in_a_day =
            [("D", 1.0), ("H", 24.0), ("M", 1440.0), ("S", 86_400.0)].into_iter().find(|own| own.0 == unit)?.1;
        Some(number.trim_start_matches(['P', 'T']).parse::<f64>().ok()? / in_a_day)
    };
    parts.split_inclusive(['D', 'H', 'M', 'S']).map(part).sum::<Option<f64>>().map(|days| sign * days)
}
