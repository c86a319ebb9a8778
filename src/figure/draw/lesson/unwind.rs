//! The pair's straights swing on to the Simpson line, and end exactly where it touches the Melzak circle.

use crate::figure::draw::construction::{
    draw_built_network, draw_circles, draw_failure, draw_melzak_circle, draw_simpson,
};
use crate::figure::draw::forces::symbol;
use crate::figure::sheet::{Sheet, Tense};
use crate::figure::text::formula;
use crate::figure::{Ink, Layer, Object, Shape, Stage, Study};
use crate::solve::melzak::Construction;
use glam::DVec2;

const WIDTH: f64 = 4.2;

pub(in crate::figure) fn draw(sheet: &mut Sheet, study: &Study, built: &Construction, stage: &Stage) {
    sheet.tense = Tense::Earlier;
    draw_circles(sheet, study, built);
    sheet.tense = Tense::Always;
    let Some((pair, meeting)) = built.pair.zip(built.meeting).filter(|_| built.failure().is_none()) else {
        return draw_failure(sheet, study, built, Layer::Probe);
    };
    let (junction, third, level) = (meeting.junction, meeting.directions[2], sheet.level);
    draw_melzak_circle(sheet, built, &pair);
    draw_simpson(sheet, built, &pair);
    draw_built_network(sheet, &study.scene, built, 2.4);
    sheet.of(Object::Junction).dot(junction, 4.5).point(junction, DVec2::ZERO, "$s′$");
    sheet.beat(0);
    for (place, (direction, length)) in meeting.directions.into_iter().zip(meeting.straights).enumerate() {
        let (start, away) = (junction - direction * length, if place < 2 { -third } else { third.perp() });
        let mut pen = sheet.of(Object::Straight(place));
        pen.width(WIDTH).length(start, junction, away, &symbol("l", place));
    }
    let mut laid = 0.0;
    for place in 0..2 {
        let start = 1.0 + 0.4 * place as f64;
        let [swung, slid] = [stage.between(start, start + 0.3), stage.between(start + 0.3, start + 0.5)];
        let (own, ratio) = (meeting.straights[place], built.branches[place].force / built.branches[2].force);
        let (back, length) = (-meeting.directions[place], own * (1.0 + (ratio - 1.0) * slid));
        let turned = |share: f64| back.rotate(DVec2::from_angle(back.angle_to(third) * share));
        let from = junction + third * laid * slid;
        let name = if ratio == 1.0 { symbol("l", place) } else { format!(r"$\frac{{w_{0}}}{{w_3}} l_{0}$", place + 1) };
        sheet.during(start, start + 0.02);
        let mut pen = sheet.of(Object::Straight(place));
        let side =
            third.perp() * if place == 0 { -1.0 } else { 1.0 } * third.perp().dot(meeting.directions[0]).signum();
        pen.width(WIDTH).length(from, from + turned(swung) * length, side, if slid == 1.0 { &name } else { "" });
        let swing = (0..=24).map(|step| (junction + turned(swung * f64::from(step) / 24.0) * own).extend(level));
        pen.unframed().width(1.0).dashed(true).faded(0.6).add(Shape::Path(swing.collect()));
        laid += own * ratio;
    }
    sheet.beat(2);
    sheet.pen(Layer::Probe, Ink::Simpson).dot(junction + third * laid, 5.0);
    sheet.note(Ink::Plain, &formula::unwound(built, &pair, &meeting));
}
