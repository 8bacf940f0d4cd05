//! `ferrodex info`: what is loaded.

use anyhow::Result;
use ferrodex_core::Bundle;

use super::args::DocsOption;
use super::line::{BOLD, DIM, Line, PLAIN};
use super::loading::CommandSession;
use super::terminal;
use super::{Status, json};
use crate::platform::home::Home;
use crate::present::text::{counted, word_for_parts};
use crate::present::wire::WireLibrary;

pub fn run(home: &Home, docs: &DocsOption, as_json: bool) -> Result<Status> {
    let loaded = CommandSession::load(home, &docs.paths)?;
    let library = loaded.session.library();
    if as_json {
        json::print(&WireLibrary::new(library))?;
        return Ok(loaded.status);
    }
    let mut lines: Vec<Line> = library.bundles().iter().flat_map(describe).collect();
    let items = counted(library.item_count(), "item");
    let bundles = counted(library.bundles().len(), "bundle");
    lines.push(Line::new(PLAIN, &format!("{items} in {bundles}")));
    terminal::print(&lines)?;
    loaded.tell_switched_off();
    if let Some((entry, status)) = loaded.session.current_project()
        && entry.trouble().is_none()
        && !status.undocumented().is_empty()
    {
        let (names, command) = (status.undocumented().join(", "), status.cargo_command());
        terminal::tell(&Line::new(
            DIM,
            &format!("Dependencies without docs: {names}. `{command}` builds them."),
        ));
    }
    Ok(loaded.status)
}

fn describe(bundle: &Bundle) -> Vec<Line> {
    let mut facts = vec![bundle.source().format().to_string()];
    facts.extend(bundle.rustdoc_version().map(|version| format!("rustdoc {version}")));
    facts.push(counted(bundle.crates().len(), word_for_parts(bundle)));
    facts.push(counted(bundle.item_count(), "item"));
    let mut lines = vec![
        Line::new(BOLD, &bundle.source().path().to_string_lossy()),
        Line::new(PLAIN, "  ").with(DIM, &facts.join(", ")),
    ];
    let mut crates: Vec<_> = bundle.crates().iter().collect();
    crates.sort_by_key(|info| info.name());
    let rows = crates.iter().map(|info| {
        let version = info.version().unwrap_or_default();
        [info.name(), version, &counted(info.item_count(), "item")].map(|it| Line::new(PLAIN, it))
    });
    let rows: Vec<[Line; 3]> = rows.collect();
    let widest = |column: usize| rows.iter().map(|row| row[column].width()).max().unwrap_or(0);
    let version_column = 2 + widest(0) + 2;
    let end = version_column + widest(1) + 2 + widest(2);
    for [name, version, items] in &rows {
        let start = Line::new(PLAIN, "  ").then(name).padded(version_column).then(version);
        lines.push(start.padded(end - items.width()).then(items));
    }
    lines.push(Line::default());
    lines
}
