//! What a crate's page shows around the crate's own docs: the facts of its package above them, and
//! its features and its README below.

use std::collections::{BTreeSet, HashSet};

use pulldown_cmark::{Options, Parser};

use super::{command_block, listed, listed_up_to, note};
use crate::base::{files, limits};
use crate::document::link::href_of;
use crate::document::{Block, Content, Dialect, Note, PageContext, Span, plain_text};
use crate::formats::html_blocks;
use crate::library::project::{Manifest, PackageFacts, Standing};
use crate::library::{Hit, Library};
use crate::preview::Document;

const FEATURES_ANCHOR: &str = "package-features";
const README_ANCHOR: &str = "package-readme";
const MOST_NAMED: usize = 12;
const TICK: &str = "✓";

struct PlainLinks;

impl Dialect for PlainLinks {}

/// The features that a project has switched on.
type Enabled<'a> = Option<(&'a Standing, &'a BTreeSet<String>)>;

pub(super) fn add(document: &mut Document, hit: &Hit, library: &Library) {
    let Some(package) = PackageFacts::of(library, hit.bundle(), hit.crate_name()) else { return };
    let Some(manifest) = &package.manifest else {
        document.blocks.extend(features_in_source(&package));
        return;
    };
    let enabled = package.standing().and_then(|it| Some((it, it.enabled()?)));
    let own_docs = std::mem::take(&mut document.blocks);
    let features = features(manifest, enabled, hit.cargo_feature());
    let readme = readme(manifest, &own_docs).unwrap_or_else(|problem| {
        document.notes.push(Note::incomplete(&problem.to_string()));
        Vec::new()
    });
    let root_of = |_: &str| hit.bundle().root_url(hit.item()).map(str::to_owned);
    let context = PageContext::new(&hit.page(), &root_of, &PlainLinks);
    let link = |text: &str, href: &str| Span { link: context.link(href), ..Span::plain(text) };
    let blocks = &mut document.blocks;
    if let Some((feature, (standing, enabled))) = hit.cargo_feature().zip(enabled) {
        let state = if enabled.contains(feature) { "on" } else { "off" };
        let project = standing.project_name();
        document.notes.push(note(&format!("The feature `{feature}` is {state} in {project}.")));
        let can_add = !enabled.contains(feature) && !standing.is_member();
        blocks.extend(can_add.then(|| command_block(&standing.add_command(&[feature.to_owned()]))));
    }
    let opening = own_docs.first().map(text_of).unwrap_or_default();
    let description = manifest.description.as_ref().filter(|it| !is_same_text(it, &opening));
    blocks.extend(description.map(|it| Block::paragraph(with_code(it))));

    let mut facts = vec![vec![Span::plain(format!("{} {}", manifest.name, manifest.version))]];
    facts.extend(manifest.license.iter().map(|license| vec![Span::plain(license)]));
    let homepage = manifest.homepage.iter().filter(|it| manifest.repository.as_ref() != Some(it));
    for address in manifest.repository.iter().chain(homepage) {
        facts.push(vec![if address.contains("://") {
            link(address, address)
        } else {
            Span::plain(address)
        }]);
    }
    let in_page = |text, anchor| link(text, &href_of(&format!("{}#{anchor}", hit.page())));
    facts.extend((!readme.is_empty()).then(|| vec![in_page("README", README_ANCHOR)]));
    blocks.push(Block::paragraph(facts.join(&Span::plain(" · "))));

    if hit.is_for_cargo_features() {
        blocks.extend(features);
        blocks.extend((!own_docs.is_empty()).then(|| Block::of(Content::Rule)));
        blocks.extend(own_docs);
    } else {
        if !features.is_empty() {
            let title = in_page("Cargo features", FEATURES_ANCHOR);
            blocks.push(Block::paragraph([vec![title], summary(manifest, enabled)].concat()));
        }
        blocks.extend((!own_docs.is_empty()).then(|| Block::of(Content::Rule)));
        blocks.extend(own_docs.into_iter().chain(features));
    }
    blocks.extend(readme);
}

fn summary(manifest: &Manifest, enabled: Enabled) -> Vec<Span> {
    let all: Vec<&str> = manifest.public_features().collect();
    let Some((_, enabled)) = enabled else {
        return with_code(&format!(": {}", listed_up_to(MOST_NAMED, &all)));
    };
    let on: Vec<&str> = all.iter().copied().filter(|it| enabled.contains(*it)).collect();
    let count = format!(": {} of {} on", on.len(), all.len());
    with_code(&match on.is_empty() {
        true => count,
        false => format!("{count} {TICK} {}", listed_up_to(MOST_NAMED, &on)),
    })
}

/// The feature that was searched for comes first, then those that are on.
fn features(manifest: &Manifest, enabled: Enabled, sought: Option<&str>) -> Vec<Block> {
    let is_on = |feature: &str| enabled.is_some_and(|(_, enabled)| enabled.contains(feature));
    let mut names: Vec<&str> = manifest.public_features().collect();
    if names.is_empty() {
        return Vec::new();
    }
    names.sort_by_key(|name| (Some(*name) != sought, !is_on(name), *name != "default"));
    let defaults = manifest.implied_by("default");
    let mut rows = vec![["On", "Feature", "Enables"].map(|title| bold(with_code(title))).to_vec()];
    for name in names {
        let tick = with_code(if is_on(name) { TICK } else { "" });
        let is_default = name != "default" && defaults.contains(name);
        let label = with_code(&format!("`{name}`{}", if is_default { " (default)" } else { "" }));
        let label = if Some(name) == sought { bold(label) } else { label };
        rows.push(vec![tick, label, with_code(&listed(&manifest.features[name]))]);
    }
    let mut blocks = vec![heading("Cargo features", FEATURES_ANCHOR)];
    match enabled {
        Some((standing, _)) => {
            let mut legend = format!("Those that {} enables are ticked", standing.project_name());
            if standing.version() != manifest.version {
                legend += &format!(", in its version {}", standing.version());
            }
            blocks.push(Block::paragraph(with_code(&(legend + "."))));
        }
        None => rows.iter_mut().for_each(|row| _ = row.remove(0)),
    }
    blocks.push(Block::of(Content::Table { rows }));
    blocks
}

/// For docs that came without their package.
fn features_in_source(package: &PackageFacts) -> Vec<Block> {
    let gates = package.gates();
    let enabled = package.standing().and_then(Standing::enabled);
    let mut names = Vec::new();
    for name in gates.features().into_iter().filter(|name| !name.starts_with('_')) {
        let is_on = enabled.is_some_and(|enabled| enabled.contains(name));
        names.push(if is_on { format!("`{name}` {TICK}") } else { format!("`{name}`") });
    }
    if names.is_empty() {
        return Vec::new();
    }
    let text = format!("Its source code names these: {}.", names.join(", "));
    vec![heading("Cargo features", FEATURES_ANCHOR), Block::paragraph(with_code(&text))]
}

fn readme(manifest: &Manifest, own_docs: &[Block]) -> crate::base::Result<Vec<Block>> {
    let Some(file) = manifest.readme() else { return Ok(Vec::new()) };
    let limit = limits::ITEM_DOCS_SIZE as u64;
    // A manifest may name any file, so only one within its package is shown.
    let is_within =
        |root| files::canonical(&manifest.folder.join(file)).is_ok_and(|it| it.starts_with(root));
    if !files::canonical(&manifest.folder).is_ok_and(is_within) {
        return Ok(Vec::new());
    }
    let markdown = files::read_text_within(&manifest.folder, file, limit)?;
    let options =
        Options::ENABLE_TABLES | Options::ENABLE_STRIKETHROUGH | Options::ENABLE_TASKLISTS;
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, Parser::new_ext(&markdown, options));
    let mut blocks = html_blocks(&html, "readme/readme.html", &|_| None);
    if blocks.is_empty() {
        return Ok(blocks);
    }
    let known: HashSet<String> = own_docs.iter().map(|it| letters_of(&text_of(it))).collect();
    if blocks.iter().all(|it| known.contains(&letters_of(&text_of(it))) || text_of(it).is_empty()) {
        blocks = vec![Block::paragraph(with_code("It says the same as the docs above."))];
    }
    for block in &mut blocks {
        if let Content::Heading { level, anchor, .. } = &mut block.content {
            (*level, *anchor) = ((*level + 1).min(6), format!("{README_ANCHOR}-{anchor}"));
        }
    }
    blocks.insert(0, heading("README", README_ANCHOR));
    Ok(blocks)
}

fn heading(title: &str, anchor: &str) -> Block {
    Block::of(Content::Heading { level: 1, anchor: anchor.to_owned(), text: with_code(title) })
}

/// From text that has its code between backticks.
fn with_code(text: &str) -> Vec<Span> {
    Note::portability(text).text
}

fn bold(mut spans: Vec<Span>) -> Vec<Span> {
    spans.iter_mut().for_each(|span| span.style.bold = true);
    spans
}

/// Empty for all but a paragraph.
fn text_of(block: &Block) -> String {
    match &block.content {
        Content::Paragraph(text) => plain_text(text),
        _ => String::new(),
    }
}

fn is_same_text(one: &str, other: &str) -> bool {
    letters_of(one) == letters_of(other)
}

/// Rustdoc changes quotes and dashes.
fn letters_of(text: &str) -> String {
    text.chars().filter(|letter| letter.is_alphanumeric()).collect()
}
