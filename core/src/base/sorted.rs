//! Searches in what is sorted.

use std::ops::Range;

/// The records of a sorted slice whose key is `wanted`.
pub(crate) fn equal_run<T, K: Ord>(sorted: &[T], wanted: K, key: impl Fn(&T) -> K) -> &[T] {
    let from_first = &sorted[sorted.partition_point(|record| key(record) < wanted)..];
    leading(from_first, |record| key(record) == wanted)
}

/// The first records, for which `holds` is true, where it is false for all after them.
pub(crate) fn leading<T>(records: &[T], holds: impl Fn(&T) -> bool) -> &[T] {
    &records[..end_of_short_run(0..records.len(), |at| holds(&records[at]))]
}

/// The first position for which `holds` is false, where it is false for all after that.
#[inline]
pub(crate) fn end_of_run(mut within: Range<usize>, holds: impl Fn(usize) -> bool) -> usize {
    while !within.is_empty() {
        let middle = within.start + within.len() / 2;
        if holds(middle) {
            within.start = middle + 1;
        } else {
            within.end = middle;
        }
    }
    within.start
}

/// As [`end_of_run`], but looks close by first.
#[inline]
pub(crate) fn end_of_short_run(mut within: Range<usize>, holds: impl Fn(usize) -> bool) -> usize {
    let mut stride = 1;
    while stride <= within.len() && holds(within.start + stride - 1) {
        within.start += stride;
        stride *= 2;
    }
    end_of_run(within.start..within.end.min(within.start + stride - 1), holds)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_of_any_length_is_found_whole() {
        for lengths in
            (0..3).flat_map(|a| (0..20).flat_map(move |b| (0..20).map(move |c| [a, b, c])))
        {
            let sorted: Vec<usize> = (0..3).flat_map(|key| vec![key; lengths[key]]).collect();
            assert_eq!(equal_run(&sorted, 1, |&key| key), vec![1; lengths[1]], "{lengths:?}");
            let end = end_of_short_run(lengths[0]..sorted.len(), |at| sorted[at] == 1);
            assert_eq!(end, lengths[0] + lengths[1], "{lengths:?}");
        }
    }
}
