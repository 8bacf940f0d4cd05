//! The crate features and platforms that an item needs, from its own `cfg` and that of what holds it.

use foldhash::HashMap;

use super::attributes::Attributes;
use super::schema::items::Inner;
use super::world::{ItemNode, Owner, World};

/// Levels of holders that are asked, and levels of `all`, `any` and `not` that are read.
const DEPTH: usize = 16;
/// Bytes of an attribute that are read.
const LONGEST: usize = 16 << 10;

#[derive(Default)]
pub(super) struct Conditions {
    own: HashMap<ItemNode, String>,
    holders: HashMap<ItemNode, ItemNode>,
}

impl Conditions {
    pub fn of(world: &World) -> Self {
        let mut found = Self::default();
        for node in world.nodes() {
            let common = world.item(node).common;
            if common.attrs.is_some_and(|json| is_mentioned(json.get()))
                && let Some(condition) = Attributes::of(common).condition()
            {
                found.own.insert(node, format!("Available on {condition} only."));
            }
        }
        if !found.own.is_empty() {
            world.nodes().for_each(|node| found.add_holder(world, node));
        }
        found
    }

    fn add_holder(&mut self, world: &World, node: ItemNode) {
        let ids = match world.item(node).inner {
            Inner::Module(module) => &module.items[..],
            Inner::Struct(data) | Inner::Union(data) | Inner::Enum(data) | Inner::Variant(data) => {
                data.named_members()
            }
            Inner::Trait(declaration) => &declaration.items,
            Inner::Impl(block) if block.blanket_impl.is_none() => {
                if let Some(Owner::Item(owner)) = world.owner(node.file, &block.subject) {
                    self.holders.insert(node, owner);
                }
                &block.items
            }
            _ => &[],
        };
        for child in world.children(node, ids) {
            self.holders.entry(child).or_insert(node);
        }
    }

    /// A sentence for each condition, from the item's own outwards.
    pub fn on(&self, node: ItemNode) -> impl Iterator<Item = &str> {
        let outwards = std::iter::successors(Some(node), |node| self.holders.get(node).copied());
        outwards.take(DEPTH).filter_map(|node| self.own.get(&node).map(String::as_str))
    }
}

pub(super) fn is_mentioned(attributes: &str) -> bool {
    attributes.contains("cfg") || attributes.contains("Cfg")
}

/// The condition that an attribute states for the docs' sake, in words.
pub(super) fn stated(attribute: &str) -> Option<String> {
    let (_, condition) = attribute.split_once("doc(cfg(")?;
    Parser::new(condition, true).list(0).pop().map(|it| it.words)
}

/// The same for one that the item was compiled under. Flags such as `test` mean nothing to a user.
pub(super) fn compiled(attribute: &str) -> Option<String> {
    let starts = ["#[cfg(", "#[<cfg>(", "#[attr = CfgTrace("];
    let condition = starts.iter().find_map(|start| attribute.strip_prefix(start))?;
    joined(Parser::new(condition, false).list(0), " and ").map(|it| it.words)
}

struct Condition {
    words: String,
    is_compound: bool,
}

/// Reads Rust source, or the compiler's debug output: `Not(NameValue { name: "unix", … }, …)`.
struct Parser<'a> {
    rest: &'a str,
    is_source: bool,
    keeps_any_flag: bool,
}

impl<'a> Parser<'a> {
    fn new(text: &'a str, keeps_any_flag: bool) -> Self {
        let rest = &text[..text.floor_char_boundary(LONGEST)];
        Self { rest, is_source: !rest.starts_with('['), keeps_any_flag }
    }

    /// The conditions up to the parenthesis that closes the list.
    fn list(&mut self, depth: usize) -> Vec<Condition> {
        let mut list = Vec::new();
        while let Some(first) = self.rest.chars().next().filter(|_| depth < DEPTH) {
            let length = self.rest.find(|it| !unicode_ident::is_xid_continue(it));
            let length = length.unwrap_or(self.rest.len()).max(first.len_utf8());
            let word;
            (word, self.rest) = self.rest.split_at(length);
            match word {
                ")" => break,
                "(" => list.extend(self.list(depth + 1)),
                "all" | "All" if self.take("(") => {
                    list.extend(joined(self.list(depth + 1), " and "))
                }
                "any" | "Any" if self.take("(") => {
                    list.extend(joined(self.list(depth + 1), " or "))
                }
                "not" | "Not" if self.take("(") => list.extend(self.list(depth + 1).pop().map(not)),
                "NameValue" if self.take("{ name:") => {
                    let name = self.quoted().unwrap_or_default();
                    let value = self.take(", value: Some(").then(|| self.quoted()).flatten();
                    self.take(")");
                    list.extend(self.flag(name, value));
                }
                name if self.is_source && unicode_ident::is_xid_start(first) => {
                    let value = self.take("=").then(|| self.quoted()).flatten();
                    list.extend(self.flag(name, value));
                }
                _ => {}
            }
        }
        list
    }

    fn take(&mut self, text: &str) -> bool {
        self.rest.trim_start().strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    fn quoted(&mut self) -> Option<&'a str> {
        let value;
        (value, self.rest) = self.rest.trim_start().strip_prefix('"')?.split_once('"')?;
        Some(value)
    }

    fn flag(&self, name: &str, value: Option<&str>) -> Option<Condition> {
        let is_os = matches!(name, "target_os" | "target_family");
        let words = match (name, value) {
            ("feature", Some(feature)) => format!("crate feature `{feature}`"),
            ("unix", None) => "Unix".to_owned(),
            ("windows", None) => "Windows".to_owned(),
            (_, Some("linux")) if is_os => "Linux".to_owned(),
            (_, Some("macos")) if is_os => "macOS".to_owned(),
            (_, Some(family @ ("unix" | "windows"))) if is_os => return self.flag(family, None),
            _ if !self.keeps_any_flag && !name.starts_with("target_") => return None,
            (_, Some(value)) => format!("`{name}={value}`"),
            (_, None) => format!("`{name}`"),
        };
        Some(Condition { words, is_compound: false })
    }
}

fn enclosed(condition: Condition) -> String {
    if condition.is_compound { format!("({})", condition.words) } else { condition.words }
}

fn not(condition: Condition) -> Condition {
    Condition { words: format!("non-{}", enclosed(condition)), is_compound: false }
}

fn joined(mut list: Vec<Condition>, conjunction: &str) -> Option<Condition> {
    if list.len() < 2 {
        return list.pop();
    }
    let parts: Vec<String> = list.into_iter().map(enclosed).collect();
    Some(Condition { words: parts.join(conjunction), is_compound: true })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_spelling_of_a_condition_is_put_into_words() {
        let traced = "#[attr = CfgTrace([Any([NameValue { name: \"test\", value: None, \
            span: all.rs:1:1: 1:2 (#0) }, Not(NameValue { name: \"feature\", value: Some(\"std\"), \
            span: unix.rs:1:1: 1:2 (#0) }, a.rs:1:1: 1:2 (#0)), NameValue { name: \"unix\", \
            value: None, span: a.rs:1:1: 1:2 (#0) }], a.rs:1:1: 1:2 (#0))])]";
        for (attribute, wanted) in [
            (traced, Some("non-crate feature `std` or Unix")),
            ("#[<cfg>(feature = \"a-b\")]", Some("crate feature `a-b`")),
            ("#[cfg(not(test))]", None),
            ("#[cfg_attr(unix, inline)]", None),
            ("#[cfg_attr(docsrs, doc(cfg(loom)))]", Some("`loom`")),
            (
                "#[doc(cfg(all(target_os = \"linux\", any(windows, target_arch = \"arm\"))))]",
                Some("Linux and (Windows or `target_arch=arm`)"),
            ),
        ] {
            assert_eq!(stated(attribute).or(compiled(attribute)).as_deref(), wanted, "{attribute}");
        }
        assert_eq!(compiled(&format!("#[cfg({}", "not(".repeat(9999))), None);
    }
}
