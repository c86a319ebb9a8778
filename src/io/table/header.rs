//! What one header says of its column. Every word must be understood: one that is not leaves the column in doubt.

use super::units::{AngleUnit, Unit};
use super::words::{Token, Word, tokens};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Role {
    Name,
    X,
    Y,
    Z,
    /// A height that grows downward.
    Depth,
    Heading,
    Bearing,
    Weight,
    Tonnes,
}

impl Role {
    pub const ALL: [Self; 9] =
        [Self::Name, Self::X, Self::Y, Self::Z, Self::Depth, Self::Heading, Self::Bearing, Self::Weight, Self::Tonnes];

    pub fn name(self) -> &'static str {
        match self {
            Self::Name => "name",
            Self::X => "x",
            Self::Y => "y",
            Self::Z => "z",
            Self::Depth => "depth",
            Self::Heading => "heading",
            Self::Bearing => "bearing",
            Self::Weight => "weight",
            Self::Tonnes => "tonnes",
        }
    }

    /// The role that a plain header or a word of `--columns` names.
    pub fn named(text: &str) -> Option<Self> {
        let own = Self::ALL.into_iter().find(|role| role.name().eq_ignore_ascii_case(text));
        own.or_else(|| Reading::of(text, false).sure_role())
    }

    /// Roles that give the same value in different ways share one slot, which only one column can fill.
    pub(super) fn slot(self) -> Self {
        match self {
            Self::Depth => Self::Z,
            Self::Bearing => Self::Heading,
            other => other,
        }
    }
}

/// Why a column cannot be used until the user says what it holds.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Doubt {
    /// A word that is not understood.
    Remark(String),
    /// A word such as "magnetic" or "back".
    Skewed(String),
    Convention,
    AngleUnit,
    Geographic,
    Depth,
    LikelyHeight,
    TunnelHeight,
    /// The minutes of an angle, in a column of their own.
    Minutes,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Reading {
    /// What it holds or, if it is in doubt, most likely holds.
    pub role: Option<Role>,
    pub doubt: Option<Doubt>,
    /// Of columns for one slot, the lowest rank fills it.
    pub rank: u8,
    pub unit: Option<Unit>,
    /// The heading of a direction's zero, if the header states it.
    pub zero_deg: Option<f64>,
    tokens: Vec<Token>,
}

impl Reading {
    pub fn of(header: &str, is_german: bool) -> Self {
        let mut reading = Self { tokens: tokens(header), ..Self::default() };
        let name_rank = |token: &Token| match token.word {
            Word::Name(rank) => Some(rank),
            Word::Level => Some(4),
            _ => None,
        };
        reading.read_unit(is_german);
        if reading.has(&[Word::Heading, Word::Bearing, Word::SurveyBearing, Word::Angle]) {
            reading.read_direction();
        } else if let Some(role) = reading.axis() {
            reading.read_coordinate(role);
        } else if reading.has(&[Word::Tonnes]) && !reading.has(&[Word::Other]) {
            reading.read_tonnes();
        } else if reading.has(&[Word::Weight]) {
            reading.read_weight();
        } else if let Some(rank) = reading.tokens.iter().filter_map(name_rank).min()
            && !reading.has(&[Word::Other])
        {
            let is_wordy = reading.tokens.iter().any(|token| token.word == Word::Unknown && !token.is_in_brackets);
            reading.role = Some(Role::Name);
            reading.rank = rank + 5 * u8::from(is_wordy);
            reading.doubt = None;
        }
        reading
    }

    pub fn sure_role(&self) -> Option<Role> {
        self.role.filter(|_| self.doubt.is_none())
    }

    pub fn has(&self, words: &[Word]) -> bool {
        self.tokens.iter().any(|token| words.contains(&token.word))
    }

    /// Whether the header is a bare `x` or `y`, which surveyors and mathematicians read opposite ways.
    pub fn is_bare_letter(&self) -> bool {
        self.has(&[Word::X, Word::Y]) && !self.has(&[Word::East, Word::North, Word::EastInitial, Word::NorthInitial])
    }

    /// Whether the header could as well be about the tunnel: in a mine, a heading is a tunnel, and it has a height.
    pub fn could_mean_tunnel(&self) -> bool {
        let is_plain = self.tokens.iter().filter(|token| !matches!(token.word, Word::Unit(_))).count() == 1;
        is_plain && self.says(&["heading", "height", "hohe", "hauteur", "altura", "высота", "高度"])
    }

    /// Whether it has any of these words, given in lower case and without accents.
    pub fn says(&self, words: &[&str]) -> bool {
        self.tokens.iter().any(|token| words.contains(&token.text.as_str()))
    }

    fn read_unit(&mut self, is_german: bool) {
        let is_english = self.says(&["heading", "bearing", "azimuth"]);
        let mut units: Vec<Unit> = self.tokens.iter().filter_map(|token| Unit::named(&token.text)).collect();
        if self.has(&[Word::Grad]) {
            match (is_german, is_english) {
                (true, _) => units.push(Unit::Angle(AngleUnit::Deg)),
                (_, true) => units.push(Unit::Angle(AngleUnit::Gon)),
                _ => self.doubt = Some(Doubt::AngleUnit),
            }
        }
        // Grados are degrees in Spanish, but gons in Portuguese.
        if self.says(&["grados", "grado"]) && self.says(&["azimute", "rumo", "direcao"]) {
            self.doubt = Some(Doubt::AngleUnit);
        }
        units.dedup();
        // "Packed degrees" and "grados centesimales" each name one unit.
        let is_centesimal = self.tokens.iter().any(|token| token.text.starts_with("centesima"));
        if is_centesimal || units.contains(&Unit::Angle(AngleUnit::Dms)) {
            units.retain(|&unit| unit != Unit::Angle(AngleUnit::Deg));
        }
        self.unit = units.first().copied();
        if let Some(other) =
            self.tokens.iter().rfind(|token| Unit::named(&token.text).is_some()).filter(|_| units.len() > 1)
        {
            self.doubt = Some(Doubt::Remark(other.text.clone()));
        }
    }

    /// The first word that is neither one of `expected` nor harmless anywhere.
    fn stranger(&self, expected: &[Word]) -> Option<&Token> {
        let is_harmless = |word: Word| {
            matches!(word, Word::Name(_) | Word::Level | Word::Unit(_) | Word::Grad | Word::Grid | Word::Filler)
        };
        self.tokens.iter().find(|token| !is_harmless(token.word) && !expected.contains(&token.word))
    }

    fn doubt_strangers(&mut self, expected: &[Word]) {
        if let Some(token) = self.stranger(expected) {
            self.doubt = Some(Doubt::Remark(token.text.clone()));
        }
    }

    /// A plain header outranks one with more words, such as `X local`.
    fn rank_by_plainness(&mut self) {
        let outside = self.tokens.iter().filter(|token| !token.is_in_brackets && !matches!(token.word, Word::Unit(_)));
        self.rank = u8::from(outside.count() > 1);
    }

    /// A point of the compass outranks a letter, so `X (north)` is dubnet's y.
    fn axis(&self) -> Option<Role> {
        let is_latitude = self
            .tokens
            .iter()
            .any(|token| ["lat", "breit", "шир", "纬"].iter().any(|start| token.text.starts_with(start)));
        let axes = [
            (Word::Geographic, if is_latitude { Role::Y } else { Role::X }),
            (Word::Elevation, Role::Z),
            (Word::East, Role::X),
            (Word::North, Role::Y),
            (Word::West, Role::X),
            (Word::South, Role::Y),
            (Word::EastInitial, Role::X),
            (Word::NorthInitial, Role::Y),
            (Word::X, Role::X),
            (Word::Y, Role::Y),
            (Word::Z, Role::Z),
            (Word::ElevationInitial, Role::Z),
            (Word::Depth, Role::Depth),
        ];
        let datum = self.says(&["ahd", "mahd", "masl", "mamsl", "asl", "msnm", "nhn", "ngf", "aod"]).then_some(Role::Z);
        axes.into_iter().find(|&(word, _)| self.has(&[word])).map(|(_, role)| role).or(datum)
    }

    fn read_coordinate(&mut self, role: Role) {
        use Word::*;
        self.role = Some(if role == Role::Z && self.has(&[Down, Depth]) { Role::Depth } else { role });
        self.rank_by_plainness();
        if !self.has(&[X, Y, Z, East, North, Elevation]) {
            self.rank = 2;
        } else if self.could_mean_tunnel() {
            // It may be the height of the tunnel.
            self.rank = 1;
        }
        match role {
            Role::X => self.doubt_strangers(&[X, Y, East, EastInitial]),
            Role::Y => self.doubt_strangers(&[X, Y, North, NorthInitial]),
            _ => self.doubt_strangers(&[Z, Elevation, ElevationInitial, Down, Depth]),
        }
        let is_angle = matches!(self.unit, Some(super::units::Unit::Angle(_)));
        if self.has(&[Geographic]) || (is_angle && role != Role::Z) {
            self.doubt = Some(Doubt::Geographic);
        } else if role == Role::Depth {
            self.doubt = Some(Doubt::Depth);
        } else if is_angle {
            self.doubt = Some(Doubt::Remark("an angle's unit".into()));
        }
    }

    /// Any other word, such as "kt" or "waste", leaves it unused, which is warned of: most networks have no use for it.
    fn read_tonnes(&mut self) {
        let is_plain =
            |token: &Token| token.word == Word::Tonnes || ["t", "ore", "total", "hauled"].contains(&&*token.text);
        self.role = self.tokens.iter().all(is_plain).then_some(Role::Tonnes);
        self.doubt = None;
        self.rank_by_plainness();
    }

    fn read_weight(&mut self) {
        // Only the ratios of weights count, so no currency or unit can change them.
        let is_rate =
            |token: &Token| ["per", "factor", "unit", "relative", "usd", "aud", "cad", "eur"].contains(&&*token.text);
        self.tokens.retain(|token| !is_rate(token));
        self.role = Some(Role::Weight);
        self.doubt = None;
        self.rank_by_plainness();
        match self.stranger(&[Word::Weight]) {
            // Such as "rock weight", which is another quantity.
            Some(token) if !token.is_in_brackets => self.role = None,
            _ if self.rank > 0 && self.has(&[Word::Filler]) && !self.says(&["$"]) => self.role = None,
            _ => self.doubt_strangers(&[Word::Weight]),
        }
    }

    fn read_direction(&mut self) {
        use Word::*;
        let zeros: [(&[Word], f64); 4] =
            [(&[East, EastInitial, X], 0.0), (&[North, NorthInitial, Y], 90.0), (&[West], 180.0), (&[South], 270.0)];
        let stated: Vec<f64> = zeros.into_iter().filter(|(words, _)| self.has(words)).map(|(_, zero)| zero).collect();
        let sense = self.has(&[Clockwise, Anticlockwise]).then(|| !self.has(&[Anticlockwise, Against]));
        let is_bearing = self.has(&[Bearing, SurveyBearing]);
        let is_clockwise = match (stated.as_slice(), sense) {
            ([_], Some(sense)) => Some(sense),
            ([90.0], None) => Some(true),
            ([270.0], None) | ([], None | Some(true)) if is_bearing => Some(true),
            ([0.0], None) if !is_bearing => Some(false),
            // A "true" or "grid" heading is likely measured from north.
            ([], None | Some(false)) if !is_bearing && self.has(&[Heading]) && !self.has(&[Grid]) => Some(false),
            _ => None,
        };
        self.role = Some(if is_clockwise.unwrap_or(!self.says(&["yaw", "theta", "θ", "angle", "rotation"])) {
            Role::Bearing
        } else {
            Role::Heading
        });
        self.zero_deg = stated.first().copied().filter(|_| is_clockwise.is_some());
        self.rank_by_plainness();
        if self.has(&[SurveyBearing]) && self.unit.is_none() {
            self.doubt = Some(Doubt::AngleUnit);
        }
        let compass = [East, EastInitial, X, North, NorthInitial, Y, West, South];
        self.doubt_strangers(
            &[&compass[..], &[Heading, Bearing, SurveyBearing, Angle, Clockwise, Anticlockwise, Against]].concat(),
        );
        if let Some(token) = self.tokens.iter().find(|token| matches!(token.word, Skewed | Other | Tonnes | Minutes)) {
            self.doubt = Some(Doubt::Skewed(token.text.clone()));
        } else if self.unit == Some(super::units::Unit::METRE) {
            self.doubt = Some(Doubt::Minutes);
        } else if is_clockwise.is_none() {
            self.doubt = Some(Doubt::Convention);
        }
    }
}
