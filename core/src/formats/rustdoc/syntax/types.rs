//! Types, paths and bounds.

use super::TypeNames;
use super::cursor::{Cursor, unreadable};
use crate::base::limits;
use crate::formats::fault::{Decoded, Fault};
use crate::model::{Binding, Head, Kind, Type};

/// Bounds that nearly every type meets.
const SIZE_TRAITS: [&str; 3] = ["Sized", "MetaSized", "PointeeSized"];

/// Whether this is the name of a primitive that is written as a word.
pub(crate) fn is_primitive(name: &str) -> bool {
    let is_integer = |width| matches!(width, "8" | "16" | "32" | "64" | "128" | "size");
    matches!(name, "bool" | "char" | "str" | "f16" | "f32" | "f64" | "f128")
        || name.strip_prefix(['i', 'u']).is_some_and(is_integer)
}

/// A type with the number of types in it, which each further copy counts for again.
#[derive(Clone)]
pub(super) struct Measured {
    pub ty: Type,
    pub size: usize,
}

pub(super) struct Parser<'a, 'n> {
    pub cursor: Cursor<'a>,
    names: &'n mut dyn TypeNames,
    pub type_parameters: Vec<&'a str>,
    pub const_parameters: Vec<&'a str>,
    /// What `Self` stands for.
    pub own_type: Option<Measured>,
    /// Whether `Self` came up before that was known.
    pub missed_own_type: bool,
    depth: usize,
    size: usize,
}

impl<'a, 'n> Parser<'a, 'n> {
    pub fn new(text: &'a str, names: &'n mut dyn TypeNames) -> Decoded<Self> {
        Fault::check_limit(text.len(), limits::DECLARATION_LENGTH, "bytes in a declaration")?;
        Ok(Self {
            cursor: Cursor::new(text),
            names,
            type_parameters: Vec::new(),
            const_parameters: Vec::new(),
            own_type: None,
            missed_own_type: false,
            depth: 0,
            size: 0,
        })
    }

    pub fn measured_type(&mut self) -> Decoded<Measured> {
        let before = self.size;
        let ty = self.any_type()?;
        Ok(Measured { ty, size: self.size - before })
    }

    pub fn copy_of(&mut self, original: &Measured) -> Decoded<Type> {
        self.count(original.size)?;
        Ok(original.ty.clone())
    }

    pub fn any_type(&mut self) -> Decoded<Type> {
        self.nested(Self::type_by_its_start)
    }

    pub fn trait_path(&mut self) -> Decoded<Type> {
        self.nested(|this| this.path(Kind::Trait))
    }

    /// The traits among `A + 'a + ?Sized`.
    pub fn bounds(&mut self) -> Decoded<Vec<Type>> {
        let mut traits = Vec::new();
        loop {
            if self.cursor.eat_word("use") {
                self.cursor.skip_angles();
            } else if !self.cursor.eat_lifetime() {
                traits.extend(self.trait_bound()?);
            }
            if !self.cursor.eat("+") {
                return Ok(traits);
            }
        }
    }

    /// Passes over any `for<'a>`.
    pub fn skip_binder(&mut self) {
        if self.cursor.eat_word("for") {
            self.cursor.skip_angles();
        }
    }

    fn trait_bound(&mut self) -> Decoded<Option<Type>> {
        let is_bracketed = self.cursor.eat("(");
        self.skip_binder();
        let is_waived = self.cursor.eat("?") || self.cursor.eat("!");
        for modifier in ["~const", "[const]", "const", "async"] {
            self.cursor.eat_word(modifier);
        }
        let name = self.cursor.peek_word();
        let mut bound = None;
        if SIZE_TRAITS.contains(&name) {
            self.cursor.word();
        } else if !name.is_empty() {
            bound = Some(self.trait_path()?);
        }
        if is_bracketed {
            self.cursor.expect(")")?;
        }
        Ok(bound.filter(|_| !is_waived))
    }

    fn count(&mut self, types: usize) -> Decoded<()> {
        self.size += types;
        Fault::check_limit(self.size, limits::SIGNATURE_SIZE, "types in a declaration")
    }

    fn nested(&mut self, parse: impl FnOnce(&mut Self) -> Decoded<Type>) -> Decoded<Type> {
        self.count(1)?;
        Fault::check_limit(self.depth + 1, limits::DECLARATION_DEPTH, "levels in a declaration")?;
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    fn type_by_its_start(&mut self) -> Decoded<Type> {
        if self.cursor.eat("&") {
            self.cursor.eat_lifetime();
            return self.indirection("reference");
        } else if self.cursor.eat("*") {
            self.cursor.eat_word("const");
            return self.indirection("pointer");
        } else if self.cursor.eat("!") {
            return self.primitive("never", Vec::new());
        } else if self.cursor.eat("[") {
            return self.slice_or_array();
        } else if self.cursor.eat("(") {
            return self.tuple();
        } else if self.cursor.sees("<") {
            self.cursor.skip_angles();
            return Ok(self.projection());
        }
        match self.cursor.peek_word() {
            "dyn" => {
                self.cursor.word();
                let first = self.bounds()?.first().map(|bound| bound.head);
                Ok(Type::leaf(first.unwrap_or(Head::Nameless)))
            }
            "impl" => {
                self.cursor.word();
                Ok(Type { arguments: self.bounds()?, ..Type::leaf(Head::Nameless) })
            }
            "_" => {
                self.cursor.word();
                Ok(Type::leaf(Head::Nameless))
            }
            "for" | "unsafe" | "extern" | "fn" => self.function_pointer(),
            _ => self.path(Kind::Struct),
        }
    }

    fn primitive(&mut self, name: &str, arguments: Vec<Type>) -> Decoded<Type> {
        let head = Head::Named(self.names.unlinked(Kind::Primitive, name)?);
        Ok(Type { arguments, ..Type::leaf(head) })
    }

    fn indirection(&mut self, name: &str) -> Decoded<Type> {
        let arguments = if self.cursor.eat_word("mut") {
            let keyword = Type::leaf(Head::Named(self.names.unlinked(Kind::Keyword, "mut")?));
            vec![keyword, self.any_type()?]
        } else {
            vec![self.any_type()?]
        };
        self.primitive(name, arguments)
    }

    fn slice_or_array(&mut self) -> Decoded<Type> {
        let element = self.any_type()?;
        let name = if self.cursor.eat(";") { "array" } else { "slice" };
        self.cursor.skip_until(b"");
        self.cursor.expect("]")?;
        self.primitive(name, vec![element])
    }

    fn tuple(&mut self) -> Decoded<Type> {
        if self.cursor.eat(")") {
            return self.primitive("unit", Vec::new());
        }
        let start = self.cursor.position();
        let mut members = self.list_in_parentheses()?;
        if members.len() == 1 && !self.cursor.since(start).ends_with(",)") {
            return Ok(members.remove(0));
        }
        self.primitive("tuple", members)
    }

    /// From after the `(`. The standard library's `(T₁, T₂, …, Tₙ)`, of any length, gives no types.
    fn list_in_parentheses(&mut self) -> Decoded<Vec<Type>> {
        let mut types = Vec::new();
        if self.cursor.peek_word().ends_with('₁') {
            self.cursor.skip_until(b"");
        }
        while !self.cursor.eat(")") {
            let mut after_name = self.cursor;
            if !after_name.word().is_empty() && after_name.eat_colon() {
                self.cursor = after_name;
            }
            if !self.cursor.eat("...") && !self.cursor.eat("..") {
                types.push(self.any_type()?);
            }
            self.cursor.eat(",");
        }
        types.shrink_to_fit();
        Ok(types)
    }

    fn function_pointer(&mut self) -> Decoded<Type> {
        self.skip_binder();
        self.cursor.skip_past_keyword("fn")?;
        self.cursor.expect("(")?;
        let inputs = self.list_in_parentheses()?;
        let output = if self.cursor.eat("->") {
            self.any_type()?
        } else {
            self.primitive("unit", Vec::new())?
        };
        let bindings = vec![self.binding("Output", vec![output])?];
        Ok(Type { bindings, ..self.primitive("fn", inputs)? })
    }

    fn binding(&mut self, name: &str, values: Vec<Type>) -> Decoded<Binding> {
        Ok(Binding { name: self.names.unlinked(Kind::AssociatedType, name)?, values })
    }

    /// Passes over the `::Item` of a projection.
    fn projection(&mut self) -> Type {
        while self.cursor.eat("::") {
            self.cursor.word();
            self.cursor.skip_angles();
        }
        Type::leaf(Head::Nameless)
    }

    fn path(&mut self, guess: Kind) -> Decoded<Type> {
        let start = self.cursor.position();
        let name = self.cursor.word();
        if name.is_empty() {
            return Err(unreadable());
        }
        let mut ty = if let Some(id) = self.names.linked(start)? {
            Type::leaf(Head::Named(id))
        } else if let Some(number) = self.type_parameters.iter().position(|it| *it == name) {
            Type::leaf(Head::Parameter(number as u32))
        } else if name == "Self" {
            self.own_type()?
        } else {
            while self.cursor.eat("::") {
                self.cursor.word();
            }
            let path = self.cursor.since(start);
            let kind = if is_primitive(path) { Kind::Primitive } else { guess };
            Type::leaf(Head::Named(self.names.unlinked(kind, path)?))
        };
        if self.cursor.eat("<") {
            self.angled_arguments(&mut ty)?;
        } else if self.cursor.eat("(") {
            ty.arguments = self.list_in_parentheses()?;
            if self.cursor.eat("->") {
                let output = self.any_type()?;
                ty.bindings = vec![self.binding("Output", vec![output])?];
            }
        }
        Ok(if self.cursor.sees("::") { self.projection() } else { ty })
    }

    fn own_type(&mut self) -> Decoded<Type> {
        let Some(own) = self.own_type.clone() else {
            self.missed_own_type = true;
            return Ok(Type::leaf(Head::Nameless));
        };
        self.count(own.size)?;
        Ok(own.ty)
    }

    /// From after the `<`.
    fn angled_arguments(&mut self, ty: &mut Type) -> Decoded<()> {
        while !self.cursor.eat(">") {
            let mut after_name = self.cursor;
            let name = after_name.word();
            after_name.skip_angles();
            if !name.is_empty() && after_name.eat("=") {
                self.cursor = after_name;
                let values = Vec::from_iter(self.term()?);
                ty.bindings.push(self.binding(name, values)?);
            } else if !name.is_empty() && after_name.eat_colon() {
                self.cursor = after_name;
                let values = self.bounds()?;
                ty.bindings.push(self.binding(name, values)?);
            } else {
                ty.arguments.extend(self.term()?);
            }
            if !self.cursor.eat(",") && !self.cursor.sees(">") {
                return Err(unreadable());
            }
        }
        ty.arguments.shrink_to_fit();
        Ok(())
    }

    /// `None` for a lifetime or a constant.
    fn term(&mut self) -> Decoded<Option<Type>> {
        let word = self.cursor.peek_word();
        let is_no_type =
            matches!(self.cursor.peek(), Some(b'\'' | b'{' | b'$' | b'-' | b'"' | b'0'..=b'9'))
                || matches!(word, "true" | "false")
                || self.const_parameters.contains(&word)
                || self.is_named_constant(word)?;
        if is_no_type {
            self.cursor.skip_until(b",>");
            return Ok(None);
        }
        self.any_type().map(Some)
    }

    /// Rustdoc links no constant, so only its capitals tell one from a type.
    fn is_named_constant(&mut self, word: &str) -> Decoded<bool> {
        Ok(word.starts_with(char::is_uppercase)
            && !word.contains(char::is_lowercase)
            && !self.type_parameters.contains(&word)
            && self.names.linked(self.cursor.position())?.is_none())
    }
}
