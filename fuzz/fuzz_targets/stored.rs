//! Any text is read as a stored arrangement or refused, and one that is read can be walked. Under
//! fuzzing the reader skips the checksum, so that the checks behind it are reached.

#![no_main]

libfuzzer_sys::fuzz_target!(|json: &str| {
    let Ok(arrangement) = zeroset_arrangement::Arrangement::from_json(json) else { return };
    for cell in arrangement.cells() {
        assert_eq!(arrangement.signs(cell).len(), arrangement.shapes().len());
    }
});
