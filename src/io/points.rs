//! Points along each edge: as CSV for scripts, and as a workbook for Excel, which guesses a CSV's encoding and turns
//! names such as `1-2` into dates.

use super::spreadsheet::{as_text, csv_failed, new_workbook, workbook_failed};
use super::{Result, refuse};
use crate::figure::text::bearing;
use crate::figure::{Study, Tunnel};
use crate::model::Node;
use rust_xlsxwriter::Format;

const COLUMNS: [&str; 8] = ["edge", "chainage", "x", "y", "z", "bearing_deg", "gradient", "curvature"];
const MAX_POINTS: f64 = 1e6;
/// A workbook is built in memory, cell by cell.
const MAX_WORKBOOK_POINTS: f64 = 1e5;

/// Gives `take` each point's edge and its other cells.
fn for_each_point(
    study: &Study,
    spacing: f64,
    limit: f64,
    mut take: impl FnMut(&str, &[String]) -> Result<()>,
) -> Result<()> {
    if !(spacing > 0.0 && spacing.is_finite()) {
        return refuse(format!("the spacing must be a finite number above 0, not {spacing:?}"));
    }
    let longest_name =
        (0..study.scene.terminals.len()).map(|index| study.scene.terminal_name(index).len()).max().unwrap_or(0);
    // Every row repeats a name, so long names leave room for fewer rows.
    let most = (limit * 100.0 / longest_name.max(100) as f64).floor();
    if study.network.length / spacing > most {
        return refuse(format!("a spacing of {spacing:?} gives more than the limit of {most} points"));
    }
    let decimals = (6.0 - spacing.min(study.scene.turning_radius).log10().floor()).clamp(6.0, 18.0) as usize;
    for (index, tunnel) in study.tunnels().iter().enumerate() {
        let length = tunnel.length();
        let before_end = (length / spacing - 1e-6).ceil().max(1.0) as u32;
        let mut stops: Vec<f64> = (0..before_end).map(|step| f64::from(step) * spacing).chain([length]).collect();
        if study.scene.is_decline() && tunnel.is_main {
            // Junctions and tangent points are among the segments' ends.
            stops.extend(
                tunnel
                    .segments
                    .iter()
                    .scan(0.0, |done, segment| Some(std::mem::replace(done, *done + segment.length()))),
            );
            stops.sort_by(f64::total_cmp);
            stops.dedup_by(|later, earlier| *later - *earlier < 1e-6 * spacing);
        }
        for along in stops {
            let Some((place, rest)) = row(tunnel, along).or_else(|| row_of_nothing(study, index)) else { break };
            let lengths =
                [tunnel.chainage + along, place.x, place.y, place.z].map(|value| format!("{value:.decimals$}"));
            take(&tunnel.name, &Vec::from_iter(lengths.into_iter().chain(rest)))?;
        }
    }
    Ok(())
}

pub(super) fn csv(study: &Study, spacing: f64) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(COLUMNS).map_err(csv_failed)?;
    for_each_point(study, spacing, MAX_POINTS, |edge, cells| {
        writer.write_record([&as_text(edge.into())].into_iter().chain(cells)).map_err(csv_failed)
    })?;
    Ok(writer.into_inner().map_err(|error| error.into_error())?)
}

pub(super) fn workbook(study: &Study, spacing: f64) -> Result<Vec<u8>> {
    let mut book = new_workbook()?;
    let sheet = book.add_worksheet().set_name("Points").map_err(workbook_failed)?;
    sheet.write_row_with_format(0, 0, COLUMNS, &Format::new().set_bold()).map_err(workbook_failed)?;
    sheet.set_freeze_panes(1, 0).and_then(|sheet| sheet.set_column_range_width(0, 7, 18)).map_err(workbook_failed)?;
    let (mut row, text) = (0, Format::new().set_num_format("@"));
    for_each_point(study, spacing, MAX_WORKBOOK_POINTS, |edge, cells| {
        row += 1;
        let numbers = cells.iter().map(|cell| cell.parse::<f64>().ok());
        let written =
            sheet.write_string_with_format(row, 0, edge, &text).and_then(|sheet| sheet.write_row(row, 1, numbers));
        written.map(|_| ()).map_err(workbook_failed)
    })?;
    book.save_to_buffer().map_err(workbook_failed)
}

/// A point, with its bearing, gradient and curvature.
type Row = (glam::DVec3, [String; 3]);

/// A shaft's gradient is left empty.
fn row(tunnel: &Tunnel, along: f64) -> Option<Row> {
    let (mut left, mut segments) = (along, tunnel.segments.iter().peekable());
    while let Some(segment) = segments.next() {
        // At a joint it is the segment that begins there, whatever the rounding.
        if left < segment.length() * (1.0 - 1e-9) || segments.peek().is_none() {
            let (fraction, gradient) =
                ((left.max(0.0) / segment.length()).min(1.0), segment.rise / segment.plan_length + 0.0);
            let gradient = if gradient.is_finite() { format!("{gradient:.9}") } else { String::new() };
            let bearing = format!("{:.6}", (bearing(segment.heading_deg_at(fraction)) * 1e6).round() / 1e6 % 360.0);
            return Some((segment.point_at(fraction), [bearing, gradient, segment.curvature.to_string()]));
        }
        left -= segment.length();
    }
    None
}

/// For the edge of this index, which has no length. A decline leaves such a tunnel out.
fn row_of_nothing(study: &Study, index: usize) -> Option<Row> {
    let start = study.network.edges.get(index).filter(|_| !study.scene.is_decline())?.from;
    let heading =
        if let Node::Terminal(index) = start { study.scene.terminals[index].heading().to_degrees() } else { 90.0 };
    Some((study.network.position(&study.scene, start), [format!("{:.6}", bearing(heading)), "0".into(), "0".into()]))
}
