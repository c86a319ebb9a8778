//! Which sites are joined so far, while a tree is put together.

use crate::solve::members::Members;

/// The group of each site.
pub(super) struct Groups(Vec<Members>);

impl Groups {
    pub fn of_singles(count: usize) -> Self {
        Self((0..count).map(Members::one).collect())
    }

    /// Whether joining these would close no cycle.
    pub fn are_apart(&self, sites: Members) -> bool {
        sites.iter().all(|site| self.0[site].shared_with(sites) == Members::one(site))
    }

    pub fn join(&mut self, sites: Members) {
        let group = sites.iter().map(|site| self.0[site]).fold(sites, Members::with);
        for site in group.iter() {
            self.0[site] = group;
        }
    }

    /// Each group once.
    pub fn all(&self) -> impl Iterator<Item = Members> {
        self.0.iter().enumerate().filter(|(site, group)| group.iter().next() == Some(*site)).map(|(_, &group)| group)
    }
}
