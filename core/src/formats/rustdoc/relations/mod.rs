//! What the pages of an HTML bundle tell of how its items relate: re-exports, what type aliases
//! stand for, impls, the types of associated constants, and the helper attributes of derives.
//!
//! `survey` finds the files to read. `scan` reads them on many threads, each into `findings` of its
//! own, which `merge` then adds to the docs. A file that is missing or odd just adds nothing.

mod allowance;
mod blanket;
mod findings;
mod merge;
mod scan;
mod survey;
mod type_finder;
pub(super) mod use_line;

use rayon::prelude::*;

use self::allowance::Allowance;
use self::findings::Findings;
use self::merge::Merger;
use self::scan::{Context, Scanner};
use self::survey::{Survey, Task};
use self::type_finder::TypeFinder;
use crate::base::pool;
use crate::formats::builder::Builder;
use crate::model::Docs;

/// What a warning says of a limit that was reached.
pub(super) const CONSEQUENCE: &str = "some re-exports, type aliases or impls are left out";

/// Scripts that are read before their impls are merged, so that few impls are held twice.
const SCRIPTS_AT_ONCE: usize = 32;
/// Pages that a thread takes at a time. The few large ones lie side by side.
const PAGES_PER_BATCH: usize = 64;

pub(super) fn read(builder: &mut Builder) {
    if let Some(root) = builder.docs().pages.clone() {
        let docs = builder.docs();
        let (survey, types) = pool::join(|| Survey::of(&root, docs), || TypeFinder::new(docs));
        let allowance = Allowance::default();
        let mut merger = Merger::new(types, survey.problem);
        // Scripts come first, as they say for certain which crate an impl is written in.
        for scripts in survey.scripts.chunks(SCRIPTS_AT_ONCE) {
            merger.add(scan(scripts, 1, builder.docs(), &allowance), builder);
        }
        merger.add(scan(&survey.pages, PAGES_PER_BATCH, builder.docs(), &allowance), builder);
        merger.finish(builder);
        for (folder, is_empty) in survey.folders {
            builder.note_page_folder(folder, is_empty);
        }
    }
    blanket::mark_members(builder);
}

fn scan(tasks: &[Task], batch_size: usize, docs: &Docs, allowance: &Allowance) -> Vec<Findings> {
    let context = Context::new(docs, allowance);
    let scan_batch = |batch| Scanner::new(&context).scan(batch);
    pool::install(|| tasks.par_chunks(batch_size).with_max_len(1).map(scan_batch).collect())
}
