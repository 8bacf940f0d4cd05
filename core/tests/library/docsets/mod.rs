//! Dash docsets, which the tests write themselves.

#[path = "../../bad_input/targets/docset_files.rs"]
mod docset_files;
mod forms;
mod reading;
mod searching;

use std::path::{Path, PathBuf};

use ferrodex_core::{Hit, Library, Loader};

use crate::hits;

const ROWS: &str = "\
    zoo | Module | lib/zoo.html#module-zoo
    zoo.animals.Otter | Class | lib/zoo.html#zoo.animals.Otter
    zoo.animals.Otter.dive | Method | lib/zoo.html#zoo.animals.Otter.dive
    zoo.animals.Otter.plunge | Method | lib/zoo.html#zoo.animals.Otter.plunge
    zoo.gates.unlatch | Function | lib/gates.html#zoo.gates.unlatch
    zoo.doors.unlatch | Function | lib/gates.html#zoo.doors.unlatch
    zoo.gates.swing_wide | Function | lib/gates.html#zoo.gates.swing_wide
    juggle | Function | lib/gates.html#juggle
    os.path.join | Function | lib/gates.html#os.path.join
    Rounds, by night | Guide | guide.html
    --dry-run | Option | guide.html#dry";

const ZOO_PAGE: &str = r##"<html><head><title>Zoo</title><script>alert("<p>ran</p>")</script></head>
<div class="related"><a href="gates.html#zoo.doors.unlatch">next</a></div>
<div role="main"><section id="module-zoo">
<h1>zoo — the park<a class="headerlink" href="#module-zoo">¶</a></h1>
<p><strong>Source:</strong> <a href="https://example.org/zoo.py">zoo.py</a></p>
<p>Keeps <code>animals</code> &amp; feeds them.
<section id="swimmers"><h2>Swimmers</h2>
<dl class="py class"><dt class="sig" id="zoo.animals.Otter"><em class="property">class </em>Otter(<em>name</em>)<a class="headerlink" href="#zoo.animals.Otter">¶</a></dt>
<dd><p>A sleek swimmer, let out by <a href="gates.html#zoo.gates.unlatch">unlatch</a>.</p>
<div class="admonition warning"><p>It bites.</p></div>
<pre><span class="k">import</span> zoo
  otter</pre>
<table><tr><th>Food<th>Grams<tr><td>Trout<td>300</table>
<img src="../img/otter.png" alt="An otter"><script>document.write("ran")</script>
<dl><dt class="sig" id="zoo.animals.Otter.dive">dive()</dt><dt class="sig" id="zoo.animals.Otter.plunge">plunge()</dt>
<dd><p>Goes under.</p><p>It holds its breath for minutes while hunting crayfish.</p></dd></dl>
</dd></dl></section></section></div><div class="footer">Printed yesterday</div>"##;

const GATES_PAGE: &str = r#"<dl><dt class="sig" id="zoo.doors.unlatch">unlatch()<dd><p>Frees a door.</dl>
<dl><dt class="sig" id="zoo.gates.unlatch">unlatch()<dd><p>Frees a gate.</dl>
<dl><dt class="sig" id="zoo.gates.swing_wide">swing_wide()<dd></dd></dl>
<dl><dt class="sig" id="juggle">juggle()<dd><div class="deprecated"><p>Since 2.</p></div><p>Keeps three up.</dl>
<dl><dt class="sig" id="os.path.join">join()<dd><p>Makes one of several.</dl>"#;

const GUIDE: &str =
    "<h1>Rounds</h1><p>Take a lantern.</p><p><span id=dry></span>Only pretends to walk.";

/// Docs in the manner of Sphinx, of a language that has full stops in its paths.
pub(crate) fn snake(folder: &Path) -> PathBuf {
    let pages = [
        ("lib/zoo.html", ZOO_PAGE),
        ("lib/gates.html", GATES_PAGE),
        ("guide.html", GUIDE),
        ("img/otter.png", "picture"),
    ];
    docset_files::write(folder, "Snake", ROWS, &pages)
}

/// With the whole text.
fn library(paths: &[&Path]) -> Library {
    let library = crate::library(paths);
    library.bundles().iter().for_each(|bundle| Loader::new().load_text(bundle));
    library
}

#[track_caller]
fn first(library: &Library, query: &str) -> Hit {
    hits(library, query).into_iter().next().unwrap_or_else(|| panic!("nothing for {query}"))
}
