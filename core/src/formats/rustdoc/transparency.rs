//! The types that a query may skip, such as `Option` and `&`.

use crate::model::Kind;

/// Whether rustdoc, from 1.85 on, lets a query skip this type. For sources that do not say.
pub(super) fn is_transparent(kind: Kind, name: &str, module: &str) -> bool {
    let is_standard = matches!(module.split("::").next(), Some("" | "std" | "core" | "alloc"));
    let is = |names: &[&str]| names.iter().any(|known| known.eq_ignore_ascii_case(name));
    is_standard
        && match kind {
            Kind::Primitive => is(&["reference", "pointer", "tuple"]),
            Kind::Enum => is(&["Option", "Result"]),
            Kind::Struct => is(&["Box", "Rc", "Arc"]),
            Kind::Trait => is(&["Future", "From", "Into"]),
            Kind::TypeAlias => is(&["Result"]) && !module.ends_with("fmt"),
            _ => false,
        }
}
