//! The files that make a Linux or BSD desktop and its shells know the program.

use std::path::Path;
use std::process::{Command, Stdio};
use std::{env, io};

use anyhow::{Context, Result};
use clap_complete::Shell;
use ferrodex_assets::{DESKTOP_ENTRY, ICON_PNG, ICON_SVG};

use super::{File, leave_links_to, place, user_folders};
use crate::cli::args::InstallDesktopArgs;
use crate::cli::{manual, terminal};
use crate::platform::link_handlers::{self, DASH_LINKS, OWN_ENTRY};

pub fn for_package(prefix: &Path, args: &InstallDesktopArgs) -> Result<()> {
    place(&prefix.join("share"), files(DESKTOP_ENTRY.to_owned())?, args)
}

pub fn for_user(args: &InstallDesktopArgs) -> Result<()> {
    let share = user_folders()?.data_dir().to_owned();
    let mut entry = entry_that_starts(&env::current_exe()?)?;
    let has_links = link_handlers::takes_dash_links(&share.join("applications").join(OWN_ENTRY));
    let may_leave_links = !(args.remove || args.dash_links || has_links);
    let other_handler = may_leave_links.then(|| link_handlers::other_entry(&share)).flatten();
    if other_handler.is_some() {
        entry = entry.split_inclusive('\n').filter(|line| !line.starts_with("MimeType=")).collect();
    }
    place(&share, files(entry)?, args)?;
    // Makes dash:// links work at once. Desktops without this tool read the entry themselves.
    let mut update = Command::new("update-desktop-database");
    let _ = update.arg(share.join("applications")).stderr(Stdio::null()).status();
    if let Some(other) = other_handler {
        leave_links_to(other.display());
    } else if args.dash_links {
        let made_default =
            Command::new("xdg-mime").args(["default", OWN_ENTRY]).args(DASH_LINKS).status();
        if !made_default.is_ok_and(|status| status.success()) {
            terminal::warn(
                "`xdg-mime` failed, so choose Ferrodex for Dash links in the desktop's settings",
            );
        }
    }
    Ok(())
}

fn files(entry: String) -> io::Result<Vec<File>> {
    Ok(vec![
        ("applications/ferrodex.desktop", entry.into_bytes()),
        ("icons/hicolor/scalable/apps/ferrodex.svg", ICON_SVG.into()),
        ("icons/hicolor/256x256/apps/ferrodex.png", ICON_PNG.into()),
        ("man/man1/ferrodex.1", manual::page()?),
        ("bash-completion/completions/ferrodex", manual::completions(Shell::Bash)),
        ("fish/vendor_completions.d/ferrodex.fish", manual::completions(Shell::Fish)),
        ("zsh/site-functions/_ferrodex", manual::completions(Shell::Zsh)),
    ])
}

/// A desktop's `PATH` often lacks `~/.cargo/bin`, so the entry names the program in full.
fn entry_that_starts(program: &Path) -> Result<String> {
    let text = program.to_str().filter(|text| !text.contains(char::is_control));
    let text = text.with_context(|| format!("{program:?} cannot be named in a desktop entry"))?;
    Ok(DESKTOP_ENTRY.replace("Exec=ferrodex", &format!("Exec={}", quoted(text))))
}

/// One argument of an `Exec` key, which is unescaped twice: as a value, then as an argument.
fn quoted(argument: &str) -> String {
    // Some openers split the key at spaces and know no quotes, so use them only where needed.
    if argument.chars().all(|letter| letter.is_alphanumeric() || "/._-+".contains(letter)) {
        return argument.to_owned();
    }
    let escaped = argument.chars().map(|letter| match letter {
        '"' | '`' | '$' => format!(r"\\{letter}"),
        '\\' => r"\\\\".to_owned(),
        '%' => "%%".to_owned(),
        _ => letter.to_string(),
    });
    format!("\"{}\"", escaped.collect::<String>())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_entry_names_the_program_whatever_its_folder_is_called() {
        let exec = |path: &str| {
            let entry = entry_that_starts(Path::new(path)).unwrap();
            entry.lines().find(|line| line.starts_with("Exec=")).unwrap().to_owned()
        };
        assert_eq!(exec("/opt/bin/ferrodex"), "Exec=/opt/bin/ferrodex %U");
        assert_eq!(exec("/my $1 100%/ferrodex"), r#"Exec="/my \\$1 100%%/ferrodex" %U"#);
        assert!(entry_that_starts(Path::new("/two\nlines/ferrodex")).is_err());
    }
}
