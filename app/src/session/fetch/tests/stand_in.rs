//! A docs.rs on loopback, which answers as that site's source code says, with docs from the installed
//! rustdoc. The tests of the command line use it too.

use std::collections::{BTreeMap, VecDeque};
use std::fs;
use std::io::{BufRead, BufReader, Cursor, Read, Write};
use std::net::{Ipv4Addr, TcpListener};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::{Arc, Mutex, MutexGuard};
use std::time::SystemTime;

use semver::{Version, VersionReq};
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

pub const STATIC_ROOT: &str = "/-/rustdoc.static/";
pub const OTHER_TARGET: &str = "x86_64-pc-windows-msvc";

#[derive(Clone)]
pub struct StandIn {
    pub base: String,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
pub struct State {
    /// `None` for a release whose build failed.
    pub archives: BTreeMap<(String, Version), Option<Vec<u8>>>,
    pub static_files: BTreeMap<String, Vec<u8>>,
    /// Each is used up by the next request whose path has the text.
    pub mishaps: VecDeque<(&'static str, Mishap)>,
    pub requests: Vec<Seen>,
}

pub enum Mishap {
    /// A status, and headers that each end their line.
    Answer(u16, String),
    /// The usual answer to another path.
    Swap(&'static str),
    /// Half of the body, then the end of the connection.
    Cut,
    /// Half of the body, then nothing until the client has gone.
    Stall,
}

pub struct Seen {
    pub path: String,
    /// In lower case.
    pub head: String,
    pub time: SystemTime,
}

/// An address at which nothing listens.
pub fn closed_port() -> String {
    format!("http://{}", TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap().local_addr().unwrap())
}

impl StandIn {
    pub fn start() -> Self {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        let base = format!("http://{}", listener.local_addr().unwrap());
        let stand_in = Self { base, state: Arc::default() };
        let serving = stand_in.clone();
        std::thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let serving = serving.clone();
                std::thread::spawn(move || serving.converse(stream));
            }
        });
        stand_in
    }

    pub fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap()
    }

    /// The paths that were asked for since the last call.
    pub fn take_paths(&self) -> Vec<String> {
        self.state().requests.drain(..).map(|seen| seen.path).collect()
    }

    pub fn expect(&self, path_part: &'static str, mishap: Mishap) {
        self.state().mishaps.push_back((path_part, mishap));
    }

    /// The library is named like the package, without its hyphens.
    pub fn publish(&self, package: &str, version: &str, source: &str) {
        self.publish_with(package, version, source, STATIC_ROOT, CompressionMethod::Deflated);
    }

    /// As builds were before static files had a folder, and archives before they were deflated.
    pub fn publish_old(&self, package: &str, version: &str, source: &str) {
        self.publish_with(package, version, source, "/", CompressionMethod::Bzip2);
    }

    pub fn fail_to_build(&self, package: &str, version: &str) {
        self.state().archives.insert((package.to_owned(), version.parse().unwrap()), None);
    }

    fn publish_with(
        &self,
        package: &str,
        version: &str,
        source: &str,
        root: &str,
        method: CompressionMethod,
    ) {
        let scratch = tempfile::tempdir().unwrap();
        fs::write(scratch.path().join("lib.rs"), source).unwrap();
        let mut rustdoc = Command::new("rustdoc");
        rustdoc.current_dir(scratch.path()).env("RUSTC_BOOTSTRAP", "1");
        rustdoc.args([
            "lib.rs",
            "--edition=2021",
            "-Zunstable-options",
            "--static-root-path",
            root,
        ]);
        rustdoc.args(["--crate-name", &package.replace('-', ""), "--crate-version", version]);
        assert!(
            rustdoc
                .arg("--resource-suffix=-20260801-1.97.0-nightly-0a1b2c3d4")
                .status()
                .unwrap()
                .success()
        );

        let docs = scratch.path().join("doc");
        let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
        let mut state = self.state();
        for file in files_below(&docs) {
            let content = fs::read(&file).unwrap();
            let name = file.strip_prefix(&docs).unwrap().to_str().unwrap().replace('\\', "/");
            if let Some(name) = name.strip_prefix("static.files/") {
                state.static_files.insert(format!("{root}{name}"), content);
                continue;
            }
            for name in [format!("{OTHER_TARGET}/{name}"), name] {
                zip.start_file(name, SimpleFileOptions::default().compression_method(method))
                    .unwrap();
                zip.write_all(&content).unwrap();
            }
        }
        let archive = zip.finish().unwrap().into_inner();
        state.archives.insert((package.to_owned(), version.parse().unwrap()), Some(archive));
    }

    /// Answers one request.
    pub fn converse(&self, stream: impl Read + Write) {
        let mut stream = BufReader::new(stream);
        let mut head = String::new();
        while !head.ends_with("\r\n\r\n") {
            if !stream.read_line(&mut head).is_ok_and(|count| count > 0) {
                return;
            }
        }
        let path = head.split(' ').nth(1).unwrap().to_owned();
        let head = head.to_lowercase();
        let mut state = self.state();
        let mishap = state.mishaps.pop_front_if(|(part, _)| path.contains(*part)).map(|it| it.1);
        let (status, headers, body) = match &mishap {
            Some(Mishap::Answer(status, headers)) => (*status, headers.clone(), b"<html>".to_vec()),
            Some(Mishap::Swap(other)) => state.answer(other, &head),
            _ => state.answer(&path, &head),
        };
        state.requests.push(Seen { path, head, time: SystemTime::now() });
        drop(state);
        let length = body.len();
        let sent =
            if matches!(mishap, Some(Mishap::Cut | Mishap::Stall)) { length / 2 } else { length };
        let head = format!(
            "HTTP/1.1 {status} X\r\nConnection: close\r\nContent-Length: {length}\r\n{headers}\r\n"
        );
        _ = stream.get_mut().write_all(&[head.as_bytes(), &body[..sent]].concat());
        _ = stream.get_mut().flush();
        if matches!(mishap, Some(Mishap::Stall)) {
            _ = stream.read(&mut [0]);
        }
    }
}

impl State {
    fn answer(&self, path: &str, head: &str) -> (u16, String, Vec<u8>) {
        let not_found =
            (404, String::new(), b"<html>The requested resource does not exist".to_vec());
        if let Some(file) = self.static_files.get(path) {
            return (200, String::new(), file.clone());
        }
        let ["", "crate", name, asked, route] = path.split('/').collect::<Vec<_>>()[..] else {
            return not_found;
        };
        let exact = asked.parse::<Version>().ok();
        let Ok(requirement) = VersionReq::parse(if asked == "latest" { "*" } else { asked }) else {
            return not_found;
        };
        // An exact version that is missing is taken for a requirement, without a word.
        let own = || self.archives.iter().filter(|((package, _), _)| package == name);
        let found = own().find(|((_, version), _)| Some(version) == exact.as_ref());
        let found = found.or_else(|| own().rfind(|((_, version), _)| requirement.matches(version)));
        let Some(((_, version), archive)) = found else { return not_found };
        if exact.is_none() && asked != "latest" {
            return (302, format!("Location: /crate/{name}/{version}/{route}\r\n"), Vec::new());
        }
        match (route, archive) {
            ("status.json", _) => {
                let status =
                    format!(r#"{{"doc_status":{},"version":"{version}"}}"#, archive.is_some());
                (200, String::new(), status.into_bytes())
            }
            ("download", Some(archive)) => {
                let etag =
                    format!("\"{}\"", archive.iter().map(|byte| u64::from(*byte)).sum::<u64>());
                if head.contains(&format!("if-none-match: {etag}")) {
                    return (304, String::new(), Vec::new());
                }
                let file = format!("attachment; filename=\"rustdoc-{name}-{version}.zip\"");
                (200, format!("ETag: {etag}\r\nContent-Disposition: {file}\r\n"), archive.clone())
            }
            _ => not_found,
        }
    }
}

pub fn files_below(folder: &Path) -> Vec<PathBuf> {
    let entries = folder.read_dir().into_iter().flatten().map(|entry| entry.unwrap().path());
    entries.flat_map(|path| if path.is_dir() { files_below(&path) } else { vec![path] }).collect()
}

/// The names of what lies directly in a folder, in order.
pub fn names_in(folder: &Path) -> Vec<String> {
    let entries = folder.read_dir().into_iter().flatten().map(|entry| entry.unwrap().file_name());
    let mut names: Vec<_> = entries.map(|name| name.into_string().unwrap()).collect();
    names.sort();
    names
}
