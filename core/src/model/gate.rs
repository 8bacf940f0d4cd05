//! The cargo features that an item needs, as one text: `a|b c` is `a` or `b`, and also `c`.

const AND: char = ' ';
const OR: char = '|';

/// Each list has features of which one is enough, and all lists must be met.
pub(crate) type Choices<'a> = Vec<Vec<&'a str>>;

pub(crate) fn write(choices: &Choices<'_>) -> String {
    let mut written: Vec<String> = Vec::new();
    for choice in choices {
        let text = choice.join(&OR.to_string());
        if !written.contains(&text) {
            written.push(text);
        }
    }
    written.join(&AND.to_string())
}

/// Every feature that is named, also as an alternative.
pub(crate) fn features(gate: &str) -> impl Iterator<Item = &str> {
    gate.split([AND, OR]).filter(|feature| !feature.is_empty())
}

/// Features that would open the gate, sorted. Of alternatives, the first is taken.
pub(crate) fn missing(gate: &str, is_enabled: impl Fn(&str) -> bool) -> Vec<&str> {
    let mut missing = Vec::new();
    // A feature that is needed anyway may settle a choice.
    for is_choice in [false, true] {
        for choice in gate.split(AND).filter(|choice| choice.contains(OR) == is_choice) {
            if !features(choice).any(|feature| is_enabled(feature) || missing.contains(&feature)) {
                missing.extend(features(choice).next());
            }
        }
    }
    missing.sort_unstable();
    missing
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_more_is_missing_than_opens_the_gate() {
        assert_eq!(missing("", |_| false), [""; 0]);
        assert_eq!(missing("a|b c", |_| false), ["a", "c"]);
        assert_eq!(missing("a|b b", |_| false), ["b"]);
        assert_eq!(missing("a|b c", |feature| feature == "b"), ["c"]);
    }
}
