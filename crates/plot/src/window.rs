//! Exact windows, and the pixels of points in them.

use crate::Error;
use std::fmt;
use zeroset_algebraic::{Decimal, Real};
use zeroset_bisolve::Point;
use zeroset_interval::{Ball, Dyadic, Interval, precisions};
use zeroset_poly::{Rational, Sign};

/// A rectangle of the plane, with exact sides.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Window([[Rational; 2]; 2]);

/// About the binary logarithm of a number's magnitude.
pub(crate) fn log2(value: &Rational) -> i64 {
    value.numerator().bits() as i64 - value.denominator().bits() as i64
}

/// A power of ten from a tenth of `length` up to it.
pub(crate) fn power_of_ten_below(length: &Rational) -> Rational {
    let exponent = (log2(length) as f64 * std::f64::consts::LOG10_2) as i64 + 2;
    let mut power = Rational::power_of_ten(exponent);
    while power > *length {
        power /= Rational::from(10);
    }
    power
}

/// The least interval around `range` whose ends are multiples of `unit`.
pub(crate) fn round_out([low, high]: &[Rational; 2], unit: &Rational) -> [Rational; 2] {
    let floor = |value: &Rational| Rational::from((value / unit).floor()) * unit;
    [floor(low), -&floor(&-high)]
}

/// A fraction as a decimal, if it has one.
pub(crate) fn decimal(value: &Rational) -> String {
    let rounded = Decimal::nearest(value, value.bits() as u32 + 1);
    if rounded.to_rational() == *value { rounded.to_string() } else { value.to_string() }
}

impl Window {
    /// The window over these ranges of x and of y.
    ///
    /// # Errors
    /// Unless each range is ascending.
    pub fn new(x: [Rational; 2], y: [Rational; 2]) -> Result<Self, Error> {
        if x[0] < x[1] && y[0] < y[1] { Ok(Self([x, y])) } else { Err(Error::EmptyWindow) }
    }

    /// Its left and right side.
    pub fn x(&self) -> &[Rational; 2] {
        &self.0[0]
    }

    /// Its bottom and top.
    pub fn y(&self) -> &[Rational; 2] {
        &self.0[1]
    }

    /// The window over these shares of the width, from the left, and of the height, from the
    /// bottom. They may be beyond 0 and 1. Its sides are short decimals, less than a ten-thousandth
    /// of its size further out.
    ///
    /// # Errors
    /// Unless each range is finite and ascending.
    pub fn zoom(&self, x: [f64; 2], y: [f64; 2]) -> Result<Self, Error> {
        let side = |axis: usize, shares: [f64; 2]| {
            let at = |share| {
                Some(&self.0[axis][0] + Dyadic::from_f64(share)?.to_rational() * self.length(axis))
            };
            let range = at(shares[0]).zip(at(shares[1])).filter(|(low, high)| low < high)?;
            let unit = power_of_ten_below(&(&range.1 - &range.0)) / Rational::from(10_000);
            Some(round_out(&range.into(), &unit))
        };
        side(0, x).zip(side(1, y)).map(|sides| Self(sides.into())).ok_or(Error::EmptyWindow)
    }

    pub(crate) fn range(&self, axis: usize) -> &[Rational; 2] {
        &self.0[axis]
    }

    pub(crate) fn length(&self, axis: usize) -> Rational {
        &self.0[axis][1] - &self.0[axis][0]
    }
}

/// Writes `X0,X1,Y0,Y1`, exactly.
impl fmt::Display for Window {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.as_flattened().iter().map(decimal).collect::<Vec<_>>().join(","))
    }
}

/// Pixels from the left and from the bottom.
pub(crate) type Pixel = [f64; 2];

/// A window with a grid of pixels.
#[derive(Clone, Debug)]
pub(crate) struct Frame {
    pub(crate) window: Window,
    pub(crate) size: [f64; 2],
    /// The width and the height of a pixel.
    pub(crate) pixel: [Rational; 2],
    /// Enclosures of the lower left corner, and of the pixels in a unit.
    origin: [Interval; 2],
    density: [Interval; 2],
    /// About the bits that tell pixels apart.
    pub(crate) bits: i64,
}

impl Frame {
    pub(crate) fn new(window: Window, size: [u32; 2]) -> Self {
        let pixel = [0, 1].map(|axis| window.length(axis) / Rational::from(size[axis]));
        let bits =
            |axis: usize| window.0[axis].iter().map(log2).max().unwrap_or(0) - log2(&pixel[axis]);
        Self {
            origin: [0, 1].map(|axis| (&window.0[axis][0]).into()),
            density: [0, 1].map(|axis| (&(Rational::ONE / &pixel[axis])).into()),
            bits: bits(0).max(bits(1)).max(0),
            size: size.map(f64::from),
            pixel,
            window,
        }
    }

    /// Where a coordinate is, within 0.01 pixels, or else the side of the window that it is beyond.
    pub(crate) fn place(&self, axis: usize, value: &impl Real) -> f64 {
        let settle = |found: Interval| {
            let [low, high] =
                [found.low(), found.high()].map(|end| end.clamp(0.0, self.size[axis]));
            (high - low < 0.02).then_some(0.5 * (low + high))
        };
        let precisely = |precision| {
            let [origin, pixel] = [&self.window.0[axis][0], &self.pixel[axis]]
                .map(|r| Ball::from_rational(r, precision));
            let found = value.ball(precision).sub(&origin, precision).div(&pixel, precision);
            // Far outside, it may be beyond doubles.
            let is_far = found.lower_exponent().is_some_and(|exponent| exponent > 32);
            match found.sign().filter(|_| is_far) {
                Some(sign) => Some(if sign == Sign::Negative { 0.0 } else { self.size[axis] }),
                None => settle(found.enclosure()),
            }
        };
        settle((value.enclosure() - self.origin[axis]) * self.density[axis])
            .or_else(|| precisions().filter(|&precision| precision > self.bits).find_map(precisely))
            .expect("the precisions do not run out")
    }

    /// The pixel of the window's nearest point.
    pub(crate) fn pixel_of(&self, point: &Point) -> Pixel {
        [self.place(0, point.x()), self.place(1, point.y())]
    }

    /// Whether a coordinate is in the window's range.
    pub(crate) fn spans(&self, axis: usize, value: &impl Real) -> bool {
        let found = (value.enclosure() - self.origin[axis]) * self.density[axis];
        let [low, high] = &self.window.0[axis];
        found.low() > 0.0 && found.high() < self.size[axis]
            || value.cmp_rational(low).is_ge() && value.cmp_rational(high).is_le()
    }
}
