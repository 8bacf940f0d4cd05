//! `Ferrodex.app`, which macOS needs for a place in the Dock and to pass links on.

use std::path::{Path, PathBuf};
use std::{env, fs, io};

use anyhow::Result;
use ferrodex_assets::ICON_PNG;

use super::{DASH_SCHEMES, leave_links_to, place, report, user_folders};
use crate::cli::args::InstallDesktopArgs;

const BUNDLE: &str = "Applications/Ferrodex.app";
const DESCRIPTION: &str = "Contents/Info.plist";
const LINKS_KEY: &str = "CFBundleURLTypes";

pub fn for_user(args: &InstallDesktopArgs) -> Result<()> {
    let home = user_folders()?.home_dir().to_owned();
    let installed = fs::read_to_string(home.join(BUNDLE).join(DESCRIPTION)).unwrap_or_default();
    let may_leave_links = !(args.remove || args.dash_links || installed.contains(LINKS_KEY));
    let mut dashes =
        [home.as_path(), Path::new("/")].map(|it| it.join("Applications/Dash.app")).into_iter();
    let dash: Option<PathBuf> = dashes.find(|dash| may_leave_links && dash.exists());
    install(&home, dash.is_none(), args)?;
    if let Some(dash) = dash {
        leave_links_to(dash.display());
    }
    Ok(())
}

pub fn install(prefix: &Path, takes_links: bool, args: &InstallDesktopArgs) -> Result<()> {
    let bundle = prefix.join(BUNDLE);
    if args.remove {
        return report(bundle.display(), fs::remove_dir_all(&bundle), args);
    }
    let program = bundle.join("Contents/MacOS/ferrodex");
    report(program.display(), copy_program(&program), args)?;
    let description = (DESCRIPTION, description(takes_links).into_bytes());
    place(&bundle, vec![description, ("Contents/Resources/ferrodex.icns", icon())], args)
}

/// macOS kills a running program whose file is overwritten, so the copy takes its place instead.
fn copy_program(to: &Path) -> io::Result<()> {
    fs::create_dir_all(to.parent().unwrap_or(to))?;
    let draft = to.with_extension("new");
    fs::copy(env::current_exe()?, &draft)?;
    fs::rename(draft, to)
}

fn description(takes_links: bool) -> String {
    let texts = [
        ("CFBundleExecutable", "ferrodex"),
        ("CFBundleIconFile", "ferrodex.icns"),
        ("CFBundleIdentifier", "dev.ferrodex.Ferrodex"),
        ("CFBundleName", "Ferrodex"),
        ("CFBundlePackageType", "APPL"),
        ("CFBundleShortVersionString", env!("CARGO_PKG_VERSION")),
        ("CFBundleVersion", env!("CARGO_PKG_VERSION")),
        ("LSApplicationCategoryType", "public.app-category.developer-tools"),
    ];
    let mut entries =
        texts.map(|(key, text)| format!("<key>{key}</key><string>{text}</string>\n")).concat();
    entries += "<key>NSHighResolutionCapable</key><true/>\n";
    if takes_links {
        let schemes = DASH_SCHEMES.map(|scheme| format!("<string>{scheme}</string>")).concat();
        entries += &format!(
            "<key>{LINKS_KEY}</key><array><dict>\n\
             <key>CFBundleURLName</key><string>Dash link</string>\n\
             <key>CFBundleURLSchemes</key><array>{schemes}</array>\n</dict></array>\n"
        );
    }
    format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<plist version=\"1.0\"><dict>\n{entries}</dict></plist>\n"
    )
}

/// An icon file is a block that holds a block for each picture. `ic08` is a PNG of 256 pixels.
fn icon() -> Vec<u8> {
    let block =
        |tag: &[u8], body: &[u8]| [tag, &(8 + body.len() as u32).to_be_bytes(), body].concat();
    block(b"icns", &block(b"ic08", ICON_PNG))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_bundle_has_what_its_description_names_and_goes_in_one_step() {
        let prefix = tempfile::tempdir().unwrap();
        let contents = prefix.path().join(BUNDLE).join("Contents");
        let args = |remove| InstallDesktopArgs { prefix: None, dash_links: false, remove };
        for takes_links in [true, false] {
            install(prefix.path(), takes_links, &args(false)).unwrap();
            let list = plist::Value::from_file(contents.join("Info.plist")).unwrap();
            let list = list.as_dictionary().unwrap();
            let named = |folder, key| contents.join(folder).join(list[key].as_string().unwrap());
            let size = |file: PathBuf| file.metadata().unwrap().len();
            assert_eq!(
                size(named("MacOS", "CFBundleExecutable")),
                size(env::current_exe().unwrap())
            );
            let icon = fs::read(named("Resources", "CFBundleIconFile")).unwrap();
            assert_eq!(icon[4..8], (icon.len() as u32).to_be_bytes());
            assert_eq!(image::load_from_memory(&icon[16..]).unwrap().width(), 256);
            let schemes = list.get("CFBundleURLTypes").map(|types| {
                types.as_array().unwrap()[0].as_dictionary().unwrap()["CFBundleURLSchemes"].clone()
            });
            assert_eq!(
                schemes,
                takes_links.then(|| vec!["dash".into(), "dash-plugin".into()].into())
            );
        }
        install(prefix.path(), true, &args(true)).unwrap();
        assert!(!prefix.path().join(BUNDLE).exists());
    }
}
