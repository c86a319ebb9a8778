//! Puts each label where it covers no other and as little of the drawing as it can, and keeps it there while it can.
//! One with no room is left out.

use super::labels::{LabelPlaces, LabelSpot, PlacedLabel};
use super::lines_near::{Lines, crosses};
use super::terminal_dots::TerminalDots;
use super::{Artwork, Drawn, Mark, font};
use crate::figure::shape::{Label, LabelKind, Style};
use crate::figure::{Layer, Rich, View};
use glam::{DVec2, DVec3};
use std::f64::consts::TAU;

/// The size of a label's letters, before they are magnified.
pub(crate) const LABEL_PIXELS: f64 = 14.0;
const CELL: f64 = 5.0;
/// Wider than a space, so that two labels side by side do not read as one.
const CLEARANCE: DVec2 = DVec2::new(7.0, 1.0);

/// How much clutter a label will put up with, rather than leave its place.
const LOYALTY: f64 = 30.0;
/// What each pixel from its point costs a label, and what it gains by standing on the side that it wants.
const PER_PIXEL: f64 = 1.6;
const WANTED_SIDE: f64 = 6.0;
/// In print, touching anything is worse than any distance.
const TOUCH: f64 = 1e4;
/// In print, what a label pays for standing nearer to another dot than to its own.
const MISLEADING: f64 = 45.0;
/// What a terminal's name pays for a place where it seems to be another terminal's.
const MISNAMING: f64 = 150.0;
/// In pixels: the gaps that are tried between a label and its point, on screen and in print, and the least for a callout.
const GAPS: &[f64] = &[8.0, 14.0, 24.0, 38.0, 56.0];
const GAPS_IN_PRINT: &[f64] =
    &[4.0, 6.0, 8.0, 11.0, 14.0, 18.0, 24.0, 30.0, 38.0, 46.0, 56.0, 70.0, 90.0, 115.0, 145.0, 180.0, 220.0];
const CALLOUT_GAP: f64 = 38.0;
/// A label that is farther than this from its point is tied to it by a line.
const UNTIED: f64 = 20.0;

/// How much is drawn in each small square of the picture.
struct Clutter {
    columns: usize,
    cells: Vec<u8>,
}

impl Clutter {
    fn new(marks: &[Mark], size: DVec2, cell: f64, in_space: bool) -> Self {
        let [columns, rows] = (size / cell).to_array().map(|count| count as usize + 1);
        let mut cells = vec![0; columns * rows];
        let mut touch = |point: DVec2, weight: u8| {
            if point.cmpge(DVec2::ZERO).all() && point.cmplt(size).all() {
                let cell = &mut cells[(point.y / cell) as usize * columns + (point.x / cell) as usize];
                *cell = weight.max(*cell);
            }
        };
        for mark in marks.iter().filter(|mark| mark.layer > Layer::Grid && mark.colour[3] > 70) {
            match &mark.drawn {
                Drawn::Stroke { runs, width, .. } => {
                    for pair in runs.iter().flat_map(|run| run.windows(2)) {
                        let steps = (pair[0].distance(pair[1]) / cell) as u32 + 1;
                        let weight = if *width > 0.4 * cell || mark.layer == Layer::Terminals {
                            6
                        } else if mark.colour[3] < 150 {
                            1
                        } else {
                            2
                        };
                        for step in 0..steps {
                            touch(pair[0].lerp(pair[1], f64::from(step) / f64::from(steps)), weight);
                        }
                    }
                }
                Drawn::Fill(corners) if mark.layer >= Layer::Network => {
                    corners.iter().for_each(|&corner| touch(corner, 12))
                }
                Drawn::Disc { centre, radius } => {
                    for side in [DVec2::ZERO, DVec2::X, DVec2::Y, -DVec2::X, -DVec2::Y] {
                        touch(*centre + side * *radius * 0.7, 14);
                    }
                    // On screen, the handle for a terminal's height stands above it.
                    if in_space && mark.layer == Layer::Terminals {
                        for up in 2..=8 {
                            touch(*centre - DVec2::Y * cell * f64::from(up), 12);
                        }
                    }
                }
                _ => {}
            }
        }
        Self { columns, cells }
    }

    /// The corners are in cells, and inside the picture.
    fn within(&self, low: DVec2, high: DVec2) -> f64 {
        let row = |y: usize| &self.cells[y * self.columns + low.x as usize..=y * self.columns + high.x as usize];
        f64::from((low.y as usize..=high.y as usize).flat_map(row).map(|&cell| u32::from(cell)).sum::<u32>())
    }
}

/// Text without control characters, and short enough to stand beside a point.
fn printable(text: &Rich) -> Rich {
    const MOST: usize = 120;
    let clean = |text: &str| -> String {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        let letters = text.chars().map(|letter| {
            if (letter.is_control() && letter != '\n') || matches!(letter, '\u{fffe}' | '\u{ffff}') {
                ' '
            } else {
                letter
            }
        });
        letters.take(MOST).chain((text.chars().count() > MOST).then_some('…')).collect()
    };
    Rich(text.0.iter().map(|span| span.saying(clean(&span.text))).collect())
}

/// The page as the labels find it.
struct Crowding {
    clutter: Clutter,
    taken: Vec<[DVec2; 2]>,
    /// Only in print.
    lines: Option<Lines>,
    terminals: TerminalDots,
    room: DVec2,
    magnify: f64,
}

/// A label that wants a place.
struct Request {
    anchor: DVec2,
    half: DVec2,
    wanted: DVec2,
    /// A label that is set off from its point, as an angle's is, would mislead on any other side.
    is_set_off: bool,
    least_gap: f64,
    earlier: Option<LabelSpot>,
}

impl Crowding {
    fn corners(&self, request: &Request, spot: LabelSpot) -> [DVec2; 2] {
        let offset = match spot {
            LabelSpot::Dragged(offset) => {
                // It stays in the picture, where it can be dragged back.
                let inset = request.half.min(self.room / 2.0);
                (request.anchor + offset * self.magnify).clamp(inset, self.room - inset) - request.anchor
            }
            LabelSpot::Chosen { direction, gap } => {
                direction * gap * self.magnify + (direction * 1.5).clamp(DVec2::NEG_ONE, DVec2::ONE) * request.half
            }
        };
        [request.anchor + offset - request.half, request.anchor + offset + request.half]
    }

    fn best_spot(&self, request: &Request) -> Option<LabelSpot> {
        if let Some(dragged @ LabelSpot::Dragged(_)) = request.earlier {
            return Some(dragged);
        }
        let Request { anchor, half, wanted, .. } = *request;
        let (gaps, turns) = if self.lines.is_some() { (GAPS_IN_PRINT, 32) } else { (GAPS, 16) };
        let reach = 2.5 * half.length() + (gaps[gaps.len() - 1] + 9.0) * self.magnify;
        let lines = self.lines.as_ref().map(|lines| lines.near(anchor, reach));
        let near: Vec<_> =
            self.taken.iter().filter(|[low, high]| anchor.clamp(*low, *high).distance(anchor) < reach).collect();
        let rivals = self.terminals.rivals_of(anchor, reach);
        let price = |spot: LabelSpot| {
            let (LabelSpot::Chosen { direction, gap }, [low, high]) = (spot, self.corners(request, spot)) else {
                return None;
            };
            let is_free = near
                .iter()
                .all(|other| low.cmpgt(other[1] + CLEARANCE).any() || high.cmplt(other[0] - CLEARANCE).any());
            let is_inside = low.cmpge(DVec2::ONE).all() && high.cmple(self.room - 1.0).all();
            if !is_free
                || !is_inside
                || gap < request.least_gap
                || (request.is_set_off && direction.dot(wanted) <= 0.45)
            {
                return None;
            }
            let (cell, edge) = (CELL * self.magnify, anchor.clamp(low, high));
            let is_tied = edge.distance(anchor) > UNTIED * self.magnify;
            let touches = lines.as_ref().is_some_and(|lines| {
                lines.touch([low - self.magnify, high + self.magnify])
                    || (is_tied && near.iter().any(|&&other| crosses([anchor, edge], other)))
            });
            let clutter = if lines.is_some() && !touches { 0.0 } else { self.clutter.within(low / cell, high / cell) };
            let misleads = lines.as_ref().is_some_and(|lines| lines.would_mislead([low, high], anchor));
            let misnames = rivals.would_claim([low, high], anchor, is_tied);
            let penalty =
                MISLEADING * f64::from(misleads) + MISNAMING * f64::from(misnames) + TOUCH * f64::from(touches);
            Some(clutter + penalty + PER_PIXEL * gap - WANTED_SIDE * direction.dot(wanted))
        };
        let spots = gaps.iter().flat_map(|&gap| {
            (0..turns).map(move |turn| LabelSpot::Chosen {
                direction: DVec2::from_angle(TAU * f64::from(turn) / f64::from(turns)),
                gap,
            })
        });
        let loyal = request.earlier.and_then(|spot| Some((price(spot)? - LOYALTY, spot)));
        // No other place could be better by enough, so none need be priced.
        if let Some((..0.0, spot)) = loyal {
            return Some(spot);
        }
        let (mut best, by_price) = (None, |a: &(f64, LabelSpot), b: &(f64, LabelSpot)| a.0.total_cmp(&b.0));
        for spot in spots {
            // The gaps grow, and no place costs less than its gap does.
            if matches!((spot, best), (LabelSpot::Chosen { gap, .. }, Some((least, _))) if PER_PIXEL * gap - WANTED_SIDE >= least)
            {
                break;
            }
            best = best.into_iter().chain(price(spot).map(|price| (price, spot))).min_by(by_price);
        }
        best.into_iter().chain(loyal).min_by(by_price).map(|(_, spot)| spot)
    }
}

impl Artwork<'_> {
    /// `reserved` are rectangles that they must keep out of.
    pub(super) fn labels(
        &mut self,
        mut labels: Vec<(&Label, &Style)>,
        places: &LabelPlaces,
        reserved: Vec<[DVec2; 2]>,
        is_for_print: bool,
    ) -> Vec<PlacedLabel> {
        let (size, magnify) = (self.projection.size, self.look.magnify);
        let clutter = Clutter::new(&self.marks, size, CELL * magnify, self.projection.camera.view == View::Space);
        let extent = |mark: &Mark| match &mark.drawn {
            Drawn::Text { top_left, size, text } => Some([*top_left, *top_left + font::extent(text, *size)]),
            _ => None,
        };
        let taken = self.marks.iter().filter_map(extent).chain(reserved.iter().copied()).collect();
        let (lines, terminals) = (is_for_print.then(|| Lines::of(&self.marks)), TerminalDots::of(&self.marks));
        let mut page = Crowding { clutter, taken, lines, terminals, room: self.room, magnify };
        let earlier = |label: &Label| places.spot_of(&label.key);
        labels.sort_by_cached_key(|(label, style)| {
            (!matches!(earlier(label), Some(LabelSpot::Dragged(_))), label.kind, std::cmp::Reverse(style.layer))
        });
        let usual_size = if labels.len() > 60 { 10.0 } else { LABEL_PIXELS } * magnify;
        let mut placed = Vec::new();
        for (label, style) in labels {
            let (anchor, text) = (self.beside(label.at, label.pixels), printable(&label.text));
            let size = if label.kind == LabelKind::Remark { usual_size.min(12.0 * magnify) } else { usual_size };
            let toward = self.beside(label.at, label.pixels + label.toward.normalize_or_zero()) - anchor;
            let request = Request {
                anchor,
                half: font::extent(&text, size) / 2.0,
                wanted: toward.normalize_or(DVec2::new(0.6, -0.8)),
                is_set_off: label.pixels != DVec3::ZERO,
                least_gap: if label.kind == LabelKind::Callout { CALLOUT_GAP } else { 0.0 },
                earlier: earlier(label),
            };
            let is_in_view = anchor.clamp(DVec2::ZERO, self.room) == anchor;
            // The user's own words are never left out for want of room.
            let anywhere = (label.kind <= LabelKind::Note).then_some(LabelSpot::Dragged(DVec2::ZERO));
            let Some(spot) = is_in_view.then(|| page.best_spot(&request).or(anywhere)).flatten() else { continue };
            let corners = page.corners(&request, spot);
            page.taken.push(corners);
            let style = Style { opacity: style.opacity.sqrt(), ..*style };
            if let Some((ends, lines)) = self.leader(&style, anchor, corners, label.kind).zip(page.lines.as_mut()) {
                lines.add(&ends, magnify);
            }
            let mark = self.mark(&style, Drawn::Text { top_left: corners[0], size, text });
            self.marks.push(Mark { layer: Layer::Labels, ..mark });
            placed.push(PlacedLabel { key: label.key.clone(), corners, anchor, spot });
        }
        // A number on the grid gives way to a label that was put there by hand, and to a card.
        let is_covered = |[low, high]: [DVec2; 2]| {
            let mut covers = placed.iter().map(|label| &label.corners).chain(&reserved);
            covers.any(|corners| low.cmplt(corners[1]).all() && high.cmpgt(corners[0]).all())
        };
        self.marks.retain(|mark| mark.layer != Layer::Grid || !extent(mark).is_some_and(is_covered));
        placed
    }

    /// A callout's arrow, or a thin line to a label that has had to stand far from its point. Returns its ends.
    fn leader(&mut self, style: &Style, anchor: DVec2, [low, high]: [DVec2; 2], kind: LabelKind) -> Option<[DVec2; 2]> {
        let (edge, magnify) = (anchor.clamp(low, high), self.look.magnify);
        let ends = [anchor.move_towards(edge, 4.0 * magnify), edge.move_towards(anchor, 2.0 * magnify)];
        if kind == LabelKind::Callout && edge.distance(anchor) > 10.0 * magnify {
            self.arrow(&Style { layer: Layer::Labels, width: 0.8, ..*style }, ends[1], ends[0]);
        } else if edge.distance(anchor) > UNTIED * magnify {
            let drawn = Drawn::Stroke {
                runs: vec![ends.into()],
                arc: None,
                width: 0.7 * magnify,
                dash: None,
                is_capped: false,
            };
            self.marks.push(Mark::plain(drawn, Layer::Labels, self.colour(style.ink, 0.7 * style.opacity)));
        } else {
            return None;
        }
        Some(ends)
    }
}
