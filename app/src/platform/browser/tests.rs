//! What the browser is handed on each route, and what the page server lets through.

use std::fs;
use std::io::{Read, Write};
use std::net::TcpStream;
use std::time::SystemTime;

use tempfile::TempDir;

use super::route::BrowserSetup;
use super::*;

const ANCHOR: &str = "impl-From%3Cu8%3E-for-Pen/method.from";

/// A bundle in a folder with an awkward name, beside a page that is not part of it.
struct Fixture {
    root: TempDir,
    docs: PathBuf,
    browser: Browser,
}

impl Fixture {
    fn new() -> Self {
        let root = TempDir::new().unwrap();
        let docs = root.path().join("dé #1 & 100%");
        for (path, text) in [
            (docs.join("zoo/struct.Pen é.html"), "the page"),
            (docs.join("style.css"), "the style"),
            (docs.join("run.desktop"), "a launcher"),
            (root.path().join("private.html"), "private"),
        ] {
            write(&path, text);
        }
        Self { browser: Browser::new(root.path()), root, docs }
    }

    fn url(&self, page: &str) -> Url {
        let mut url = Url::from_file_path(self.docs.join(page)).unwrap();
        url.set_fragment(Some(ANCHOR));
        url
    }

    fn address(&self, url: &str, route: Route) -> Result<Url> {
        self.browser.address(url, &[&self.docs], || Ok(route))
    }

    fn page_by(&self, route: Route) -> Url {
        self.address(self.url("zoo/struct.Pen é.html").as_str(), route).unwrap()
    }
}

fn write(path: &Path, text: &str) {
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, text).unwrap();
}

fn request(server: &Url, method: &str, target: &str, host: &str) -> String {
    let mut stream = TcpStream::connect(server.authority()).unwrap();
    write!(stream, "{method} {target} HTTP/1.1\r\nHost: {host}\r\nConnection: close\r\n\r\n")
        .unwrap();
    // Only a test that is failing waits this long.
    stream.set_read_timeout(Some(Duration::from_secs(20))).unwrap();
    let mut response = String::new();
    stream.read_to_string(&mut response).unwrap();
    response
}

fn get(server: &Url, target: &str) -> String {
    request(server, "GET", target, server.authority())
}

#[test]
fn a_plain_browser_gets_the_pages_own_url() {
    let fixture = Fixture::new();
    assert_eq!(fixture.page_by(Route::Direct), fixture.url("zoo/struct.Pen é.html"));
    assert!(!fixture.browser.is_serving());
}

#[test]
fn web_links_are_passed_on_by_every_route() {
    let link = "https://docs.rs/serde#design";
    for route in [Route::Direct, Route::Redirect, Route::Serve] {
        assert_eq!(Fixture::new().address(link, route).unwrap().as_str(), link);
    }
}

#[test]
fn other_schemes_and_files_are_refused() {
    let fixture = Fixture::new();
    let files = ["../private.html", "run.desktop"].map(|page| fixture.url(page).to_string());
    for url in ["javascript:alert(1)", "ssh://host", "data:text/html,hi", &files[0], &files[1]] {
        let error = fixture.address(url, Route::Direct).unwrap_err();
        assert!(error.to_string().contains("was not opened"), "{url}: {error}");
    }
}

#[test]
fn a_missing_page_is_named() {
    let fixture = Fixture::new();
    let error = fixture.address(fixture.url("gone.html").as_str(), Route::Direct).unwrap_err();
    assert!(error.to_string().ends_with("gone.html"), "{error}");
}

#[test]
fn the_redirect_page_keeps_the_anchor_and_escapes_it() {
    let fixture = Fixture::new();
    let address = fixture.page_by(Route::Redirect);
    assert_eq!(address.fragment(), None);
    let page = fs::read_to_string(address.to_file_path().unwrap()).unwrap();
    let target = fixture.url("zoo/struct.Pen é.html").as_str().replace('&', "&#38;");
    assert!(page.contains(&format!("content=\"0;url={target}\"")), "{page}");
}

#[test]
fn old_redirect_pages_are_removed_and_fresh_ones_kept() {
    let fixture = Fixture::new();
    let [old, fresh] = [(); 2].map(|()| fixture.page_by(Route::Redirect).to_file_path().unwrap());
    let file = fs::File::options().write(true).open(&old).unwrap();
    file.set_modified(SystemTime::now() - Duration::from_secs(3600)).unwrap();
    drop(file);
    fixture.page_by(Route::Redirect);
    assert!(!old.exists() && fresh.exists());
}

#[test]
fn a_served_page_comes_with_its_anchor_and_its_style() {
    let fixture = Fixture::new();
    let address = fixture.page_by(Route::Serve);
    assert_eq!((address.host_str(), address.fragment()), (Some("127.0.0.1"), Some(ANCHOR)));
    let page = get(&address, address.path());
    assert!(page.ends_with("the page") && page.contains("no-referrer"), "{page}");
    let style = get(&address, &format!("{}?v=1", address.join("../style.css").unwrap().path()));
    assert!(style.ends_with("the style") && style.contains("text/css"), "{style}");
    assert_eq!(fixture.page_by(Route::Serve), address);
}

#[test]
fn the_server_wants_its_token_its_host_and_a_get() {
    let fixture = Fixture::new();
    let address = fixture.page_by(Route::Serve);
    let (path, host) = (address.path(), address.authority());
    assert!(request(&address, "GET", path, "docs.example").starts_with("HTTP/1.1 403"));
    assert!(request(&address, "PUT", path, host).starts_with("HTTP/1.1 405"));
    for target in ["/style.css", &format!("/{}/style.css", "0".repeat(32))] {
        assert!(get(&address, target).starts_with("HTTP/1.1 404"), "{target}");
    }
}

#[test]
fn connections_that_a_browser_holds_open_keep_no_page_waiting() {
    let fixture = Fixture::new();
    let address = fixture.page_by(Route::Serve);
    let _idle = [(); 12].map(|()| TcpStream::connect(address.authority()).unwrap());
    assert!(get(&address, address.path()).ends_with("the page"));
}

#[test]
fn connections_past_the_limit_are_refused_until_others_close() {
    let fixture = Fixture::new();
    let address = fixture.page_by(Route::Serve);
    let connect = || TcpStream::connect(address.authority()).unwrap();
    let mut held: Vec<_> = (0..http::MOST_CONNECTIONS).map(|_| connect()).collect();
    let mut response = String::new();
    connect().read_to_string(&mut response).unwrap();
    assert!(response.starts_with("HTTP/1.1 503"), "{response}");

    // Each that is answered has given its seat back, or is just about to.
    for mut stream in held.drain(..) {
        write!(stream, "GET {} HTTP/1.1\r\nHost: {}\r\n\r\n", address.path(), address.authority())
            .unwrap();
        response.clear();
        stream.read_to_string(&mut response).unwrap();
        assert!(response.ends_with("the page"), "{response}");
    }
    assert!(get(&address, address.path()).ends_with("the page"));
}

#[test]
fn a_head_request_gets_no_body_and_a_garbled_one_no_page() {
    let fixture = Fixture::new();
    let address = fixture.page_by(Route::Serve);
    let head = request(&address, "HEAD", address.path(), address.authority());
    assert!(head.contains("Content-Length: 8\r\n") && head.ends_with("\r\n\r\n"), "{head}");
    assert!(get(&address, "two words").starts_with("HTTP/1.1 400"));
}

#[test]
fn a_route_that_is_named_wrongly_is_refused() {
    assert_eq!(route::named("serve").unwrap(), Route::Serve);
    assert!(route::named("served").unwrap_err().to_string().contains("direct, redirect or serve"));
}

#[test]
fn the_server_stays_inside_the_bundle() {
    let fixture = Fixture::new();
    let private = fixture.root.path().join("private.html");
    #[cfg(unix)]
    std::os::unix::fs::symlink(&private, fixture.docs.join("link.html")).unwrap();
    let address = fixture.page_by(Route::Serve);
    let folder = address.join("..").unwrap();
    let absolute = Url::from_file_path(&private).unwrap();
    for page in ["../private.html", "%2e%2e%2fprivate.html", "link.html", absolute.path()] {
        let response = get(&address, &format!("{}{page}", folder.path()));
        assert!(response.starts_with("HTTP/1.1 404"), "{page}: {response}");
    }
}

#[test]
fn an_unloaded_bundle_is_served_no_longer() {
    let fixture = Fixture::new();
    let address = fixture.page_by(Route::Serve);
    fixture.browser.forget_unloaded(&Library::default());
    assert!(get(&address, address.path()).starts_with("HTTP/1.1 404"));
}

#[test]
fn the_route_follows_the_program_that_will_be_started() {
    let root = TempDir::new().unwrap();
    for (path, text) in [
        ("bin/chromium", "a program"),
        ("bin/xdg-open", "#!/bin/sh"),
        ("bin/wslview", "#!/bin/sh"),
        ("bin/env", "a program"),
        ("bin/flatpak", "a program"),
        ("bin/firefox", "#!/bin/sh\nexec /snap/bin/firefox \"$@\""),
        ("applications/plain.desktop", "[Desktop Entry]\nExec=chromium %U"),
        ("applications/snap.desktop", "[Desktop Entry]\nExec=env A=1 /snap/bin/firefox %u"),
        ("applications/flat.desktop", "[Desktop Entry]\nExec=flatpak run org.example.Web %u"),
    ] {
        write(&root.path().join(path), text);
    }
    for (browser, entry, is_wsl, wanted) in [
        ("chromium", Some("snap.desktop"), false, Route::Direct),
        ("absent:chromium --new-tab %s", None, true, Route::Direct),
        ("firefox", None, false, Route::Serve),
        ("wslview", None, true, Route::Serve),
        ("xdg-open", Some("plain.desktop"), false, Route::Redirect),
        ("xdg-open", Some("snap.desktop"), false, Route::Serve),
        ("", Some("plain.desktop"), false, Route::Direct),
        ("", Some("flat.desktop"), false, Route::Serve),
        ("", None, false, Route::Redirect),
        ("", None, true, Route::Serve),
    ] {
        let desktop = BrowserSetup {
            browser: browser.to_owned(),
            program_folders: vec![root.path().join("bin")],
            data_folders: vec![root.path().to_owned()],
            is_wsl,
        };
        assert_eq!(desktop.route(|| entry.map(str::to_owned)), wanted, "{browser} {entry:?}");
    }
}
