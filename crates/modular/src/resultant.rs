//! Resultants: formulas and symmetries first, and the back end for what remains.

use crate::bound::{coefficient_bits, degree_bound};
use crate::{ResultantProblem, WithBackend, direct};
use zeroset_context::{Context, Counter, Halt, Phase};
use zeroset_poly::{BiPoly, MAX_BITS, UniPoly};

/// The resultant of `f` and `g` with respect to y: the determinant of their Sylvester matrix.
/// It is zero if either is, and 1 if y occurs in neither.
///
/// # Errors
/// If the context stops the work, or the back end fails.
pub fn resultant(f: &BiPoly, g: &BiPoly, cx: &Context) -> Result<UniPoly, Halt> {
    let _phase = cx.enter(Phase::Resultant);
    check_size(f, g)?;
    match direct::resultant(f, g) {
        Some(resultant) => Ok(resultant),
        None => Ok(resultants(&[(f, g)], cx)?.remove(0)),
    }
}

/// The [`resultant`] of each pair. The back end gets them together.
///
/// # Errors
/// If the context stops the work, or the back end fails.
pub fn resultants(pairs: &[(&BiPoly, &BiPoly)], cx: &Context) -> Result<Vec<UniPoly>, Halt> {
    let _phase = cx.enter(Phase::Resultant);
    let (recipes, problems): (Vec<_>, Vec<_>) =
        cx.map(pairs, |(f, g)| check_size(f, g).map(|()| Recipe::new(f, g)))?.into_iter().unzip();
    let posed: Vec<_> = problems.iter().map(Option::is_some).collect();
    let problems: Vec<_> = problems.into_iter().flatten().collect();
    problems.iter().for_each(|_| cx.count(Counter::ModularResultants));
    let chosen = cx.backend();
    let products = problems.iter().map(ResultantProblem::products).fold(0, u64::saturating_add);
    let mut cores =
        chosen.delegate(products).unwrap_or(&*chosen).resultants(&problems, cx)?.into_iter();
    let finish = |(recipe, posed): (Recipe, bool)| {
        let core = if posed { cores.next() } else { recipe.core.clone() };
        core.map(|core| recipe.finish(core))
            .ok_or_else(|| Halt::Backend("a resultant is missing".into()))
    };
    recipes.into_iter().zip(posed).map(finish).collect()
}

/// Refuses a resultant whose bounds come near what the arithmetic allows.
fn check_size(f: &BiPoly, g: &BiPoly) -> Result<(), Halt> {
    if f.degree_y() + g.degree_y() <= 8 || f.degree_y().min(g.degree_y()) == 0 {
        return Ok(());
    }
    let rough = (f.degree_y() + g.degree_y()) as u64 * (f.bits().max(g.bits()) + 64);
    let fits = |bits: u64| bits.saturating_mul(degree_bound(f, g) as u64 + 1) <= MAX_BITS / 2;
    if fits(rough) || fits(coefficient_bits(f, g)) {
        return Ok(());
    }
    Err(Halt::TooLarge("a resultant could take more than 2 GiB".into()))
}

/// The resultant is `factor`·core(x^`stride`)^`power`, where the core is a smaller resultant.
struct Recipe {
    factor: Option<UniPoly>,
    stride: usize,
    power: usize,
    /// The core, where a formula gave it.
    core: Option<UniPoly>,
}

impl Recipe {
    fn new(f: &BiPoly, g: &BiPoly) -> (Self, Option<ResultantProblem>) {
        let mut recipe = Self { factor: None, stride: 1, power: 1, core: direct::resultant(f, g) };
        if recipe.core.is_some() {
            return (recipe, None);
        }
        // res(f, y·g) = res(f, y)·res(f, g). The derivative of a curve in y² has this form.
        let valuation = g.coefficients().iter().take_while(|c| c.is_zero()).count();
        if valuation > 0 {
            recipe.factor = direct::resultant(f, &BiPoly::y()).map(|r| r.pow(valuation as u32));
        }
        let g: BiPoly = g.coefficients()[valuation..].iter().cloned().collect();

        let rows = || f.coefficients().iter().chain(g.coefficients());
        recipe.power = gcd(f.stride_y(), g.stride_y());
        recipe.stride = rows().map(UniPoly::stride).fold(0, gcd).max(1);
        let deflate = |h: &BiPoly| {
            h.coefficients()
                .iter()
                .step_by(recipe.power)
                .map(|c| c.deflate(recipe.stride))
                .collect()
        };
        let (f, g) = (deflate(f), deflate(&g));
        recipe.core = direct::resultant(&f, &g);
        let problem = if recipe.core.is_none() { ResultantProblem::new(f, g) } else { None };
        (recipe, problem)
    }

    fn finish(self, mut core: UniPoly) -> UniPoly {
        if self.power > 1 {
            core = core.pow(self.power as u32);
        }
        if self.stride > 1 {
            core = core.inflate(self.stride);
        }
        self.factor.into_iter().fold(core, |product, factor| product * factor)
    }
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}
