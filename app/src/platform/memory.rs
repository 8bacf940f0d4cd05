//! Hands freed memory back to the system.

use std::time::{Duration, Instant};

/// Quicker work has freed little. Handing that back would take longer, and hold up all threads.
const WORTH_RELEASING: Duration = Duration::from_millis(50);

/// For building an index, which needs several times its size. Glibc would keep that for the process.
pub fn releasing<T>(work: impl FnOnce() -> T) -> T {
    let started = Instant::now();
    let result = work();
    if started.elapsed() >= WORTH_RELEASING {
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        #[allow(unsafe_code)]
        // SAFETY: it may be called at any time.
        unsafe {
            libc::malloc_trim(0);
        }
    }
    result
}
