//! The plain text of a part of a page.

use super::pieces::{Piece, Pieces, decoded, is_block};
use crate::model::Passage;

/// Appends the prose and the examples of `html`.
pub(crate) fn read_into(passage: &mut Passage, html: &str) {
    let mut in_example = false;
    for piece in Pieces::new(html) {
        let name = match piece {
            Piece::Text(text) if in_example => {
                passage.code.push_str(&decoded(text));
                continue;
            }
            Piece::Text(text) => {
                if !text.trim_ascii().is_empty() || !is_at_line_start(&passage.prose) {
                    passage.prose.push_str(&decoded(text).replace('\n', " "));
                }
                continue;
            }
            Piece::Open(tag) => {
                in_example |= tag.name == "pre";
                tag.name
            }
            Piece::Close("pre") => {
                in_example = false;
                passage.code.push('\n');
                continue;
            }
            Piece::Close(name) => name,
        };
        if is_at_line_start(&passage.prose) {
            continue;
        } else if matches!(name, "td" | "th" | "br") {
            passage.prose.push(' ');
        } else if is_block(name) {
            passage.prose.push('\n');
        }
    }
}

fn is_at_line_start(prose: &str) -> bool {
    prose.is_empty() || prose.ends_with('\n')
}
