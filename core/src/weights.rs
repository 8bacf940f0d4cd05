//! Every weight of the ranking. A row's score is **fit + importance + history**, all in points.
//! `docs/ranking.md` explains the scale.

/// Points that grow by `step` each time a count doubles.
pub(crate) fn per_doubling(step: f32, count: u32) -> f32 {
    step * (1.0 + count as f32).log2()
}

/// For having been opened before.
pub(crate) fn for_history(times_opened: u32) -> i16 {
    40 + 20 * times_opened.ilog2().min(4) as i16
}

/// How well a name fits.
pub(crate) mod name {
    /// Far enough ahead that no importance lifts a lesser match over it.
    pub const EXACT: i32 = 1400;
    /// For a derive whose helper the attribute is. An attribute macro of that name is ahead.
    pub const HELPER_ATTRIBUTE: i32 = 1200;
    pub const FOLDED: i32 = 700;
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

    /// The query has capitals or underscores, and the name has them in the same places.
    pub const SAME_SPELLING: i32 = 60;
    /// The query and the name are the same, and all in lower case.
    pub const SAME_LOWER_CASE: i32 = 5;
    /// Somebody who types a type's or a trait's capitals means it, and not a method of that name.
    pub const TYPED_TYPE: i32 = 250;
    /// The same where the name is only near, by a typo or by its words.
    pub const CAPITALISED_TYPE: i32 = 40;
    /// The start of a name that ends where one of its words does.
    pub const WHOLE_WORDS: i32 = 20;
    /// People capitalise the name of a constant more often than that of a type.
    pub const CAPITALS_NOT_TYPED: i32 = -25;

    /// A plain word may happen to be the whole name of an item that hardly anybody looks for: an
    /// unstable one, a field or a variant, with less importance than this.
    pub const OBSCURE_BELOW: i16 = 20;
    /// The best such item is lifted to this place, if it falls behind that.
    pub const OBSCURE_PLACE: usize = 3;

    /// In place of [`EXACT`] for such an item. It then scores a little more than any typo, and
    /// only an alias or the start of a prominent name can pass it.
    pub fn for_obscure(importance: i16) -> i32 {
        585 - i32::from(importance) * 7 / 8
    }

    /// For the letters of a name that a prefix or substring leaves over.
    pub fn for_surplus(letters: usize) -> i32 {
        -3 * letters.min(16) as i32
    }
}

/// For an item that needs the cargo feature that the query is.
pub(crate) mod feature {
    /// Behind the names that hold the word.
    pub const PLAIN_WORD: i32 = 190;
    /// Ahead of the items that have its words here and there.
    pub const SPELLED_OUT: i32 = 1100;
}

/// For what a paste singles out.
pub(crate) mod pasted {
    /// The item that an address shows is ahead of whatever the page's path gives as a query.
    pub const PAGE: i32 = 3000;
    /// For the member of the trait's impl in `<Type as Trait>::name`, ahead of its namesakes.
    pub const NAMED_IMPL: i16 = 400;
}

/// For a crate that has the cargo feature which the query names.
pub(crate) mod cargo_feature {
    use crate::weights::name;

    /// One word may be a feature by chance, so it counts as part of a name does.
    pub const LONE_WORD: i32 = name::SUBSTRING;
    /// The lead over all other rows, where the query plainly means the feature.
    pub const AHEAD: i32 = 150;
}

/// How well a name fits a pattern with wildcards.
pub(crate) mod name_pattern {
    pub const FITS: i32 = 1400;
    /// A wildcard stands for something, so the name is more than what was spelled out.
    pub const PARTIAL: i32 = -20;
    /// `*read` is likelier to mean `try_read` than `thread`.
    pub const WITHIN_WORD: i32 = -120;
}

/// What the path in front of a name adds to it.
pub(crate) mod path {
    /// The path names this very item. No importance lifts a mere likeness over it.
    pub const RESOLVED: i32 = 600;
    /// Of an item's paths, the one to show is that which was typed, or else one that ends in it or
    /// is in its crate.
    pub const AS_WRITTEN: i32 = 130;
    pub const PARTLY_AS_WRITTEN: i32 = 100;
    /// For what is re-exported under a path at which something else is listed.
    pub const BEHIND_LISTED: i32 = -250;
    pub const THROUGH_ALIAS: i32 = -20;
    pub const THROUGH_DEREF: i32 = -20;
    pub const THROUGH_TRAIT: i32 = -50;
    /// For a trait that every type has.
    pub const THROUGH_BLANKET: i32 = -200;
    /// As in Rust itself, a type's own method comes before one that it gets through `Deref` or a
    /// trait.
    pub const SHADOWED: i32 = -250;
    pub const WITH_SKIPS: i32 = -70;
    pub const INEXACT: i32 = -110;
    /// Words with spaces between them are a path if that fits exactly, and else more likely a
    /// phrase.
    pub const IN_PHRASE: i32 = 220;
    pub const INEXACT_IN_PHRASE: i32 = -1250;

    /// For the segments between the query's path and the item.
    pub fn for_gap(segments: usize) -> i32 {
        -30 * segments.min(3) as i32
    }

    pub fn for_edits(edits: usize) -> i32 {
        -30 * edits.min(6) as i32
    }
}

/// How well plain words fit.
pub(crate) mod words {
    /// All words of a phrase, each in the name, and nothing else in it.
    pub const PHRASE: i32 = 800;
    /// The same for the words within one name.
    pub const REARRANGED_NAME: i32 = 400;
    pub const LONE_WORD: i32 = 230;
    /// The words of a phrase follow one another in the summary too.
    pub const SAME_ORDER: i32 = 60;

    /// The parts of those points that go to covering the query, and to covering the name.
    pub const QUERY_COVERED: f32 = 0.88;
    pub const NAME_COVERED: f32 = 0.12;
    /// An item that covers less of the query is not listed.
    pub const LEAST_COVER: f32 = 0.25;
    /// Nor is one with less than this part of the best row's score.
    pub const LEAST_SHARE_OF_BEST: f32 = 0.6;
    /// What a word such as `to` weighs, in a name and in a query.
    pub const FILLER: f32 = 0.5;

    // What a word counts for by where it stands, in percent of standing in the name.
    pub const IN_CRATE: u32 = 100;
    pub const IN_ALIAS: u32 = 85;
    pub const IN_PARENT: u32 = 80;
    pub const IN_SUMMARY_START: u32 = 75;
    pub const IN_SUMMARY_REST: u32 = 50;
    pub const AFTER_SUMMARY: u32 = 40;
    pub const IN_MODULE: u32 = 55;
    /// How many words are the start of a summary.
    pub const SUMMARY_START_LENGTH: usize = 10;

    // What another spelling counts for, in percent of the word itself.
    pub const ABBREVIATION: u32 = 95;
    pub const SYNONYM: u32 = 60;

    /// The percentage of its share that a shorter word keeps where the docs have the word itself.
    pub const SHORTER_BESIDE_WHOLE: u32 = 50;
    /// A phrase says less than a name, so here this part of an item's importance is added again.
    pub const MORE_IMPORTANCE: f32 = 0.6;

    /// The same for a word that starts or ends another, by their lengths.
    pub fn for_overlap(shorter: usize, longer: usize) -> u32 {
        35 + (60 * shorter / longer) as u32
    }

    /// What a word of the query weighs against the others. Rare words say more.
    pub fn for_rarity(items: f32, occurrences: usize) -> f32 {
        (2.0 + items / occurrences as f32).ln()
    }

    /// How much of a word an item covers. Having it at all matters more than where.
    pub fn cover(percent: u8) -> f32 {
        (f32::from(percent) / 100.0).sqrt()
    }
}

/// How well a name from another language fits its counterpart.
pub(crate) mod foreign {
    /// It is written as no Rust name is, or its language is named. Only a resolved path is ahead.
    pub const SURELY: i32 = 1750;
    /// Its segments are typed as words: behind an exact path, and ahead of the text.
    pub const AS_PHRASE: i32 = 1400;
    /// It stands out in a sentence about more than that.
    pub const IN_SENTENCE: i32 = 1100;
    /// It could be a Rust name or the start of one: behind that name, and ahead of longer ones.
    pub const PERHAPS: i32 = 760;
    pub const LATER_TARGET: i32 = -30;

    /// The part of an item's importance that is taken back.
    pub fn for_importance(importance: i16) -> i32 {
        i32::from(importance) * 7 / 8
    }
}

/// How the entries of another language stand among themselves, and beside Rust's items.
pub(crate) mod other_language {
    use crate::model::Category;
    use crate::weights::{name, path};

    /// For the entry whose whole qualified name was typed: ahead of any other of its name.
    pub const FULL_NAME: i32 = name::EXACT + path::RESOLVED;
    /// For one whose whole name was typed with a call's brackets or a keyword. No importance lifts
    /// `end` over `end(int)` where that was typed.
    pub const CALLED: i32 = FULL_NAME - 300;
    /// For one whose name is the query's but for the brackets after it, as `exit()` is.
    pub const WITH_BRACKETS: i32 = name::EXACT - 10;
    /// A row with this fit has the query as its name and the end of its path.
    pub const NAMED_FIT: i32 = name::EXACT - 60;
    /// For each less likely way to cut the query into a path and a name.
    pub const LATER_READING: i32 = -40;
    /// Beside Rust's items, an entry follows those that fit as well.
    pub const BESIDE_RUST: i32 = -200;
    /// So many entries may go ahead of a first row that gives way to them.
    pub const ROWS_AHEAD: usize = 3;

    /// A part of an entry's importance.
    pub fn for_category(category: Category) -> f32 {
        match category {
            Category::Callable | Category::Type | Category::Trait | Category::Module => 15.0,
            Category::Macro => 10.0,
            Category::Value => -10.0,
            Category::Document => -25.0,
        }
    }
}

/// How well the whole text of an item's docs fits.
pub(crate) mod text {
    use crate::model::TextField;

    // What another spelling counts for against the word itself.
    pub const ABBREVIATION: f32 = 0.95;
    pub const JOINED: f32 = 0.9;
    pub const COMPLETION: f32 = 0.7;
    pub const SYNONYM: f32 = 0.6;
    pub const LOOSE_SYNONYM: f32 = 0.5;
    /// What is left of the weight of a word such as `get`.
    pub const ASKING_VERB: f32 = 0.5;

    /// BM25F. For each [`TextField`]: its weight, its usual length, and how much length matters.
    /// The lengths are fixed, so that the scores of all bundles compare.
    const FIELDS: [(f32, f32, f32); TextField::COUNT] = [
        (2.5, 2.0, 0.5),   // name
        (3.0, 2.0, 0.0),   // alias
        (3.0, 2.0, 0.0),   // owner
        (2.0, 2.0, 0.0),   // scope
        (0.5, 3.0, 0.0),   // signature
        (1.8, 6.0, 0.25),  // counterparts
        (1.0, 8.0, 0.75),  // summary
        (3.0, 3.0, 0.2),   // heading
        (0.5, 50.0, 0.25), // prose
        (0.3, 40.0, 0.5),  // code
    ];

    /// What one occurrence counts for in each field, where they have so many terms.
    pub fn for_fields(lengths: &[u32; TextField::COUNT]) -> [f32; TextField::COUNT] {
        std::array::from_fn(|field| {
            let (weight, usual, effect) = FIELDS[field];
            weight / (1.0 - effect + effect * lengths[field] as f32 / usual)
        })
    }

    /// Between 0 and 1: each further occurrence adds less.
    #[inline]
    pub fn saturated(count: f32) -> f32 {
        count / (1.0 + count)
    }

    /// What a word weighs against the others, given how many of `all` texts have each spelling, and
    /// that spelling's share.
    pub fn for_rarity(all: u32, spellings: impl Iterator<Item = (u32, f32)>) -> f32 {
        let texts: f32 = spellings.map(|(texts, share)| texts as f32 * share.powi(4)).sum();
        if texts == 0.0 { 1.0 } else { (1.0 + all as f32 / (texts + 3.0)).ln().max(0.1) }
    }

    /// A weight for a query of up to two words, and for one of six or more. A short one is more
    /// likely after a name, and a long one after something that the docs say.
    #[derive(Clone, Copy)]
    pub struct ByLength(f32, f32);

    impl ByLength {
        pub fn at(self, words: usize) -> f32 {
            self.0 + (self.1 - self.0) * (words.clamp(2, 6) - 2) as f32 / 4.0
        }
    }

    // Each of these is multiplied by a share between 0 and 1.
    pub const BM25F: ByLength = ByLength(640.0, 1240.0);
    pub const NAME_COVERED: ByLength = ByLength(30.0, 30.0);
    /// For the query's neighbouring words that are neighbours in the text too.
    pub const IN_ORDER: ByLength = ByLength(85.0, 85.0);
    /// For a query that is one of its headings. The lists of questions have too few to fit this.
    pub const WHOLE_HEADING: ByLength = ByLength(250.0, 250.0);
    pub const PLACE_BY_WORDS: ByLength = ByLength(80.0, 10.0);
    // And these by the item's score in the search by words.
    pub const SCORE_BY_WORDS: ByLength = ByLength(0.055, 0.055);
    pub const UNDOCUMENTED_BY_WORDS: ByLength = ByLength(0.75, 0.75);

    /// For having the quoted phrases, besides BM25F and the prior.
    pub const PHRASE: i32 = 300;

    /// What a text has whatever the question.
    pub mod prior {
        // For each point of these parts of the item's importance. The other parts count through
        // its score in the search by words.
        pub const MENTIONS: f32 = 0.7;
        pub const STATUS: f32 = 2.5;
        pub const PATH: f32 = 2.7;

        /// For the project's own crates. No list has any, so this is not fitted.
        pub const OWN_CRATE: f32 = 70.0;
        pub const HAS_EXAMPLE: f32 = 55.0;
        /// What other languages have too is an everyday need.
        pub const HAS_COUNTERPARTS: f32 = 75.0;
        pub const FREE_FUNCTION: f32 = 15.0;
        /// For a variant, a field, a constant or an associated type.
        pub const MINOR_KIND: f32 = -60.0;
        pub const IMPL_MEMBER: f32 = -125.0;
        pub const ADAPTER: f32 = -125.0;
    }

    /// What a line of this field counts for as the one that matched.
    pub fn for_line(field: TextField) -> f32 {
        match field {
            TextField::Heading => 1.05,
            TextField::Code => 0.7,
            _ => 1.0,
        }
    }
    pub const ORDER_IN_CHOICE_OF_LINE: f32 = 0.4;

    /// For a row's place in the search by words, counted from 0.
    pub fn for_place(place: usize) -> f32 {
        1.0 / (1.0 + place as f32).sqrt()
    }

    /// A row that is further behind the best is not listed.
    pub const FURTHEST_BEHIND: i32 = 450;
}

/// How well a part of a book fits, and how likely it is to be wanted at all.
pub(crate) mod guide {
    use crate::model::guide::{Claim, Sort, Wording};

    /// For an error code, a flag or the like: ahead of any item that the same line mentions.
    pub const SURE: i32 = 3500;
    /// For a term that may also be a word or a name.
    pub const TERM: i32 = 1300;
    /// The term has the query's very capitals, hyphens and underscores.
    pub const SAME_SPELLING: i32 = 130;
    /// For each likelier term that the query holds.
    pub const LATER_LOOKUP: i32 = -250;
    /// For each entry that an index names earlier for the same term.
    pub const LATER_LINK: i32 = -90;
    /// For a term that starts with the query, and for one that is a typo away.
    pub const PREFIX: i32 = 330;
    pub const TYPO: i32 = 300;

    pub fn for_claim(claim: Claim) -> i32 {
        match claim {
            Claim::Listed => 0,
            Claim::Defined => -60,
            Claim::Bare => -140,
            Claim::Shape | Claim::Linked => -200,
            Claim::Mentioned => -400,
        }
    }

    /// For a heading that has all of the query's words, and more by how much of it they are.
    pub const HEADING: i32 = 250;
    pub const WHOLE_HEADING: f32 = 1050.0;
    /// In place of both, for what links call a section.
    pub const LINK_TEXT: i32 = 1000;
    /// Where all words but those of the heading stand in the headings around it.
    pub const WORDS_AROUND: f32 = -400.0;
    /// The query may lead to a heading if it is this part of it.
    pub const MOST_OF_HEADING: f32 = 0.5;
    /// The part of its points that any other heading keeps.
    pub const WEAK_HEADING: f32 = 0.4;
    /// A heading, with those around it, must have this part of the query, and this part itself.
    pub const LEAST_COVER: f32 = 0.85;
    pub const LEAST_OWN_COVER: f32 = 0.4;

    /// How alike a query and a message must be for that to be sure: where the query starts with
    /// `error:`, where it is a sentence, and where it is a few words.
    pub const SURE_LIKENESS: [f32; 3] = [0.3, 0.6, 0.9];
    /// It is then behind an error whose code the line has.
    pub const SURE_MESSAGE: i32 = 2600;
    /// The same for the error to be listed at all, with this fit.
    pub const LEAST_LIKENESS: f32 = 0.45;
    pub const MESSAGE: i32 = 200;
    /// For being wholly alike.
    pub const LIKENESS: f32 = 600.0;
    /// A lint that is to become an error prints that error's message.
    pub const MESSAGE_OF_ERROR: i32 = 100;

    /// What the likeness to a phrase counts for, by how faithful that is to the compiler.
    pub fn for_wording(wording: Wording) -> f32 {
        match wording {
            Wording::Output => 1.0,
            Wording::Comment => 0.95,
            Wording::Summary => 0.85,
            Wording::Heading | Wording::LinkText => 0.0,
        }
    }

    /// What a word weighs in a heading or a message, by the number of these that have it.
    pub fn for_rarity(phrases: usize, with_word: usize) -> f32 {
        (1.0 + phrases as f32 / with_word.max(1) as f32).ln()
    }

    /// A row with this fit has the query as its name, and not just something like it.
    pub const NAMED_FIT: i16 = 550;
    /// So many rows of books may go ahead of the items.
    pub const ROWS_AHEAD: usize = 3;
    /// Behind an item that the query names, books get so many rows, with this score at most.
    pub const ROWS_BESIDE_ITEM: usize = 2;
    pub const BESIDE_ITEM: i32 = 690;
    /// Otherwise they get so many, behind so many items, unless nothing but books is searched.
    pub const MOST_ROWS: usize = 20;
    pub const ITEMS_IN_SIGHT: usize = 5;

    // The parts of an entry's importance.
    pub const MENTIONS_STEP: f32 = 9.0;
    pub const OBSOLETE: f32 = -80.0;
    pub const UNSTABLE: f32 = -40.0;
    /// For a heading such as "Example" that many sections have, counted in lots of [`REPEATS`].
    pub const REPEATS_STEP: f32 = -30.0;
    pub const REPEATS: u32 = 8;

    pub fn for_sort(sort: Sort) -> f32 {
        match sort {
            Sort::Book | Sort::Chapter => 15.0,
            Sort::Error | Sort::Lint | Sort::LintGroup => 25.0,
            Sort::Section | Sort::Variable => 0.0,
            Sort::Feature | Sort::Option => -10.0,
        }
    }

    /// Where several books treat a subject, the one that defines it goes before one that only
    /// applies it to its own field.
    pub fn for_book(name: &str) -> f32 {
        match name {
            "reference" | "cargo" => 30.0,
            "book" => 20.0,
            "embedded_book" | "style_guide" | "edition_guide" | "clippy" => -30.0,
            _ => 0.0,
        }
    }
}

/// How well a signature fits.
pub(crate) mod signature {
    pub const FITS: i32 = 1400;
    pub const NOT_A_FUNCTION: i32 = -70;
    /// Asked what returns a type, people want to get one, not to turn one into another.
    pub const NEEDS_ITS_OWN_RESULT: i32 = -50;
    /// The name follows Rust's conventions for conversions.
    pub const CONVERSION: i32 = 8;
    /// The rest of such a name is one of the query's types, or holds it as a word.
    pub const NAMES_A_TYPE: i32 = 57;
    pub const MENTIONS_A_TYPE: i32 = 19;
    /// With `name:`, for being the name and for holding it as a whole word.
    pub const WHOLE_NAME: i32 = 150;
    pub const WHOLE_WORD: i32 = 50;

    /// For a wrapper that had to be opened. A reference around an input is free, and a function
    /// that may fail is still the one wanted.
    pub const OPENED: i32 = -45;
    pub const BORROWED_OUTPUT: i32 = -20;

    /// For a type that is opened although rustdoc would not, as `Vec` is for `-> Ticket`.
    pub const WRAPPED: i32 = -200;
    /// For an alias in the signature, and for one in the query.
    pub const THROUGH_ALIAS: i32 = -5;
    pub const ALIAS_WRITTEN_OUT: i32 = -60;
    pub const ITERATED: i32 = -30;
    /// For a function that fits only by being generic, where another is made for the very types.
    pub const BEHIND_EXACT: i32 = -300;

    pub const LOOSE_FIT: i32 = -25;
    pub const FITS_PARAMETER: i32 = -15;
    pub const FITS_BOUND: i32 = -18;
    pub const IGNORES_REFERENCE: i32 = -25;
    pub const DEREF_INPUT: i32 = -35;
    pub const BORROWED_INSTEAD: i32 = -55;
    /// Liberties are taken only for the types of a name whose importance is this close to the
    /// best, lest `Path` get the traits of every `Path`.
    pub const NAMESAKE_MARGIN: i16 = 25;

    /// Points lost for having this many inputs and types. A query wins back those that it accounts
    /// for.
    #[inline]
    pub fn bulk(inputs: usize, size: usize) -> i32 {
        22 * inputs.min(6) as i32 + 3 * size.min(30) as i32
    }
}

/// How well a function serves as a way to get a type or to use it. Its importance is added.
pub(crate) mod uses {
    /// A type's own crate has the functions that it was made for.
    pub const SAME_CRATE: i32 = 30;
    pub const PER_INPUT: i32 = -6;
    pub const WRAPPED: i32 = -8;
    pub const BORROWED: i32 = -25;
    pub const ONE_OF_MANY: i32 = -35;
    pub const NEEDS_ITS_OWN_RESULT: i32 = -100;
    /// For each better function of the same name, type or module.
    pub const ALIKE: i32 = -15;
    /// Wrappers and bounds that are opened, one within the other.
    pub const DEEPEST: u8 = 5;
}

/// How an impl fits a query for impls. The importance of the type or trait that the query leaves
/// open is added.
pub(crate) mod impls {
    /// Ahead of the query's other readings, even of a resolved path.
    pub const FITS: i32 = 4000;
    pub const FOR_REFERENCE: i32 = -20;
    /// For each type parameter where the query has a type.
    pub const GENERIC: i32 = -10;
    pub const AUTOMATIC: i32 = -400;
    pub const BLANKET: i32 = -800;
}

/// What any sort of match may get besides.
pub(crate) mod row {
    /// For each likelier way to read the query.
    pub const LATER_READING: i32 = -350;
    /// Somebody who types `&str` means `str` rather than the primitive `reference`.
    pub const REFERENT: i32 = 150;
    /// For a member of a trait impl whose declaration is listed too.
    pub const ALREADY_DECLARED: i32 = -250;
    /// For a member whose type has a better one of that name that fits too. It keeps the twelve
    /// `Wrapping::pow`s from filling a list.
    pub const LATER_NAMESAKE: i32 = -70;
    /// By name, for a member that every type has.
    pub const BLANKET: i32 = -160;
    /// Two versions of an item differ by a few points of importance, which must not decide between
    /// them.
    pub const SECOND_VERSION: i16 = -30;
    /// For the docs of a project other than the current one. It puts their own crates behind the
    /// current project's indirect dependencies.
    pub const OTHER_PROJECT: i16 = -150;
}

/// What a link or a use in an example counts for, in quarters of an ordinary mention.
pub(crate) mod mention {
    // An overview points at what matters, whereas every page speaks of its own members.
    pub const ON_CRATE_PAGE: u32 = 40;
    pub const ON_MODULE_PAGE: u32 = 8;
    pub const ORDINARY: u32 = 4;
    pub const OF_OWN_MEMBER: u32 = 2;

    // The claims to a call such as `.len()` that several items could be meant by. A trait's method
    // can be called on many types, so it is likelier to be the one.
    pub const CLAIM_OF_TRAIT_MEMBER: u32 = 6;
    pub const CLAIM_OF_OTHER: u32 = 1;

    /// Docs that a macro stamps out repeat themselves, so further blocks of one page count for less
    /// and less.
    pub fn for_blocks(of_one: u32, blocks: usize) -> u32 {
        (of_one * of_one).saturating_mul(blocks as u32).isqrt()
    }
}

/// How likely an item is to be wanted at all. The sum mostly lies between -100 and 250. A `_STEP`
/// is given each time a count doubles.
pub(crate) mod importance {
    use crate::model::{Category, Kind, Role};

    pub fn for_kind(kind: Kind, category: Category) -> f32 {
        use Kind::*;
        match kind {
            Struct | Enum | Trait | Union | Primitive => 15.0,
            // A method is as often looked up by its type; a function has only its name.
            Function => 20.0,
            Macro | Keyword | Crate | Attribute => 15.0,
            Method | RequiredMethod | AttributeMacro | DeriveMacro => 10.0,
            TypeAlias | TraitAlias | AssociatedConstant => 0.0,
            Module | Constant | Static | Variant => -10.0,
            Field | AssociatedType | ForeignType | Existential => -25.0,
            Import | Impl | Generic => -50.0,
            Other if matches!(category, Category::Type | Category::Callable) => 0.0,
            Other => -10.0,
        }
    }

    /// In place of those points, for a struct that is named after the method that returns it. It
    /// counts as such while it has fewer methods and users than these.
    pub const ADAPTER: f32 = -25.0;
    pub const ADAPTER_METHODS: u32 = 8;
    pub const ADAPTER_USERS: u32 = 6;

    // The usage of a type or trait.
    pub const USERS_STEP: f32 = 6.0;
    pub const METHODS_STEP: f32 = 4.0;
    pub const TRAITS_STEP: f32 = 2.0;
    pub const IMPLEMENTORS_STEP: f32 = 4.5;
    /// A member gets this share of its type's usage, and more if other types have its name too.
    pub const MEMBER_SHARE: f32 = 0.6;
    pub const SHARED_NAME_STEP: f32 = 1.5;
    /// A module, and any other item in one, gets a share of the usage of the module's best type.
    pub const MODULE_SHARE: f32 = 0.5;
    pub const NEIGHBOUR_SHARE: f32 = 0.4;
    pub const FREE_ITEM: f32 = 15.0;
    /// For keywords, crates, macros and attributes, which no signature can name.
    pub const UNCOUNTABLE_USAGE: f32 = 35.0;

    pub const MENTIONS_STEP: f32 = 11.0;
    pub const MODULE_MENTIONS_STEP: f32 = 5.0;
    pub const MEMBER_MENTIONS_STEP: f32 = 9.0;
    pub const PARENT_MENTIONS_STEP: f32 = 4.0;

    pub const IN_PRELUDE: f32 = 20.0;
    /// For a member of what is in the prelude, or of a primitive.
    pub const MEMBER_AT_HAND: f32 = 8.0;

    /// For an item that its authors put in the crate's root, and for its members.
    pub const AT_ROOT: f32 = 8.0;
    /// For each module but the first in the item's shortest path, up to [`DEEPEST`] in all.
    pub const DEPTH: f32 = -6.0;
    pub const DEEPEST: usize = 5;
    /// One of thousands in a module is hardly the one that people look up by heart. They are
    /// counted in lots of [`CROWD`].
    pub const CROWD_STEP: f32 = -4.0;
    pub const CROWD: u32 = 128;
    pub const ONE_PLATFORM: f32 = -40.0;
    pub const PLATFORM_MODULES: &[&str] =
        &["arch", "os", "sys", "unix", "windows", "linux", "wasi", "intrinsics", "simd"];
    /// For a path of an item that has a better one: with a page there, and without.
    pub const COPY: f32 = -8.0;
    pub const COPY_WITHOUT_PAGE: f32 = -60.0;

    pub const STD: f32 = 35.0;
    pub const BEHIND_STD: f32 = 0.0;
    /// For an item of std that another crate re-exports: std's own page is the one to show.
    pub const TAKEN_FROM_STD: f32 = -60.0;

    pub fn for_role(role: Role) -> f32 {
        match role {
            Role::Own => 70.0,
            Role::Direct => 15.0,
            Role::Standalone => 0.0,
            Role::Indirect => -30.0,
        }
    }

    pub const DEPRECATED: f32 = -80.0;
    pub const UNSTABLE: f32 = -60.0;
    pub const UNCHECKED: f32 = -20.0;
    pub const LEADING_UNDERSCORE: f32 = -20.0;
    pub const UNDOCUMENTED: f32 = -12.0;

    /// For a member of a trait impl, and more by the number of the trait's implementors.
    pub const IMPL_MEMBER: f32 = -15.0;
    pub const DOCUMENTED_IMPL_STEP: f32 = -1.0;
    pub const UNDOCUMENTED_IMPL_STEP: f32 = -5.0;
    /// For an undocumented method whose name many types have, counted in lots of [`REPEATS`].
    pub const REPEATS_STEP: f32 = -7.0;
    pub const REPEATS: u32 = 4;
}
