//! Edit distance over bytes, where an insertion, a deletion, a substitution and a swap of
//! neighbours each count as one.

/// How many edits a name of this length may be off by and still count as a typo.
pub(crate) fn typo_allowance(length: usize) -> usize {
    (length / 3).min(2)
}

/// A text prepared for comparison with many others.
pub(crate) struct EditPattern {
    bytes: Vec<u8>,
    /// For each byte value, the positions at which it stands.
    positions: Box<[u64; 256]>,
}

impl EditPattern {
    pub fn new(text: &str) -> Self {
        let mut positions = Box::new([0; 256]);
        for (at, byte) in text.bytes().take(64).enumerate() {
            positions[usize::from(byte)] |= 1 << at;
        }
        Self { bytes: text.as_bytes().to_vec(), positions }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes
    }

    /// The distance to `other`, if it is at most `most`.
    pub fn distance_within(&self, other: &[u8], most: usize) -> Option<usize> {
        if self.bytes.len().abs_diff(other.len()) > most {
            return None;
        }
        let distance = match self.bytes.len() {
            1..=64 => self.by_bits(other, most),
            _ => by_table(&self.bytes, other),
        };
        (distance <= most).then_some(distance)
    }

    /// Hyyrö's method: a column of the table is held as bit sets of its rises and falls.
    /// It stops with some value above `most` once the rest of `other` cannot bring it back down.
    fn by_bits(&self, other: &[u8], most: usize) -> usize {
        let last_row = 1 << (self.bytes.len() - 1);
        let mut distance = self.bytes.len();
        let (mut rises, mut falls, mut free_diagonal, mut matched_before) =
            (u64::MAX, 0_u64, 0_u64, 0_u64);
        for (&byte, left) in other.iter().zip((0..other.len()).rev()) {
            let matched = self.positions[usize::from(byte)];
            let swapped = ((!free_diagonal & matched) << 1) & matched_before;
            free_diagonal =
                ((matched & rises).wrapping_add(rises) ^ rises) | matched | falls | swapped;
            let gains = falls | !(free_diagonal | rises);
            let losses = free_diagonal & rises;
            distance =
                distance + usize::from(gains & last_row != 0) - usize::from(losses & last_row != 0);
            if distance > most + left {
                break;
            }
            let gains = (gains << 1) | 1;
            rises = (losses << 1) | !(free_diagonal | gains);
            falls = gains & free_diagonal;
            matched_before = matched;
        }
        distance
    }
}

pub(crate) fn by_table(one: &[u8], other: &[u8]) -> usize {
    let mut row: Vec<usize> = (0..=other.len()).collect();
    let mut above = row.clone();
    let mut two_above = row.clone();
    for (i, &left) in one.iter().enumerate() {
        (two_above, above, row) = (above, row, two_above);
        row[0] = i + 1;
        for (j, &right) in other.iter().enumerate() {
            let mut best =
                (above[j] + usize::from(left != right)).min(above[j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && left == other[j - 1] && right == one[i - 1] {
                best = best.min(two_above[j - 1] + 1);
            }
            row[j + 1] = best;
        }
    }
    row[other.len()]
}

/// Which letters a name holds, and which twice. One edit adds at most one bit and removes at most
/// one.
pub(crate) fn letter_set(name: &[u8]) -> u64 {
    name.iter().fold(0, |set, &byte| {
        let once = match byte {
            b'a'..=b'z' => 1_u64 << (byte - b'a'),
            _ => 1 << (26 + byte % 6),
        };
        set | once | ((set & once) << 32)
    })
}

/// False only if names with these letter sets are more than `edits` apart, which is at most two.
#[inline]
pub(crate) fn may_be_within(one: u64, other: u64, edits: usize) -> bool {
    let drop_one = |bits: u64| bits & bits.wrapping_sub(1);
    let missing = drop_one(one & !other);
    let surplus = drop_one(other & !one);
    if edits < 2 { missing | surplus == 0 } else { drop_one(missing) | drop_one(surplus) == 0 }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn each_sort_of_edit_counts_once() {
        for (one, other, distance) in [
            ("otter", "otter", 0),
            ("otter", "oter", 1),
            ("otter", "otters", 1),
            ("otter", "utter", 1),
            ("otter", "otetr", 1),
            ("otter", "toetr", 2),
            ("", "abc", 3),
        ] {
            assert_eq!(by_table(one.as_bytes(), other.as_bytes()), distance, "{one} {other}");
        }
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn both_methods_agree_with_strsim(
            one in "[a-c]{0,70}",
            other in "[a-c]{0,70}",
            most in 0..70_usize,
        ) {
            let plain = strsim::osa_distance(&one, &other);
            prop_assert_eq!(by_table(one.as_bytes(), other.as_bytes()), plain);
            let by_bits = EditPattern::new(&one).distance_within(other.as_bytes(), most);
            prop_assert_eq!(by_bits, Some(plain).filter(|&plain| plain <= most));
        }

        #[test]
        fn letter_sets_never_reject_a_near_name(
            one in "[ab17é]{0,6}",
            other in "[ab17é]{0,6}",
            edits in 1..=2_usize,
        ) {
            let near = by_table(one.as_bytes(), other.as_bytes()) <= edits;
            let [one, other] = [one, other].map(|name| letter_set(name.as_bytes()));
            prop_assert!(!near || may_be_within(one, other, edits));
        }
    }
}
