//! Construction: pieces, pairs, nodes, edges, and the sweep that finds the faces.

mod bounds;
mod box_tree;
mod edges;
mod nodes;
mod pairs;
mod samples;
mod status;
mod sweep;

use crate::geometry::Geometry;
use crate::pieces::{self, Piece, key};
use crate::{Arrangement, Error, Shape};
use std::sync::{Arc, OnceLock};
use zeroset_context::{Context, Halt, Phase};
use zeroset_curve::Curve;

/// Builds an [`Arrangement`] with other settings than [`Arrangement::new`]. They never change the
/// cells, only the work.
#[derive(Clone, Debug)]
pub struct Builder<'a> {
    filters: bool,
    known: Vec<&'a Arrangement>,
}

/// An irreducible curve, and the pieces on it with the positions of their shapes.
struct Support<'a> {
    curve: &'a Curve,
    pieces: Vec<(usize, &'a Piece)>,
}

impl<'a> Builder<'a> {
    /// The settings of [`Arrangement::new`].
    pub fn new() -> Self {
        Self { filters: true, known: Vec::new() }
    }

    /// Whether boxes around the arcs may spare the analysis of a pair of curves. They do by default.
    pub fn with_filters(mut self, filters: bool) -> Self {
        self.filters = filters;
        self
    }

    /// Takes over the analyses of curves and pairs that `arrangement` has made.
    pub fn reusing(mut self, arrangement: &'a Arrangement) -> Self {
        self.known.push(arrangement);
        self
    }

    /// The arrangement of these shapes.
    ///
    /// # Errors
    /// If a shape is not valid, or the context stops the work.
    pub fn build(
        &self,
        shapes: impl IntoIterator<Item = impl Into<Shape>>,
        cx: &Context,
    ) -> Result<Arrangement, Error> {
        self.build_from(shapes.into_iter().map(|shape| (shape.into(), None)), cx)
    }

    /// As [`Self::build`], where the pieces of some shapes are known.
    pub(crate) fn build_from(
        &self,
        inputs: impl Iterator<Item = (Shape, Option<Arc<[Piece]>>)>,
        cx: &Context,
    ) -> Result<Arrangement, Error> {
        let (shapes, pieces): (Vec<_>, Vec<_>) = inputs.unzip();
        let pieces = pieces::resolve(&shapes, pieces, &self.known, cx)?;
        Ok(self.assemble(shapes, pieces, cx)?)
    }

    pub(crate) fn assemble(
        &self,
        shapes: Vec<Shape>,
        pieces: Vec<Arc<[Piece]>>,
        cx: &Context,
    ) -> Result<Arrangement, Halt> {
        let mut all: Vec<_> = pieces
            .iter()
            .enumerate()
            .flat_map(|(k, list)| list.iter().map(move |piece| (k, piece)))
            .collect();
        all.sort_by(|a, b| key(&a.1.curve).cmp(&key(&b.1.curve)));
        let supports: Vec<_> = (all.chunk_by(|a, b| key(&a.1.curve) == key(&b.1.curve)))
            .map(|group| Support { curve: &group[0].1.curve, pieces: group.to_vec() })
            .collect();
        let pairs = pairs::analyse(&supports, self.filters, &self.known, cx)?;

        let _phase = cx.enter(Phase::Sweep);
        let mut skeleton = nodes::find(&supports, &pairs, cx)?;
        let (mut edges, input_sets) = edges::connect(&mut skeleton);
        let nodes::Skeleton { columns, nodes, mut vertices, traits, .. } = skeleton;
        let supports = supports.iter().map(|support| support.curve.clone()).collect();
        let geometry = Geometry { supports, columns, nodes };
        let faces = sweep::sweep(&geometry, &mut vertices, &traits, &mut edges, cx)?;
        Ok(Arrangement {
            shapes,
            geometry,
            vertices,
            edges,
            faces,
            input_sets,
            pieces: pieces.into_iter().map(Some).collect(),
            pairs,
            rotation: OnceLock::new(),
            locator: OnceLock::new(),
        })
    }
}

impl Default for Builder<'_> {
    fn default() -> Self {
        Self::new()
    }
}
