/// The way that an edge turns as it leaves its terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "app", derive(serde::Serialize, serde::Deserialize))]
pub enum Side {
    /// Anticlockwise.
    Left,
    /// Clockwise.
    Right,
}

impl Side {
    pub(crate) const BOTH: [Self; 2] = [Self::Left, Self::Right];

    /// The paper's σ.
    pub(crate) fn sign(self) -> f64 {
        match self {
            Self::Left => 1.0,
            Self::Right => -1.0,
        }
    }

    pub(crate) fn of(sign: f64) -> Self {
        if sign < 0.0 { Self::Right } else { Self::Left }
    }

    pub(crate) fn opposite(self) -> Self {
        Self::of(-self.sign())
    }
}
