//! What a docset says of itself: in its property list, and in the `meta.json` that Zeal adds.

use std::io::Cursor;
use std::path::Path;

use serde_json::Value;

use super::layout::Layout;
use crate::base::text::clean;
use crate::base::{Error, Result, files, limits};
use crate::formats::fault::Fault;
use crate::model::Language;

const KEYWORD_KEYS: [&str; 4] =
    ["DocSetPlatformFamily", "DashDocSetKeyword", "DashDocSetPluginKeyword", "DashDocSetFamily"];
/// No title or keyword is longer, in bytes.
const LONGEST_NAME: usize = 64;

#[derive(Default)]
pub(super) struct Info {
    pub title: String,
    /// There is at least one, and the first names the language.
    pub keywords: Vec<String>,
    pub version: Option<String>,
    /// As an entry's path would give it.
    pub front_page: Option<String>,
    /// Ends in `/`.
    pub online_root: Option<String>,
}

impl Info {
    /// What cannot be read is left out, and given as a problem.
    pub fn read(layout: &Layout) -> (Info, Vec<Error>) {
        let mut info = Info::default();
        let mut problems = Vec::from_iter(info.read_property_list(layout).err());
        if layout.zeals_notes().exists() {
            problems.extend(info.read_zeals_notes(layout).err());
        }
        if info.title.is_empty() {
            info.set_title(layout.root.file_stem().and_then(|name| name.to_str()));
        }
        info.add_keyword(&info.title.clone());
        if info.keywords.is_empty() {
            info.add_keyword("docset");
        }
        (info, problems)
    }

    /// The name of its language. Kapeli's docset of Rust is still no bundle of Rust items.
    pub fn language_name(&self) -> String {
        let first = &self.keywords[0];
        if *first == Language::RUST.name { format!("{first}_docset") } else { first.clone() }
    }

    fn read_property_list(&mut self, layout: &Layout) -> Result<()> {
        let file = layout.property_list();
        let list = plist::Value::from_reader(Cursor::new(read(layout, &file)?))
            .map_err(|error| Fault::damaged(format!("no property list ({error})")).at(&file))?;
        let keys =
            list.as_dictionary().ok_or_else(|| Fault::damaged("it has no keys").at(&file))?;
        let text = |key: &str| keys.get(key)?.as_string();
        self.set_title(text("CFBundleName"));
        for keywords in KEYWORD_KEYS.into_iter().filter_map(text) {
            // Such a family only asks Dash for a table of contents.
            for keyword in keywords.split(',').filter(|keyword| !keyword.contains("dashtoc")) {
                self.add_keyword(keyword);
            }
        }
        self.front_page = text("dashIndexFilePath").map(str::to_owned);
        let online = text("DashDocSetFallbackURL").and_then(clean::web_address);
        self.online_root = online.map(|root| format!("{}/", root.trim_end_matches('/')));
        Ok(())
    }

    fn read_zeals_notes(&mut self, layout: &Layout) -> Result<()> {
        let file = layout.zeals_notes();
        let notes: Value = serde_json::from_slice(&read(layout, &file)?)
            .map_err(|error| Fault::from(error).at(&file))?;
        self.set_title(notes["title"].as_str().or(notes["name"].as_str()));
        self.version = notes["version"].as_str().and_then(clean::version);
        let keywords = notes["extra"]["keywords"].as_array().into_iter().flatten();
        for keyword in keywords.filter_map(Value::as_str) {
            self.add_keyword(keyword);
        }
        if let Some(page) = notes["extra"]["indexFilePath"].as_str() {
            self.front_page = Some(page.to_owned());
        }
        Ok(())
    }

    fn set_title(&mut self, title: Option<&str>) {
        let title = clean::one_line(title.unwrap_or_default().trim());
        if !title.is_empty() {
            self.title = title[..title.floor_char_boundary(LONGEST_NAME)].to_owned();
        }
    }

    /// Keeps of it what can be typed in front of a query.
    fn add_keyword(&mut self, text: &str) {
        let mut keyword = text.to_lowercase();
        keyword.retain(|letter| letter.is_alphanumeric() || "_-+#.".contains(letter));
        if (1..=LONGEST_NAME).contains(&keyword.len()) && !self.keywords.contains(&keyword) {
            self.keywords.push(keyword);
        }
    }
}

fn read(layout: &Layout, file: &Path) -> Result<Vec<u8>> {
    let file = layout.own(file)?;
    let size = file.metadata().map_or(0, |metadata| metadata.len());
    let limit = limits::DOCSET_INFO_SIZE;
    Fault::check_limit(size as usize, limit as usize, "bytes").map_err(|fault| fault.at(&file))?;
    files::read(&file, limit)
}
