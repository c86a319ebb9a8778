//! Sets one line of text with its scripts, fractions and roots. The window and every export lay formulas out here, and
//! differ only in the font that measures the letters.
//!
//! The ratex crates set all of TeX, but in KaTeX's fonts, and as bare glyphs. Our symbols must stay text that knows its
//! object, so that it can be coloured, pointed at and written again for TikZ.

use super::{Compound, Span};
use glam::DVec2;

// All lengths are for type of size 1, and are measured down from the baseline.
const LETTER_TOP: f64 = -0.78;
const LETTER_BOTTOM: f64 = 0.22;
const SUBSCRIPT_SIZE: f64 = 0.72;
const SUBSCRIPT_DROP: f64 = 0.2;
const SUPERSCRIPT_RISE: f64 = 0.42;
/// A fraction's bar is level with a minus sign.
const AXIS: f64 = -0.31;
const FRACTION_SIZE: f64 = 0.94;
/// Between a rule and the letters beside it.
const CLEARANCE: f64 = 0.15;
const ROOT_SIGN_WIDTH: f64 = 0.6;
pub(crate) const RULE_WIDTH: f64 = 0.06;

/// Letters in one style, in their place.
pub(crate) struct Run {
    pub span: Span,
    /// The left end of its baseline.
    pub origin: DVec2,
    pub size: f64,
    pub width: f64,
}

/// Text that has been set. Its origin is the left end of its baseline, and y runs down.
#[derive(Default)]
pub(crate) struct Typeset {
    pub runs: Vec<Run>,
    /// The bars of fractions and the signs of roots, each a path.
    pub rules: Vec<Vec<DVec2>>,
    pub width: f64,
    pub top: f64,
    pub bottom: f64,
}

/// Gives the width of a span's letters at a size.
pub(crate) type Measure<'a> = &'a dyn Fn(&Span, f64) -> f64;

impl Typeset {
    pub fn line(spans: &[Span], size: f64, measure: Measure) -> Self {
        let mut line = Self::default();
        for span in spans {
            let part = match span.compound.as_deref() {
                Some(Compound::Fraction { above, below }) => {
                    Self::fraction([above, below].map(|part| Self::line(&part.0, FRACTION_SIZE * size, measure)), size)
                }
                Some(Compound::Root(inside)) => Self::root(Self::line(&inside.0, size, measure), size),
                Some(Compound::Scripts { below, above }) => {
                    Self::scripts([below, above].map(|part| Self::line(&part.0, SUBSCRIPT_SIZE * size, measure)), size)
                }
                None => Self::letters(span, size, measure),
            };
            line.add(part, DVec2::X * line.width);
        }
        line
    }

    /// Takes in another, with its origin at `shift`.
    pub fn add(&mut self, part: Self, shift: DVec2) {
        self.runs.extend(part.runs.into_iter().map(|run| Run { origin: run.origin + shift, ..run }));
        self.rules.extend(part.rules.into_iter().map(|rule| rule.into_iter().map(|at| at + shift).collect()));
        self.width = self.width.max(shift.x + part.width);
        self.top = self.top.min(shift.y + part.top);
        self.bottom = self.bottom.max(shift.y + part.bottom);
    }

    fn letters(span: &Span, size: f64, measure: Measure) -> Self {
        let (size, drop) = if span.is_subscript { (SUBSCRIPT_SIZE * size, SUBSCRIPT_DROP * size) } else { (size, 0.0) };
        let width = measure(span, size);
        Self {
            runs: vec![Run { span: span.clone(), origin: DVec2::Y * drop, size, width }],
            rules: Vec::new(),
            width,
            top: drop + LETTER_TOP * size,
            bottom: drop + LETTER_BOTTOM * size,
        }
    }

    fn scripts([below, above]: [Self; 2], size: f64) -> Self {
        let (mut scripts, rise) = (Self::default(), (SUPERSCRIPT_RISE * size).max(above.bottom + 0.25 * size));
        let drop = if above.runs.is_empty() { SUBSCRIPT_DROP * size } else { above.bottom - rise - below.top };
        for (part, baseline) in [(below, drop), (above, -rise)].into_iter().filter(|(part, _)| !part.runs.is_empty()) {
            scripts.add(part, DVec2::Y * baseline);
        }
        scripts
    }

    fn fraction([above, below]: [Self; 2], size: f64) -> Self {
        let (axis, clearance) = (AXIS * size, CLEARANCE * size);
        let width = above.width.max(below.width) + 4.0 * clearance;
        let bar = vec![DVec2::new(clearance, axis), DVec2::new(width - clearance, axis)];
        let mut fraction = Self { rules: vec![bar], width, ..Self::default() };
        let baselines = [axis - clearance - above.bottom, axis + clearance - below.top];
        for (part, baseline) in [above, below].into_iter().zip(baselines) {
            let left = (width - part.width) / 2.0;
            fraction.add(part, DVec2::new(left, baseline));
        }
        fraction
    }

    fn root(inside: Self, size: f64) -> Self {
        let (sign, clearance) = (ROOT_SIGN_WIDTH * size, CLEARANCE * size);
        let (top, bottom, width) = (inside.top - clearance, inside.bottom, sign + inside.width + 2.0 * clearance);
        let hook = top + 0.58 * (bottom - top);
        let corners = [
            (0.05 * sign, hook + 0.6 * clearance),
            (0.25 * sign, hook),
            (0.55 * sign, bottom),
            (sign, top),
            (width, top),
        ];
        let mut root = Self { rules: vec![corners.map(DVec2::from).into()], width, top, ..Self::default() };
        root.add(inside, DVec2::X * (sign + clearance));
        root
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::figure::{Numbering, Object, Rich};

    fn set(markup: &str) -> Typeset {
        let measure = |span: &Span, size: f64| 0.5 * size * span.text.chars().count() as f64;
        Typeset::line(&Rich::parse(markup, Numbering::default()).0, 10.0, &measure)
    }

    #[test]
    fn a_fraction_is_centred_on_its_bar_and_a_root_covers_what_is_in_it() {
        let set = set(r"$f = \frac{w}{\sqrt{1 + g}}$");
        let run = |text: &str| set.runs.iter().find(|run| run.span.text == text).unwrap();
        let (bar, sign) = (&set.rules[0], &set.rules[1]);
        let (w, g) = (run("w"), run("g"));
        assert!(w.origin.y + LETTER_BOTTOM * w.size < bar[0].y && bar[0].y < sign[4].y);
        assert!((w.origin.x + w.width / 2.0 - bar[0].x.midpoint(bar[1].x)).abs() < 1e-9);
        assert!(sign[4].y < g.origin.y + LETTER_TOP * g.size && (g.origin.x + g.width..bar[1].x).contains(&sign[4].x));
        assert!(run("f").origin.y == 0.0 && set.top < -10.0 && set.bottom > 8.0);
    }

    #[test]
    fn a_formula_is_one_word_that_keeps_its_objects_and_can_be_read_aloud() {
        let text = Rich::parse(r"so $r_m = ρ \frac{w_1 + w_2}{w_3}$", Numbering::default());
        assert_eq!(text.to_string(), "so rₘ = ρ (w₁ + w₂) / w₃");
        assert_eq!(text.words().len(), 2);
        assert!(text.objects().contains(&Object::Pull(2)));
        assert!(set(r"$\frac{1$ \$\\sqrt{2}").rules.is_empty());
    }
}
