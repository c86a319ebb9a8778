//! Text cut into rows at a delimiter. A quoted cell may run over several lines, but it may not swallow other rows.

use super::cells::rough_number;
use super::rows::{Flaw, MAX_COLUMNS, MOST_ROWS, Row, too_wide, trimmed, unquoted};
use crate::io::{Problem, Result};
use csv::StringRecord;

/// The first rows that are not empty. Lines must end in line feeds.
pub(super) fn rows(text: &str, delimiter: u8) -> Result<Vec<Row>> {
    let (mut rows, mut rest, mut next_number) = (Vec::new(), text, 1);
    let mut record = StringRecord::new();
    let mut reader = reader_of(rest, delimiter);
    while rows.len() <= MOST_ROWS {
        let start = reader.position().byte();
        if !reader.read_record(&mut record).map_err(|error| Problem(error.to_string()))? {
            break;
        }
        let (written, after) = rest.split_at_checked((reader.position().byte() - start) as usize).unwrap_or((rest, ""));
        // The reader takes any blank lines with the record that follows them.
        let lines = written.trim_start_matches('\n');
        let number = next_number + written.len() - lines.len();
        let row = if swallows_rows(lines, &record, delimiter) {
            let (line, later) = rest.trim_start_matches('\n').split_once('\n').unwrap_or((lines, ""));
            rest = later;
            next_number = number + 1;
            reader = reader_of(later, delimiter);
            with_stray_quote(line, delimiter)
        } else {
            rest = after;
            next_number = number + lines.matches('\n').count();
            Row { cells: cells_of(&record), ..Row::default() }
        };
        if row.cells.len() > MAX_COLUMNS {
            return too_wide(number);
        }
        rows.extend(Some(Row { number, ..row }).filter(|row| !row.is_rule()));
    }
    Ok(rows)
}

fn reader_of(text: &str, delimiter: u8) -> csv::Reader<&[u8]> {
    csv::ReaderBuilder::new().has_headers(false).flexible(true).delimiter(delimiter).from_reader(text.as_bytes())
}

/// As far as the last that is not empty.
fn cells_of<'a>(record: impl IntoIterator<Item = &'a str>) -> Vec<String> {
    // A quote after a space is not a quote to the reader.
    let clean = |cell: &str| trimmed(if cell.starts_with(' ') { unquoted(cell.trim()) } else { cell });
    let mut cells: Vec<String> = record.into_iter().map(clean).collect();
    while cells.pop_if(|cell| cell.is_empty()).is_some() {}
    cells
}

/// Whether a record of several lines is really several rows: its quote is never closed, or it has taken in numbers
/// and two of its lines have theirs in the same columns.
fn swallows_rows(written: &str, record: &StringRecord, delimiter: u8) -> bool {
    let Some(long_cell) = record.iter().find(|cell| cell.contains('\n')) else {
        return false;
    };
    let number_columns = |line: &str| -> Vec<usize> {
        let cells = line.split(char::from(delimiter)).enumerate();
        cells
            .filter(|(_, cell)| rough_number(cell.trim_matches(['"', ' '])).is_some())
            .map(|(column, _)| column)
            .collect()
    };
    let lines: Vec<&str> = written.lines().filter(|line| !line.trim().is_empty()).take(MOST_ROWS).collect();
    let are_alike = |pair: &[&str]| {
        let (first, second) = (number_columns(pair[0]), number_columns(pair[1]));
        let is_as_wide = first.last().is_some_and(|&last| pair[1].split(char::from(delimiter)).count() >= last);
        is_as_wide && first.iter().filter(|column| second.contains(column)).count() >= 2
    };
    let from_its_quote = format!("\"{}", long_cell.replace('"', "\"\""));
    let is_never_closed = written.ends_with(&from_its_quote) && !written.ends_with("\"\n\"\n");
    let has_taken_numbers = long_cell.lines().take(MOST_ROWS).any(|line| number_columns(line).len() >= 2);
    is_never_closed || (has_taken_numbers && lines.windows(2).any(are_alike))
}

/// The line by itself, with the quote that it leaves open taken as an ordinary letter.
fn with_stray_quote(line: &str, delimiter: u8) -> Row {
    let record = reader_of(line, delimiter).records().flatten().next().unwrap_or_default();
    let column = record.len().saturating_sub(1);
    let open = format!("\"{}", record.get(column).unwrap_or_default());
    let cells = cells_of(record.iter().take(column).chain(open.split(char::from(delimiter))));
    Row { cells, flaws: vec![(column, Flaw::StrayQuote)], ..Row::default() }
}
