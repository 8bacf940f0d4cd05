//! What the program does to a Linux desktop: the browser that it starts, and its own menu entry.

use std::fs;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::os::unix::fs::symlink;
use std::process::Stdio;

use url::Url;

use super::*;

/// Opens `juggle` in a browser called `name`, which writes its argument to a pipe that we read.
fn open_with(user: &User, name: &str, route: &str) -> (Url, std::process::Child) {
    fs::create_dir(user.path("bin")).unwrap();
    symlink("/bin/sh", user.path("bin").join(name)).unwrap();
    fs::write(user.path("record"), "echo \"$1\" > opened").unwrap();
    assert!(Command::new("mkfifo").arg(user.path("opened")).status().unwrap().success());
    let mut command = user.command(&["search", "juggle", "--open", "--docs", "é #1"]);
    command.env("BROWSER", format!("{name} record")).env("FERRODEX_OPEN", route);
    let program = command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap();
    let (pipe, (sender, received)) = (user.path("opened"), std::sync::mpsc::channel());
    std::thread::spawn(move || sender.send(fs::read_to_string(pipe).unwrap()));
    let opened = received.recv_timeout(std::time::Duration::from_secs(60)).expect("a browser");
    (Url::parse(opened.trim()).unwrap(), program)
}

fn user_and_page() -> (User, Url) {
    let user = User::with_docs(&[]);
    testing::document(&user.path("é #1"), "zoo");
    let page = user.path("é #1/zoo/animals/struct.Otter.html").canonicalize().unwrap();
    (user, Url::from_file_path(page).unwrap().join("#method.juggle").unwrap())
}

#[test]
fn a_plain_browser_gets_the_items_own_url() {
    let (user, page) = user_and_page();
    let (opened, mut program) = open_with(&user, "browser", "");
    assert!(program.wait().unwrap().success());
    assert_eq!(opened, page);
}

#[test]
fn xdg_open_gets_a_page_that_redirects_to_the_anchor() {
    let (user, page) = user_and_page();
    let (opened, mut program) = open_with(&user, "xdg-open", "");
    assert!(program.wait().unwrap().success());
    assert_has(&fs::read_to_string(opened.to_file_path().unwrap()).unwrap(), &[page.as_str()]);
}

#[test]
fn a_confined_browser_is_served_while_the_program_waits() {
    let (user, page) = user_and_page();
    let (opened, mut program) = open_with(&user, "browser", "serve");
    let mut notice = String::new();
    BufReader::new(program.stderr.take().unwrap()).read_line(&mut notice).unwrap();
    let fetched = TcpStream::connect(opened.authority()).and_then(|mut stream| {
        write!(stream, "GET {} HTTP/1.0\r\nHost: {}\r\n\r\n", opened.path(), opened.authority())?;
        let mut response = String::new();
        stream.read_to_string(&mut response).map(|_| response)
    });
    program.kill().unwrap();
    program.wait().unwrap();
    assert_has(&notice, &["Ctrl+C"]);
    assert_has(&fetched.unwrap(), &["Juggles some pebbles."]);
    assert_eq!(opened.fragment(), page.fragment());
}

#[test]
fn xdg_open_is_used_where_nothing_else_names_a_browser() {
    let user = User::with_docs(&["zoo"]);
    fs::create_dir(user.path("bin")).unwrap();
    symlink("/bin/true", user.path("bin/xdg-open")).unwrap();
    user.run(&["search", "juggle", "--open", "--docs=zoo"]).success();
}

#[test]
fn with_no_browser_the_message_gives_the_link() {
    let run = User::with_docs(&["zoo"]).run(&["search", "juggle", "--open", "--docs=zoo"]).code(2);
    assert_has(err(&run), &["BROWSER", "struct.Otter.html#method.juggle"]);
}

#[test]
fn with_no_display_the_message_points_to_the_command_line() {
    assert_has(err(&User::with_docs(&[]).run(&[]).code(2)), &["display", "ferrodex search"]);
}

#[test]
fn the_desktop_files_are_installed_and_removed_in_one_step() {
    let user = User::with_docs(&[]);
    let run = install(&user, &[]);
    let written: Vec<PathBuf> = out(&run).lines().map(|it| it["Wrote ".len()..].into()).collect();
    let entry =
        fs::read_to_string(user.path(".local/share/applications/ferrodex.desktop")).unwrap();
    assert_has(
        &entry,
        &[env!("CARGO_BIN_EXE_ferrodex"), "Icon=ferrodex", "x-scheme-handler/dash;"],
    );
    assert!(written.contains(&user.path(".local/share/icons/hicolor/scalable/apps/ferrodex.svg")));
    assert!(written.iter().all(|file| file.metadata().unwrap().len() > 100));
    user.run(&["install-desktop", "--remove"]).success();
    assert!(written.iter().all(|file| !file.exists()));
}

fn install(user: &User, options: &[&str]) -> Assert {
    let mut command = user.command(&[&["install-desktop"], options].concat());
    command.env("XDG_DATA_DIRS", user.path("system")).assert().success()
}

#[test]
fn dash_links_stay_with_zeal_until_they_are_asked_for() {
    let user = User::with_docs(&[]);
    fs::create_dir_all(user.path("system/applications")).unwrap();
    let zeal = "[Desktop Entry]\nMimeType=x-scheme-handler/dash;x-scheme-handler/dash-plugin;\n";
    fs::write(user.path("system/applications/zeal.desktop"), zeal).unwrap();
    let takes_links = || {
        let entry = fs::read_to_string(user.path(".local/share/applications/ferrodex.desktop"));
        entry.unwrap().contains("x-scheme-handler/dash")
    };
    assert_has(err(&install(&user, &[])), &["zeal.desktop", "--dash-links"]);
    assert!(!takes_links());
    install(&user, &["--dash-links"]);
    assert!(takes_links());
    assert_eq!(err(&install(&user, &[])), "");
    assert!(takes_links());
}

#[test]
fn through_a_link_named_zeal_it_gives_a_version_and_has_no_commands() {
    let user = User::with_docs(&[]);
    symlink(env!("CARGO_BIN_EXE_ferrodex"), user.path("zeal")).unwrap();
    let zeal = |argument| {
        let mut command = Command::new(user.path("zeal"));
        command.env_clear().env("FERRODEX_HOME", user.path("ferrodex")).arg(argument).assert()
    };
    assert!(out(&zeal("--version").success()).starts_with("Zeal 0.8.1 "));
    assert_has(err(&zeal("remove").code(2)), &["display"]);
}
