//! The Start menu's shortcut and the handlers of Dash's links, on Windows.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use anyhow::Result;
use windows::Win32::System::Com::{
    CLSCTX_INPROC_SERVER, CoCreateInstance, CoInitialize, IPersistFile,
};
use windows::Win32::UI::Shell::{IShellLinkW, ShellLink};
use windows::core::{HSTRING, Interface};
use winreg::RegKey;
use winreg::enums::{HKEY_CLASSES_ROOT, HKEY_CURRENT_USER};

use super::{DASH_SCHEMES, leave_links_to, report, user_folders};
use crate::cli::args::InstallDesktopArgs;

const SHORTCUT: &str = r"Microsoft\Windows\Start Menu\Programs\Ferrodex.lnk";
const COMMAND_KEY: &str = r"shell\open\command";
/// Marks a handler as Ferrodex's own, whatever the program is called.
const TITLE: &str = "URL:Ferrodex";

pub fn install(args: &InstallDesktopArgs) -> Result<()> {
    let (program, shortcut) = (program_for_clicks()?, user_folders()?.data_dir().join(SHORTCUT));
    let outcome =
        if args.remove { fs::remove_file(&shortcut) } else { write_shortcut(&shortcut, &program) };
    report(shortcut.display(), outcome, args)?;
    let mut other_handler = None;
    for scheme in DASH_SCHEMES {
        let key = format!(r"Software\Classes\{scheme}");
        let other = command_of_other(scheme, &key).filter(|_| !args.dash_links);
        let outcome = match (&other, args.remove) {
            (None, true) => RegKey::predef(HKEY_CURRENT_USER).delete_subkey_all(&key),
            (None, false) => write_handler(&key, &program),
            (Some(_), _) => {
                other_handler = other;
                continue;
            }
        };
        report(format!(r"HKEY_CURRENT_USER\{key}"), outcome, args)?;
    }
    if let Some(other) = other_handler.filter(|_| !args.remove) {
        leave_links_to(other);
    }
    Ok(())
}

/// `ferrodexw` where it is installed, as that never shows a console.
fn program_for_clicks() -> io::Result<PathBuf> {
    let own = env::current_exe()?;
    Ok(Some(own.with_file_name("ferrodexw.exe")).filter(|it| it.is_file()).unwrap_or(own))
}

#[expect(unsafe_code, reason = "shortcuts are made through COM")]
fn write_shortcut(shortcut: &Path, program: &Path) -> io::Result<()> {
    fs::create_dir_all(shortcut.parent().unwrap_or(shortcut))?;
    // SAFETY: COM is started on this thread first, and each text outlives the call that takes it.
    unsafe {
        CoInitialize(None).ok()?;
        let link: IShellLinkW = CoCreateInstance(&ShellLink, None, CLSCTX_INPROC_SERVER)?;
        link.SetPath(&HSTRING::from(program))?;
        link.SetDescription(&HSTRING::from("Search Rust documentation offline"))?;
        Ok(link.cast::<IPersistFile>()?.Save(&HSTRING::from(shortcut), true)?)
    }
}

/// The user's own handler counts before the machine's.
fn command_of_other(scheme: &str, users_key: &str) -> Option<String> {
    let users = RegKey::predef(HKEY_CURRENT_USER).open_subkey(users_key);
    let handler = users.or_else(|_| RegKey::predef(HKEY_CLASSES_ROOT).open_subkey(scheme)).ok()?;
    let is_own = handler.get_value::<String, _>("").is_ok_and(|title| title == TITLE);
    handler.open_subkey(COMMAND_KEY).ok().filter(|_| !is_own)?.get_value("").ok()
}

fn write_handler(key: &str, program: &Path) -> io::Result<()> {
    let (handler, _) = RegKey::predef(HKEY_CURRENT_USER).create_subkey(key)?;
    handler.set_value("", &TITLE)?;
    handler.set_value("URL Protocol", &"")?;
    // After the dashes, no link can pass as an option.
    let command = format!(r#""{}" -- "%1""#, program.display());
    handler.create_subkey(COMMAND_KEY)?.0.set_value("", &command)
}
