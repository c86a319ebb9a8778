//! A bound that knows of headings, by branch and bound over shapes and over the lengths of the terminals' edges.
//!
//! An edge that must first turn round is dearer than a straight one, unless it is short, and then it holds its junction
//! back. No single convex bound sees both. So a case is split into "this edge is shorter than s" and "it is longer",
//! and `forces` bounds each. The case with the least bound is always taken next, so the work can stop at any time.

use super::forces::{Member, Truss, span};
use super::lead_cost;
use super::loose_edge::LooseEdge;
use super::ordinary_shapes::farthest_first;
use crate::model::Node;
use crate::solve::progress::Progress;
use crate::solve::tree::ordinary::{first_tree, join, triple};
use crate::solve::tree::problem::{FEW, TreeTask};
use crate::solve::tree::shape::{Link, Tree};
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::f64::consts::PI;

/// A gap of less than this share of the cost is not worth the work.
const SMALL_GAP: f64 = 1e-3;
/// The steps of one edge that a bound may take, over the square of the number of terminals. It is then a small part
/// of a search, and enough for most scenes of up to eight.
const WORK: usize = 2000;
/// The springs' stiffness, in weights over a typical edge's length. Half or twice this converges more slowly.
const STIFFNESS: f64 = 2.0;
/// A case gets so many steps at a visit, and so many visits before it is split in any event.
const STEPS: usize = 8;
const VISITS: usize = 6;
/// A case is split once more steps could close no more than this share of its gap. A shape that still lacks
/// terminals gains more by having one added.
const SETTLED_WHOLE: f64 = 0.1;
const SETTLED_PART: f64 = 0.5;
/// A range with no upper end is split this far toward the edge's present length.
const SPLIT_AT: f64 = 0.7;

/// The trees of one shape whose edges have lengths in given ranges. The shape may still lack some terminals.
struct Case {
    truss: Truss,
    bound: f64,
    visits: usize,
}

/// A cost that no tree is below, and no less than `known`. Work stops when it comes close to `ceiling`.
pub(in crate::solve::tree) fn with_headings(problem: &TreeTask, known: f64, ceiling: f64, progress: Progress) -> f64 {
    within(WORK * problem.legs.len().min(FEW).pow(2), problem, known, ceiling, progress)
}

/// The same with a little work, aimed at showing that no tree costs less than `cost`.
pub(in crate::solve::tree) fn against(problem: &TreeTask, known: f64, cost: f64, progress: Progress) -> f64 {
    within(WORK * problem.legs.len(), problem, known, cost * (1.0 + 2.0 * SMALL_GAP), progress)
}

fn within(work: usize, problem: &TreeTask, known: f64, ceiling: f64, progress: Progress) -> f64 {
    let has_more_to_know = problem.legs.iter().any(|leg| leg.is_steered) || problem.rules.limit.is_some();
    let has_few_shapes = problem.has_few_terminals() || problem.kept.is_some();
    if known >= ceiling * (1.0 - SMALL_GAP) || !has_more_to_know || !has_few_shapes {
        return known;
    }
    let mut search = HeadingSearch::new(problem, ceiling);
    while search.work < work && progress.goes_on(search.work as f64 / work as f64) && search.step() {}
    known.max(search.bound())
}

struct HeadingSearch<'a> {
    problem: &'a TreeTask,
    ceiling: f64,
    stiffness: f64,
    /// The terminals in the order in which they join a shape.
    order: Vec<usize>,
    cases: Vec<Option<Case>>,
    /// The open cases' bounds, whose bits sort as they do, with their places in the list.
    queue: BinaryHeap<Reverse<(u64, usize)>>,
    /// In steps of one edge.
    work: usize,
}

impl<'a> HeadingSearch<'a> {
    fn new(problem: &'a TreeTask, ceiling: f64) -> Self {
        let weight = problem.rules.trunk_weight;
        let typical_length = ceiling / weight / problem.legs.len() as f64;
        let (stiffness, order) = (STIFFNESS * weight / typical_length, farthest_first(problem));
        let tree = if problem.kept.is_some() { first_tree(problem, 0) } else { triple(problem, &order) };
        let mut search =
            Self { problem, ceiling, stiffness, order, cases: Vec::new(), queue: BinaryHeap::new(), work: 0 };
        search.open(search.truss(tree, &[]), 0.0, 0);
        search
    }

    fn bound(&self) -> f64 {
        self.queue.peek().map_or(self.ceiling, |Reverse((bits, _))| f64::from_bits(*bits))
    }

    fn open(&mut self, truss: Truss, bound: f64, visits: usize) {
        if bound < self.ceiling {
            self.queue.push(Reverse((bound.to_bits(), self.cases.len())));
            self.cases.push(Some(Case { truss, bound, visits }));
        }
    }

    /// The terminals that a tree does not reach yet.
    fn missing(&self, tree: &Tree) -> &[usize] {
        &self.order[tree.junctions.len() + 2..]
    }

    /// Works on the case with the least bound, and returns whether that could be done.
    fn step(&mut self) -> bool {
        if self.bound() >= self.ceiling * (1.0 - SMALL_GAP) {
            return false;
        }
        let Some(case) = self.queue.pop().and_then(|Reverse((_, index))| self.cases[index].take()) else {
            return false;
        };
        self.work += 1;
        let missing = self.missing(&case.truss.tree);
        let leads: f64 = missing.iter().map(|&index| lead_cost(&self.problem.legs[index])).sum();
        let share = if missing.is_empty() { SETTLED_WHOLE } else { SETTLED_PART };
        let is_settled =
            case.visits > 0 && case.truss.cost(self.problem) + leads - case.bound < share * (self.ceiling - case.bound);
        if !is_settled && case.visits < VISITS {
            self.tighten(case, leads);
        } else if let Some(&terminal) = missing.first() {
            self.add_terminal(&case, terminal);
        } else {
            self.split_a_length(case, leads);
        }
        true
    }

    fn tighten(&mut self, mut case: Case, leads: f64) {
        let bound = case.truss.tighten(self.problem, self.stiffness, STEPS) + leads;
        self.work += STEPS * case.truss.members.len();
        self.open(case.truss, case.bound.max(bound), case.visits + 1);
    }

    /// Without a terminal a tree of free edges is no dearer, so each larger shape keeps this one's bound.
    fn add_terminal(&mut self, case: &Case, terminal: usize) {
        for link in case.truss.tree.edges() {
            let mut tree = case.truss.tree.clone();
            tree.split(link, Node::Terminal(terminal), join(self.problem, &case.truss.tree, link, terminal).0);
            self.open(self.truss(tree, &case.truss.members), case.bound, 0);
        }
    }

    /// An edge that `earlier` has too starts with the force that it had there.
    fn truss(&self, tree: Tree, earlier: &[Member]) -> Truss {
        let is_whole = self.missing(&tree).is_empty();
        let member = |link: Link| {
            let leg = self.problem.leg(&tree, link.0);
            let weight = if is_whole { leg.weight } else { self.problem.safe_weight(link.0) };
            let edge = LooseEdge::new(&leg, weight, self.problem.rules.limit);
            let mut member = Member::new(link, edge, span(self.problem, &tree, link));
            member.force = earlier.iter().find(|other| other.link == link).map_or(member.force, |other| other.force);
            member
        };
        Truss { members: tree.edges().map(member).collect(), tree }
    }

    /// Splits the range of the edge whose true cost the loose one misses by most.
    fn split_a_length(&mut self, case: Case, leads: f64) {
        let splits = case
            .truss
            .members
            .iter()
            .enumerate()
            .filter_map(|(index, member)| Some((index, self.best_split(&case.truss, member)?)));
        let Some((index, (_, at))) = splits.max_by(|a, b| a.1.0.total_cmp(&b.1.0)) else {
            return self.tighten(case, leads);
        };
        let LooseEdge { least, most, .. } = case.truss.members[index].edge;
        for (least, most) in [(least, at), (at, most)] {
            let mut truss = case.truss.clone();
            truss.members[index].narrow(least, most);
            self.open(truss, case.bound, 0);
        }
    }

    /// By how much an edge's surplus is underrated at its present length, and the length at which to split it.
    fn best_split(&self, truss: &Truss, member: &Member) -> Option<(f64, f64)> {
        let Member { edge, force, opening, .. } = *member;
        edge.start?;
        let rest = span(self.problem, &truss.tree, member.link) - opening.span;
        let length = opening.length + if edge.is_open() { rest.truncate().length() } else { 0.0 };
        // After half a turn a path faces any force, and loses no more.
        let turning = length.min(PI);
        let underrated = edge.best_path_of(turning, force).1 - edge.best_path(force).1;
        let at = if edge.is_open() {
            (edge.least + SPLIT_AT * (length - edge.least)).min(PI)
        } else {
            length.midpoint(edge.least.midpoint(edge.most))
        };
        (underrated > 0.0 && edge.least < at && at < edge.most).then_some((underrated, at))
    }
}
