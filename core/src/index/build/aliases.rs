//! Gives each signature that names a type alias a twin that names the alias's type in its place.

use foldhash::HashMap;

use super::types::Types;
use crate::base::limits;
use crate::index::TypeIdentity;
use crate::model::{Binding, Docs, Entry, Head, Signature, SignatureId, Type, TypeAlias};

/// The twin of each signature that has one.
pub(super) struct Expansions(HashMap<SignatureId, SignatureId>);

impl Expansions {
    /// Adds the twins to the docs' signatures.
    pub fn new(docs: &mut Docs, types: &Types) -> Self {
        let by_identity: HashMap<TypeIdentity, &TypeAlias> =
            docs.type_aliases.iter().map(|alias| (types.identity(alias.alias), alias)).collect();
        let ids = (0..docs.types.len() as u32).map(crate::model::TypeId);
        let aliases = ids.map(|id| by_identity.get(&types.identity(id)).copied()).collect();
        let mut expander = Expander { aliases, room: 0 };

        let mut twins = Vec::new();
        let mut room_left = limits::SIGNATURES_SIZE;
        for (signature, id) in docs.signatures.iter().zip(0..) {
            expander.room = limits::SIGNATURE_SIZE.min(room_left);
            let before = expander.room;
            if let Some(twin) = expander.signature(signature) {
                twins.push((SignatureId(id), twin));
            }
            room_left -= before - expander.room;
        }
        let mut expansions = HashMap::default();
        for (id, twin) in twins {
            expansions.insert(id, SignatureId(docs.signatures.len() as u32));
            docs.signatures.push(twin);
        }
        Self(expansions)
    }

    /// The item's own signature, then its twin.
    pub fn signatures_of(&self, item: &Entry) -> impl Iterator<Item = SignatureId> + Clone + use<> {
        let own = item.rust.signature;
        own.into_iter().chain(own.and_then(|own| self.0.get(&own).copied()))
    }
}

struct Expander<'a> {
    /// By the model's type id.
    aliases: Vec<Option<&'a TypeAlias>>,
    /// How many more types the twin may have. Aliases of aliases can double it at each step.
    room: usize,
}

/// What the type parameters stand for while an alias's target is being written out.
type Arguments<'a> = Option<&'a [Type]>;

impl Expander<'_> {
    /// `None` if it names no alias, or would grow past the limits.
    fn signature(&mut self, signature: &Signature) -> Option<Signature> {
        let mut names_alias = false;
        signature.each_named_type(&mut |id| names_alias |= self.aliases[id.0 as usize].is_some());
        if !names_alias {
            return None;
        }
        Some(Signature {
            inputs: self.list(&signature.inputs, None, 0)?,
            outputs: self.list(&signature.outputs, None, 0)?,
            bounds: signature
                .bounds
                .iter()
                .map(|it| self.list(it, None, 0))
                .collect::<Option<_>>()?,
            parameter_names: signature.parameter_names.clone(),
        })
    }

    fn list(&mut self, types: &[Type], given: Arguments<'_>, depth: usize) -> Option<Vec<Type>> {
        let mut list = Vec::with_capacity(types.len());
        for ty in types {
            list.push(self.expand(ty, given, depth)?);
        }
        Some(list)
    }

    fn expand(&mut self, ty: &Type, given: Arguments<'_>, depth: usize) -> Option<Type> {
        self.room = self.room.checked_sub(1).filter(|_| depth < limits::TYPE_DEPTH)?;
        if let (Head::Parameter(number), Some(given)) = (ty.head, given) {
            // An argument has no aliases left, so this only copies it, within the limits.
            return match given.get(number as usize) {
                Some(argument) => self.expand(argument, None, depth),
                None => Some(Type::leaf(Head::Nameless)),
            };
        }
        let mut arguments = self.list(&ty.arguments, given, depth + 1)?;
        if let Some(alias) = ty.named().and_then(|id| self.aliases[id.0 as usize]) {
            while let Some(Some(default)) = alias.defaults.get(arguments.len()) {
                let default = self.expand(default, Some(&arguments), depth + 1)?;
                arguments.push(default);
            }
            return self.expand(&alias.target, Some(&arguments), depth + 1);
        }
        let mut bindings = Vec::new();
        for binding in &ty.bindings {
            let values = self.list(&binding.values, given, depth + 1)?;
            bindings.push(Binding { name: binding.name, values });
        }
        Some(Type { head: ty.head, arguments, bindings })
    }
}
