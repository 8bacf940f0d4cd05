//! Reads each sort of file, as far as it has something to tell.

use std::path::Path;

use foldhash::HashMap;

use super::allowance::Allowance;
use super::findings::Findings;
use super::survey::{Subject, Task};
use super::use_line::{Target, UseLine};
use crate::base::limits;
use crate::base::text::{first_segment, helper_alias, join_path};
use crate::formats::fault::{Decoded, Fault};
use crate::formats::rustdoc::markup::impl_script::{ImplScript, Piece};
use crate::formats::rustdoc::markup::linked_text::{LinkedText, Qualifiers};
use crate::formats::rustdoc::markup::{anchors, declarations, reexports};
use crate::formats::rustdoc::{page_path, syntax};
use crate::model::{Alias, Docs, Head, Impl, Kind, Reexport, TypeId};

/// Bytes of text that take about the memory of one type.
const BYTES_PER_PART: usize = 64;

/// What all threads share.
pub(super) struct Context<'a> {
    docs: &'a Docs,
    allowance: &'a Allowance,
    crates: HashMap<&'a str, u32>,
}

impl<'a> Context<'a> {
    pub fn new(docs: &'a Docs, allowance: &'a Allowance) -> Self {
        let crates = docs.crates.iter().map(|krate| krate.name.as_str()).zip(0..).collect();
        Self { docs, allowance, crates }
    }
}

pub(super) struct Scanner<'a> {
    context: &'a Context<'a>,
    found: Findings,
    line: LinkedText,
    /// A limit that one declaration of the current file was past. The others are still read.
    passed_limit: Option<Fault>,
}

impl<'a> Scanner<'a> {
    pub fn new(context: &'a Context<'a>) -> Self {
        Self {
            context,
            found: Findings::default(),
            line: LinkedText::default(),
            passed_limit: None,
        }
    }

    pub fn scan(mut self, tasks: &[Task]) -> Findings {
        let mut buffer = Vec::new();
        for Task { file, subject } in tasks {
            let before = self.found.titles.bytes();
            let scanned = self.scan_file(file, subject, &mut buffer);
            let fault = scanned.and(self.spend(0, self.found.titles.bytes() - before)).err();
            if let Some(fault) = fault.or(self.passed_limit.take()) {
                self.found.problem.get_or_insert_with(|| fault.at(file));
            }
        }
        self.found.file = tasks.last().map(|task| task.file.clone()).unwrap_or_default();
        self.found
    }

    fn scan_file(&mut self, file: &Path, subject: &Subject, buffer: &mut Vec<u8>) -> Decoded<()> {
        let text = self.context.allowance.read(file, buffer, |start| match subject {
            Subject::Module { .. } => reexports::are_within(start),
            Subject::Stray { .. } => true,
            Subject::TypeAlias(_) | Subject::Derive(_) => declarations::own_is_within(start),
            Subject::Constants(items) => declarations::constants_are_within(start, items.len()),
            Subject::Trait(_) | Subject::ImplScript(_) => false,
        })?;
        match subject {
            Subject::Module { path, is_known } => {
                if let Some((module, name)) = path.rsplit_once("::").filter(|_| !is_known) {
                    self.redirect(text, path, module, name)?;
                }
                self.use_lines(text, path)
            }
            Subject::Stray { module, name } => self.redirect(text, module, module, name),
            Subject::TypeAlias(item) => self.type_alias(text, *item),
            Subject::Trait(item) => {
                self.supertraits(text, *item)?;
                self.implementors(text, *item)
            }
            Subject::Derive(item) => self.helper_attributes(text, *item),
            Subject::Constants(items) => self.constants(text, items),
            Subject::ImplScript(path) => self.impl_script(text, path),
        }
    }

    fn use_lines(&mut self, page: &str, module: &str) -> Decoded<()> {
        let mut line = LinkedText::default();
        for html in reexports::lines(page) {
            line.read(html, Qualifiers::Keep);
            if let Some(found) = UseLine::parse(&line, module, self.context.docs) {
                self.add_reexport(module, &found)?;
            }
        }
        Ok(())
    }

    /// The page lies in the folder of the module `folder`, and stands for `module::name`.
    fn redirect(&mut self, page: &str, folder: &str, module: &str, name: &str) -> Decoded<()> {
        let Some(link) = reexports::redirect(page) else { return Ok(()) };
        let mut parts: Vec<&str> = folder.split("::").collect();
        for part in link.split('/') {
            if part != ".." {
                parts.push(part);
            } else if parts.pop().is_none() {
                return Ok(());
            }
        }
        let page = parts.join("/");
        let Some(item) = page_path::parse(&page) else { return Ok(()) };
        let target = Target::new(&join_path(&item.scope, item.name), item.kinds.first().copied());
        self.add_reexport(module, &UseLine { name, target, is_public: false })
    }

    fn add_reexport(&mut self, module: &str, line: &UseLine) -> Decoded<()> {
        let UseLine { name, ref target, is_public } = *line;
        if target.path.is_empty() || target.path == join_path(module, name) {
            return Ok(());
        }
        let longest = name.len().max(target.path.len());
        Fault::check_limit(longest, limits::LINE_LENGTH, "bytes in a name or path")?;
        self.spend(1, module.len() + name.len() + target.path.len())?;
        let texts = &mut self.found.texts;
        let [module, name, path] = [module, name, &target.path].map(|text| texts.intern(text));
        let kind = target.kind;
        self.found.reexports.push(Reexport { module, name, target: path, kind, is_public });
        Ok(())
    }

    fn type_alias(&mut self, page: &str, item: usize) -> Decoded<()> {
        let Some(html) = declarations::own(page) else { return Ok(()) };
        self.line.read(html, Qualifiers::Drop);
        let id = self.declared_type(item);
        let parsed =
            syntax::type_alias(self.line.text(), id, &mut self.found.titles.of(&self.line));
        if let Some(alias) = self.if_readable(parsed) {
            self.spend(alias.size(), 0)?;
            self.found.type_aliases.push(alias);
        }
        Ok(())
    }

    fn helper_attributes(&mut self, page: &str, item: usize) -> Decoded<()> {
        for name in declarations::helper_attributes(page) {
            self.spend(1, name.len())?;
            let alias = self.found.texts.intern(&helper_alias(name));
            self.found.aliases.push(Alias { text: alias, item: item as u32 });
        }
        Ok(())
    }

    fn supertraits(&mut self, page: &str, item: usize) -> Decoded<()> {
        let Some(html) = declarations::own(page) else { return Ok(()) };
        let before_members = html.split_once('{').map_or(html, |(before, _)| before);
        self.line.read(before_members, Qualifiers::Drop);
        let (id, krate) = (self.declared_type(item), self.context.docs.items[item].krate);
        let names = &mut self.found.titles.of(&self.line);
        let parsed = syntax::supertraits(self.line.text(), id, krate, names);
        for supertrait in self.if_readable(parsed).unwrap_or_default() {
            self.spend(supertrait.size(), 0)?;
            self.found.impls.push(supertrait);
        }
        Ok(())
    }

    fn implementors(&mut self, page: &str, item: usize) -> Decoded<()> {
        let Context { docs, crates, .. } = self.context;
        let (entry, id) = (&docs.items[item], self.declared_type(item));
        let home = first_segment(&docs.strings[entry.rust.defining_module]);
        // Only the page of a re-exported trait lists the impls of other crates.
        let is_copy = crates.get(home) != Some(&entry.krate);
        for listed in declarations::implementors(page) {
            let source = if is_copy { listed.source_crate() } else { None };
            let krate = source.and_then(|name| crates.get(name).copied()).unwrap_or(entry.krate);
            self.add_impl(listed.header, id, krate, listed.is_automatic)?;
        }
        Ok(())
    }

    fn impl_script(&mut self, script: &str, trait_path: &str) -> Decoded<()> {
        let id = self.found.titles.add(Kind::Trait, trait_path);
        let mut script = ImplScript::new(script);
        let mut current_crate = None;
        while let Some(piece) = script.next_piece() {
            match (piece, current_crate) {
                (Piece::Crate(name), _) => current_crate = self.context.crates.get(name).copied(),
                (Piece::Impl { header, is_automatic }, Some(krate)) => {
                    self.add_impl(header, id, krate, is_automatic)?;
                }
                (Piece::Impl { .. }, None) => {}
            }
        }
        Ok(())
    }

    /// The file tells the trait even where the header has no link to it.
    fn add_impl(&mut self, html: &str, of: TypeId, krate: u32, is_automatic: bool) -> Decoded<()> {
        self.line.read(html, Qualifiers::Drop);
        let names = &mut self.found.titles.of(&self.line);
        let parsed = syntax::trait_impl(self.line.text(), krate, is_automatic, names);
        let Some(mut block) = self.if_readable(parsed) else { return Ok(()) };
        block.implemented.head = Head::Named(of);
        self.spend(block.size(), self.line.text().len())?;
        let header = self.found.texts.append(self.line.text());
        self.found.impls.push(Impl { header, ..block });
        Ok(())
    }

    fn constants(&mut self, page: &str, items: &[usize]) -> Decoded<()> {
        let docs = self.context.docs;
        let mut waiting = HashMap::<&str, Vec<usize>>::default();
        for &item in items {
            waiting.entry(&docs.strings[docs.items[item].name]).or_default().push(item);
        }
        for listed in declarations::constants(page) {
            let Some(namesakes) = waiting.get_mut(listed.name) else { continue };
            let is_in_this_impl = |&item: &usize| {
                let key = &docs.strings[docs.items[item].rust.impl_key];
                key.is_empty() || anchors::is_same_id(listed.impl_id, key)
            };
            let found = namesakes.iter().take(limits::NAMESAKES).position(is_in_this_impl);
            let Some(position) = found else { continue };
            let item = namesakes.remove(position);
            // The header is read again for each of its constants.
            self.spend(0, listed.impl_header.len())?;
            self.line.read(listed.impl_header, Qualifiers::Drop);
            self.line.append(" { ", Qualifiers::Drop);
            self.line.append(listed.declaration, Qualifiers::Drop);
            self.add_constant(item)?;
        }
        Ok(())
    }

    /// From the current line, which has its impl's header and its declaration.
    fn add_constant(&mut self, item: usize) -> Decoded<()> {
        let Findings { titles, texts, .. } = &mut self.found;
        // A constant's value can be of any length.
        let text = self.line.text();
        let text = &text[..text.floor_char_boundary(limits::DECLARATION_LENGTH)];
        let parsed = syntax::constant_signature(text, &mut titles.of(&self.line));
        let parsed = parsed.map(|(mut signature, names)| {
            signature.parameter_names = names.into_iter().map(|name| texts.intern(name)).collect();
            signature
        });
        if let Some(signature) = self.if_readable(parsed) {
            self.spend(signature.size(), 0)?;
            self.found.constants.push((item, signature));
        }
        Ok(())
    }

    fn declared_type(&mut self, item: usize) -> TypeId {
        let (strings, item) = (&self.context.docs.strings, &self.context.docs.items[item]);
        self.found.titles.add(item.kind, &join_path(&strings[item.scope], &strings[item.name]))
    }

    fn if_readable<T>(&mut self, parsed: Decoded<T>) -> Option<T> {
        match parsed {
            Ok(value) => return Some(value),
            Err(fault) if fault.is_limit() => self.passed_limit = Some(fault),
            Err(_) => {}
        }
        None
    }

    fn spend(&self, parts: usize, bytes_of_text: usize) -> Decoded<()> {
        self.context.allowance.spend_parts(parts + bytes_of_text / BYTES_PER_PART)
    }
}
