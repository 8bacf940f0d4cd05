//! Adds the threads' findings to the docs, with the docs' own numbers for their texts and types.

use foldhash::HashMap;

use super::CONSEQUENCE;
use super::findings::{Findings, Titles};
use super::type_finder::TypeFinder;
use crate::base::Error;
use crate::formats::builder::Builder;
use crate::formats::fault::Decoded;
use crate::formats::rustdoc::syntax::change_heads;
use crate::model::{Head, Signature, SignatureId, Type, TypeId};

pub(super) struct Merger {
    types: TypeFinder,
    signatures: HashMap<Signature, SignatureId>,
    /// The first limit that was reached. One warning stands for all.
    problem: Option<Error>,
}

impl Merger {
    pub fn new(types: TypeFinder, problem: Option<Error>) -> Self {
        Self { types, signatures: HashMap::default(), problem }
    }

    pub fn add(&mut self, findings: Vec<Findings>, builder: &mut Builder) {
        for mut found in findings {
            let (file, problem) = (std::mem::take(&mut found.file), found.problem.take());
            let refusal = self.add_findings(found, builder).err().map(|fault| fault.at(&file));
            self.problem = self.problem.take().or(problem).or(refusal);
        }
    }

    pub fn finish(self, builder: &mut Builder) {
        if let Some(problem) = &self.problem {
            builder.warn(problem, CONSEQUENCE);
        }
    }

    fn add_findings(&mut self, found: Findings, builder: &mut Builder) -> Decoded<()> {
        let (texts, titles) = (&found.texts, &found.titles);
        let mut types =
            Renumbering { finder: &mut self.types, titles, ids: vec![None; titles.count()] };
        for mut reexport in found.reexports {
            reexport.module = builder.path(&texts[reexport.module])?;
            reexport.target = builder.path(&texts[reexport.target])?;
            if !reexport.name.is_empty() {
                reexport.name = builder.name(&texts[reexport.name])?;
            }
            builder.add_reexport(reexport)?;
        }
        for alias in found.aliases {
            let text = builder.line(&texts[alias.text])?;
            builder.add_alias(text, alias.item)?;
        }
        for mut alias in found.type_aliases {
            alias.alias = types.id(alias.alias, builder)?;
            for ty in alias.defaults.iter_mut().flatten().chain([&mut alias.target]) {
                types.apply(ty, builder)?;
            }
            builder.add_type_alias(alias)?;
        }
        for mut block in found.impls {
            block.header = builder.line(&texts[block.header])?;
            types.apply(&mut block.implementor, builder)?;
            types.apply(&mut block.implemented, builder)?;
            for condition in &mut block.conditions {
                types.apply(&mut condition.subject, builder)?;
                types.apply(&mut condition.bound, builder)?;
            }
            builder.add_impl(block)?;
        }
        for (item, mut signature) in found.constants {
            for ty in signature.bounds.iter_mut().flatten().chain(&mut signature.outputs) {
                types.apply(ty, builder)?;
            }
            for name in &mut signature.parameter_names {
                *name = builder.line(&texts[*name])?;
            }
            let id = match self.signatures.get(&signature) {
                Some(&known) => known,
                None => builder.add_signature(signature.clone())?,
            };
            self.signatures.insert(signature, id);
            builder.items_mut()[item].rust.signature = Some(id);
        }
        Ok(())
    }
}

/// Looks each of one thread's titles up when it is first needed.
struct Renumbering<'a> {
    finder: &'a mut TypeFinder,
    titles: &'a Titles,
    ids: Vec<Option<TypeId>>,
}

impl Renumbering<'_> {
    fn id(&mut self, title: TypeId, builder: &mut Builder) -> Decoded<TypeId> {
        let slot = &mut self.ids[title.0 as usize];
        if let Some(known) = *slot {
            return Ok(known);
        }
        let (kind, path) = self.titles.kind_and_path(title);
        Ok(*slot.insert(self.finder.find(kind, path, builder)?))
    }

    fn apply(&mut self, ty: &mut Type, builder: &mut Builder) -> Decoded<()> {
        change_heads(ty, &mut |head| match head {
            Head::Named(title) => self.id(title, builder).map(Head::Named),
            other => Ok(other),
        })
    }
}
