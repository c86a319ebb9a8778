use super::*;
use crate::seeds::for_seeds;
use crate::solve::members::Members;
use fastrand::Rng;

const AMPLE: usize = 200_000_000;

fn watched<T>(work: impl FnOnce(Progress) -> T) -> T {
    Progress::watch(&mut |_| true, None, work).0
}

/// The length of the tree as it is drawn, which must join every point, and its bound.
fn length_and_bound(points: &[DVec2], budget: usize) -> [f64; 2] {
    let tree = watched(|progress| shortest_tree(points, &[], budget, progress));
    let mut reached = vec![Node::Terminal(0)];
    for _ in &tree.edges {
        let onward = tree
            .edges
            .iter()
            .flat_map(|&[a, b]| [[a, b], [b, a]])
            .find(|[a, b]| reached.contains(a) && !reached.contains(b));
        reached.push(onward.expect("an edge that reaches a new node")[1]);
    }
    assert_eq!(reached.len(), points.len() + tree.junctions.len());
    let at = |node| match node {
        Node::Terminal(index) => points[index],
        Node::Junction(index) => tree.junctions[index],
    };
    [tree.edges.iter().map(|&[a, b]| at(a).distance(at(b))).sum(), tree.lower_bound]
}

fn grid(columns: u32, rows: u32) -> Vec<DVec2> {
    (0..columns * rows).map(|index| glam::uvec2(index % columns, index / columns).as_dvec2()).collect()
}

/// Scattered, on a lattice with its ties and repeats, nearly in a row, or in tight pairs, and then turned and moved far off.
fn awkward_points(rng: &mut Rng, count: usize) -> Vec<DVec2> {
    let (kind, turn, gap) =
        (rng.u8(..5), crate::geometry::unit(7.0 * rng.f64()), libm::pow(0.1, 1.0 + 11.0 * rng.f64()));
    let mut points = Vec::<DVec2>::new();
    for index in 0..count {
        let any = DVec2::new(rng.f64(), rng.f64());
        points.push(match kind {
            0 => (4.0 * any).floor(),
            1 => DVec2::X * (4.0 * any.x).floor() + cone::LEFT * (3.0 * any.y).floor(),
            2 => any * DVec2::new(1.0, 10.0 * gap),
            3 if index % 2 == 1 => points[index - 1] + any * gap,
            _ => any,
        });
    }
    points.into_iter().map(|point| point.rotate(turn) + DVec2::new(100.0, -30.0)).collect()
}

/// By trying every full shape, with no pruning and no linear programme. A pair of branches has two apexes, one on each side.
fn by_exhaustion(points: &[DVec2]) -> f64 {
    #[derive(Clone)]
    enum Shape {
        Leaf(DVec2),
        Pair(DVec2, Box<[Shape; 2]>),
    }
    fn apex(shape: &Shape) -> DVec2 {
        let (Shape::Leaf(at) | Shape::Pair(at, _)) = *shape;
        at
    }
    /// The length of the tree that is built back from `end`. It is a true tree even where the construction fails.
    fn drawn(shape: &Shape, end: DVec2) -> f64 {
        let Shape::Pair(from, parts) = shape else { return apex(shape).distance(end) };
        let (centre, way) = ((*from + apex(&parts[0]) + apex(&parts[1])) / 3.0, (end - *from).normalize_or_zero());
        let junction = *from + way * 2.0 * (centre - *from).dot(way);
        junction.distance(end) + drawn(&parts[0], junction) + drawn(&parts[1], junction)
    }
    let subsets = 1usize << points.len();
    let parts = |set: usize| (1..set).filter(move |part| part & set == *part);
    let (mut shapes, mut best) = (vec![Vec::new(); subsets], vec![0.0_f64; subsets]);
    for set in 1..subsets {
        let last = set.ilog2() as usize;
        if set.is_power_of_two() {
            shapes[set].push(Shape::Leaf(points[last]));
            continue;
        }
        for part in parts(set).filter(|_| last + 1 < points.len()) {
            let pairs =
                shapes[part].iter().flat_map(|a| shapes[set ^ part].iter().map(move |b| [a.clone(), b.clone()]));
            let joined =
                pairs.map(|[a, b]| Shape::Pair(apex(&a) + (apex(&b) - apex(&a)).rotate(cone::LEFT), Box::new([a, b])));
            let joined = Vec::from_iter(joined);
            shapes[set].extend(joined);
        }
        let full = shapes[set ^ 1 << last].iter().map(|shape| drawn(shape, points[last]));
        let at_terminal = |part: usize| {
            (0..points.len())
                .filter(move |&bit| part >> bit & 1 == 1 && part != 1 << bit)
                .map(move |bit| (part, set ^ part | 1 << bit))
        };
        best[set] =
            full.chain(parts(set).flat_map(at_terminal).map(|(a, b)| best[a] + best[b])).fold(f64::INFINITY, f64::min);
    }
    best[subsets - 1]
}

#[test]
fn known_trees_are_found_and_proved() {
    let root = 3f64.sqrt();
    // A ladder's length is from Chung and Graham (1978).
    let ladder = |rungs: f64| ((rungs * (1.0 + root / 2.0) - 1.0).powi(2) + rungs % 2.0 / 4.0).sqrt();
    for (points, known) in [
        (grid(2, 2), 1.0 + root),
        (grid(3, 3), 4.0 + 2.0 * root),
        (grid(5, 2), ladder(5.0)),
        (grid(6, 2), ladder(6.0)),
        (grid(200, 1), 199.0),
        (grid(2, 2).repeat(50), 1.0 + root),
        (vec![DVec2::ONE; 4], 0.0),
    ] {
        let [length, bound] = length_and_bound(&points, AMPLE);
        assert!(
            (length - known).abs() <= 1e-9 * known && (known * (1.0 - 1e-8)..=known).contains(&bound),
            "{length} and {bound} for {known}"
        );
    }
}

#[test]
fn small_trees_agree_with_trying_every_shape() {
    for_seeds(150, |rng| {
        let count = rng.u32(4..=7) as usize;
        let points = awkward_points(rng, count);
        let ([length, bound], best) = (length_and_bound(&points, AMPLE), by_exhaustion(&points));
        assert!(
            bound <= best * (1.0 + 1e-12) && length <= bound * (1.0 + 1e-6),
            "{length} and {bound} for {best} on {points:?}"
        );
    });
}

/// Which branches are built depends on the order of the points, so one that is wrongly pruned would show as a difference.
#[test]
fn the_bound_of_one_order_never_passes_the_tree_of_another() {
    for_seeds(12, |rng| {
        let count = rng.u32(10..=40) as usize;
        let mut points = awkward_points(rng, count);
        let first = length_and_bound(&points, AMPLE / 10);
        points = points.into_iter().rev().map(|point| DVec2::new(point.y, point.x)).collect();
        let second = length_and_bound(&points, AMPLE / 10);
        assert!(first[1].max(second[1]) <= first[0].min(second[0]), "{first:?} and {second:?} on {points:?}");
    });
}

#[test]
fn when_the_work_runs_out_there_is_a_good_tree_and_no_claim() {
    let [length, bound] = length_and_bound(&grid(8, 8), 5_000_000);
    assert!(bound == 0.0 && length < 0.94 * 63.0, "{length} and {bound}");
}

/// Made-up components have none of the geometry that keeps the relaxation tight, so these need branching.
#[test]
fn the_choice_agrees_with_trying_every_set_of_components() {
    const SITES: usize = 8;
    let needed_branching = std::sync::atomic::AtomicBool::new(false);
    for_seeds(60, |rng| {
        let priced = |members: Members, length| Component {
            members,
            tips: Members::default(),
            length,
            junctions: Vec::new(),
            edges: Vec::new(),
        };
        let mut components = Vec::from_iter((1..SITES).map(|site| priced(Members::from_iter([site - 1, site]), 1.0)));
        for _ in 0..9 {
            let members = Members::from_iter((0..4).map(|_| rng.u32(..SITES as u32) as usize));
            components.extend(
                (members.len() > 2).then(|| priced(members, (members.len() - 1) as f64 * (0.6 + 0.1 * rng.f64()))),
            );
        }
        let length_of = |chosen: &mut dyn Iterator<Item = usize>| {
            let (mut groups, mut length) = (groups::Groups::of_singles(SITES), 0.0);
            for Component { members, length: own, .. } in chosen.map(|index| &components[index]) {
                groups.are_apart(*members).then(|| groups.join(*members))?;
                length += own;
            }
            (groups.all().count() == 1).then_some(length)
        };
        let sets = (0..1u32 << components.len()).filter(|set| set.count_ones() < SITES as u32);
        let best = sets
            .filter_map(|set| length_of(&mut (0..components.len()).filter(|bit| set >> bit & 1 == 1)))
            .fold(f64::INFINITY, f64::min);
        let (chosen, bound) = watched(|progress| choice::cheapest_tree(SITES, &components, AMPLE, progress));
        assert!(
            (length_of(&mut chosen.into_iter()).unwrap() - best).abs() < 1e-9 && (best - 1e-7..=best).contains(&bound)
        );
        assert!(watched(|progress| choice::cheapest_tree(SITES, &components, 300, progress)).1 <= best);

        let mut root = relaxation::Relaxation::new(SITES, &components, &[]).unwrap();
        while let Some(&set) = root.overfull_sets().first() {
            root = root.without_cycles_in(set).unwrap().0;
        }
        needed_branching.fetch_or(root.bound() < best - 1e-3, std::sync::atomic::Ordering::Relaxed);
    });
    assert!(needed_branching.into_inner());
}

/// By trying each stub at its tip, and with every way to part the other points between two edges at its terminal.
fn with_stubs_by_exhaustion(points: &[(DVec2, Option<Stub>)]) -> f64 {
    let Some((place, (at, Some(stub)))) = points.iter().copied().enumerate().find(|(_, point)| point.1.is_some())
    else {
        let plain = Vec::from_iter(points.iter().map(|point| point.0));
        return if plain.len() <= 5 { by_exhaustion(&plain) } else { length_and_bound(&plain, AMPLE)[0] };
    };
    let others = [&points[..place], &points[place + 1..]].concat();
    let joining = |end: DVec2, set: usize| {
        let some = others.iter().enumerate().filter(|(bit, _)| set >> bit & 1 == 1).map(|(_, &point)| point);
        with_stubs_by_exhaustion(&Vec::from_iter(some.chain([(end, None)])))
    };
    let all = (1 << others.len()) - 1;
    let passing_through = (1..=all / 2).map(|set| joining(at, set) + joining(at, all ^ set));
    passing_through.fold(stub.price + joining(at + stub.span, all), f64::min)
}

#[test]
fn the_bound_with_stubs_never_passes_the_cheapest_tree_and_mostly_meets_it() {
    let [raised, met] = [(); 2].map(|()| std::sync::atomic::AtomicUsize::new(0));
    for_seeds(60, |rng| {
        let (count, longest) = (rng.usize(4..=7), rng.choice([0.05, 0.3]).unwrap());
        let points = Vec::from_iter((0..count).map(|_| DVec2::new(rng.f64(), rng.f64())));
        let stubs = Vec::from_iter((0..count).step_by(rng.usize(2..=3)).map(|terminal| {
            let span = crate::geometry::unit(7.0 * rng.f64()) * longest * rng.f64();
            Stub { terminal, span, price: span.length() * rng.choice([0.0, 0.5, 1.0]).unwrap() }
        }));
        let stub_of = |terminal| stubs.iter().find(|stub| stub.terminal == terminal).copied();
        let best = with_stubs_by_exhaustion(&Vec::from_iter((0..count).map(|index| (points[index], stub_of(index)))));
        let (bound, plain) =
            (watched(|progress| shortest_tree(&points, &stubs, AMPLE, progress)), by_exhaustion(&points));
        let (bound, expected) = (bound.lower_bound, best.max(plain));
        assert!(
            (plain * (1.0 - 1e-7)..=expected * (1.0 + 1e-9)).contains(&bound),
            "{bound} for {best}: {points:?} {stubs:?}"
        );
        for (count, is_counted) in [(&raised, best > plain + 1e-4), (&met, best > plain + 1e-4 && bound > best - 1e-6)]
        {
            count.fetch_add(is_counted.into(), std::sync::atomic::Ordering::Relaxed);
        }
    });
    let [raised, met] = [raised, met].map(|count| count.into_inner());
    assert!(raised > 15 && 4 * met > 3 * raised, "{met} of {raised}");
}

#[test]
fn when_the_work_runs_short_fewer_stubs_count() {
    let mut rng = Rng::with_seed(1);
    let points = Vec::from_iter((0..40).map(|_| DVec2::new(rng.f64(), rng.f64())));
    let stubs = Vec::from_iter((0..20).map(|terminal| Stub { terminal, span: DVec2::X * 0.01, price: 0.01 }));
    let sites = Sites::of_distinct(&points, &stubs, 1e-7).0;
    let (mut counts, most) =
        (Vec::new(), watched(|progress| shortest_tree(&points, &stubs, AMPLE, progress)).lower_bound);
    for budget in (20..26).map(|power| 1 << power) {
        counts.push(watched(|progress| components::candidates(&sites, budget, progress)).stubs);
        assert!(
            watched(|progress| shortest_tree(&points, &stubs, budget, progress)).lower_bound <= most * (1.0 + 1e-9)
        );
    }
    assert!(counts.is_sorted() && counts.iter().any(|count| (1..20).contains(count)), "{counts:?}");
}

/// Stubs at the leaves are mostly best taken to their tips, so a component that is wrongly pruned would show.
#[test]
fn a_large_bound_with_stubs_never_passes_the_tree_on_their_tips() {
    for_seeds(12, |rng| {
        let points = Vec::from_iter((0..rng.usize(12..=30)).map(|_| DVec2::new(rng.f64(), rng.f64())));
        let ordinary = watched(|progress| shortest_tree(&points, &[], AMPLE, progress));
        let is_leaf = |&terminal: &usize| {
            ordinary.edges.iter().flatten().filter(|&&end| end == Node::Terminal(terminal)).count() == 1
        };
        let stubs = Vec::from_iter((0..points.len()).filter(is_leaf).take(4).map(|terminal| {
            let span = (points[terminal] - 0.5).normalize_or_zero() * 0.03 * rng.f64();
            Stub { terminal, span, price: span.length() * rng.f64() }
        }));
        let mut tips = points.clone();
        stubs.iter().for_each(|stub| tips[stub.terminal] += stub.span);
        let cost = length_and_bound(&tips, AMPLE)[0] + stubs.iter().map(|stub| stub.price).sum::<f64>();
        let bound = watched(|progress| shortest_tree(&points, &stubs, AMPLE, progress)).lower_bound;
        assert!(bound <= cost.max(ordinary.lower_bound) * (1.0 + 1e-7), "{bound} against {cost}: {points:?} {stubs:?}");
    });
}
