//! Any bytes, in any of the input formats, are read or refused. What is read prints back as itself.

#![no_main]

use zeroset_syntax::{Limits, Reader, decode};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Small limits keep each run short.
    let mut limits = Limits::default();
    (limits.degree, limits.coefficient_bits, limits.expanded_bytes) = (200, 4000, 100_000);
    let Ok(document) = Reader::new().with_limits(limits).read(&decode(bytes.to_vec())) else {
        return;
    };
    for entry in document.entries() {
        let again = Reader::new().with_variables("x", "y").read(&entry.item().to_string());
        assert_eq!(again.unwrap().entries()[0].item(), entry.item());
    }
});
