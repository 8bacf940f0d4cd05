//! Cuts Markdown into pages that an assistant can afford.

use crate::present::markdown::fence_of;

/// In bytes, and so at most as many characters.
const PAGE_SIZE: usize = 16_000;
/// Longer lines are cut into pieces.
const LONGEST_LINE: usize = 4000;
/// Fences are repeated only up to this length.
const LONGEST_FENCE: usize = 100;
/// What is left beside the last line, and a fence that is closed or opened again.
const ROOM: usize = PAGE_SIZE - 100 - 2 * (LONGEST_FENCE + 1);

/// `number` counts from 1.
pub fn page(text: &str, number: usize) -> Result<String, String> {
    let mut pages = split(text);
    let count = pages.len();
    if number > count {
        return Err(format!("There is no page {number}: the last is {count}."));
    }
    let mut page = pages.swap_remove(number - 1);
    if number < count {
        page += &format!("\n\n(Page {number} of {count}. Call again with `page`: {}.)", number + 1);
    } else if count > 1 {
        page += &format!("\n\n(Page {number} of {count}.)");
    }
    Ok(page)
}

pub fn first(text: &str) -> String {
    split(text).swap_remove(0)
}

/// A page ends between paragraphs, unless that would leave it half empty.
fn split(text: &str) -> Vec<String> {
    let mut pages = Vec::new();
    let mut page = String::new();
    let mut last_gap = 0;
    // The line that began the code block that is open, and its fence.
    let mut open: Option<(&str, &str)> = None;
    for line in text.lines().flat_map(pieces) {
        if page.len() + line.len() >= ROOM {
            let next = match open {
                _ if last_gap > ROOM / 2 => page.split_off(last_gap),
                Some((opening, fence)) => {
                    page.push_str(&fence.replace(|it| !"`>".contains(it), " "));
                    format!("{opening}\n")
                }
                None => String::new(),
            };
            pages.push(std::mem::replace(&mut page, next).trim_end().to_owned());
            last_gap = 0;
        }
        page.extend([line, "\n"]);
        let ticks = |fence: &str| fence.matches('`').count();
        match (open, fence_of(line).filter(|_| line.len() <= LONGEST_FENCE)) {
            (None, Some(fence)) => open = Some((line, fence)),
            (Some((_, opened)), Some(fence)) if ticks(fence) >= ticks(opened) => open = None,
            (None, None) if line.is_empty() => last_gap = page.len(),
            _ => {}
        }
    }
    pages.push(page.trim_end().to_owned());
    pages
}

fn pieces(line: &str) -> impl Iterator<Item = &str> {
    let mut rest = Some(line);
    std::iter::from_fn(move || {
        let (piece, after) = rest?.split_at(rest?.floor_char_boundary(LONGEST_LINE));
        rest = Some(after).filter(|after| !after.is_empty());
        Some(piece)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pages_are_short_have_whole_fences_and_lose_nothing() {
        let code = format!("```rust\n{}```\n\n", "let é = 1;\n\n".repeat(3000));
        let text = ["A paragraph.\n\n".repeat(2000), code, "é".repeat(30_000)].concat();
        let pages: Vec<String> = (1..).map_while(|number| page(&text, number).ok()).collect();
        assert_eq!(pages.len(), 10);
        for page in &pages {
            assert!(page.len() <= PAGE_SIZE, "{}", page.len());
            assert_eq!(page.matches("```").count() % 2, 0);
        }
        for piece in ["A paragraph.", "let é = 1;", "é"] {
            assert_eq!(pages.concat().matches(piece).count(), text.matches(piece).count());
        }
        assert!(pages[0].ends_with("(Page 1 of 10. Call again with `page`: 2.)"));
        assert_eq!(page("Short.", 1).unwrap(), "Short.");
        assert_eq!(page("Short.", 2).unwrap_err(), "There is no page 2: the last is 1.");
    }
}
