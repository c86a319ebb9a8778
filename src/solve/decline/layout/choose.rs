//! The search for layouts. It starts from the levels in groups, and then moves one level or one branch at a time to wherever
//! it is cheapest.

use super::{Layout, Stop};
use crate::solve::decline::mine::Mine;
use std::collections::BTreeMap;

/// The nearest so many nodes are tried as a new place for a level or a branch.
const NEAREST: usize = 7;
/// The layouts that may be priced, times their size. It is a count, so that every machine gives the same answer.
const BUDGET: usize = 1_500_000;
/// What a fork adds to the work of pricing, in nodes.
const WORK_OF_FORK: usize = 30;
/// The runners-up that are kept beside the best layout for each number of forks.
const RUNNERS_UP: usize = 2;

/// How a loose part is joined to the tree at a node.
#[derive(Clone, Copy)]
enum Join {
    After,
    /// By a new fork on the way to it.
    Forking,
    /// On the way to it. Only a single node can be.
    Before,
}

impl Layout {
    fn link(&mut self, parent: usize, child: usize) {
        self.nodes[parent].children.push(child);
        self.nodes[child].parent = Some(parent);
    }

    /// Returns its parent.
    fn unlink(&mut self, child: usize) -> usize {
        let parent = self.nodes[child].parent.take().unwrap_or(0);
        self.nodes[parent].children.retain(|other| *other != child);
        parent
    }

    /// Takes out one node, which has one child at most.
    fn lift(&mut self, node: usize) {
        let Some(&child) = self.nodes[node].children.first() else { return self.cut(node) };
        let parent = self.unlink(node);
        self.unlink(child);
        self.link(parent, child);
    }

    /// Takes off a node with all that is beyond it. A fork that is left with one branch goes too.
    fn cut(&mut self, node: usize) {
        let parent = self.unlink(node);
        if self.nodes[parent].is_fork() {
            self.lift(parent);
        }
    }

    fn joined(&self, loose: usize, at: usize, join: Join) -> Option<Self> {
        let spare_fork = || self.nodes.iter().position(|node| node.is_fork() && node.children.is_empty());
        let between = match join {
            Join::After => self.nodes[at].children.is_empty().then_some(loose)?,
            Join::Forking => spare_fork().filter(|_| at > 0)?,
            Join::Before => (at > 0 && self.nodes[loose].children.is_empty()).then_some(loose)?,
        };
        let mut layout = self.clone();
        if let Join::After = join {
            layout.link(at, loose);
            return Some(layout);
        }
        let parent = layout.unlink(at);
        layout.link(parent, between);
        layout.link(between, at);
        if let Join::Forking = join {
            layout.link(between, loose);
            layout.nodes[between].at =
                [parent, at, loose].map(|node| self.nodes[node].at).into_iter().sum::<glam::DVec3>() / 3.0;
        }
        Some(layout)
    }

    fn is_better_than(&self, other: &Self) -> bool {
        const ROUNDING: f64 = 1e-9;
        self.flaws < other.flaws - ROUNDING || (self.flaws <= other.flaws && self.cost < other.cost * (1.0 - 1e-4))
    }

    /// The sets of levels and points that lie beyond each node, which tell one layout from another.
    fn shape(&self) -> u64 {
        let mut sums = vec![0u64; self.nodes.len()];
        let scrambled = |value: u64| fastrand::Rng::with_seed(value).u64(..);
        for node in self.beyond(0).into_iter().rev() {
            let own = if self.nodes[node].is_fork() { 0 } else { scrambled(node as u64) };
            sums[node] = self.nodes[node].children.iter().fold(own, |sum, &child| sum.wrapping_add(sums[child]));
        }
        sums.into_iter().fold(0, |shape, sum| shape.wrapping_add(scrambled(sum)))
    }
}

struct Chooser<'a> {
    mine: &'a Mine<'a>,
    budget: usize,
    /// The best few whole layouts that keep the rules, for each number of forks, with their shapes.
    kept: BTreeMap<usize, Vec<(u64, Layout)>>,
}

impl Chooser<'_> {
    fn keep(&mut self, layout: &Layout) {
        let is_whole = layout.nodes[1..].iter().all(|node| node.is_fork() || node.parent.is_some());
        let kept = self.kept.entry(layout.fork_count()).or_default();
        if is_whole && layout.flaws == 0.0 && kept.get(RUNNERS_UP).is_none_or(|(_, last)| layout.cost < last.cost) {
            let shape = layout.shape();
            if kept.iter().all(|(other, same)| *other != shape || layout.is_better_than(same)) {
                kept.retain(|(other, _)| *other != shape);
                kept.insert(kept.partition_point(|(_, other)| !layout.is_better_than(other)), (shape, layout.clone()));
                kept.truncate(RUNNERS_UP + 1);
            }
        }
    }

    /// The best way to join a loose part to the tree.
    fn best_join(&mut self, layout: &Layout, loose: usize) -> Option<Layout> {
        let mut nodes = layout.beyond(0);
        let distance = |node: usize| self.mine.least_road(layout.nodes[node].at, layout.nodes[loose].at);
        nodes.sort_by(|&a, &b| distance(a).total_cmp(&distance(b)));
        // A branch may be better off leaving a long ramp, or going on from an end, even if its nodes are far away.
        let is_open = |node: usize| {
            layout.nodes[node].children.is_empty()
                || layout.nodes[node].parent.is_none_or(|parent| parent == 0 || layout.nodes[parent].is_fork())
        };
        let targets = nodes.iter().enumerate().filter(|&(rank, &node)| rank < NEAREST || is_open(node));
        let mut best: Option<Layout> = None;
        for (_, &at) in targets {
            for mut trial in
                [Join::After, Join::Before, Join::Forking].into_iter().filter_map(|join| layout.joined(loose, at, join))
            {
                trial.price(self.mine);
                self.budget = self.budget.saturating_sub(nodes.len() + WORK_OF_FORK * trial.fork_count());
                self.keep(&trial);
                if best.as_ref().is_none_or(|best| trial.is_better_than(best)) {
                    best = Some(trial);
                }
            }
        }
        best
    }

    /// Each list of levels is one ramp.
    fn start(&mut self, ramps: &[Vec<usize>]) -> Option<Layout> {
        let mut layout = Layout::bare(self.mine);
        for ramp in ramps {
            for pair in ramp.windows(2) {
                layout.link(pair[0] + 1, pair[1] + 1);
            }
            layout = self.best_join(&layout, ramp.first()? + 1)?;
        }
        for point in Vec::from_iter((0..layout.nodes.len()).filter(|&node| layout.nodes[node].stop == Stop::Through)) {
            layout = self.best_join(&layout, point)?;
        }
        Some(layout)
    }

    fn improve(&mut self, mut layout: Layout) {
        let mut has_improved = true;
        while std::mem::take(&mut has_improved) {
            for (node, is_alone) in (1..layout.nodes.len()).flat_map(|node| [(node, false), (node, true)]) {
                let own = &layout.nodes[node];
                let is_movable =
                    own.parent.is_some() && if is_alone { own.children.len() == 1 } else { own.parent != Some(0) };
                if is_movable && self.budget > 0 {
                    let mut rest = layout.clone();
                    if is_alone {
                        rest.lift(node)
                    } else {
                        rest.cut(node)
                    }
                    if let Some(better) = self.best_join(&rest, node).filter(|trial| trial.is_better_than(&layout)) {
                        layout = better;
                        has_improved = true;
                    }
                }
            }
        }
    }

    /// The levels in ever more groups, each as ramps: one each way from the portal's height, or one down, or one up.
    fn starts(&mut self) -> Vec<Layout> {
        let (mine, mut starts) = (self.mine, Vec::new());
        let height = |place: usize| mine.levels[place].access.z;
        for groups in groupings(mine) {
            let is_above = |place: &usize| height(*place) > mine.portal.z;
            let each_way = groups
                .iter()
                .flat_map(|group| <[Vec<usize>; 2]>::from(group.iter().partition(|place| !is_above(place))));
            let mut ways = vec![Vec::from_iter(each_way.filter(|ramp| !ramp.is_empty()))];
            for sense in [-1.0, 1.0].into_iter().filter(|_| groups.len() > 1) {
                let mut ramps = groups.clone();
                for ramp in &mut ramps {
                    ramp.sort_by(|&a, &b| (sense * height(a)).total_cmp(&(sense * height(b))));
                }
                ways.extend((!ways.contains(&ramps)).then_some(ramps));
            }
            starts.extend(ways.iter().filter_map(|ramps| self.start(ramps)));
        }
        starts.sort_by(|a, b| a.flaws.total_cmp(&b.flaws).then(a.cost.total_cmp(&b.cost)));
        starts
    }
}

/// The levels in one group, in two, and so on, by how near they are in plan. Those that the planner has put on one branch are
/// always together.
fn groupings(mine: &Mine) -> Vec<Vec<Vec<usize>>> {
    let (levels, count) = (&mine.levels, mine.levels.len());
    let branch = |place: usize| mine.scene.terminals[levels[place].terminal].branch;
    let distance = |[a, b]: [usize; 2]| match branch(a).zip(branch(b)) {
        Some((own, other)) => {
            if own == other {
                0.0
            } else {
                f64::INFINITY
            }
        }
        None => levels[a].access.truncate().distance(levels[b].access.truncate()),
    };
    let mut pairs = Vec::from_iter((0..count).flat_map(|a| (0..a).map(move |b| [a, b])));
    pairs.sort_by(|&a, &b| distance(a).total_cmp(&distance(b)));
    let (mut group_of, mut groupings) = (Vec::from_iter(0..count), Vec::new());
    let mut note = |group_of: &[usize], groups: usize| {
        let members = |group: usize| Vec::from_iter((0..count).filter(|&place| group_of[place] == group));
        groupings.extend(
            (groups <= mine.most_forks() + 1)
                .then(|| (0..count).map(members).filter(|group| !group.is_empty()).collect()),
        );
    };
    let mut groups = count;
    note(&group_of, groups);
    for [a, b] in pairs {
        let (kept, merged) = (group_of[a].min(group_of[b]), group_of[a].max(group_of[b]));
        if kept != merged {
            for group in group_of.iter_mut().filter(|group| **group == merged) {
                *group = kept;
            }
            groups -= 1;
            note(&group_of, groups);
        }
    }
    groupings
}

/// One that is found at once, for a drag. It may break a rule.
pub(in crate::solve::decline) fn first_layout(mine: &Mine) -> Option<Layout> {
    Chooser { mine, budget: 0, kept: BTreeMap::new() }.starts().into_iter().next()
}

/// For each number of forks, those that are worth building, the likeliest first.
pub(in crate::solve::decline) fn likely_layouts(mine: &Mine) -> Vec<Vec<Layout>> {
    const STARTS: usize = 3;
    let mut chooser = Chooser { mine, budget: BUDGET, kept: BTreeMap::new() };
    let has_choice = mine.most_forks() > 0 || mine.levels.windows(2).any(|pair| pair[0].access.z == pair[1].access.z);
    for start in chooser.starts().into_iter().take(if has_choice { STARTS } else { 0 }) {
        chooser.improve(start);
    }
    let without_shapes = |kept: Vec<(u64, Layout)>| Vec::from_iter(kept.into_iter().map(|(_, layout)| layout));
    chooser.kept.into_values().filter(|kept| !kept.is_empty()).map(without_shapes).collect()
}
