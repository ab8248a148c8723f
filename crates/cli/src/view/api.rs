//! The calls that the page makes. They are private to it, and may change with it.

use super::gallery;
use super::work::Viewer;
use crate::args::numbers;
use crate::failure::Failure;
use crate::report::{count, curves};
use crate::subject::Subject;
use crate::watch::progress;
use serde::Deserialize;
use serde_json::{Value, json};
use zeroset::arrangement::{Stored, Vertex, VertexKind};
use zeroset::plot::Window;
use zeroset::{Cell, Context, Point, Real};

/// A list sends this many cells at once.
const PAGE: usize = 200;

const MOST_DIGITS: u32 = 100_000;

#[derive(Deserialize)]
pub(super) struct Call {
    lane: String,
    serial: u64,
    #[serde(default)]
    input: String,
    #[serde(flatten)]
    action: Action,
}

#[derive(Deserialize)]
#[serde(tag = "action", rename_all = "lowercase")]
enum Action {
    Start,
    Progress,
    Cancel,
    /// The part `shares` of `window`, or without one the window that frames everything.
    Picture {
        window: Option<String>,
        shares: [[f64; 2]; 2],
        pixels: [u32; 2],
        graph: bool,
    },
    List {
        dimension: usize,
        from: usize,
    },
    Cell {
        dimension: usize,
        index: usize,
        digits: u32,
    },
    Json,
}

pub(super) fn answer(viewer: &Viewer, call: &Call) -> Value {
    attempt(viewer, call).unwrap_or_else(|failure| match failure {
        Failure::Syntax { error, .. } => {
            json!({"error": error.cause(), "line": error.line(), "column": error.column()})
        }
        failure => json!({"error": failure.message()}),
    })
}

fn attempt(viewer: &Viewer, call: &Call) -> Result<Value, Failure> {
    let begin = || {
        let cx = viewer.begin(&call.lane, call.serial)?;
        Ok::<_, Failure>((viewer.subject(&call.input, &cx)?, cx))
    };
    Ok(match &call.action {
        Action::Start => {
            json!({"name": viewer.start.0, "input": viewer.start.1, "gallery": gallery::entries().collect::<Vec<_>>()})
        }
        Action::Progress => json!({"progress": viewer.running(&call.lane).map(|cx| progress(&cx))}),
        Action::Cancel => viewer.begin(&call.lane, call.serial).map(|_| json!({}))?,
        Action::Picture { window, shares, pixels, graph } => {
            let (subject, cx) = begin()?;
            let mut plot = subject.plot().with_pixels(*pixels).with_graph(*graph);
            if let Some(window) = window {
                let [a, b, c, d] = numbers(window).map_err(Failure::Input)?;
                let window = Window::new([a, b], [c, d])?;
                plot = plot.with_window(if *shares == [[0.0, 1.0]; 2] {
                    window
                } else {
                    window.zoom(shares[0], shares[1])?
                });
            }
            let (picture, cells) = (plot.draw(&cx)?, subject.arrangement());
            let counts = [cells.vertices().len(), cells.edges().len(), cells.faces().len()];
            let mut summary: Vec<_> = counts
                .iter()
                .zip(["vertex", "edge", "face"])
                .map(|(&n, noun)| count(n, noun))
                .collect();
            summary.extend(subject.set().map(|set| count(set.regions().len(), "region")));
            let window = picture.window().map(ToString::to_string);
            json!({"svg": picture.to_svg(), "area": picture.area(), "window": window, "counts": counts, "summary": summary.join(", ")})
        }
        Action::List { dimension, from } => {
            let subject = begin()?.0;
            let rows =
                cells(&subject, *dimension).skip(*from).take(PAGE).map(|cell| row(&subject, cell));
            json!({"rows": rows.collect::<Vec<_>>()})
        }
        Action::Cell { dimension, index, digits } => {
            let (subject, cx) = begin()?;
            let cell = cells(&subject, *dimension)
                .nth(*index)
                .ok_or(Failure::Input("there is no such cell".into()))?;
            json!({"facts": facts(&subject, cell, (*digits).clamp(1, MOST_DIGITS), &cx)?})
        }
        Action::Json => {
            let (subject, cx) = begin()?;
            json!({"text": String::from_utf8_lossy(&crate::output::json(&Stored::new(subject.arrangement(), 17, &cx)?)?)})
        }
    })
}

fn cells(subject: &Subject, dimension: usize) -> impl Iterator<Item = Cell> {
    subject.arrangement().cells().filter(move |cell| cell.dimension() == dimension)
}

fn row(subject: &Subject, cell: Cell) -> String {
    let arrangement = subject.arrangement();
    match cell {
        Cell::Vertex(id) => {
            let kind = match arrangement.vertex(id).kind() {
                VertexKind::Isolated => "isolated",
                VertexKind::Singular => "singular",
                VertexKind::Crossing => "crossing",
                VertexKind::End => "end",
                _ => "turn",
            };
            format!("{} {kind}", arrangement.vertex(id).point())
        }
        Cell::Edge(id) => {
            let edge = arrangement.edge(id);
            let name = |end: Option<Vertex>| {
                end.map_or("∞".into(), |vertex| format!("vertex {}", vertex.id().index()))
            };
            format!("{} → {}", name(edge.from()), name(edge.to()))
        }
        Cell::Face(id) => {
            let face = arrangement.face(id);
            let holes = face.holes().len() + face.isolated_vertices().len();
            format!(
                "{}, {}",
                if face.is_bounded() { "bounded" } else { "unbounded" },
                count(holes, "hole")
            )
        }
    }
}

/// Pairs of a heading and a text.
fn facts(
    subject: &Subject,
    cell: Cell,
    digits: u32,
    cx: &Context,
) -> Result<Vec<[String; 2]>, Failure> {
    let arrangement = subject.arrangement();
    let mut facts = vec![[format!("{} {}", cell.kind(), cell.index()), row(subject, cell)]];
    let mut add = |heading: &str, text: String| facts.push([heading.to_owned(), text]);
    if cell.dimension() < 2 {
        add("lies on", curves(&arrangement.curves(cell), subject.labels()));
    }
    add(
        "signs",
        arrangement
            .signs(cell)
            .into_iter()
            .map(|sign| format!("{} ", crate::report::symbol(sign)))
            .collect(),
    );
    if let Some(set) = subject.set() {
        add(
            "region",
            set.region_of(cell).map_or("none".into(), |region| region.index().to_string()),
        );
    }
    let point: Point = arrangement.sample(cell, cx)?;
    let [x, y] = [point.x().to_decimal(digits), point.y().to_decimal(digits)];
    if cell.dimension() > 0 {
        add("holds", format!("({x}, {y})"));
        return Ok(facts);
    }
    add("x", x.to_string());
    add("y", y.to_string());
    add("x is a root of", point.x().polynomial().to_string());
    add("above it, y is a root of", point.y().isolation().0.polynomial().to_string());
    Ok(facts)
}
