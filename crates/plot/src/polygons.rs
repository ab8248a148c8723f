//! Polygons for the faces. Pressing the plane onto the window keeps the winding numbers inside it.

use crate::Trace;
use crate::window::Pixel;
use zeroset_arrangement::{EdgeEnd, Face, HalfEdge};
use zeroset_curve::Side;

pub(crate) fn rings(trace: &Trace, face: Face) -> Vec<Vec<Pixel>> {
    let [width, height] = trace.frame.size;
    // The corner after each border, counter-clockwise from the bottom.
    let corners = [[width, 0.0], [width, height], [0.0, height], [0.0, 0.0]];
    let mut has_corner = false;
    let mut ring = |halves: &mut dyn Iterator<Item = HalfEdge>| {
        let mut ring = Vec::new();
        for half in halves {
            let points = &trace.edges[half.edge().id().index()].points;
            if half.is_forward() {
                ring.extend(points)
            } else {
                ring.extend(points.iter().rev())
            }
            if let (Some(mut border), Some(next)) = (exit(half), exit(half.next().twin())) {
                while border != next {
                    ring.push(corners[border]);
                    (border, has_corner) = ((border + 1) % 4, true);
                }
            }
        }
        ring.dedup();
        ring
    };
    let mut rings = vec![ring(&mut face.outer_boundary())];
    rings.extend(face.holes().map(|hole| ring(&mut hole.cycle())));
    // If all edges leave by one border, the first face goes right around the window.
    if face.id().index() == 0 && !has_corner {
        rings.insert(0, corners.to_vec());
    }
    let areas: Vec<_> = rings.iter().map(|ring| area(ring)).collect();
    if areas.iter().sum::<f64>() < 1e-6 {
        return Vec::new();
    }
    rings
        .into_iter()
        .zip(areas)
        .filter(|(_, area)| area.abs() > 1e-9)
        .map(|(ring, _)| ring)
        .collect()
}

/// The border by which a half-edge leaves for infinity.
fn exit(half: HalfEdge) -> Option<usize> {
    match half.edge().end(if half.is_forward() { Side::Right } else { Side::Left }) {
        EdgeEnd::Vertex(_) => None,
        EdgeEnd::Down(_) => Some(0),
        EdgeEnd::Up(_) => Some(2),
        EdgeEnd::Sideways => Some(if half.is_forward() { 1 } else { 3 }),
    }
}

/// Positive for a counter-clockwise ring.
fn area(ring: &[Pixel]) -> f64 {
    let cross = |pair: &[Pixel]| {
        let [a, b] = [pair[0], pair[1]].map(|point| [point[0] - ring[0][0], point[1] - ring[0][1]]);
        a[0] * b[1] - a[1] * b[0]
    };
    0.5 * ring.windows(2).map(cross).sum::<f64>()
}
