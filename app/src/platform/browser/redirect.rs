//! A small page that forwards the browser to an item, for openers that drop a file URL's anchor.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, anyhow};
use url::Url;

/// Long enough for the slowest browser to have started and read the page.
const KEPT_FOR: Duration = Duration::from_secs(10 * 60);

/// Writes a page that leads to `target` and returns its address.
pub fn write(folder: &Path, target: &Url) -> Result<Url> {
    let path = write_page(folder, target).with_context(|| folder.display().to_string())?;
    Url::from_file_path(&path).map_err(|()| anyhow!("{} has no URL", path.display()))
}

fn write_page(folder: &Path, target: &Url) -> io::Result<PathBuf> {
    fs::create_dir_all(folder)?;
    remove_old_pages(folder)?;
    let target = escape(target.as_str());
    let mut page = tempfile::Builder::new().prefix("open-").suffix(".html").tempfile_in(folder)?;
    write!(
        page,
        "<!DOCTYPE html>\n<meta charset=\"utf-8\">\n<title>Ferrodex</title>\n\
         <meta http-equiv=\"refresh\" content=\"0;url={target}\">\n\
         <a href=\"{target}\">Open the page</a>\n"
    )?;
    std::path::absolute(page.keep()?.1)
}

fn remove_old_pages(folder: &Path) -> io::Result<()> {
    for entry in fs::read_dir(folder)?.flatten() {
        let written = entry.metadata().and_then(|metadata| metadata.modified());
        if written.is_ok_and(|time| time.elapsed().is_ok_and(|age| age > KEPT_FOR)) {
            // Another process may have been quicker.
            let _ = fs::remove_file(entry.path());
        }
    }
    Ok(())
}

fn escape(text: &str) -> String {
    let escaped = text.chars().map(|letter| match letter {
        '&' | '<' | '>' | '"' | '\'' => format!("&#{};", u32::from(letter)),
        _ => letter.to_string(),
    });
    escaped.collect()
}
