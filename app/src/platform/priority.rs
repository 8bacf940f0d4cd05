//! Which threads go first while there are too few cores for all.

#[derive(Clone, Copy, PartialEq)]
pub enum Priority {
    Normal,
    /// For upkeep, of which a large library has enough at once to hold up the window's frames.
    Low,
}

impl Priority {
    /// For good, as a thread cannot have its priority back. What it starts inherits it.
    ///
    /// Only Linux is asked, where a low priority still has its share of time. On Windows, a compiler
    /// that runs beside the window would stop the loading.
    pub fn apply_to_this_thread(self) {
        if self == Priority::Low {
            #[cfg(target_os = "linux")]
            #[allow(unsafe_code)]
            // SAFETY: it takes no pointers. Linux takes process 0 to mean the calling thread.
            unsafe {
                libc::setpriority(libc::PRIO_PROCESS, 0, NICENESS);
            }
        }
    }
}

/// This leaves a tenth of a core beside one busy thread.
#[cfg(target_os = "linux")]
const NICENESS: libc::c_int = 10;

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
