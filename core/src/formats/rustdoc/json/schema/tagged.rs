//! Deserialises the enums of rustdoc JSON in all their spellings.
//!
//! Up to version 25 a type is `{"kind": K, "inner": X}`. Everything else is `{K: X}`, or just `K`
//! without a payload. An unknown `K` is no error, so that later versions mostly still read.

use std::cell::Cell;
use std::fmt;
use std::marker::PhantomData;
use std::thread::LocalKey;

use serde::de::{DeserializeSeed, Error, IgnoredAny, MapAccess, Visitor};
use serde::{Deserialize, Deserializer};
use serde_json::value::RawValue;

use crate::base::limits;
use crate::formats::fault::Fault;
use crate::formats::rustdoc::encoding::values::Str;

pub(crate) trait Tagged<'de>: Sized {
    fn with_payload<D: Deserializer<'de>>(tag: &str, payload: D) -> Result<Self, D::Error>;
    fn bare(tag: &str) -> Self;
}

/// Implements [`Tagged`] and `Deserialize`. Each tag in `payloads` names a function that makes the
/// value from its payload. Any other goes to the enum after `..`, or without its payload to the
/// closure at the end.
macro_rules! tagged {
    (@rest $tag:ident $payload:ident) => {
        $payload.deserialize_ignored_any(serde::de::IgnoredAny).map(|_| Self::bare($tag))
    };
    (@rest $tag:ident $payload:ident $rest:ident $wrap:expr) => {
        $rest::with_payload($tag, $payload).map($wrap)
    };
    (
        $type:ty,
        payloads {
            $($tag:literal $(| $other:literal)* => $make:expr,)*
            $(..$rest:ident => $wrap:expr)?
        },
        $bare:expr
    ) => {
        impl<'de: 'a, 'a> $crate::formats::rustdoc::json::schema::tagged::Tagged<'de> for $type {
            fn with_payload<D: serde::Deserializer<'de>>(
                tag: &str,
                payload: D,
            ) -> Result<Self, D::Error> {
                match tag {
                    $($tag $(| $other)* => serde::Deserialize::deserialize(payload).map($make),)*
                    _ => tagged!(@rest tag payload $($rest $wrap)?),
                }
            }

            fn bare(tag: &str) -> Self {
                let bare: fn(&str) -> Self = $bare;
                bare(tag)
            }
        }

        impl<'de: 'a, 'a> serde::Deserialize<'de> for $type {
            fn deserialize<D: serde::Deserializer<'de>>(parser: D) -> Result<Self, D::Error> {
                use std::cell::Cell;
                thread_local!(static DEPTH: Cell<usize> = const { Cell::new(0) });
                $crate::formats::rustdoc::json::schema::tagged::deserialize(parser, &DEPTH)
            }
        }
    };
}
pub(super) use tagged;

/// Every cycle in the schema passes through a tagged enum, so counting how deeply each is nested
/// in itself bounds the stack. Serde has no way to pass the count along but a thread-local.
pub(super) fn deserialize<'de, T: Tagged<'de>, D: Deserializer<'de>>(
    parser: D,
    depth: &'static LocalKey<Cell<usize>>,
) -> Result<T, D::Error> {
    let outer = depth.get();
    if outer >= limits::TYPE_DEPTH {
        return Err(Fault::too_deep().into_serde());
    }
    depth.set(outer + 1);
    let value = parser.deserialize_any(EnumVisitor(PhantomData));
    depth.set(outer);
    value
}

/// A parser without serde's own limit on depth, which real types can exceed.
pub(super) fn parser(json: &RawValue) -> serde_json::Deserializer<serde_json::de::StrRead<'_>> {
    let mut parser = serde_json::Deserializer::from_str(json.get());
    parser.disable_recursion_limit();
    parser
}

pub(super) fn parse<'a, T: Deserialize<'a>>(json: &'a RawValue) -> serde_json::Result<T> {
    T::deserialize(&mut parser(json))
}

struct EnumVisitor<T>(PhantomData<T>);

impl<'de, T: Tagged<'de>> Visitor<'de> for EnumVisitor<T> {
    type Value = T;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a tag, or an object with a tag")
    }

    fn visit_str<E: Error>(self, tag: &str) -> Result<T, E> {
        Ok(T::bare(tag))
    }

    fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<T, A::Error> {
        let key: Str = map.next_key()?.ok_or_else(|| Error::missing_field("kind"))?;
        let value = match &*key {
            "kind" => {
                let tag: Str = map.next_value()?;
                match map.next_key::<IgnoredAny>()? {
                    Some(_) => map.next_value_seed(Payload(&tag, PhantomData))?,
                    None => return Ok(T::bare(&tag)),
                }
            }
            // Some tool has sorted the keys.
            "inner" => {
                let payload: &RawValue = map.next_value()?;
                let (IgnoredAny, tag): (_, Str) =
                    map.next_entry()?.ok_or_else(|| Error::missing_field("kind"))?;
                T::with_payload(&tag, &mut parser(payload)).map_err(Error::custom)?
            }
            tag => map.next_value_seed(Payload(tag, PhantomData))?,
        };
        while map.next_entry::<IgnoredAny, IgnoredAny>()?.is_some() {}
        Ok(value)
    }
}

struct Payload<'a, T>(&'a str, PhantomData<T>);

impl<'de, T: Tagged<'de>> DeserializeSeed<'de> for Payload<'_, T> {
    type Value = T;

    fn deserialize<D: Deserializer<'de>>(self, payload: D) -> Result<T, D::Error> {
        T::with_payload(self.0, payload)
    }
}
