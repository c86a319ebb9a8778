//! Undo and redo for any value.

const MAX_UNDO_STEPS: usize = 1000;

#[derive(Clone, Debug)]
pub(super) struct History<T> {
    /// Changes freely; [`Self::settle`] makes one undo step of all changes since the last.
    pub now: T,
    settled: T,
    undo: Vec<T>,
    redo: Vec<T>,
}

impl<T: Clone + PartialEq> History<T> {
    pub fn new(start: T) -> Self {
        Self { settled: start.clone(), now: start, undo: Vec::new(), redo: Vec::new() }
    }

    pub fn is_settled(&self) -> bool {
        self.now == self.settled
    }

    pub fn settle(&mut self) {
        if self.is_settled() {
            // What equality ignores must not drift either.
            return self.now.clone_from(&self.settled);
        }
        self.undo.push(std::mem::replace(&mut self.settled, self.now.clone()));
        self.undo.drain(..self.undo.len().saturating_sub(MAX_UNDO_STEPS));
        self.redo.clear();
    }

    pub fn can_undo(&self) -> bool {
        !self.undo.is_empty() || !self.is_settled()
    }

    pub fn can_redo(&self) -> bool {
        !self.redo.is_empty() && self.is_settled()
    }

    /// Returns what was undone, if there was anything.
    pub fn undo(&mut self) -> Option<&T> {
        self.settle();
        self.now = self.undo.pop()?;
        self.redo.push(std::mem::replace(&mut self.settled, self.now.clone()));
        self.redo.last()
    }

    /// Returns what was redone, if there was anything.
    pub fn redo(&mut self) -> Option<&T> {
        self.settle();
        self.now = self.redo.pop()?;
        self.undo.push(std::mem::replace(&mut self.settled, self.now.clone()));
        Some(&self.now)
    }
}
