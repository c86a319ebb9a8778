//! A sum that is typed into a field, such as `100/7` or `2*(30+1,5)`. Its numbers may have either decimal mark, which is why
//! no crate reads it.

use crate::io::quoted;

const SIGNS: &str = "+-−*×/÷^()";
/// Deeper brackets are refused, so that no text can overflow the stack.
const DEEPEST: usize = 32;

type ReadNumber = fn(&str) -> Result<f64, String>;

struct SumReader<'a> {
    rest: &'a str,
    number: ReadNumber,
    depth: usize,
}

/// Whether there is more to it than a number with a sign or an exponent.
pub(super) fn is_sum(text: &str) -> bool {
    let text = text.trim();
    text.contains(['(', ')'])
        || number_length(text.trim_start_matches(['+', '-', '−'])) < text.trim_start_matches(['+', '-', '−']).len()
}

/// In bytes, as far as the next sign that is not an exponent's.
fn number_length(text: &str) -> usize {
    let is_exponent = |index: usize| {
        text[..index]
            .strip_suffix(['e', 'E'])
            .is_some_and(|digits| digits.ends_with(|digit: char| digit.is_ascii_digit()))
    };
    let mut signs = text.char_indices().filter(|&(_, letter)| SIGNS.contains(letter));
    signs
        .find(|&(index, sign)| !(matches!(sign, '+' | '-') && is_exponent(index)))
        .map_or(text.len(), |(index, _)| index)
}

pub(super) fn value_of(text: &str, number: ReadNumber) -> Result<f64, String> {
    let mut reader = SumReader { rest: text, number, depth: 0 };
    match reader.terms() {
        Ok(_) if !reader.rest.trim().is_empty() => Err(format!("{} is not a sum such as 100/7", quoted(text))),
        Ok(value) if !value.is_finite() => Err(format!("{} has no finite value", quoted(text))),
        Ok(value) => Ok(value),
        Err(cause) => Err(format!("in {}, {cause}", quoted(text))),
    }
}

impl SumReader<'_> {
    /// Passes over one of these signs, if it is next.
    fn takes(&mut self, signs: &[char]) -> bool {
        let after = self.rest.trim_start().strip_prefix(signs);
        self.rest = after.unwrap_or(self.rest);
        after.is_some()
    }

    fn terms(&mut self) -> Result<f64, String> {
        let mut total = self.factors()?;
        loop {
            if self.takes(&['+']) {
                total += self.factors()?;
            } else if self.takes(&['-', '−']) {
                total -= self.factors()?;
            } else {
                return Ok(total);
            }
        }
    }

    fn factors(&mut self) -> Result<f64, String> {
        let mut product = self.power()?;
        loop {
            if self.takes(&['*', '×']) {
                product *= self.power()?;
            } else if self.takes(&['/', '÷']) {
                product /= self.power()?;
            } else {
                return Ok(product);
            }
        }
    }

    /// With any sign, which is weaker than the power: -2^2 is -4.
    fn power(&mut self) -> Result<f64, String> {
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err("the brackets are too deep".into());
        }
        let value = if self.takes(&['-', '−']) {
            -self.power()?
        } else if self.takes(&['+']) {
            self.power()?
        } else {
            let base = self.operand()?;
            if self.takes(&['^']) { base.powf(self.power()?) } else { base }
        };
        self.depth -= 1;
        Ok(value)
    }

    fn operand(&mut self) -> Result<f64, String> {
        if self.takes(&['(']) {
            let inside = self.terms()?;
            return if self.takes(&[')']) { Ok(inside) } else { Err("a bracket is not closed".into()) };
        }
        let (number, rest) = self.rest.split_at(number_length(self.rest));
        self.rest = rest;
        if number.trim().is_empty() { Err("a number is missing".into()) } else { (self.number)(number) }
    }
}
