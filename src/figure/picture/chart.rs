//! A picture with axes instead of a camera: the pen that plots are drawn with.

use super::{Drawn, Look, Mark, Picture, font};
use crate::figure::text::one_line;
use crate::figure::{Ink, Layer, Rgba, Rich};
use glam::DVec2;

/// The size of a chart's letters, before they are magnified.
const LETTER: f64 = 12.0;

pub(in crate::figure) struct Chart {
    pub look: Look,
    pub marks: Vec<Mark>,
}

impl Chart {
    pub fn new(look: Look) -> Self {
        Self { look, marks: Vec::new() }
    }

    /// The height of its letters, which is the unit of its spacing.
    pub fn em(&self) -> f64 {
        LETTER * self.look.magnify
    }

    pub fn measure(&self, text: &str) -> DVec2 {
        font::measure(text, self.em())
    }

    fn add(&mut self, drawn: Drawn, colour: Rgba) {
        self.marks.push(Mark::plain(drawn, Layer::Scale, colour));
    }

    pub fn lines(&mut self, runs: Vec<Vec<DVec2>>, ink: Ink, width: f64, is_dashed: bool) {
        let magnify = self.look.magnify;
        let dash = is_dashed.then(|| [4.0, 3.0, 4.0, 3.0].map(|length| length * magnify));
        if !runs.is_empty() {
            self.add(
                Drawn::Stroke { runs, arc: None, width: width * magnify, dash, is_capped: false },
                ink.colour(self.look.theme),
            );
        }
    }

    pub fn line(&mut self, ends: [DVec2; 2], ink: Ink, width: f64) {
        self.lines(vec![ends.into()], ink, width, false);
    }

    pub fn frame(&mut self, [low, high]: [DVec2; 2]) {
        self.lines(vec![vec![low, low.with_x(high.x), high, high.with_x(low.x), low]], Ink::Quiet, 0.8, false);
    }

    pub fn dot(&mut self, centre: DVec2, radius: f64, ink: Ink) {
        self.add(Drawn::Disc { centre, radius: radius * self.look.magnify }, ink.colour(self.look.theme));
    }

    pub fn patch(&mut self, [low, high]: [DVec2; 2], colour: Rgba) {
        self.add(Drawn::Fill(vec![low, low.with_x(high.x), high, high.with_x(low.x)]), colour);
    }

    /// Plain text whose box has the point `anchor`, as fractions of its size, at `at`.
    pub fn text(&mut self, at: DVec2, anchor: [f64; 2], text: &str, ink: Ink) {
        let text = one_line(text);
        let top_left = at - DVec2::from(anchor) * self.measure(&text);
        self.add(Drawn::Text { top_left, size: self.em(), text: Rich::plain(text) }, ink.colour(self.look.theme));
    }

    /// The text, cut short if it is wider than `room`.
    pub fn fitted(&self, text: &str, room: f64) -> String {
        let mut letters: Vec<char> = text.chars().take(300).collect();
        while letters.len() > 1 && self.measure(&String::from_iter(&letters)).x > room {
            letters.truncate(letters.len() - 2);
            letters.push('…');
        }
        String::from_iter(letters)
    }

    /// Bands of colour from the bottom up, with `name` for each border between them, counted from the lowest.
    pub fn colour_bar(&mut self, area @ [low, high]: [DVec2; 2], colours: &[Rgba], name: impl Fn(usize) -> String) {
        let height = (high.y - low.y) / colours.len() as f64;
        let level = |border: usize| high.y - height * border as f64;
        for (band, &colour) in colours.iter().enumerate() {
            self.patch([low.with_y(level(band + 1)), high.with_y(level(band))], colour);
        }
        self.frame(area);
        for border in (0..=colours.len()).step_by((1.15 * self.em() / height).ceil().max(1.0) as usize) {
            self.text(DVec2::new(high.x + 0.4 * self.em(), level(border)), [0.0, 0.5], &name(border), Ink::Plain);
        }
    }

    pub fn into_picture(self, size: DVec2) -> Picture {
        let background = (!self.look.is_transparent).then(|| Ink::Paper.colour(self.look.theme));
        Picture { size, background, marks: self.marks, labels: Vec::new(), panes: Vec::new() }
    }
}
