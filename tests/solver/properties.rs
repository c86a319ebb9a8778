use crate::drive::{solved, tolerance};
use crate::oracle;
use crate::random::{self, between, for_seeds};
use dubins_paths::f64::{DubinsPath, PosRot};
use dubnet::{DVec3, Kind, Network, Node, Scene, Terminal, Topology};
use fastrand::Rng;

/// How close two costs for the same problem must be.
fn accuracy(scene: &Scene) -> f64 {
    if scene.max_gradient.is_some() { 1e-5 } else { 1e-7 }
}

fn assert_at_most(scene: &Scene, cost: f64, other: f64) {
    assert!(
        cost <= other * (1.0 + accuracy(scene)) + tolerance(scene),
        "{cost} > {other} by {:e}\n{scene:?}",
        cost / other - 1.0
    );
}

fn assert_same(scene: &Scene, cost: f64, other: f64) {
    assert_at_most(scene, cost, other);
    assert_at_most(scene, other, cost);
}

fn with_topology(scene: &Scene, topology: Topology) -> Scene {
    let mut scene = scene.clone();
    scene.topology = topology;
    scene
}

fn assert_no_junction_is_better(scene: &Scene, rng: &mut Rng) {
    let (network, least) = (solved(scene), oracle::least_cost(scene, rng));
    assert_at_most(scene, network.cost, least);
    assert_at_most(scene, network.lower_bound, least);
}

#[test]
fn two_terminals_match_another_dubins_library() {
    for_seeds(2000, |rng| {
        let [x, y, a, b] = [4.0, 4.0, 360.0, 360.0].map(|size| between(rng, -size, size));
        let scene = Scene::new(1.0, vec![Terminal::new(0.0, 0.0, a), Terminal::new(x, y, b)]);
        let poses: [PosRot; 2] = [[0.0, 0.0, a.to_radians()].into(), [x, y, (b + 180.0).to_radians()].into()];
        assert_same(
            &scene,
            solved(&scene).length,
            DubinsPath::shortest_from(poses[0], poses[1], 1.0).unwrap().length(),
        );
    });
}

#[test]
fn no_sampled_junction_beats_shortest_in_the_plane() {
    for_seeds(100, |rng| {
        let scene = random::level(rng, 3);
        assert_no_junction_is_better(&random::with_any_lead(rng, scene), rng);
    });
}

#[test]
fn no_sampled_junction_beats_shortest_in_space() {
    for_seeds(100, |rng| {
        let scene = random::sloping(rng, 3);
        assert_no_junction_is_better(&random::with_any_lead(rng, scene), rng);
    });
}

#[test]
fn no_sampled_junction_beats_shortest_under_a_limit() {
    for_seeds(60, |rng| {
        let scene = random::limited(rng, 3);
        assert_no_junction_is_better(&random::with_any_lead(rng, scene), rng);
    });
}

#[test]
fn no_sampled_junction_beats_forced_sides_that_are_not_full() {
    for_seeds(100, |rng| {
        let scene = with_topology(&random::any(rng, 3), random::topologies()[rng.usize(..8)]);
        if solved(&scene).kind != Kind::Full {
            assert_no_junction_is_better(&scene, rng);
        }
    });
}

#[test]
fn every_topology_is_drivable_and_none_beats_shortest() {
    for_seeds(60, |rng| {
        let scene = random::any(rng, 3);
        let shortest = solved(&scene);
        for topology in random::topologies() {
            // A chain pays for its middle terminal's lead by the outer weights, and may climb along it twice.
            let cost = solved(&with_topology(&scene, topology)).cost;
            if topology != Topology::Chain || scene.lead == 0.0 {
                assert_at_most(&scene, shortest.cost, cost);
            }
        }
    });
}

#[test]
fn best_full_is_the_cheapest_of_the_eight() {
    for_seeds(100, |rng| {
        let scene = if rng.bool() { random::level(rng, 3) } else { random::sloping(rng, 3) };
        let eight = random::topologies().map(|topology| solved(&with_topology(&scene, topology)));
        let cheapest =
            eight[..8].iter().filter(|network| network.kind == Kind::Full).map(|network| network.cost).reduce(f64::min);
        assert_same(&scene, eight[8].cost, cheapest.unwrap_or(eight[10].cost));
        assert_eq!(eight[8].notes.is_empty(), cheapest.is_some());
        // A shortest network that is full, and turns on every edge, must be among the eight.
        if eight[10].kind == Kind::Full && eight[10].edges.iter().all(|edge| edge.segments.len() == 2) {
            assert_same(&scene, eight[8].cost, eight[10].cost);
        }
    });
}

#[test]
fn moving_turning_mirroring_scaling_and_reordering_change_the_cost_only_accordingly() {
    for_seeds(200, |rng| {
        let count = rng.usize(2..=3);
        let mut scene = random::any(rng, count);
        scene.terminals[1].weight = scene.terminals[0].weight;
        let (angle, scale) = (between(rng, 0.0, 360.0), 10f64.powf(between(rng, -3.0, 3.0)));
        let (mirror, shift) =
            (if rng.bool() { -1.0 } else { 1.0 }, DVec3::new(4e5, -6e6, 900.0) * rng.f64() * scale.min(1.0));
        let mut changed = scene.clone();
        (changed.turning_radius, changed.lead) = (scene.turning_radius * scale, scene.lead * scale);
        for terminal in &mut changed.terminals {
            terminal.position =
                (terminal.position * DVec3::new(1.0, mirror, 1.0)).rotate_z(angle.to_radians()) * scale + shift;
            terminal.heading_deg = terminal.heading_deg * mirror + angle;
        }
        rng.shuffle(&mut changed.terminals);
        assert_same(&changed, solved(&changed).cost, solved(&scene).cost * scale);
    });
}

#[test]
fn equal_heights_give_the_plane_answer() {
    for_seeds(60, |rng| {
        let scene = with_topology(&random::level(rng, 3), random::topologies()[rng.usize(..11)]);
        let mut raised = scene.clone();
        raised.terminals.iter_mut().for_each(|terminal| terminal.position.z = 1234.5);
        let (plane, network) = (solved(&scene), solved(&raised));
        assert_eq!((network.cost, network.kind), (plane.cost, plane.kind));
        assert!(network.junctions.iter().all(|junction| junction.z == 1234.5));
    });
}

#[test]
fn barely_unequal_heights_give_the_plane_answer_by_the_other_method() {
    for_seeds(200, |rng| {
        let scene = with_topology(&random::level(rng, 3), random::topologies()[rng.usize(..11)]);
        let mut tilted = scene.clone();
        tilted.terminals[1].position.z = 1e-9;
        // On a grid, or by chance, a full network can lie just where it stops being one.
        let mut segments = solved(&scene).edges.into_iter().flat_map(|edge| edge.segments);
        let is_on_the_brink = segments.any(|segment| segment.plan_length < 1e-4 * scene.turning_radius);
        if scene.terminals[0].heading_deg % 90.0 != 0.0 && !is_on_the_brink {
            assert_same(&scene, solved(&tilted).cost, solved(&scene).cost);
        }
    });
}

#[test]
fn end_tangents_balance_at_a_full_junction_in_space() {
    for_seeds(200, |rng| {
        let scene =
            with_topology(&random::sloping(rng, 3), rng.choice([Topology::BestFull, Topology::Shortest]).unwrap());
        let network = solved(&scene);
        if network.kind == Kind::Full {
            let pull = |(edge, terminal): (&dubnet::Edge, &Terminal)| {
                let last = edge.segments.last().unwrap();
                (last.point_at(1.0) - last.start).normalize() * terminal.weight
            };
            let net: DVec3 = network.edges.iter().zip(&scene.terminals).map(pull).sum();
            assert!(net.length() < 1e-5, "{net} in {scene:?}");
        }
    });
}

fn steepest(network: &Network) -> f64 {
    network
        .edges
        .iter()
        .flat_map(|edge| &edge.segments)
        .map(|segment| segment.rise.abs() / segment.plan_length)
        .fold(0.0, f64::max)
}

#[test]
fn a_limit_that_does_not_bind_changes_nothing() {
    for_seeds(40, |rng| {
        let count = rng.choice([2, 3, 3, 3, 3, 3, 3, 4]).unwrap();
        let mut scene = random::sloping(rng, count);
        scene.topology = if count == 3 { random::topologies()[rng.usize(..11)] } else { Topology::Shortest };
        let free = solved(&scene);
        scene.max_gradient = Some(steepest(&free).min(1e300) * 1.001);
        if steepest(&free).is_finite() {
            assert_eq!(solved(&scene).edges, free.edges, "{scene:?}");
        }
    });
}

#[test]
fn two_terminals_under_a_limit_are_never_made_longer_by_a_smaller_climb() {
    for_seeds(300, |rng| {
        let scene = random::limited(rng, 2);
        let mut scene = random::with_any_lead(rng, scene);
        let plan_length =
            |scene: &Scene| solved(scene).edges[0].segments.iter().map(|segment| segment.plan_length).sum::<f64>();
        let longer = plan_length(&scene);
        scene.terminals[1].position.z += (scene.terminals[0].position.z - scene.terminals[1].position.z) * rng.f64();
        assert_at_most(&scene, plan_length(&scene), longer);
    });
}

#[test]
fn many_terminals_with_every_feature_give_one_repeatable_drivable_tree() {
    for_seeds(8, |rng| {
        let count = rng.choice([4, 4, 5, 5, 6, 7, 12]).unwrap();
        let scene = random::any(rng, count);
        let network = solved(&scene);
        let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        assert_eq!(one_thread.install(|| solved(&scene)), network);
        assert!(network.lower_bound > 0.0 || network.cost < tolerance(&scene));
    });
}

#[test]
fn no_kept_shape_beats_the_search_on_four_terminals() {
    for_seeds(6, |rng| {
        let mut scene = random::any(rng, 4);
        let free = solved(&scene);
        for order in [[0, 1, 2, 3], [0, 2, 1, 3], [0, 3, 1, 2]] {
            let mut edges: Vec<_> = (0..4).map(|i| [Node::Terminal(order[i]), Node::Junction(i / 2)]).collect();
            edges.push([Node::Junction(0), Node::Junction(1)]);
            scene.tree = Some(edges.clone());
            let kept = solved(&scene);
            assert!(kept.edges.iter().all(|edge| edges.contains(&[edge.from, edge.to])));
            assert_at_most(&scene, free.cost, kept.cost);
            assert_at_most(&scene, free.lower_bound, kept.cost);
        }
    });
}

#[test]
fn extreme_sizes_and_weights_still_give_drivable_answers() {
    for_seeds(150, |rng| {
        let count = rng.choice([2, 3, 3, 3, 3, 3, 3, 3, 3, 4]).unwrap();
        let mut scene = random::sloping(rng, count);
        let size = 10f64.powi(rng.i32(-9..=5));
        scene.turning_radius = 10f64.powi(rng.i32(-9..=9));
        scene.topology = if count == 3 { random::topologies()[rng.usize(..11)] } else { Topology::Shortest };
        let flatten = DVec3::new(1.0, 1.0, f64::from(rng.u8(..2)));
        for terminal in &mut scene.terminals {
            terminal.position *= size * flatten;
            terminal.weight *= rng.choice([1.0, 1.0, 1.0, 1e-200, 1e-9, 1e9, 1e200]).unwrap();
            terminal.heading_deg *= rng.choice([1.0, 1.0, 1e300]).unwrap();
        }
        solved(&scene);
    });
}
