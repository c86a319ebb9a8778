//! What must be settled before a table is read, and what its reader should be told afterwards.

use super::angles::{Notation, heading_of};
use super::cells::{self, Decimal, rough_number};
use super::header::{Doubt, Role};
use super::remedy::{Finding, Remedy};
use super::units::{AngleUnit, Unit};
use super::words::Word;
use super::{Separator, Table};
use crate::io::quoted;

/// A whole turn in gons.
const LARGEST_ANGLE: f64 = 400.0;

/// The column for each of a terminal's values.
pub(super) struct Layout {
    pub name: Option<usize>,
    pub x: usize,
    pub y: usize,
    pub z: Option<usize>,
    /// Without one, every terminal may be left in any direction.
    pub direction: Option<usize>,
    pub weight: Option<usize>,
    pub tonnes: Option<usize>,
}

impl Layout {
    /// The columns that hold numbers or angles.
    pub fn numbers(&self) -> impl Iterator<Item = usize> + use<> {
        [Some(self.x), Some(self.y), self.z, self.direction, self.weight, self.tonnes].into_iter().flatten()
    }

    pub fn is_coordinate(&self, column: usize) -> bool {
        column == self.x || column == self.y || Some(column) == self.z
    }
}

impl Table {
    /// A column as a spreadsheet letters it, with its header.
    pub(super) fn column_name(&self, column: usize) -> String {
        let letters = crate::model::letters(column);
        let header = self.header.as_ref().map(|header| header.cell(column)).filter(|header| !header.is_empty());
        header.map_or_else(|| format!("column {letters}"), |header| format!("column {letters} ({})", quoted(header)))
    }

    pub(super) fn at_header(&self, text: impl std::fmt::Display, remedy: Remedy) -> Finding {
        let sheet = self.sheet.as_ref().map_or_else(String::new, |sheet| format!("sheet {}, ", quoted(sheet)));
        let row = self.header.as_ref().map_or_else(String::new, |header| format!("row {}: ", header.number));
        Finding::new(format!("{sheet}{row}{text}"), remedy)
    }

    /// The column's role, or None while the user has still to say.
    pub fn settled_role(&self, column: usize) -> Option<Option<Role>> {
        self.doubt(column).is_none().then_some(self.columns[column].role)
    }

    fn doubt(&self, column: usize) -> Option<&Doubt> {
        let column = &self.columns[column];
        let has_unit = self.choices.angle_unit.is_some() && column.fills(Role::Heading);
        column.doubt.as_ref().filter(|doubt| !(has_unit && matches!(doubt, Doubt::AngleUnit | Doubt::Remark(_))))
    }

    pub(super) fn example(&self) -> String {
        self.example_with(|role| role)
    }

    /// The likeliest roles, each changed by `change`, in the form of `--columns`.
    fn example_with(&self, change: impl Fn(Role) -> Role) -> String {
        let likeliest = |slot: Role| {
            let claims = (0..self.columns.len()).filter(|&index| self.columns[index].fills(slot));
            claims.min_by_key(|&index| self.columns[index].reading.could_mean_tunnel())
        };
        let role =
            |index: usize| self.columns[index].role.filter(|role| likeliest(role.slot()) == Some(index)).map(&change);
        let mut roles: Vec<Option<Role>> = (0..self.columns.len().min(30)).map(role).collect();
        if let Some(tunnel) = (0..roles.len()).find(|&index| self.columns[index].doubt == Some(Doubt::TunnelHeight)) {
            roles[tunnel] = None;
            let is_floor = |&index: &usize| {
                roles[index].is_none()
                    && index != tunnel
                    && self.columns[index].reading.role.is_some_and(|role| matches!(role, Role::Z | Role::Name))
            };
            if let Some(floor) = (0..roles.len()).find(is_floor) {
                roles[floor] = Some(Role::Z);
            }
        }
        let needs_direction = self.may_hide_direction();
        let is_whole = [Role::X, Role::Y]
            .iter()
            .chain(needs_direction.then_some(&Role::Heading))
            .all(|&slot| roles.iter().flatten().any(|role| role.slot() == slot));
        let words: Vec<&str> = roles.iter().map(|role| role.map_or("-", Role::name)).collect();
        if is_whole { words.join(",") } else { "name,x,y,z,bearing".into() }
    }

    fn refusal_of(&self, column: usize, doubt: &Doubt) -> Finding {
        let by_columns = Remedy::Columns(self.example());
        let (cause, remedy) = match doubt {
            Doubt::Remark(word) => (
                format!("dubnet does not know what {} means here, and it could change the numbers", quoted(word)),
                if self.columns[column].fills(Role::Heading) { Remedy::ColumnsAndUnit(self.example()) } else { by_columns },
            ),
            Doubt::Skewed(word) => (
                format!("{} suggests that this is not the direction into the network on the grid; correct it, or take it as it stands or reversed", quoted(word)),
                Remedy::ColumnsOrReverse(self.example()),
            ),
            Doubt::Convention => (
                "it could be a heading (anticlockwise from east) or a bearing (clockwise from north)".into(),
                Remedy::ColumnsAndUnit(self.example()),
            ),
            Doubt::AngleUnit => ("its angles may not be in plain degrees".into(), Remedy::AngleUnit),
            Doubt::Geographic => (
                "it looks like degrees of longitude or latitude; project them to a map grid such as UTM first, unless they are lengths after all".into(),
                by_columns,
            ),
            Doubt::Depth => ("a depth gives the height only if all are measured down from one level".into(), by_columns),
            Doubt::LikelyHeight => ("it may be the height, and without it the network would be flat".into(), by_columns),
            Doubt::TunnelHeight => ("it may be the height of the tunnel, not of its floor".into(), by_columns),
            Doubt::Minutes => {
                ("it looks like the direction's minutes; write each angle in one cell, as 75°30'00\", or skip it".into(), by_columns)
            }
        };
        self.at_header(format_args!("{}: {cause}", self.column_name(column)), remedy)
    }

    /// The one column that fills this slot.
    fn column(&self, slot: Role) -> Result<Option<usize>, Finding> {
        let mut found = (0..self.columns.len()).filter(|&column| self.columns[column].fills(slot));
        match (found.next(), found.next()) {
            (Some(first), Some(second)) => {
                let (first, second) = (self.column_name(first), self.column_name(second));
                let text = format!("{first} and {second} both give the {}", value_name(slot));
                Err(self.at_header(text, Remedy::Columns(self.example())))
            }
            (column, _) => Ok(column),
        }
    }

    fn required(&self, slot: Role) -> Result<usize, Finding> {
        self.column(slot)?.ok_or_else(|| {
            let is_unknown =
                |&column: &usize| self.columns[column].reading.role.is_none() && !self.columns[column].is_told;
            let unknown: Vec<String> =
                (0..self.columns.len()).filter(is_unknown).take(5).map(|column| self.column_name(column)).collect();
            let cause = match &self.header {
                _ if self.columns.iter().any(|column| column.is_told) => String::new(),
                None => "no row is a header, so ".into(),
                Some(_) if unknown.is_empty() => String::new(),
                Some(_) => format!("dubnet does not know the header of {}, so ", unknown.join(", ")),
            };
            self.at_header(format!("{cause}no column gives the {}", value_name(slot)), Remedy::Columns(self.example()))
        })
    }

    /// Whether a column whose header is not understood holds what could be angles.
    fn may_hide_direction(&self) -> bool {
        let notation = |decimal| Notation { unit: self.choices.angle_unit, decimal, is_packed_whole: false };
        let is_angle = |cell: &str| {
            rough_number(cell).map_or_else(
                || [Decimal::Point, Decimal::Comma].iter().any(|&mark| heading_of(cell, true, notation(mark)).is_ok()),
                |value| value.abs() <= LARGEST_ANGLE,
            )
        };
        self.columns.iter().enumerate().any(|(index, column)| {
            let is_unknown = column.reading.role.is_none() && !column.is_told && !column.reading.has(&[Word::Other]);
            let mut cells = self.rows.iter().map(|row| row.cell(index)).filter(|cell| !cell.is_empty()).peekable();
            is_unknown && cells.peek().is_some() && cells.all(is_angle)
        })
    }

    pub(super) fn layout(&self) -> Result<Layout, Finding> {
        if self.columns.is_empty() {
            return Err(self.at_header("it is empty", Remedy::Sheet));
        }
        if let Some((column, doubt)) = (0..self.columns.len()).find_map(|column| Some((column, self.doubt(column)?))) {
            return Err(self.refusal_of(column, doubt));
        }
        let layout = Layout {
            x: self.required(Role::X)?,
            y: self.required(Role::Y)?,
            direction: if self.may_hide_direction() {
                Some(self.required(Role::Heading)?)
            } else {
                self.column(Role::Heading)?
            },
            z: self.column(Role::Z)?.filter(|&z| self.rows.iter().any(|row| !row.cell(z).is_empty())),
            name: self.column(Role::Name)?,
            weight: self.column(Role::Weight)?,
            tonnes: self.column(Role::Tonnes)?,
        };
        if self.signs_that_x_is_north(&layout) > 1 {
            let text = format!("{} looks like a northing, though to dubnet x is east", self.column_name(layout.x));
            return Err(self.at_header(text, self.axes_swapped()));
        }
        self.check_units(&layout).map(|()| layout)
    }

    fn length_unit(&self, column: usize) -> Option<&'static str> {
        if let Some(Unit::Length(symbol)) = self.columns[column].reading.unit { Some(symbol) } else { None }
    }

    fn check_units(&self, layout: &Layout) -> Result<(), Finding> {
        for other in [Some(layout.y), layout.z].into_iter().flatten() {
            let both = format!("{} and {}", self.column_name(layout.x), self.column_name(other));
            let is_told = self.columns[layout.x].is_told || self.columns[other].is_told;
            match (self.length_unit(layout.x), self.length_unit(other)) {
                (Some(first), Some(second)) if first != second => {
                    return Err(
                        self.at_header(format!("{both} are in different units; convert one of them"), Remedy::None)
                    );
                }
                (Some(unit), None) | (None, Some(unit)) if unit != "m" && !is_told => {
                    let text = format!(
                        "{both} may be in different units, since only one says {unit}; if they are, convert one of them"
                    );
                    return Err(self.at_header(text, Remedy::Columns(self.example())));
                }
                _ => {}
            }
        }
        if let Some(direction) = layout.direction
            && self.length_unit(direction).is_some()
            && self.choices.angle_unit.is_none()
        {
            let text = format!("{} states a unit of length", self.column_name(direction));
            return Err(self.at_header(text, Remedy::AngleUnit));
        }
        Ok(())
    }

    /// The unit of the directions, if the user or the header gives one.
    pub(super) fn angle_unit(&self, direction: usize) -> Option<AngleUnit> {
        let stated = if let Some(Unit::Angle(unit)) = self.columns[direction].reading.unit { Some(unit) } else { None };
        self.choices.angle_unit.or(stated)
    }

    /// The decimal mark: as told, as the numbers show, or as is usual with the delimiter. It is never a guess.
    pub(super) fn decimal_mark(&self, layout: &Layout) -> Result<Decimal, Finding> {
        let cells = || {
            let all = self.rows.iter().flat_map(|row| layout.numbers().map(move |column| (row, column)));
            all.filter(|(row, column)| !row.exact.contains(column))
        };
        let shown = || cells().find_map(|(row, column)| cells::shown_decimal(row.cell(column)));
        if let Some(decimal) = self.choices.decimal.or_else(shown) {
            return Ok(decimal);
        }
        let usual = if self.separator == Separator::Delimiter(b';') { Decimal::Comma } else { Decimal::Point };
        match cells().find(|&(row, column)| cells::is_ambiguous(row.cell(column), usual.other())) {
            Some((row, column)) => {
                let cause = format!("{} could have decimals or thousands", quoted(row.cell(column)));
                Err(self.at_cell(row, column, cause, Remedy::Decimal))
            }
            None => Ok(usual),
        }
    }

    /// What was left out or assumed.
    pub(super) fn warnings(&self, layout: &Layout) -> Vec<Finding> {
        let is_left_out = |&column: &usize| {
            let has_values = self.rows.iter().any(|row| !row.cell(column).is_empty());
            self.columns[column].role.is_none() && !self.columns[column].is_told && has_values
        };
        let left_out: Vec<String> =
            (0..self.columns.len()).filter(is_left_out).take(20).map(|column| self.column_name(column)).collect();
        let unit = self.length_unit(layout.x).filter(|&unit| unit != "m");
        let rivals: Vec<String> = self.rival_sheets.iter().take(5).map(|name| quoted(name)).collect();
        let warnings = [
            (!left_out.is_empty()).then(|| Finding::new(format!("not used: {}", left_out.join(", ")), Remedy::None)),
            unit.map(|unit| Finding::new(format!("lengths are in {unit}, so the radius must be too"), Remedy::None)),
            self.sheet.as_ref().filter(|_| !rivals.is_empty()).map(|sheet| {
                let text =
                    format!("sheet {} was read, but {} may hold terminals too", quoted(sheet), rivals.join(", "));
                Finding::new(text, Remedy::Sheet)
            }),
            (self.signs_that_x_is_north(layout) > 0).then(|| {
                Finding::new("x was taken as east and y as north, which some surveys reverse", self.axes_swapped())
            }),
            self.warning_of_no_direction(layout.direction),
            self.warning_of_heading(layout),
            layout.direction.and_then(|direction| self.warning_of_angles(direction)),
        ];
        self.warnings_of_flaws(layout).chain(warnings.into_iter().flatten()).collect()
    }

    /// Many surveyors call north x. Counts the signs of that: y first, a Russian or Chinese header, and an x that looks
    /// like a northing. One earns a warning, and two a refusal.
    fn signs_that_x_is_north(&self, &Layout { x, y, .. }: &Layout) -> usize {
        let is_bare = |column: usize| self.columns[column].reading.is_bare_letter() && !self.columns[column].is_told;
        let value = |column: usize| self.rows.first().and_then(|row| rough_number(row.cell(column))).unwrap_or(0.0);
        let is_foreign = self.header.iter().any(|header| header.cells.concat().contains(|letter| letter >= '\u{400}'));
        let is_like_utm = value(x) >= 1e6 && (1e5..1e6).contains(&value(y));
        if is_bare(x) && is_bare(y) { usize::from(y < x || is_foreign) + usize::from(is_like_utm) } else { 0 }
    }

    fn axes_swapped(&self) -> Remedy {
        Remedy::Columns(self.example_with(|role| match role {
            Role::X => Role::Y,
            Role::Y => Role::X,
            other => other,
        }))
    }

    fn warning_of_no_direction(&self, direction: Option<usize>) -> Option<Finding> {
        let Some(direction) = direction else {
            let text = "no column gives a heading or a bearing, so every terminal may be left in any direction";
            return Some(Finding::new(text, Remedy::None));
        };
        let mut empty = self.rows.iter().filter(|row| row.cell(direction).is_empty());
        let rows = match (empty.next()?.number, empty.count()) {
            (first, 0) => format!("row {first}, so that terminal"),
            (first, more) => format!("row {first} and {more} more, so those terminals"),
        };
        let text = format!("{} is empty in {rows} may be left in any direction", self.column_name(direction));
        Some(Finding::new(text, Remedy::None))
    }

    /// To a surveyor, a heading is read from a compass.
    fn warning_of_heading(&self, layout: &Layout) -> Option<Finding> {
        let column = &self.columns[layout.direction?];
        let is_surveyed = !self.columns[layout.x].reading.is_bare_letter();
        (is_surveyed && column.reading.could_mean_tunnel() && !column.is_told).then(|| {
            let example = self.example_with(|role| if role == Role::Heading { Role::Bearing } else { role });
            Finding::new("the heading was taken as anticlockwise from east, not as a bearing", Remedy::Columns(example))
        })
    }

    fn warning_of_angles(&self, direction: usize) -> Option<Finding> {
        let cells = || self.rows.iter().map(|row| row.cell(direction)).filter(|cell| !cell.is_empty());
        let values: Vec<f64> = cells().map(rough_number).collect::<Option<_>>()?;
        let could_be_packed = |cell: &str| {
            let digits = cell.rsplit_once(['.', ',']).map_or(&b""[..], |(_, digits)| digits.as_bytes());
            matches!(digits, [b'0'..=b'5', _, b'0'..=b'5', _])
        };
        let other = match () {
            _ if self.angle_unit(direction).is_some() || values.iter().all(|value| value.fract() == 0.0) => {
                return None;
            }
            _ if values.iter().all(|value| value.abs() <= 6.3) => AngleUnit::Rad,
            _ if cells().all(could_be_packed) => AngleUnit::Dms,
            _ => return None,
        };
        let text = format!("{} was read as degrees, but could be {}", self.column_name(direction), other.name());
        Some(Finding::new(text, Remedy::AngleUnit))
    }
}

fn value_name(slot: Role) -> &'static str {
    match slot {
        Role::X => "x (east)",
        Role::Y => "y (north)",
        Role::Z => "z (height)",
        Role::Heading => "direction (heading or bearing)",
        other => other.name(),
    }
}
