//! Which column fills which role, from all the headers and the numbers under them together.

use super::cells::rough_number;
use super::flaws::means_no_data;
use super::header::{Doubt, Reading, Role};
use super::rows::Row;
use super::units::{AngleUnit, Unit};
use super::words::{Word, is_total, tokens};

/// Longitudes and latitudes across a mine differ by less than this.
const MINE_IN_DEGREES: f64 = 0.2;
/// In metres or in feet.
const TALLEST_TUNNEL: f64 = 30.0;
/// Larger coordinates than this come from a survey, not from a textbook.
const LEAST_MAP_COORDINATE: f64 = 1000.0;

#[derive(Clone, Debug)]
pub(crate) struct Column {
    pub(super) reading: Reading,
    pub(super) role: Option<Role>,
    /// While there is one, the table is refused.
    pub(super) doubt: Option<Doubt>,
    /// Whether the user gave its role.
    pub(super) is_told: bool,
}

impl Column {
    /// The user's word settles any doubt.
    pub fn tell(&mut self, role: Option<Role>) {
        self.role = role;
        self.doubt = None;
        self.is_told = true;
    }

    pub(super) fn fills(&self, slot: Role) -> bool {
        self.role.is_some_and(|role| role.slot() == slot)
    }
}

pub(super) fn read_headers(headers: &[String]) -> Vec<Reading> {
    let is_german = headers.iter().flat_map(|header| tokens(header)).any(|token| token.is_german());
    headers.iter().map(|header| Reading::of(header, is_german)).collect()
}

/// `titles` is whatever stands above the header.
pub(super) fn assign(headers: &[String], titles: &str, rows: &[Row]) -> Vec<Column> {
    let column = |reading| Column { reading, role: None, doubt: None, is_told: false };
    let mut survey = Survey { columns: read_headers(headers).into_iter().map(column).collect(), rows };
    for slot in [Role::X, Role::Y, Role::Z, Role::Heading, Role::Weight, Role::Tonnes, Role::Name] {
        survey.fill(slot);
    }
    survey.doubt_height();
    survey.doubt_flatness();
    survey.doubt_degrees_of_longitude();
    survey.doubt_direction(titles);
    survey.columns
}

struct Survey<'a> {
    columns: Vec<Column>,
    rows: &'a [Row],
}

impl Survey<'_> {
    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.rows.iter().map(move |row| row.cell(column)).filter(|cell| !cell.is_empty())
    }

    /// The column's values, if it has some and all are numbers.
    fn numbers(&self, column: usize) -> Option<Vec<f64>> {
        self.cells(column).map(rough_number).collect::<Option<Vec<_>>>().filter(|values| !values.is_empty())
    }

    fn filling(&self, slot: Role) -> Option<usize> {
        self.columns.iter().position(|column| column.fills(slot))
    }

    /// Gives the slot to the best claim. Equal claims all keep it, and are refused together later.
    fn fill(&mut self, slot: Role) {
        // In a mine a "heading" is also a tunnel, so such a column may hold names.
        let has_values = |index: usize| {
            self.cells(index).any(|cell| {
                cell.trim_start_matches(['N', 'S', ' ', '-', '+', '−', '.', '\'', '=', '"'])
                    .starts_with(char::is_numeric)
            })
        };
        let merit = |index: usize| {
            let Column { reading, role: None, .. } = &self.columns[index] else { return None };
            let is_hollow = slot != Role::Name && !has_values(index);
            let is_needed = !matches!(slot, Role::Z | Role::Weight | Role::Tonnes);
            match reading.role?.slot() {
                claim if claim != slot => (slot == Role::Name && reading.has(&[Word::Heading]) && !has_values(index))
                    .then_some((true, true, 0)),
                _ if is_hollow && !is_needed && (reading.doubt.is_some() || reading.rank > 1) => None,
                _ => Some((is_hollow, reading.doubt.is_some(), reading.rank)),
            }
        };
        let merits: Vec<_> = (0..self.columns.len()).map(merit).collect();
        let Some(best) = merits.iter().flatten().min().copied() else { return };
        let mut chosen: Vec<usize> = (0..merits.len()).filter(|&index| merits[index] == Some(best)).collect();
        if slot == Role::Heading && self.columns[chosen[0]].reading.could_mean_tunnel() {
            // Numbered tunnels look like angles, so any other direction is a rival.
            let are_whole =
                self.numbers(chosen[0]).is_some_and(|values| values.iter().all(|value| value.fract() == 0.0));
            let is_rival = |&index: &usize| {
                merits[index].is_some_and(|merit| merit != best && !merit.0 && (are_whole || !merit.1))
            };
            chosen.extend((0..merits.len()).find(is_rival));
        }
        chosen.dedup_by(|later, first| {
            let says_the_same = self.columns[*later].reading.role == self.columns[*first].reading.role;
            slot == Role::Name || best.1 || (says_the_same && self.cells(*later).eq(self.cells(*first)))
        });
        for index in chosen {
            let Column { reading, role, doubt, .. } = &mut self.columns[index];
            (*role, *doubt) =
                if slot == Role::Name { (Some(slot), None) } else { (reading.role, reading.doubt.clone()) };
        }
    }

    /// Beside a width or a floor level, a "height" is likely to be that of the tunnel.
    fn doubt_height(&mut self) {
        let Some(z) = self.filling(Role::Z).filter(|&z| self.columns[z].reading.could_mean_tunnel()) else { return };
        let is_telling = |index: usize| {
            let Column { reading, role, .. } = &self.columns[index];
            let is_width = reading.says(&["width", "breite", "largeur", "ancho", "largura", "ширина"]);
            let is_floor = reading.has(&[Word::Level]) && role.is_none() && self.numbers(index).is_some();
            is_width || is_floor
        };
        let is_low =
            self.numbers(z).is_some_and(|values| values.iter().all(|value| (0.0..=TALLEST_TUNNEL).contains(value)));
        if is_low && (0..self.columns.len()).any(is_telling) {
            self.columns[z].doubt = Some(Doubt::TunnelHeight);
        }
    }

    /// With no height, a column of levels is likely to be it. So is an unknown one, right after the coordinates or
    /// anywhere in a table on a map grid.
    fn doubt_flatness(&mut self) {
        let Some((x, y)) = self.filling(Role::X).zip(self.filling(Role::Y)) else { return };
        if self.filling(Role::Z).is_some_and(|z| self.cells(z).next().is_some()) {
            return;
        }
        let is_surveyed = self.numbers(x).is_some_and(|values| values[0].abs() >= LEAST_MAP_COORDINATE);
        let is_likely = |&index: &usize| {
            let Column { reading, role, .. } = &self.columns[index];
            let varies = self.numbers(index).is_some_and(|values| values.iter().any(|&value| value != values[0]));
            let is_level = reading.has(&[Word::Level]) && reading.rank == 4;
            let is_length = matches!(reading.unit, Some(Unit::Length(_)));
            let is_unknown = (reading.role.is_none() || (role.is_none() && reading.says(&["collar"])))
                && !reading.has(&[Word::Other, Word::Weight, Word::Tonnes, Word::Minutes]);
            let is_free = role.is_none_or(|role| role == Role::Name);
            varies && is_free && (is_level || (is_unknown && (is_length || is_surveyed || index == x.max(y) + 1)))
        };
        if let Some(index) = (0..self.columns.len()).find(is_likely) {
            for empty in self.columns.iter_mut().filter(|column| column.fills(Role::Z)) {
                empty.role = None;
            }
            self.columns[index].role = Some(Role::Z);
            self.columns[index].doubt = Some(Doubt::LikelyHeight);
        }
    }

    /// A GIS calls longitude and latitude X and Y, so only the numbers give them away.
    fn doubt_degrees_of_longitude(&mut self) {
        let Some((x, y)) = self.filling(Role::X).zip(self.filling(Role::Y)) else { return };
        let range = |column: usize| {
            let values = self.numbers(column).filter(|_| self.columns[column].reading.unit.is_none())?;
            let (low, high) = values.iter().fold((f64::MAX, f64::MIN), |(low, high), &at| (low.min(at), high.max(at)));
            Some(glam::DVec2::new(high - low, low.abs().max(high.abs())))
        };
        let Some([spread, reach]) = range(x).zip(range(y)).map(|(x, y)| x.max(y).to_array()) else { return };
        if spread > 0.0 && spread < MINE_IN_DEGREES && (2.0..=180.0).contains(&reach) {
            for index in [x, y] {
                self.columns[index].doubt = Some(Doubt::Geographic);
            }
        }
    }

    fn doubt_direction(&mut self, titles: &str) {
        let Some(index) = self.filling(Role::Heading) else { return };
        let is_odd_unit = |word: Word| matches!(word, Word::Unit(Unit::Angle(unit)) if unit != AngleUnit::Deg);
        let is_in_title = titles.lines().flat_map(tokens).any(|token| token.text.len() > 2 && is_odd_unit(token.word));
        // A heading may well be written past a whole turn, but a bearing in degrees never is.
        let is_alone = self.columns.iter().filter(|column| column.fills(Role::Heading)).count() == 1;
        let most = if self.columns[index].role == Some(Role::Bearing) { 360.0 } else { 1000.0 };
        let terminals = self.rows.iter().filter(|row| !row.cells.iter().any(|cell| is_total(cell)));
        let is_too_large = terminals
            .filter_map(|row| rough_number(row.cell(index)))
            .any(|value| value.abs() > most && !means_no_data(value));
        let column = &mut self.columns[index];
        if column.reading.unit.is_none() && (is_in_title || (is_too_large && is_alone)) {
            column.doubt.get_or_insert(Doubt::AngleUnit);
        }
        if let Some(next) = self.columns.get_mut(index + 1).filter(|next| next.reading.has(&[Word::Minutes])) {
            next.doubt = Some(Doubt::Minutes);
        }
    }
}
