//! Finds the type that a link names. Its title has a public path or a defining one, while a type is
//! known across bundles by the module that defines it.

use foldhash::{HashMap, HashSet};

use crate::base::text::first_segment;
use crate::formats::builder::Builder;
use crate::formats::fault::Decoded;
use crate::formats::rustdoc::sites::is_toolchain_crate;
use crate::formats::rustdoc::transparency::is_transparent;
use crate::model::{Docs, Kind, StrId, TypeDef, TypeId};

/// A kind, a module and a name.
type Place = (Kind, StrId, StrId);

pub(super) struct TypeFinder {
    /// Under both its paths.
    by_place: HashMap<Place, TypeDef>,
    /// The types that have no page to link to, by whether they are traits and by name. `None` for
    /// a name that several have.
    without_page: HashMap<(bool, StrId), Option<TypeDef>>,
    /// By defining module.
    transparent: HashSet<Place>,
    found: HashMap<Place, TypeId>,
}

fn listed_place(def: &TypeDef) -> Place {
    (def.kind, def.module, def.name)
}

fn defined_place(def: &TypeDef) -> Place {
    (def.kind, def.defining_module, def.name)
}

impl TypeFinder {
    pub fn new(docs: &Docs) -> Self {
        let mut declared = Vec::new();
        for item in docs.items.iter().filter(|it| it.rust.parent.is_none()) {
            if item.kind.declares_type() {
                let (kind, name, module) = (item.kind, item.name, item.scope);
                let defining_module = item.rust.defining_module;
                declared.push(TypeDef { kind, name, module, defining_module, transparent: false });
            }
        }
        let mut by_place = HashMap::default();
        for def in declared.iter().chain(&docs.types) {
            by_place.entry(listed_place(def)).or_insert(*def);
        }
        for def in docs.types.iter().chain(&declared) {
            by_place.entry(defined_place(def)).or_insert(*def);
        }
        let transparent = docs.types.iter().filter(|def| def.transparent).map(defined_place);
        Self {
            by_place,
            without_page: without_page(docs, &declared),
            transparent: transparent.collect(),
            found: HashMap::default(),
        }
    }

    /// A path of one segment is that of a built-in type, or of one that had no link.
    pub fn find(&mut self, kind: Kind, path: &str, builder: &mut Builder) -> Decoded<TypeId> {
        let (module, name) = path.rsplit_once("::").unwrap_or(("", path));
        let module = if kind.is_built_in() { StrId::EMPTY } else { builder.path(module)? };
        let name = builder.name(name)?;
        if let Some(&id) = self.found.get(&(kind, module, name)) {
            return Ok(id);
        }
        let known = if module.is_empty() && matches!(kind, Kind::Struct | Kind::Trait) {
            self.without_page.get(&(kind == Kind::Trait, name)).copied().flatten()
        } else {
            self.by_place.get(&(kind, module, name)).copied()
        };
        let new = TypeDef { kind, name, module, defining_module: module, transparent: false };
        let mut def = known.unwrap_or(new);
        let strings = &builder.docs().strings;
        def.transparent = self.transparent.contains(&defined_place(&def))
            || is_transparent(def.kind, &strings[name], &strings[def.defining_module]);
        let id = builder.add_type(def);
        self.found.insert((kind, module, name), id);
        Ok(id)
    }
}

/// Those of the standard library are not among them, since rustdoc always links them.
fn without_page(docs: &Docs, declared: &[TypeDef]) -> HashMap<(bool, StrId), Option<TypeDef>> {
    let with_page: HashSet<Place> = declared.iter().map(defined_place).collect();
    let mut types = HashMap::<_, Option<TypeDef>>::default();
    for def in docs.types.iter().filter(|def| def.kind.declares_type()) {
        let krate = first_segment(&docs.strings[def.defining_module]);
        if krate.is_empty() || is_toolchain_crate(krate) || with_page.contains(&defined_place(def))
        {
            continue;
        }
        let only = types.entry((def.kind == Kind::Trait, def.name)).or_insert(Some(*def));
        only.take_if(|other| defined_place(other) != defined_place(def));
    }
    types
}
