//! Seeded degenerate input, and descriptions that do not depend on how a result was reached.

use fastrand::Rng;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use zeroset::curve::Side;
use zeroset::syntax::Reader;
use zeroset::{Arrangement, BiPoly, Context, Curve, Point, Rational, Shape, polynomial};

pub(crate) fn cx() -> Context {
    Context::new().with_threads(1)
}

pub(crate) fn poly(text: &str) -> BiPoly {
    polynomial(text).unwrap()
}

pub(crate) fn fraction(text: &str) -> Rational {
    zeroset::syntax::number(text).unwrap()
}

pub(crate) fn point(x: &str, y: &str) -> Point {
    Point::new(fraction(x), fraction(y))
}

pub(crate) fn shapes(text: &str) -> Vec<Shape> {
    Reader::new()
        .read(text)
        .unwrap()
        .entries()
        .iter()
        .map(|entry| entry.try_into().unwrap())
        .collect()
}

pub(crate) fn arrange(text: &str) -> Arrangement {
    valid(Arrangement::new(shapes(text), &cx()).unwrap())
}

pub(crate) fn valid(arrangement: Arrangement) -> Arrangement {
    if let Err(flaw) = arrangement.validate(&cx()) {
        panic!("{flaw} in\n{}", text_of(arrangement.shapes()));
    }
    arrangement
}

pub(crate) fn text_of(shapes: &[Shape]) -> String {
    shapes.iter().map(|shape| format!("{shape}\n")).collect()
}

pub(crate) fn counts(arrangement: &Arrangement) -> [usize; 3] {
    [arrangement.vertices().len(), arrangement.edges().len(), arrangement.faces().len()]
}

pub(crate) fn fixture(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../../fixtures").join(path)
}

/// The name and the text of each fixture in a folder.
pub(crate) fn fixtures(folder: &str) -> Vec<(String, String)> {
    let read = |path: PathBuf| {
        (
            path.file_stem().unwrap().to_str().unwrap().to_owned(),
            std::fs::read_to_string(path).unwrap(),
        )
    };
    let mut all: Vec<_> =
        fixture(folder).read_dir().unwrap().map(|file| read(file.unwrap().path())).collect();
    all.sort();
    all
}

fn sparse(rng: &mut Rng, degree: usize) -> BiPoly {
    let terms = (0..rng.usize(2..6)).map(|_| {
        let i = rng.usize(..=degree);
        ([-2, -1, 1, 3][rng.usize(..4)], i, rng.usize(..=degree - i))
    });
    BiPoly::from_terms(terms.collect::<Vec<_>>())
}

/// A small curve that tends to have singular points, asymptotes and events above irrational x.
pub(crate) fn degenerate(rng: &mut Rng) -> BiPoly {
    let [a, b, c] = [2, 2, 3].map(|degree| sparse(rng, degree));
    let moves = [
        ["x", "y"],
        ["x^2 - 2", "y"],
        ["x^2 - 2", "y^2 - 3"],
        ["x^2 - 3", "x*y - 1"],
        ["y", "x^2 - 2"],
    ];
    let [u, v] = moves[rng.usize(..moves.len())].map(poly);
    let f = match rng.usize(..8) {
        0 => sparse(rng, 5),
        1 => a * c,
        2 => a.pow(2) + b.pow(2),
        3 => a.pow(2) - b.pow(3),
        4 => poly("x^2 - 2") * poly("y^3") + a.pow(2),
        5 => (a * b).scale(&(1i64 << 60).into()) + sparse(rng, 1),
        6 => poly("x^3 - 2x") * a,
        _ => c.compose(&u, &v),
    };
    if f.is_constant() { degenerate(rng) } else { f }
}

/// A curve, or a piece of one, on a grid so small that they often touch and overlap.
pub(crate) fn any_shape(rng: &mut Rng) -> Shape {
    let [a, b, c, d] = [(); 4].map(|()| [(); 2].map(|()| Rational::from(rng.i32(-2..3))));
    let conic =
        ["x^2 + y^2 - 2", "x*y - 1", "y^2 - x^3 - x^2", "x^2 - 2", "y - x", "y^2 - x^3 + x^2"];
    let conic = conic[rng.usize(..conic.len())];
    match rng.usize(..8) {
        0 => Shape::point(a),
        1 | 2 => Shape::segment(a, b),
        3 => Shape::bezier([a, b, c]),
        4 => Shape::bezier([a, b, c, d]),
        5 => {
            let relation = ["<", "<=", "=", "!=", ">="][rng.usize(..5)];
            format!("{conic} = 0 where {} {relation} 0", sparse(rng, 2)).parse().unwrap()
        }
        6 => poly(conic).into(),
        _ => degenerate(rng).into(),
    }
}

pub(crate) fn describe_curve(curve: &Curve) -> String {
    let mut text = format!("arcs {:?}\n", curve.arc_counts().collect::<Vec<_>>());
    for event in curve.events() {
        let line = if event.has_vertical_line() { ", vertical line" } else { "" };
        write!(text, "x = {:.12}{line}", event.x()).unwrap();
        if event.asymptotes().total() > 0 {
            let sides = [Side::Left, Side::Right];
            let (down, up) = (
                sides.map(|s| event.asymptotes().down(s)),
                sides.map(|s| event.asymptotes().up(s)),
            );
            write!(text, ", asymptotes down {down:?} up {up:?}").unwrap();
        }
        for p in event.points() {
            let (y, kind) = (p.point().y(), p.kind().name());
            write!(
                text,
                "\n  y = {y:.12} {kind} ({}, {}) ×{}",
                p.left(),
                p.right(),
                p.multiplicity()
            )
            .unwrap();
        }
        text.push('\n');
    }
    text
}

/// The cells in their order, with the curves of each as `name` puts them.
pub(crate) fn describe_with(
    arrangement: &Arrangement,
    name: impl Fn(&[usize]) -> String,
) -> String {
    let mut text = String::new();
    for v in arrangement.vertices() {
        let face =
            v.isolated_in().map_or(String::new(), |face| format!(" in f{}", face.id().index()));
        writeln!(text, "v{} {:.12} {}{face}", v.id().index(), v.point(), name(&v.curves()))
            .unwrap();
    }
    for e in arrangement.edges() {
        let [from, to] =
            [e.from(), e.to()].map(|v| v.map_or("∞".into(), |v| format!("v{}", v.id().index())));
        let [left, right] = [e.left_face(), e.right_face()].map(|face| face.id().index());
        writeln!(text, "{from} → {to} {} left f{left} right f{right}", name(e.curves())).unwrap();
    }
    for f in arrangement.faces() {
        let extent = if f.is_bounded() { "bounded" } else { "unbounded" };
        writeln!(text, "f{} {extent}, {} holes", f.id().index(), f.holes().len()).unwrap();
    }
    text
}

pub(crate) fn describe(arrangement: &Arrangement) -> String {
    describe_with(arrangement, |curves| format!("{curves:?}"))
}
