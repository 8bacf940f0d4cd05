//! Which threads go first while there are too few cores for all.

#[derive(Clone, Copy, PartialEq)]
pub enum Priority {
    Normal,
    /// For upkeep, of which a large library has enough at once to hold up the window's frames.
    Low,
}

impl Priority {
    /// For good, as a thread cannot have its priority back. On Linux, the threads and programs that
    /// it starts inherit it.
    pub fn apply_to_this_thread(self) {
        if self == Priority::Low {
            lower();
        }
    }
}

/// Not the lowest, or a compiler that runs beside the window would starve the loading.
#[cfg(target_os = "linux")]
const NICENESS: libc::c_int = 10;

#[allow(unsafe_code)]
fn lower() {
    // SAFETY: these calls take no pointers. One that fails leaves the priority as it is.
    #[cfg(target_os = "linux")]
    unsafe {
        // Unlike other systems, Linux takes this to mean the calling thread.
        libc::setpriority(libc::PRIO_PROCESS, 0, NICENESS);
    }
    #[cfg(target_os = "macos")]
    unsafe {
        libc::pthread_set_qos_class_self_np(libc::qos_class_t::QOS_CLASS_UTILITY, 0);
    }
    #[cfg(windows)]
    unsafe {
        use windows::Win32::System::Threading as system;
        _ = system::SetThreadPriority(
            system::GetCurrentThread(),
            system::THREAD_PRIORITY_BELOW_NORMAL,
        );
    }
}

#[cfg(all(test, target_os = "linux"))]
mod tests {
    use super::*;

    fn niceness() -> libc::c_int {
        let status = std::fs::read_to_string("/proc/thread-self/stat").unwrap();
        status.rsplit_once(") ").unwrap().1.split(' ').nth(16).unwrap().parse().unwrap()
    }

    #[test]
    fn only_the_thread_that_asks_gives_way() {
        let own = niceness();
        let [normal, low] = [Priority::Normal, Priority::Low].map(|priority| {
            let ask = move || {
                priority.apply_to_this_thread();
                niceness()
            };
            std::thread::spawn(ask).join().unwrap()
        });
        assert!(low >= NICENESS);
        assert_eq!([normal, niceness()], [own, own]);
    }
}
