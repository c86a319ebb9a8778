//! A `tikzpicture` with true arcs, named colours, and labels in the document's own fonts.

mod text;

use super::{POINTS_PER_PIXEL, Result, refuse};
use crate::figure::{Drawn, Ink, Layer, Mark, Picture, Rich, ScreenArc, Theme, font};
use glam::DVec2;
use std::collections::BTreeMap;

/// The sizes that LaTeX's default fonts come in. It warns of any other.
const FONT_SIZES: [f64; 12] = [5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 10.95, 12.0, 14.4, 17.28, 20.74, 24.88];
/// In pixels. TeX's lengths overflow at 16,384 points, and TikZ multiplies a radius on the way.
const LARGEST_ARC: f64 = 4000.0;
/// TeX's memory, in words. pdflatex has 5 million by default, of which LaTeX and TikZ take 1.85 million, and this leaves
/// some for the document. The prices below were measured with TeX Live 2022, and rounded up.
const MOST_WORDS: usize = 2_600_000;
const WORDS_IN_A_POINT: usize = 16;
const WORDS_IN_A_PATH: usize = 90;
const WORDS_IN_A_NODE: usize = 400;
/// TikZ draws a circle as four curves.
const POINTS_IN_A_CIRCLE: usize = 13;

struct Writer {
    theme: Theme,
    lines: Vec<String>,
    colours: BTreeMap<String, [u8; 3]>,
    /// A letter that pdflatex cannot set.
    foreign: Option<char>,
    /// How much of TeX's memory it needs.
    words: usize,
}

pub(super) fn tikz(picture: &Picture, theme: Theme) -> Result<(Vec<u8>, Option<String>)> {
    let mut writer = Writer { theme, lines: Vec::new(), colours: BTreeMap::new(), foreign: None, words: 0 };
    writer.picture(picture)?;
    if writer.words > MOST_WORDS {
        return refuse(format!(
            "it needs {} words of TeX's memory, and the limit is {MOST_WORDS}; export a PDF instead",
            writer.words
        ));
    }
    let colour = |(name, [red, green, blue]): (&String, &[u8; 3])| {
        format!("\\providecolor{{{name}}}{{RGB}}{{{red},{green},{blue}}}")
    };
    let opening = [
        "% Made with dubnet. It needs \\usepackage{tikz}. To change a colour, define it first.".into(),
        "\\begin{tikzpicture}[x=1bp, y=1bp, line join=round, every node/.style={inner sep=0pt}]".into(),
    ];
    let frame = format!("\\useasboundingbox (0,0) rectangle {};", pair(picture.size));
    let lines = opening.into_iter().chain(writer.colours.iter().map(colour)).chain([frame]).chain(writer.lines);
    let warning = writer
        .foreign
        .map(|letter| format!("pdflatex will print a question mark for {letter:?}; XeLaTeX and LuaLaTeX can set it"));
    Ok((format!("{}\n\\end{{tikzpicture}}%\n", lines.collect::<Vec<_>>().join("\n")).into(), warning))
}

fn length(pixels: f64) -> String {
    format!("{:.2}", pixels * POINTS_PER_PIXEL)
}

/// TikZ's y runs upward.
fn pair(at: DVec2) -> String {
    format!("({},{})", length(at.x), length(0.0 - at.y))
}

fn arc_path(arc: &ScreenArc) -> String {
    if arc.sweep.abs() >= std::f64::consts::TAU {
        return format!("{} circle[radius={}]", pair(arc.centre), length(arc.radius));
    }
    let (start, from) =
        (arc.centre + DVec2::from_angle(-arc.start) * arc.radius, arc.start.to_degrees().rem_euclid(360.0));
    format!(
        "{} arc[start angle={from:.3}, delta angle={:.3}, radius={}]",
        pair(start),
        arc.sweep.to_degrees(),
        length(arc.radius)
    )
}

impl Writer {
    fn picture(&mut self, picture: &Picture) -> Result<()> {
        self.lines.push(format!("\\clip (0,0) rectangle {};", pair(picture.size)));
        // The page is the paper, unless the theme is dark.
        if let Some(paper) = picture.background.filter(|_| self.theme == Theme::Dark) {
            let style = self.paint(paper);
            self.lines.push(format!("\\fill[{style}] (0,0) rectangle {};", pair(picture.size)));
        }
        for group in picture.marks.chunk_by(|a, b| a.layer == b.layer) {
            self.lines.push(format!("% {}", group[0].layer.name()));
            group.iter().try_for_each(|mark| self.mark(mark))?;
        }
        for pane in &picture.panes {
            let cover = if self.theme == Theme::Dark {
                String::new()
            } else {
                format!("\n\\fill[white] (0,0) rectangle {};", pair(pane.picture.size))
            };
            self.lines.push(format!("\\begin{{scope}}[shift={{{}}}]{cover}", pair(pane.top_left)));
            self.picture(&pane.picture)?;
            self.lines.push("\\end{scope}".into());
        }
        Ok(())
    }

    /// The options for a colour, by the name of its ink.
    fn paint(&mut self, [red, green, blue, alpha]: [u8; 4]) -> String {
        let ink = Ink::all().find(|ink| ink.colour(self.theme)[..3] == [red, green, blue]);
        let name = match ink {
            Some(Ink::Paper) if self.theme != Theme::Dark => "white".into(),
            _ => {
                let name =
                    format!("dubnet-{}", ink.map_or_else(|| format!("{red:02x}{green:02x}{blue:02x}"), Ink::name));
                self.colours.insert(name.clone(), [red, green, blue]);
                name
            }
        };
        if alpha == 255 { name } else { format!("{name}, opacity={:.2}", f64::from(alpha) / 255.0) }
    }

    fn polyline(&mut self, points: &[DVec2]) -> String {
        self.words += WORDS_IN_A_POINT * points.len();
        let rows: Vec<String> =
            points.chunks(6).map(|row| row.iter().map(|&at| pair(at)).collect::<Vec<_>>().join(" -- ")).collect();
        rows.join("\n  -- ")
    }

    fn mark(&mut self, mark: &Mark) -> Result<()> {
        let paint = self.paint(mark.colour);
        self.words += WORDS_IN_A_PATH;
        if matches!(mark.drawn, Drawn::Disc { .. } | Drawn::Stroke { arc: Some(_), .. }) {
            self.words += WORDS_IN_A_POINT * POINTS_IN_A_CIRCLE;
        }
        let line = match &mark.drawn {
            Drawn::Stroke { runs, arc, width, dash, is_capped } => {
                let path = match arc.filter(|arc| arc.radius + arc.centre.abs().max_element() < LARGEST_ARC) {
                    Some(arc) => arc_path(&arc),
                    None => runs.iter().map(|run| self.polyline(run)).collect::<Vec<_>>().join("\n  "),
                };
                let dashes =
                    dash.map(|dash| dash.map(length)).map_or_else(String::new, |[on, off, then_on, then_off]| {
                        format!(", dash pattern=on {on}bp off {off}bp on {then_on}bp off {then_off}bp")
                    });
                format!(
                    "\\draw[{paint}, line width={}bp{dashes}{}] {path};",
                    length(*width),
                    if *is_capped { ", line cap=round" } else { "" }
                )
            }
            Drawn::Fill(corners) if corners.is_empty() => return Ok(()),
            Drawn::Fill(corners) => format!("\\fill[{paint}] {} -- cycle;", self.polyline(corners)),
            Drawn::Disc { centre, radius } => {
                format!("\\fill[{paint}] {} circle[radius={}];", pair(*centre), length(*radius))
            }
            Drawn::Text { top_left, size, text } => {
                self.nodes(&paint, *top_left, *size, text, mark.layer == Layer::Labels)
            }
            Drawn::Image { .. } => {
                return refuse("TikZ cannot hold a map's pixels; export a PDF, or switch the map off");
            }
        };
        self.lines.push(line);
        Ok(())
    }

    /// One for each line. The document's font has other widths than ours, so a label of one line is centred in its place.
    fn nodes(&mut self, paint: &str, top_left: DVec2, size: f64, text: &Rich, is_label: bool) -> String {
        let wanted = size * POINTS_PER_PIXEL;
        let points =
            FONT_SIZES.into_iter().min_by(|a, b| (a - wanted).abs().total_cmp(&(b - wanted).abs())).unwrap_or(wanted);
        let scale = if wanted > 1.1 * points { format!(", scale={:.2}", wanted / points) } else { String::new() };
        let lines = font::lines(text, size);
        self.words += WORDS_IN_A_NODE * lines.len();
        let (anchor, across) =
            if is_label && lines.len() == 1 { ("base", font::extent(text, size).x / 2.0) } else { ("base west", 0.0) };
        let node = |(baseline, line, _): &(f64, Rich, _)| {
            let at = top_left + DVec2::new(across, *baseline);
            let source = text::source(line, &mut self.foreign);
            format!(
                "\\node[{paint}, anchor={anchor}, font=\\fontsize{{{points}}}{{{points}}}\\selectfont{scale}] at {} {{{source}}};",
                pair(at)
            )
        };
        lines.iter().map(node).collect::<Vec<_>>().join("\n")
    }
}
