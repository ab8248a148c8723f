//! FLINT keeps some hundred kilobytes of caches for each thread, and loses them when it ends.

struct Release;

impl Drop for Release {
    fn drop(&mut self) {
        // SAFETY: this only empties thread-local caches, which FLINT refills on demand. Values stay
        // valid, also those in other thread-locals.
        unsafe { flint3_sys::flint_cleanup() }
    }
}

thread_local!(static RELEASE: Release = const { Release });

/// Has the caches freed when the calling thread ends. Call it wherever FLINT may allocate.
#[inline]
pub fn release_with_thread() {
    // This fails only in the destructor of another thread-local, after ours has run.
    _ = RELEASE.try_with(|_| ());
}
