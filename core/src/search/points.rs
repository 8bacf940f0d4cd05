//! The points for how well an item fits a query. An item's importance, which mostly lies between
//! -100 and 250, is added to them. `docs/search.md` explains the scale.

use crate::row::Reason;

/// What a path, or a reading of the query, adds to a row: points, and perhaps a reason to be near.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Adjustment {
    pub points: i32,
    pub near: Option<Reason>,
}

impl Adjustment {
    /// The adjustment for where the named type's own members lead: what it only gets through
    /// `Deref` or a trait falls behind them.
    pub fn behind_own_members(self) -> Self {
        match self.near {
            Some(Reason::DerefMethod | Reason::TraitMethod) => {
                Self { points: self.points + SHADOWED, ..self }
            }
            _ => self,
        }
    }
}

/// Far enough ahead that no importance lifts a lesser match over it.
pub const EXACT_NAME: i32 = 1400;
pub const FOLDED_NAME: i32 = 700;
pub const EXACT_ALIAS: i32 = 560;
pub const PREFIX: i32 = 450;
pub const PREFIX_OF_ALIAS: i32 = 280;
/// For one edit and for two.
pub const TYPO: [i32; 2] = [360, 260];
pub const TYPO_IN_ALIAS: i32 = 120;
pub const SUBSTRING_AT_WORD: i32 = 330;
pub const SUBSTRING: i32 = 200;
pub const INITIALS: i32 = 250;
/// Every item in a module, or of a kind.
pub const LISTING: i32 = 450;
pub const STRAY_ALIAS: i32 = -600;
/// For a member of a trait impl whose declaration is listed too.
pub const ALREADY_DECLARED: i32 = -250;

/// The query has capitals or underscores, and the name has them in the same places.
pub const SAME_SPELLING: i32 = 60;
/// The query and the name are the same, and all in lower case.
pub const SAME_LOWER_CASE: i32 = 5;

/// People capitalise the name of a constant more often than that of a type.
pub const CAPITALS_NOT_TYPED: i32 = -25;

/// For the letters of a name that a prefix or substring leaves over.
pub fn for_surplus(letters: usize) -> i32 {
    -3 * letters.min(16) as i32
}

/// For each segment between the query's path and the item.
pub const PATH_GAP: i32 = -30;
pub const PATH_THROUGH_DEREF: i32 = -20;
pub const PATH_THROUGH_TRAIT: i32 = -50;
/// As in Rust itself, a type's own method comes before one that it gets through `Deref` or a trait.
pub const SHADOWED: i32 = -250;
pub const PATH_WITH_SKIPS: i32 = -70;
pub const INEXACT_PATH: i32 = -110;
pub const PATH_EDIT: i32 = -30;
/// Words with spaces between them are a path if that fits exactly, and else more likely a phrase.
pub const PATH_IN_PHRASE: i32 = 220;
pub const INEXACT_PATH_IN_PHRASE: i32 = -1250;

/// All words of a phrase, each in the name, and nothing else in it.
pub const PHRASE: i32 = 800;
/// The same for the words within one name.
pub const REARRANGED_NAME: i32 = 400;
pub const LONE_WORD: i32 = 230;
/// The words of a phrase follow one another in the summary too.
pub const SAME_WORD_ORDER: i32 = 60;

pub const SIGNATURE: i32 = 1400;
pub const NOT_A_FUNCTION: i32 = -70;
/// Asked what returns a type, people want to get one, not to turn one into another.
pub const NEEDS_ITS_OWN_RESULT: i32 = -50;
/// The name follows Rust's conventions for conversions, and names one of the query's types.
pub const CONVERSION: i32 = 8;
pub const NAMES_A_TYPE: i32 = 57;
/// With `name:`, for being the name and for holding it as a whole word.
pub const WHOLE_NAME: i32 = 150;
pub const WHOLE_WORD: i32 = 50;

/// For a wrapper that had to be opened. A reference around an input is free, and a function that
/// may fail is still the one wanted.
pub const OPENED: i32 = -45;
pub const BORROWED_OUTPUT: i32 = -20;

pub const LOOSE_FIT: i32 = -25;
pub const FITS_PARAMETER: i32 = -15;
pub const FITS_BOUND: i32 = -18;
pub const IGNORES_REFERENCE: i32 = -25;
pub const DEREF_INPUT: i32 = -35;
pub const BORROWED_INSTEAD: i32 = -55;

/// Somebody who types `&str` means `str` rather than the primitive `reference`.
pub const REFERENT: i32 = 150;

/// For each likelier way to read the query.
pub const LATER_READING: i32 = -350;

/// Two versions of an item differ by a few points of importance, which must not decide between
/// them.
pub const SECOND_VERSION: i16 = -30;

pub fn for_history(times_opened: u32) -> i16 {
    40 + 20 * times_opened.ilog2().min(4) as i16
}
