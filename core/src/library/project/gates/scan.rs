//! Reads a crate's modules for their public names and the conditions around each.

use foldhash::{HashMap, HashSet};

use super::{Gates, Place, ReadFile, Scope};
use crate::base::limits;
use crate::library::project::condition::Condition;
use crate::library::project::tokens::Token::{self, Group, Sign, Text, Word};
use crate::library::project::tokens::tokens;

/// What may stand before the word that says which sort an item is.
const QUALIFIERS: [&str; 6] = ["async", "auto", "default", "extern", "safe", "unsafe"];

impl Gates {
    pub(in crate::library::project) fn scan(root_file: &str, read: ReadFile) -> Self {
        let mut scanner = Scanner {
            gates: Gates::default(),
            read,
            files: HashSet::default(),
            bytes: 0,
            macros: HashMap::default(),
        };
        let place = scanner.add(None, Scope::Nothing, Vec::new());
        let root = Within { place, file_folder: "", module_folder: "", is_public: false, depth: 0 };
        scanner.file(root_file, "", root);
        scanner.gates
    }
}

struct Scanner<'a> {
    gates: Gates,
    read: ReadFile<'a>,
    files: HashSet<String>,
    bytes: usize,
    /// For each macro that puts a `cfg` on the items that it is given, the text of that.
    macros: HashMap<String, String>,
}

#[derive(Clone, Copy)]
struct Within<'a> {
    place: usize,
    /// What a `#[path]` is relative to. Like the next, it is empty or ends in `/`.
    file_folder: &'a str,
    /// Where the files of modules lie.
    module_folder: &'a str,
    /// Whether items are public without saying so, as in a trait.
    is_public: bool,
    depth: usize,
}

#[derive(Default)]
struct Attributes<'a> {
    conditions: Vec<Condition>,
    path: Option<&'a str>,
}

impl Scanner<'_> {
    fn add(&mut self, parent: Option<usize>, scope: Scope, conditions: Vec<Condition>) -> usize {
        self.gates.places.push(Place { parent, scope, conditions });
        self.gates.places.len() - 1
    }

    fn declare(&mut self, name: &str, place: usize) {
        self.gates.declared.entry(name.to_owned()).or_default().push(place);
    }

    /// Returns whether there is such a file.
    fn file(&mut self, file: &str, module_folder: &str, within: Within) -> bool {
        let is_spent = self.bytes > limits::GATE_BYTES || self.files.len() >= limits::GATE_FILES;
        if is_spent || !self.files.insert(file.to_owned()) {
            return false;
        }
        let Some(code) = (self.read)(file) else { return false };
        self.bytes += code.len();
        self.items(&code, Within { file_folder: folder_of(file), module_folder, ..within });
        true
    }

    fn items(&mut self, code: &str, within: Within) {
        if within.depth >= limits::GATE_DEPTH {
            return;
        }
        let all = tokens(code);
        let (mut rest, mut conditions) = (&all[..], Vec::new());
        while let [Sign(b'#'), Sign(b'!'), Group(b'[', inner), after @ ..] = rest {
            match tokens(inner)[..] {
                [Word("cfg"), Group(_, condition)] => conditions.push(Condition::parse(condition)),
                // Some crates open the call of a macro with a bare condition, which it applies.
                [Word("feature"), Sign(b'='), _] | [Word("all" | "any"), _] => {
                    conditions.push(Condition::parse(inner));
                }
                _ => {}
            }
            rest = after;
        }
        let place = self.add(Some(within.place), Scope::Nothing, conditions);
        let within = Within { place, depth: within.depth + 1, ..within };
        while !rest.is_empty() && self.gates.places.len() < limits::GATE_ITEMS {
            // These lead the branches of `cfg_if!`.
            while let [Word("if" | "else"), after @ ..] = rest {
                rest = after;
            }
            let attributes = take_attributes(&mut rest);
            let item = take_item(&mut rest);
            if !attributes.conditions.contains(&Condition::Known(false)) {
                self.item(item, attributes, within);
            }
        }
    }

    fn item(&mut self, item: &[Token], attributes: Attributes, outer: Within) {
        let is_public = match item {
            [Word("pub"), Group(b'(', _), ..] => false,
            [Word("pub"), ..] => true,
            _ => outer.is_public,
        };
        let item = without_qualifiers(item);
        let place = self.add(Some(outer.place), Scope::Nothing, attributes.conditions);
        let within = Within { place, ..outer };
        if is_public {
            for name in declared_names(item) {
                self.declare(name, place);
            }
        }
        match *item {
            [Word("mod"), Word(name), body] => self.module(name, body, attributes.path, within),
            [Word("trait"), Word(name), .., Group(b'{', body)] => {
                let place = self.add(Some(place), Scope::Type(name.to_owned()), Vec::new());
                self.items(body, Within { place, is_public, ..within });
            }
            [Word("impl"), ref header @ .., Group(b'{', body)] => {
                let (name, is_public) = implementor(header);
                let place = self.add(Some(place), Scope::Type(name.to_owned()), Vec::new());
                self.items(body, Within { place, is_public, ..within });
            }
            [Word("enum" | "struct"), Word(name), .., Group(b'{', body)] if is_public => {
                self.fields(name, body, place);
            }
            [Word("macro_rules"), Sign(b'!'), Word(name), Group(_, rules), ..] => {
                self.declare(name, place);
                if let Some(condition) = condition_of_macro(rules) {
                    self.macros.insert(name.to_owned(), condition.to_owned());
                }
            }
            [.., Word(name), Sign(b'!'), Group(b'{', body)]
            | [Word(name), Sign(b'!'), Group(_, body), Sign(b';')] => {
                let condition = self.macros.get(name).map(|text| Condition::parse(text));
                let place = self.add(Some(place), Scope::Nothing, Vec::from_iter(condition));
                self.items(body, Within { place, ..within });
            }
            [Group(b'{', body)] => self.items(body, within),
            _ => {}
        }
    }

    fn module(&mut self, name: &str, body: Token, path: Option<&str>, outer: Within) {
        let place = self.add(Some(outer.place), Scope::Module(name.to_owned()), Vec::new());
        let within = Within { place, is_public: false, ..outer };
        let folder = format!("{}{name}/", outer.module_folder);
        if let Group(_, body) = body {
            self.items(body, Within { file_folder: &folder, module_folder: &folder, ..within });
        } else if let Some(path) = path {
            let file = format!("{}{path}", outer.file_folder);
            self.file(&file, folder_of(&file), within);
        } else if !self.file(&format!("{}{name}.rs", outer.module_folder), &folder, within) {
            self.file(&format!("{folder}mod.rs"), &folder, within);
        }
    }

    /// Only the variants and fields that have a condition of their own are kept.
    fn fields(&mut self, owner: &str, body: &str, place: usize) {
        let owner = self.add(Some(place), Scope::Type(owner.to_owned()), Vec::new());
        for mut field in tokens(body).split(|token| *token == Sign(b',')) {
            let conditions = take_attributes(&mut field).conditions;
            if let [Word(name), ..] = without_qualifiers(field)
                && !conditions.is_empty()
            {
                let place = self.add(Some(owner), Scope::Nothing, conditions);
                self.declare(name, place);
            }
        }
    }
}

fn folder_of(file: &str) -> &str {
    file.rfind('/').map_or("", |at| &file[..=at])
}

fn take_attributes<'a>(rest: &mut &[Token<'a>]) -> Attributes<'a> {
    let mut attributes = Attributes::default();
    while let [Sign(b'#'), Group(b'[', inner), after @ ..] = *rest {
        match tokens(inner)[..] {
            [Word("cfg"), Group(_, text)] => attributes.conditions.push(Condition::parse(text)),
            [Word("path"), Sign(b'='), Text(path)] => attributes.path = Some(path),
            _ => {}
        }
        *rest = after;
    }
    attributes
}

/// Up to a semicolon or a body. What follows the braces of a `use` or a value is an item of no sort.
fn take_item<'s, 'a>(rest: &mut &'s [Token<'a>]) -> &'s [Token<'a>] {
    let end = rest.iter().position(|token| matches!(token, Sign(b';') | Group(b'{', _)));
    let (item, after) = rest.split_at(end.map_or(rest.len(), |at| at + 1));
    *rest = after;
    item
}

fn without_qualifiers<'s, 'a>(mut item: &'s [Token<'a>]) -> &'s [Token<'a>] {
    loop {
        item = match item {
            [Word("pub"), Group(b'(', _), after @ ..] | [Word("pub") | Text(_), after @ ..] => {
                after
            }
            [Word("const"), Word("fn" | "unsafe" | "async" | "extern"), ..] => &item[1..],
            [Word(word), after @ ..] if QUALIFIERS.contains(word) => after,
            _ => return item,
        };
    }
}

fn declared_names<'a>(item: &[Token<'a>]) -> Vec<&'a str> {
    match *item {
        [Word("use" | "crate"), ref paths @ ..] => imported_names(paths, 0),
        [Word("static"), Word("mut"), Word(name), ..]
        | [Word("mod" | "fn" | "struct" | "enum" | "union" | "trait"), Word(name), ..]
        | [Word("type" | "const" | "static" | "macro"), Word(name), ..] => vec![name],
        _ => Vec::new(),
    }
}

fn imported_names<'a>(paths: &[Token<'a>], depth: usize) -> Vec<&'a str> {
    let mut names = Vec::new();
    for path in paths.split(|token| matches!(token, Sign(b',' | b';'))) {
        match path.last() {
            Some(Word(name)) => names.push(*name),
            Some(Group(_, inner)) if depth < limits::GATE_DEPTH => {
                names.extend(imported_names(&tokens(inner), depth + 1));
            }
            _ => {}
        }
    }
    names
}

/// The name of the type in an impl's header, and whether the impl is of a trait.
fn implementor<'a>(header: &[Token<'a>]) -> (&'a str, bool) {
    let (mut name, mut is_of_trait, mut depth) = ("", false, 0_usize);
    for (at, token) in header.iter().enumerate() {
        match *token {
            Sign(b'<') => depth += 1,
            Sign(b'>') if !header[..at].ends_with(&[Sign(b'-')]) => depth = depth.saturating_sub(1),
            Word("where") if depth == 0 => break,
            Word("for") if depth == 0 => is_of_trait = true,
            Word(word) if depth == 0 => name = word,
            _ => {}
        }
    }
    (name, is_of_trait)
}

/// The `cfg` of a macro whose first rule is like `($($item:item)*) => { $(#[cfg(…)] $item)* }`.
fn condition_of_macro(rules: &str) -> Option<&str> {
    let [Group(_, given), Sign(b'='), Sign(b'>'), Group(_, output), ..] = tokens(rules)[..] else {
        return None;
    };
    let mut output = tokens(output);
    if let [Sign(b'$'), Group(b'(', repeated), ..] = output[..] {
        output = tokens(repeated);
    }
    let attributes = output.chunks(2).map_while(|pair| match *pair {
        [Sign(b'#'), Group(b'[', inner)] => Some(inner),
        _ => None,
    });
    let mut conditions = attributes.filter_map(|inner| match tokens(inner)[..] {
        [Word("cfg"), Group(_, condition)] => Some(condition),
        _ => None,
    });
    let takes_items = given.contains("item") || given.contains("tt");
    conditions.next().filter(|it| takes_items && it.len() <= limits::MACRO_CONDITION_LENGTH)
}
