//! The route through docs.rs: ask which release it has, download that one's archive, and unpack it.

use std::fs::File;
use std::io::{Read, Write};
use std::path::Path;

use ferrodex_core::Loader;
use semver::Version;
use serde::Deserialize;
use ureq::Body;
use ureq::http::{Response, StatusCode};

use super::site::{Setback, header};
use super::{
    Failure, Fetcher, Job, Made, Record, Releases, Request, Route, Site, Size, Wanted, styles,
};

const STATUS_SIZE: u64 = 64 << 10;
const ARCHIVE_SIZE: u64 = 8_000_000_000;

#[derive(Deserialize)]
struct Status {
    version: String,
    doc_status: bool,
}

pub(super) fn run(
    fetcher: &Fetcher,
    request: &Request,
    workplace: &Path,
    job: &Job,
) -> Result<Made, Failure> {
    let site = &fetcher.site;
    job.stage(format!("Asking {}", site.name()), None)?;
    let (wanted, version) = resolve(site, request, job)?;
    let held = fetcher.held(&wanted, &version, Route::Download);
    if let (Some((folder, record)), None) = (&held, &request.updates) {
        return Ok(Made::Nothing(folder.clone(), record.clone()));
    }

    let mut record = Record::new(wanted.name(), &version, Route::Download);
    let archive = workplace.join(format!("{}.zip", record.folder_name()));
    let path = format!("/crate/{}/{version}/download", wanted.name());
    let known_etag = held.as_ref().and_then(|(_, record)| record.etag.as_deref());
    let is_saved = site.get(&path, known_etag, job, |response| {
        if response.status() == StatusCode::NOT_MODIFIED {
            return Ok(false);
        }
        if let Some(other) = version_in_file_name(&response, &wanted).filter(|it| *it != version) {
            return Err(other_version(site, request, &wanted.at(version.clone()), other).into());
        }
        record.etag = header(&response, "ETag").map(str::to_owned);
        save(site, response, &archive, job).map(|()| true)
    })?;
    match (is_saved, held) {
        (Some(true), _) => {}
        (Some(false), Some((folder, record))) => return Ok(Made::Nothing(folder, record)),
        _ => {
            let text =
                format!("{} has no archive of {} {version} (404).", site.name(), wanted.name());
            return Err(Failure::new(text).or_try(request.by(Route::Build)));
        }
    }

    let folder = workplace.join("docs");
    let reported = job.clone();
    let loader = Loader::new().on_progress(move |progress| {
        _ = reported
            .stage(progress.stage, Some(progress.done as f32 / progress.total.max(1) as f32));
    });
    let unpacked = loader.unpack_download(&archive, &folder, job.cancel_flag());
    job.go_on()?;
    let static_files = unpacked.map_err(|error| {
        let text = format!(
            "The archive of {} {version} cannot be used: {}.",
            wanted.name(),
            error.cause()
        );
        Failure::new(text).or_try(request.by(Route::Build))
    })?;
    let warnings = Vec::from_iter(styles::supply(fetcher, &folder, static_files, job)?);
    Ok(Made::Docs { folder, record, warnings })
}

/// The package as the site spells it, and the release that it has docs of.
fn resolve(site: &Site, request: &Request, job: &Job) -> Result<(Wanted, Version), Failure> {
    let site_name = site.name();
    let read = |mut response: Response<Body>| {
        let mut bytes = Vec::new();
        let mut body = response.body_mut().as_reader().take(STATUS_SIZE);
        body.read_to_end(&mut bytes).map_err(|error| site.setback(error))?;
        let status = serde_json::from_slice::<Status>(&bytes).ok();
        let parsed =
            status.and_then(|it| Some((it.version.parse::<Version>().ok()?, it.doc_status)));
        let text = format!(
            "{site_name} gave no status of a crate. A firewall or a login page may be in between."
        );
        parsed.ok_or(Setback::Final(Failure::of_all(text)))
    };
    for wanted in request.wanted.spellings() {
        let path = format!("/crate/{}/{}/status.json", wanted.name(), wanted.releases);
        let Some((version, has_docs)) = site.get(&path, None, job, read)? else { continue };
        if !wanted.releases.include(&version) {
            return Err(other_version(site, request, &wanted, version));
        }
        if !has_docs {
            let text = format!(
                "{site_name} has no docs of {} {version}: its build there failed or is still to come, or it has no library.",
                wanted.name()
            );
            return Err(Failure::new(text).or_try(Request { wanted, ..request.by(Route::Build) }));
        }
        return Ok((wanted, version));
    }
    let name = request.wanted.name();
    Err(Failure::new(match &request.wanted.releases {
        Releases::Latest => format!("Not found: {site_name} knows no crate named `{name}` (404)."),
        releases => {
            format!("Not found: {site_name} knows no crate `{name}` in version {releases} (404).")
        }
    }))
}

/// Docs.rs reads a version that it lacks as a requirement, and answers as if nothing were amiss.
fn other_version(site: &Site, request: &Request, wanted: &Wanted, offered: Version) -> Failure {
    let text = format!(
        "{} does not have {} {}, and answered with {offered}. That was not taken.",
        site.name(),
        wanted.name(),
        wanted.releases
    );
    let built = Request { wanted: wanted.clone(), ..request.by(Route::Build) };
    Failure::new(text).or_try(Request::new(wanted.at(offered), Route::Download)).or_try(built)
}

/// From `attachment; filename="rustdoc-NAME-VERSION.zip"`.
fn version_in_file_name(response: &Response<Body>, wanted: &Wanted) -> Option<Version> {
    let disposition = header(response, "Content-Disposition")?;
    let (_, rest) = disposition.split_once(&format!("rustdoc-{}-", wanted.name()))?;
    rest.rsplit_once(".zip")?.0.parse().ok()
}

fn save(site: &Site, mut response: Response<Body>, path: &Path, job: &Job) -> Result<(), Setback> {
    let total = response.body().content_length();
    let mut body = response.body_mut().as_reader();
    let mut file = File::create(path).map_err(|error| Failure::of_file(path, error))?;
    let mut buffer = vec![0; 64 << 10];
    let mut done = 0;
    loop {
        if total.unwrap_or(done) > ARCHIVE_SIZE {
            let text = format!("The archive is larger than the limit of {}.", Size(ARCHIVE_SIZE));
            return Err(Failure::new(text).into());
        }
        let stage = format!("Downloading {}", Size(total.unwrap_or(done)));
        job.stage(stage, total.map(|total| done as f32 / total.max(1) as f32))?;
        let count = body.read(&mut buffer).map_err(|error| site.setback(error))?;
        if count == 0 {
            return Ok(());
        }
        file.write_all(&buffer[..count]).map_err(|error| Failure::of_file(path, error))?;
        done += count as u64;
    }
}
