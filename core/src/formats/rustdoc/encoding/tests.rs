//! The encodings against known values, against their own writers, and against noise.

use std::collections::BTreeSet;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use proptest::prelude::*;
use roaring::RoaringBitmap;

use super::tree::{Tree, TreeNode};
use super::vlq::History;
use super::{bitmap, vlq};
use crate::base::text::clean;
use crate::base::text::summary::CODE_MARK;
use crate::testing::seeded;

fn show(node: TreeNode) -> String {
    match node {
        TreeNode::Number(number) => number.to_string(),
        TreeNode::Name(name) => format!("{name:?}"),
        TreeNode::List(list) => {
            format!("[{}]", list.nodes().map(show).collect::<Vec<_>>().join(","))
        }
    }
}

fn signed(number: i32) -> String {
    let mut text = String::new();
    vlq::write_signed(number, &mut text);
    text
}

fn read_trees(column: &str) -> Option<Vec<String>> {
    let texts = vlq::read_column(column, usize::MAX, Ok).ok()?;
    let read = |text: &[u8]| {
        Tree::default().parse_vlq(if text.is_empty() { b"`" } else { text }).ok().map(show)
    };
    texts.into_iter().map(read).collect()
}

/// A tree in VLQ hex and in JSON.
fn trees() -> impl Strategy<Value = (String, String)> {
    let number = prop_oneof![-3..4, -i32::MAX..i32::MAX]
        .prop_map(|number| (signed(number), number.to_string()));
    number.prop_recursive(4, 12, 3, |inner| {
        prop::collection::vec(inner, 0..3).prop_map(|parts| {
            let (vlq, json): (String, Vec<_>) = parts.into_iter().unzip();
            (format!("{{{vlq}}}"), format!("[{}]", json.join(",")))
        })
    })
}

#[test]
fn numbers_are_spelt_as_rustdoc_spells_them() {
    assert_eq!([0, 1, -1, 3, -3, 8].map(signed), ["`", "b", "c", "f", "g", "A`"]);
    assert_eq!(vlq::read_unsigned(&mut &b"Ab"[..]), Ok(18));
    for broken in ["", "A", "P", "p", "AAAAAAAAa"] {
        assert!(vlq::read_unsigned(&mut broken.as_bytes()).is_err(), "{broken}");
    }
}

#[test]
fn neither_zero_nor_a_repeat_enters_the_history() {
    assert_eq!(read_trees("b{d`}`110").unwrap(), ["1", "[2,0]", "0", "1", "1", "[2,0]"]);
    for broken in ["0", "b1", "{b", "b}", "{b0}"] {
        assert_eq!(read_trees(broken), None, "{broken}");
    }
}

#[test]
fn a_container_of_4096_members_is_a_bitset_and_may_be_an_array() {
    let members: RoaringBitmap = (0..4096).map(|number| number * 8).collect();
    let header = [0x3a, 0x30, 0, 0, 1, 0, 0, 0, 0, 0, 0xff, 0x0f, 16, 0, 0, 0];
    let as_rustdoc_writes = STANDARD.encode([&header[..], &[1; 4096], &[0; 4096]].concat());
    assert_eq!(bitmap::decode(&as_rustdoc_writes).as_ref(), Ok(&members));
    assert_eq!(bitmap::encode(&members), as_rustdoc_writes);
    let mut standard = Vec::new();
    members.serialize_into(&mut standard).unwrap();
    assert_eq!(bitmap::decode(&STANDARD.encode(standard)), Ok(members));
}

proptest! {
    #![proptest_config(seeded(128))]

    #[test]
    fn a_column_reads_back(values in prop::collection::vec(trees(), 0..80)) {
        let mut column = String::new();
        let mut history = History::default();
        for (vlq, json) in &values {
            history.write(vlq.clone(), &mut column);
            prop_assert_eq!(&show(Tree::default().parse_json(json.as_bytes()).unwrap()), json);
        }
        let written = values.into_iter().map(|(_, json)| json).collect();
        prop_assert_eq!(read_trees(&column), Some(written));
    }

    #[test]
    fn a_bitmap_reads_back_whole_and_never_when_cut(
        runs in prop::collection::vec(
            (0..6u32, prop_oneof![0..9usize, 4095..4098usize], 1..4usize),
            0..6,
        ),
        cut in 1..40usize,
    ) {
        let run = |(high, count, step): (u32, _, _)| (high << 16..).step_by(step).take(count);
        let members: BTreeSet<u32> = runs.into_iter().flat_map(run).collect();
        let text = bitmap::encode(members.iter().copied());
        prop_assert!(bitmap::decode(&text).unwrap().iter().eq(members));
        let bytes = STANDARD.decode(text).unwrap();
        let start = &bytes[..bytes.len().saturating_sub(cut).max(1)];
        prop_assert!(bitmap::decode(&STANDARD.encode(start)).is_err());
    }

    #[test]
    fn text_comes_out_harmless(
        input in r"(<code>|</code>|&lt;|\.\./|::|[\x00-\x7f]|\u{9b}|\u{202e}|é){0,24}",
    ) {
        let is_active = |c: char| c.is_control() || c == '\u{202e}';
        let summary = crate::formats::rustdoc::markup::fragment::from_html(&input);
        prop_assert_eq!(summary.matches(CODE_MARK).count() % 2, 0);
        prop_assert!(!summary.replace(CODE_MARK, "").contains(is_active));
        prop_assert!(!clean::lines(&input).replace(['\n', '\t'], "").contains(is_active));
        for segment in clean::path(&input).split("::").filter(|_| !input.is_empty()) {
            prop_assert!(!segment.is_empty());
            prop_assert!(!segment.contains(|c| "/\\.:%?#".contains(c) || is_active(c)));
        }
    }
}
