//! The types and module paths that one exported crate refers to, and its signatures in their terms.

use foldhash::HashMap;
use serde_json::{Value, json};

use crate::formats::rustdoc::encoding::vlq;
use crate::formats::rustdoc::wire;
use crate::model::{Docs, Head, Signature, StrId, Type, TypeId};

pub(super) struct DictionaryWriter<'a> {
    docs: &'a Docs,
    /// The column `p`.
    pub types: Vec<Value>,
    /// The column `q`.
    pub modules: Vec<(usize, &'a str)>,
    type_numbers: HashMap<TypeId, i32>,
    module_keys: HashMap<StrId, usize>,
    /// Keys below the number of items say where a module starts, so other paths get later ones.
    spare_key: usize,
}

impl<'a> DictionaryWriter<'a> {
    /// `modules` has the module of each item.
    pub fn new(docs: &'a Docs, modules: impl ExactSizeIterator<Item = StrId>) -> Self {
        let mut dictionary = Self {
            docs,
            types: Vec::new(),
            modules: Vec::new(),
            type_numbers: HashMap::default(),
            module_keys: HashMap::default(),
            spare_key: modules.len(),
        };
        let mut current = None;
        for (key, module) in
            modules.enumerate().filter(|&(_, module)| current.replace(module) != Some(module))
        {
            dictionary.modules.push((key, &docs.strings[module]));
            dictionary.module_keys.insert(module, key);
        }
        dictionary
    }

    pub fn module_key(&mut self, module: StrId) -> usize {
        *self.module_keys.entry(module).or_insert_with(|| {
            self.modules.push((self.spare_key, &self.docs.strings[module]));
            self.spare_key += 1;
            self.spare_key - 1
        })
    }

    /// Counted from 1.
    pub fn type_number(&mut self, id: TypeId) -> i32 {
        if let Some(&known) = self.type_numbers.get(&id) {
            return known;
        }
        let definition = self.docs.types[id];
        let module = (!definition.module.is_empty()).then(|| self.module_key(definition.module));
        let is_moved = definition.defining_module != definition.module;
        let defining_module = is_moved.then(|| self.module_key(definition.defining_module));
        let name = &self.docs.strings[definition.name];
        let mut entry = vec![
            json!(wire::number(definition.kind)),
            json!(name),
            json!(module),
            json!(defining_module),
            json!(definition.transparent.then_some(1)),
        ];
        while entry.pop_if(|last| last.is_null()).is_some() {}
        self.types.push(entry.into());
        *self.type_numbers.entry(id).or_insert(self.types.len() as i32)
    }

    /// Rustdoc's script needs a slot of bounds for each type parameter, even an empty one.
    pub fn encode(&mut self, signature: &Signature) -> String {
        let mut encoder = Encoder {
            dictionary: self,
            text: String::from("{"),
            parameters: signature.bounds.len(),
        };
        for slot in [&signature.inputs, &signature.outputs].into_iter().chain(&signature.bounds) {
            encoder.slot(slot);
        }
        encoder.text + &"{}".repeat(encoder.parameters - signature.bounds.len()) + "}"
    }
}

struct Encoder<'a, 'd> {
    dictionary: &'d mut DictionaryWriter<'a>,
    text: String,
    parameters: usize,
}

impl Encoder<'_, '_> {
    fn slot(&mut self, types: &[Type]) {
        match types {
            [only] if is_bare(only) => self.one_type(only),
            _ => self.types(types),
        }
    }

    fn list<T>(&mut self, elements: &[T], encode: impl Fn(&mut Self, &T)) {
        self.text.push('{');
        for element in elements {
            encode(self, element);
        }
        self.text.push('}');
    }

    fn types(&mut self, types: &[Type]) {
        self.list(types, Self::one_type);
    }

    fn one_type(&mut self, encoded: &Type) {
        if is_bare(encoded) {
            return self.head(encoded.head);
        }
        self.text.push('{');
        self.head(encoded.head);
        self.types(&encoded.arguments);
        if !encoded.bindings.is_empty() {
            self.list(&encoded.bindings, |this, binding| {
                this.text.push('{');
                this.head(Head::Named(binding.name));
                this.types(&binding.values);
                this.text.push('}');
            });
        }
        self.text.push('}');
    }

    fn head(&mut self, head: Head) {
        let number = match head {
            Head::Named(id) => self.dictionary.type_number(id),
            Head::Parameter(position) => {
                self.parameters = self.parameters.max(position as usize + 1);
                -1 - position as i32
            }
            Head::Nameless => 0,
        };
        vlq::write_signed(number, &mut self.text);
    }
}

fn is_bare(encoded: &Type) -> bool {
    encoded.arguments.is_empty() && encoded.bindings.is_empty()
}
