//! Bytes to text, in whatever encoding a spreadsheet or an editor chose.

use super::{Result, refuse};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// The text, and a warning if its encoding had to be assumed.
pub(super) fn text(bytes: &[u8]) -> Result<(String, Option<String>)> {
    let others: [(&[u8], &str); 5] = [
        (b"PK\x03\x04", "a spreadsheet or a zip archive; save the table as CSV"),
        (b"\xd0\xcf\x11\xe0", "an Excel workbook; save the table as CSV"),
        (b"%PDF", "a PDF, which holds no scene; open the SVG, PNG or JSON export"),
        (b"\xff\xfe\0\0", "UTF-32 text; save it as UTF-8"),
        (b"\0\0\xfe\xff", "UTF-32 text; save it as UTF-8"),
    ];
    if let Some((_, what)) = others.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return refuse(format!("it is {what}"));
    }
    let marked = Encoding::for_bom(bytes).or_else(|| unmarked_utf16(bytes).map(|encoding| (encoding, 0)));
    let (encoding, mark_length) = marked.unwrap_or((UTF_8, 0));
    let (text, warning) = match encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark_length..]) {
        Some(text) => (text, None),
        None if marked.is_some() => return refuse(format!("it is damaged {} text", encoding.name())),
        None => (
            WINDOWS_1252.decode_without_bom_handling(bytes).0,
            Some("it is not UTF-8, so it was read as Windows-1252; if names look wrong, save it as UTF-8".into()),
        ),
    };
    // Joined files repeat the mark, and old programs end with a Ctrl+Z or padding.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
    if text.contains('\0') {
        return refuse("it is not text: dubnet reads scenes (JSON), tables (CSV, TSV) and its own SVG and PNG exports");
    }
    Ok((text.into(), warning))
}

/// Mostly Latin text in UTF-16 has a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let start = &bytes[..bytes.len().min(400)];
    let zeros = |parity: usize| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    [(UTF_16LE, 1), (UTF_16BE, 0)]
        .into_iter()
        .find(|&(_, high)| zeros(high) > start.len() / 4 + zeros(1 - high))
        .map(|(encoding, _)| encoding)
}
