//! A function's signature on one line, for its row in the list.

use ferrodex_core::Category;

use crate::session::reader::ItemDocs;

pub fn signature_of(docs: &ItemDocs) -> Option<String> {
    if docs.hit.category() != Category::Callable {
        return None;
    }
    let declaration: String =
        docs.document.declaration.iter().map(|span| span.text.as_str()).collect();
    after_name(&declaration, docs.hit.name())
}

/// What follows the function's name, up to its where clause.
fn after_name(declaration: &str, name: &str) -> Option<String> {
    let (_, rest) = declaration.split_once(&format!("fn {name}"))?;
    let words: Vec<&str> = rest.split_whitespace().take_while(|word| *word != "where").collect();
    Some(words.join(" ").replace("( ", "(").replace(", )", ")"))
}

#[cfg(test)]
mod tests {
    use super::after_name;

    #[test]
    fn a_declaration_of_many_lines_becomes_one() {
        let declaration =
            "#[inline]\npub fn go<T>(\n    &self,\n    far: T,\n) -> u8\nwhere\n    T: Copy,";
        assert_eq!(after_name(declaration, "go").unwrap(), "<T>(&self, far: T) -> u8");
        assert_eq!(after_name("def go():", "go"), None);
    }
}
