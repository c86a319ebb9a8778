//! Sets of sites among which a fractional choice of components has more links than a tree could.
//!
//! A component with k sites in a set makes k − 1 links there, and a tree has fewer links in a set than the set has sites.
//! Let each site supply its degree less 1, and each component take up to its share from its own sites. A set has too many
//! links just when its components can take less than 1 more than it supplies. So each site in turn supplies 1 more, and if
//! that cannot flow away, the sites that it reaches are such a set (Padberg and Wolsey).

use super::groups::Groups;
use crate::solve::members::Members;

/// A share or a flow that is smaller than this is rounding.
const NOTHING: f64 = 1e-9;
/// A set must have this much too many links to be worth a constraint.
const CLEAR_EXCESS: f64 = 1e-6;

/// A component's sites, and how much of it is chosen.
pub(super) type Share = (Members, f64);

pub(super) fn links(component: Members, set: Members) -> f64 {
    component.shared_with(set).len().saturating_sub(1) as f64
}

pub(super) fn is_overfull(set: Members, shares: &[Share]) -> bool {
    shares.iter().map(|&(members, share)| share * links(members, set)).sum::<f64>()
        > set.len() as f64 - 1.0 + CLEAR_EXCESS
}

/// Some such sets, the smallest first, or none if there are none.
pub(super) fn overfull_sets(count: usize, shares: &[Share]) -> Vec<Members> {
    let all = Members::from_iter(0..count);
    let (mut found, mut waiting) = (Vec::new(), vec![all]);
    while let Some(set) = waiting.pop() {
        for core in cores(count, set, shares) {
            let Some(first) = core.iter().next() else { continue };
            let reached = Flow::new(count, core, shares).stuck_from(first);
            found.extend(cores(count, reached, shares).into_iter().filter(|&set| is_overfull(set, shares)));
            waiting.push(core.without(Members::one(first)));
        }
    }
    // The least sets alone would let the excess slip round each new constraint, for hundreds of rounds.
    found.extend(Vec::from_iter(found.iter().map(|&set| widened(count, set, shares))));
    let parts = connected_parts(count, shares).into_iter();
    found.extend(
        parts.flat_map(|part| [part, all.without(part)]).filter(|&set| !set.is_empty() && is_overfull(set, shares)),
    );
    found.sort_by_key(|&set| (set.len(), set));
    found.dedup();
    found
}

/// The parts of components that link sites within the set.
fn within(set: Members, shares: &[Share]) -> impl Iterator<Item = Share> {
    shares
        .iter()
        .map(move |&(members, share)| (members.shared_with(set), share))
        .filter(|(members, _)| members.len() > 1)
}

fn degrees(count: usize, shares: &[Share]) -> Vec<f64> {
    let mut degrees = vec![0.0; count];
    for &(members, share) in shares {
        members.iter().for_each(|site| degrees[site] += share);
    }
    degrees
}

/// The connected parts of what is left of the set, once every site of degree 1 or less is gone. A set with too many links has
/// too many still without such a site.
fn cores(count: usize, mut set: Members, shares: &[Share]) -> Vec<Members> {
    let mut shares = Vec::from_iter(within(set, shares));
    loop {
        let degrees = degrees(count, &shares);
        let core = Members::from_iter(set.iter().filter(|&site| degrees[site] > 1.0 + NOTHING));
        if core == set {
            break;
        }
        (set, shares) = (core, within(core, &shares).collect());
    }
    connected_parts(count, &shares).into_iter().filter(|part| part.len() > 1).collect()
}

fn connected_parts(count: usize, shares: &[Share]) -> Vec<Members> {
    let mut groups = Groups::of_singles(count);
    shares.iter().for_each(|&(members, _)| groups.join(members));
    groups.all().collect()
}

/// The set with every site that brings a whole link with it.
fn widened(count: usize, mut set: Members, shares: &[Share]) -> Members {
    loop {
        let touching = shares.iter().filter(|(members, _)| !members.shared_with(set).is_empty());
        let degrees = degrees(count, &Vec::from_iter(touching.map(|&(members, share)| (members.without(set), share))));
        let more = Members::from_iter((0..count).filter(|&site| degrees[site] > 1.0 - NOTHING));
        if more.is_empty() {
            return set;
        }
        set = set.with(more);
    }
}

struct Flow {
    /// The sites of each component, and what more it can take.
    rooms: Vec<Share>,
    supplies: Vec<f64>,
    /// For each site, its components and what it sends to each.
    sent: Vec<Vec<(usize, f64)>>,
}

impl Flow {
    fn new(count: usize, set: Members, shares: &[Share]) -> Self {
        let rooms = Vec::from_iter(within(set, shares));
        let mut sent = vec![Vec::new(); count];
        for (component, (members, _)) in rooms.iter().enumerate() {
            members.iter().for_each(|site| sent[site].push((component, 0.0)));
        }
        Self {
            supplies: degrees(count, &rooms).into_iter().map(|degree| (degree - 1.0).max(0.0)).collect(),
            rooms,
            sent,
        }
    }

    /// The sites that are reached by supplies that cannot flow away, when this site supplies 1 more.
    fn stuck_from(mut self, first: usize) -> Members {
        self.supplies[first] += 1.0;
        let mut stuck = Members::default();
        for site in 0..self.supplies.len() {
            while self.supplies[site] > NOTHING {
                if let Err(reached) = self.send_from(site) {
                    stuck = stuck.with(reached);
                    break;
                }
            }
        }
        stuck
    }

    fn sent_to(&mut self, site: usize, component: usize) -> &mut f64 {
        let slot = self.sent[site].iter().position(|&(to, _)| to == component).unwrap_or(0);
        &mut self.sent[site][slot].1
    }

    /// Sends what it can along one shortest way to a component with room. A full one makes room by returning what another
    /// site sent it. If there is no way, the error has the sites that were reached.
    fn send_from(&mut self, start: usize) -> Result<(), Members> {
        // Each site that is reached, with the place in this list of the one before it and the component between them.
        let (mut visits, mut reached, mut next) = (vec![(start, 0, 0)], Members::one(start), 0);
        while let Some(&(site, ..)) = visits.get(next) {
            for slot in 0..self.sent[site].len() {
                let component = self.sent[site][slot].0;
                let (members, room) = self.rooms[component];
                if room > NOTHING {
                    let way = std::iter::successors(Some(next), |&visit| Some(visits[visit].1))
                        .take_while(|&visit| visit > 0);
                    let returns =
                        Vec::from_iter(way.map(|visit| (visits[visit].0, visits[visits[visit].1].0, visits[visit].2)));
                    self.send(start, &returns, site, component);
                    return Ok(());
                }
                for other in members.without(reached).iter() {
                    if *self.sent_to(other, component) > NOTHING {
                        reached = reached.with(Members::one(other));
                        visits.push((other, next, component));
                    }
                }
            }
            next += 1;
        }
        Err(reached)
    }

    /// In each of `returns`, the first site takes back what the second now sends to the component.
    fn send(&mut self, start: usize, returns: &[(usize, usize, usize)], last: usize, with_room: usize) {
        let most = self.supplies[start].min(self.rooms[with_room].1);
        let amount = returns.iter().map(|&(taker, _, component)| *self.sent_to(taker, component)).fold(most, f64::min);
        for &(taker, sender, component) in returns {
            *self.sent_to(taker, component) -= amount;
            *self.sent_to(sender, component) += amount;
        }
        *self.sent_to(last, with_room) += amount;
        self.rooms[with_room].1 -= amount;
        self.supplies[start] -= amount;
    }
}
