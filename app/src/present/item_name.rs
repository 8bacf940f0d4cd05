//! What an item is called in a list, also while its docs are not loaded.

use ferrodex_core::{Category, Hit, ItemId, Kind};

use super::category::plain_word;

#[derive(Debug, PartialEq)]
pub struct ItemName<'a> {
    /// What precedes the separator and the name. It may be empty.
    pub path: &'a str,
    pub separator: &'a str,
    pub name: &'a str,
    pub category: Option<Category>,
    label: &'a str,
    is_rust: bool,
}

impl<'a> ItemName<'a> {
    pub fn of_hit(hit: &'a Hit) -> Self {
        let category = Some(hit.category());
        Self {
            path: hit.path(),
            separator: hit.separator(),
            name: hit.name(),
            category,
            label: hit.label(),
            is_rust: hit.other_language().is_none(),
        }
    }

    /// What can be read off an id that finds nothing. This is only for show: an id of another
    /// spelling is shown whole.
    pub fn of_id(id: &'a ItemId) -> Self {
        let parts = id.as_str().strip_prefix("rust:").and_then(|rest| rest.split_once(':'));
        let Some((label, rest)) = parts else {
            return Self {
                path: "",
                separator: "",
                name: id.as_str(),
                category: None,
                label: "item",
                is_rust: false,
            };
        };
        let full_path = rest.split(['#', '@']).next().unwrap_or(rest);
        let separator = if full_path.contains(" › ") { " › " } else { "::" };
        let (path, name) = full_path.rsplit_once(separator).unwrap_or(("", full_path));
        let category = Kind::from_word(label).map(Kind::category);
        Self { path, separator, name, category, label, is_rust: true }
    }

    /// Such as "function".
    pub fn word(&self) -> &'a str {
        self.category.map_or(self.label, |category| plain_word(category, self.label))
    }

    /// Whether it is called with `!` after its name.
    pub fn takes_bang(&self) -> bool {
        self.is_rust && self.label == Kind::Macro.word()
    }

    pub fn full_path(&self) -> String {
        let separator = if self.path.is_empty() { "" } else { self.separator };
        [self.path, separator, self.name].concat()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_id_can_be_shown() {
        for (id, wanted) in [
            (ItemId::new("a::b", "go", Kind::Function), "function a::b::go"),
            (ItemId::new("", "str", Kind::Primitive), "primitive str"),
            ("rust:method:a::B::from#impl-From%3Cu8%3E@1.0".to_owned().into(), "method a::B::from"),
            ("rust:gadget:a::B".to_owned().into(), "gadget a::B"),
            ("rust:section:A › b::c › D#a.html#d".to_owned().into(), "section A › b::c › D"),
            ("anything else".to_owned().into(), "item anything else"),
        ] {
            let name = ItemName::of_id(&id);
            assert_eq!(format!("{} {}", name.word(), name.full_path()), wanted);
        }
    }
}
