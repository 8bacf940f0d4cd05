//! `fetch` from a stand-in for docs.rs, at the real site's pace, also through a proxy and over TLS.

#[allow(dead_code, reason = "the app's own tests use the rest")]
#[path = "../../app/src/session/fetch/tests/stand_in.rs"]
pub mod stand_in;

use std::fs;
use std::io::{Read, Write};
use std::net::{Ipv4Addr, TcpListener};
use std::time::{Duration, SystemTime};

use self::stand_in::{StandIn, closed_port, names_in};
use super::*;

const KETTLE: &str = "pub struct Kettle; impl Kettle { /** Boils water. */ pub fn boil() {} }";

impl User {
    fn fetch(&self, base: &str, arguments: &[&str]) -> Command {
        let mut command = self.command(&[&["fetch"], arguments].concat());
        command.env("FERRODEX_DOCS_RS", base);
        command
    }

    pub(super) fn shelf(&self) -> Vec<String> {
        names_in(&self.path("ferrodex/fetched"))
    }

    /// A toolchain whose docs have the same style files as the stand-in's.
    fn with_toolchain() -> Self {
        let user = Self::with_docs(&[]);
        let std_docs = user.path("rustup/toolchains/stable-host/share/doc/rust/html");
        testing::document(&std_docs, "zoo");
        fs::create_dir(std_docs.join("std")).unwrap();
        fs::write(user.path("rustup/settings.toml"), "default_toolchain = 'stable-host'").unwrap();
        user
    }
}

#[test]
fn advised_docs_are_fetched_searched_updated_and_deleted() {
    let (user, site) = (User::with_toolchain(), StandIn::start());
    site.publish("tea", "1.0.0", KETTLE);
    for command in ["search", "show"] {
        let run = user
            .command(&[command, "use tea::Kettle;"])
            .env("FERRODEX_DOCS_RS", &site.base)
            .assert();
        assert_has(err(&run), &["`tea` are not loaded", "`ferrodex fetch tea`"]);
    }
    assert!(site.take_paths().is_empty());

    let start = SystemTime::now();
    assert_has(
        out(&user.fetch(&site.base, &["tea"]).assert().success()),
        &["Downloaded tea 1.0.0 (", "MB)"],
    );
    assert_has(out(&user.run(&["show", "tea::Kettle::boil"]).success()), &["Boils water."]);
    site.publish("tea", "1.1.0", KETTLE);
    assert_has(
        out(&user.fetch(&site.base, &["--update"]).assert().success()),
        &["tea 1.1.0", "Deleted"],
    );
    // A second lies between requests, also between those of two runs. The styles were the toolchain's.
    assert_eq!(site.state().requests.len(), 4);
    for (seconds, seen) in (0..).zip(&site.state().requests) {
        assert!(seen.time >= start + Duration::from_secs(seconds), "{}", seen.path);
    }
    let answer = json(&user.run(&["search", "--json", "Kettle::boil"]));
    assert_eq!(answer["others"].as_array().unwrap().len(), 1);
    assert_eq!(answer["others"][0]["version"], "1.1.0");
    assert_has(
        out(&user.fetch(&site.base, &["--list"]).assert()),
        &["tea@1.1.0", "downloaded", "MB in 1 release"],
    );

    user.run(&["remove", "tea@1.0.0"]).code(2);
    assert_has(out(&user.run(&["remove", "tea"]).success()), &["Removed", "Deleted"]);
    assert_eq!(user.shelf(), [""; 0]);
    user.run(&["search", "Kettle::boil"]).code(1);
}

#[test]
fn a_lock_file_gives_its_published_crates_in_their_versions() {
    let (user, site) = (User::with_toolchain(), StandIn::start());
    for (name, version) in [("tea", "1.0.0"), ("tea", "1.5.0"), ("urn", "0.1.9")] {
        site.publish(name, version, KETTLE);
    }
    let fetch = || user.fetch(&site.base, &["--lock-file"]).assert().code(2);
    assert_has(err(&fetch()), &["not in a Cargo project"]);
    fs::write(user.path("Cargo.toml"), "[package]\nname = 'shop'").unwrap();
    assert_has(err(&fetch()), &["Cargo.lock", "cargo generate-lockfile"]);
    fs::create_dir_all(user.path(".cargo/locks")).unwrap();
    fs::write(
        user.path(".cargo/config.toml"),
        "resolver.lockfile-path = '.cargo/locks/Cargo.lock'",
    )
    .unwrap();
    fs::write(user.path(".cargo/locks/Cargo.lock"), "[package").unwrap();
    assert_has(err(&fetch()), &["Cargo.lock: is no lock file"]);

    let lock = "package = [{ name = 'shop', version = '1.0.0' },
        { name = 'urn', version = '0.1.0', source = 'registry+r/rust-lang/r' },
        { name = 'secret', version = '1.0.0', source = 'registry+r/ours/r' },
        { name = 'tea', version = '1.0.0', source = 'registry+r/rust-lang/r' }]";
    fs::write(user.path(".cargo/locks/Cargo.lock"), lock).unwrap();
    assert_has(
        err(&fetch()),
        &["registry: secret", "answered with 0.1.9", "`ferrodex fetch urn@0.1.9`"],
    );
    assert_eq!(user.shelf(), ["rustdoc-tea-1.0.0"]);
    assert!(
        site.take_paths().iter().all(|path| !path.contains("secret") && !path.contains("shop"))
    );

    let folder = user.path("ferrodex/fetched/rustdoc-tea-1.0.0");
    user.run(&["remove", folder.to_str().unwrap()]).success();
    assert!(!folder.exists());
}

#[test]
fn offline_is_said_once_and_a_bad_name_is_never_sent() {
    let user = User::with_docs(&[]);
    let run = user.fetch(&closed_port(), &["tea", "urn"]).assert().code(2);
    assert_has(err(&run), &["Cannot reach 127.0.0.1", "offline", "1 crate left"]);
    assert_has(
        err(&user.fetch(&closed_port(), &["../tea"]).assert().code(2)),
        &["no crate's name"],
    );
    assert_has(
        err(&user.fetch(&closed_port(), &["--update", "tea"]).assert().code(2)),
        &["has not been fetched"],
    );
}

#[cfg(unix)]
#[test]
fn a_killed_download_leaves_nothing() {
    let (user, site) = (User::with_docs(&[]), StandIn::start());
    site.publish("tea", "1.0.0", KETTLE);
    site.expect("download", stand_in::Mishap::Stall);
    let mut running = user.fetch(&site.base, &["tea"]).spawn().unwrap();
    wait_until(|| site.state().requests.len() == 2);
    assert_eq!(user.shelf().len(), 1);
    running.kill().unwrap();
    running.wait().unwrap();
    wait_until(|| user.shelf().is_empty());
    assert!(!user.path("ferrodex/library.json").exists());
}

/// Only a test that is failing waits for minutes.
#[cfg(unix)]
#[track_caller]
pub fn wait_until(is_done: impl Fn() -> bool) {
    let is_ever_done = (0..12_000).any(|_| {
        std::thread::sleep(Duration::from_millis(10));
        is_done()
    });
    assert!(is_ever_done);
}

/// Hands each connection to `serve`, and gives the address.
fn listen(serve: impl Fn(std::net::TcpStream) + Send + 'static) -> std::net::SocketAddr {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
    let address = listener.local_addr().unwrap();
    std::thread::spawn(move || listener.incoming().flatten().for_each(serve));
    address
}

#[test]
fn the_proxy_of_the_environment_is_used_unless_the_host_is_exempt() {
    let (user, site) = (User::with_docs(&[]), StandIn::start());
    let behind = site.clone();
    let proxy = listen(move |mut stream| {
        let mut head = Vec::new();
        while !head.ends_with(b"\r\n\r\n") {
            let mut byte = [0];
            stream.read_exact(&mut byte).unwrap();
            head.extend(byte);
        }
        assert!(head.starts_with(b"CONNECT 127.0.0.1:"));
        stream.write_all(b"HTTP/1.1 200 OK\r\n\r\n").unwrap();
        behind.converse(stream);
    });
    // Only the proxy can make this address answer.
    let mut fetch = user.fetch(&closed_port(), &["tea"]);
    fetch.env("HTTPS_PROXY", format!("http://{proxy}"));
    assert_has(err(&(&mut fetch).assert()), &["knows no crate named `tea`"]);
    assert_has(err(&fetch.env("NO_PROXY", "127.0.0.1").assert()), &["Cannot reach"]);
    assert_eq!(site.take_paths(), ["/crate/tea/latest/status.json"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_site_is_trusted_only_by_the_systems_certificates() {
    use rustls::pki_types::pem::PemObject;
    use rustls::pki_types::{CertificateDer, PrivatePkcs8KeyDer};
    use std::sync::Arc;

    // Each certificate is for 127.0.0.1, and is signed by its own Ed25519 key: 32 times its number.
    let certificate =
        |number: u8| format!("{}/../tests/certificates/{number}.pem", env!("CARGO_MANIFEST_DIR"));
    let key = [&b"\x30\x2e\x02\x01\x00\x30\x05\x06\x03\x2b\x65\x70\x04\x22\x04\x20"[..], &[1; 32]]
        .concat();
    let chain = vec![CertificateDer::from_pem_file(certificate(1)).unwrap()];
    #[allow(deprecated, reason = "it is the only provider that is built")]
    let config = rustls::ServerConfig::builder_with_provider(
        rustls::crypto::ring::default_provider().into(),
    );
    let config = config.with_safe_default_protocol_versions().unwrap().with_no_client_auth();
    let config =
        Arc::new(config.with_single_cert(chain, PrivatePkcs8KeyDer::from(key).into()).unwrap());
    let (user, site) = (User::with_docs(&[]), StandIn::start());
    let address = listen(move |stream| {
        let connection = rustls::ServerConnection::new(config.clone()).unwrap();
        site.converse(rustls::StreamOwned::new(connection, stream));
    });
    for (trusted, saying) in [(1, "knows no crate named `tea`"), (2, "cannot be trusted")] {
        let mut fetch = user.fetch(&format!("https://{address}"), &["tea"]);
        assert_has(err(&fetch.env("SSL_CERT_FILE", certificate(trusted)).assert()), &[saying]);
    }
}
