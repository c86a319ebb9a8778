//! Times sweeps, and sets the memory of a long one beside that of its rows.

#[path = "speed/table.rs"]
mod table;

use dubnet::{Scene, Terminal, bench, solve};
use table::Table;

/// In bytes: the most that the process has held. Only Linux says.
fn peak_memory() -> Option<f64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let line = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    Some(1024.0 * line.trim().trim_end_matches(" kB").parse::<f64>().ok()?)
}

fn main() {
    let terminals = [(-100.0, 0.0, 90.0), (100.0, 0.0, 90.0), (0.0, 200.0, 200.0)];
    let scene = Scene::new(25.0, terminals.map(|(x, y, heading)| Terminal::new(x, y, heading)).into());
    let sweep = |count: usize, each_topology: bool| {
        bench::sweep(&scene, &format!("radius=5..80/{count}"), each_topology).expect("a sweep")
    };

    // A peak only rises, so this comes first, after a short sweep has started the threads.
    sweep(100, false);
    let before = peak_memory();
    let (_rows, bytes) = sweep(100_000, false);
    let growth = peak_memory().zip(before).map(|(after, before)| after - before);

    let mut table = Table::new();
    let radii = Vec::from_iter((0..1000).map(|index| 5.0 + 75.0 * f64::from(index) / 999.0));
    table.time("1,000 solves in a loop", &[()], |()| {
        let mut scene = scene.clone();
        for &radius in &radii {
            scene.turning_radius = radius;
            std::hint::black_box(solve(&scene).expect("a network"));
        }
    });
    table.time("sweep of 1,000", &[1000], |&count| sweep(count, false));
    table.time("sweep of 1,000, each topology", &[1000], |&count| sweep(count, true));
    if let Some(growth) = growth {
        table.remark("sweep of 1,000", || {
            format!(
                "A sweep of 100,000 added {:.1} MB, of which its rows are {:.1} MB.",
                growth / 1e6,
                bytes as f64 / 1e6
            )
        });
    }
    table.print();
}
