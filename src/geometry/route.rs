use super::Side;
use arrayvec::ArrayVec;

/// A stretch of constant curvature, positive to the left.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Piece {
    pub curvature: f64,
    pub length: f64,
}

impl Piece {
    pub fn straight(length: f64) -> Self {
        Self { curvature: 0.0, length }
    }

    pub fn turn(side: Side, angle: f64) -> Self {
        Self { curvature: side.sign(), length: angle }
    }
}

/// The steering of one edge. The longest has two leads, an opening piece and a three-piece Dubins path.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Route(ArrayVec<Piece, 6>);

impl Route {
    /// Joins the pieces, dropping empty ones and merging neighbours of equal curvature.
    #[inline(always)]
    pub fn new(pieces: impl IntoIterator<Item = Piece>) -> Self {
        let mut joined = ArrayVec::<Piece, 6>::new();
        for piece in pieces.into_iter().filter(|piece| piece.length > 0.0) {
            match joined.last_mut() {
                Some(last) if last.curvature == piece.curvature => last.length += piece.length,
                _ => joined.push(piece),
            }
        }
        Self(joined)
    }

    pub fn pieces(&self) -> &[Piece] {
        &self.0
    }

    pub fn length(&self) -> f64 {
        self.0.iter().map(|piece| piece.length).sum()
    }

    pub fn preceded_by(&self, piece: Piece) -> Self {
        Self::new([piece].into_iter().chain(self.0.iter().copied()))
    }

    pub fn followed_by(&self, piece: Piece) -> Self {
        Self::new(self.0.iter().copied().chain([piece]))
    }

    /// The same road, driven from its other end.
    pub fn reversed(&self) -> Self {
        Self::new(self.0.iter().rev().map(|piece| Piece { curvature: 0.0 - piece.curvature, ..*piece }))
    }
}
