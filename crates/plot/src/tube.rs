//! The proof that an edge stays near a chord.

use zeroset_algebraic::Real;
use zeroset_bisolve::Point;
use zeroset_interval::{Ball, Estimate};
use zeroset_poly::{BiPoly, Rational};

/// What an enclosure shows of a polynomial on a segment.
#[derive(PartialEq)]
enum Verdict {
    Clear,
    /// It may vanish there, and more precision would show the same.
    Blocked,
    Noisy,
}

/// Doubles with error bounds, or balls of some precision.
trait Arithmetic {
    type Number: Clone + Default;

    fn number(&self, value: f64) -> Self::Number;
    fn coordinate(&self, value: &impl Real) -> Self::Number;
    fn fraction(&self, value: &Rational) -> Self::Number;
    /// a·b + c
    fn mul_add(&self, a: &Self::Number, b: &Self::Number, c: &Self::Number) -> Self::Number;
    /// The numbers in doubles, all times one power of two.
    fn estimates(&self, numbers: Vec<Self::Number>) -> Vec<Estimate>;
}

struct Doubles;

impl Arithmetic for Doubles {
    type Number = Estimate;

    fn number(&self, value: f64) -> Estimate {
        value.into()
    }

    fn coordinate(&self, value: &impl Real) -> Estimate {
        value.enclosure().into()
    }

    fn fraction(&self, value: &Rational) -> Estimate {
        zeroset_interval::Interval::from(value).into()
    }

    fn mul_add(&self, a: &Estimate, b: &Estimate, c: &Estimate) -> Estimate {
        a.mul_add(*b, *c)
    }

    fn estimates(&self, numbers: Vec<Estimate>) -> Vec<Estimate> {
        numbers
    }
}

struct Balls(i64);

impl Arithmetic for Balls {
    type Number = Ball;

    fn number(&self, value: f64) -> Ball {
        value.into()
    }

    fn coordinate(&self, value: &impl Real) -> Ball {
        value.ball(self.0)
    }

    fn fraction(&self, value: &Rational) -> Ball {
        Ball::from_rational(value, self.0)
    }

    fn mul_add(&self, a: &Ball, b: &Ball, c: &Ball) -> Ball {
        let mut sum = c.clone();
        sum.add_product(a, b, self.0);
        sum
    }

    fn estimates(&self, numbers: Vec<Ball>) -> Vec<Estimate> {
        zeroset_interval::BallPoly::from_iter(numbers).estimates()
    }
}

/// One curve, and the height of a pixel.
pub(crate) struct Tube {
    doubles: Vec<Vec<Estimate>>,
    balls: Vec<Vec<Ball>>,
    pixel: Rational,
    /// The least precision at which balls can tell pixels apart.
    precision: i64,
}

impl Tube {
    pub(crate) fn new(f: &BiPoly, pixel: &Rational, bits: i64) -> Self {
        let rows = || f.coefficients().iter().map(|row| row.coefficients().iter());
        let scale = -(f.bits() as i64);
        Self {
            doubles: rows()
                .map(|row| row.map(|c| Estimate::from_integer(c, scale)).collect())
                .collect(),
            balls: rows().map(|row| row.map(Ball::from).collect()).collect(),
            pixel: pixel.clone(),
            precision: (bits as u64 + 64).next_power_of_two() as i64,
        }
    }

    /// Whether the curve is proven to miss the chord moved up by one of `offsets` pixels, and also
    /// the chord moved down by one of them. Each unit of `effort` allows twice the precision.
    pub(crate) fn holds(&self, chord: [&Point; 2], offsets: &[f64], effort: u32) -> bool {
        let mut verdict = self.test(&Doubles, &self.doubles, chord, offsets);
        for doubling in 0..=effort {
            if verdict == Verdict::Noisy {
                verdict =
                    self.test(&Balls(self.precision << doubling), &self.balls, chord, offsets);
            }
        }
        verdict == Verdict::Clear
    }

    /// Writes f along a moved chord as a polynomial in t from −1 to 1.
    fn test<A: Arithmetic>(
        &self,
        with: &A,
        rows: &[Vec<A::Number>],
        chord: [&Point; 2],
        offsets: &[f64],
    ) -> Verdict {
        let (zero, half) = (A::Number::default(), with.number(0.5));
        let line = |[from, to]: [A::Number; 2]| {
            let to = with.mul_add(&to, &half, &zero);
            [with.mul_add(&from, &half, &to), with.mul_add(&from, &with.number(-0.5), &to)]
        };
        let x = line(chord.map(|end| with.coordinate(end.x())));
        let [middle, rise] = line(chord.map(|end| with.coordinate(end.y())));
        // sum ← sum·(a + bt) + term
        let step = |sum: &mut Vec<A::Number>, [a, b]: &[A::Number; 2], term: &[A::Number]| {
            sum.resize(term.len().max(sum.len() + 1), zero.clone());
            for i in (0..sum.len()).rev() {
                let own = with.mul_add(&sum[i], a, term.get(i).unwrap_or(&zero));
                sum[i] = if i > 0 { with.mul_add(&sum[i - 1], b, &own) } else { own };
            }
        };
        let along = |row: &Vec<A::Number>| {
            let mut sum = Vec::with_capacity(row.len());
            row.chunks(1).rev().for_each(|c| step(&mut sum, &x, c));
            sum
        };
        let (rows, pixel): (Vec<_>, _) =
            (rows.iter().map(along).collect(), with.fraction(&self.pixel));
        let moved = |offset: f64| {
            let (y, mut sum) =
                ([with.mul_add(&with.number(offset), &pixel, &middle), rise.clone()], Vec::new());
            rows.iter().rev().for_each(|row| step(&mut sum, &y, row));
            judge(&with.estimates(sum))
        };
        let side = |sign: f64| {
            offsets.iter().map(|offset| moved(sign * offset)).find(|v| *v != Verdict::Blocked)
        };
        match side(1.0) {
            Some(Verdict::Clear) => side(-1.0),
            other => other,
        }
        .unwrap_or(Verdict::Blocked)
    }
}

/// A polynomial has no root in [−1, 1] if its constant term outweighs the others. The margin covers
/// the roundings of the two sums.
fn judge(coefficients: &[Estimate]) -> Verdict {
    let values: f64 = coefficients[1..].iter().map(|c| c.value().abs()).sum();
    let errors: f64 = coefficients.iter().map(|c| c.error()).sum();
    let constant = coefficients[0].value().abs();
    if constant > 1.001 * (values + errors) {
        Verdict::Clear
    } else if 8.0 * errors < constant + values {
        Verdict::Blocked
    } else {
        Verdict::Noisy
    }
}
