//! Keeps the anchors of one page apart, as rustdoc does: `from`, `from-1`, `from-2`.

use foldhash::HashMap;

/// Each anchor that is taken, with the number that its last repeat got.
#[derive(Default)]
pub(crate) struct Anchors(HashMap<String, usize>);

impl Anchors {
    /// Adds a number to `anchor` if it is taken. The empty one stays empty.
    pub fn claim(&mut self, anchor: &mut String) {
        if anchor.is_empty() {
            return;
        }
        while let Some(repeats) = self.0.get_mut(anchor) {
            *repeats += 1;
            let repeat = format!("{anchor}-{repeats}");
            if !self.0.contains_key(&repeat) {
                *anchor = repeat;
            }
        }
        self.0.insert(anchor.clone(), 0);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn repeats_get_the_next_free_number() {
        let mut anchors = Anchors::default();
        let mut names = ["a", "a-1", "a", "", "a", "", "a-1"].map(String::from);
        names.iter_mut().for_each(|name| anchors.claim(name));
        assert_eq!(names, ["a", "a-1", "a-2", "", "a-3", "", "a-1-1"]);
    }
}
