//! The source file that holds an item: [`SourceCode::read`].

mod on_disk;

use std::ops::Range;
use std::path::PathBuf;

use super::with_entry;
use crate::base::limits;
use crate::base::text::clean;
use crate::document::highlight::highlight;
use crate::document::{Span, Token, append};
use crate::formats::{SourceOrigin, SourcePlace};
use crate::library::rust::PathResolver;
use crate::library::{Bundle, Hit, Library};
use crate::model::Kind;

const TAB_WIDTH: usize = 4;

/// A whole source file, and an item's place in it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SourceCode {
    /// The crate and the file's path in it, such as `alloc/vec/mod.rs`.
    pub name: String,
    /// The lines, highlighted, without line ends and with spaces for tabs.
    pub lines: Vec<Vec<Span>>,
    /// The item's positions in `lines`; empty if the whole file is meant.
    pub item_lines: Range<usize>,
    /// The file itself, where it is on disk. It is always a Rust source file.
    pub file: Option<PathBuf>,
}

/// A source file's text.
struct Found {
    text: String,
    file: Option<PathBuf>,
}

impl SourceCode {
    /// Reads the source of `hit`: from a source page of any bundle in `library`, or for rustdoc
    /// JSON from the file on disk.
    ///
    /// # Errors
    /// A sentence for the user, which names the file and the cause.
    pub fn read(hit: &Hit, library: &Library) -> Result<SourceCode, String> {
        Self::of(hit, library).map_err(|problem| clean::one_line(&problem).into_owned())
    }

    fn of(hit: &Hit, library: &Library) -> Result<Self, String> {
        if let Some(place) = place_of(hit)? {
            return Self::new(hit, &place, find(hit, &place, library)?);
        }
        // Pages have no link to the source of a re-export, a field or a variant.
        let stand_in = match hit.kind() {
            Kind::Import => target_of(hit, library),
            Kind::Field | Kind::Variant => {
                library.ancestors(hit).into_iter().rfind(|it| it.kind() != Kind::Variant)
            }
            _ => None,
        };
        if let Some(stand_in) = &stand_in
            && let Some(place) = place_of(stand_in)?
        {
            let mut source = Self::new(stand_in, &place, find(stand_in, &place, library)?)?;
            if hit.kind() != Kind::Import {
                source.narrow_to(hit.name());
            }
            return Ok(source);
        }
        let docs = hit.bundle().source().path().display();
        Err(format!("{docs}: these docs do not say where the source of {} is", hit.full_path()))
    }

    /// Keeps of a type's lines the one that declares this field or variant, if only one seems to.
    fn narrow_to(&mut self, member: &str) {
        let declares = |&at: &usize| {
            let code = self.lines[at].iter().filter(|it| it.style.token != Some(Token::Comment));
            let code: String = code.map(|span| span.text.as_str()).collect();
            words_of(&code).find(|&word| !matches!(word, "" | "pub")) == Some(member)
        };
        if let [at] = self.item_lines.clone().filter(declares).collect::<Vec<_>>()[..] {
            self.item_lines = at..at + 1;
        }
    }

    fn new(hit: &Hit, place: &SourcePlace, found: Found) -> Result<Self, String> {
        let name = name_of(place);
        let count = found.text.lines().count();
        if count > limits::SOURCE_LINES {
            let most = limits::SOURCE_LINES;
            return Err(format!("{name}: holds more than the limit of {most} lines"));
        }
        let mut item_lines = lines_at(place, count);
        let first_line = found.text.lines().nth(item_lines.start).unwrap_or_default();
        // The docs place a module that has a file of its own at the lines of its items.
        let is_file = matches!(hit.kind(), Kind::Crate | Kind::Module)
            && !(has_word(first_line, hit.name())
                && (has_word(first_line, "mod") || has_word(first_line, "extern")));
        if is_file {
            item_lines = 0..0;
        }
        Ok(Self { name, lines: coloured_lines(&found.text), item_lines, file: found.file })
    }
}

fn place_of(hit: &Hit) -> Result<Option<SourcePlace>, String> {
    // All that JSON tells of an impl's hit is about the type on whose page it stands.
    if hit.header().is_some() && !hit.details().is_empty() {
        return Ok(None);
    }
    with_entry(hit, |reader, entry| reader.source_place(entry))
}

fn target_of(import: &Hit, library: &Library) -> Option<Hit> {
    let target = *PathResolver::new(library).target_of(library.locate(import)?).first()?;
    Some(Hit::of_item(library, target.bundle, target.item))
}

fn find(hit: &Hit, place: &SourcePlace, library: &Library) -> Result<Found, String> {
    let own = hit.bundle();
    match &place.origin {
        SourceOrigin::Page => from_page(own, place),
        SourceOrigin::Online(root) => {
            from_any_page(hit, place, library, Some(root)).ok_or_else(|| {
                let name = name_of(place);
                format!("{name}: this source is not in the loaded docs, only online at {root}")
            })
        }
        SourceOrigin::Compiled(path) => on_disk::compiled_file(hit, place, path)
            .or_else(|problem| from_any_page(hit, place, library, None).ok_or(problem)),
    }
}

fn from_page(bundle: &Bundle, place: &SourcePlace) -> Result<Found, String> {
    let root = bundle.pages().ok_or("These docs came without their pages.")?;
    let text = bundle.reader().source_text(root, place).map_err(|error| error.to_string())?;
    Ok(Found { file: on_disk::file_with_text(bundle, place, &text), text })
}

/// Line numbers hold for one version of a crate only. The page of what may be another version is
/// taken if the item's name stands at those lines all the same.
fn from_any_page(
    hit: &Hit,
    place: &SourcePlace,
    library: &Library,
    published_at: Option<&str>,
) -> Option<Found> {
    let is_same_version = |bundle: &Bundle| match published_at {
        Some(root) => {
            let krate = bundle.crate_named(&place.crate_name);
            krate.is_some_and(|krate| krate.online_root.as_deref() == Some(root))
        }
        None => bundle.source() == hit.bundle().source(),
    };
    let mut bundles: Vec<&Bundle> = library.bundles().iter().collect();
    bundles.retain(|bundle| bundle.crate_named(&place.crate_name).is_some());
    bundles.sort_by_key(|bundle| !is_same_version(bundle));
    bundles.into_iter().find_map(|bundle| {
        let found = from_page(bundle, place).ok()?;
        (is_same_version(bundle) || names_item(&found.text, place, hit)).then_some(found)
    })
}

fn name_of(place: &SourcePlace) -> String {
    clean::one_line(&format!("{}/{}", place.crate_name, place.file)).into_owned()
}

/// The positions of the place's lines in a file that has `count` of them.
fn lines_at(place: &SourcePlace, count: usize) -> Range<usize> {
    let (first, last) = (*place.lines.start(), *place.lines.end());
    if (1..=count).contains(&first) { first - 1..last.clamp(first, count) } else { 0..0 }
}

/// Whether the item's name is in the first of the place's lines.
fn names_item(text: &str, place: &SourcePlace, hit: &Hit) -> bool {
    let line = place.lines.start().checked_sub(1).and_then(|first| text.lines().nth(first));
    line.is_some_and(|line| has_word(line, hit.name()))
}

fn has_word(line: &str, word: &str) -> bool {
    words_of(line).any(|own| own == word)
}

fn words_of(line: &str) -> impl Iterator<Item = &str> {
    line.split(|letter| !unicode_ident::is_xid_continue(letter))
}

fn coloured_lines(text: &str) -> Vec<Vec<Span>> {
    let mut plain = String::with_capacity(text.len());
    for line in text.lines() {
        push_without_tabs(&clean::lines(line), &mut plain);
        plain.push('\n');
    }
    let mut spans = vec![Span::plain(plain)];
    if text.len() <= limits::COLOURED_SOURCE_SIZE {
        spans = highlight(spans);
    }
    let mut lines = Vec::new();
    let mut line = Vec::new();
    for span in &spans {
        for piece in span.text.split_inclusive('\n') {
            append(&mut line, piece.trim_end_matches('\n'), span.style, None);
            if piece.ends_with('\n') {
                lines.push(std::mem::take(&mut line));
            }
        }
    }
    lines
}

fn push_without_tabs(line: &str, out: &mut String) {
    let mut pieces = line.split('\t').peekable();
    while let Some(piece) = pieces.next() {
        out.push_str(piece);
        if pieces.peek().is_some() {
            out.extend(std::iter::repeat_n(' ', TAB_WIDTH - piece.chars().count() % TAB_WIDTH));
        }
    }
}
