//! What each tool says, as Markdown.

use ferrodex_core::preview::{Document, SourceCode, plain_text};
use ferrodex_core::{Answer, Bundle, Category, Hit, ItemId, Kind, Library, Tab};

use super::pages;
use super::tools::{Arguments, Call, Detail, MOST_ROWS, ToolName, USUAL_ROWS};
use crate::present::choice::{Choice, ROWS_TO_CHOOSE_FROM};
use crate::present::extent::{Extent, on_one_line};
use crate::present::markdown::{self, code_span, escaped, joined};
use crate::present::tags::tags_of;
use crate::present::text::{HOW_TO_GET_DOCS, counted};
use crate::session::Session;
use crate::session::advice::Advice;
use crate::session::reader::ItemDocs;

/// Each declaration costs reading a page.
const ROWS_WITH_DECLARATION: usize = 10;

/// An error is a sentence for the model.
pub fn to(Call { tool, arguments }: &Call, session: &mut Session) -> Result<String, String> {
    session.filters.only_crate = arguments.only_crate.clone().filter(|name| !name.is_empty());
    let text = match tool {
        ToolName::Search => search(arguments, session)?,
        ToolName::Show => show(arguments, session)?,
        ToolName::ListDocs => list_docs(session),
    };
    pages::page(&text, arguments.page.map_or(1, usize::from))
}

/// The answer, and all that is to be said above it.
fn ask(
    arguments: &Arguments,
    limit: usize,
    session: &Session,
) -> Result<(Answer, Vec<String>), String> {
    let query = arguments.query.as_deref().filter(|query| !query.trim().is_empty());
    session.library().prepare();
    let (answer, _) = session.answer_now(query.ok_or("`query` is missing or empty.")?, limit);
    if let Some(error) = answer.error() {
        let fault = answer.query().get(error.span()).unwrap_or_default();
        return Err(format!("{}, at {}.", error.message(), code_span(fault)));
    }
    let mut remarks = troubles(session);
    remarks.extend(session.advice(&answer).iter().map(Advice::in_words));
    remarks.extend_from_slice(answer.notices());
    if answer.best().is_none() {
        remarks.push(format!("Nothing matches {}.", code_span(answer.query())));
    }
    Ok((answer, remarks))
}

fn troubles(session: &Session) -> Vec<String> {
    let mut troubles = session.messages.problems().to_vec();
    for entry in session.docs.enabled().filter(|entry| entry.is_added || !entry.bundles.is_empty())
    {
        troubles.extend(entry.troubles.iter().map(|trouble| trouble.cause().to_owned()));
    }
    troubles.extend(session.project_note());
    if session.library().bundles().is_empty() {
        troubles.push(HOW_TO_GET_DOCS.replace('\n', " "));
    }
    troubles
}

fn search(arguments: &Arguments, session: &Session) -> Result<String, String> {
    let limit = arguments.limit.map_or(USUAL_ROWS, usize::from).min(MOST_ROWS);
    let (answer, mut parts) = ask(arguments, limit, session)?;
    // The other tabs list what takes or returns a type, which a signature asks for.
    parts.extend(
        answer.tabs().iter().find(|tab| !tab.is_empty()).map(|tab| rows(tab, session.library())),
    );
    Ok(joined(parts))
}

fn rows(tab: &Tab, library: &Library) -> String {
    let hits: Vec<Hit> = tab.hits().collect();
    let paths: Vec<String> = hits.iter().map(Hit::full_path).collect();
    let mut lines = Vec::new();
    for (at, (hit, path)) in hits.iter().zip(&paths).enumerate() {
        lines.push(format!("- {} ({})", code_span(path), facts(hit)));
        let mut details = Vec::new();
        if at < ROWS_WITH_DECLARATION && hit.category() == Category::Callable {
            let declaration = on_one_line(&Document::read(hit, library).declaration);
            details.extend((!declaration.is_empty()).then(|| code_span(&plain_text(&declaration))));
        }
        details.push(escaped(hit.description()));
        details.extend(hit.snippet().map(|snippet| escaped(snippet.text())));
        if !is_told_by_path(hit) || paths.iter().filter(|other| *other == path).count() > 1 {
            details.push(format!("id: {}", code_span(hit.id().as_str())));
        }
        lines.extend(details.iter().filter(|it| !it.is_empty()).map(|it| format!("  {it}")));
    }
    lines.join("\n")
}

fn facts(hit: &Hit) -> String {
    let version = hit.crate_version().map(|version| format!(" {version}")).unwrap_or_default();
    let mut facts = vec![hit.label().to_owned(), format!("{}{version}", hit.crate_name())];
    let tags = tags_of(hit);
    let tags =
        tags.iter().filter(|tag| !tag.is_about_words() && Some(&*tag.text) != hit.version_label());
    facts.extend(tags.map(|tag| tag.text.to_string()));
    facts.extend(hit.features().iter().map(|feature| format!("feature {feature}")));
    escaped(&facts.join(", "))
}

/// Whether `show` with its path gives this very item.
fn is_told_by_path(hit: &Hit) -> bool {
    !matches!(hit.kind(), Kind::Other | Kind::Impl)
        && hit.impl_header().is_none()
        && hit.version_label().is_none()
}

fn show(arguments: &Arguments, session: &Session) -> Result<String, String> {
    let library = session.library();
    let by_id = |id: &String| library.get(&ItemId::from(id.clone())).map(Choice::named);
    let (choice, mut parts) = match arguments.id.as_ref().filter(|id| !id.is_empty()) {
        Some(id) => {
            (by_id(id).ok_or(format!("No loaded item has the id {}.", code_span(id)))?, Vec::new())
        }
        None => {
            let (answer, remarks) = ask(arguments, ROWS_TO_CHOOSE_FROM, session)?;
            let choice = answer.named().map(Choice::named).or_else(|| Choice::best_of(&answer));
            (choice.ok_or_else(|| joined(remarks.clone()))?, remarks)
        }
    };
    let Choice { hit, caveat } = choice;
    let extent = match arguments.detail {
        // What was not asked for is not worth a page.
        None if caveat.is_some() && hit.guide().is_none() && hit.snippet().is_none() => {
            Some(Extent::Brief)
        }
        None | Some(Detail::Docs) => Some(Extent::Usual),
        Some(Detail::Brief) => Some(Extent::Brief),
        Some(Detail::All) => Some(Extent::All),
        Some(Detail::Source) => None,
    };
    parts.extend(caveat);
    parts.push(match extent {
        Some(extent) => {
            let docs = ItemDocs::read(hit, library);
            markdown::item(&docs.hit, &docs.document, &docs.listing, extent)
        }
        None => markdown::source(&hit, &SourceCode::read(&hit, library)?),
    });
    Ok(joined(parts))
}

fn list_docs(session: &Session) -> String {
    let mut parts = troubles(session);
    for entry in session.docs.enabled().filter(|entry| !entry.bundles.is_empty()) {
        let items = counted(entry.item_count(), "item");
        parts.push(format!("## {} ({items})", escaped(&entry.title)));
        let crates = entry.bundles.iter().flat_map(Bundle::crates);
        let mut names: Vec<String> = crates
            .map(|krate| format!("{} {}", krate.name(), krate.version().unwrap_or_default()))
            .collect();
        names.sort();
        parts.push(Vec::from_iter(names.iter().map(|name| escaped(name.trim_end()))).join(", "));
        parts.extend(entry.bundles.iter().flat_map(Bundle::warnings).map(|it| escaped(it)));
    }
    joined(parts)
}
