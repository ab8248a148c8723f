//! Telling the solutions from the other candidates above one x.

use crate::certificate::Certificate;
use crate::newton::Jacobian;
use crate::{Point, System, survey};
use zeroset_algebraic::{Real, RealAlgebraic, Roots};
use zeroset_context::{Context, Counter, Halt};
use zeroset_interval::{Ball, precisions};
use zeroset_poly::Sign;

/// Up to this precision, the cheap tests are tried on their own.
const PATIENCE: i64 = 256;

/// The candidates are distinct and include every real solution above abscissa `k`.
pub(crate) struct Sieve<'a> {
    system: &'a System,
    k: usize,
    candidates: &'a [Point],
    /// The candidates that no enclosure has excluded, and whether each is proven.
    alive: Vec<(usize, bool)>,
    /// Whether there is known to be a real solution.
    is_inhabited: bool,
}

impl<'a> Sieve<'a> {
    pub(crate) fn new(system: &'a System, k: usize, candidates: &'a [Point]) -> Self {
        let may_vanish =
            |point: &Point, f| point.sign_in_doubles(f).is_none_or(|s| s == Sign::Zero);
        let alive = (0..candidates.len())
            .filter(|&i| system.polynomials().iter().all(|f| may_vanish(&candidates[i], f)))
            .map(|i| (i, false))
            .collect();
        Self { system, k, candidates, alive, is_inhabited: system.must_have_real_solution(k) }
    }

    fn x(&self) -> &'a RealAlgebraic {
        &self.system.abscissae()[self.k].0
    }

    fn verdict(&self) -> Option<Vec<usize>> {
        let is_done = self.is_inhabited && self.alive.len() == 1
            || self.alive.iter().all(|&(_, is_proven)| is_proven);
        is_done.then(|| self.alive.iter().map(|&(i, _)| i).collect())
    }

    /// The positions of the solutions. If the candidates are the roots `ys` of the second
    /// resultant, this goes on until it knows them. Otherwise it may give up.
    pub(crate) fn run(
        mut self,
        ys: Option<&Roots>,
        cx: &Context,
    ) -> Result<Option<Vec<usize>>, Halt> {
        if self.verdict().is_some() || self.x().rational().is_some() && ys.is_none() {
            return Ok(self.verdict());
        }
        let (mut has_surveyed, mut certificates) = (ys.is_some(), Vec::new());
        for precision in precisions().take_while(|&precision| precision <= PATIENCE || ys.is_some())
        {
            cx.check()?;
            if self.alive.len() == 1 && !has_surveyed {
                // Some solution lies above x, and the survey may show that none is complex.
                has_surveyed = true;
                self.is_inhabited = self.system.total_multiplicity(self.k).is_some()
                    && survey::candidates(self.system, self.x(), true, cx)?.is_some();
            }
            if self.verdict().is_some() {
                break;
            }
            let errors = self.exclude(precision);
            if self.verdict().is_some() {
                break;
            }
            self.prove_transversal(precision, cx);
            if let Some(ys) = ys.filter(|_| precision > PATIENCE) {
                certificates.resize_with(self.candidates.len(), || None);
                self.certify(ys, &errors, &mut certificates, cx)?;
            }
        }
        Ok(self.verdict())
    }

    /// Drops what balls exclude. For each survivor, returns an e with |f|, |g| < 2^e there.
    fn exclude(&mut self, precision: i64) -> Vec<i64> {
        let x = self.x().ball(precision);
        let fibres = self.system.polynomials().map(|f| f.balls(&x, precision));
        let mut errors = Vec::new();
        self.alive.retain(|&(i, is_proven)| {
            let values = if is_proven {
                [Ball::zero(), Ball::zero()]
            } else {
                let y = self.candidates[i].y().ball(precision);
                fibres.each_ref().map(|fibre| fibre.evaluate(&y, precision))
            };
            let survives = values.iter().all(Ball::contains_zero);
            errors.extend(
                survives.then(|| values[0].upper_exponent().max(values[1].upper_exponent())),
            );
            survives
        });
        errors
    }

    /// A solution in a box that meets no other abscissa and no other candidate is this candidate.
    fn prove_transversal(&mut self, precision: i64, cx: &Context) {
        let x = self.x().ball(precision);
        let ys: Vec<_> =
            self.alive.iter().map(|&(i, _)| self.candidates[i].y().ball(precision)).collect();
        let top = ys.iter().map(Ball::upper_exponent).fold(x.upper_exponent(), i64::max);
        let reach = Ball::from(1.0).mul_2exp(top.max(-precision) - precision / 2);
        let wide_x = x.clone().widen(&reach);
        let is_near = |k: usize| {
            self.system.abscissae().get(k).is_some_and(|(other, _)| {
                other.enclosure().overlaps(wide_x.enclosure())
                    && other.ball(precision).overlaps(&wide_x)
            })
        };
        if is_near(self.k.wrapping_sub(1)) || is_near(self.k + 1) {
            return;
        }
        let jacobian = Jacobian::new(self.system.polynomials(), &x, reach.clone(), precision);
        for (n, (_, is_proven)) in self.alive.iter_mut().enumerate().filter(|(_, alive)| !alive.1) {
            let wide_y = ys[n].clone().widen(&reach);
            let is_alone = ys.iter().filter(|y| y.overlaps(&wide_y)).count() == 1;
            if is_alone && jacobian.has_solution_near(&ys[n]) {
                cx.count(Counter::NewtonCertificates);
                *is_proven = true;
            }
        }
    }

    fn certify(
        &mut self,
        ys: &Roots,
        errors: &[i64],
        certificates: &mut [Option<Certificate>],
        cx: &Context,
    ) -> Result<(), Halt> {
        let (system, x) = (self.system, self.x());
        for ((i, is_proven), &error) in
            self.alive.iter_mut().zip(errors).filter(|(alive, _)| !alive.1)
        {
            let (y, point) = (&ys.as_slice()[*i].0, &self.candidates[*i]);
            if x.rational().is_some() || y.rational().is_some() {
                let [f, g] = system.polynomials().map(|f| point.sign_of(f, cx));
                *is_proven = f? == Sign::Zero && g? == Sign::Zero;
                continue;
            }
            let certificate = match certificates[*i] {
                Some(certificate) => certificate,
                None => *certificates[*i].insert(Certificate::new(system, x, ys, y, cx)?),
            };
            if certificate.accepts(error) {
                cx.count(Counter::BisolveCertificates);
                *is_proven = true;
            }
        }
        Ok(())
    }
}
