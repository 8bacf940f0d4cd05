//! Opens a source file at a line in the user's editor.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::time::Duration;

use anyhow::{Context, Result, bail};

/// Editors with a window, by how they are told a line, in the order in which they are looked for.
const GRAPHICAL: &[(&str, &[&str])] = &[
    ("--goto {file}:{line}", &["code", "codium", "cursor", "code-insiders", "code-oss"]),
    ("{file}:{line}", &["zed", "zeditor", "subl", "sublime_text", "lapce"]),
    ("--line {line} {file}", &["rustrover", "idea", "clion", "rustrover64", "idea64", "clion64"]),
    ("--line {line} {file}", &["kate", "kwrite", "geany", "mate", "mousepad"]),
    ("+{line} {file}", &["gnome-text-editor", "gedit", "xed", "pluma", "bbedit"]),
    ("+{line} {file}", &["gvim", "mvim", "emacs", "runemacs", "emacsclient"]),
    ("{file} -- +{line}", &["neovide"]),
    ("-n{line} {file}", &["notepad++"]),
];
const IN_TERMINAL: &[&str] =
    &["vi", "vim", "nvim", "nano", "pico", "hx", "helix", "kak", "micro", "joe", "ed", "mcedit"];
/// What keeps Emacs in the terminal.
const TERMINAL_OPTIONS: &[&str] = &["-nw", "--no-window-system", "-t", "--tty"];
/// What opens a text file in whichever program the desktop has for it.
const OPENER: &str = if cfg!(windows) {
    "notepad {file}"
} else if cfg!(target_os = "macos") {
    "open -t {file}"
} else {
    "xdg-open {file}"
};
/// An editor that is still running after this long has started well.
const STARTING_TIME: Duration = Duration::from_secs(3);
const ADVICE: &str = "Name your editor in the settings";

/// `setting` is the user's own command, or empty. `line` is counted from 1.
pub fn open(setting: &str, file: &Path, line: usize) -> Result<()> {
    let system = System {
        variable: &|name| std::env::var(name).ok(),
        find_program: &|name| which::which(name).ok(),
    };
    let start = || {
        if !file.is_file() {
            bail!("the file is gone");
        }
        run(command(setting, file, line, &system)?)
    };
    start().with_context(|| format!("{}: cannot open it in an editor", file.display()))
}

/// The program and the arguments of a command, as a shell would split it. No shell runs it.
pub fn split(command: &str) -> Result<Vec<String>> {
    // There a backslash parts the folders of a path.
    let command = if cfg!(windows) { &command.replace('\\', "\\\\") } else { command };
    let words = shlex::split(command).context("The editor's command has an unclosed quote")?;
    if needs_terminal(&words) {
        bail!(
            "{} needs a terminal. Put one in front, as in: xterm -e vim +{{line}} {{file}}",
            words[0]
        );
    }
    Ok(words)
}

struct System<'a> {
    variable: &'a dyn Fn(&str) -> Option<String>,
    find_program: &'a dyn Fn(&str) -> Option<PathBuf>,
}

fn command(setting: &str, file: &Path, line: usize, system: &System) -> Result<Command> {
    let mut words = split(setting)?;
    if words.is_empty() {
        words = usual_editor(system).map_or_else(|| split(OPENER), Ok)?;
    }
    if !words.iter().any(|word| word.contains("{file}")) {
        let has_line = words.iter().any(|word| word.contains("{line}"));
        let arguments = arguments_of(&words[0]).filter(|_| !has_line).unwrap_or("{file}");
        words.extend(arguments.split(' ').map(str::to_owned));
    }
    let program = (system.find_program)(&words[0])
        .with_context(|| format!("there is no program `{}`. {ADVICE}", words[0]))?;
    let mut command = Command::new(program);
    super::console::without_window(&mut command)
        .args(words[1..].iter().map(|word| filled_in(word, file, line)));
    Ok(command)
}

/// An editor that is not known to have a window is passed over, as it may wait unseen for keys.
fn usual_editor(system: &System) -> Option<Vec<String>> {
    let chosen = ["VISUAL", "EDITOR"].into_iter().filter_map(system.variable);
    let known = GRAPHICAL.iter().flat_map(|(_, programs)| *programs);
    let mut commands =
        chosen.filter_map(|command| split(&command).ok()).chain(known.map(|&it| vec![it.into()]));
    commands.find(|words| {
        words.first().is_some_and(|program| {
            arguments_of(program).is_some() && (system.find_program)(program).is_some()
        })
    })
}

fn arguments_of(program: &str) -> Option<&'static str> {
    let name = name_of(program);
    GRAPHICAL.iter().find(|(_, programs)| programs.contains(&&*name)).map(|&(them, _)| them)
}

fn needs_terminal(words: &[String]) -> bool {
    let Some((program, options)) = words.split_first() else { return false };
    let name = name_of(program);
    let has_any = |sought: &[&str]| options.iter().any(|option| sought.contains(&option.as_str()));
    let opens_elsewhere = has_any(&["-g", "--server", "--servername"]);
    (IN_TERMINAL.contains(&&*name) && !opens_elsewhere)
        || (name.starts_with("emacs") && has_any(TERMINAL_OPTIONS))
}

fn name_of(program: &str) -> String {
    Path::new(program).file_stem().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// The file's name goes in last, so nothing in it is taken for a placeholder.
fn filled_in(word: &str, file: &Path, line: usize) -> OsString {
    let word = word.replace("{line}", &line.to_string());
    let pieces: Vec<OsString> = word.split("{file}").map(OsString::from).collect();
    pieces.join(file.as_os_str())
}

fn run(mut command: Command) -> Result<()> {
    let program = Path::new(command.get_program()).display().to_string();
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
    // Ctrl+C in the terminal that Ferrodex runs in must not end the editor too.
    #[cfg(unix)]
    std::os::unix::process::CommandExt::process_group(&mut command, 0);
    let mut editor = command.spawn().with_context(|| format!("{program} does not start"))?;
    let (sender, ended) = mpsc::channel();
    std::thread::spawn(move || sender.send(editor.wait()));
    match ended.recv_timeout(STARTING_TIME) {
        Ok(Ok(status)) if !status.success() => bail!("{program} failed ({status}). {ADVICE}"),
        _ => Ok(()),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The words that would be run, parted by `|`, on a system with these variables and programs.
    fn planned(setting: &str, variables: &[(&str, &str)], programs: &[&str]) -> String {
        let system = System {
            variable: &|name| Some(variables.iter().find(|it| it.0 == name)?.1.to_owned()),
            find_program: &|name| programs.contains(&name).then(|| name.into()),
        };
        match command(setting, Path::new("/a b/{line};.rs"), 7, &system) {
            Ok(command) => {
                let words = [command.get_program()].into_iter().chain(command.get_args());
                words.map(|word| word.to_str().unwrap()).collect::<Vec<_>>().join("|")
            }
            Err(error) => error.to_string(),
        }
    }

    #[test]
    fn the_setting_is_split_before_the_file_goes_in() {
        for (setting, wanted) in [
            ("'my ed' --at={line} {file}", "my ed|--at=7|/a b/{line};.rs"),
            ("'my ed' -l {line}", "my ed|-l|7|/a b/{line};.rs"),
            ("/opt/code -r", "/opt/code|-r|--goto|/a b/{line};.rs:7"),
            ("xterm -e vim +{line} {file}", "xterm|-e|vim|+7|/a b/{line};.rs"),
            ("'my ed", "The editor's command has an unclosed quote"),
            ("gone", "there is no program `gone`. Name your editor in the settings"),
        ] {
            let programs = ["my ed", "/opt/code", "xterm", "zed"];
            assert_eq!(planned(setting, &[("VISUAL", "zed")], &programs), wanted);
        }
        assert!(planned("vim {file}", &[], &["vim"]).starts_with("vim needs a terminal"));
    }

    #[test]
    fn without_a_setting_only_an_editor_with_a_window_is_taken() {
        let programs = ["vim", "emacs", "kate", "subl", "unheard-of"];
        for (visual, editor, wanted) in [
            ("kate -b", "emacs", "kate|-b|--line|7|/a b/{line};.rs"),
            ("vim", "emacs", "emacs|+7|/a b/{line};.rs"),
            ("emacs -nw", "unheard-of", "subl|/a b/{line};.rs:7"),
            ("code", "", "subl|/a b/{line};.rs:7"),
        ] {
            assert_eq!(planned("", &[("VISUAL", visual), ("EDITOR", editor)], &programs), wanted);
        }
        let opener = OPENER.split(' ').next().unwrap();
        let last_resort = planned("", &[("EDITOR", "vim")], &["vim", opener]);
        assert!(last_resort.starts_with(opener) && last_resort.ends_with(".rs"), "{last_resort}");
    }

    #[cfg(unix)]
    #[test]
    fn the_editor_is_run_and_its_failure_is_told() {
        let folder = tempfile::tempdir().unwrap();
        let file = folder.path().join("lib.rs");
        let problem = |setting| format!("{:#}", open(setting, &file, 3).unwrap_err());
        assert!(problem("true").ends_with("lib.rs: cannot open it in an editor: the file is gone"));
        std::fs::write(&file, "text").unwrap();
        open("cp {file} {file}.{line}", &file, 3).unwrap();
        assert!(folder.path().join("lib.rs.3").is_file());
        assert!(problem("false").contains("false failed (exit status: 1)"));
    }
}
