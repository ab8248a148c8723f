//! The faces and the order of the edges, from the sweeps of all strips.

use super::box_tree::Bounds;
use super::fans;
use super::samples::sample;
use super::sightings::Trait;
use super::strips::Strip;
use super::sweep::{Scene, Swept};
use crate::cells::{FaceData, VertexData};
use crate::geometry::{EdgeData, Geometry, Level};
use crate::union_find::UnionFind;
use zeroset_context::{Context, Halt, Phase};

/// Sorts the edges, and gives them and the isolated vertices their faces.
pub(super) fn find(
    geometry: &Geometry,
    strips: &[Strip],
    hulls: &[Bounds],
    vertices: &mut [VertexData],
    traits: &[Trait],
    edges: &mut Vec<EdgeData>,
    cx: &Context,
) -> Result<Vec<FaceData>, Halt> {
    let leaving = fans::leaving(geometry, edges, traits, cx)?;
    let scene = Scene { geometry, hulls, vertices, traits, edges, leaving: &leaving };
    let swept = cx.map_range(strips.len(), |k| scene.sweep(&strips[k], cx))?;

    let (mut parts, mut offsets) = (UnionFind::default(), Vec::new());
    for strip in &swept {
        offsets.push(parts.add_many(strip.widest.len()));
    }
    for k in 1..swept.len() {
        for (left, right) in swept[k - 1].sides[1].iter().zip(&swept[k].sides[0]) {
            parts.join(offsets[k - 1] + left, offsets[k] + right);
        }
    }
    let (labels, face_count) = parts.into_labels();
    let face_of = |strip: usize, part: usize| labels[offsets[strip] + part];
    let mut trapezoids = vec![None; face_count];
    for (widest, &face) in swept.iter().flat_map(|strip| &strip.widest).zip(&labels) {
        widest.inspect(|trapezoid| trapezoid.offer(&mut trapezoids[face]));
    }

    let _phase = cx.enter(Phase::Sample);
    let mut faces = cx.map_range_if(face_count > 200, face_count, |face| {
        let trapezoid = trapezoids[face].expect("a face has some width");
        let sample = sample(geometry, edges, trapezoid, cx)?;
        Ok::<_, Halt>(FaceData { is_bounded: face > 0, sample })
    })?;
    for (k, strip) in swept.iter().enumerate() {
        strip.isolated.iter().for_each(|&[v, part]| vertices[v].face = Some(face_of(k, part)));
    }
    let sides_of = |e: usize| {
        let k = strips.partition_point(|strip| strip.edges.end <= e);
        swept[k].parts[e - strips[k].edges.start].map(|part| face_of(k, part))
    };
    let is_far = |&node: &usize| !matches!(geometry.nodes[node].level, Level::Vertex(_));
    let unbounded = cx.map_range(strips.len(), |k| {
        let far = strips[k].edges.clone().filter(|&e| edges[e].ends.iter().any(is_far));
        Ok::<_, Halt>(far.flat_map(sides_of).collect::<Vec<_>>())
    })?;
    unbounded.into_iter().flatten().for_each(|face| faces[face].is_bounded = false);
    let order = bottom_up(strips, &swept);
    *edges = cx.tabulate(order.len(), |k| EdgeData {
        faces: sides_of(order[k]),
        ..edges[order[k]].clone()
    });
    Ok(faces)
}

/// All edges, each right after the one that was below it where it started.
fn bottom_up(strips: &[Strip], swept: &[Swept]) -> Vec<usize> {
    // For each edge that entered some strips, the edges that follow it in each of them.
    let mut runs = std::collections::BTreeMap::<usize, Vec<&[usize]>>::new();
    let mut is_followed = vec![false; strips.last().map_or(0, |strip| strip.edges.end)];
    let mut waiting = Vec::new();
    for (strip, swept) in strips.iter().zip(swept) {
        let mut own = swept.order.split(|&e| e < strip.edges.start);
        waiting.extend(own.next());
        for (&edge, run) in strip.entering.iter().zip(own) {
            runs.entry(edge).or_default().push(run);
            is_followed[edge] = true;
        }
    }
    let mut order = Vec::with_capacity(is_followed.len());
    while let Some(run) = waiting.pop() {
        let followed = run.iter().position(|&e| is_followed[e]);
        let (first, rest) = run.split_at(followed.map_or(run.len(), |k| k + 1));
        order.extend(first);
        if let Some(k) = followed {
            waiting.push(rest);
            waiting.extend(&runs[&run[k]]);
        }
    }
    order
}
