//! The region of full networks, and places along a network.

use crate::random::{any, between, for_seeds, level};
use dubnet::{DVec2, Node, Side, melzak, solve};
use std::cell::Cell;

#[test]
fn a_region_holds_exactly_the_places_where_the_construction_succeeds() {
    let inside = Cell::new(0);
    for_seeds(300, |rng| {
        let mut scene = level(rng, 3);
        // On a grid, circles touch and the answer turns on rounding.
        scene.terminals[0].position.x += 0.137 * scene.turning_radius;
        scene.terminals[0].heading_deg += 7.0;
        let sides = [(); 3].map(|()| if rng.bool() { Side::Left } else { Side::Right });
        let regions = melzak::regions(&scene, sides).unwrap();
        let reach =
            2.0 * scene.terminals[0].position.distance(scene.terminals[1].position) + 4.0 * scene.turning_radius;
        for _ in 0..20 {
            let at =
                scene.terminals[0].position.truncate() + DVec2::from([(); 2].map(|()| between(rng, -reach, reach)));
            scene.terminals[2].position = at.extend(0.0);
            let is_full = melzak::construct(&scene, sides).unwrap().junction().is_some();
            assert_eq!(regions.iter().any(|region| region.contains(at)), is_full, "{sides:?} {scene:?}");
            inside.update(|count| count + usize::from(is_full));
        }
    });
    assert!(inside.get() > 500);
}

#[test]
fn a_way_runs_from_end_to_end_at_unit_speed_and_reads_the_same_backward() {
    for_seeds(60, |rng| {
        let scene = any(rng, 3);
        let Ok(network) = solve(&scene) else { return };
        let Some(edge) = network.edges.iter().find(|edge| edge.length > 0.0) else { return };
        let (length, slack) = (edge.length, 1e-7 * (edge.length + scene.turning_radius));
        let onward = |distance: f64| network.at_distance(edge.from, edge.to, distance);
        let place = |node: Node| match node {
            Node::Terminal(index) => scene.terminals[index].position,
            Node::Junction(index) => network.junctions[index],
        };
        assert!(onward(0.0).unwrap().position.distance(place(edge.from)) < slack);
        assert!(onward(length).unwrap().position.distance(place(edge.to)) < slack);
        assert_eq!([onward(-slack), onward(length + slack), onward(f64::NAN)], [None; 3]);

        let (distance, step) = (length * between(rng, 0.1, 0.9), 1e-4 * length.min(scene.turning_radius));
        let [here, next] = [distance, distance + step].map(|distance| onward(distance).unwrap());
        assert!((here.position.distance(next.position) / step - 1.0).abs() < 1e-3, "{scene:?}");
        let back = network.at_distance(edge.to, edge.from, length - distance).unwrap();
        assert!(back.position.distance(here.position) < slack);
        assert!(((back.heading_deg - here.heading_deg).abs() - 180.0).abs() < 1e-3, "{scene:?}");
    });
}
