//! Re-exports, type aliases and impls from pages that the installed rustdoc would not write: those
//! of old releases, those without links, and those past a limit.

use tempfile::{TempDir, tempdir};

use super::relations::{impls, reexports, type_aliases};
use super::{read_path, write};
use crate::base::limits;
use crate::model::Docs;

/// The crate `k`, with a struct `Jar`, an alias `Pot` and a trait `Weigh`.
const INDEX: &str = r#"[["k", {
    "n": ["Jar", "Pot", "Weigh"], "t": "FIK", "q": [[0, "k"]], "i": [0, 0, 0], "p": [],
    "f": [0, 0, 0], "d": ["", "", ""], "doc": ""
}]]"#;
const JAR: &str = r#"<a class="struct" href="struct.Jar.html" title="struct k::Jar">Jar</a>"#;

/// `JAR` in a file's text stands for a link to that struct.
fn bundle(files: &[(&str, &str)]) -> TempDir {
    let folder = tempdir().unwrap();
    write(&folder.path().join("search-index.js"), INDEX);
    write(&folder.path().join("k/index.html"), "");
    for (file, text) in files {
        let link = if file.ends_with(".js") { JAR.replace('"', "\\\"") } else { JAR.to_owned() };
        write(&folder.path().join(file), text.replace("JAR", &link));
    }
    folder
}

fn read(files: &[(&str, &str)]) -> Docs {
    read_path(bundle(files).path())
}

fn redirect(to: &str) -> String {
    format!(r#"<head><meta http-equiv="refresh" content="0;URL={to}"></head>"#)
}

#[test]
fn the_markup_of_old_releases_is_read() {
    let module = r##"<h2 id="reexports" class="small-section-header">Re-exports</h2>
        <div class="item-table"><div class="item-left import-item" id="reexport.Urn">
        <code>pub use self::JAR as Urn;</code></div><div class="item-left import-item">
        <code>pub use lids::Lid::<a class="enum" href="../lids/enum.Lid.html"
         title="enum lids::Lid">Cork</a>;</code></div></div>
        <h2 id="structs" class="small-section-header">Structs</h2><code>pub use a::b;</code>"##;
    let alias = r#"<div class="docblock item-decl"><pre class="rust typedef"><code>pub type
        Pot&lt;T&gt; <span class="where fmt-newline">where<br>&nbsp;&nbsp;T: Iterator&lt;Item =
        u8&gt;,&nbsp;</span> = JAR&lt;T&gt;;</code></pre></div>"#;
    let of_trait = r#"<div class="docblock item-decl"><pre class="rust trait"><code>pub trait
        Weigh:&nbsp;Clone {<br>type Unit: Copy;<br>}</code></pre></div>
        <h2 id="implementors" class="small-section-header">Implementors</h2>
        <h3 class="code-header in-band">impl&lt;T:&nbsp;Eq&gt; Weigh for k::JAR&lt;T&gt;
        <span class="where fmt-newline">where<br>&nbsp;&nbsp;T: Copy,&nbsp;</span>
        <span class="where fmt-newline">  type Unit = u8;</span></h3>"#;
    let as_objects = r#"var implementors = {};
        implementors["gone"] = [{"text":"impl Send for u8","synthetic":false,"types":[]}];
        implementors["k"] = [{"text":"impl Send for JAR","synthetic":true,"types":["k::Jar"]},
        {"text":"impl Send for &amp;JAR","synthetic":false,"types":["k::Jar"]}];"#;
    let as_arrays = r#"var implementors = {
        "k":[["impl Sync for JAR",1,["k::Jar"]],["impl !Sync for &amp;JAR"]]};"#;
    let docs = read(&[
        ("k/index.html", module),
        ("k/type.Pot.html", alias),
        ("k/trait.Weigh.html", of_trait),
        ("implementors/core/marker/trait.Send.js", as_objects),
        ("implementors/core/marker/trait.Sync.js", as_arrays),
    ]);
    assert_eq!(reexports(&docs), ["k::Cork = variant lids::Lid::Cork", "k::Urn = struct k::Jar"]);
    assert_eq!(type_aliases(&docs), ["Pot(-) = Jar<$0>"]);
    let expected = [
        "k Automatic: impl Send for Jar | Jar: Send",
        "k Automatic: impl Sync for Jar | Jar: Sync",
        "k Negative: impl !Sync for &Jar | reference<Jar>: Sync",
        "k Supertrait: | Weigh: Clone",
        "k Written: impl Send for &Jar | reference<Jar>: Send",
        "k Written: impl<T: Eq> Weigh for Jar<T> where T: Copy | Jar<$0>: Weigh | $0: Eq | $0: Copy",
    ];
    assert_eq!(impls(&docs), expected);
}

#[test]
fn extern_crates_in_a_section_of_their_own_hide_no_reexport() {
    let module = r#"<h2 id="reexports">Re-exports</h2><dl><dt><code>pub extern crate lids as caps;
        <dt><code>pub extern crate corks;</dl><h2 id="reexports-1">Re-exports</h2>
        <dl><dt id="reexport.Urn"><code>pub use self::JAR as Urn;</code></dt></dl>
        <h2 id="structs">Structs</h2><code>pub use a::b;</code>"#;
    let expected =
        ["k::Urn = struct k::Jar", "k::caps = externcrate lids", "k::corks = externcrate corks"];
    assert_eq!(reexports(&read(&[("k/index.html", module)])), expected);
}

#[test]
fn what_has_no_link_goes_by_the_written_path_and_the_file() {
    let module = r#"<h2 id="reexports"></h2><code>pub use super::far::*;</code>
        <code>pub use crate::r#type::Kind as r#enum;</code><code>pub use ::lids::Lid;</code>
        <code>pub extern crate lids as caps;</code><code>pub(crate) use self::a::B;</code>"#;
    let script = r#"[["k",[["impl Seal for JAR",0],["impl Seal for JAR",0],["impl Seal for",0]]]]"#;
    let docs = read(&[("k/near/index.html", module), ("trait.impl/lids/trait.Seal.js", script)]);
    let expected = [
        "k::near::* = ? k::far",
        "k::near::B = ? k::near::a::B (private)",
        "k::near::Lid = ? lids::Lid",
        "k::near::caps = externcrate lids",
        "k::near::enum = ? k::type::Kind",
    ];
    assert_eq!(reexports(&docs), expected);
    assert_eq!(impls(&docs), ["k Written: impl Seal for Jar | Jar: Seal"]);
    let implemented = docs.types[docs.impls[0].implemented.named().unwrap()];
    assert_eq!(&docs.strings[implemented.defining_module], "lids");
    assert_eq!(docs.warnings, [""; 0]);
}

#[test]
fn redirects_give_private_paths_within_the_bundle() {
    let docs = read(&[
        ("k/store/struct.Crock.html", &redirect("../../k/struct.Jar.html")),
        ("k/store/deep/index.html", &redirect("../../../k/shelf/index.html")),
        ("k/store/struct.Away.html", &redirect("../../../k/struct.Jar.html")),
        ("k/store/macro.ring!.html", &redirect("macro.ring.html")),
    ]);
    let expected =
        ["k::store::Crock = struct k::Jar (private)", "k::store::deep = mod k::shelf (private)"];
    assert_eq!(reexports(&docs), expected);
}

#[cfg(unix)]
#[test]
fn no_symbolic_link_leads_out_of_the_bundle() {
    use std::os::unix::fs::symlink;
    use std::path::Path;

    let page = redirect("../k/struct.Jar.html");
    let (folder, outside) = (bundle(&[("kept", &page)]), tempdir().unwrap());
    write(&outside.path().join("struct.Crock.html"), &page);
    write(&outside.path().join("trait.Seal.js"), r#"[["k",[["impl Seal for u8"]]]]"#);
    let link = |to: &Path, at: &str| symlink(to, folder.path().join(at)).unwrap();
    link(&outside.path().join("struct.Crock.html"), "k/struct.Crock.html");
    link(outside.path(), "k/store");
    link(outside.path(), "trait.impl");
    link(&folder.path().join("kept"), "k/struct.Urn.html");
    let docs = read_path(folder.path());
    assert_eq!(reexports(&docs), ["k::Urn = struct k::Jar (private)"]);
    assert_eq!(impls(&docs), [""; 0]);
}

#[test]
fn a_declaration_past_a_limit_is_skipped_with_a_warning() {
    let parameters = vec!["T"; limits::DECLARED_PARAMETERS + 1].join(", ");
    for (header, limit) in [
        (format!("impl Seal for {}u8", "&amp;".repeat(limits::DECLARATION_DEPTH)), "128 levels"),
        (format!("impl Seal for ({})", "!,".repeat(limits::SIGNATURE_SIZE)), "4096 types"),
        (format!("impl Seal for {}", "a".repeat(limits::DECLARATION_LENGTH)), "16384 bytes"),
        (format!("impl&lt;{parameters}&gt; Seal for u8"), "256 parameters"),
    ] {
        let script = format!(r#"[["k",[["{header}",0],["impl Seal for JAR",0]]]]"#);
        let docs = read(&[("trait.impl/k/trait.Seal.js", &script)]);
        assert_eq!(impls(&docs), ["k Written: impl Seal for Jar | Jar: Seal"]);
        let [warning] = &docs.warnings[..] else { panic!("{:?}", docs.warnings) };
        assert!(warning.contains("trait.Seal.js") && warning.contains(limit), "{warning}");
    }
}
