//! Text as TeX source that needs no package, and in which nothing that a user wrote can act as a command.

use crate::figure::user_text::{FUNCTIONS, command_for};
use crate::figure::{Compound, Rich, Span};
use unicode_normalization::UnicodeNormalization;

/// `foreign` is set to a letter that pdflatex has no way to print.
pub(super) fn source(line: &Rich, foreign: &mut Option<char>) -> String {
    let piece = |spans: &[Span]| match spans[0].is_maths {
        true => format!("${}$", maths(spans, foreign)),
        false => spans.iter().flat_map(|span| span.text.nfc()).map(|letter| plain(letter, foreign)).collect(),
    };
    line.0.chunk_by(|a, b| a.is_maths == b.is_maths).map(piece).collect()
}

/// A formula is written again from its letters, so only the commands that are named here can be in it.
fn maths(spans: &[Span], foreign: &mut Option<char>) -> String {
    let (mut source, mut has_script) = (String::new(), false);
    for span in spans {
        let is_script = span.is_subscript || matches!(span.compound.as_deref(), Some(Compound::Scripts { .. }));
        // TeX refuses a second script on one letter, and a prime is a script too.
        if has_script && (span.text.starts_with('′') || (is_script && !span.is_subscript)) {
            source += "{}";
        }
        has_script = is_script || span.text.trim_end().ends_with('′');
        let mut part = |part: &Rich| maths(&part.0, foreign);
        source += &match span.compound.as_deref() {
            Some(Compound::Fraction { above, below }) => {
                format!("{{\\displaystyle\\frac{{{}}}{{{}}}}}", part(above), part(below))
            }
            Some(Compound::Root(inside)) => format!("\\sqrt{{{}}}", part(inside)),
            Some(Compound::Scripts { below, above }) => {
                let given = [('_', below), ('^', above)].into_iter().filter(|(_, script)| !script.0.is_empty());
                given.map(|(mark, script)| format!("{mark}{{{}}}", part(script))).collect()
            }
            None if span.is_subscript => format!("_{{{}}}", letters(span, foreign)),
            None => letters(span, foreign),
        };
    }
    source
}

fn letters(span: &Span, foreign: &mut Option<char>) -> String {
    let word = |word: &str| match word {
        _ if span.is_italic => word.into(),
        _ if FUNCTIONS.contains(&word) => format!("\\{word} "),
        _ => format!("\\mathrm{{{word}}}"),
    };
    // TeX spaces signs and functions itself, but not words.
    let has_words = span
        .text
        .split(|letter: char| !letter.is_alphabetic())
        .any(|word| word.len() > 1 && word.is_ascii() && !FUNCTIONS.contains(&word));
    span.with_words(word, |letter| match letter {
        ' ' if has_words && !span.is_italic => "\\ ".into(),
        '0'..='9'
        | ' '
        | '+'
        | '='
        | '<'
        | '>'
        | '('
        | ')'
        | '['
        | ']'
        | '|'
        | '/'
        | '*'
        | ','
        | '.'
        | ';'
        | ':'
        | '!' => letter.into(),
        '{' | '}' => format!("\\{letter}"),
        _ => symbol(letter).unwrap_or_else(|| format!("\\mbox{{{}}}", plain(letter, foreign))),
    })
}

fn symbol(letter: char) -> Option<String> {
    let command = match letter {
        '₀'..='₉' => return Some(format!("{{{{}}_{}}}", letter as u32 - '₀' as u32)),
        'ₘ' => "{{}_m}",
        'ₛ' => "{{}_s}",
        'ο' => "o",
        '′' => "'",
        '°' => "{{}^\\circ}",
        '²' => "{{}^2}",
        '³' => "{{}^3}",
        '−' => "-",
        '✗' => "\\times ",
        '✓' => "\\surd ",
        'µ' => "\\mu ",
        _ => return command_for(letter).map(|name| format!("\\{name} ")),
    };
    Some(command.into())
}

fn plain(letter: char, foreign: &mut Option<char>) -> String {
    let command = match letter {
        '%' | '&' | '#' | '$' | '{' | '}' => return format!("\\{letter}"),
        // The default text font has these only as accents or rules, or not at all.
        '\\' | '_' | '^' | '~' | '"' | '<' | '>' | '|' => return format!("{{\\ttfamily\\char{}}}", letter as u32),
        // So that they join into no dash or quote, and so that no language's shorthand takes them.
        '-' | '`' | '\'' | ',' | ';' | ':' | '!' | '?' => return format!("\\string{letter}\\kern0pt "),
        ' ' | '\u{a0}' => "\\ ",
        '!'..='~' => return letter.into(),
        'ß' => "\\ss{}",
        'æ' => "\\ae{}",
        'Æ' => "\\AE{}",
        'œ' => "\\oe{}",
        'ø' => "\\o{}",
        'Ø' => "\\O{}",
        'ł' => "\\l{}",
        'Ł' => "\\L{}",
        '–' => "\\textendash{}",
        '—' => "\\textemdash{}",
        '‘' => "\\textquoteleft{}",
        '’' => "\\textquoteright{}",
        '“' => "\\textquotedblleft{}",
        '”' => "\\textquotedblright{}",
        '…' => "\\dots{}",
        _ => {
            return symbol(letter).map(|symbol| format!("${symbol}$")).or_else(|| accented(letter)).unwrap_or_else(
                || {
                    *foreign = foreign.or(Some(letter));
                    format!("\\ifdefined\\Umathchar\\char{} \\else?\\fi{{}}", letter as u32)
                },
            );
        }
    };
    command.into()
}

fn accented(letter: char) -> Option<String> {
    let [base, mark] = <[char; 2]>::try_from(Vec::from_iter(std::iter::once(letter).nfd())).ok()?;
    let marks = "\u{300}\u{301}\u{302}\u{303}\u{304}\u{306}\u{307}\u{308}\u{30a}\u{30b}\u{30c}\u{327}".chars();
    let (_, command) = marks.zip("`'^~=u.\"rHvc".chars()).find(|&(own, _)| own == mark)?;
    base.is_ascii_alphabetic()
        .then(|| format!("\\{command}{{{}}}", if base == 'i' { "\\i".into() } else { base.to_string() }))
}
