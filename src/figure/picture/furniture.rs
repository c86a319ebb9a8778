//! The grid, the scale bar and the axes: what belongs to the view rather than to the figure.

use super::{Artwork, Chart, Drawn, Look, Mark, flatten, font};
use crate::figure::text::{number, round_step};
use crate::figure::{Figure, Ink, Layer, Raster, Rgba, Rich, View};
use glam::{DVec2, DVec3};

/// The multiples of `step` in a range.
fn ticks(low: f64, high: f64, step: f64) -> impl Iterator<Item = f64> {
    (0..300)
        .map(move |index| ((low / step).ceil() + f64::from(index)) * step + 0.0)
        .take_while(move |&tick| tick <= high)
}

fn tick_text(value: f64, step: f64) -> String {
    format!("{value:.*}", (-step.log10().floor()).max(0.0) as usize)
}

impl Artwork<'_> {
    fn rule(&mut self, layer: Layer, ink: Ink, width: f64, points: &[DVec2]) {
        let runs = flatten::clipped(points, self.projection.size);
        let drawn = Drawn::Stroke { runs, arc: None, width: width * self.look.magnify, dash: None, is_capped: false };
        self.marks.push(Mark::plain(drawn, layer, self.colour(ink, 1.0)));
    }

    /// Small text whose box has the point `anchor`, as fractions of its size, at `at`. It must fit in the picture.
    fn note(&mut self, layer: Layer, at: DVec2, anchor: DVec2, text: String) {
        let size = if layer == Layer::Grid { 9.5 } else { 11.0 } * self.look.magnify;
        let extent = font::measure(&text, size);
        let top_left = at - anchor * extent;
        if top_left.cmpge(DVec2::ZERO).all() && (top_left + extent).cmple(self.projection.size).all() {
            let drawn = Drawn::Text { top_left, size, text: Rich::plain(text) };
            self.marks.push(Mark::plain(drawn, layer, self.colour(Ink::Quiet, 1.0)));
        }
    }

    pub(super) fn grid(&mut self, figure: &Figure) {
        let (camera, size, magnify) = (self.projection.camera, self.projection.size, self.look.magnify);
        if camera.view == View::Space {
            return self.ground(figure);
        }
        let (centre, scale) = match camera.view {
            View::Section => {
                (DVec2::new(camera.centre.x, camera.centre.z), DVec2::new(1.0, camera.exaggeration) * camera.scale)
            }
            _ => (camera.centre.truncate(), DVec2::splat(camera.scale)),
        };
        let (low, high) = (centre - size / 2.0 / scale, centre + size / 2.0 / scale);
        let [across, up] = (64.0 * magnify / scale).to_array().map(round_step);
        for x in ticks(low.x, high.x, across) {
            let at = (x - low.x) * scale.x;
            self.rule(Layer::Grid, Ink::Grid, 1.0, &[DVec2::new(at, 0.0), DVec2::new(at, size.y)]);
            let text = tick_text(x, across);
            if font::measure(&text, 10.0 * magnify).x < across * scale.x {
                self.note(Layer::Grid, DVec2::new(at, size.y - 2.0), DVec2::new(0.5, 1.0), text);
            }
        }
        for y in ticks(low.y, high.y, up) {
            let at = (high.y - y) * scale.y;
            self.rule(Layer::Grid, Ink::Grid, 1.0, &[DVec2::new(0.0, at), DVec2::new(size.x, at)]);
            if at < size.y - 48.0 * magnify {
                self.note(Layer::Grid, DVec2::new(3.0, at), DVec2::new(0.0, 0.5), tick_text(y, up));
            }
        }
    }

    /// A floor with a grid on it, under the network.
    fn ground(&mut self, figure: &Figure) {
        let solid = figure
            .items
            .iter()
            .filter(|item| matches!(item.style.layer, Layer::Terminals | Layer::Network | Layer::Turning));
        let points = solid.flat_map(|item| item.shape.outline()).map(|point| (point.truncate(), point.truncate()));
        let Some((low, high)) = points.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))) else { return };
        let step = round_step((high - low).max_element().max(1e-9) / 14.0);
        let (low, high) = ((low / step).floor() * step, (high / step).ceil() * step);
        let corners = [low, low.with_x(high.x), high, high.with_x(low.x)].map(|at| self.seen(at.extend(figure.ground)));
        let floor = Drawn::Fill(flatten::clipped_polygon(corners.into(), self.projection.size));
        self.marks.push(Mark::plain(floor, Layer::Grid, self.colour(Ink::Grid, 0.45)));
        let across = ticks(low.x - step / 2.0, high.x + step / 2.0, step).map(|x| [low.with_x(x), high.with_x(x)]);
        for ends in
            across.chain(ticks(low.y - step / 2.0, high.y + step / 2.0, step).map(|y| [low.with_y(y), high.with_y(y)]))
        {
            self.rule(
                Layer::Grid,
                Ink::Grid,
                1.4,
                &ends.map(|end| self.projection.screen_from_world(end.extend(figure.ground))),
            );
        }
    }

    /// A card in the lower right corner: the map's title over a row or two of its colours.
    pub(super) fn map_key(&mut self, map: &Raster) {
        let (magnify, letter) = (self.look.magnify, 11.0 * self.look.magnify);
        for (at, name) in &map.names {
            let (at, half) = (self.projection.screen_from_world(at.extend(0.0)), font::measure(name, letter) / 2.0);
            if map.is_scale {
                self.patch(at - half, at + half, self.colour(Ink::Paper, 0.8));
            }
            self.note(Layer::Scale, at, DVec2::splat(0.5), name.clone());
        }
        if map.is_scale {
            return self.colour_bar(map);
        }
        let (line, pad) = (17.0 * magnify, 7.0 * magnify);
        let width_of = |text: &str| font::measure(text, letter).x + 27.0 * magnify;
        let rows: Vec<_> = map.key.chunks(8).collect();
        let widths = rows.iter().map(|row| row.iter().map(|(_, text)| width_of(text)).sum::<f64>());
        let extent =
            DVec2::new(widths.fold(font::measure(&map.title, letter).x, f64::max), line * (rows.len() + 1) as f64);
        let corner = self.projection.size - extent - DVec2::new(2.0 * pad, 46.0 * magnify);
        self.patch(corner - pad, corner + extent + pad, self.colour(Ink::Paper, 0.92));
        self.note(Layer::Scale, corner, DVec2::ZERO, map.title.clone());
        for (index, row) in rows.into_iter().enumerate() {
            let mut at = corner + DVec2::Y * line * (index + 1) as f64;
            for (colour, text) in row {
                self.patch(at, at + 13.0 * magnify, self.colour(Ink::Quiet, 0.6));
                self.patch(at + 0.7 * magnify, at + 12.3 * magnify, *colour);
                self.note(Layer::Scale, at + DVec2::X * 17.0 * magnify, DVec2::ZERO, text.clone());
                at.x += width_of(text);
            }
        }
    }

    /// The same for a scale: a bar in the lower right corner, over the map's title.
    fn colour_bar(&mut self, map: &Raster) {
        let mut chart = Chart::new(Look { magnify: 0.9 * self.look.magnify, ..self.look });
        let (em, paper) = (chart.em(), self.colour(Ink::Paper, 0.92));
        let corner = self.projection.size - DVec2::new(em, 52.0 * self.look.magnify);
        let title = chart.fitted(&map.title, corner.x - em);
        chart.patch([corner - chart.measure(&title) - 0.3 * em, corner + 0.3 * em], paper);
        chart.text(corner, [1.0; 2], &title, Ink::Plain);
        let height = (1.25 * em * map.key.len() as f64).min(0.5 * self.projection.size.y);
        let low = corner - DVec2::new(5.0 * em, 2.3 * em + height);
        chart.patch([low - 0.4 * em, corner - DVec2::new(-0.3, 1.4) * em], paper);
        let colours = Vec::from_iter(map.key.iter().map(|(colour, _)| *colour));
        let name = |border: usize| map.key.get(border).map(|(_, name)| name.clone()).unwrap_or_default();
        chart.colour_bar([low, low + DVec2::new(em, height)], &colours, name);
        self.marks.extend(chart.marks);
    }

    /// The figure's notes, on a card in the top left corner, clear of what is `covered` there. Returns the card's corners.
    pub(super) fn notes(&mut self, figure: &Figure, covered: &[[DVec2; 2]]) -> Option<[DVec2; 2]> {
        let (magnify, size) = (self.look.magnify, 13.0 * self.look.magnify);
        let (mut corner, pad, mut right) = (DVec2::new(10.0, 8.0) * magnify, 4.0 * magnify, self.room.x);
        for [low, high] in covered.iter().filter(|[low, _]| low.y < 30.0) {
            if low.x < 30.0 {
                corner = DVec2::new(low.x + pad, high.y + 2.0 * pad);
            } else {
                right = right.min(low.x);
            }
        }
        let room = (right - 2.0 * corner.x).min(480.0 * magnify);
        let notes: Vec<(Ink, Rich)> =
            figure.notes.iter().map(|(ink, note)| (*ink, font::wrapped(note, size, room))).collect();
        let extents = notes.iter().map(|(_, text)| font::extent(text, size) + DVec2::Y * pad);
        let whole = extents.reduce(|above, below| DVec2::new(above.x.max(below.x), above.y + below.y))?;
        let card = [corner - pad, corner + whole + DVec2::X * pad];
        self.patch(card[0], card[1], self.colour(Ink::Paper, 0.92));
        let mut top_left = corner;
        for (ink, text) in notes {
            let height = font::extent(&text, size).y + pad;
            self.marks.push(Mark::plain(Drawn::Text { top_left, size, text }, Layer::Scale, self.colour(ink, 1.0)));
            top_left.y += height;
        }
        Some(card)
    }

    fn patch(&mut self, low: DVec2, high: DVec2, colour: Rgba) {
        let drawn = Drawn::Fill(vec![low, low.with_x(high.x), high, high.with_x(low.x)]);
        self.marks.push(Mark::plain(drawn, Layer::Scale, colour));
    }

    pub(super) fn scale(&mut self, figure: &Figure) {
        let (camera, size, magnify) = (self.projection.camera, self.projection.size, self.look.magnify);
        if size.min_element() < 150.0 * magnify {
            return;
        }
        let length = round_step(50.0 * magnify / camera.scale);
        let left = DVec2::new(14.0 * magnify, size.y - 24.0 * magnify);
        let (right, tick) = (left + DVec2::X * length * camera.scale, DVec2::Y * 5.0 * magnify);
        self.rule(Layer::Scale, Ink::Quiet, 1.4, &[left - tick, left, right, right - tick]);
        let heights = if camera.exaggeration == 1.0 {
            String::new()
        } else {
            format!("   (heights × {})", number(camera.exaggeration))
        };
        self.note(
            Layer::Scale,
            left + DVec2::new(5.0, -3.0) * magnify,
            DVec2::Y,
            format!("{}{heights}", number(length)),
        );
        if camera.view == View::Section {
            let across = if figure.is_true_to_scale {
                "distance along the section"
            } else {
                "plan distance from the first terminal"
            };
            let text = format!("height against {across}");
            self.note(Layer::Scale, DVec2::new(size.x - 10.0, left.y + 5.0 * magnify), DVec2::ONE, text);
        }
        if camera.view == View::Space {
            let origin = DVec2::new(52.0 * magnify, size.y - 92.0 * magnify);
            for (axis, name) in [(DVec3::X, "x"), (DVec3::Y, "y"), (DVec3::Z / camera.exaggeration, "z")] {
                let arm = (self.projection.screen_from_world(camera.centre + axis / camera.scale * 30.0) - size / 2.0)
                    * magnify;
                if arm.length() > 8.0 {
                    self.rule(Layer::Scale, Ink::Quiet, 1.4, &[origin, origin + arm]);
                    self.note(
                        Layer::Scale,
                        origin + arm + arm.normalize() * 8.0 * magnify,
                        DVec2::splat(0.5),
                        name.into(),
                    );
                }
            }
        }
    }
}
