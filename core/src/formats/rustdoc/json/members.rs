//! Lists the members that rustdoc shows on a page: fields, variants, the items of a trait, and
//! those of every impl for the page's type.

use foldhash::HashMap;

use super::budget::Budget;
use super::layout::{Placement, ShownTarget};
use super::print;
use super::schema::items::Inner;
use super::schema::types::{Arguments, Term, Type};
use super::world::{ItemNode, Owner, World};
use crate::formats::fault::Decoded;
use crate::model::Kind;

#[derive(Clone, Copy)]
pub(super) struct Member {
    pub node: ItemNode,
    pub kind: Kind,
    pub within: Within,
    /// Another impl on the page has a member of the same name.
    pub is_ambiguous: bool,
    /// The page is about an alias and the impl names its type, or the other way round.
    pub is_through_alias: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Within {
    /// The struct, union, enum or trait that declares the member.
    Declaration(ItemNode),
    Variant(ItemNode),
    Impl(ItemNode),
}

pub(super) fn members_of<'a>(
    world: &World<'a>,
    placement: &Placement<'a>,
    budget: &Budget,
) -> Decoded<Vec<Member>> {
    let mut list = List { world, budget, members: Vec::new() };
    let (owner, home) = match (placement.target, placement.via) {
        _ if placement.kind == Kind::Import => return Ok(Vec::new()),
        (ShownTarget::Loaded(page), _) => (list.add_declared(page)?, page.file),
        (_, Some(via))
            if let Inner::Use(import) = world.item(via).inner
                && let Some(id) = import.id =>
        {
            (Owner::Foreign(via.file, id), via.file)
        }
        _ => return Ok(Vec::new()),
    };
    let impls = world.impls(owner);
    budget.spend(impls.len())?;
    for &block in impls.iter().filter(|&&block| is_shown(world, block, home, placement.file)) {
        let names_alias = matches!(world.item(block).inner,
            Inner::Impl(it) if world.aliased(block.file, &it.subject).is_some());
        list.add_impl(block, names_alias && placement.kind != Kind::TypeAlias)?;
    }
    if let Owner::Item(page) = owner {
        for block in impls_of_alias(world, page, budget)? {
            list.add_impl(block, true)?;
        }
    }
    list.mark_ambiguous();
    Ok(list.members)
}

/// JSON spells `impl Pixels` as `impl Row<u8>`, so an alias gets the impls of its crate that are
/// for exactly its type. One that fixes no argument gets none, as those would be all of that type's.
fn impls_of_alias(world: &World, page: ItemNode, budget: &Budget) -> Decoded<Vec<ItemNode>> {
    let mut found = Vec::new();
    let Inner::TypeAlias(alias) = world.item(page).inner else { return Ok(found) };
    let Some(value) = alias.value.as_ref().filter(|value| fixes_an_argument(value)) else {
        return Ok(found);
    };
    let Some(owner) = world.owner(page.file, value) else { return Ok(found) };
    let wanted = print::type_text(world.file(page), value);
    budget.spend(world.impls(owner).len())?;
    for &node in world.impls(owner).iter().filter(|node| node.file == page.file) {
        let item = world.item(node);
        if let Inner::Impl(block) = item.inner
            && item.common.crate_id == 0
            && block.blanket_impl.is_none()
            && fixes_an_argument(&block.subject)
        {
            let subject = print::type_text(world.file(page), &block.subject);
            budget.spend_bytes(subject.len())?;
            found.extend((subject == wanted).then_some(node));
        }
    }
    Ok(found)
}

fn fixes_an_argument(spelt: &Type) -> bool {
    let Type::Path(path) = spelt else { return false };
    let Some(Arguments::Angled(angled)) = &path.arguments else { return false };
    angled.args.iter().any(|argument| match argument {
        Term::Type(argument) => !matches!(argument, Type::Generic(_)),
        Term::Text(text) => text.starts_with(|letter: char| letter.is_ascii_digit()),
    })
}

/// A crate's docs show its own impls and those of its dependencies. A file also repeats impls that
/// are not its own, which count only in `home`, the file that has the type.
fn is_shown(world: &World, block: ItemNode, home: u32, shown_in: u32) -> bool {
    let item = world.item(block);
    if matches!(item.inner, Inner::Impl(block) if block.blanket_impl.is_some()) {
        return block.file == home;
    }
    let depends_on = |name: &str| world.files[shown_in as usize].external_crate(name).is_some();
    if item.common.crate_id != 0 {
        let is_loaded = |file: &_| world.file(block).crate_name(item.common.crate_id) == Some(file);
        return block.file == home && !world.files.iter().any(|file| is_loaded(&*file.name));
    }
    block.file == shown_in || block.file == home || depends_on(&world.file(block).name)
}

struct List<'a, 'w> {
    world: &'w World<'a>,
    budget: &'w Budget,
    members: Vec<Member>,
}

impl<'a> List<'a, '_> {
    /// Adds the members of an item's declaration, and gives what its impls are for.
    fn add_declared(&mut self, page: ItemNode) -> Decoded<Owner<'a>> {
        let item = self.world.item(page);
        let declaration = match item.inner {
            Inner::Plain(Kind::Primitive) => return Ok(Owner::Primitive(item.common.name())),
            Inner::TypeAlias(alias) if let Some(Type::Path(path)) = &alias.value => {
                let aliased = self.world.resolve_path(page.file, path);
                aliased
                    .filter(|&aliased| !matches!(self.world.item(aliased).inner, Inner::Trait(_)))
            }
            _ => Some(page),
        };
        declaration.map(|node| self.add_children(Within::Declaration(node))).transpose()?;
        Ok(Owner::Item(page))
    }

    fn add_impl(&mut self, block: ItemNode, is_through_alias: bool) -> Decoded<()> {
        let first = self.members.len();
        self.add_children(Within::Impl(block))?;
        for member in &mut self.members[first..] {
            member.is_through_alias = is_through_alias;
        }
        Ok(())
    }

    fn add_children(&mut self, within: Within) -> Decoded<()> {
        let (Within::Declaration(parent) | Within::Variant(parent) | Within::Impl(parent)) = within;
        let container = self.world.item(parent).inner;
        let ids = match container {
            Inner::Struct(data) | Inner::Union(data) | Inner::Enum(data) | Inner::Variant(data) => {
                data.named_members()
            }
            Inner::Trait(declaration) => &declaration.items,
            Inner::Impl(block) => &block.items,
            _ => &[],
        };
        self.budget.spend(ids.len())?;
        for node in self.world.children(parent, ids) {
            self.budget.spend_on(self.world.item(node))?;
            let Some(kind) = member_kind(container, self.world.item(node).inner) else { continue };
            self.members.push(Member {
                node,
                kind,
                within,
                is_ambiguous: false,
                is_through_alias: false,
            });
            if kind == Kind::Variant {
                self.add_children(Within::Variant(node))?;
            }
        }
        Ok(())
    }

    fn mark_ambiguous(&mut self) {
        let key = |member: &Member| (member.kind, self.world.item(member.node).common.name());
        let is_named_impl = |member: &&mut Member| match member.within {
            Within::Impl(block) => {
                let inner = &self.world.item(block).inner;
                matches!(inner, Inner::Impl(block) if block.blanket_impl.is_none())
            }
            _ => false,
        };
        let mut in_impls: Vec<_> = self.members.iter_mut().filter(is_named_impl).collect();
        let mut counts: HashMap<_, usize> = HashMap::default();
        for member in &in_impls {
            *counts.entry(key(member)).or_default() += 1;
        }
        for member in &mut in_impls {
            member.is_ambiguous = counts[&key(member)] > 1;
        }
    }
}

/// Gives `None` for what rustdoc leaves out of its index, such as the types in a trait impl.
fn member_kind(container: &Inner, member: &Inner) -> Option<Kind> {
    match (container, member) {
        (Inner::Struct(_) | Inner::Union(_) | Inner::Variant(_), Inner::Field(_)) => {
            Some(Kind::Field)
        }
        (Inner::Enum(_), Inner::Variant(_)) => Some(Kind::Variant),
        (Inner::Trait(_), Inner::Function(function)) if function.has_body == Some(false) => {
            Some(Kind::RequiredMethod)
        }
        (Inner::Trait(_) | Inner::Impl(_), Inner::Function(_)) => Some(Kind::Method),
        (Inner::Impl(block), _) if block.of_trait.is_some() => None,
        (
            Inner::Trait(_) | Inner::Impl(_),
            Inner::AssociatedType(_) | Inner::AssociatedConstant(_),
        ) => member.kind(),
        _ => None,
    }
}
