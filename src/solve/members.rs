//! A set of terminals or sites, one bit each.

use crate::model::limits::MAX_TERMINALS;

const WORDS: usize = MAX_TERMINALS.div_ceil(64);

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Members([u64; WORDS]);

impl Members {
    pub fn one(site: usize) -> Self {
        let mut words = [0; WORDS];
        words[site / 64] = 1 << (site % 64);
        Self(words)
    }

    fn combined(self, other: Self, by: impl Fn(u64, u64) -> u64) -> Self {
        Self(std::array::from_fn(|word| by(self.0[word], other.0[word])))
    }

    pub fn with(self, other: Self) -> Self {
        self.combined(other, |own, other| own | other)
    }

    pub fn without(self, other: Self) -> Self {
        self.combined(other, |own, other| own & !other)
    }

    pub fn shared_with(self, other: Self) -> Self {
        self.combined(other, |own, other| own & other)
    }

    pub fn is_empty(self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    pub fn contains(self, site: usize) -> bool {
        self.0[site / 64] >> (site % 64) & 1 == 1
    }

    pub fn len(self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// In rising order.
    pub fn iter(self) -> impl Iterator<Item = usize> + Clone {
        let (mut words, mut word) = (self.0, 0);
        std::iter::from_fn(move || {
            while *words.get(word)? == 0 {
                word += 1;
            }
            let bit = words[word].trailing_zeros() as usize;
            words[word] &= words[word] - 1;
            Some(64 * word + bit)
        })
    }
}

impl FromIterator<usize> for Members {
    fn from_iter<Sites: IntoIterator<Item = usize>>(sites: Sites) -> Self {
        sites.into_iter().map(Self::one).fold(Self::default(), Self::with)
    }
}
