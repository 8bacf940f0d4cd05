//! The route through cargo: a scratch project depends on the crate, and rustdoc documents it as nearly as
//! a stable toolchain can the way that docs.rs would.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};

use cargo_metadata::{Metadata, Package, Target};
use ferrodex_core::Loader;

use super::build_settings::{BuildSettings, first_manifest};
use super::job::GLANCE;
use super::{Failure, Fetcher, Job, Made, Record, Request, Route, Wanted};
use crate::platform::process_tree::ProcessTree;
use crate::platform::task::Waker;
use crate::session::cargo_doc::{cargo_in, forward_lines};

/// Has rustdoc mark each item with the features that it needs, whether or not the crate asks for that.
const BADGES: &str = "-Zcrate-attr=feature(doc_cfg)";

pub(super) fn run(
    fetcher: &Fetcher,
    request: &Request,
    workplace: &Path,
    job: &Job,
) -> Result<Made, Failure> {
    job.stage("Resolving", None)?;
    let scratch = Scratch::create(workplace, job)?;
    let (wanted, package) = scratch.find(&request.wanted)?;
    let title = format!("{} {}", package.name, package.version);
    if let Some((folder, record)) = fetcher.held(&wanted, &package.version, Route::Build) {
        return Ok(Made::Nothing(folder, record));
    }

    let mut warnings = Vec::new();
    let settings = BuildSettings::of(&package);
    let mut built = scratch.document(&package, &settings, &mut warnings)?;
    if let Err(cause) = &built
        && settings.change_the_build()
    {
        job.output("Trying again with the default features".to_owned());
        warnings = vec![format!(
            "{title} has only its default features here, as those that it asks docs.rs for did not build: {cause}."
        )];
        built = scratch.document(&package, &BuildSettings::default(), &mut warnings)?;
    }
    built.map_err(|cause| {
        Failure::new(format!("The build of {title} failed: {cause}."))
            .or_try(request.by(Route::Download))
    })?;
    // Cargo's configuration may name a target, in whose folder the docs then lie.
    let sources = Loader::new().locate(&scratch.target).unwrap_or_default();
    let folder = sources
        .first()
        .map(|source| source.path().to_owned())
        .filter(|it| it.starts_with(workplace));
    let folder =
        folder.ok_or_else(|| Failure::new(format!("The build of {title} made no docs.")))?;
    let record = Record::new(&package.name, &package.version, Route::Build);
    Ok(Made::Docs { folder, record, warnings })
}

/// How a run of cargo went. If it failed, this has the gist of why.
type Ran<T = ()> = Result<T, Complaint>;

#[derive(Default)]
struct Complaint {
    first_error: Option<String>,
    /// Whether all dependencies were built, so that other flags for rustdoc may help.
    is_rustdocs: bool,
}

impl std::fmt::Display for Complaint {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(self.first_error.as_deref().unwrap_or("cargo gave no reason"))
    }
}

struct Scratch<'a> {
    project: PathBuf,
    target: PathBuf,
    job: &'a Job,
}

impl<'a> Scratch<'a> {
    fn create(workplace: &Path, job: &'a Job) -> Result<Self, Failure> {
        let scratch =
            Self { project: workplace.join("project"), target: workplace.join("target"), job };
        let sources = scratch.project.join("src");
        fs::create_dir_all(&sources).map_err(|error| Failure::of_file(&sources, error))?;
        scratch.write("src/lib.rs", "")?;
        Ok(scratch)
    }

    fn write(&self, name: &str, content: &str) -> Result<PathBuf, Failure> {
        let file = self.project.join(name);
        fs::write(&file, content).map_err(|error| Failure::of_file(&file, error))?;
        Ok(file)
    }

    /// Has cargo choose and download the release. That runs none of its code.
    fn find(&self, wanted: &Wanted) -> Result<(Wanted, Package), Failure> {
        let mut first_complaint = None;
        for wanted in wanted.spellings() {
            if first_complaint.is_some() {
                self.job.output(format!("Trying again as `{}`", wanted.name()));
            }
            match self.metadata(&first_manifest(&wanted))? {
                Ok(metadata) => {
                    let package =
                        dependencies_of(&metadata, metadata.root_package()).next().cloned();
                    let text = format!("{} has no library to document.", wanted.name());
                    return Ok((wanted, package.ok_or(Failure::new(text))?));
                }
                Err(complaint) => {
                    let is_unknown = complaint.to_string().starts_with("no matching package");
                    if !is_unknown {
                        return Err(Failure::new(format!(
                            "Cargo could not get {wanted}: {complaint}."
                        )));
                    }
                    first_complaint.get_or_insert(complaint);
                }
            }
        }
        let complaint = first_complaint.unwrap_or_default();
        Err(Failure::new(format!(
            "Not found: cargo knows no crate `{}` ({complaint}).",
            wanted.name()
        )))
    }

    fn metadata(&self, manifest: &str) -> Result<Ran<Metadata>, Failure> {
        self.write("Cargo.toml", manifest)?;
        let mut command = self.cargo(&["metadata", "--format-version=1"]);
        // Else it downloads the dependencies of every platform.
        let about = self.output_of(self.cargo(&["-vV"]))?.unwrap_or_default();
        if let Some(host) = about.lines().find_map(|line| line.strip_prefix("host: ")) {
            command.args(["--filter-platform", host]);
        }
        let parse = |text: String| {
            serde_json::from_str(&text).map_err(|error| Complaint {
                first_error: Some(format!("its metadata cannot be read ({error})")),
                is_rustdocs: false,
            })
        };
        Ok(self.output_of(command)?.and_then(parse))
    }

    /// Tries the flags that give the best docs first.
    fn document(
        &self,
        package: &Package,
        settings: &BuildSettings,
        warnings: &mut Vec<String>,
    ) -> Result<Ran, Failure> {
        let metadata = match self.metadata(&settings.manifest(package))? {
            Ok(metadata) => metadata,
            Err(complaint) => return Ok(Err(complaint)),
        };
        let Some(library) = library_of(package) else {
            return Err(Failure::new(format!("{} has no library to document.", package.name)));
        };
        let links = format!("@{}", self.write("links", &link_flags(&metadata, package))?.display());
        let mut as_asked = vec![links.as_str(), "--cfg=docsrs"];
        as_asked.extend(settings.rustdoc_args.iter().map(String::as_str));
        // It is an error to switch a feature of the language on twice.
        if !fs::read_to_string(&library.src_path).is_ok_and(|root| root.contains("doc_cfg")) {
            as_asked.push(BADGES);
        }
        self.job.stage("Building", None)?;
        let rustdoc = || {
            let mut command = self.cargo(&[
                "rustdoc",
                "--lib",
                "-p",
                &format!("{}@{}", package.name, package.version),
            ]);
            if let flags @ [_, ..] = settings.compiler_flags().as_slice() {
                command
                    .arg("--config")
                    .arg(format!("build.rustflags={}", toml::Value::from(flags.to_vec())));
            }
            command
        };
        for flags in [as_asked, vec![&links, BADGES]] {
            let mut command = rustdoc();
            // This lets that one crate use what is unstable, and none of its dependencies.
            command.env("RUSTC_BOOTSTRAP", library.name.replace('-', "_")).arg("--").args(flags);
            match self.run(command, Stdio::null())? {
                Err(complaint) if complaint.is_rustdocs => {
                    self.job.output("Trying again with fewer flags for rustdoc".to_owned());
                }
                ran => return Ok(ran),
            }
        }
        warnings.push(format!(
            "The docs of {} do not say which features an item needs, as only a plain build worked.",
            package.name
        ));
        self.run(rustdoc(), Stdio::null())
    }

    fn cargo(&self, arguments: &[&str]) -> Command {
        let mut command = cargo_in(&self.project);
        command.args(arguments).env("CARGO_TERM_COLOR", "never").env("CARGO_TERM_QUIET", "false");
        command.env("CARGO_TARGET_DIR", &self.target).env("CARGO_BUILD_BUILD_DIR", &self.target);
        command.env_remove("CARGO_RESOLVER_LOCKFILE_PATH");
        command.env("CARGO_RESOLVER_INCOMPATIBLE_RUST_VERSIONS", "fallback");
        // Build scripts take this to mean that no system library need be there.
        command.env("DOCS_RS", "1");
        command
    }

    fn output_of(&self, command: Command) -> Result<Ran<String>, Failure> {
        let path = self.project.join("output");
        let failure = |error| Failure::of_file(&path, error);
        let ran = self.run(command, File::create(&path).map_err(failure)?.into())?;
        let output = fs::read_to_string(&path).map_err(failure)?;
        Ok(ran.map(|()| output))
    }

    /// A cancel ends cargo and all that it has started.
    fn run(&self, mut command: Command, stdout: Stdio) -> Result<Ran, Failure> {
        let lost = |error| Failure::of_all(format!("Cargo could not be run: {error}."));
        let (pipe, writer) = std::io::pipe().map_err(lost)?;
        command.stdin(Stdio::null()).stdout(stdout).stderr(writer);
        let mut cargo = ProcessTree::spawn(command).map_err(lost)?;
        let (sender, lines) = mpsc::channel();
        std::thread::spawn(move || forward_lines(pipe, &sender, &Waker::default()));
        let mut complaint = Complaint::default();
        let mut status = None;
        loop {
            self.job.go_on()?;
            match lines.recv_timeout(GLANCE) {
                Ok(line) => {
                    complaint.take_in(&line);
                    self.job.output(line);
                }
                // A compiler cache's server may hold the pipe open for good.
                Err(_) if status.is_some() => break,
                Err(silence) => {
                    status = cargo.try_wait().map_err(lost)?;
                    if status.is_none() && silence == RecvTimeoutError::Disconnected {
                        std::thread::sleep(GLANCE / 4);
                    }
                }
            }
        }
        Ok(if status.is_some_and(|status| status.success()) { Ok(()) } else { Err(complaint) })
    }
}

impl Complaint {
    fn take_in(&mut self, line: &str) {
        let Some((_, cause)) = line.strip_prefix("error").and_then(|it| it.split_once(": ")) else {
            return;
        };
        self.is_rustdocs |= cause.starts_with("could not document");
        self.first_error.get_or_insert_with(|| cause.trim_end_matches('.').to_owned());
    }
}

fn library_of(package: &Package) -> Option<&Target> {
    let is_other = |it: &&Target| {
        it.is_bin() || it.is_example() || it.is_test() || it.is_bench() || it.is_custom_build()
    };
    package.targets.iter().find(|target| !is_other(target))
}

fn dependencies_of<'a>(
    metadata: &'a Metadata,
    of: Option<&'a Package>,
) -> impl Iterator<Item = &'a Package> {
    let nodes = metadata.resolve.iter().flat_map(|resolve| &resolve.nodes);
    let own = nodes.filter(move |node| of.is_some_and(|package| package.id == node.id));
    own.flat_map(|node| &node.deps).map(|dependency| &metadata[&dependency.pkg])
}

/// Rustdoc's flags, one a line, that lead each link to the version which the package is built with.
fn link_flags(metadata: &Metadata, package: &Package) -> String {
    let mut roots = BTreeMap::new();
    // Of two versions of a crate, the one that the package names itself comes last and stays.
    for other in metadata.packages.iter().chain(dependencies_of(metadata, Some(package))) {
        if let Some(library) = library_of(other).filter(|_| other.source.is_some()) {
            let root = format!("https://docs.rs/{}/{}/", other.name, other.version);
            roots.insert(library.name.replace('-', "_"), root);
        }
    }
    let flags = roots.iter().map(|(name, root)| format!("--extern-html-root-url={name}={root}\n"));
    "-Zunstable-options\n--extern-html-root-takes-precedence\n".to_owned()
        + &flags.collect::<String>()
}
