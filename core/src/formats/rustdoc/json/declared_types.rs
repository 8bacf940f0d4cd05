//! The impls, type aliases and supertraits in the files, and the types of associated constants.
//! Each is printed as a page would show it, and read as if from that page.

use rayon::prelude::*;

use super::budget::Budget;
use super::file::CrateFile;
use super::layout::{PageLayout, Placement, ShownTarget};
use super::print::linked::Line;
use super::schema::items::{Impl, Inner};
use super::type_table::TypeTable;
use super::worker;
use super::world::ItemNode;
use crate::base::{Error, pool};
use crate::formats::fault::{Decoded, Fault};
use crate::formats::rustdoc::relations::CONSEQUENCE;
use crate::formats::rustdoc::syntax::{self, TypeNames};
use crate::model::{Kind, Signature, StrId, TypeId};

/// Items that are looked at before their impls are added, so that few headers exist twice.
const BATCH: usize = 16_384;

/// Past a limit the docs still load, with one warning.
pub(super) fn add(layout: &PageLayout, budget: &Budget, types: &mut TypeTable) {
    let files = types.world.files;
    let mut problem: Option<Error> = None;
    let mut note = |outcome: Decoded<()>, file: u32| {
        if let Some(fault) = outcome.err().filter(Fault::is_limit) {
            problem.get_or_insert_with(|| fault.at(files[file as usize].path));
        }
    };
    for placement in &layout.placements {
        note(add_declaration(placement, layout, budget, types), placement.file);
    }
    for (file, krate) in files.iter().zip(0..types.builder.docs().crates.len() as u32) {
        for start in (0..file.item_count()).step_by(BATCH) {
            let positions = (start..file.item_count().min(start + BATCH as u32)).into_par_iter();
            let positions = positions.with_min_len(worker::ITEMS_PER_BATCH);
            let headers: Vec<_> =
                pool::install(|| positions.filter_map(|at| header_at(file, at)).collect());
            for (line, is_automatic) in headers {
                note(add_impl(&line, is_automatic, krate, types), krate);
            }
        }
    }
    if let Some(problem) = problem {
        types.builder.warn(&problem, CONSEQUENCE);
    }
}

/// `None` if the constant's type cannot be read.
pub(super) fn constant_signature(
    constant: ItemNode,
    block: &Impl,
    types: &mut TypeTable,
) -> Decoded<Option<Signature>> {
    let line = Line::of_member(types.world.file(constant), block, types.world.item(constant));
    let names = &mut LineNames { line: &line, file: constant.file, types };
    let Ok((mut signature, names)) = syntax::constant_signature(&line.text, names) else {
        return Ok(None);
    };
    for name in names {
        signature.parameter_names.push(types.builder.line(name)?);
    }
    Ok(Some(signature))
}

/// The header of a trait impl of the file's own crate, and whether the compiler worked it out.
fn header_at<'a>(file: &'a CrateFile<'a>, position: u32) -> Option<(Line, bool)> {
    let item = file.item(position);
    let header = |block: &Impl| {
        let is_original = block.of_trait.is_some() && block.blanket_impl.is_none();
        is_original.then(|| (Line::of_impl(file, block), block.is_synthetic))
    };
    match item.inner {
        _ if item.common.crate_id != 0 => None,
        Inner::Impl(block) => header(block),
        Inner::EmptyImpl => header(&*item.common.parse_impl()?),
        _ => None,
    }
}

fn add_impl(line: &Line, is_automatic: bool, krate: u32, types: &mut TypeTable) -> Decoded<()> {
    let names = &mut LineNames { line, file: krate, types };
    let mut block = syntax::trait_impl(&line.text, krate, is_automatic, names)?;
    block.header = types.builder.line(&line.text)?;
    types.builder.add_impl(block)
}

/// An item that is shown under a new name counts as a new one.
fn add_declaration(
    placement: &Placement,
    layout: &PageLayout,
    budget: &Budget,
    types: &mut TypeTable,
) -> Decoded<()> {
    let ShownTarget::Loaded(node) = placement.target else { return Ok(()) };
    let is_copy = |home: &Placement| !std::ptr::eq(home, placement) && home.name == placement.name;
    if !matches!(placement.kind, Kind::TypeAlias | Kind::Trait)
        || layout.home(node).is_some_and(is_copy)
    {
        return Ok(());
    }
    let (file, item) = (types.world.file(node), types.world.item(node));
    budget.spend_on(item)?;
    let id = types.of_placement(placement)?;
    if let Inner::Trait(declaration) = item.inner {
        let line = Line::of_trait(file, placement.name, declaration);
        let names = &mut LineNames { line: &line, file: node.file, types };
        let supertraits = syntax::supertraits(&line.text, id, placement.file, names)?;
        return supertraits.into_iter().try_for_each(|it| types.builder.add_impl(it));
    }
    let line = Line::of_item(file, item);
    let names = &mut LineNames { line: &line, file: node.file, types };
    let alias = syntax::type_alias(&line.text, id, names)?;
    types.builder.add_type_alias(alias)
}

struct LineNames<'l, 'a, 'w> {
    line: &'l Line,
    file: u32,
    types: &'l mut TypeTable<'a, 'w>,
}

impl TypeNames for LineNames<'_, '_, '_> {
    fn linked(&mut self, start: usize) -> Decoded<Option<TypeId>> {
        let links = &self.line.links;
        match links.binary_search_by_key(&start, |link| link.0) {
            Ok(position) => self.types.of_id(self.file, links[position].1),
            Err(_) => Ok(None),
        }
    }

    fn unlinked(&mut self, kind: Kind, path: &str) -> Decoded<TypeId> {
        self.types.define(kind, path, StrId::EMPTY, StrId::EMPTY)
    }
}
