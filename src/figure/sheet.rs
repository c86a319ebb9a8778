//! A figure being drawn, and the pen that draws in it with the marks of a textbook.

use super::display::eased;
use super::shape::{Inset, Item, Label, LabelKind, Style};
use super::{Figure, Ink, Knob, Layer, Layers, Numbering, Object, Rich, Shape, Stage, Thing};
use crate::geometry::Circle;
use glam::{DVec2, DVec3};

/// The strength of what a lesson has drawn before and does not speak of now.
const FADED: f64 = 0.38;

/// What each of a textbook's marks says when it is pointed at.
pub(super) const RIGHT_ANGLE: &str = "A right angle";
pub(super) const EQUAL: &str = "Lines with the same number of these strokes are equally long.";
pub(super) const PARALLEL: &str = "Lines with the same number of these arrowheads are parallel.";
/// The share of a beat in which its marks are drawn in.
const DRAWING_IN: f64 = 0.22;

/// How what is drawn next stands to the step on show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Tense {
    /// It is simply there.
    Always,
    /// From an earlier step: faint, unless the caption names it.
    Earlier,
    /// This step's own, which is a little bolder.
    New,
}

pub(super) struct Sheet {
    pub figure: Figure,
    layers: Layers,
    pub tense: Tense,
    /// That of the step on show, in beats.
    pub time: f64,
    /// How far what is drawn next has been drawn in, from 0 to 1.
    progress: f64,
    /// The objects that the caption names.
    pub named: Vec<Object>,
    /// The height of whatever is drawn in plan.
    pub level: f64,
    /// Whether what is drawn next may run out of the picture.
    pub is_unframed: bool,
    /// Whether the user has set a truck going, so that a step leaves its own out.
    pub is_driven: bool,
    /// What is drawn next is a part of this, whatever its object or its layer.
    part_of: Option<Thing>,
}

/// A point or a direction, in plan or in space.
pub(super) trait PlanOrSpace: Copy {
    /// In space, taking this height if it has none.
    fn at(self, level: f64) -> DVec3;
}

impl PlanOrSpace for DVec2 {
    fn at(self, level: f64) -> DVec3 {
        self.extend(level)
    }
}

impl PlanOrSpace for DVec3 {
    fn at(self, _: f64) -> DVec3 {
        self
    }
}

impl Sheet {
    /// It leaves out the layers that are off.
    pub fn new(layers: Layers, level: f64) -> Self {
        let figure = Figure { ground: level, ..Figure::default() };
        Self {
            figure,
            layers,
            tense: Tense::Always,
            time: Stage::END,
            progress: 1.0,
            named: Vec::new(),
            level,
            is_unframed: false,
            is_driven: false,
            part_of: None,
        }
    }

    /// What is drawn next belongs to this beat, counted from 0, and is drawn in as that begins.
    pub fn beat(&mut self, beat: u8) {
        self.during(beat.into(), f64::from(beat) + DRAWING_IN);
    }

    /// What is drawn next is drawn in between these two times.
    pub fn during(&mut self, start: f64, end: f64) {
        self.progress = eased(self.time, start, end);
    }

    /// What is drawn next is there before the first beat.
    pub fn setting(&mut self) {
        self.progress = 1.0;
    }

    /// All that `draw` adds is one thing, which is hidden or restyled as a whole.
    pub fn as_one(&mut self, thing: Thing, draw: impl FnOnce(&mut Self)) {
        let before = self.part_of.replace(thing);
        draw(self);
        self.part_of = before;
    }

    pub fn knob(&mut self, knob: Knob, at: DVec2) {
        if self.progress > 0.0 {
            self.figure.knobs.push((knob, at.extend(self.level)));
        }
    }

    /// An empty sheet for an inset of this one.
    pub fn inset(&self, title: &str) -> Self {
        let mut inset = Self { named: self.named.clone(), time: self.time, ..Self::new(Layers::all(), self.level) };
        inset.figure.numbering = self.figure.numbering;
        inset.note(Ink::Plain, title);
        inset
    }

    /// An empty sheet like this one, at another time of its step.
    pub fn with_time(&self, time: f64) -> Self {
        Self { time, ..self.inset("") }
    }

    /// An inset that shows what has been drawn so far, closer up: these points, with `margin` to spare.
    pub fn magnified(&self, title: &str, points: &[DVec2], margin: f64) -> Inset {
        let mut inset = self.inset(title);
        let unframed = |item: &Item| Item { style: Style { is_unframed: true, ..item.style }, ..item.clone() };
        inset.figure.items = self.figure.items.iter().map(unframed).collect();
        inset.figure.descriptions = self.figure.descriptions.clone();
        for &point in points.iter() {
            inset.frame(point, margin);
        }
        inset.into_close_up()
    }

    pub fn into_close_up(self) -> Inset {
        Inset { figure: self.figure, is_plan: false, has_scale: false }
    }

    /// Makes a fitted camera hold this circle, which is not drawn.
    pub fn frame(&mut self, centre: DVec2, radius: f64) {
        self.pen(Layer::Shadow, Ink::Paper).faded(0.0).circle(centre, radius);
    }

    pub fn shows(&self, layer: Layer) -> bool {
        self.layers.shows(layer)
    }

    pub fn note(&mut self, ink: Ink, markup: &str) {
        if self.progress > 0.0 {
            self.figure.notes.push((ink, Rich::parse(markup, self.figure.numbering)));
        }
    }

    /// A pen for this object, in its colour and on its layer.
    pub fn of(&mut self, object: Object) -> Pen<'_> {
        self.pen_for(object.layer(), object.ink(), Some(object))
    }

    /// The same on another layer, whose switch then decides whether it shows.
    pub fn of_on(&mut self, object: Object, layer: Layer) -> Pen<'_> {
        self.pen_for(layer, object.ink(), Some(object))
    }

    pub fn pen(&mut self, layer: Layer, ink: Ink) -> Pen<'_> {
        self.pen_for(layer, ink, None)
    }

    fn pen_for(&mut self, layer: Layer, ink: Ink, object: Option<Object>) -> Pen<'_> {
        let (width, opacity) = match self.tense {
            Tense::New => (1.8, 1.0),
            Tense::Earlier if object.is_none_or(|object| !self.named.contains(&object)) => (1.2, FADED),
            _ => (1.2, 1.0),
        };
        let drawn = self.progress;
        let style = Style {
            layer,
            ink,
            object,
            width,
            is_dashed: false,
            dash: None,
            part_of: self.part_of,
            opacity,
            is_unframed: self.is_unframed,
            about: None,
        };
        let numbering = self.figure.numbering;
        Pen { figure: self.layers.shows(layer).then_some(&mut self.figure), style, drawn, level: self.level, numbering }
    }
}

/// Adds shapes in one style.
pub(super) struct Pen<'a> {
    figure: Option<&'a mut Figure>,
    pub style: Style,
    drawn: f64,
    level: f64,
    numbering: Numbering,
}

impl Pen<'_> {
    pub fn width(&mut self, width: f64) -> &mut Self {
        self.style.width = width;
        self
    }

    pub fn dashed(&mut self, is_dashed: bool) -> &mut Self {
        self.style.is_dashed = is_dashed;
        self
    }

    pub fn faded(&mut self, opacity: f64) -> &mut Self {
        self.style.opacity *= opacity;
        self
    }

    /// What follows may run out of the picture.
    pub fn unframed(&mut self) -> &mut Self {
        self.style.is_unframed = true;
        self
    }

    pub fn about(&mut self, markup: impl FnOnce() -> String) -> &mut Self {
        if let Some(figure) = &mut self.figure {
            self.style.about = Some(figure.descriptions.len());
            figure.descriptions.push(markup());
        }
        self
    }

    /// A shape that is still to be drawn in is there unseen, so that a fitted camera holds still.
    pub fn add(&mut self, shape: Shape) -> &mut Self {
        let Some(figure) = &mut self.figure else { return self };
        let faded = |strength: f64| Style { opacity: self.style.opacity * strength, ..self.style };
        match shape.partial(self.drawn).filter(|_| 0.0 < self.drawn && self.drawn < 1.0) {
            Some(part) => {
                figure.items.extend([Item { shape, style: faded(0.0) }, Item { shape: part, style: self.style }])
            }
            None => figure.items.push(Item { shape, style: faded(self.drawn) }),
        }
        self
    }

    pub fn line<P: PlanOrSpace>(&mut self, from: P, to: P) -> &mut Self {
        self.add(Shape::line(from.at(self.level), to.at(self.level)))
    }

    pub fn vector<P: PlanOrSpace>(&mut self, from: P, to: P) -> &mut Self {
        self.add(Shape::Vector([from.at(self.level), to.at(self.level)]))
    }

    pub fn circle(&mut self, centre: impl PlanOrSpace, radius: f64) -> &mut Self {
        self.add(Shape::Circle { centre: centre.at(self.level), radius: radius.abs() })
    }

    pub fn dot(&mut self, at: impl PlanOrSpace, pixels: f64) -> &mut Self {
        self.add(Shape::Dot { at: at.at(self.level), pixels })
    }

    /// A tint over a polygon.
    pub fn shade<P: PlanOrSpace>(&mut self, corners: &[P], strength: f64) -> &mut Self {
        let style = self.style;
        let area = Shape::Area(corners.iter().map(|corner| corner.at(self.level)).collect());
        self.faded(strength).add(area);
        self.style = style;
        self
    }

    /// A label is known by its text up to any equals sign. Of two for one point, the later stands.
    fn text(&mut self, at: DVec3, pixels: DVec3, toward: DVec3, markup: &str, kind: LabelKind) -> &mut Self {
        if self.figure.is_none() || markup.is_empty() {
            return self;
        }
        let text = Rich::parse(markup, self.numbering);
        let key = text.to_string().split(['=', ':']).next().unwrap_or_default().trim().into();
        self.labelled(Label { at, pixels, toward, text, key, kind })
    }

    pub fn labelled(&mut self, mut label: Label) -> &mut Self {
        let Some(figure) = self.figure.as_mut().filter(|_| self.drawn > 0.0) else { return self };
        if label.kind == LabelKind::Point {
            if self.drawn < 1.0 && figure.named_points().any(|other| other.key == label.key) {
                return self;
            }
            figure.items.retain(|item| !matches!(&item.shape, Shape::Label(other) if other.key == label.key));
        }
        while figure.labels().any(|(other, _)| other.key == label.key) {
            label.key.push('+');
        }
        self.add(Shape::Label(label))
    }

    /// The name of a length, a force or the like.
    pub fn label<P: PlanOrSpace>(&mut self, at: P, toward: P, markup: &str) -> &mut Self {
        self.text(at.at(self.level), DVec3::ZERO, toward.at(0.0), markup, LabelKind::Quantity)
    }

    /// A few words, which give way to names where room is short.
    pub fn remark<P: PlanOrSpace>(&mut self, at: P, toward: P, markup: &str) -> &mut Self {
        self.text(at.at(self.level), DVec3::ZERO, toward.at(0.0), markup, LabelKind::Remark)
    }

    /// A label whose whole text changes, so that it needs a key of its own.
    pub fn keyed(&mut self, key: &str, at: DVec3, text: &str) -> &mut Self {
        let (pixels, toward) = (DVec3::ZERO, DVec3::ZERO);
        self.labelled(Label { at, pixels, toward, text: Rich::plain(text), key: key.into(), kind: LabelKind::Quantity })
    }

    /// A label at the tip of an arrow of fixed length.
    pub fn label_at_tip(&mut self, from: DVec3, pixels: DVec2, markup: &str) -> &mut Self {
        self.text(from, pixels.extend(0.0), (pixels + pixels.perp()).extend(0.0), markup, LabelKind::Quantity)
    }

    /// A small dot with its name.
    pub fn point<P: PlanOrSpace>(&mut self, at: P, toward: P, markup: &str) -> &mut Self {
        let at = at.at(self.level);
        self.dot(at, 3.0).text(at, DVec3::ZERO, toward.at(0.0), markup, LabelKind::Point)
    }

    /// A line with its name beside the middle, on the side of `toward`.
    pub fn length<P: PlanOrSpace>(&mut self, from: P, to: P, toward: P, markup: &str) -> &mut Self {
        let (from, to, toward) = (from.at(self.level), to.at(self.level), toward.at(0.0));
        self.line(from, to).label(from.midpoint(to), toward.reject_from(to - from).normalize_or_zero(), markup)
    }

    /// `meaning` is what hovering over it says, if that is not what the pen's other shapes say.
    fn glyph(&mut self, at: DVec3, pixels: Vec<DVec3>, meaning: Option<&str>) -> &mut Self {
        let style = self.style;
        if let Some(meaning) = meaning {
            self.about(|| meaning.into());
        }
        self.width(style.width.min(1.3)).dashed(false).add(Shape::Glyph { at, pixels });
        self.style = style;
        self
    }

    /// The arc of the smaller angle between two directions, with its name outside it.
    pub fn angle<P: PlanOrSpace>(&mut self, at: P, sides: [P; 2], pixels: f64, markup: &str) -> &mut Self {
        let [from, to] = sides.map(|side| side.at(0.0).normalize_or_zero());
        let (across, size) = (to.reject_from(from).normalize_or_zero(), from.dot(to).clamp(-1.0, 1.0).acos());
        let direction = |share: f64| from * (size * share).cos() + across * (size * share).sin();
        let (at, middle) = (at.at(self.level), direction(0.5));
        self.glyph(at, (0..=14).map(|step| direction(f64::from(step) / 14.0) * pixels).collect(), None);
        self.text(at, middle * (pixels - 3.0), middle, markup, LabelKind::Quantity)
    }

    pub fn right_angle<P: PlanOrSpace>(&mut self, at: P, sides: [P; 2]) -> &mut Self {
        let [first, second] = sides.map(|side| side.at(0.0).normalize_or_zero() * 7.0);
        self.glyph(at.at(self.level), vec![first, first + second, second], Some(RIGHT_ANGLE))
    }

    /// Strokes across the middle of a line. Lengths with the same number of them are equal.
    pub fn ticks(&mut self, at: DVec2, along: DVec2, count: u8) -> &mut Self {
        self.repeated(at, along, count, &[DVec2::new(0.0, -4.5), DVec2::new(0.0, 4.5)], EQUAL)
    }

    /// Arrowheads on a line. Lines with the same number of them are parallel.
    pub fn chevrons(&mut self, at: DVec2, along: DVec2, count: u8) -> &mut Self {
        self.repeated(
            at,
            along,
            count,
            &[DVec2::new(-4.0, -6.0), DVec2::new(3.0, 0.0), DVec2::new(-4.0, 6.0)],
            PARALLEL,
        )
    }

    fn repeated(&mut self, at: DVec2, along: DVec2, count: u8, outline: &[DVec2], meaning: &str) -> &mut Self {
        for index in 0..count {
            let shift = DVec2::X * 5.5 * (f64::from(index) - f64::from(count - 1) / 2.0);
            let pixels = outline.iter().map(|&point| along.normalize_or_zero().rotate(point + shift).extend(0.0));
            self.glyph(at.extend(self.level), pixels.collect(), Some(meaning));
        }
        self
    }

    /// An arrowhead on the circle, on the side of `toward`, that shows which way it is driven.
    pub fn turn(&mut self, circle: Circle, toward: DVec2) -> &mut Self {
        let outward = toward.normalize_or(DVec2::X);
        let from = (circle.centre + outward * circle.radius.abs()).extend(self.level);
        let style = self.style;
        self.width(1.7)
            .dashed(false)
            .add(Shape::Arrow { from, pixels: outward.perp() * circle.radius.signum() * 10.0 });
        self.style = style;
        self
    }
}
