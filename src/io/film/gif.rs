//! A looping GIF, written frame by frame. It holds only the last frame, and stores only what has changed since.

use crate::figure::{Ink, Theme};
use crate::io::{Problem, Result};
use std::io::Write;

/// The palette's last entry, for a pixel that stays as it was.
const UNCHANGED: u8 = 255;
/// How many strengths of each ink the palette has, for smooth edges and tints. With more, some inks would not fit.
const STRENGTHS: u32 = 8;
/// The bits of each channel by which a colour is looked up.
const BITS: u32 = 6;

pub(super) struct Gif<W: Write> {
    encoder: gif::Encoder<W>,
    width: usize,
    palette: Vec<[u8; 3]>,
    /// The nearest entry of the palette, for each colour that has been met.
    nearest: Vec<Option<u8>>,
    shown: Vec<u8>,
}

fn failed(error: gif::EncodingError) -> Problem {
    match error {
        gif::EncodingError::Io(error) => error.into(),
        other => Problem(format!("the film could not be made: {other}")),
    }
}

impl<W: Write> Gif<W> {
    pub fn new(out: W, [width, height]: [u32; 2], theme: Theme) -> Result<Self> {
        let paper = Ink::Paper.colour(theme);
        let tints = Ink::all().filter(|&ink| ink != Ink::Paper).flat_map(|ink| {
            let mixed = move |strength: u32, channel: usize| {
                (u32::from(paper[channel]) * (STRENGTHS - strength) + u32::from(ink.colour(theme)[channel]) * strength)
                    / STRENGTHS
            };
            (1..=STRENGTHS).map(move |strength| [0, 1, 2].map(|channel| mixed(strength, channel) as u8))
        });
        let palette: Vec<[u8; 3]> =
            [[paper[0], paper[1], paper[2]]].into_iter().chain(tints).take(UNCHANGED.into()).collect();
        let mut table = palette.concat();
        table.resize(3 * 256, 0);
        let mut encoder = gif::Encoder::new(out, width as u16, height as u16, &table).map_err(failed)?;
        encoder.set_repeat(gif::Repeat::Infinite).map_err(failed)?;
        let (width, pixels) = (width as usize, (width * height) as usize);
        Ok(Self { encoder, width, palette, nearest: vec![None; 1 << (3 * BITS)], shown: vec![UNCHANGED; pixels] })
    }

    fn index(&mut self, pixel: &[u8]) -> u8 {
        if pixel[..3] == self.palette[0] {
            return 0;
        }
        let key = pixel[..3].iter().fold(0, |key, &channel| key << BITS | usize::from(channel) >> (8 - BITS));
        *self.nearest[key].get_or_insert_with(|| {
            let distance =
                |entry: &[u8; 3]| entry.iter().zip(pixel).map(|(&a, &b)| u32::from(a.abs_diff(b)).pow(2)).sum::<u32>();
            (0..self.palette.len()).min_by_key(|&index| distance(&self.palette[index])).unwrap_or(0) as u8
        })
    }

    /// `rgba` is of the film's size.
    pub fn add(&mut self, rgba: &[u8], seconds: f64) -> Result<()> {
        let mut changes = Vec::with_capacity(self.shown.len());
        for (at, pixel) in rgba.chunks_exact(4).enumerate().take(self.shown.len()) {
            let index = self.index(pixel);
            changes.push(if std::mem::replace(&mut self.shown[at], index) == index { UNCHANGED } else { index });
        }
        let has_changed = |row: &[u8]| row.iter().any(|&index| index != UNCHANGED);
        let top = changes.chunks(self.width).position(has_changed).unwrap_or(0);
        let bottom = changes.chunks(self.width).rposition(has_changed).unwrap_or(0);
        let frame = gif::Frame {
            delay: (100.0 * seconds).round() as u16,
            transparent: Some(UNCHANGED),
            top: top as u16,
            width: self.width as u16,
            height: (bottom + 1 - top) as u16,
            buffer: changes[top * self.width..(bottom + 1) * self.width].into(),
            ..gif::Frame::default()
        };
        self.encoder.write_frame(&frame).map_err(failed)
    }

    pub fn finish(self) -> Result<()> {
        Ok(self.encoder.into_inner()?.flush()?)
    }
}
