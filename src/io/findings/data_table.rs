//! A table of numbers and words, as CSV, as JSON or in a workbook. Words stay words in each.

use crate::io::Result;
use crate::io::spreadsheet::{as_text, csv_failed, new_workbook, workbook_failed};
use rust_xlsxwriter::{Format, XlsxError};
use serde_json::{Map, Value};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Empty,
    Number(f64),
    /// Rise over run. A workbook shows it as a fraction, such as 1/7.
    Gradient(f64),
    Text(String),
}

impl Cell {
    pub fn number(value: Option<f64>) -> Self {
        value.filter(|value| value.is_finite()).map_or(Self::Empty, Self::Number)
    }

    pub fn text(text: impl Into<String>) -> Self {
        Some(text.into()).filter(|text| !text.is_empty()).map_or(Self::Empty, Self::Text)
    }
}

/// Its rows are made as they are written, so that a long one is never held twice.
pub(crate) struct DataTable<'a> {
    /// That of its sheet.
    pub name: &'static str,
    pub columns: Vec<String>,
    pub row_count: usize,
    pub row: Box<dyn Fn(usize) -> Vec<Cell> + 'a>,
}

impl DataTable<'_> {
    pub fn rows(&self) -> impl Iterator<Item = Vec<Cell>> {
        (0..self.row_count).map(&self.row)
    }

    pub(super) fn csv(&self) -> Result<Vec<u8>> {
        let mut writer = csv::Writer::from_writer(Vec::new());
        writer.write_record(self.columns.iter().cloned().map(as_text)).map_err(csv_failed)?;
        for cells in self.rows() {
            let spelled = |cell: Cell| match cell {
                Cell::Empty => String::new(),
                Cell::Number(value) | Cell::Gradient(value) => value.to_string(),
                Cell::Text(text) => as_text(text),
            };
            writer.write_record(cells.into_iter().map(spelled)).map_err(csv_failed)?;
        }
        Ok(writer.into_inner().map_err(|error| error.into_error())?)
    }

    /// A list with an object for each row, one to a line.
    pub(super) fn json(&self) -> Vec<u8> {
        let value = |cell: Cell| match cell {
            Cell::Empty => Value::Null,
            Cell::Number(value) | Cell::Gradient(value) => value.into(),
            Cell::Text(text) => text.into(),
        };
        let mut text = String::from("[");
        for (index, cells) in self.rows().enumerate() {
            let object = Map::from_iter(self.columns.iter().cloned().zip(cells.into_iter().map(value)));
            text += &format!("{}\n  {}", if index == 0 { "" } else { "," }, Value::from(object));
        }
        (text + "\n]\n").into()
    }
}

pub(super) fn workbook(tables: &[DataTable]) -> Result<Vec<u8>> {
    let mut book = new_workbook()?;
    let [bold, words, fraction] =
        [Format::new().set_bold(), Format::new().set_num_format("@"), Format::new().set_num_format("?/??")];
    let mut add_sheet = |table: &DataTable| -> std::result::Result<(), XlsxError> {
        let sheet = book.add_worksheet().set_name(table.name)?;
        sheet.write_row_with_format(0, 0, &table.columns, &bold)?.set_freeze_panes(1, 0)?;
        sheet.set_column_range_width(0, table.columns.len().saturating_sub(1) as u16, 18)?;
        for (row, cells) in (1..).zip(table.rows()) {
            for (column, cell) in (0..).zip(cells) {
                match cell {
                    Cell::Empty => continue,
                    Cell::Number(value) => sheet.write_number(row, column, value)?,
                    Cell::Gradient(value) => sheet.write_number_with_format(row, column, value, &fraction)?,
                    Cell::Text(text) => sheet.write_string_with_format(row, column, text, &words)?,
                };
            }
        }
        Ok(())
    };
    tables.iter().try_for_each(&mut add_sheet).map_err(workbook_failed)?;
    book.save_to_buffer().map_err(workbook_failed)
}
