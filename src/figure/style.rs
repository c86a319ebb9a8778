//! Layers and colours. The hues are Okabe and Ito's and Paul Tol's, which colour-blind eyes tell apart.

use crate::schema::Worded;
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;

pub(crate) type Rgba = [u8; 4];

pub(super) fn mix(from: Rgba, to: Rgba, share: f64) -> Rgba {
    [0, 1, 2, 3].map(|i| (f64::from(from[i]) * (1.0 - share) + f64::from(to[i]) * share).round() as u8)
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Theme {
    #[default]
    Light,
    Dark,
    Print,
}

impl Theme {
    /// As the dialogs offer them.
    pub const NAMED: [(Self, &str); 3] =
        [(Self::Light, "Light"), (Self::Dark, "Dark"), (Self::Print, "Black and white")];
}

impl Worded for Theme {
    const WORDS: &'static [(Self, &'static str, &'static str)] = &[
        (Self::Light, "light", ""),
        (Self::Dark, "dark", ""),
        (Self::Print, "print", "Black and white, with objects told apart by dash and weight"),
    ];
}

/// In drawing order, from the bottom up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Layer {
    Map,
    Grid,
    Shadow,
    Obstacles,
    Region,
    Options,
    Ghost,
    Steiner,
    Turning,
    Triangle,
    Auxiliary,
    Melzak,
    Simpson,
    Offset,
    Limacon,
    Equation,
    Iteration,
    Trail,
    Network,
    Tangents,
    Forces,
    Probe,
    Junctions,
    Terminals,
    Truck,
    Labels,
    Scale,
}

impl Worded for Layer {
    const WORDS: &'static [(Self, &'static str, &'static str)] = &[
        (Self::Grid, "grid", ""),
        (Self::Ghost, "ghost", ""),
        (Self::Steiner, "steiner", ""),
        (Self::Turning, "turning", ""),
        (Self::Triangle, "triangle", ""),
        (Self::Auxiliary, "auxiliary", ""),
        (Self::Melzak, "melzak", ""),
        (Self::Simpson, "simpson", ""),
        (Self::Offset, "offset", ""),
        (Self::Limacon, "limacon", ""),
        (Self::Equation, "equation", ""),
        (Self::Tangents, "tangents", ""),
        (Self::Forces, "forces", ""),
        (Self::Region, "region", ""),
    ];
}

impl Layer {
    /// The layers that the user can switch, as the legend lists them.
    pub const SWITCHES: [(Self, &'static str, Ink); 14] = [
        (Self::Turning, "Turning circles", Ink::Quiet),
        (Self::Triangle, "Melzak's triangle", Ink::Force),
        (Self::Auxiliary, "Auxiliary circle", Ink::Auxiliary),
        (Self::Melzak, "Melzak circle", Ink::Melzak),
        (Self::Simpson, "Simpson line", Ink::Simpson),
        (Self::Offset, "Offset circle and s", Ink::Offset),
        (Self::Tangents, "Tangent points", Ink::Arc),
        (Self::Forces, "Angles and pulls", Ink::Force),
        (Self::Limacon, "Limaçon", Ink::Limacon),
        (Self::Equation, "Its pole and equation", Ink::Limacon),
        (Self::Region, "Region of full networks", Ink::Region),
        (Self::Steiner, "Ordinary Steiner tree", Ink::Steiner),
        (Self::Ghost, "Ghost network", Ink::Ghost),
        (Self::Grid, "Grid", Ink::Grid),
    ];

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    /// That of its switch, if it has one.
    pub fn title(self) -> &'static str {
        Self::SWITCHES.iter().find(|(layer, ..)| *layer == self).map_or("", |(_, title, _)| title)
    }

    /// Whether it holds the geometry behind the network, as opposed to the network or the page's furniture.
    pub fn is_construction(self) -> bool {
        (Self::Steiner..=Self::Trail).contains(&self) || matches!(self, Self::Tangents | Self::Forces)
    }
}

/// The layers that are switched on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Layers(pub BTreeSet<Layer>);

impl Default for Layers {
    fn default() -> Self {
        Self([Layer::Turning, Layer::Auxiliary, Layer::Melzak, Layer::Limacon, Layer::Ghost, Layer::Grid].into())
    }
}

impl Layers {
    /// What the window starts with: the usual ones, without the grid.
    pub fn calm() -> Self {
        let mut layers = Self::default();
        layers.switch(Layer::Grid, false);
        layers
    }

    pub fn switch(&mut self, layer: Layer, is_on: bool) {
        if is_on {
            self.0.insert(layer);
        } else {
            self.0.remove(&layer);
        }
    }

    pub fn all() -> Self {
        Self(Layer::SWITCHES.map(|(layer, ..)| layer).into())
    }

    pub fn shows(&self, layer: Layer) -> bool {
        self.0.contains(&layer) || Layer::SWITCHES.iter().all(|(switch, ..)| *switch != layer)
    }
}

/// What a colour stands for. Each object keeps its ink in the canvas, the legend, the plots and the exports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Ink {
    Paper,
    Plain,
    Arc,
    Quiet,
    Grid,
    Auxiliary,
    Melzak,
    Simpson,
    Offset,
    Limacon,
    Steiner,
    Force,
    Ghost,
    Handle,
    AtLimit,
    Failure,
    Ore,
    Workings,
    Ground,
    Fault,
    MainLine,
    Crosscut,
    Region,
    Truck,
    /// One of the eight topologies, or of a network's edges in a plot.
    Series(usize),
}

impl Ink {
    pub fn all() -> impl Iterator<Item = Self> {
        use Ink::*;
        let named = [
            Paper, Plain, Arc, Quiet, Grid, Auxiliary, Melzak, Simpson, Offset, Limacon, Steiner, Force, Ghost, Handle,
            AtLimit, Failure, Ore, Workings, Ground, Fault, MainLine, Crosscut, Region, Truck,
        ];
        named.into_iter().chain((0..8).map(Series))
    }

    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase().replace(['(', ')'], "")
    }

    /// The factor on a line's width, and its dashes in pixels: on, off, on and off.
    pub fn line(self, theme: Theme, is_dashed: bool) -> (f64, Option<[f64; 4]>) {
        let even = |on: f64, off: f64| Some([on, off, on, off]);
        match (theme, self, is_dashed) {
            (Theme::Print, Self::Quiet, false) => (0.6, None),
            (Theme::Print, Self::Quiet, true) => (0.6, even(3.0, 3.0)),
            (Theme::Print, Self::Force, false) => (0.75, None),
            (Theme::Print, Self::Melzak, false) => (1.35, None),
            (Theme::Print, Self::Auxiliary, false) => (1.0, even(12.0, 4.0)),
            (Theme::Print, Self::Simpson, _) => (1.0, Some([11.0, 3.0, 2.0, 3.0])),
            (Theme::Print, Self::Offset, false) => (1.0, even(5.0, 2.0)),
            (Theme::Print, Self::Offset, true) => (0.8, even(2.5, 2.5)),
            (Theme::Print, Self::Limacon, false) => (0.8, None),
            (Theme::Print, Self::Limacon, true) => (1.2, even(1.2, 3.2)),
            (Theme::Print, Self::Steiner, false) => (0.8, Some([6.0, 2.0, 2.0, 2.0])),
            (.., true) => (1.0, even(5.0, 4.0)),
            (.., false) => (1.0, None),
        }
    }

    fn grey(self) -> u8 {
        match self {
            Self::Paper => 255,
            Self::Grid => 228,
            Self::AtLimit | Self::Truck => 200,
            Self::Ghost | Self::Ore | Self::Workings | Self::Ground | Self::Fault => 90,
            Self::Series(index) => 24 * (index % 8) as u8,
            _ => 0,
        }
    }

    pub fn colour(self, theme: Theme) -> Rgba {
        const SERIES: [[u32; 2]; 8] = [
            [0x332288, 0x9b8cf0],
            [0x3fa0d0, 0x88ccee],
            [0x2f9c8a, 0x44aa99],
            [0x117733, 0x6fcf70],
            [0x999933, 0xb5b545],
            [0xd9a520, 0xeedd88],
            [0xcc6677, 0xee8899],
            [0xaa4499, 0xd070c0],
        ];
        if theme == Theme::Print {
            return [self.grey(), self.grey(), self.grey(), 255];
        }
        let [light, dark]: [u32; 2] = match self {
            Self::Paper => [0xffffff, 0x16181d],
            Self::Plain => [0x1b1d22, 0xf0f0ee],
            Self::Arc => [0xc25400, 0xff8a3d],
            Self::Quiet => [0x6b707a, 0x9399a3],
            Self::Grid => [0xeceef1, 0x262931],
            Self::Auxiliary => [0x0072b2, 0x56b4e9],
            Self::Melzak => [0x00805d, 0x2ecc9a],
            Self::Simpson => [0x6b3d1e, 0xd9b38c],
            Self::Offset => [0x9a6700, 0xf0b840],
            Self::Limacon => [0xb04a8a, 0xe29ac4],
            Self::Steiner => [0x74741a, 0xbdbd55],
            Self::Force => [0x5b3fb8, 0xb3a1ff],
            Self::Ghost => [0x567594, 0x8fa8c4],
            Self::Handle => [0x1a5fd0, 0x6ea8ff],
            Self::AtLimit => [0xf5d63d, 0x8a7410],
            Self::Failure => [0xc4162a, 0xff6b78],
            Self::Ore => [0xc98f0a, 0xe0b040],
            Self::Workings => [0x756a86, 0xaaa0bb],
            Self::Ground => [0x5f7a3c, 0xa3c27a],
            Self::Fault => [0xa8431f, 0xf29a72],
            Self::MainLine => [0x0b7a85, 0x45c4d0],
            Self::Crosscut => [0xc23b5a, 0xff8fa3],
            Self::Region => [0x3f7d12, 0x9bd46a],
            Self::Truck => [0xf2b705, 0xf5c531],
            Self::Series(index) => SERIES[index % SERIES.len()],
        };
        (if theme == Theme::Light { light } else { dark } << 8 | 0xff).to_be_bytes()
    }
}

/// As the Web Content Accessibility Guidelines define it, from 1 to 21.
#[cfg(test)]
pub(crate) fn contrast(one: Rgba, other: Rgba) -> f64 {
    let luminance = |colour: Rgba| {
        let linear = colour.map(|byte| match f64::from(byte) / 255.0 {
            dim @ ..=0.04045 => dim / 12.92,
            bright => ((bright + 0.055) / 1.055).powf(2.4),
        });
        0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2] + 0.05
    };
    let ratio = luminance(one) / luminance(other);
    ratio.max(ratio.recip())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_inks_are_alike_and_those_of_words_can_be_read() {
        assert!((contrast([0, 0, 0, 255], [255; 4]) - 21.0).abs() < 1e-9);
        for theme in [Theme::Light, Theme::Dark] {
            let colours: BTreeSet<Rgba> = Ink::all().map(|ink| ink.colour(theme)).collect();
            assert_eq!(colours.len(), Ink::all().count());
            for ink in Ink::all().filter(|ink| {
                !matches!(ink, Ink::Paper | Ink::Grid | Ink::AtLimit | Ink::Ore | Ink::Truck | Ink::Series(_))
            }) {
                assert!(contrast(ink.colour(theme), Ink::Paper.colour(theme)) >= 4.5, "{ink:?} in {theme:?}");
            }
        }
    }
}
