//! One window for each user. The first process takes a lock and listens on a local socket; a
//! later one hands its request over and exits.
//!
//! Only the lock says whether a window is open, and the system releases it when its holder dies.
//! So a socket file left by a crash blocks nothing.

use std::ffi::OsString;
use std::fs::{File, TryLockError};
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use anyhow::{Context, bail};
use interprocess::local_socket::prelude::*;
use interprocess::local_socket::{Listener, ListenerOptions, Name, Stream};
use serde::{Deserialize, Serialize};

use crate::platform::home::Home;

const REQUEST_LIMIT: u64 = 4 << 20;
/// How long a window that holds the lock may take to answer.
const PATIENCE: Duration = Duration::from_secs(10);
const RECEIPT: &str = "ok\n";

/// What a run of `ferrodex` asks of the window. Paths are absolute.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Request {
    pub paths: Vec<OsString>,
    pub query: Option<String>,
    /// The current folder of that run, whose Cargo project is wanted too.
    pub folder: Option<OsString>,
    /// A Wayland desktop's leave to take the keyboard, which it gave to that run.
    pub activation_token: Option<String>,
}

pub enum Claim {
    First(Instance),
    HandedOver,
}

/// The right to be the window, held until this is dropped.
pub struct Instance {
    _lock: File,
    listener: Option<Listener>,
}

/// Becomes the one instance, or hands `request` to it. `None` if the disk allows neither.
pub fn claim(home: &Home, request: &Request) -> anyhow::Result<Option<Claim>> {
    let Ok(folder) = home.create_runtime_folder() else { return Ok(None) };
    let lock =
        File::options().create(true).append(true).read(true).open(folder.join("window.lock"));
    let (Ok(lock), Ok(address)) = (lock, Address::in_folder(folder)) else { return Ok(None) };
    let deadline = Instant::now() + PATIENCE;
    loop {
        match lock.try_lock() {
            Ok(()) => {
                let options = ListenerOptions::new().name(address.name.clone());
                let listener = options.try_overwrite(true).reclaim_name(false).create_sync().ok();
                return Ok(listener.map(|listener| {
                    Claim::First(Instance { _lock: lock, listener: Some(listener) })
                }));
            }
            Err(TryLockError::Error(_)) => return Ok(None),
            Err(TryLockError::WouldBlock) => {}
        }
        // This fails while the holder is starting or closing, so try both ways again.
        match hand_over(address.name.clone(), request) {
            Ok(()) => return Ok(Some(Claim::HandedOver)),
            Err(error) if Instant::now() > deadline => {
                bail!("{}: the open window does not answer: {error:#}", folder.display())
            }
            Err(_) => std::thread::sleep(Duration::from_millis(25)),
        }
    }
}

impl Instance {
    /// Passes each later run's request to `deliver`, on a thread of its own.
    pub fn serve(&mut self, deliver: impl Fn(Request) + Clone + Send + 'static) {
        let Some(listener) = self.listener.take() else { return };
        std::thread::spawn(move || {
            for stream in listener.incoming() {
                let deliver = deliver.clone();
                match stream {
                    // A client that stalls must not hold up the next.
                    Ok(stream) => _ = std::thread::spawn(move || receive(&stream, deliver)),
                    Err(_) => std::thread::sleep(Duration::from_millis(100)),
                }
            }
        });
    }
}

fn receive(mut stream: &Stream, deliver: impl Fn(Request)) -> anyhow::Result<()> {
    deliver(serde_json::from_str(&read_line(stream)?)?);
    Ok(stream.write_all(RECEIPT.as_bytes())?)
}

fn hand_over(name: Name<'static>, request: &Request) -> anyhow::Result<()> {
    let line = serde_json::to_string(request)? + "\n";
    let exchange = move || {
        let mut stream = Stream::connect(name)?;
        stream.write_all(line.as_bytes())?;
        read_line(&stream)
    };
    // Windows' pipes have no timeouts, so the wait is on a thread.
    let (sender, reply) = mpsc::channel();
    std::thread::spawn(move || sender.send(exchange()));
    let reply = reply.recv_timeout(PATIENCE).context("it may be stopped")??;
    anyhow::ensure!(reply == RECEIPT, "it refused the request");
    Ok(())
}

fn read_line(stream: &Stream) -> io::Result<String> {
    let mut line = String::new();
    BufReader::new(stream.take(REQUEST_LIMIT)).read_line(&mut line)?;
    Ok(line)
}

struct Address {
    name: Name<'static>,
    /// Keeps a name under `/proc/self/fd` valid.
    _folder: Option<File>,
}

impl Address {
    #[cfg(unix)]
    fn in_folder(folder: &Path) -> io::Result<Self> {
        use interprocess::local_socket::GenericFilePath;
        use std::os::fd::AsRawFd;
        const LONGEST_SOCKET_PATH: usize = 100;

        let mut path = folder.join("window.socket");
        let mut handle = None;
        if cfg!(target_os = "linux") && path.as_os_str().len() > LONGEST_SOCKET_PATH {
            let descriptor = handle.insert(File::open(folder)?).as_raw_fd();
            path = format!("/proc/self/fd/{descriptor}/window.socket").into();
        }
        Ok(Self { name: path.to_fs_name::<GenericFilePath>()?, _folder: handle })
    }

    /// A named pipe, which by default only its creator and administrators may write to.
    #[cfg(not(unix))]
    fn in_folder(folder: &Path) -> io::Result<Self> {
        use interprocess::local_socket::GenericNamespaced;
        use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

        let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(folder);
        let name = format!("ferrodex-{hash:x}").to_ns_name::<GenericNamespaced>()?;
        Ok(Self { name, _folder: None })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn first(home: &Home) -> Instance {
        match claim(home, &Request::default()).unwrap() {
            Some(Claim::First(instance)) => instance,
            _ => panic!("expected to be the first instance"),
        }
    }

    #[test]
    fn a_second_run_hands_over_its_request() {
        let scratch = tempfile::tempdir().unwrap();
        let long = if cfg!(target_os = "linux") { "long".repeat(40) } else { String::new() };
        for root in [scratch.path().join("a"), scratch.path().join(long)] {
            let home = Home::at(&root);
            let mut window = first(&home);
            let (sender, requests) = mpsc::channel();
            window.serve(move |request| sender.send(request).unwrap());
            let query = Some("a\nb".to_owned());
            let request = Request { paths: vec!["/é #".into()], query, ..Request::default() };
            assert!(matches!(claim(&home, &request).unwrap(), Some(Claim::HandedOver)));
            assert_eq!(requests.try_recv().unwrap(), request);
        }
    }

    #[cfg(unix)]
    #[test]
    fn the_socket_is_private_and_a_stale_one_blocks_nothing() {
        use std::os::unix::fs::PermissionsExt;
        let scratch = tempfile::tempdir().unwrap();
        let home = Home::at(scratch.path());
        drop(first(&home));
        assert!(home.runtime_folder().join("window.socket").exists());
        assert_eq!(home.runtime_folder().metadata().unwrap().permissions().mode() & 0o777, 0o700);
        first(&home);
    }
}
