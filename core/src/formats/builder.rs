//! The one way into [`Docs`] for every reader. It cleans text and enforces the limits, so that the
//! promises of [`crate::model`] are kept in one place.

use std::hash::BuildHasher;
use std::path::PathBuf;

use foldhash::{HashMap, HashSet};
use hashbrown::HashTable;

use super::fault::{Decoded, Fault};
use crate::base::folder_times::PageFolder;
use crate::base::text::clean;
use crate::base::{Error, limits};
use crate::model::guide::Guide;
use crate::model::{
    Alias, Crate, Docs, Entry, Impl, Kind, Language, Location, Reexport, Signature, SignatureId,
    StrId, Strings, TypeAlias, TypeDef, TypeId,
};

#[derive(Default)]
pub(crate) struct Builder {
    docs: Docs,
    type_ids: HashMap<TypeDef, TypeId>,
    /// The name of each crate.
    root_modules: Vec<StrId>,
    signatures_size: usize,
    prose_size: usize,
    reexports: HashSet<Reexport>,
    /// The position of each impl, with its hash.
    impls: HashTable<(u32, u32)>,
    relation_parts: usize,
}

impl Builder {
    pub fn new(language: Language) -> Self {
        Self { docs: Docs { language, ..Docs::default() }, ..Self::default() }
    }

    /// What has been added so far.
    pub fn docs(&self) -> &Docs {
        &self.docs
    }

    /// For corrections. An entry holds only ids, so no text gets in this way.
    pub fn items_mut(&mut self) -> &mut [Entry] {
        &mut self.docs.items
    }

    /// For corrections that relate items and types.
    pub fn items_and_types_mut(&mut self) -> (&mut [Entry], &mut [TypeDef], &Strings) {
        (&mut self.docs.items, &mut self.docs.types, &self.docs.strings)
    }

    /// Versions and addresses must have passed through [`clean`].
    pub fn crates_mut(&mut self) -> &mut [Crate] {
        &mut self.docs.crates
    }

    pub fn set_pages(&mut self, folder: Option<PathBuf>) {
        self.docs.pages = folder;
    }

    /// Notes where a page was looked for, so that the docs are read again once more pages are there.
    pub fn note_page_folder(&mut self, path: PathBuf, lacks_pages: bool) {
        let folder = PageFolder { path, lacks_pages };
        if self.docs.page_folders.last() != Some(&folder) {
            self.docs.page_folders.push(folder);
        }
    }

    pub fn set_rustdoc_version(&mut self, version: Option<String>) {
        self.docs.rustdoc_version = version;
    }

    pub fn set_guide(&mut self, guide: Guide) {
        self.docs.guide = Some(guide);
    }

    pub fn set_provisional(&mut self, is_provisional: bool) {
        self.docs.is_provisional = is_provisional;
    }

    pub fn reserve_items(&mut self, count: usize) {
        self.docs.items.reserve(count);
    }

    /// An identifier. Any other name is a [`Builder::line`], and needs a stored location.
    pub fn name(&mut self, name: &str) -> Decoded<StrId> {
        self.intern(&clean::name(checked(name)?))
    }

    pub fn path(&mut self, path: &str) -> Decoded<StrId> {
        self.intern(&clean::path(checked(path)?))
    }

    pub fn line(&mut self, line: &str) -> Decoded<StrId> {
        self.intern(&clean::one_line(checked(line)?))
    }

    /// The address of a `pub extern crate`'s docs, or nothing if it is not on the web.
    pub fn external_url(&mut self, url: &str) -> Decoded<StrId> {
        self.line(clean::web_address(url).unwrap_or_default().trim_end_matches('/'))
    }

    /// For text that is clean already.
    pub fn intern(&mut self, text: &str) -> Decoded<StrId> {
        self.check_room(text)?;
        Ok(self.docs.strings.intern(text))
    }

    pub fn details(&mut self, encoded: &str) -> Decoded<StrId> {
        self.check_room(encoded)?;
        Ok(self.docs.strings.append(encoded))
    }

    fn check_room(&self, text: &str) -> Decoded<()> {
        Fault::check_limit(
            self.docs.strings.bytes() + self.prose_size + text.len(),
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

    pub fn crate_names(&self) -> HashSet<String> {
        self.docs.crates.iter().map(|krate| krate.name.clone()).collect()
    }

    pub fn add_item(&mut self, mut item: Entry) -> Decoded<u32> {
        Fault::check_limit(self.docs.items.len() + 1, limits::ITEMS, "items")?;
        if let Location::Stored { page, .. } = item.location {
            if !is_within_bundle(&self.docs.strings[page]) {
                return Err(Fault::damaged("a page lies outside the docs"));
            }
        } else if item.scope.is_empty() && item.kind != Kind::Crate && item.label.is_none() {
            // Without a module, its page would have an absolute path.
            item.scope = self.root_modules[item.krate as usize];
        }
        if item.rust.defining_module.is_empty() {
            item.rust.defining_module = item.scope;
        }
        self.docs.items.push(item);
        Ok(self.docs.items.len() as u32 - 1)
    }

    pub fn add_alias(&mut self, text: StrId, item: u32) -> Decoded<()> {
        Fault::check_limit(self.docs.aliases.len() + 1, limits::ITEMS, "aliases")?;
        if !text.is_empty() {
            self.docs.aliases.push(Alias { text, item });
        }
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

    /// A repeat is dropped.
    pub fn add_reexport(&mut self, reexport: Reexport) -> Decoded<()> {
        self.count_relation_parts(1)?;
        if self.reexports.insert(reexport) {
            self.docs.reexports.push(reexport);
        }
        Ok(())
    }

    pub fn add_type_alias(&mut self, alias: TypeAlias) -> Decoded<()> {
        self.count_relation_parts(alias.size())?;
        self.docs.type_aliases.push(alias);
        Ok(())
    }

    /// A repeat is dropped, whichever crate it is said to be in.
    pub fn add_impl(&mut self, block: Impl) -> Decoded<()> {
        fn key(block: &Impl) -> impl std::hash::Hash + Eq {
            (block.header, &block.implementor, &block.implemented)
        }
        // The table looks at both ends of a hash.
        let widen = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        self.count_relation_parts(block.size())?;
        let hash = self.type_ids.hasher().hash_one(key(&block)) as u32;
        let impls = &mut self.docs.impls;
        let is_same = |&(at, _): &(u32, u32)| key(&impls[at as usize]) == key(&block);
        if self.impls.find(widen(hash), is_same).is_none() {
            self.impls.insert_unique(widen(hash), (impls.len() as u32, hash), |it| widen(it.1));
            impls.push(block);
        }
        Ok(())
    }

    fn count_relation_parts(&mut self, parts: usize) -> Decoded<()> {
        self.relation_parts += parts;
        let things = "re-exports and declared types";
        Fault::check_limit(self.relation_parts, limits::RELATION_PARTS, things)
    }

    pub fn warn(&mut self, problem: &Error, consequence: &str) {
        self.add_warning(format!("{problem}; {consequence}"));
    }

    /// `warning` names a file, which may have any name.
    pub fn add_warning(&mut self, warning: String) {
        self.docs.warnings.push(clean::one_line(&warning).into_owned());
    }

    /// Text after an item's summary, which is searched but not shown. It must be clean already.
    pub fn add_prose(&mut self, item: u32, prose: String) -> Decoded<()> {
        self.check_room(&prose)?;
        self.prose_size += prose.len();
        self.docs.further_prose.push((item, prose));
        Ok(())
    }

    /// Removes items by position. Each one's aliases pass to the item given with it, if any.
    pub fn remove_items(&mut self, removed: &HashMap<usize, Option<usize>>) {
        debug_assert!(self.docs.further_prose.is_empty(), "prose refers to items by position");
        let docs = &mut self.docs;
        if removed.is_empty() {
            return;
        }
        let mut positions = Vec::with_capacity(docs.items.len());
        let mut kept = 0;
        docs.items.retain(|_| {
            let stays = !removed.contains_key(&positions.len());
            positions.push(kept);
            kept += u32::from(stays);
            stays
        });
        let mut seen = HashSet::default();
        docs.aliases.retain_mut(|alias| {
            let at = alias.item as usize;
            let Some(heir) = removed.get(&at).copied().unwrap_or(Some(at)) else { return false };
            alias.item = positions[heir];
            seen.insert((alias.text, alias.item))
        });
    }

    pub fn finish(self) -> Docs {
        self.docs
    }
}

/// Whether a page's path stays below the folder that it is relative to.
pub(super) fn is_within_bundle(page: &str) -> bool {
    // On Windows a colon names a drive or a stream. Elsewhere `File::Spec.html` is just a name.
    let names_drive = page.find(':').is_some_and(|at| at == 1 || cfg!(windows));
    !names_drive && !page.contains('\\') && page.split('/').all(|it| !matches!(it, "" | "." | ".."))
}

fn checked(line: &str) -> Decoded<&str> {
    Fault::check_limit(line.len(), limits::LINE_LENGTH, "bytes in a name or path")?;
    Ok(line)
}
