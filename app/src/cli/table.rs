//! An answer as a table for people to read.

use std::ops::Range;

use anstyle::Style;
use ferrodex_core::{Answer, Hit, Tab};

use super::line::{BOLD, CODE, DIM, Line, PLAIN, WARNING, category_style};
use crate::present::tags::{TagKind, tags_of};
use crate::present::text::split_at_marks;

/// A longer path pushes its own description aside instead of widening the column for all rows.
const WIDEST_PATH_COLUMN: usize = 52;

/// Each tab that has rows. Descriptions are cut to `width`; paths never are.
pub fn lines(answer: &Answer, explain: bool, width: Option<usize>) -> Vec<Line> {
    let mut lines = Vec::new();
    for tab in answer.tabs().iter().filter(|tab| !tab.is_empty()) {
        if !lines.is_empty() {
            lines.push(Line::default());
        }
        let count = if tab.is_complete() { "" } else { "first " };
        lines.push(Line::new(BOLD, tab.title()).with(DIM, &format!(" ({count}{})", tab.len())));
        if let Some(notice) = tab.notice() {
            lines.push(Line::new(PLAIN, "  ").with(DIM, notice));
        }
        add_rows(&mut lines, tab, explain, width);
    }
    lines
}

fn add_rows(lines: &mut Vec<Line>, tab: &Tab, explain: bool, width: Option<usize>) {
    let rows: Vec<(Line, Hit)> = tab.hits().map(|hit| (path(&hit), hit)).collect();
    let kind_width = rows.iter().map(|(_, hit)| hit.label().len()).max().unwrap_or(0) + 4;
    let widest = width.map_or(WIDEST_PATH_COLUMN, |width| WIDEST_PATH_COLUMN.min(width / 2));
    let path_width = rows.iter().map(|(path, _)| path.width()).max().unwrap_or(0).min(widest);
    let indent = Line::default().padded(kind_width + 2);
    for (path, hit) in &rows {
        let kind = Line::new(PLAIN, "  ").with(category_style(hit.category()), hit.label());
        let start = kind.padded(kind_width).then(path).padded(kind_width + path_width);
        let room = width.map(|width| width.max(start.width() + 3));
        lines.push(start.with(PLAIN, "  ").then(&description(hit)).cut(room));
        if let Some(signature) = hit.signature() {
            let signature = marked(signature, hit.signature_marks(), DIM, BOLD);
            lines.push(indent.clone().then(&signature).cut(width));
        }
        if let Some(snippet) = hit.snippet() {
            let snippet = marked(snippet.text(), snippet.marks(), DIM, BOLD);
            lines.push(indent.clone().then(&snippet).cut(width));
        }
        if explain {
            lines.extend(hit.explain().lines().map(|why| indent.clone().with(DIM, why)));
        }
    }
}

/// The whole path, with the name standing out.
fn path(hit: &Hit) -> Line {
    let mut line = Line::new(DIM, hit.path());
    if !hit.path().is_empty() {
        line.push(DIM, hit.separator());
    }
    let name = category_style(hit.category()).bold();
    line.then(&marked(hit.name(), &hit.name_marks(), name, name.underline()))
}

/// The item's one-line description, after whatever is special about the hit.
pub fn description(hit: &Hit) -> Line {
    let mut line = Line::default();
    for tag in tags_of(hit) {
        let style = match tag.kind {
            TagKind::Language | TagKind::Version | TagKind::Reason => DIM,
            TagKind::Deprecated | TagKind::Unstable => WARNING,
        };
        line.push(style, &format!("[{}] ", tag.text));
    }
    line.then(&marked(hit.description(), &hit.code_spans(), PLAIN, CODE))
}

fn marked(text: &str, marks: &[Range<usize>], plain: Style, strong: Style) -> Line {
    let mut line = Line::default();
    for (piece, is_marked) in split_at_marks(text, marks) {
        line.push(if is_marked { strong } else { plain }, piece);
    }
    line
}
