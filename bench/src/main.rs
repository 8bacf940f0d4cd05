//! Times questions in prose beside tantivy, which is given the same text.
//!
//! Both engines give 20 rows, each with its name and the passage that matched. Exits with 1 if a
//! target is missed.

mod peer;

use std::error::Error;
use std::hint::black_box;
use std::process::ExitCode;
use std::time::{Duration, Instant};

use ferrodex_core::{Library, Loader, SearchOptions};

use self::peer::Peer;

const USAGE: &str = "usage: ferrodex-bench LIST.tsv... DOCS...";
const ROWS: usize = 20;
/// A query's time is its best of so many, since other programs only ever add to it.
const PASSES: usize = 5;
const MOST_AT_MEDIAN: Duration = Duration::from_millis(2);
const MOST_AT_P99: Duration = Duration::from_millis(10);

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<ExitCode> {
    let (lists, docs): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|argument| argument.ends_with(".tsv"));
    let queries = prose_in(&lists)?;
    if queries.is_empty() || docs.is_empty() {
        return Err(USAGE.into());
    }
    let library = load(&docs)?;
    let peer = Peer::new(&library)?;
    let mut options = SearchOptions::default();
    options.limit = ROWS;

    let [own, with_rows, bare] = time_each(
        &queries,
        [
            &|query| {
                for hit in library.search(query, &options).tabs().iter().flat_map(|it| it.hits()) {
                    black_box((hit.name(), hit.snippet()));
                }
            },
            &|query| drop(black_box(peer.rows(query).expect("tantivy should answer"))),
            &|query| drop(black_box(peer.numbers(query).expect("tantivy should answer"))),
        ],
    );
    println!("{} queries", queries.len());
    for (engine, (median, p99)) in
        [("Ferrodex", own), ("tantivy", with_rows), ("tantivy, numbers of rows alone", bare)]
    {
        println!("{engine:32} median {median:9.3?}   p99 {p99:9.3?}");
    }
    let holds = own.0 <= MOST_AT_MEDIAN.min(with_rows.0) && own.1 <= MOST_AT_P99.min(with_rows.1);
    Ok(if holds { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// The queries of several words.
fn prose_in(lists: &[String]) -> Result<Vec<String>> {
    let mut queries = Vec::new();
    for list in lists {
        let text = std::fs::read_to_string(list).map_err(|error| format!("{list}: {error}"))?;
        let all = text.lines().filter_map(|line| line.split('\t').next());
        queries.extend(all.filter(|query| query.contains(' ')).map(str::to_owned));
    }
    Ok(queries)
}

fn load(docs: &[String]) -> Result<Library> {
    let loader = Loader::new();
    let mut bundles = Vec::new();
    for path in docs {
        bundles.extend(loader.open(path)?);
    }
    for bundle in &bundles {
        loader.load_text(bundle);
    }
    Ok(Library::new(bundles))
}

/// Each engine's time at the median and at p99. They take turns, so that all meet the same load.
fn time_each<const N: usize>(
    queries: &[String],
    engines: [&dyn Fn(&str); N],
) -> [(Duration, Duration); N] {
    let mut times = engines.map(|_| vec![Duration::MAX; queries.len()]);
    for _ in 0..PASSES {
        for (at, query) in queries.iter().enumerate() {
            for (answer, times) in engines.iter().zip(&mut times) {
                let started = Instant::now();
                answer(query);
                times[at] = times[at].min(started.elapsed());
            }
        }
    }
    times.map(|mut times| {
        times.sort_unstable();
        (times[times.len() / 2], times[times.len() * 99 / 100])
    })
}
