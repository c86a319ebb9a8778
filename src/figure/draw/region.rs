//! Where the third terminal may stand for a full network on these sides.

use crate::figure::rich::escaped;
use crate::figure::sheet::Sheet;
use crate::figure::{Object, Shape, Study};
use crate::solve::melzak::{Construction, Region};
use glam::DVec2;

/// A region has no end. It is drawn this many times as far as the scene is wide.
const REACH: f64 = 300.0;
const RAYS: u32 = 96;
const TINT: f64 = 0.13;

pub(super) fn regions_of(study: &Study, built: &Construction) -> Vec<Region> {
    built.regions(study.scene.terminals[study.numbering().0[2]].position.truncate())
}

/// Both hands. Only that of the construction on show is labelled.
pub(super) fn draw_regions(sheet: &mut Sheet, study: &Study, built: &Construction) {
    for (hand, is_own) in [(*built, true), (built.mirrored(), false)] {
        for region in regions_of(study, &hand) {
            shade(sheet, study, &region, if is_own { TINT } else { TINT / 2.0 });
            draw_near_edge(sheet, study, &region, is_own);
            draw_sides(sheet, study, &region, is_own);
        }
    }
}

pub(super) fn shade(sheet: &mut Sheet, study: &Study, region: &Region, strength: f64) {
    let [from, to] = region.angles;
    let rays = (0..=RAYS).map(|ray| region.ray(from + (to - from) * f64::from(ray) / f64::from(RAYS)));
    let far = rays.clone().rev().map(|[start, direction]| start + direction * REACH * study.span());
    let outline: Vec<DVec2> = rays.map(|[start, _]| start).chain(far).collect();
    sheet.of(Object::Region).unframed().shade(&outline, strength);
}

fn vanishing(study: &Study, place: usize) -> String {
    format!("{}'s straight\nvanishes", escaped(&study.scene.readable_name(study.numbering().0[place])))
}

pub(super) fn draw_near_edge(sheet: &mut Sheet, study: &Study, region: &Region, is_own: bool) {
    let (z, words) = (sheet.level, vanishing(study, 2));
    let mut pen = sheet.of(Object::Region);
    pen.unframed().about(|| format!("An edge of the region: a second limaçon\nHere {}.", words.replace('\n', " ")));
    pen.width(if is_own { 1.8 } else { 0.8 }).add(Shape::Limacon { curve: region.limacon, z, angles: region.angles });
    if is_own {
        let [start, outward] = region.ray(0.72 * region.angles[0] + 0.28 * region.angles[1]);
        pen.remark(start, outward, &words);
    }
}

pub(super) fn draw_sides(sheet: &mut Sheet, study: &Study, region: &Region, is_own: bool) {
    for (angle, place) in region.angles.into_iter().zip(region.vanishing.into_iter().flatten()) {
        let ([start, direction], words) = (region.ray(angle), vanishing(study, place));
        let mut pen = sheet.of(Object::Region);
        pen.unframed().about(|| format!("An edge of the region\nHere {}.", words.replace('\n', " ")));
        pen.width(if is_own { 1.8 } else { 0.8 }).line(start, start + direction * REACH * study.span());
        if is_own {
            let inward = region.ray(region.angles[0].midpoint(region.angles[1]))[1].reject_from(direction);
            pen.remark(start + direction * 0.4 * study.span(), -inward, &words);
        }
    }
}
