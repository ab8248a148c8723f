//! An analysed curve, and what can be read from it.

use crate::arcs::{self, Arc, ArcEnd, Slab};
use crate::{Error, Event, Kind, Side, analysis};
use zeroset_algebraic::{Prepared, RealAlgebraic};
use zeroset_bisolve::Point;
use zeroset_context::{Context, Halt, Phase};
use zeroset_descartes::isolate_in_doubles;
use zeroset_interval::Interval;
use zeroset_poly::{BiPoly, UniPoly};

/// A curve with its events, and the arcs between them. Clones share everything.
#[derive(Clone, Debug)]
pub struct Curve(std::sync::Arc<Analysis>);

#[derive(Debug)]
struct Analysis {
    lines: UniPoly,
    f: Prepared,
    events: Vec<Event>,
    arcs: Vec<Arc>,
    /// The arcs above each interval, bottom up.
    branches: Vec<Vec<usize>>,
}

impl Curve {
    /// Analyses the zero set of `polynomial` as a whole. Repeated factors count once.
    /// `zeroset_curve_pair::topology` gives the same by way of the factors, which is faster if there are several.
    ///
    /// # Errors
    /// If the polynomial is zero, or the context stops the work.
    pub fn new(polynomial: &BiPoly, cx: &Context) -> Result<Self, Error> {
        if polynomial.is_zero() {
            return Err(Error::ZeroPolynomial);
        }
        let phase = cx.enter(Phase::Factor);
        let square_free = polynomial.square_free_part();
        drop(phase);
        Ok(Self::of_square_free(&square_free, cx)?)
    }

    /// As [`Self::new`], for a polynomial that is known to be square-free, and so not zero.
    /// Otherwise the result is meaningless.
    ///
    /// # Errors
    /// If the context stops the work, which may be the only end if a factor is repeated.
    #[doc(hidden)]
    pub fn of_square_free(polynomial: &BiPoly, cx: &Context) -> Result<Self, Halt> {
        let (lines, f) = polynomial.split_content();
        let f = Prepared::new(f);
        let (count, events) = analysis::analyse(&lines, &f, cx)?;
        Ok(Self::assemble(lines, f, count, events))
    }

    /// The curve of a square-free `polynomial` whose events are known, with `count` arcs before
    /// the first. Only their fit is checked: if they are not the curve's, results are meaningless.
    ///
    /// # Errors
    /// If the polynomial is zero, or the events do not fit together.
    #[doc(hidden)]
    pub fn from_events(
        polynomial: &BiPoly,
        count: usize,
        events: Vec<Event>,
    ) -> Result<Self, Error> {
        if polynomial.is_zero() {
            return Err(Error::ZeroPolynomial);
        }
        let (mut before, degree) = (count, polynomial.degree_y());
        for (k, event) in events.iter().enumerate() {
            let is_sound = |point: &crate::EventPoint| {
                point.left().max(point.right()) <= point.multiplicity().min(degree)
                    && (point.kind() != Kind::Regular || point.left() == point.right())
            };
            let asymptotes = event.asymptotes();
            let fits = event.points().iter().all(is_sound)
                && Side::BOTH.iter().all(|&s| asymptotes.down(s).max(asymptotes.up(s)) <= degree)
                && event.branches(Side::Left) == before
                && (k == 0 || events[k - 1].x() < event.x());
            if !fits {
                return Err(Error::InconsistentEvent(k));
            }
            before = event.branches(Side::Right);
        }
        if count.max(before) > degree {
            return Err(Error::InconsistentEvent(events.len()));
        }
        let (lines, f) = polynomial.split_content();
        Ok(Self::assemble(lines, f.into(), count, events))
    }

    fn assemble(lines: UniPoly, f: Prepared, count: usize, events: Vec<Event>) -> Self {
        let (arcs, branches) = arcs::follow(count, &events);
        Self(std::sync::Arc::new(Analysis { lines, f, events, arcs, branches }))
    }

    /// The primitive square-free polynomial of the curve.
    pub fn polynomial(&self) -> BiPoly {
        self.0.f.polynomial() * BiPoly::in_x(self.0.lines.clone())
    }

    /// The factors of the polynomial that have y. The rest has the vertical lines.
    #[inline]
    pub fn without_vertical_lines(&self) -> &Prepared {
        &self.0.f
    }

    /// The factor of the polynomial in x alone.
    #[inline]
    pub fn vertical_lines(&self) -> &UniPoly {
        &self.0.lines
    }

    /// The events, from left to right.
    #[inline]
    pub fn events(&self) -> &[Event] {
        &self.0.events
    }

    /// The number of branches before, between and after the events.
    pub fn arc_counts(&self) -> impl ExactSizeIterator<Item = usize> {
        self.0.branches.iter().map(Vec::len)
    }

    /// The arcs. Methods name an arc by its position here.
    #[inline]
    pub fn arcs(&self) -> &[Arc] {
        &self.0.arcs
    }

    /// The slab that holds `x`.
    #[inline]
    pub fn slab(&self, x: &RealAlgebraic) -> Slab {
        self.events().binary_search_by(|event| event.x().cmp(x)).map_or_else(Slab::Before, Slab::At)
    }

    /// The slab that holds all of `x`, if enclosures show one between the events.
    #[doc(hidden)]
    #[inline]
    pub fn slab_in_doubles(&self, x: Interval) -> Option<Slab> {
        use zeroset_algebraic::Real;
        let k = self.events().partition_point(|event| event.x().enclosure().high() < x.low());
        let is_after = k == 0 || self.events()[k - 1].x().enclosure().high() < x.low();
        let is_before = self.events().get(k).is_none_or(|e| x.high() < e.x().enclosure().low());
        (is_after && is_before).then_some(Slab::Before(k))
    }

    /// The points of the curve above `x`, its vertical lines aside, bottom up.
    ///
    /// # Errors
    /// If the context stops the work.
    pub fn points_above(&self, x: &RealAlgebraic, cx: &Context) -> Result<Vec<Point>, Halt> {
        self.points_in_slab(x, self.slab(x), cx)
    }

    /// As [`Self::points_above`], for a caller who has the [slab](Self::slab) of `x`.
    ///
    /// # Errors
    /// If the context stops the work.
    #[doc(hidden)]
    pub fn points_in_slab(
        &self,
        x: &RealAlgebraic,
        slab: Slab,
        cx: &Context,
    ) -> Result<Vec<Point>, Halt> {
        match slab {
            Slab::At(k) => {
                Ok(self.events()[k].points().iter().map(|p| p.point().clone()).collect())
            }
            Slab::Before(k) if self.0.branches[k].is_empty() => Ok(Vec::new()),
            Slab::Before(_) => Point::all_above(x, &self.0.f, cx),
        }
    }

    /// Disjoint intervals around the points above each number in `x`, bottom up, if doubles show
    /// that these are all simple roots.
    #[doc(hidden)]
    #[inline]
    pub fn heights_in_doubles(&self, x: Interval) -> Option<Vec<Interval>> {
        isolate_in_doubles(&self.0.f.estimates(x.into()).collect::<Vec<_>>())
    }

    /// The arc through the point at this `position` above a slab, unless that point is critical.
    #[inline]
    pub fn arc_through(&self, slab: Slab, position: usize) -> Option<usize> {
        match slab {
            Slab::Before(k) => self.0.branches.get(k)?.get(position).copied(),
            Slab::At(k) => {
                let event = self.events().get(k)?;
                (event.points().get(position)?.kind() == Kind::Regular).then_some(())?;
                let is_here = |end| end == ArcEnd::Point(k, position);
                Some(self.0.branches[k][arcs::ends(k, event, Side::Left).position(is_here)?])
            }
        }
    }

    /// The position of an arc's point among the points above a slab, if it has one there. The
    /// finite ends of the arc count.
    #[inline]
    pub fn position_of(&self, arc: usize, slab: Slab) -> Option<usize> {
        let branch = |k: usize| self.0.branches.get(k)?.iter().position(|&other| other == arc);
        match slab {
            Slab::Before(k) => branch(k),
            Slab::At(k) => Side::BOTH.into_iter().find_map(|side| {
                match arcs::ends(k, self.events().get(k)?, side).nth(branch(k + side as usize)?)? {
                    ArcEnd::Point(_, position) => Some(position),
                    _ => None,
                }
            }),
        }
    }

    /// The point of an arc above `x`, if it has one. The finite ends of the arc count.
    ///
    /// # Errors
    /// If the context stops the work.
    pub fn point_of(
        &self,
        arc: usize,
        x: &RealAlgebraic,
        cx: &Context,
    ) -> Result<Option<Point>, Halt> {
        let slab = self.slab(x);
        let Some(position) = self.position_of(arc, slab) else { return Ok(None) };
        Ok(self.points_in_slab(x, slab, cx)?.into_iter().nth(position))
    }
}
