//! Runs the search cases in `tests/search`, whose README describes them.

use std::fs;
use std::ops::Range;
use std::path::Path;

use serde::Deserialize;

use crate::library::{Hit, Library};
use crate::query;
use crate::search::{Answer, SearchOptions};
use crate::testing::library_of;

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct File {
    #[serde(default)]
    crates: Vec<String>,
    exact_check: Option<bool>,
    leading: Option<bool>,
    ignore_order: Option<bool>,
    should_fail: Option<bool>,
    cases: Vec<Case>,
}

#[derive(Deserialize)]
#[serde(rename_all = "kebab-case", deny_unknown_fields)]
struct Case {
    query: String,
    #[serde(rename = "crate")]
    only_crate: Option<String>,
    others: Option<Vec<String>>,
    #[serde(rename = "in_args")]
    in_args: Option<Vec<String>>,
    returned: Option<Vec<String>>,
    #[serde(default)]
    absent: Vec<String>,
    signature: Option<String>,
    anchor: Option<String>,
    parsed: Option<String>,
    error: Option<String>,
    correction: Option<String>,
    notice: Option<String>,
    type_notice: Option<String>,
    exact_check: Option<bool>,
    leading: Option<bool>,
    ignore_order: Option<bool>,
    should_fail: Option<bool>,
}

#[test]
fn every_case_holds() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/search");
    let (mut failures, mut count) = (Vec::new(), 0);
    for path in fs::read_dir(&folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.extension().is_none_or(|extension| extension != "toml") {
            continue;
        }
        let file: File = toml::from_str(&fs::read_to_string(&path).unwrap())
            .unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        let library = library_of(file.crates.iter().map(|name| folder.join(name)));
        for case in &file.cases {
            count += 1;
            let problem =
                match (check(&file, case, &library), switch(case.should_fail, file.should_fail)) {
                    (Err(problem), false) => problem,
                    (Ok(()), true) => "holds, but should fail".to_owned(),
                    _ => continue,
                };
            failures.push(format!(
                "{}: `{}`: {problem}",
                path.file_name().unwrap().display(),
                case.query
            ));
        }
    }
    assert!(count > 0, "no cases in {}", folder.display());
    assert!(
        failures.is_empty(),
        "{} of {count} cases fail:\n{}",
        failures.len(),
        failures.join("\n")
    );
}

#[test]
fn the_readme_gives_the_command_that_runs_the_cases() {
    let name = std::any::type_name_of_val(&every_case_holds);
    let readme = include_str!("../../../tests/search/README.md");
    let command = readme.lines().find(|line| line.starts_with("cargo test")).unwrap();
    assert!(name.contains(command.rsplit(' ').next().unwrap()), "`{command}` misses {name}");
}

fn switch(of_case: Option<bool>, of_file: Option<bool>) -> bool {
    of_case.or(of_file).unwrap_or(false)
}

fn check(file: &File, case: &Case, library: &Library) -> Result<(), String> {
    let options = SearchOptions { only_crate: case.only_crate.clone(), ..SearchOptions::default() };
    let answer = library.search(&case.query, &options);
    let error = answer.error().map(|error| marked(&case.query, &[error.span()]));
    if error != case.error {
        return Err(format!("the error is {error:?} ({:?})", answer.error()));
    }
    let first = hits(&answer, 0);
    same("anchor", &case.anchor, first.first().and_then(Hit::anchor))?;
    same("parse", &case.parsed, parsed(&case.query))?;
    same("correction", &case.correction, answer.correction().map(str::to_owned))?;
    same(
        "signature",
        &case.signature,
        first.first().and_then(|hit| Some(marked(hit.signature()?, hit.signature_marks()))),
    )?;
    if case
        .notice
        .as_ref()
        .is_some_and(|wanted| !answer.notices().iter().any(|notice| notice.contains(wanted)))
    {
        return Err(format!("the notices are {:?}", answer.notices()));
    }
    if let Some(wanted) = &case.type_notice {
        let of_tab = answer.tabs().get(1).and_then(|tab| tab.notice());
        if !answer.notices().is_empty() || !of_tab.is_some_and(|notice| notice.contains(wanted)) {
            return Err(format!(
                "the notices are {:?}, and the tab's {of_tab:?}",
                answer.notices()
            ));
        }
    }
    if let Some(unwanted) =
        case.absent.iter().find(|row| first.iter().any(|hit| has_path(hit, row)))
    {
        return Err(format!("lists {unwanted}"));
    }
    for (tab, wanted) in [&case.others, &case.in_args, &case.returned].into_iter().enumerate() {
        let hits = hits(&answer, tab);
        if wanted.as_ref().is_some_and(|wanted| !rows_agree(file, case, wanted, &hits)) {
            let row =
                |hit: &Hit| format!("\n    {} {} {}", hit.kind(), hit.full_path(), hit.explain());
            return Err(format!(
                "tab {tab} is{}",
                hits.iter().take(8).map(row).collect::<String>()
            ));
        }
    }
    Ok(())
}

fn same(what: &str, wanted: &Option<String>, found: Option<String>) -> Result<(), String> {
    if wanted.is_none() || *wanted == found {
        Ok(())
    } else {
        Err(format!("the {what} is {found:?}"))
    }
}

fn hits(answer: &Answer, tab: usize) -> Vec<Hit> {
    answer.tabs().get(tab).map(|tab| tab.hits().collect()).unwrap_or_default()
}

fn parsed(text: &str) -> Option<String> {
    let reading = query::parse(text).readings.into_iter().next()?;
    Some(format!(
        "{}{}{}",
        reading.kind.map(|kind| format!("{kind}: ")).unwrap_or_default(),
        reading.name.map(|name| format!("name:{name} ")).unwrap_or_default(),
        reading.pattern
    ))
}

fn marked(text: &str, marks: &[Range<usize>]) -> String {
    let mut text = text.to_owned();
    for mark in marks.iter().rev() {
        text.insert(mark.end, '»');
        text.insert(mark.start, '«');
    }
    text
}

fn rows_agree(file: &File, case: &Case, wanted: &[String], hits: &[Hit]) -> bool {
    if switch(case.exact_check, file.exact_check) && wanted.len() != hits.len() {
        return false;
    }
    let hits = if switch(case.leading, file.leading) {
        &hits[..wanted.len().min(hits.len())]
    } else {
        hits
    };
    if switch(case.ignore_order, file.ignore_order) {
        return wanted.iter().all(|row| hits.iter().any(|hit| is_row(hit, row)));
    }
    let mut rest = hits.iter();
    wanted.iter().all(|row| rest.any(|hit| is_row(hit, row)))
}

fn is_row(hit: &Hit, row: &str) -> bool {
    let split = |text, at| {
        str::split_once(text, at).map_or((text, None), |(before, after)| (before, Some(after)))
    };
    let (row, reason) = split(row, " ~ ");
    let (row, alias) = split(row, " as ");
    let (kind, path) = row.split_once(' ').unwrap_or((hit.kind().word(), row));
    (reason, alias, kind) == (hit.reason(), hit.alias(), hit.kind().word()) && has_path(hit, path)
}

fn has_path(hit: &Hit, end: &str) -> bool {
    format!("::{}", hit.full_path()).ends_with(&format!("::{end}"))
}
