//! What the names of docs.rs's downloads, and of cargo's folders, say of the docs in them.

use std::path::Path;

use crate::model::Crate;

/// How the first word of a target's name starts.
const ARCHITECTURES: [&str; 24] = [
    "aarch64",
    "amdgcn",
    "arm",
    "avr",
    "bpf",
    "csky",
    "hexagon",
    "i386",
    "i586",
    "i686",
    "loongarch",
    "m68k",
    "mips",
    "msp430",
    "nvptx",
    "powerpc",
    "riscv",
    "s390x",
    "sparc",
    "thumb",
    "wasm32",
    "wasm64",
    "x86_64",
    "xtensa",
];

/// The release whose docs were saved under the name that docs.rs gave them.
#[derive(Debug, PartialEq)]
pub(super) struct Download {
    pub package: String,
    /// The version, and whatever follows it in the name.
    rest: String,
}

impl Download {
    /// Of `rustdoc-NAME-VERSION.zip`, the folder that it was unpacked into or a target's folder in
    /// that, or `NAME_VERSION_TARGET_FORMAT.json.zst`.
    pub fn named_by(path: &Path) -> Option<Self> {
        let names = || path.ancestors().take(2).filter_map(|it| it.file_name()?.to_str());
        let archive = names().find_map(|name| Self::split(name.strip_prefix("rustdoc-")?, '-'));
        archive.or_else(|| Self::of_json(names().next()?))
    }

    fn of_json(name: &str) -> Option<Self> {
        Self::split(name.split_once(".json")?.0, '_').filter(|it| it.target().is_some())
    }

    /// No package's name has a dot, and each version has.
    fn split(name: &str, separator: char) -> Option<Self> {
        let end = name[..name.find('.')?].rfind(separator)?;
        Some(Self { package: name[..end].to_owned(), rest: name[end + 1..].to_owned() })
    }

    fn target(&self) -> Option<&str> {
        let (target, _format) = self.rest.split_once('_')?.1.rsplit_once('_')?;
        is_target(target).then_some(target)
    }

    pub fn holds(&self, krate: &Crate) -> bool {
        let after = krate.version.as_ref().and_then(|version| self.rest.strip_prefix(version));
        after.is_some_and(|after| !after.starts_with(|next: char| next.is_ascii_digit()))
    }
}

/// The target that the docs at `path` were built for, if their place tells: cargo's `TARGET/doc`, a
/// target's folder in a download, or the name of downloaded JSON.
pub(super) fn target_of(path: &Path) -> Option<String> {
    let names: Vec<&str> =
        path.ancestors().take(3).filter_map(|it| it.file_name()?.to_str()).collect();
    let target = match names[..] {
        ["doc", target, ..] | [_, "doc", target] => target,
        [target, download, ..] if download.starts_with("rustdoc-") => target,
        _ => "",
    };
    if is_target(target) {
        return Some(target.to_owned());
    }
    Download::of_json(names.first()?)?.target().map(str::to_owned)
}

/// Whether a name is like `x86_64-pc-windows-msvc` or `wasm32-wasip1`. No crate's name has a hyphen.
pub(crate) fn is_target(name: &str) -> bool {
    let is_plain = |letter: char| letter.is_ascii_alphanumeric() || "-_.".contains(letter);
    name.contains('-')
        && name.chars().all(is_plain)
        && ARCHITECTURES.iter().any(|start| name.starts_with(start))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_tells_the_package_and_the_target() {
        let (windows, wasm) = (Some("x86_64-pc-windows-msvc"), Some("wasm32-wasip1"));
        for (path, package, target) in [
            ("a/rustdoc-md-5-0.10.6.zip", Some("md-5"), None),
            ("a/rustdoc-md-5-0.11.0-rc.1 (2).zip", Some("md-5"), None),
            ("a/rustdoc-sha-1-0.9.8/x86_64-pc-windows-msvc", Some("sha-1"), windows),
            ("a/rust_ini_0.21.1_x86_64-pc-windows-msvc_57.json.zst", Some("rust_ini"), windows),
            ("a/md-5_0.10.6_wasm32-wasip1_latest.json.gz", Some("md-5"), wasm),
            ("a/target/wasm32-wasip1/doc", None, wasm),
            ("a/target/wasm32-wasip1/doc/md5.json", None, wasm),
            ("a/shared-target/doc", None, None),
            ("a/my_crate_1.0.0.json", None, None),
            ("a/rustdoc-notes", None, None),
        ] {
            let download = Download::named_by(Path::new(path));
            assert_eq!(download.map(|it| it.package).as_deref(), package, "{path}");
            assert_eq!(target_of(Path::new(path)).as_deref(), target, "{path}");
        }
    }
}
