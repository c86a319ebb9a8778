//! Bytes to text, in whatever encoding a spreadsheet or an editor chose.

use super::{Result, refuse};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{
    BIG5, EUC_KR, Encoding, GBK, IBM866, KOI8_R, MACINTOSH, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1250,
    WINDOWS_1251, WINDOWS_1252, WINDOWS_1253, WINDOWS_1254, WINDOWS_1257,
};

/// The encodings that the app offers by name. `--encoding` takes any that a browser knows.
pub(crate) static ENCODINGS: [(&Encoding, &str); 16] = [
    (UTF_8, "Unicode"),
    (WINDOWS_1252, "Western"),
    (MACINTOSH, "Western, Mac"),
    (WINDOWS_1250, "Central European"),
    (WINDOWS_1251, "Cyrillic"),
    (KOI8_R, "Cyrillic, Unix"),
    (IBM866, "Cyrillic, DOS"),
    (GBK, "Chinese, simplified"),
    (BIG5, "Chinese, traditional"),
    (SHIFT_JIS, "Japanese"),
    (EUC_KR, "Korean"),
    (WINDOWS_1253, "Greek"),
    (WINDOWS_1254, "Turkish"),
    (WINDOWS_1257, "Baltic"),
    (UTF_16LE, "Unicode"),
    (UTF_16BE, "Unicode"),
];

/// Enough of a file to tell its encoding and to hold its header.
const SAMPLE_BYTES: usize = 32 << 10;

/// What had to be assumed of a file that is not plain Unicode.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Guess {
    StrayBytes,
    Legacy(&'static Encoding),
}

impl Guess {
    pub fn encoding(self) -> &'static Encoding {
        if let Self::Legacy(encoding) = self { encoding } else { UTF_8 }
    }
}

impl std::fmt::Display for Guess {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        match self {
            Self::StrayBytes => f.write_str("it is UTF-8 but for some stray bytes, which were read as windows-1252"),
            Self::Legacy(encoding) => write!(f, "it is not UTF-8, so it was read as {}", encoding.name()),
        }
    }
}

/// `sense` scores a text by how much of it is understood, which decides where a few letters are too few for statistics.
pub(super) fn text(
    bytes: &[u8],
    told: Option<&'static Encoding>,
    sense: impl Fn(&str) -> usize,
) -> Result<(String, Option<Guess>)> {
    let others: [(&[u8], &str); 4] = [
        (b"\xd0\xcf\x11\xe0", "an old Excel workbook, or one with a password; save it as .xlsx or CSV, with none"),
        (b"%PDF", "a PDF, which holds no scene; open the SVG, PNG or JSON export"),
        (b"\xff\xfe\0\0", "UTF-32 text; save it as UTF-8"),
        (b"\0\0\xfe\xff", "UTF-32 text; save it as UTF-8"),
    ];
    if let Some((_, what)) = others.iter().find(|(signature, _)| bytes.starts_with(signature)) {
        return refuse(format!("it is {what}"));
    }
    let marked = Encoding::for_bom(bytes);
    let bytes = &bytes[marked.map_or(0, |(_, length)| length)..];
    let known = told.or(marked.map(|(encoding, _)| encoding)).or_else(|| unmarked_utf16(bytes));
    let encoding = known.unwrap_or(UTF_8);
    let (text, guess) = match encoding.decode_without_bom_handling_and_without_replacement(bytes) {
        Some(text) => (text, None),
        None if encoding != UTF_8 => return refuse(format!("it is not sound {} text", encoding.name())),
        None if known.is_some() || is_mostly_utf8(bytes) => (mended_utf8(bytes).into(), Some(Guess::StrayBytes)),
        None => {
            let encoding = likeliest(&bytes[..bytes.len().min(SAMPLE_BYTES)], sense);
            (encoding.decode_without_bom_handling(bytes).0, Some(Guess::Legacy(encoding)))
        }
    };
    // Joined files repeat the mark, and old programs end with a Ctrl+Z or padding.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}']);
    if text.contains('\0') {
        return refuse("it is not text: dubnet reads scenes (JSON), tables, workbooks and its own SVG and PNG exports");
    }
    Ok((text.into(), guess))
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

/// Legacy text seldom forms a sound UTF-8 letter by chance, and then has far more bytes that form none.
fn is_mostly_utf8(bytes: &[u8]) -> bool {
    let sound = bytes.utf8_chunks().flat_map(|chunk| chunk.valid().chars()).filter(|letter| !letter.is_ascii());
    sound.count() >= bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count()
}

fn mended_utf8(bytes: &[u8]) -> String {
    let parts = bytes
        .utf8_chunks()
        .flat_map(|chunk| [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0]);
    parts.collect()
}

fn likeliest(sample: &[u8], sense: impl Fn(&str) -> usize) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(sample, false);
    let guess = detector.guess(None, Utf8Detection::Deny);
    // Lone letters among plain ones, such as a degree sign or an é, are too little to tell a language by.
    let is_sparse = sample.iter().filter(|byte| !byte.is_ascii()).count() < 3;
    let first = if is_sparse && guess != WINDOWS_1250 { WINDOWS_1252 } else { guess };
    let score = |encoding: &&'static Encoding| sense(&encoding.decode_without_bom_handling(sample).0);
    [first, WINDOWS_1252, WINDOWS_1251, GBK, KOI8_R, IBM866, BIG5, MACINTOSH]
        .into_iter()
        .rev()
        .max_by_key(score)
        .unwrap_or(first)
}
