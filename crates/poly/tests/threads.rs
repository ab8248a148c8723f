//! What a thread leaves behind.

use std::sync::atomic::{AtomicUsize, Ordering::SeqCst};
use zeroset_poly::{BiPoly, Integer, Rational, UniPoly};

static RELEASES: AtomicUsize = AtomicUsize::new(0);

extern "C" fn count_release() {
    RELEASES.fetch_add(1, SeqCst);
}

/// The result of `work` on a thread of its own, which must free FLINT's caches as it ends.
fn on_a_thread<R: Send + 'static>(work: impl FnOnce() -> R + Send + 'static) -> R {
    let before = RELEASES.load(SeqCst);
    let thread = std::thread::spawn(|| {
        // SAFETY: the function is called at most once, and touches nothing of FLINT's.
        unsafe { flint3_sys::flint_register_cleanup_function(Some(count_release)) };
        work()
    });
    let result = thread.join().unwrap();
    assert_eq!(RELEASES.load(SeqCst), before + 1);
    result
}

#[test]
fn a_thread_frees_its_caches_and_its_values_outlive_it() {
    let power = on_a_thread(|| Integer::from(10).pow(40));
    let copy = power.clone();
    assert_eq!(on_a_thread(move || copy.to_string()), format!("1{}", "0".repeat(40)));
    let (a, b) = (power.clone(), Integer::from(10).pow(20));
    assert_eq!(on_a_thread(move || a.div_exact(&b)), Some(Integer::from(10_i128.pow(20))));
    let a = Rational::from(power.clone());
    assert_eq!(on_a_thread(move || &a * &a), Rational::from(power.pow(2)));
    let (p, q) = (UniPoly::from([-1, 0, 1]), UniPoly::from([1, 1]));
    assert_eq!(on_a_thread(move || p.div_exact(&q)), Some(UniPoly::from([-1, 1])));
    let cross = &BiPoly::x() * &BiPoly::y();
    assert_eq!(on_a_thread(move || cross.factor().len()), 2);
}
