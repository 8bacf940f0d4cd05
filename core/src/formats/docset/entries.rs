//! Makes entries of a docset's rows, and says what is wrong with some of them.

use std::path::Path;

use foldhash::HashMap;

use super::database::Row;
use super::info::Info;
use super::layout::Layout;
use super::markup::opening;
use super::pages::Pages;
use super::target::{self, Target, unescaped};
use super::types;
use crate::base::limits;
use crate::formats::builder::Builder;
use crate::formats::fault::Decoded;
use crate::model::{Category, Entry, Kind, Label, Language, Location, OtherLanguage, StrId};

/// What languages put between the parts of a name. Of two that are as common, the first wins.
const SEPARATORS: [&str; 5] = [".", "::", "\\", "/", "#"];
/// Pages that cannot be read are named up to this number.
const MOST_WARNINGS: usize = 3;
const NOWHERE: Location = Location::Elsewhere(StrId::EMPTY);

/// A builder that knows the docset's language, and has its one crate.
pub(super) fn start(info: &Info, rows: &[Row]) -> Decoded<Builder> {
    let name = info.language_name();
    let mut builder =
        Builder::new(Language { name: name.clone().into(), separator: separator(rows).into() });
    builder.add_crate(&name.replace('+', "p").replace('#', "sharp").replace(['.', '-'], "_"))?;
    let krate = &mut builder.crates_mut()[0];
    krate.version.clone_from(&info.version);
    krate.online_root.clone_from(&info.online_root);
    krate.other_language =
        Some(OtherLanguage { shown_name: info.title.clone(), keywords: info.keywords.clone() });
    Ok(builder)
}

/// The one that most names of code have.
fn separator(rows: &[Row]) -> &'static str {
    let mut is_code = HashMap::default();
    let mut counts = [0; SEPARATORS.len()];
    for row in rows {
        let judge = || types::category_of(&types::word_for(&row.sort)) != Category::Document;
        if *is_code.entry(&row.sort).or_insert_with(judge) {
            let start = row.name.split([' ', '(']).next().unwrap_or_default();
            for (count, separator) in counts.iter_mut().zip(SEPARATORS) {
                *count += usize::from(start.rfind(separator).is_some_and(|at| at > 0));
            }
        }
    }
    let counted = SEPARATORS.into_iter().zip(counts).rev();
    counted.max_by_key(|&(_, count)| count).map_or(SEPARATORS[0], |(separator, _)| separator)
}

pub(super) fn add(
    builder: &mut Builder,
    layout: &Layout,
    info: &Info,
    rows: &[Row],
    pages: &Pages,
) -> Decoded<()> {
    let language = builder.docs().language.clone();
    let home = builder.intern(&builder.docs().crates[0].name.clone())?;
    let mut labels = Labels::default();
    let mut flaws = Flaws::default();
    builder.reserve_items(rows.len());
    for (at, row) in rows.iter().enumerate() {
        let label = labels.of(&row.sort, builder)?;
        // The full stop in a title or in `stdio.h` divides nothing.
        let (scope, name) = match language.split(&row.name) {
            (scope, name) if label.category != Category::Document && !name.is_empty() => {
                (scope, name)
            }
            _ => ("", &*row.name),
        };
        let mut entry = Entry::new(0, Kind::Other, builder.intern(name)?, builder.intern(scope)?);
        entry.label = Some(label);
        entry.rust.defining_module = home;
        entry.summary = builder.intern(&opening::line(&row.summary))?;
        place(&mut entry, builder, (at, row), pages, &mut flaws)?;
        let item = builder.add_item(entry)?;
        for alias in [last_word(name, label.category), &row.original_name] {
            if !alias.is_empty() && alias != name && alias != row.name {
                let alias = builder.intern(alias)?;
                builder.add_alias(alias, item)?;
            }
        }
    }
    let front_page = front_page(builder, info, pages)?;
    for label in labels.distinct {
        let title = builder.intern(&types::title_for(&builder.docs().strings[label.word]))?;
        let mut group = Entry::new(0, Kind::Module, title, StrId::EMPTY);
        (group.label, group.location, group.rust.defining_module) = (Some(label), front_page, home);
        builder.add_item(group)?;
    }
    for problem in pages.problems.iter().take(MOST_WARNINGS) {
        builder.warn(problem, "its entries are found by their names alone");
    }
    flaws.report(builder, &layout.database(), pages.has_folder);
    Ok(())
}

/// Gives the entry its location, and what its page tells of it.
fn place<'a>(
    entry: &mut Entry,
    builder: &mut Builder,
    (at, row): (usize, &'a Row),
    pages: &Pages,
    flaws: &mut Flaws<'a>,
) -> Decoded<()> {
    entry.location = NOWHERE;
    entry.lacks_page = true;
    match (&row.target, pages.of_row(at)) {
        (Target::Page { anchor, .. }, Some((file, finding))) if !finding.is_unread => {
            if finding.anchor.is_none() {
                flaws.dead_anchors.push(&row.name);
            }
            let anchor = builder.line(finding.anchor.as_ref().unwrap_or(anchor))?;
            entry.location = Location::Stored { page: builder.line(file)?, anchor };
            entry.lacks_page = false;
            entry.details = builder.intern(&finding.other_anchors.join("\n"))?;
            entry.mentions = pages.mentions_of(finding);
            entry.deprecated = finding.is_deprecated;
            if entry.summary.is_empty() {
                entry.summary = builder.intern(&finding.summary)?;
            }
        }
        (Target::Page { page, anchor }, found) => {
            if found.is_none() {
                flaws.missing_pages.push(&row.name);
            }
            let page = builder.intern(&unescaped(page))?;
            entry.location = Location::Stored { page, anchor: builder.intern(anchor)? };
        }
        (Target::Online(address), _) => {
            entry.details = builder.intern(address)?;
            entry.location = Location::Elsewhere(entry.details);
        }
        (Target::Nowhere, _) => flaws.missing_pages.push(&row.name),
        (Target::Outside, _) => flaws.outside.push(&row.name),
    }
    Ok(())
}

/// The method in Ruby's `File::Stat#size`, whose docs have more than one separator.
fn last_word(name: &str, category: Category) -> &str {
    let is_in_word = |letter: char| letter.is_alphanumeric() || "_?!".contains(letter);
    let start = name.split([' ', '(', '<']).next().unwrap_or(name);
    match start.rfind(['.', '#', ':', '\\']).map(|at| (at, &start[at + 1..])) {
        Some((1.., word)) if category != Category::Document && word.chars().all(is_in_word) => word,
        _ => "",
    }
}

/// Where the list of a type opens in the browser.
fn front_page(builder: &mut Builder, info: &Info, pages: &Pages) -> Decoded<Location> {
    let (path, _) = target::without_tags(info.front_page.as_deref().unwrap_or_default());
    Ok(match Target::parse(&path, "") {
        Target::Page { page, .. } if pages.has_folder && page.len() <= limits::LINE_LENGTH => {
            Location::Stored { page: builder.intern(&unescaped(&page))?, anchor: StrId::EMPTY }
        }
        Target::Online(address) => Location::Elsewhere(builder.intern(&address)?),
        _ => NOWHERE,
    })
}

#[derive(Default)]
struct Labels<'a> {
    by_type: HashMap<&'a str, Label>,
    distinct: Vec<Label>,
}

impl<'a> Labels<'a> {
    fn of(&mut self, sort: &'a str, builder: &mut Builder) -> Decoded<Label> {
        if let Some(&label) = self.by_type.get(sort) {
            return Ok(label);
        }
        let has_room = self.distinct.len() < limits::DOCSET_TYPES;
        let word = types::word_for(if has_room { sort } else { types::UNTYPED });
        let label = Label { word: builder.intern(&word)?, category: types::category_of(&word) };
        if !self.distinct.contains(&label) {
            self.distinct.push(label);
        }
        self.by_type.insert(sort, label);
        Ok(label)
    }
}

/// The names of the entries that have each.
#[derive(Default)]
struct Flaws<'a> {
    missing_pages: Vec<&'a str>,
    dead_anchors: Vec<&'a str>,
    outside: Vec<&'a str>,
}

impl Flaws<'_> {
    /// Without a folder of pages, that each is missing goes without saying.
    fn report(mut self, builder: &mut Builder, database: &Path, has_pages: bool) {
        if !has_pages {
            self.missing_pages.clear();
        }
        for (names, flaw, consequence) in [
            (self.missing_pages, "the page is missing", "such an entry is found by its name alone"),
            (self.dead_anchors, "the page lacks the anchor", "such an entry shows its whole page"),
            (self.outside, "the path leads out of the docset", "it is not followed"),
        ] {
            let Some(first) = names.first() else { continue };
            let first = &first[..first.floor_char_boundary(limits::HEADING_LENGTH)];
            let more = match names.len() - 1 {
                0 => String::new(),
                1 => " and 1 other entry".to_owned(),
                others => format!(" and {others} other entries"),
            };
            let file = database.display();
            builder.add_warning(format!("{file}: {flaw} for `{first}`{more}; {consequence}"));
        }
    }
}
