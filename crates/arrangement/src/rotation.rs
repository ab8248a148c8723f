//! The half-edge structure, which follows from the bottom-up order of the edges alone.
//!
//! Half-edge 2e runs along edge e and 2e + 1 against it. Each has its face on the left.

use crate::Arrangement;
use crate::buckets::Buckets;
use crate::geometry::Level;

#[derive(Clone, Debug)]
pub(crate) struct Rotation {
    /// The next and the previous half-edge around the same face.
    pub(crate) links: Vec<[usize; 2]>,
    /// For each face, a half-edge of its outer boundary; and one of each hole.
    pub(crate) outer: Buckets,
    pub(crate) holes: Buckets,
    pub(crate) isolated: Buckets,
}

impl Arrangement {
    /// The half-edges that leave each node, counter-clockwise from straight down.
    pub(crate) fn around(&self) -> &Buckets {
        self.around.get_or_init(|| {
            let count = self.edges.len();
            let halves = (0..count).map(|e| 2 * e).chain((0..count).rev().map(|e| 2 * e + 1));
            Buckets::new(self.geometry.nodes.len(), halves.map(|half| (self.origin(half), half)))
        })
    }

    pub(crate) fn rotation(&self) -> &Rotation {
        self.rotation.get_or_init(|| Rotation::new(self))
    }

    pub(crate) fn origin(&self, half: usize) -> usize {
        self.edges[half / 2].ends[half % 2]
    }

    pub(crate) fn face_of(&self, half: usize) -> usize {
        self.edges[half / 2].faces[1 - half % 2]
    }
}

impl Rotation {
    fn new(arrangement: &Arrangement) -> Self {
        let (nodes, count) = (&arrangement.geometry.nodes, arrangement.edges.len());
        let around = arrangement.around();

        // Seen from infinity, which is one more vertex, the ends come by the top from the left.
        let at = |level| (0..nodes.len()).filter(move |&node| nodes[node].level == level);
        let mut far = around.get(0).to_vec();
        for node in at(Level::Up) {
            let (leaving, arriving): (Vec<usize>, Vec<_>) =
                around.get(node).iter().partition(|&half| half % 2 == 0);
            far.extend(arriving.into_iter().chain(leaving));
        }
        far.extend(around.get(nodes.len() - 1));
        far.extend(at(Level::Down).rev().flat_map(|node| around.get(node)));

        let mut links = vec![[0; 2]; 2 * count];
        for fan in
            arrangement.vertices.iter().map(|vertex| around.get(vertex.node)).chain([&far[..]])
        {
            for (k, &half) in fan.iter().enumerate() {
                let before = fan[(k + 1) % fan.len()] ^ 1;
                (links[before][0], links[half][1]) = (half, before);
            }
        }

        // A cycle is a hole if its face lies left of its first vertex, which only has edges that
        // leave to the right or upwards: the cycle then takes the highest of them.
        let (mut outer, mut holes, mut seen) = (Vec::new(), Vec::new(), vec![false; 2 * count]);
        let finite =
            arrangement.vertices.iter().flat_map(|vertex| around.get(vertex.node).iter().rev());
        for &start in far.iter().chain(finite) {
            if seen[start] {
                continue;
            }
            let node = arrangement.origin(start);
            let is_hole = matches!(nodes[node].level, Level::Vertex(_))
                && start % 2 == 0
                && around.get(node).last() == Some(&start);
            (if is_hole { &mut holes } else { &mut outer })
                .push((arrangement.face_of(start), start));
            let mut half = start;
            while !std::mem::replace(&mut seen[half], true) {
                half = links[half][0];
            }
        }
        let faces = arrangement.faces.len();
        let isolated =
            arrangement.vertices.iter().zip(0..).filter_map(|(vertex, v)| Some((vertex.face?, v)));
        let [outer, holes] = [outer, holes].map(|cycles| Buckets::new(faces, cycles.into_iter()));
        Self { links, outer, holes, isolated: Buckets::new(faces, isolated) }
    }
}
