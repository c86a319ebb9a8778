//! The words of headers, as survey, GIS and mine software writes them, in seven languages.

use super::units::Unit;
use std::collections::HashMap;
use std::sync::LazyLock;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Longer than any header that a person writes.
const MOST_LETTERS: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Word {
    /// A lower rank makes a better name. Beside any other word it only says whose value that is, as in `Point X`.
    Name(u8),
    /// A level's name, or its height.
    Level,
    X,
    Y,
    Z,
    East,
    North,
    West,
    South,
    Elevation,
    /// `E`, `N` and `H`, which could stand for much else.
    EastInitial,
    NorthInitial,
    ElevationInitial,
    Depth,
    Down,
    Geographic,
    Heading,
    Bearing,
    /// A bearing that surveyors write in gons as often as in degrees.
    SurveyBearing,
    /// A direction that does not say how it is measured.
    Angle,
    Clockwise,
    Anticlockwise,
    /// Reverses the word for clockwise.
    Against,
    /// Changes what a direction means, whatever its unit.
    Skewed,
    Minutes,
    Weight,
    Tonnes,
    Unit(Unit),
    /// Degrees in German, and gons in English.
    Grad,
    /// A map grid or a datum, which may be followed by its number.
    Grid,
    Number,
    /// Changes no number's meaning.
    Filler,
    /// Names a quantity that dubnet has no use for.
    Other,
    Unknown,
}

const VOCABULARY: [(Word, &str); 34] = [
    (Word::Name(0), "name nom nombre nome bezeichnung имя название наименование 名称 名字 点名 名稱"),
    (Word::Name(1), "label terminal etiqueta libellé"),
    (
        Word::Name(2),
        "point pt station stn hole bhid dhid drillhole borehole collar portal access peg site punkt pkt pnr punto ponto \
         estación estação sondeo sondaje furo sondage matricule точка точки пункт пункта скважина 点 点号 點號 测点 孔号",
    ),
    (Word::Name(3), "id ident identifier no nr num number nummer numéro номер 编号 序号"),
    (
        Word::Level,
        "level lvl lev floor invert sill bench toe niveau radier nivel piso rasante sohle горизонт уровень почвы 中段 水平 底板",
    ),
    (Word::X, "x xp х"),
    (Word::Y, "y yp у"),
    (Word::Z, "z zp"),
    (
        Word::East,
        "east easting eastings rechtswert rw estant rechts ostwert ost osten est este leste abscisse восток востока \
         восточная 东 東 东向 横坐标",
    ),
    (
        Word::North,
        "north northing northings nth hochwert hw nordant hoch nordwert nord norden norte ordonnée север севера \
         северная 北 北向 纵坐标",
    ),
    (Word::West, "west westing westen ouest oeste запад 西"),
    (Word::South, "south southing süd süden sur sul юг юга 南"),
    (
        Word::Elevation,
        "rl mrl reduced elevation elevations elev elv el height hgt ht altitude alt höhe hoehe sohlhöhe sohlenhöhe kote cote hauteur cota \
         elevación elevação altitud altura отметка отм высота высотная 高程 标高 標高 海拔 高度",
    ),
    (Word::EastInitial, "e"),
    (Word::NorthInitial, "n"),
    (Word::ElevationInitial, "h н"),
    (Word::Depth, "depth tvd teufe tiefe profondeur profundidad profundidade глубина 深度 埋深"),
    (Word::Down, "down downward downwards"),
    (
        Word::Geographic,
        "longitude latitude lon long lng lat längengrad breitengrad länge breite longitud latitud долгота широта 经度 纬度",
    ),
    (Word::Heading, "heading hdg"),
    (
        Word::Bearing,
        "bearing bearings brg bng wcb azimuth azimuths azi azim azm az azimut azimute acimut compass trend peilung kurs \
         cap rumbo rumo азимут дирекционный дир 方位角 方位",
    ),
    (Word::SurveyBearing, "gisement richtungswinkel riwi"),
    (
        Word::Angle,
        "direction dir angle yaw theta θ psi phi orientation rotation rot richtung winkel dirección direção ángulo \
         orientación orientação направление угол 方向 方向角 角度 航向",
    ),
    (Word::Clockwise, "clockwise cw uhrzeigersinn horaire horario часовой 顺时针"),
    (Word::Anticlockwise, "anticlockwise counterclockwise ccw acw antihoraire antihorario trigonométrique 逆时针"),
    (Word::Against, "anti counter gegen против"),
    (
        Word::Skewed,
        "magnetic mag magnetisch magnétique magnético магнитный 磁 back reverse reversed reciprocal inverse inverso \
         обратный out outward",
    ),
    (Word::Minutes, "min mins minute minutes minuten minutos мин минуты 分"),
    (Word::Weight, "weight cost gewicht kosten poids coût peso coste costo custo вес стоимость 权重"),
    (Word::Tonnes, "tonnes tons tonnage tonnen toneladas tonelaje tonelagem тонны тоннаж 吨位 矿量"),
    (Word::Grad, "grad"),
    (
        Word::Grid,
        "grid true utm zone zona fuseau huso fuso epsg mga amg gda agd nad navd ngvd wgs etrs osgb bng nztm nzgd sirgas \
         psad sad rgf lambert lv ch gk gauss gauß krüger dhdn dhhn egm ahd ngf ign nn nhn aod od odn itrf cgcs мск ск бсв",
    ),
    (
        Word::Filler,
        "coord coords coordinate coordinates koordinate koord coordonnée coordonnées coordenada coordenadas координата \
         координаты 坐标 座标 坐標 wert value val pos position loc location mid centre center centroid local mine map \
         world project projected plane state us survey surveyed design actual planned final start nat orig ortho orthometric absolute \
         abs абсолютная абс above sea mean asl amsl msl datum ü über up positive axis decimal dec décimales décimaux \
         dezimal sexagesimal sexagesimales measured from of the in into network de del des du la le do da em en au \
         depuis desde sens sentido im den dem ab von от по в стрелке стрелки 从 自 geom geometry $ € £",
    ),
    (
        Word::Other,
        "dip plunge inclination incl gradient slope grade density date time year code desc \
         description comment comments remark remarks note notes length width radius chainage type status error err \
         sigma sd std accuracy precision tolerance residual count index string fid objectid order priority",
    ),
];

/// Forms that would fall apart into letters and numbers.
const DOTTED: [(&str, &str); 5] =
    [("r.l", "rl"), ("a.s.l", "asl"), ("m.s.n.m", "msnm"), ("a.m.s.l", "amsl"), ("0-360", "deg")];

/// Headers that show a table to be German.
const GERMAN: [&str; 8] = ["rechtswert", "hochwert", "hohe", "hoehe", "punkt", "ost", "richtung", "richtungswinkel"];

static MEANINGS: LazyLock<HashMap<String, Word>> = LazyLock::new(|| {
    let entries = VOCABULARY.iter().flat_map(|&(word, list)| list.split(' ').map(move |text| (folded(text), word)));
    // Of two meanings, the earlier stands.
    entries.rev().collect()
});

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub text: String,
    pub word: Word,
    pub is_in_brackets: bool,
}

impl Token {
    pub fn is_german(&self) -> bool {
        GERMAN.contains(&self.text.as_str())
    }
}

/// In lower case, without accents, and with full-width letters and brackets as plain ones.
fn folded(text: &str) -> String {
    text.replace(['º', '˚'], "°").nfkd().filter(|&letter| !is_combining_mark(letter)).collect::<String>().to_lowercase()
}

/// Whether a row with this name adds up the others.
pub(super) fn is_total(name: &str) -> bool {
    let words = "total,totals,grand total,sum,average,mean,summe,gesamt,somme,suma,soma,итого,всего,合计,总计";
    words.split(',').any(|word| name.trim_end_matches(':').to_lowercase() == word)
}

fn meaning(text: &str) -> Option<Word> {
    let number = text.chars().all(|letter| letter.is_ascii_digit()).then_some(Word::Number);
    MEANINGS.get(text).copied().or_else(|| Unit::named(text).map(Word::Unit)).or(number)
}

#[derive(Clone, Copy, PartialEq)]
enum Script {
    Letter,
    Digit,
    Chinese,
    Symbol,
    Gap,
}

fn script(letter: char) -> Script {
    match letter {
        '\u{3400}'..='\u{9fff}' => Script::Chinese,
        '0'..='9' => Script::Digit,
        _ if letter.is_alphabetic() => Script::Letter,
        _ if letter.is_whitespace() || "_-./,;:#*'’\"″′+=?".contains(letter) || is_bracket(letter) => Script::Gap,
        _ => Script::Symbol,
    }
}

fn is_bracket(letter: char) -> bool {
    "()[]{}<>【】".contains(letter)
}

/// The header with each picture of a packed angle, such as `D.MMSS` or `°'"`, as the one word for it.
fn with_dms_as_word(header: &str) -> String {
    let is_part = |letter: char| letter.is_alphabetic() || matches!(letter, '.' | '-');
    let spelled =
        ["deg min sec", "deg/min/sec", "degrees minutes seconds", "d m s", "dd mm ss", "d°m'", "°′", "°'", "° '"];
    let letters: Vec<char> =
        spelled.iter().fold(header.to_owned(), |text, form| text.replace(form, " dms ")).chars().collect();
    let piece = |run: &[char]| {
        let mut outline: Vec<char> = run.iter().copied().filter(|letter| letter.is_alphabetic()).collect();
        outline.dedup();
        if matches!(outline[..], ['d' | 'g', 'm', 's'] | ['г', 'м', 'с']) {
            "dms".into()
        } else {
            String::from_iter(run)
        }
    };
    letters.chunk_by(|&a, &b| is_part(a) == is_part(b)).map(piece).collect::<String>().replace("dms s", "dms")
}

/// Words that are run together, as in `XCOLLAR`, `mE`, `PointID` or any Chinese header.
fn parted(text: &str) -> Option<Vec<&str>> {
    if meaning(text).is_some() {
        return Some(vec![text]);
    }
    let is_chinese = text.chars().all(|letter| script(letter) == Script::Chinese);
    let is_value = |part: &str| {
        use Word::*;
        let word = meaning(part);
        matches!(word, Some(X | Y | Z | East | North | EastInitial | NorthInitial))
            || (part.len() > 1 && matches!(word, Some(Elevation | Depth | Bearing | Heading | Name(_) | Level)))
    };
    // Short fillers would find a meaning in almost any word.
    let is_affix = |part: &str| match meaning(part) {
        Some(Word::Name(_) | Word::Unit(_)) => part != "no" && part != "g",
        Some(Word::Filler | Word::Grid | Word::Level) => part.len() > 2,
        _ => false,
    };
    let mut cuts = text.char_indices().rev().filter(|&(at, _)| at > 0).map(|(at, _)| text.split_at(at));
    if is_chinese {
        let (first, rest) = cuts.find(|(first, _)| meaning(first).is_some())?;
        return Some([vec![first], parted(rest).unwrap_or_else(|| vec![rest])].concat());
    }
    cuts.find(|&(first, rest)| (is_value(first) && is_affix(rest)) || (is_affix(first) && is_value(rest)))
        .map(|(first, rest)| vec![first, rest])
}

/// A space at each capital that starts a word, as in `CollarEastM`.
fn spaced(header: &str) -> String {
    let letters: Vec<char> = header.chars().take(MOST_LETTERS).collect();
    let starts_word = |at: usize| {
        at >= 2
            && letters[at].is_uppercase()
            && letters[at - 2..at].iter().all(|before| before.is_alphabetic())
            && letters[at - 1].is_lowercase()
    };
    (0..letters.len()).flat_map(|at| starts_word(at).then_some(' ').into_iter().chain([letters[at]])).collect()
}

pub(super) fn tokens(header: &str) -> Vec<Token> {
    let plain = split(header.chars().take(MOST_LETTERS).collect());
    let unknown = |tokens: &[Token]| tokens.iter().filter(|token| token.word == Word::Unknown).count();
    let mut tokens = match unknown(&plain) {
        0 => plain,
        _ => std::cmp::min_by_key(plain, split(spaced(header)), |tokens| unknown(tokens)),
    };
    if header.chars().nth(MOST_LETTERS).is_some() {
        tokens.push(Token { text: "…".into(), word: Word::Unknown, is_in_brackets: true });
    }
    tokens
}

fn split(header: String) -> Vec<Token> {
    let plain = DOTTED.iter().fold(folded(&header), |text, (dotted, plain)| text.replace(dotted, plain));
    let letters: Vec<char> = with_dms_as_word(&plain).chars().collect();
    let (mut tokens, mut is_in_brackets) = (Vec::<Token>::new(), false);
    for run in letters.chunk_by(|&a, &b| script(a) == script(b) && script(a) != Script::Symbol) {
        if script(run[0]) == Script::Gap {
            is_in_brackets =
                run.iter().rfind(|&&letter| is_bracket(letter)).map_or(is_in_brackets, |&last| "([{<【".contains(last));
            continue;
        }
        let text = String::from_iter(run);
        for part in parted(&text).unwrap_or_else(|| vec![&text]) {
            let word = match (tokens.as_slice(), meaning(part).unwrap_or(Word::Unknown)) {
                // The numbers and the hemisphere of a zone belong to its name, as in `UTM 33N`.
                ([.., Token { word: Word::Grid, .. }], Word::Number) => Word::Grid,
                ([.., Token { word: Word::Grid, text, .. }], word)
                    if meaning(text) == Some(Word::Number)
                        && (matches!(word, Word::North | Word::South)
                            || (part.len() == 1 && !"xym".contains(part))) =>
                {
                    Word::Grid
                }
                (_, word) => word,
            };
            tokens.push(Token { text: part.into(), word, is_in_brackets });
        }
    }
    tokens
}
