//! One pass over the pages that entries name: which file each is, what stands at its anchors, and
//! what it links to.

use std::cell::OnceCell;
use std::path::Path;
use std::sync::atomic::{AtomicU64, Ordering};

use foldhash::HashMap;
use rayon::prelude::*;

use super::database::Row;
use super::layout::within;
use super::markup::survey::Survey;
use super::target::{Target, unescaped};
use crate::base::progress::{OnProgress, Progress};
use crate::base::text::stable_hash;
use crate::base::{Error, Result, files, limits, pool};
use crate::document::link::relative;
use crate::formats::builder::is_within_bundle;
use crate::weights::mention;

/// What the pages tell of one row.
#[derive(Default)]
pub(super) struct Finding {
    /// A position in [`Pages::files`].
    file: usize,
    /// As the page spells it. `None` if the page lacks it.
    pub anchor: Option<String>,
    /// What else links to its place may say, without escapes.
    pub other_anchors: Vec<String>,
    /// Whether links to the page without an anchor lead to it.
    is_at_top: bool,
    pub summary: String,
    pub is_deprecated: bool,
    pub is_unread: bool,
}

#[derive(Default)]
pub(super) struct Pages {
    files: Vec<String>,
    /// One for each row, unless its page is missing.
    findings: Vec<Option<Finding>>,
    /// The quarters of a mention that each [`place`] has got.
    mentions: HashMap<u64, u32>,
    /// Why some pages could not be read.
    pub problems: Vec<Error>,
    pub has_folder: bool,
}

#[derive(Default)]
struct PageReport {
    findings: Vec<(usize, Finding)>,
    mentions: Vec<(u64, u32)>,
    problem: Option<Error>,
}

impl Pages {
    /// `root` is canonical.
    pub fn read(root: Option<&Path>, rows: &[Row], progress: OnProgress) -> Pages {
        let Some(root) = root else { return Pages::default() };
        let (files, rows_of_file) = group_by_file(root, rows);
        let (done, bytes_read) = (AtomicU64::new(0), AtomicU64::new(0));
        let report_on = |(at, file): (usize, &String)| {
            let html = match bytes_read.load(Ordering::Relaxed) > limits::DOCSET_PAGES_SIZE {
                true => Err(files::too_large(root, limits::DOCSET_PAGES_SIZE)),
                false => read_page(root, file),
            };
            bytes_read.fetch_add(html.as_ref().map_or(0, String::len) as u64, Ordering::Relaxed);
            let done = done.fetch_add(1, Ordering::Relaxed);
            progress(Progress { stage: "Reading pages", done, total: files.len() as u64 });
            report(at, file, html, rows_of_file[at].iter().map(|&row| (row, &rows[row])))
        };
        let reports: Vec<PageReport> =
            pool::install(|| files.par_iter().enumerate().map(report_on).collect());

        let mut pages = Pages { files, has_folder: true, ..Pages::default() };
        pages.findings.resize_with(rows.len(), || None);
        for report in reports {
            for (row, finding) in report.findings {
                pages.findings[row] = Some(finding);
            }
            for (place, quarters) in report.mentions {
                let sum = pages.mentions.entry(place).or_default();
                *sum = sum.saturating_add(quarters);
            }
            pages.problems.extend(report.problem);
        }
        pages
    }

    /// The file of a row's page, and what was found there.
    pub fn of_row(&self, row: usize) -> Option<(&str, &Finding)> {
        let finding = self.findings.get(row)?.as_ref()?;
        Some((&self.files[finding.file], finding))
    }

    /// The folders in which the rows' pages were looked for, each with whether one was not found.
    pub fn folders<'a>(&'a self, rows: &'a [Row]) -> HashMap<&'a str, bool> {
        let mut folders = HashMap::<&str, bool>::default();
        for (at, row) in rows.iter().enumerate() {
            let found = self.of_row(at).map(|(file, _)| file);
            if let Some(page) = found.or(row.target.page()).filter(|page| is_within_bundle(page)) {
                let folder = page.rsplit_once('/').map_or("", |(folder, _)| folder);
                *folders.entry(folder).or_default() |= found.is_none();
            }
        }
        folders
    }

    pub fn mentions_of(&self, finding: &Finding) -> u16 {
        let own = finding.anchor.as_deref().map(unescaped).filter(|own| !own.is_empty());
        let anchors = own.iter().chain(&finding.other_anchors).map(String::as_str);
        let places = anchors.chain(finding.is_at_top.then_some(""));
        let counts =
            places.filter_map(|it| self.mentions.get(&place(&self.files[finding.file], it)));
        counts.map(|&count| u64::from(count)).sum::<u64>().try_into().unwrap_or(u16::MAX)
    }
}

fn place(page: &str, anchor: &str) -> u64 {
    stable_hash(stable_hash(0, page), anchor)
}

/// Old pages are in Latin-1, whose bytes are Unicode's first characters.
pub(super) fn read_page(root: &Path, page: &str) -> Result<String> {
    let bytes = files::read(&within(root, &root.join(page))?, limits::DOCSET_PAGE_SIZE)?;
    Ok(String::from_utf8(bytes).unwrap_or_else(|error| {
        let mut text = String::new();
        for chunk in error.as_bytes().utf8_chunks() {
            text.push_str(chunk.valid());
            text.extend(chunk.invalid().iter().map(|&byte| char::from(byte)));
        }
        text
    }))
}

fn report<'a>(
    file: usize,
    page: &str,
    html: Result<String>,
    rows: impl Iterator<Item = (usize, &'a Row)>,
) -> PageReport {
    let survey = html.as_deref().ok().map(Survey::of);
    let mut report = PageReport { problem: html.as_ref().err().cloned(), ..PageReport::default() };
    for (at, row) in rows {
        let Target::Page { anchor, .. } = &row.target else { continue };
        let mut finding = Finding { file, is_unread: survey.is_none(), ..Finding::default() };
        if let Some(spot) = survey.as_ref().and_then(|survey| survey.look_at(anchor)) {
            finding = Finding {
                anchor: Some(spot.anchor),
                other_anchors: spot.other_anchors,
                is_at_top: spot.is_at_top,
                summary: spot.opening.summary,
                is_deprecated: spot.opening.is_deprecated,
                ..finding
            };
        }
        report.findings.push((at, finding));
    }
    for (&href, &count) in survey.iter().flat_map(|survey| &survey.links) {
        if let Some((target, anchor)) = relative(page, href) {
            let of_one = if target == page { mention::OF_OWN_MEMBER } else { mention::ORDINARY };
            report.mentions.push((place(&target, &anchor), mention::for_blocks(of_one, count)));
        }
    }
    report
}

/// The files that exist, and the rows that name each.
fn group_by_file(root: &Path, rows: &[Row]) -> (Vec<String>, Vec<Vec<usize>>) {
    let finder = FileFinder::new(root, rows);
    let (mut files, mut rows_of_file) = (Vec::new(), Vec::<Vec<usize>>::new());
    let mut by_spelling = HashMap::<&str, Option<usize>>::default();
    let mut by_file = HashMap::<String, usize>::default();
    for (at, row) in rows.iter().enumerate() {
        let Some(page) = row.target.page() else { continue };
        let file = *by_spelling.entry(page).or_insert_with(|| {
            let file = finder.find(page)?;
            Some(*by_file.entry(file.clone()).or_insert_with(|| {
                files.push(file);
                rows_of_file.push(Vec::new());
                files.len() - 1
            }))
        });
        if let Some(file) = file {
            rows_of_file[file].push(at);
        }
    }
    (files, rows_of_file)
}

/// Generators are careless with paths, since a browser on macOS forgives much.
struct FileFinder<'a> {
    root: &'a Path,
    /// The outermost folder of most pages.
    usual_folder: Option<&'a str>,
    /// Every file, by its path in lower case.
    all: OnceCell<HashMap<String, String>>,
}

impl<'a> FileFinder<'a> {
    fn new(root: &'a Path, rows: &'a [Row]) -> Self {
        let mut counts = HashMap::<&str, usize>::default();
        for (folder, _) in rows.iter().filter_map(|row| row.target.page()?.split_once('/')) {
            *counts.entry(folder).or_default() += 1;
        }
        let usual_folder = counts.into_iter().find(|&(_, count)| count * 2 > rows.len());
        Self { root, usual_folder: usual_folder.map(|(folder, _)| folder), all: OnceCell::new() }
    }

    /// Besides the path as it is, tries it without its escapes and its query, with the ending that
    /// Doxygen's tag files leave out, in the usual folder, and in any case.
    fn find(&self, page: &str) -> Option<String> {
        let bare = unescaped(page.split('?').next().unwrap_or(page));
        let mut candidates = vec![unescaped(page), page.to_owned(), format!("{bare}.html"), bare];
        let in_usual = |page: &String| Some(format!("{}/{page}", self.usual_folder?));
        candidates.extend(candidates.iter().filter_map(in_usual).collect::<Vec<_>>());
        candidates.retain(|page| is_within_bundle(page) && page.len() <= limits::LINE_LENGTH);
        if let Some(found) = candidates.iter().find(|page| self.root.join(page).is_file()) {
            return Some(found.clone());
        }
        let all = self.all.get_or_init(|| all_files(self.root));
        candidates.iter().find_map(|page| all.get(&page.to_lowercase()).cloned())
    }
}

/// Symbolic links are not followed.
fn all_files(root: &Path) -> HashMap<String, String> {
    let mut all = HashMap::default();
    let mut folders = vec![String::new()];
    while let Some(folder) = folders.pop().filter(|_| all.len() < limits::ARCHIVE_ENTRIES) {
        for entry in root.join(&folder).read_dir().into_iter().flatten().flatten() {
            let (Ok(name), Ok(sort)) = (entry.file_name().into_string(), entry.file_type()) else {
                continue;
            };
            let path = format!("{folder}{name}");
            if sort.is_dir() {
                folders.push(path + "/");
            } else {
                all.insert(path.to_lowercase(), path);
            }
        }
    }
    all
}
