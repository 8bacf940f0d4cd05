//! Every command and option, described once. Help, manual page and completions come from here.

use std::convert::Infallible;
use std::ffi::OsString;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Args, Parser, Subcommand, ValueHint};
use ferrodex_core::ItemId;

use crate::present::examples::{ShortList, examples_for};

/// Put before an argument that starts with `->`, so that it is not taken for an option. No real
/// argument can hold this character.
const ARROW_GUARD: &str = "\0";

pub fn query_examples() -> Vec<(&'static str, &'static str)> {
    examples_for(ShortList::Usage).map(|example| (example.query, example.meaning)).collect()
}

pub const EXIT_STATUSES: &[(&str, &str)] = &[
    ("0", "results were found, or the command did its job"),
    ("1", "nothing was found"),
    ("2", "an error, described on standard error"),
];

pub const ENVIRONMENT: &[(&str, &str)] = &[
    ("FERRODEX_HOME", "one folder for settings, library, cache and socket"),
    ("FERRODEX_OPEN", "how pages reach the browser: direct, redirect or serve"),
    ("FERRODEX_DOCS_RS", "another base URL than that of docs.rs, for fetch"),
    ("BROWSER", "the program that opens pages, on Linux and BSD"),
    ("NO_COLOR", "turns colour off"),
];

/// Offline search for Rust documentation, by name, words or type signature
///
/// Without a command, opens the window. If it is open already, hands the paths and the query to
/// it and exits.
#[derive(Debug, Parser)]
#[command(name = "ferrodex", version, args_conflicts_with_subcommands = true)]
#[command(after_long_help = help_table("Exit status", EXIT_STATUSES)
    + "\n" + &help_table("Environment", ENVIRONMENT))]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,

    /// Docs to add to the library, or a dash:// URL or `rust:NAME` to look up
    #[arg(value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,

    /// Put this text in the search box
    #[arg(long, value_name = "TEXT", value_parser = unguard)]
    pub query: Option<String>,

    /// Raise the window; bind this to a key where the desktop allows no global hotkey
    #[arg(long)]
    pub show: bool,
}

#[derive(Debug, Subcommand)]
pub enum Command {
    /// Print the items that match a query
    #[command(after_help = help_table("Queries", &query_examples()))]
    Search(SearchArgs),
    /// Print the declaration and docs of the best match
    #[command(after_help = help_table("Queries", &query_examples()))]
    Show(ShowArgs),
    /// List each bundle of docs with its format and crates
    Info {
        #[command(flatten)]
        docs: DocsOption,
        /// Print one line of JSON
        #[arg(long)]
        json: bool,
    },
    /// Add docs to the library
    Add {
        /// A docs folder, Cargo project, toolchain, rustdoc JSON file or archive
        #[arg(value_name = "PATH", required = true, value_hint = ValueHint::AnyPath)]
        paths: Vec<PathBuf>,
    },
    /// Download a crate's docs from docs.rs, or build them, into the library
    Fetch(super::fetch::FetchArgs),
    /// Take docs out of the library; fetched ones are deleted, and other files left alone
    Remove {
        /// A path as it was added or as `info` lists it, or a fetched NAME[@VERSION]
        #[arg(value_name = "PATH", required = true, value_hint = ValueHint::AnyPath)]
        paths: Vec<PathBuf>,
    },
    /// Write the docs' index as rustdoc 1.90 would: search-index.js and search.desc/
    Export {
        #[command(flatten)]
        docs: DocsOption,
        /// The folder to write to
        #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
        out: PathBuf,
    },
    /// Serve the docs to a coding assistant, by the Model Context Protocol on standard input and output
    Mcp {
        #[command(flatten)]
        docs: DocsOption,
        /// Serve the project in this folder, in place of the one around the current folder
        #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath, conflicts_with = "paths")]
        project: Option<PathBuf>,
    },
    /// Print completions for a shell
    Completions {
        /// The shell that will read them
        shell: clap_complete::Shell,
    },
    /// Print the manual page, in roff
    Manual,
    /// Add Ferrodex to the desktop's menu, and let it open dash:// links
    InstallDesktop(InstallDesktopArgs),
}

#[derive(Debug, Args)]
pub struct DocsOption {
    /// Use exactly these docs and leave the library alone (repeatable)
    ///
    /// Without it: the library, the toolchain's std docs and the docs of the Cargo project around
    /// the current folder.
    #[arg(long = "docs", value_name = "PATH", value_hint = ValueHint::AnyPath)]
    pub paths: Vec<PathBuf>,
}

/// The options that `search` and `show` share.
#[derive(Debug, Args)]
pub struct LookupOptions {
    #[command(flatten)]
    pub docs: DocsOption,

    /// Only results from this crate
    #[arg(long = "crate", value_name = "NAME", value_hint = ValueHint::Other)]
    pub only_crate: Option<String>,

    /// Open the best hit in the browser
    #[arg(long)]
    pub open: bool,
}

#[derive(Debug, Args)]
pub struct SearchArgs {
    /// A name, words or a signature; several arguments are joined with spaces
    #[arg(value_parser = unguard, required_unless_present = "batch")]
    pub query: Vec<String>,

    #[command(flatten)]
    pub lookup: LookupOptions,

    /// Rows in each tab [default: 20, or 200 with --json]
    #[arg(long, value_name = "N")]
    pub limit: Option<NonZeroUsize>,

    /// Print one line of JSON for each query
    #[arg(long)]
    pub json: bool,

    /// Answer each line of standard input as it arrives
    #[arg(long, conflicts_with_all = ["query", "open"])]
    pub batch: bool,

    /// Say why each hit stands where it does
    #[arg(long)]
    pub explain: bool,
}

#[derive(Debug, Args)]
pub struct ShowArgs {
    /// A name, words or a signature; several arguments are joined with spaces
    #[arg(value_parser = unguard, required_unless_present = "id")]
    pub query: Vec<String>,

    /// Show the item with this id, as `search --json` gives it, in place of a query's best match
    #[arg(long, value_name = "ID", value_hint = ValueHint::Other)]
    #[arg(conflicts_with_all = ["query", "only_crate"])]
    pub id: Option<ItemId>,

    /// Print all members, impls and implementors with their whole signatures and docs
    #[arg(long, conflicts_with = "source")]
    pub all: bool,

    /// Print the item's source text in place of its docs, and its file and line on standard error
    #[arg(long)]
    pub source: bool,

    /// Print only the declaration and the first paragraph
    #[arg(long, conflicts_with_all = ["all", "source"])]
    pub brief: bool,

    /// Print one line of JSON
    #[arg(long, conflicts_with = "markdown")]
    pub json: bool,

    /// Print Markdown
    #[arg(long)]
    pub markdown: bool,

    /// Print nothing and exit with 1, unless the query names an item
    #[arg(long)]
    pub exact: bool,

    #[command(flatten)]
    pub lookup: LookupOptions,
}

#[derive(Debug, Args)]
pub struct InstallDesktopArgs {
    /// Install under DIR/share, for a package whose program is on the PATH
    ///
    /// On macOS it also makes DIR/Applications/Ferrodex.app. Without it, all is installed for you
    /// alone, and starts this very program.
    #[arg(long, value_name = "DIR", value_hint = ValueHint::DirPath)]
    pub prefix: Option<PathBuf>,

    /// Open dash:// links even where Zeal or another program does so now
    #[arg(long, conflicts_with = "remove")]
    pub dash_links: bool,

    /// Remove the files instead
    #[arg(long)]
    pub remove: bool,
}

/// Reads the arguments, of which the first is the program's name.
pub fn parse(arguments: impl IntoIterator<Item = OsString>) -> Result<Cli, clap::Error> {
    Cli::try_parse_from(arguments.into_iter().map(|argument| match argument.to_str() {
        Some(text) if text.starts_with("->") => format!("{ARROW_GUARD}{text}").into(),
        _ => argument,
    }))
}

fn unguard(text: &str) -> Result<String, Infallible> {
    Ok(text.trim_start_matches(ARROW_GUARD).to_owned())
}

fn help_table(title: &str, rows: &[(&str, &str)]) -> String {
    let heading = anstyle::Style::new().bold().underline();
    let width = rows.iter().map(|(term, _)| term.len()).max().unwrap_or(0);
    let rows = rows.iter().map(|(term, meaning)| format!("  {term:width$}  {meaning}\n"));
    format!("{heading}{title}:{heading:#}\n") + &rows.collect::<String>()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(arguments: &[&str]) -> Result<Cli, clap::Error> {
        parse(["ferrodex"].iter().chain(arguments).map(OsString::from))
    }

    #[test]
    fn an_arrow_starts_a_query_and_options_may_follow_it() {
        let cli = read(&["search", "-> u8", "--json"]).unwrap();
        let Some(Command::Search(search)) = cli.command else { panic!("not a search") };
        assert_eq!(search.query, ["-> u8"]);
        assert!(search.json);
        assert_eq!(read(&["--query", "->u8"]).unwrap().query.as_deref(), Some("->u8"));
    }

    #[test]
    fn a_mistyped_option_is_not_taken_for_a_query() {
        let error = read(&["search", "--jsno"]).unwrap_err();
        assert_eq!(error.kind(), clap::error::ErrorKind::UnknownArgument);
    }

    #[test]
    fn a_limit_that_would_hide_every_match_is_refused() {
        let error = read(&["search", "push", "--limit", "0"]).unwrap_err();
        assert_eq!(error.kind(), clap::error::ErrorKind::ValueValidation);
    }

    #[test]
    fn paths_without_a_command_are_for_the_window() {
        let cli = read(&["docs", "more docs", "--show"]).unwrap();
        assert!(cli.command.is_none() && cli.show);
        assert_eq!(cli.paths, [PathBuf::from("docs"), PathBuf::from("more docs")]);
    }
}
