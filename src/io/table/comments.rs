//! Rows that have been commented out, as opposed to terminals with names such as "#2 shaft".

use super::cells::rough_number;
use super::rows::Row;

const MARKS: [&str; 6] = ["#", "//", ";", "%", "!", "REM "];

/// What follows the mark with which the row begins, if it begins with one.
pub(super) fn after_mark(row: &Row) -> Option<&str> {
    // These are a spreadsheet's errors, not marks.
    let is_error = |cell: &&str| *cell == "#N/A" || (cell.starts_with('#') && cell.ends_with(['!', '?']));
    let first = Some(row.cell(0)).filter(|cell| !is_error(cell))?;
    MARKS.iter().find_map(|mark| first.strip_prefix(mark))
}

/// Takes the comments out. Returns the numbers of those that would otherwise be terminals.
pub(super) fn remove_from(rows: &mut Vec<Row>) -> Vec<usize> {
    let holds_data =
        |row: &Row| row.cells.len() >= 3 && row.cells[1..].concat().contains(|letter: char| letter.is_ascii_digit());
    rows.retain(|row| after_mark(row).is_none() || holds_data(row));
    let unmarked = || rows.iter().filter(|row| after_mark(row).is_none());
    if unmarked().next().is_none() {
        return Vec::new();
    }
    let others_start_with_numbers = unmarked().all(|row| rough_number(row.cell(0)).is_some());
    let is_comment = |row: &mut Row| {
        let may_be_name =
            |rest: &str| row.cell(0).starts_with('#') && rest.starts_with(|letter: char| letter.is_ascii_digit());
        after_mark(row).is_some_and(|rest| others_start_with_numbers || !may_be_name(rest))
    };
    rows.extract_if(.., is_comment).map(|row| row.number).collect()
}
