//! Rows of cells, and text cut into them at the spaces that align its columns.

use super::cells::{self, Decimal};
use crate::io::{Result, refuse};
use crate::model::limits::MAX_TERMINALS;
use std::borrow::Cow;

pub(super) const MAX_COLUMNS: usize = 1000;
/// How far down the header may be, in rows that are not empty.
pub(super) const HEADER_SEARCH: usize = 50;
/// Enough to tell that there are too many terminals.
pub(super) const MOST_ROWS: usize = MAX_TERMINALS + 2 * HEADER_SEARCH;
/// In bytes. Text with longer lines was not aligned for a person to read.
const LONGEST_ALIGNED_LINE: usize = 2000;

#[derive(Clone, Debug, Default)]
pub(crate) struct Row {
    /// Counted from 1, as an editor does.
    pub number: usize,
    pub cells: Vec<String>,
    /// The columns where a workbook holds a number and not text, so that the decimal mark is beyond question.
    pub(super) exact: Vec<usize>,
    /// The cells that may not hold what they seem to, by column.
    pub(super) flaws: Vec<(usize, Flaw)>,
    /// Whether a workbook keeps it out of sight.
    pub(super) is_hidden: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    /// A formula with no result, or with a 0 that only stands in for one.
    UnworkedFormula,
    /// A formula whose 0 may be either.
    DoubtfulZero,
    /// The spreadsheet holds it as a time.
    Time,
    /// It opens a quote that would have swallowed other rows, and so was taken as it stands.
    StrayQuote,
}

impl Row {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    pub(super) fn flaw(&self, column: usize) -> Option<Flaw> {
        self.flaws.iter().find(|&&(own, _)| own == column).map(|&(_, flaw)| flaw)
    }

    /// The cell as it would be written with this decimal mark.
    pub(super) fn spelled(&self, column: usize, decimal: Decimal) -> Cow<'_, str> {
        match decimal {
            Decimal::Comma if self.exact.contains(&column) => self.cell(column).replace('.', ",").into(),
            _ => self.cell(column).into(),
        }
    }

    /// A header of two rows has some of its cells merged, and those stand in the upper row.
    pub(super) fn with_gaps_filled(mut self, above: Option<&Self>) -> Self {
        if let Some(above) = above.filter(|above| above.number + 1 == self.number && above.cells.len() >= 3) {
            self.cells.resize(self.cells.len().max(above.cells.len()), String::new());
            for (own, upper) in self.cells.iter_mut().zip(&above.cells).filter(|(own, _)| own.is_empty()) {
                own.clone_from(upper);
            }
        }
        self
    }

    pub(super) fn numbers(&self) -> usize {
        self.cells.iter().filter(|cell| cells::rough_number(cell).is_some()).count()
    }

    /// Such as the dashes under the header of a printed report.
    pub(super) fn is_rule(&self) -> bool {
        self.cells.concat().chars().all(|letter| "-=+:_|` ".contains(letter))
    }
}

/// The first row that could be a terminal, even a faulty one, rather than a title or a header.
pub(super) fn first_data(rows: &[Row]) -> Option<usize> {
    let sound =
        rows.iter().position(|row| row.numbers() >= 2 && row.cells.len() >= 3 && !row.cell(0).starts_with("# "))?;
    let is_faulty = |row: &&Row| row.numbers() > 0 && row.cells.len() >= rows[sound].cells.len();
    Some(sound - rows[..sound].iter().rev().take_while(is_faulty).count())
}

pub(super) fn trimmed(cell: &str) -> String {
    cell.trim_matches(|letter: char| letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}')).into()
}

pub(super) fn too_wide<T>(row: usize) -> Result<T> {
    refuse(format!("row {row}: it has more than the limit of {MAX_COLUMNS} columns"))
}

pub(super) fn unquoted(cell: &str) -> &str {
    cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell)
}

/// The ways in which the text may be aligned by spaces, the likeliest first.
pub(super) fn aligned(text: &str) -> [Vec<Row>; 3] {
    // Text copied from a web page is aligned by spaces that do not break.
    let text = text.replace('\u{a0}', " ");
    let lines = text.lines().zip(1..).filter(|(line, _)| !line.trim().is_empty()).take(MOST_ROWS + 1);
    let mut lines: Vec<(&str, usize)> = lines.collect();
    if lines.iter().any(|(line, _)| line.len() > LONGEST_ALIGNED_LINE) {
        lines.clear();
    }
    let cut = |lines: &[(&str, usize)], cells: &dyn Fn(&str) -> Vec<String>| -> Vec<Row> {
        let rows = lines.iter().map(|&(line, number)| Row { number, cells: cells(line), ..Row::default() });
        rows.filter(|row| !row.is_rule()).collect()
    };
    let wide_gaps = cut(&lines, &|line| {
        let cells = line.split("  ").flat_map(|cell| cell.split('\t')).map(|cell| trimmed(unquoted(cell.trim())));
        cells.filter(|cell| !cell.is_empty()).collect()
    });
    let any_gaps = cut(&lines, &words);
    // A title would run across the gutters, so they are found from the line above the data downward.
    let first = any_gaps.iter().position(|row| row.numbers() >= 3).map_or(0, |data| any_gaps[data.max(1) - 1].number);
    lines.retain(|&(_, number)| number >= first && any_gaps.iter().any(|row| row.number == number));
    let starts = column_starts(&lines);
    let gutters = cut(&lines, &|line| between(line, &starts));
    // Lines that are not aligned still share a blank here and there.
    let is_aligned = gutters.iter().skip(1).all(|row| row.numbers() >= 2);
    [wide_gaps, any_gaps, if is_aligned { gutters } else { Vec::new() }]
}

/// The line's words. What is in quotes is one word, and what is in brackets belongs to the word before.
fn words(line: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let is_open = |word: &str| {
        (word.starts_with('"') && word.matches('"').count() % 2 == 1)
            || word.matches(['(', '[']).count() > word.matches([')', ']']).count()
    };
    for word in line.split_ascii_whitespace() {
        match words.last_mut() {
            Some(last) if is_open(last) || (word.starts_with(['(', '[']) && !last.ends_with([')', ']'])) => {
                *last += &format!(" {word}");
            }
            None if word == "#" && !line.contains(|letter: char| letter.is_ascii_digit()) => {}
            _ => words.push(word.into()),
        }
    }
    words.iter().map(|word| trimmed(unquoted(word))).collect()
}

/// Where each column begins: after a gutter that is blank in every line, and with something over it in the first.
fn column_starts(lines: &[(&str, usize)]) -> Vec<usize> {
    let grid: Vec<Vec<char>> = lines.iter().map(|(line, _)| line.chars().collect()).collect();
    let is_inked =
        |lines: &[Vec<char>], at: usize| lines.iter().any(|line| line.get(at).is_some_and(|&letter| letter != ' '));
    let width = grid.iter().map(Vec::len).max().unwrap_or(0);
    let inked: Vec<usize> = (0..width).filter(|&at| is_inked(&grid, at)).collect();
    let blocks = inked.chunk_by(|a, b| a + 1 == *b);
    let is_headed = |block: &&[usize]| {
        block.iter().find(|&&at| is_inked(&grid[..1], at)).is_some_and(|&at| !matches!(grid[0][at], '(' | '['))
    };
    let mut starts: Vec<usize> = blocks.filter(is_headed).map(|block| block[0]).collect();
    for first in starts.iter_mut().take(1) {
        *first = 0;
    }
    starts
}

fn between(line: &str, starts: &[usize]) -> Vec<String> {
    let ends = starts.iter().skip(1).copied().chain([usize::MAX]);
    let cell = |(&start, end): (&usize, usize)| trimmed(&String::from_iter(line.chars().take(end).skip(start)));
    starts.iter().zip(ends).map(cell).collect()
}
