//! The declarations of impls, type aliases, traits and associated constants.

use super::cursor::unreadable;
use super::types::{Measured, Parser};
use super::{TypeNames, change_heads};
use crate::base::limits;
use crate::formats::fault::{Decoded, Fault};
use crate::model::{Condition, Head, Impl, ImplSort, Signature, StrId, Type, TypeAlias, TypeId};

/// The parts of `impl<T: Copy> Trait for Type<T> where T: Eq`.
struct ImplHeader {
    is_negative: bool,
    implemented: Option<Type>,
    implementor: Measured,
    conditions: Vec<Condition>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Implements {
    Trait,
    Nothing,
}

/// The impl with this header, which the caller is left to store in it.
pub(crate) fn trait_impl(
    header: &str,
    krate: u32,
    is_automatic: bool,
    names: &mut dyn TypeNames,
) -> Decoded<Impl> {
    let parts = Parser::new(header, names)?.impl_header(Implements::Trait)?;
    let sort = if parts.is_negative {
        ImplSort::Negative
    } else if is_automatic {
        ImplSort::Automatic
    } else {
        ImplSort::Written
    };
    Ok(Impl {
        krate,
        sort,
        header: StrId::EMPTY,
        implementor: parts.implementor.ty,
        implemented: parts.implemented.ok_or_else(unreadable)?,
        conditions: parts.conditions,
    })
}

pub(crate) fn type_alias(
    declaration: &str,
    alias: TypeId,
    names: &mut dyn TypeNames,
) -> Decoded<TypeAlias> {
    let mut parser = Parser::new(declaration, names)?;
    parser.cursor.skip_past_keyword("type")?;
    parser.cursor.word();
    let defaults = parser.parameters(&mut Vec::new())?;
    parser.cursor.skip_until(b"=");
    parser.cursor.expect("=")?;
    Ok(TypeAlias { alias, target: parser.any_type()?, defaults })
}

/// What follows the colon of a trait's declaration, and its bounds on `Self`.
pub(crate) fn supertraits(
    declaration: &str,
    declared: TypeId,
    krate: u32,
    names: &mut dyn TypeNames,
) -> Decoded<Vec<Impl>> {
    let mut parser = Parser::new(declaration, names)?;
    parser.cursor.skip_past_keyword("trait")?;
    parser.cursor.word();
    let count = parser.parameters(&mut Vec::new())?.len();
    let arguments = (0..count as u32).map(|number| Type::leaf(Head::Parameter(number))).collect();
    let ty = Type { arguments, ..Type::leaf(Head::Named(declared)) };
    let own = Measured { ty, size: 1 + count };
    parser.own_type = Some(own.clone());

    let mut conditions = Vec::new();
    parser.bounds_on(&own, &mut conditions)?;
    parser.where_clause(&mut conditions)?;
    conditions.retain(|condition| condition.subject == own.ty);
    let as_impl = |condition: Condition| Impl {
        krate,
        sort: ImplSort::Supertrait,
        header: StrId::EMPTY,
        implementor: condition.subject,
        implemented: condition.bound,
        conditions: Vec::new(),
    };
    Ok(conditions.into_iter().map(as_impl).collect())
}

/// The signature of the constant in `impl<T> Type<T> { const NAME: Option<Self>`, and the names of
/// its type parameters, which the caller is left to store in it.
pub(crate) fn constant_signature<'a>(
    text: &'a str,
    names: &mut dyn TypeNames,
) -> Decoded<(Signature, Vec<&'a str>)> {
    let mut parser = Parser::new(text, names)?;
    let header = parser.impl_header(Implements::Nothing)?;
    parser.own_type = Some(header.implementor);
    parser.cursor.expect("{")?;
    parser.cursor.skip_past_keyword("const")?;
    parser.cursor.word();
    parser.cursor.expect(":")?;
    let mut output = parser.any_type()?;

    // A signature has only the parameters that it uses, numbered by their first use.
    let mut used = Vec::new();
    renumber(&mut output, &mut used)?;
    let mut signature = Signature { outputs: vec![output], ..Signature::default() };
    while let Some(&parameter) = used.get(signature.bounds.len()) {
        let mut bounds = Vec::new();
        for condition in &header.conditions {
            if condition.subject.head == Head::Parameter(parameter) {
                let mut bound = condition.bound.clone();
                renumber(&mut bound, &mut used)?;
                bounds.push(bound);
            }
        }
        signature.bounds.push(bounds);
    }
    while signature.bounds.pop_if(|last| last.is_empty()).is_some() {}
    Ok((signature, used.iter().map(|&number| parser.type_parameters[number as usize]).collect()))
}

/// Gives each type parameter its position in `used`, adding those that are new.
fn renumber(ty: &mut Type, used: &mut Vec<u32>) -> Decoded<()> {
    change_heads(ty, &mut |head| {
        let Head::Parameter(number) = head else { return Ok(head) };
        let position = used.iter().position(|&known| known == number).unwrap_or(used.len());
        if position == used.len() {
            used.push(number);
        }
        Ok(Head::Parameter(position as u32))
    })
}

impl Parser<'_, '_> {
    /// A header may use `Self` before it says what that is, and is then read a second time.
    fn impl_header(&mut self, implements: Implements) -> Decoded<ImplHeader> {
        let start = self.cursor;
        let header = self.impl_header_once(implements)?;
        if !self.missed_own_type {
            return Ok(header);
        }
        (self.cursor, self.own_type) = (start, Some(header.implementor.clone()));
        Ok(ImplHeader { implementor: header.implementor, ..self.impl_header_once(implements)? })
    }

    fn impl_header_once(&mut self, implements: Implements) -> Decoded<ImplHeader> {
        self.cursor.skip_past_keyword("impl")?;
        let mut conditions = Vec::new();
        self.parameters(&mut conditions)?;
        let (mut is_negative, mut implemented) = (false, None);
        if implements == Implements::Trait {
            self.cursor.eat_word("const");
            is_negative = self.cursor.eat("!");
            implemented = Some(self.trait_path()?);
            if !self.cursor.eat_word("for") {
                return Err(unreadable());
            }
        }
        let implementor = self.measured_type()?;
        self.where_clause(&mut conditions)?;
        conditions.shrink_to_fit();
        Ok(ImplHeader { is_negative, implemented, implementor, conditions })
    }

    /// Reads any `<T: Bound = Default>`, and gives the default of each type parameter.
    fn parameters(&mut self, conditions: &mut Vec<Condition>) -> Decoded<Vec<Option<Type>>> {
        let mut defaults = Vec::new();
        if !self.cursor.eat("<") {
            return Ok(defaults);
        }
        self.learn_parameter_names()?;
        while !self.cursor.eat(">") {
            if !self.cursor.eat_lifetime() && !self.cursor.eat_word("const") {
                let subject = self.measured_type()?;
                self.bounds_on(&subject, conditions)?;
                defaults.push(if self.cursor.eat("=") { Some(self.any_type()?) } else { None });
            }
            self.cursor.skip_until(b",>");
            if !self.cursor.eat(",") && !self.cursor.sees(">") {
                return Err(unreadable());
            }
        }
        Ok(defaults)
    }

    /// Looks ahead, since a bound may name a parameter that comes after it.
    fn learn_parameter_names(&mut self) -> Decoded<()> {
        self.type_parameters.clear();
        self.const_parameters.clear();
        let mut ahead = self.cursor;
        loop {
            if ahead.eat_word("const") {
                self.const_parameters.push(ahead.word());
            } else if !ahead.peek_word().is_empty() {
                self.type_parameters.push(ahead.word());
            }
            let count = self.type_parameters.len() + self.const_parameters.len();
            Fault::check_limit(count, limits::DECLARED_PARAMETERS, "parameters in a declaration")?;
            ahead.skip_until(b",>");
            if !ahead.eat(",") {
                return Ok(());
            }
        }
    }

    /// Reads any `: A + B`.
    fn bounds_on(&mut self, subject: &Measured, conditions: &mut Vec<Condition>) -> Decoded<()> {
        if self.cursor.eat_colon() {
            for bound in self.bounds()? {
                conditions.push(Condition { subject: self.copy_of(subject)?, bound });
            }
        }
        Ok(())
    }

    fn where_clause(&mut self, conditions: &mut Vec<Condition>) -> Decoded<()> {
        if !self.cursor.eat_word("where") {
            return Ok(());
        }
        while !matches!(self.cursor.peek(), None | Some(b'{')) {
            self.skip_binder();
            if !self.cursor.eat_lifetime() {
                let subject = self.measured_type()?;
                self.bounds_on(&subject, conditions)?;
            }
            self.cursor.skip_until(b",{");
            if !self.cursor.eat(",") {
                break;
            }
        }
        Ok(())
    }
}
