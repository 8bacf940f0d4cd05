//! The one way into [`Docs`] for every reader. It cleans text and enforces the limits, so that the
//! promises of [`crate::model`] are kept in one place.

use foldhash::HashMap;

use super::fault::{Decoded, Fault};
use super::gaps;
use crate::model::{Alias, Crate, Docs, Item, Signature, SignatureId, Text, TypeDef, TypeId};
use crate::text::{clean, summary};
use crate::{Error, Kind, limits};

#[derive(Default)]
pub(super) struct Builder {
    pub docs: Docs,
    type_ids: HashMap<TypeDef, TypeId>,
    /// The name of each crate.
    root_modules: Vec<Text>,
    signatures_size: usize,
}

impl Builder {
    pub fn name(&mut self, name: &str) -> Decoded<Text> {
        self.intern(&clean::name(checked(name)?))
    }

    pub fn path(&mut self, path: &str) -> Decoded<Text> {
        self.intern(&clean::path(checked(path)?))
    }

    pub fn line(&mut self, line: &str) -> Decoded<Text> {
        self.intern(&clean::one_line(checked(line)?))
    }

    /// Rustdoc cuts a summary only between words, and up to 1.78 not in code, so one can be long.
    pub fn summary(&mut self, html: &str) -> Decoded<Text> {
        self.intern(&summary::from_html(&html[..html.floor_char_boundary(limits::LINE_LENGTH)]))
    }

    /// The address of a `pub extern crate`'s docs, or nothing if it is not on the web.
    pub fn external_url(&mut self, url: &str) -> Decoded<Text> {
        self.line(clean::web_address(url).unwrap_or_default().trim_end_matches('/'))
    }

    /// For text that is clean already.
    pub fn intern(&mut self, text: &str) -> Decoded<Text> {
        self.check_room(text)?;
        Ok(self.docs.strings.intern(text))
    }

    pub fn details(&mut self, encoded: &str) -> Decoded<Text> {
        self.check_room(encoded)?;
        Ok(self.docs.strings.append(encoded))
    }

    fn check_room(&self, text: &str) -> Decoded<()> {
        Fault::check_limit(
            self.docs.strings.bytes() + text.len(),
            limits::TEXT_SIZE,
            "bytes of text",
        )
    }

    pub fn add_crate(&mut self, name: &str) -> Decoded<u32> {
        Fault::check_limit(self.docs.crates.len() + 1, limits::CRATES, "crates")?;
        let name = self.name(name)?;
        self.root_modules.push(name);
        self.docs
            .crates
            .push(Crate { name: self.docs.strings[name].to_owned(), ..Crate::default() });
        Ok(self.docs.crates.len() as u32 - 1)
    }

    pub fn crate_names(&self) -> foldhash::HashSet<String> {
        self.docs.crates.iter().map(|krate| krate.name.clone()).collect()
    }

    pub fn add_item(&mut self, mut item: Item) -> Decoded<u32> {
        Fault::check_limit(self.docs.items.len() + 1, limits::ITEMS, "items")?;
        if item.module.is_empty() && item.kind != Kind::Crate {
            // Without a module, its page would have an absolute path.
            item.module = self.root_modules[item.krate as usize];
        }
        if item.defining_module.is_empty() {
            item.defining_module = item.module;
        }
        self.docs.items.push(item);
        Ok(self.docs.items.len() as u32 - 1)
    }

    pub fn add_alias(&mut self, text: Text, item: u32) -> Decoded<()> {
        Fault::check_limit(self.docs.aliases.len() + 1, limits::ITEMS, "aliases")?;
        self.docs.aliases.extend((!text.is_empty()).then_some(Alias { text, item }));
        Ok(())
    }

    pub fn add_type(&mut self, definition: TypeDef) -> TypeId {
        *self.type_ids.entry(definition).or_insert_with(|| {
            self.docs.types.push(definition);
            TypeId(self.docs.types.len() as u32 - 1)
        })
    }

    pub fn add_signature(&mut self, signature: Signature) -> Decoded<SignatureId> {
        let size = signature.size();
        let parameters = signature.bounds.len().max(signature.parameter_names.len());
        Fault::check_limit(size.max(parameters), limits::SIGNATURE_SIZE, "types in a signature")?;
        self.signatures_size += size + parameters;
        Fault::check_limit(self.signatures_size, limits::SIGNATURES_SIZE, "types in signatures")?;
        self.docs.signatures.push(signature);
        Ok(SignatureId(self.docs.signatures.len() as u32 - 1))
    }

    pub fn warn(&mut self, problem: &Error, consequence: &str) {
        self.docs.warnings.push(format!("{problem}; {consequence}"));
    }

    pub fn finish(mut self) -> Docs {
        gaps::fill(&mut self.docs);
        self.docs
    }
}

fn checked(line: &str) -> Decoded<&str> {
    Fault::check_limit(line.len(), limits::LINE_LENGTH, "bytes in a name or path")?;
    Ok(line)
}

/// Whether rustdoc, from 1.85 on, lets a query skip this type. For sources that do not say.
pub(super) fn is_transparent(kind: Kind, name: &str, module: &str) -> bool {
    let is_standard = matches!(module.split("::").next(), Some("" | "std" | "core" | "alloc"));
    let is = |names: &[&str]| names.iter().any(|known| known.eq_ignore_ascii_case(name));
    is_standard
        && match kind {
            Kind::Primitive => is(&["reference", "pointer", "tuple"]),
            Kind::Enum => is(&["Option", "Result"]),
            Kind::Struct => is(&["Box", "Rc", "Arc"]),
            Kind::Trait => is(&["Future", "From", "Into"]),
            Kind::TypeAlias => is(&["Result"]) && !module.ends_with("fmt"),
            _ => false,
        }
}
