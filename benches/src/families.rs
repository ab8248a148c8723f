//! Seeded curves, after the families in "Arrangement computation for planar algebraic curves".

use crate::input::{Line, UNIT_BITS, coordinate};
use fastrand::Rng;
use zeroset::curve::Slab;
use zeroset::modular::resultant;
use zeroset::{BiPoly, Context, Curve, Integer, Real, UniPoly};

pub(crate) fn poly(text: &str) -> BiPoly {
    zeroset::polynomial(text).expect("the text is a polynomial")
}

pub(crate) fn product(factors: impl IntoIterator<Item = BiPoly>) -> BiPoly {
    factors.into_iter().fold(BiPoly::constant(1), |product, factor| product * factor)
}

/// Not zero, and of either sign.
pub(crate) fn integer(rng: &mut Rng, bits: u64) -> Integer {
    let words = bits.div_ceil(64);
    let long =
        (0..words).fold(Integer::ZERO, |value, _| (&value << 64) + Integer::from(rng.u64(..)));
    let magnitude = (&long >> (64 * words - bits)).max(Integer::ONE);
    if rng.bool() { magnitude } else { -&magnitude }
}

pub(crate) fn univariate(rng: &mut Rng, degree: usize, bits: u64) -> BiPoly {
    BiPoly::in_x((0..=degree).map(|_| integer(rng, bits)).collect())
}

/// Each term is there with this chance, and the constant and the top power of y always.
pub(crate) fn sparse(rng: &mut Rng, degree: usize, bits: u64, chance: f64) -> BiPoly {
    let powers = (0..=degree).flat_map(|i| (0..=degree - i).map(move |j| (i, j)));
    let term = |(i, j)| {
        (j == degree || i + j == 0 || rng.f64() < chance).then(|| (integer(rng, bits), i, j))
    };
    BiPoly::from_terms(powers.filter_map(term).collect::<Vec<_>>())
}

pub(crate) fn dense(rng: &mut Rng, degree: usize, bits: u64) -> BiPoly {
    sparse(rng, degree, bits, 1.0)
}

pub(crate) fn chebyshev(degree: usize, t: &BiPoly) -> BiPoly {
    let step =
        |(previous, current): (BiPoly, BiPoly), _| (current.clone(), (t + t) * current - previous);
    (0..degree).fold((BiPoly::constant(1), t.clone()), step).0
}

pub(crate) fn lissajous(m: usize, n: usize) -> BiPoly {
    chebyshev(m, &BiPoly::x()) - chebyshev(n, &BiPoly::y())
}

/// The coefficients of the powers of z.
type Surface = Vec<BiPoly>;

fn surface(rng: &mut Rng, degree: usize, bits: u64) -> Surface {
    (0..=degree).map(|k| dense(rng, degree - k, bits)).collect()
}

/// res_z, with a power of x standing in for y.
fn eliminate(f: &Surface, g: &Surface) -> BiPoly {
    let stride = (f.len() - 1) * (g.len() - 1) + 1;
    let packed = |surface: &Surface| {
        let terms = surface
            .iter()
            .zip(0..)
            .flat_map(|(row, k)| row.terms().map(move |(c, i, j)| (c.clone(), i + stride * j, k)));
        BiPoly::from_terms(terms)
    };
    let flat = resultant(&packed(f), &packed(g), &Context::new()).expect("nothing stops it");
    flat.coefficients()
        .chunks(stride)
        .map(|row| UniPoly::new(row.to_vec()))
        .collect::<BiPoly>()
        .primitive_part()
}

/// The shadow of a space curve, which has many nodes.
pub(crate) fn projected(rng: &mut Rng, degree: usize) -> BiPoly {
    eliminate(&surface(rng, degree, 8), &surface(rng, degree, 8))
}

/// The outline of a surface, which has nodes and cusps.
pub(crate) fn silhouette(rng: &mut Rng, degree: usize) -> BiPoly {
    let f = surface(rng, degree, 4);
    eliminate(&f, &(1..=degree).map(|k| f[k].scale(&k.into())).collect())
}

/// A surface cut with the unit sphere, in stereographic coordinates.
pub(crate) fn on_sphere(rng: &mut Rng, degree: usize) -> BiPoly {
    let [u, v, z, w] = ["2x", "2y", "x^2 + y^2 - 1", "x^2 + y^2 + 1"].map(poly);
    let mut sum = BiPoly::constant(0);
    for (row, k) in surface(rng, degree, 16).iter().zip(0..) {
        for (c, i, j) in row.terms() {
            let powers = [(&u, i), (&v, j), (&z, k), (&w, degree - i - j - k)];
            sum += product(powers.map(|(base, power)| base.pow(power as u32))).scale(c);
        }
    }
    sum
}

/// The curve through as many grid points as its degree allows. Each point in turn cuts the space
/// of curves down by one, with Bareiss's exact divisions.
pub(crate) fn interpolated(rng: &mut Rng, degree: usize) -> BiPoly {
    let reach = degree as i64;
    let mut grid: Vec<_> =
        (-reach..=reach).flat_map(|a| (-reach..=reach).map(move |b| [a, b])).collect();
    rng.shuffle(&mut grid);
    let mut basis: Vec<_> = (0..=degree)
        .flat_map(|i| (0..=degree - i).map(move |j| BiPoly::from_terms([(1, i, j)])))
        .collect();
    let mut previous = UniPoly::constant(1);
    for [a, b] in grid {
        let value = |f: &BiPoly| f.substitute_x(&a.into()).evaluate(&b.into()).floor();
        let Some(k) = basis.iter().position(|f| !value(f).is_zero()).filter(|_| basis.len() > 1)
        else {
            continue;
        };
        let pivot = basis.remove(k);
        let lead = value(&pivot);
        for f in &mut basis {
            let rows = f.scale(&lead) - pivot.scale(&value(f));
            *f = rows
                .coefficients()
                .iter()
                .map(|row| row.div_exact(&previous).expect("Bareiss"))
                .collect();
        }
        previous = UniPoly::constant(lead);
    }
    basis.remove(0).primitive_part()
}

pub(crate) fn translates(f: &BiPoly, count: i32) -> BiPoly {
    product((0..count).map(|k| f.compose(&BiPoly::x(), &poly(&format!("y + {k}")))))
}

pub(crate) fn mirrored_squares(f: &BiPoly) -> BiPoly {
    f.pow(2) + f.compose(&BiPoly::x(), &poly("-y")).pow(2)
}

/// Four unit circles of a norm that nearly coincide.
pub(crate) fn norm_circles(power: u32) -> BiPoly {
    product((0..4).map(|k| {
        poly(&format!("(1024x - {})^{power} + (1024y - {})^{power} - 1024^{power}", k % 2, k / 2))
    }))
}

/// The numbers are the centre and the radius.
pub(crate) fn circle(rng: &mut Rng, spread: i64, radius: i64) -> Line {
    let [a, b, r] =
        [rng.i64(-spread..=spread), rng.i64(-spread..=spread), rng.i64(radius / 2 + 1..=radius)];
    Line { numbers: vec![a, b, r], f: poly(&format!("(x - ({a}))^2 + (y - ({b}))^2 - {r}^2")) }
}

pub(crate) fn ellipse(rng: &mut Rng) -> BiPoly {
    let [u, v] = ["x", "y"].map(|name| format!("({name} + ({}))", rng.i32(-500..=500)));
    let [a, b, p, q] = [20, 20, 9, 9].map(|most| rng.u32(1..=most));
    let size = rng.u32(10_000_000..100_000_000);
    poly(&format!("{p}({a}{u} + {b}{v})^2 + {q}({b}{u} - {a}{v})^2 - {size}"))
}

/// The numbers are a, b and c of ax + by + c.
pub(crate) fn line(numbers: [i64; 3]) -> Line {
    Line {
        numbers: numbers.into(),
        f: BiPoly::from_terms(
            numbers.into_iter().zip([1, 0, 0]).zip([0, 1, 0]).map(|((c, i), j)| (c, i, j)),
        ),
    }
}

/// The numbers are the control points, within `size` of a point within `spread` of the origin.
pub(crate) fn controls(rng: &mut Rng, count: usize, spread: i64, size: i64) -> Line {
    let centre = [(); 2].map(|()| rng.i64(-spread..=spread));
    Line {
        numbers: (0..2 * count).map(|k| centre[k % 2] + rng.i64(-size..=size)).collect(),
        f: BiPoly::constant(1),
    }
}

/// The numbers are two x-values with no event between them, and the position of a branch there.
pub(crate) fn arc(rng: &mut Rng, degree: usize) -> Line {
    let (f, cx) = (dense(rng, degree, 50), Context::new());
    let (curve, middle) =
        (Curve::new(&f, &cx).expect("nothing stops it"), rng.i64(-2 << UNIT_BITS..2 << UNIT_BITS));
    let Slab::Before(k) = curve.slab(&coordinate(middle).into()) else { return arc(rng, degree) };
    let event = |k: usize| {
        curve.events().get(k).map(|event| (event.x().to_f64() * (1 << UNIT_BITS) as f64) as i64)
    };
    let from = event(k.wrapping_sub(1)).map_or(i64::MIN, |x| x + 2).max(middle - (1 << UNIT_BITS));
    let to = event(k).map_or(i64::MAX, |x| x - 2).min(middle + (1 << UNIT_BITS));
    match curve.arc_counts().nth(k) {
        Some(count @ 1..) if from < to => {
            Line { numbers: vec![from, to, rng.i64(0..count as i64)], f }
        }
        _ => arc(rng, degree),
    }
}
