//! Gradients as people write them.

use super::{Result, quoted, refuse};

/// Reads `1:7`, `1 in 7`, `1/7`, `14%`, `8°` or a rise over run below 1. A limit holds up and down alike, so a
/// decline's minus sign is dropped.
pub(crate) fn parse_gradient(typed: &str) -> Result<f64> {
    let text = typed.trim().to_lowercase().replace(['−', '–'], "-");
    // A comma before exactly three digits might separate thousands, unless only a zero comes first.
    let number = |text: &str| {
        let text = text.trim();
        let text = text.strip_prefix(['-', '±']).unwrap_or(text).trim_start();
        let is_ambiguous = text.split_once(',').is_some_and(|(whole, rest)| rest.len() == 3 && whole != "0");
        text.replace(',', ".").parse::<f64>().ok().filter(|value| value.is_finite() && !is_ambiguous)
    };
    let before = |suffixes: &[&str]| suffixes.iter().find_map(|suffix| number(text.strip_suffix(suffix)?));
    let ratio = [":", "in", "/"]
        .iter()
        .find_map(|mark| text.split_once(mark))
        .and_then(|(rise, run)| number(rise).zip(number(run)));
    let gradient = match (ratio, before(&["%", "percent"]), before(&["°", "º", "deg", "degrees"]), number(&text)) {
        (Some((rise, run)), ..) if run > 0.0 => rise / run,
        (Some(_), ..) => 0.0,
        (_, Some(percent), ..) => percent / 100.0,
        (_, _, Some(angle), _) if angle >= 90.0 => return refuse(format!("{} must be less than 90°", quoted(typed))),
        (_, _, Some(angle), _) => libm::tan(angle.max(0.0).to_radians()),
        (.., Some(bare)) if bare >= 1.0 => {
            return refuse(format!("{text} could mean 1:{bare} or {bare}%; write one of those"));
        }
        (.., Some(bare)) => bare,
        _ => return refuse(format!("{} is not a gradient; write it as 1:7, 1 in 7, 14%, 8° or 0.14", quoted(typed))),
    };
    if gradient > 0.0 && gradient.is_finite() {
        Ok(gradient)
    } else {
        refuse(format!("{} must be above 0", quoted(typed)))
    }
}

/// A short spelling that [`parse_gradient`] reads back, exactly if there is one.
pub(crate) fn gradient_text(gradient: f64) -> String {
    let round = |value: f64| (value * 1e4).round() / 1e4;
    let spellings = [
        format!("1:{}", round(gradient.recip())),
        format!("{}%", round(gradient * 100.0)),
        format!("{}°", round(libm::atan(gradient).to_degrees())),
    ];
    spellings
        .into_iter()
        .find(|text| parse_gradient(text) == Ok(gradient))
        .unwrap_or_else(|| format!("{}%", gradient * 100.0))
}
