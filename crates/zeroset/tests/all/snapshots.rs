//! The analyses of the fixtures. Those of whole curves agree with CGAL's.

use crate::support::*;
use zeroset::topology;

#[test]
fn classical_curves() {
    for (name, text) in fixtures("topology") {
        insta::assert_snapshot!(name, describe_curve(&topology(&poly(&text), &cx()).unwrap()));
    }
}

#[test]
fn degenerate_arrangements() {
    for (name, text) in [fixtures("arrange"), fixtures("pieces")].concat() {
        insta::assert_snapshot!(name, describe(&arrange(&text)));
    }
}
