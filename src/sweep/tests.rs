use super::*;
use crate::testing::example;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

fn sweep(scene: &Scene, texts: &[&str]) -> Result<Sweep> {
    Sweep::new(&texts.iter().map(|text| text.parse()).collect::<Result<Vec<AxisText>>>()?, scene)
}

fn values(text: &str) -> Vec<f64> {
    sweep(&example("odd"), &[text]).unwrap().axes.remove(0).values
}

#[test]
fn a_range_has_both_its_ends_and_no_stray_digits() {
    assert_eq!(values("radius=5..50/10"), [5.0, 10.0, 15.0, 20.0, 25.0, 30.0, 35.0, 40.0, 45.0, 50.0]);
    assert_eq!(values("A.x=0.3..-0.3/7"), [0.3, 0.2, 0.1, 0.0, -0.1, -0.2, -0.3]);
    assert_eq!(values("max-gradient=1:7..1:10/4"), [7.0, 8.0, 9.0, 10.0].map(f64::recip));
    assert_eq!(values("max_gradient=10%..20%/3"), [0.1, 0.15, 0.2]);
    assert_eq!(values("max-gradient=1/7, none"), [1.0 / 7.0, f64::INFINITY]);
    assert_eq!(values("3.heading=0..0/1"), [0.0]);
}

#[test]
fn what_cannot_be_swept_is_refused_with_its_cause() {
    let mut scene = example("odd");
    scene.terminals[0].name = "2".into();
    for (texts, cause) in [
        (&["radius"][..], "WHAT=VALUES"),
        (&["radius=5..50"], "FROM..TO/COUNT"),
        (&["radius=5...50/3"], "FROM..TO/COUNT"),
        (&["radius=5..50/1"], "at least 2"),
        (&["radius=5..50/2.5"], "whole number"),
        (&["radius=5,,6"], "not a number"),
        (&["radius=nan"], "not a number"),
        (&["radios=5"], "one of radius, max-gradient"),
        (&["4.x=5"], "from 1 to 3"),
        (&["2.x=5"], "#1 or #2"),
        (&["B.colour=5"], ".heading"),
        (&["standoff=5"], "no obstacle"),
        (&["max-gradient=7"], "could mean"),
        (&["C.x=1", "3.x=2"], "twice"),
        (&["radius=1..2/1e300"], "limit of 100000"),
        (&["radius=1..2/400", "lead=1..2/400"], "160000 solves"),
    ] {
        let problem = sweep(&scene, texts).unwrap_err().0;
        assert!(problem.contains(cause), "{texts:?}: {problem}");
    }
    assert!(sweep(&example("square"), &["radius=1..2/1001"]).unwrap_err().0.contains("limit of 1000"));
}

#[test]
fn every_variable_is_found_by_its_name_and_changes_only_its_own_number() {
    let mut scene = example("decline");
    scene.terminals[0].name = "2".into();
    scene.costs.crosscut = Some(5000.0);
    let all =
        Vec::from_iter(Variable::rules_of(&scene).chain((0..3).flat_map(|index| Variable::parts_of(&scene, index))));
    assert_eq!(all.len(), 5 + 11 + 3 * 5);
    for &variable in &all {
        assert_eq!(Variable::named(&variable.name(&scene), &scene), Ok(variable));
        let mut changed = scene.clone();
        variable.set(&mut changed, 3.0);
        for &other in &all {
            assert_eq!(other.get(&changed), if other == variable { Some(3.0) } else { other.get(&scene) });
        }
    }
}

#[test]
fn the_last_axis_varies_fastest_and_a_stopped_sweep_hands_over_only_whole_rows() {
    let scene = example("odd");
    let sweep = sweep(&scene, &["radius=10,-1,30", "C.y=100..200/100"]).unwrap();
    let scene_at = |row: usize| sweep.scene_at(row, scene.clone());
    assert_eq!((scene_at(299).turning_radius, scene_at(99).terminals[2].position.y), (30.0, 200.0));
    let rows = Mutex::new(vec![None; 300]);
    solve_rows(0..300, &scene_at, Wanted::default(), &|| true, &|index, row| rows.lock().unwrap()[index] = Some(row));
    for (index, row) in rows.into_inner().unwrap().into_iter().flatten().enumerate() {
        assert_eq!(
            row.outcome.map(|outcome| outcome.cost),
            crate::solve(&scene_at(index)).ok().map(|network| network.cost)
        );
        assert_eq!(row.note.contains("must be from"), (100..200).contains(&index));
    }
    let taken = AtomicUsize::new(0);
    solve_rows(0..300, &scene_at, Wanted::default(), &|| taken.load(Relaxed) < 5, &|_, _| {
        _ = taken.fetch_add(1, Relaxed)
    });
    assert!((5..5 + rayon::current_num_threads()).contains(&taken.into_inner()));
}
