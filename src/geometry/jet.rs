use glam::{DMat2, DMat3, DVec2, DVec3};
use std::ops::{Add, Mul, Sub};

/// A function of a point in space, with its first and second derivatives there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Jet {
    pub value: f64,
    pub gradient: DVec3,
    pub hessian: DMat3,
}

impl Jet {
    pub fn in_plan(value: f64, gradient: DVec2, hessian: DMat2) -> Self {
        let hessian = DMat3::from_cols(hessian.x_axis.extend(0.0), hessian.y_axis.extend(0.0), DVec3::ZERO);
        Self { value, gradient: gradient.extend(0.0), hessian }
    }

    pub fn linear(value: f64, gradient: DVec3) -> Self {
        Self { value, gradient, hessian: DMat3::ZERO }
    }

    /// f(self), given f and its two derivatives at `self.value`.
    #[inline(always)]
    pub fn through(self, value: f64, slope: f64, bend: f64) -> Self {
        let g = self.gradient;
        let squared = DMat3::from_cols(g * g.x, g * g.y, g * g.z);
        Self { value, gradient: g * slope, hessian: self.hessian * slope + squared * bend }
    }

    #[inline(always)]
    pub fn squared(self) -> Self {
        self.through(self.value * self.value, 2.0 * self.value, 2.0)
    }

    #[inline(always)]
    pub fn sqrt(self) -> Self {
        let root = self.value.sqrt();
        self.through(root, 0.5 / root, -0.25 / (root * self.value))
    }

    /// |self|, with its corner rounded over `blur`.
    #[inline(always)]
    pub fn soft_abs(self, blur: f64) -> Self {
        let root = (self.value * self.value + blur * blur).sqrt();
        self.through(root, self.value / root, blur * blur / (root * root * root))
    }

    /// The larger of the two, with the crease rounded over `blur`.
    #[inline(always)]
    pub fn soft_max(self, other: Self, blur: f64) -> Self {
        (self + other + (self - other).soft_abs(blur)) * 0.5
    }
}

impl Add for Jet {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self {
            value: self.value + other.value,
            gradient: self.gradient + other.gradient,
            hessian: self.hessian + other.hessian,
        }
    }
}

impl Add<f64> for Jet {
    type Output = Self;
    fn add(self, constant: f64) -> Self {
        Self { value: self.value + constant, ..self }
    }
}

impl Sub for Jet {
    type Output = Self;
    fn sub(self, other: Self) -> Self {
        self + other * -1.0
    }
}

impl Mul<f64> for Jet {
    type Output = Self;
    fn mul(self, factor: f64) -> Self {
        Self { value: self.value * factor, gradient: self.gradient * factor, hessian: self.hessian * factor }
    }
}
