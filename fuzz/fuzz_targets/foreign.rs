//! The readers of CGAL's, MPSolve's and msolve's files, which random text would rarely reach.

#![no_main]

use zeroset_syntax::{Limits, Reader};

const STARTS: [&str; 6] = ["P[1", "dri ", "srq ", "drf ", "Degree=", "x,y\n0\n"];

libfuzzer_sys::fuzz_target!(|input: (u8, &str)| {
    let mut limits = Limits::default();
    (limits.degree, limits.coefficient_bits, limits.expanded_bytes) = (200, 4000, 100_000);
    let text = STARTS[usize::from(input.0) % STARTS.len()].to_owned() + input.1;
    match Reader::new().with_limits(limits).read(&text) {
        Ok(document) => assert!(!document.entries().is_empty()),
        Err(error) => assert!(error.line() <= 1 + text.matches(['\n', '\r']).count()),
    }
});
