//! The program when it is started through a link named `zeal`, as editors' plug-ins do. It then has
//! no commands, since `add` and `remove` are words that people look up.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use clap::Parser;

use crate::platform::launch::Launch;

/// Plug-ins choose how to pass a query by the release that Zeal says it is.
const VERSION: &str = concat!("0.8.1 (Ferrodex ", env!("CARGO_PKG_VERSION"), " standing in)");

/// Opens Ferrodex's window, for editors that call Zeal
#[derive(Parser)]
#[command(name = "Zeal", version = VERSION)]
struct Arguments {
    /// What to look up, a dash-plugin:// URL, or docs to add
    #[arg(allow_hyphen_values = true)]
    words: Vec<PathBuf>,

    /// What to look up
    #[arg(long, short)]
    query: Option<String>,
}

pub fn is_called(program: &OsString) -> bool {
    Path::new(program).file_stem().is_some_and(|name| name.eq_ignore_ascii_case("zeal"))
}

pub fn parse(arguments: Vec<OsString>) -> Result<Launch, clap::Error> {
    let Arguments { words, query } = Arguments::try_parse_from(arguments)?;
    Ok(Launch::of_zeal(words, query))
}
