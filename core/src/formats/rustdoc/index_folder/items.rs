//! Turns the rows of the table into items. Rows refer to each other by number for their crate,
//! module, parent and types; each row and each distinct cell is resolved at most once.

use std::borrow::Cow;
use std::path::Path;

use foldhash::{HashMap, HashSet};
use serde::Deserialize;

use super::Table;
use super::column::Column;
use super::entry::{self, EntryCell, Link};
use crate::base::Result;
use crate::formats::builder::Builder;
use crate::formats::fault::{Decoded, Fault};
use crate::formats::rustdoc::encoding::tree::Tree;
use crate::formats::rustdoc::signature::Reference;
use crate::formats::rustdoc::{add_summary, signature, wire};
use crate::model::{Entry, Kind, Location, SignatureId, StrId, TypeDef, TypeId};

pub(super) fn add_items(table: &Table, root: &Path, builder: &mut Builder) -> Result<()> {
    let row_count = table.names.row_count();
    if table.entries.row_count() > row_count {
        return Err(Fault::damaged("there are more entries than names").at(root));
    }
    let mut rows = Rows::new(table, builder);
    let mut item_of_row = vec![None; row_count];
    for (row, item) in item_of_row.iter_mut().enumerate() {
        if let Some(cell) = table.entries.cell_of(row) {
            *item = rows.add_item(row, cell)?;
        }
    }
    let mut texts = Memo::new(table.names.cell_count());
    for row in 0..table.aliases.row_count() {
        let Some(cell) = table.aliases.cell_of(row) else { continue };
        let number = Some(table.aliases.cell(cell)).filter(|digits| digits.len() < 10);
        let target = number.and_then(|digits| digits.parse::<usize>().ok());
        let mut add = || {
            let item = target.and_then(|target| item_of_row.get(target)).ok_or_else(no_such_row)?;
            let text = texts
                .for_row(&table.names, row, |text| builder.line(text))?
                .ok_or_else(no_such_row)?;
            item.map_or(Ok(()), |item| builder.add_alias(text, item))
        };
        add().map_err(|fault| table.aliases.blame(cell, fault))?;
    }
    Ok(())
}

fn no_such_row() -> Fault {
    Fault::damaged("a row refers to one that does not exist")
}

#[derive(Deserialize)]
struct PathCell<'a>(
    usize,
    #[serde(borrow)] Cow<'a, str>,
    /// The defining module.
    #[serde(default)]
    Option<String>,
);

#[derive(Deserialize)]
struct FunctionCell<'a>(#[serde(borrow)] Cow<'a, str>, Vec<Cow<'a, str>>);

#[derive(Clone, Copy)]
struct RowPath {
    kind: Kind,
    module: StrId,
    defining_module: StrId,
}

/// What was made of each cell of a column, or of each row.
struct Memo<T>(Vec<Option<T>>);

impl<T: Copy> Memo<T> {
    fn new(size: usize) -> Self {
        Self(vec![None; size])
    }

    fn get(&self, position: usize) -> Option<T> {
        *self.0.get(position)?
    }

    fn set(&mut self, position: usize, value: T) -> T {
        self.0[position] = Some(value);
        value
    }

    /// The value for the cell that `column` has in `row`, if it has one.
    fn for_row(
        &mut self,
        column: &Column,
        row: usize,
        make: impl FnOnce(&str) -> Decoded<T>,
    ) -> Decoded<Option<T>> {
        let Some(cell) = column.cell_of(row) else { return Ok(None) };
        match self.get(cell) {
            None => Ok(Some(self.set(cell, make(column.cell(cell))?))),
            known => Ok(known),
        }
    }
}

struct Rows<'a> {
    table: &'a Table,
    builder: &'a mut Builder,
    /// The crates that came from another index.
    taken: HashSet<String>,
    /// By row; `None` for a crate that is taken.
    crates: HashMap<u32, Option<u32>>,
    names: Memo<StrId>,
    places: Memo<RowPath>,
    notes: Memo<StrId>,
    summaries: Memo<StrId>,
    signatures: Memo<Option<SignatureId>>,
    signatures_by_text: HashMap<&'a str, Option<SignatureId>>,
    modules: Memo<StrId>,
    /// By outer module and name, which many rows can share.
    joined_paths: HashMap<(StrId, StrId), StrId>,
    types: Memo<TypeId>,
    tree: Tree,
}

impl<'a> Rows<'a> {
    fn new(table: &'a Table, builder: &'a mut Builder) -> Self {
        builder.reserve_items(table.entries.row_count());
        Self {
            table,
            taken: builder.crate_names(),
            builder,
            crates: HashMap::default(),
            names: Memo::new(table.names.cell_count()),
            places: Memo::new(table.paths.cell_count()),
            notes: Memo::new(table.entries.cell_count()),
            summaries: Memo::new(table.summaries.cell_count()),
            signatures: Memo::new(table.functions.cell_count()),
            signatures_by_text: HashMap::default(),
            modules: Memo::new(table.names.row_count()),
            types: Memo::new(table.names.row_count()),
            joined_paths: HashMap::default(),
            tree: Tree::default(),
        }
    }

    fn add_item(&mut self, row: usize, cell: usize) -> Result<Option<u32>> {
        let Table { entries, parsed_entries, functions, .. } = self.table;
        let blame_entry = |fault| entries.blame(cell, fault);
        let Some(mut item) = self.item(row, &parsed_entries[cell]).map_err(blame_entry)? else {
            return Ok(None);
        };
        if let Some(cell) = functions.cell_of(row) {
            item.rust.signature =
                self.signature(cell).map_err(|fault| functions.blame(cell, fault))?;
        }
        self.builder.add_item(item).map(Some).map_err(blame_entry)
    }

    fn item(&mut self, row: usize, entry: &EntryCell) -> Decoded<Option<Entry>> {
        let Some(krate) = self.krate(entry.crate_row)? else { return Ok(None) };
        let mut item = Entry::new(krate, entry.kind, self.name(row)?, self.module(entry.module)?);
        item.rust.defining_module = self.module(entry.defining_module)?;
        item.rust.parent = entry.parent.row().map(|row| self.type_id(row)).transpose()?;
        item.rust.implements = entry.implements.row().map(|row| self.type_id(row)).transpose()?;
        item.deprecated = entry.deprecated;
        item.unstable = entry.unstable;
        item.location = entry.location;
        let builder = &mut *self.builder;
        let summary = self
            .summaries
            .for_row(&self.table.summaries, row, |html| add_summary(builder, html))?;
        item.summary = summary.unwrap_or_default();
        if entry.has_note {
            let is_url = entry.kind == Kind::Crate;
            let note = self.notes.for_row(&self.table.entries, row, |cell| {
                let note = entry::note(cell)?;
                if is_url { builder.external_url(&note) } else { builder.line(&note) }
            })?;
            if is_url {
                item.location = Location::elsewhere_if_known(note.unwrap_or_default());
            } else {
                item.rust.impl_key = note.unwrap_or_default();
            }
        }
        Ok(Some(item))
    }

    fn krate(&mut self, row: u32) -> Decoded<Option<u32>> {
        if let Some(&known) = self.crates.get(&row) {
            return Ok(known);
        }
        let name = self.table.names.get(row as usize).ok_or_else(no_such_row)?;
        let krate =
            (!self.taken.contains(name)).then(|| self.builder.add_crate(name)).transpose()?;
        self.crates.insert(row, krate);
        Ok(krate)
    }

    fn name(&mut self, row: usize) -> Decoded<StrId> {
        self.names
            .for_row(&self.table.names, row, |name| self.builder.name(name))?
            .ok_or_else(no_such_row)
    }

    fn place(&mut self, row: usize) -> Decoded<RowPath> {
        let place = self.places.for_row(&self.table.paths, row, |cell| {
            let PathCell(kind, module, defining) = serde_json::from_str(cell)?;
            Ok(RowPath {
                kind: wire::kind_and_location(kind)?.0,
                module: self.builder.path(&module)?,
                defining_module: self.builder.path(defining.as_deref().unwrap_or(&module))?,
            })
        });
        place?.ok_or_else(no_such_row)
    }

    /// The whole path of the module that a row stands for.
    fn module(&mut self, link: Link) -> Decoded<StrId> {
        let Some(row) = link.row() else { return Ok(StrId::EMPTY) };
        if let Some(known) = self.modules.get(row) {
            return Ok(known);
        }
        let name = self.name(row)?;
        let outer = self.place(row)?.module;
        if outer.is_empty() {
            return Ok(self.modules.set(row, name));
        }
        if let Some(&known) = self.joined_paths.get(&(outer, name)) {
            return Ok(self.modules.set(row, known));
        }
        let strings = &self.builder.docs().strings;
        let path = format!("{}::{}", &strings[outer], &strings[name]);
        let path = self.builder.path(&path)?;
        self.joined_paths.insert((outer, name), path);
        Ok(self.modules.set(row, path))
    }

    fn type_id(&mut self, row: usize) -> Decoded<TypeId> {
        if let Some(known) = self.types.get(row) {
            return Ok(known);
        }
        let (name, RowPath { kind, module, defining_module }) = (self.name(row)?, self.place(row)?);
        let transparent = self.table.types.get(row).is_some_and(|cell| cell.ends_with(",1]"));
        let id =
            self.builder.add_type(TypeDef { kind, name, module, defining_module, transparent });
        Ok(self.types.set(row, id))
    }

    fn signature(&mut self, cell: usize) -> Decoded<Option<SignatureId>> {
        if let Some(known) = self.signatures.get(cell) {
            return Ok(known);
        }
        let text = self.table.functions.cell(cell);
        let id = match self.signatures_by_text.get(text) {
            Some(&known) => known,
            None => {
                let id = self.decode_signature(text)?;
                *self.signatures_by_text.entry(text).or_insert(id)
            }
        };
        Ok(self.signatures.set(cell, id))
    }

    fn decode_signature(&mut self, cell: &str) -> Decoded<Option<SignatureId>> {
        let FunctionCell(vlq, names) = serde_json::from_str(cell)?;
        let mut tree = std::mem::take(&mut self.tree);
        let decoded =
            signature::decode(tree.parse_vlq(vlq.as_bytes())?, &mut |reference| match reference {
                Reference::Position(row) => self.type_id(row),
                Reference::Spelt { .. } => Err(Fault::bad_signature()),
            });
        self.tree = tree;
        let Some(mut signature) = decoded? else { return Ok(None) };
        signature.parameter_names =
            names.iter().map(|name| self.builder.line(name)).collect::<Decoded<_>>()?;
        self.builder.add_signature(signature).map(Some)
    }
}
