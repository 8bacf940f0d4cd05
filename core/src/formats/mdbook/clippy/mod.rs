//! Clippy's lints, which no book lists. Its driver prints them all with a line each, which is what
//! is indexed. An explanation takes a run of its own, so it is asked for when it is shown.

mod program;

use std::path::{Path, PathBuf};

use foldhash::HashMap;
use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag};

use super::collection::{Collection, Part};
use super::detect::FRONT_PAGE;
use super::{lints, text};
use crate::base::text::clean;
use crate::base::text::summary::{self, CODE_MARK};
use crate::base::{Error, ErrorKind, Result, limits};
use crate::document::Article;
use crate::formats::Previewed;
use crate::formats::fault::Decoded;
use crate::model::guide::{Claim, Sort};

pub(super) const CRATE: &str = "clippy_lints";
const TITLE: &str = "Clippy Lints";
const SITE: &str = "https://rust-lang.github.io/rust-clippy/master/";
const PREFIX: &str = "clippy::";
/// The group that only joins others.
const ALL: &str = "all";

pub(super) struct Lint {
    name: String,
    level: String,
    description: String,
    group: String,
}

/// The program whose fingerprint changes when the lints do.
pub(crate) fn driver(programs: &Path) -> PathBuf {
    program::path(programs, "clippy-driver")
}

/// In order of group and name.
pub(super) fn list(programs: &Path) -> Result<Vec<Lint>> {
    let driver = driver(programs);
    let lints = parse(&program::output(&driver, &["-W", "help"])?);
    if lints.is_empty() {
        return Err(Error::new(ErrorKind::Unsupported, driver, "printed no list of lints"));
    }
    Ok(lints)
}

/// A lint's line has its name, level and description, and a group's its name and members.
fn parse(help: &str) -> Vec<Lint> {
    let name_in = |word: &str| {
        let name = word.trim().strip_prefix(PREFIX)?;
        lints::name_in(name).filter(|name| name.len() <= limits::HEADING_LENGTH)
    };
    let mut lints = Vec::new();
    let mut groups = HashMap::default();
    for (first, rest) in help.lines().filter_map(|line| line.trim().split_once(' ')) {
        let (Some(name), rest) = (name_in(first), rest.trim_start()) else { continue };
        if !rest.starts_with(PREFIX) {
            let (level, description) = rest.split_once(' ').unwrap_or((rest, ""));
            let description = description.trim_start().to_owned();
            lints.push(Lint { name, level: level.to_owned(), description, group: ALL.to_owned() });
        } else if name != ALL {
            groups.extend(rest.split(',').filter_map(name_in).map(|lint| (lint, name.clone())));
        }
    }
    for lint in &mut lints {
        if let Some(group) = groups.remove(&lint.name) {
            lint.group = group;
        }
    }
    lints.sort_by(|one, other| (&one.group, &one.name).cmp(&(&other.group, &other.name)));
    lints
}

/// Adds them as one more book, whose pages are on the web alone.
pub(super) fn add(collection: &mut Collection, all: &[Lint]) -> Decoded<()> {
    let krate = collection.add_book(CRATE, TITLE)?;
    collection.builder.crates_mut()[krate as usize].online_root = Some(SITE.to_owned());
    let summary = format!("The {} lints of the installed Clippy, by group.", all.len());
    let (name, page) = (TITLE, FRONT_PAGE);
    let book =
        Part { krate, parent: None, sort: Sort::Book, name, summary: &summary, page, anchor: "" };
    let root = collection.add(&book)?;
    for members in all.chunk_by(|one, other| one.group == other.group) {
        let (name, summary) = (&members[0].group, &summary_of_group(members));
        let group = Part { parent: Some(root), sort: Sort::LintGroup, name, summary, ..book };
        let group = collection.add(&group)?;
        add_terms(collection, name, group)?;
        for Lint { name, level, description, .. } in members {
            let description = summary_of(description);
            let summary = &lints::summary(Some(level), &description);
            let (parent, sort) = (Some(group), Sort::Lint);
            let item =
                collection.add(&Part { parent, sort, name, summary, anchor: name, ..book })?;
            add_terms(collection, name, item)?;
            collection.add_description(&description, item);
        }
    }
    for entry in &mut collection.builder.items_mut()[root as usize..] {
        entry.lacks_page = true;
    }
    Ok(())
}

fn add_terms(collection: &mut Collection, name: &str, item: u32) -> Decoded<()> {
    collection.add_term(&[PREFIX, name].concat(), Claim::Defined, item)?;
    collection.add_term(name, Claim::Defined, item)
}

fn summary_of_group(members: &[Lint]) -> String {
    let level = Some(&*members[0].level).filter(|&it| members.iter().all(|lint| lint.level == it));
    lints::summary(level, &format!("A group of {} lints.", members.len()))
}

fn summary_of(description: &str) -> String {
    let mut text = clean::one_line(description).replace('`', &CODE_MARK.to_string());
    let length = text.floor_char_boundary(limits::MESSAGE_LENGTH);
    summary::truncate(&mut text, length);
    if let Some(first) = text.get_mut(..1) {
        first.make_ascii_uppercase();
    }
    text
}

pub(super) fn article(entry: &Previewed, root: &Path) -> Result<Article> {
    let (Some(name), Some(programs)) = (entry.anchor, entry.clippy) else {
        return Ok(Article::default());
    };
    let explainer = program::path(programs, "cargo-clippy");
    let markdown = program::output(&explainer, &["--explain", name])?;
    if !markdown.contains('#') {
        return Err(Error::new(
            ErrorKind::Unsupported,
            explainer,
            format!("cannot explain {name}"),
        ));
    }
    let mut article = text::article_of(&to_html(&markdown), entry.page, root);
    article.blocks.insert(0, text::paragraph(entry.summary.to_owned()));
    Ok(article)
}

/// The HTML that mdBook would make of it. An example is Rust unless its fence says otherwise.
fn to_html(markdown: &str) -> String {
    let events = Parser::new_ext(markdown, Options::ENABLE_TABLES).map(|event| match event {
        Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(fence))) if is_of_rustdoc(&fence) => {
            Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(format!("rust,{fence}").into())))
        }
        other => other,
    });
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events);
    html
}

fn is_of_rustdoc(fence: &str) -> bool {
    let first = fence.split(',').next().unwrap_or_default();
    matches!(first, "" | "no_run" | "ignore" | "compile_fail" | "should_panic")
}
