//! Downloads from a stand-in for docs.rs. `tests/command_line` has the builds, the proxy and TLS.

pub mod stand_in;

use std::fs;
use std::sync::{Arc, Mutex, OnceLock};
use std::time::Duration;

use ferrodex_core::{Hit, Library, SearchOptions};
use tempfile::TempDir;

use self::stand_in::{Mishap, OTHER_TARGET, StandIn, closed_port, files_below, names_in};
use super::*;

pub const KETTLE: &str =
    "/// A kettle.\npub struct Kettle; impl Kettle { /** Boils. */ pub fn boil() {} }";

/// Aims a fetcher at a stand-in, without the pauses that the real site is due.
pub fn aim(fetcher: &mut Fetcher, base: &str) {
    base.clone_into(&mut fetcher.site.base);
    fetcher.site.interval = Duration::ZERO;
    fetcher.site.proxy = None;
    fetcher.find_std_docs = || None;
}

struct Rig {
    site: StandIn,
    fetcher: Fetcher,
    home: TempDir,
}

impl Rig {
    fn with(releases: &[(&str, &str)]) -> Self {
        let (site, home) = (StandIn::start(), TempDir::new().unwrap());
        for (package, version) in releases {
            site.publish(package, version, KETTLE);
        }
        let mut fetcher = Fetcher::new(&Home::at(home.path()));
        aim(&mut fetcher, &site.base);
        Self { site, fetcher, home }
    }

    fn run(&self, request: &Request) -> Result<Fetched, Failure> {
        self.fetcher.fetch(request, &Job::new(|_| {}))
    }

    fn get(&self, wanted: &str) -> Fetched {
        self.run(&download(wanted)).unwrap()
    }

    fn update(&self, fetched: &Fetched) -> Result<Fetched, Failure> {
        let (_, record) =
            self.fetcher.shelf.list().into_iter().find(|it| it.0 == fetched.folder).unwrap();
        self.run(&record.update(&fetched.folder).unwrap())
    }

    /// Also holds that the shelf is as it was.
    #[track_caller]
    fn fail(&self, wanted: &str, saying: &str) -> Failure {
        let before = self.shelf();
        let failure = self.run(&download(wanted)).unwrap_err();
        assert!(failure.text.contains(saying), "{}", failure.text);
        assert_eq!(self.shelf(), before);
        failure
    }

    fn shelf(&self) -> Vec<String> {
        names_in(&self.home.path().join("fetched"))
    }
}

fn download(wanted: &str) -> Request {
    Request::new(wanted.parse().unwrap(), Route::Download)
}

fn best(fetched: &Fetched, query: &str) -> Option<Hit> {
    let library = Library::new(Loader::new().open(&fetched.folder).unwrap());
    library.search(query, &SearchOptions::default()).best()
}

fn commands(failure: &Failure) -> Vec<String> {
    failure.alternatives.iter().map(Request::command).collect()
}

/// That each style sheet, script and icon of each page is on disk where the page looks for it.
fn assert_styled(docs: &Path) {
    let mut sheets = 0;
    for page in
        files_below(docs).iter().filter(|file| file.extension().is_some_and(|it| it == "html"))
    {
        let text = fs::read_to_string(page).unwrap();
        let tags =
            text.split('<').filter(|tag| tag.starts_with("link ") || tag.starts_with("script "));
        for tag in tags.filter(|tag| !tag.contains("preload")) {
            let Some((_, rest)) = tag.split_once("href=\"").or(tag.split_once("src=\"")) else {
                continue;
            };
            let address = rest.split('"').next().unwrap();
            assert!(page.with_file_name(address).is_file(), "{}: {address}", page.display());
            sheets += usize::from(address.ends_with(".css"));
        }
    }
    assert!(sheets > 0);
    let loaded_later =
        |start| names_in(&docs.join("static.files")).iter().any(|it| it.starts_with(start));
    assert!(loaded_later("search-") && loaded_later("settings-"));
}

#[test]
fn downloaded_pages_are_styled_lead_to_their_anchor_and_name_their_package_online() {
    let rig = Rig::with(&[("tea-5", "0.10.6")]);
    rig.site.publish_old("urn", "1.0.0+tin.2", KETTLE);
    for (wanted, online) in [("tea_5", "tea-5/0.10.6/tea5"), ("urn@1.0.0", "urn/1.0.0+tin.2/urn")] {
        let fetched = rig.get(wanted);
        assert_eq!(fetched.warnings, [""; 0]);
        assert_styled(&fetched.folder);
        assert!(!fetched.folder.join(OTHER_TARGET).exists());
        let hit = best(&fetched, "Kettle::boil").unwrap();
        let page = url::Url::parse(hit.url().unwrap()).unwrap();
        assert!(page.to_file_path().unwrap().is_file() && page.fragment() == Some("method.boil"));
        assert_eq!(
            hit.online_url().unwrap(),
            format!("https://docs.rs/{online}/struct.Kettle.html#method.boil")
        );
        let files = files_below(&fetched.folder)
            .into_iter()
            .filter(|it| !it.ends_with("ferrodex-fetch.json"));
        assert_eq!(
            fetched.record.size.0,
            files.map(|file| file.metadata().unwrap().len()).sum::<u64>()
        );
        assert!(rig.fetcher.shelf.delete(&fetched.folder).unwrap());
    }
    assert_eq!(rig.shelf(), [""; 0]);
}

#[test]
fn nothing_is_downloaded_twice_and_versions_stand_side_by_side() {
    let rig = Rig::with(&[("tea", "0.1.0"), ("tea", "0.1.5"), ("tea", "1.0.0")]);
    assert_eq!(rig.get("tea").record.version, "1.0.0");
    rig.site.take_paths();
    assert_styled(&rig.get("tea@0.1").folder);
    let asked = ["0.1/status.json", "0.1.5/status.json", "0.1.5/download"];
    assert_eq!(rig.site.take_paths(), asked.map(|path| format!("/crate/tea/{path}")));
    assert!(!rig.get("tea@0.1.5").is_new && rig.site.take_paths().is_empty());
    assert!(!rig.get("tea").is_new && rig.site.take_paths().len() == 1);
    assert_eq!(rig.shelf(), ["rustdoc-tea-0.1.5", "rustdoc-tea-1.0.0"]);
}

#[test]
fn another_version_than_was_asked_for_is_never_taken() {
    let rig = Rig::with(&[("tea", "1.2.0"), ("tea", "1.9.0")]);
    let failure = rig.fail("tea@1.3.0", "does not have tea 1.3.0, and answered with 1.9.0");
    assert_eq!(
        commands(&failure),
        ["ferrodex fetch tea@1.9.0", "ferrodex fetch --build tea@1.3.0"]
    );

    rig.site.expect("download", Mishap::Swap("/crate/tea/1.9.0/download"));
    rig.fail("tea@1.2.0", "does not have tea 1.2.0, and answered with 1.9.0");

    let newer = rig.site.state().archives.last_key_value().unwrap().1.clone();
    rig.site.state().archives.first_entry().unwrap().insert(newer);
    rig.fail("tea@1.2.0", "their pages are those of version 1.9.0");
}

#[test]
fn each_way_to_fail_has_its_own_message() {
    let mut rig = Rig::with(&[("tea", "1.0.0")]);
    rig.site.fail_to_build("urn", "2.0.0");
    assert!(!rig.fail("coffee", "knows no crate named `coffee` (404)").ends_all);
    rig.fail("tea@2", "knows no crate `tea` in version 2 (404)");
    let failure = rig.fail("urn", "no docs of urn 2.0.0: its build there failed");
    assert_eq!(commands(&failure), ["ferrodex fetch --build urn"]);
    for (part, status, headers, saying) in [
        ("download", 404, "", "has no archive of tea 1.0.0"),
        ("download", 200, "", "The archive of tea 1.0.0 cannot be used"),
        ("status", 200, "", "A firewall"),
        ("status", 406, "", "refused the request with 406"),
        ("status", 302, "Location: file:///docs\r\n", "no safe address"),
        (
            "status",
            429,
            "Retry-After: 3600\r\n",
            "429 Too Many Requests, and asks to wait 60 minutes",
        ),
        (".css", 403, "", "refused the request with 403"),
    ] {
        rig.site.expect(part, Mishap::Answer(status, headers.to_owned()));
        rig.fail("tea", saying);
    }
    for _ in 0..6 {
        rig.site.expect("status", Mishap::Answer(302, "Location: status.json\r\n".to_owned()));
    }
    rig.fail("tea", "redirects more than 5 times");

    rig.fetcher.site.base = closed_port();
    assert!(rig.fail("tea", "Are you offline?").ends_all);
    rig.fetcher.site.base = "docs".to_owned();
    rig.fail("tea", "FERRODEX_DOCS_RS is `docs`");
}

#[test]
fn a_silent_site_is_given_up() {
    let mut rig = Rig::with(&[("tea", "1.0.0")]);
    rig.fetcher.site.patience = Duration::from_millis(300);
    rig.site.expect("status", Mishap::Stall);
    rig.fail("tea", "timed out");
}

#[test]
fn a_busy_site_is_asked_again_after_ever_longer_pauses() {
    let mut rig = Rig::with(&[("tea", "1.0.0")]);
    let answer = |status| Mishap::Answer(status, String::new());
    for mishap in [answer(429), Mishap::Cut, answer(502)] {
        rig.site.expect("download", mishap);
    }
    assert!(best(&rig.get("tea"), "boil").is_some());

    rig.site.take_paths();
    rig.fetcher.site.interval = Duration::from_millis(20);
    rig.site.expect("status", Mishap::Answer(429, "Retry-After: 1\r\n".to_owned()));
    for _ in 0..3 {
        rig.site.expect("status", answer(503));
    }
    rig.fail("tea", "503 Service Unavailable, 4 times");
    // A slow machine only makes the pauses longer.
    let times: Vec<_> = rig.site.state().requests.iter().map(|seen| seen.time).collect();
    assert_eq!(times.len(), 4);
    for (pair, least) in times.windows(2).zip([1000, 80, 160]) {
        assert!(pair[1].duration_since(pair[0]).unwrap() >= Duration::from_millis(least));
    }
    let is_named = |head: &str| head.contains("\r\nuser-agent: ferrodex/0.");
    assert!(rig.site.state().requests.iter().all(|seen| is_named(&seen.head)));
}

#[test]
fn a_cancel_at_any_stage_leaves_nothing() {
    let rig = Rig::with(&[("tea", "1.0.0")]);
    for stage in
        ["Asking", "Downloading", "Unpacking", "Linking styles", "Getting the styles", "Checking"]
    {
        let (own, seen) = (Arc::new(OnceLock::<Job>::new()), Arc::new(Mutex::new(String::new())));
        let (to_cancel, last) = (own.clone(), seen.clone());
        let job = own.get_or_init(|| {
            Job::new(move |event| {
                let Event::Stage(reached, _) = event else { return };
                if reached.starts_with(stage) {
                    to_cancel.get().unwrap().cancel();
                }
                *last.lock().unwrap() = reached;
            })
        });
        assert!(rig.fetcher.fetch(&download("tea"), job).unwrap_err().text.contains("cancelled"));
        assert!(seen.lock().unwrap().starts_with(stage));
        assert_eq!(rig.shelf(), [""; 0], "{stage}");
    }
}

#[test]
fn an_update_follows_what_was_asked_for() {
    let rig = Rig::with(&[("tea", "0.1.0"), ("tea", "1.0.0"), ("urn", "1.0.0")]);
    let [pinned, latest, both, _] = ["tea@0.1.0", "tea", "urn", "urn@1.0.0"].map(|it| rig.get(it));
    assert_eq!(rig.update(&latest).unwrap().summary(), "tea 1.0.0 is up to date");
    for (package, version) in
        [("tea", "0.1.0"), ("tea", "0.1.1"), ("tea", "2.0.0"), ("urn", "2.0.0")]
    {
        rig.site.publish(package, version, "pub fn steep() {}");
    }

    rig.site.expect("download", Mishap::Answer(200, String::new()));
    assert!(rig.update(&pinned).is_err() && best(&pinned, "boil").is_some());
    let rebuilt = rig.update(&pinned).unwrap();
    assert_eq!((&rebuilt.folder, &rebuilt.replaces), (&pinned.folder, &None));
    assert!(best(&rebuilt, "steep").is_some() && best(&rebuilt, "boil").is_none());

    let newer = rig.update(&latest).unwrap();
    assert_eq!(
        (newer.record.version.as_str(), &newer.replaces),
        ("2.0.0", &Some(latest.folder.clone()))
    );
    let mut saved = SavedLibrary::of(&[latest.folder.clone(), pinned.folder.clone()]);
    saved.save_set("tea", vec![latest.folder.clone()]);
    saved.set_enabled(&latest.folder, false);
    newer.library_edit()(&mut saved);
    assert_eq!(saved.paths(), [newer.folder.clone(), pinned.folder]);
    assert!(
        saved.switched_off().contains(&newer.folder)
            && saved.sets().all(|(_, set)| set == [newer.folder.clone()])
    );

    let beside = rig.update(&both).unwrap();
    assert_eq!((beside.record.version.as_str(), beside.replaces), ("2.0.0", None));
}

#[test]
fn missing_styles_are_a_warning_and_are_asked_for_again() {
    let rig = Rig::with(&[("tea", "1.0.0")]);
    rig.site.expect(".css", Mishap::Answer(404, String::new()));
    assert!(rig.get("tea@1.0.0").warnings[0].contains("lacks 1 of the pages' style files"));
    assert_styled(&rig.get("tea@1.0.0").folder);
}

#[test]
fn only_what_lies_on_the_shelf_is_deleted() {
    let rig = Rig::with(&[("tea", "1.0.0")]);
    let moved = dunce::canonicalize(rig.home.path()).unwrap().join("mine");
    fs::rename(rig.get("tea").folder, &moved).unwrap();
    assert!(!rig.fetcher.shelf.delete(&moved).unwrap() && moved.is_dir());
}
