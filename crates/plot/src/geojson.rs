//! Traces as GeoJSON (RFC 7946), in the coordinates of the plane.

use crate::Trace;
use serde_json::{Value, json};
use zeroset_arrangement::{Cell, PointSet};

impl Trace<'_> {
    /// A `FeatureCollection` with a `Point`, a `MultiLineString` or a `Polygon` for each cell in the
    /// window. Its properties are `kind`, `index` and `curves`.
    ///
    /// With a `set` on the same arrangement, only its cells are there, and each has its `region`.
    ///
    /// # Panics
    /// May panic if the set is on another arrangement.
    pub fn to_geojson(&self, set: Option<&PointSet>) -> String {
        let to_plane = self.to_plane();
        let line = |pixels: &[[f64; 2]]| pixels.iter().copied().map(&to_plane).collect::<Vec<_>>();
        let feature = |cell: Cell| {
            let mut properties = json!({"kind": cell.kind(), "index": cell.index(), "curves": self.arrangement.curves(cell)});
            if let Some(set) = set {
                properties["region"] = set.region_of(cell)?.index().into();
            }
            let (kind, lines): (_, Vec<_>) = match cell {
                Cell::Vertex(id) => ("Point", vec![line(&[self.vertex(id)?])]),
                Cell::Edge(id) => ("MultiLineString", self.edge(id).map(line).collect()),
                Cell::Face(id) => (
                    "Polygon",
                    self.face(id).iter().map(|ring| line(&[ring, &ring[..1]].concat())).collect(),
                ),
            };
            let first = lines.first()?;
            let coordinates = if cell.dimension() == 0 { json!(first[0]) } else { json!(lines) };
            Some(
                json!({"type": "Feature", "properties": properties, "geometry": {"type": kind, "coordinates": coordinates}}),
            )
        };
        let features: Vec<Value> = self.arrangement.cells().filter_map(feature).collect();
        json!({"type": "FeatureCollection", "features": features}).to_string() + "\n"
    }
}
