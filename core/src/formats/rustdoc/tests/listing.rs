//! For tests: docs as lines of text, free of ids, so that two readings can be compared.

use crate::base::text::summary::CODE_MARK;
use crate::model::{Docs, Entry, Head, Signature, Type, TypeId};

/// Such as `method zoo::animals::Otter::juggle`.
pub(crate) fn title(docs: &Docs, item: &Entry) -> String {
    let parent = item.rust.parent.map(|id| type_name(docs, id));
    let segments = [&docs.strings[item.scope], parent.unwrap_or(""), &docs.strings[item.name]];
    let path: Vec<_> = segments.into_iter().filter(|segment| !segment.is_empty()).collect();
    format!("{} {}", item.kind, path.join("::"))
}

pub(crate) fn type_name(docs: &Docs, id: TypeId) -> &str {
    &docs.strings[docs.types[id].name]
}

pub(crate) fn summary(docs: &Docs, item: &Entry) -> String {
    docs.strings[item.summary].replace(CODE_MARK, "`")
}

/// Such as `reference<Otter>, $0 -> bool where $0: Clone`.
pub(crate) fn signature(docs: &Docs, item: &Entry) -> String {
    let Some(id) = item.rust.signature else { return String::new() };
    let Signature { inputs, outputs, bounds, .. } = &docs.signatures[id];
    let mut text = format!("{} -> {}", types(docs, inputs), types(docs, outputs));
    for (parameter, bounds) in bounds.iter().enumerate().filter(|(_, bounds)| !bounds.is_empty()) {
        text += &format!(" where ${parameter}: {}", types(docs, bounds));
    }
    text.trim().to_owned()
}

pub(super) fn types(docs: &Docs, list: &[Type]) -> String {
    let one = |Type { head, arguments, bindings }: &Type| {
        let head = match *head {
            Head::Named(id) => type_name(docs, id).to_owned(),
            Head::Parameter(number) => format!("${number}"),
            Head::Nameless => "_".to_owned(),
        };
        let mut inner = vec![types(docs, arguments)];
        inner.extend(
            bindings
                .iter()
                .map(|it| format!("{}={}", type_name(docs, it.name), types(docs, &it.values))),
        );
        inner.retain(|part| !part.is_empty());
        if inner.is_empty() { head } else { format!("{head}<{}>", inner.join(", ")) }
    };
    list.iter().map(one).collect::<Vec<_>>().join(", ")
}

/// All that a search can tell about each item, in order.
pub(crate) fn everything(docs: &Docs) -> Vec<String> {
    let text = |text| &docs.strings[text];
    let place = |id: Option<TypeId>| {
        id.map(|id| docs.types[id]).map(|it| {
            (it.kind, text(it.module), text(it.name), text(it.defining_module), it.transparent)
        })
    };
    let line = |(item, position): (&Entry, u32)| {
        let mut aliases: Vec<_> =
            docs.aliases.iter().filter(|it| it.item == position).map(|it| text(it.text)).collect();
        aliases.sort_unstable();
        let names = item.rust.signature.iter().flat_map(|&id| &docs.signatures[id].parameter_names);
        let names = names.map(|&name| text(name)).collect::<Vec<_>>().join(",");
        let texts = [
            item.rust.defining_module,
            item.summary,
            item.rust.impl_key,
            item.location.elsewhere(),
        ]
        .map(text);
        let flags = [
            item.deprecated,
            item.unstable,
            item.location == crate::formats::rustdoc::wire::ON_MACRO_PAGE,
        ];
        let facts = (
            &docs.crates[item.krate as usize],
            texts,
            (flags, item.mentions),
            place(item.rust.parent),
            place(item.rust.implements),
            aliases,
        );
        format!("{} | {} | {names} | {facts:?}", title(docs, item), signature(docs, item))
    };
    let mut lines: Vec<_> = docs.items.iter().zip(0..).map(line).collect();
    lines.sort();
    lines
}
