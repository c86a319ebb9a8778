//! What every CSV and workbook that dubnet writes has in common.

use super::{Problem, Result};
use rust_xlsxwriter::{DocProperties, ExcelDateTime, Workbook, XlsxError};

/// A leading apostrophe keeps a spreadsheet from running a name as a formula.
pub(super) fn as_text(name: String) -> String {
    if name.trim_start().starts_with(['=', '+', '-', '@']) || name.starts_with(['\t', '\r']) {
        format!("'{name}")
    } else {
        name
    }
}

pub(super) fn csv_failed(error: csv::Error) -> Problem {
    Problem(error.to_string())
}

pub(super) fn workbook_failed(error: XlsxError) -> Problem {
    Problem(format!("the workbook could not be made: {error}"))
}

/// It has a fixed date, so that the same scene gives the same file.
pub(super) fn new_workbook() -> Result<Workbook> {
    let (mut book, date) = (Workbook::new(), ExcelDateTime::from_ymd(2000, 1, 1).map_err(workbook_failed)?);
    book.set_properties(&DocProperties::new().set_creation_datetime(&date));
    Ok(book)
}
