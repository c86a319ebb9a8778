//! The network as a Surpac string file: the ramps or the edges as string 1, and any crosscuts as string 2.

use crate::figure::Study;

/// In radii: how far a chord may stray from its curve.
const DEVIATION: f64 = 5e-4;
/// In letters: names are cut so that a record stays a line of modest length.
const LONGEST_NAME: usize = 500;

pub(super) fn surpac(study: &Study) -> String {
    // A fixed date, so that the same scene gives the same file. The second record is the axis, of which there is none.
    let mut records =
        vec!["dubnet,01-Jan-00,centrelines,".to_string(), "0, 0.000, 0.000, 0.000, 0.000, 0.000, 0.000".into()];
    let decimals = (4.0 - study.scene.turning_radius.log10().floor()).clamp(3.0, 14.0) as usize;
    for tunnel in study.tunnels().iter().filter(|tunnel| !tunnel.segments.is_empty()) {
        // The format has no way to quote a comma.
        let letters = tunnel
            .name
            .chars()
            .take(LONGEST_NAME)
            .map(|letter| if letter == ',' || letter.is_control() { ' ' } else { letter });
        let (name, string) = (String::from_iter(letters), if tunnel.is_main { 1 } else { 2 });
        for (chainage, at) in tunnel.pegs(DEVIATION * study.scene.turning_radius) {
            let chainage = if study.scene.is_decline() { format!(", {chainage:.decimals$}") } else { String::new() };
            records.push(format!(
                "{string}, {:.decimals$}, {:.decimals$}, {:.decimals$}, {name}{chainage}",
                at.y, at.x, at.z
            ));
        }
        records.push("0, 0.000, 0.000, 0.000,".into());
    }
    records.join("\r\n") + "\r\n0, 0.000, 0.000, 0.000, END\r\n"
}
