//! Pictures in docs. Only those that are in the page itself or in its bundle can be read, so showing
//! docs never uses the network.

use std::path::PathBuf;
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_PAD_INDIFFERENT;
use percent_encoding::percent_decode_str;
use url::Url;

use super::html::{Event, Tag, content_of};
use super::link::PageContext;
use crate::base::{Result, files, limits};

/// The names that SVG spells with capitals, which reading them as HTML has lost.
const MIXED_CASE: &str = "clipPath clipPathUnits gradientTransform gradientUnits lengthAdjust \
    linearGradient markerHeight markerUnits markerWidth maskContentUnits maskUnits pathLength \
    patternContentUnits patternTransform patternUnits preserveAspectRatio radialGradient refX refY \
    spreadMethod startOffset textLength textPath viewBox";

/// A picture that can be had without the network.
#[derive(Clone, Debug, PartialEq)]
pub struct Image {
    description: String,
    width: Option<u32>,
    origin: Origin,
}

#[derive(Clone, Debug, PartialEq)]
enum Origin {
    File(PathBuf),
    Embedded(Arc<[u8]>),
}

impl Image {
    /// What the picture shows, in its author's words. It may be empty.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// The width in points that its author asks for.
    pub fn width(&self) -> Option<u32> {
        self.width
    }

    /// The picture's file, unless it stands in the page.
    pub fn file(&self) -> Option<&std::path::Path> {
        match &self.origin {
            Origin::File(path) => Some(path),
            Origin::Embedded(_) => None,
        }
    }

    /// The picture in whatever format it has, such as PNG or SVG. Nothing in it has been checked.
    pub fn read(&self) -> Result<Vec<u8>> {
        match &self.origin {
            Origin::File(path) => files::read(path, limits::IMAGE_SIZE),
            Origin::Embedded(bytes) => Ok(bytes.to_vec()),
        }
    }

    /// `None` if the `img` is not a local one.
    pub(crate) fn of_img(img: &Tag, context: &PageContext) -> Option<Self> {
        let source = img.attribute("src")?.trim();
        let origin = match source.strip_prefix("data:") {
            Some(data) => Origin::Embedded(decode_data(data)?.into()),
            None => Origin::File(context.file(source)?.to_file_path().ok()?),
        };
        let width = img.attribute("width").and_then(|it| it.trim_end_matches("px").parse().ok());
        Some(Self { description: description_of(img).to_owned(), width, origin })
    }

    /// Writes an `svg` element of the page as a file of its own.
    pub(crate) fn of_svg(svg: &Tag, events: &mut dyn Iterator<Item = Event>) -> Self {
        let mut xml = SvgWriter::default();
        xml.open(svg);
        for event in content_of(svg, events) {
            match event {
                Event::Open(tag) => xml.open(&tag),
                Event::Close(name) => xml.close(&name),
                Event::Text(text) => xml.text += &escaped(&text),
            }
        }
        xml.close_down_to(0);
        let description = svg.attribute("aria-label").unwrap_or_default().to_owned();
        Self { description, width: None, origin: Origin::Embedded(xml.text.into_bytes().into()) }
    }
}

pub(crate) fn description_of(img: &Tag) -> &str {
    img.attribute("alt").or(img.attribute("title")).unwrap_or_default().trim()
}

/// Whether a remote picture only tells a status, such as a version or whether tests pass. Services
/// draw those on request, so they are no photographs, and either say what they are or are links.
pub(crate) fn is_badge(address: &Url, is_in_link: bool) -> bool {
    let text = address.as_str().to_lowercase();
    let path = address.path().to_lowercase();
    let is_bitmap = [".png", ".jpg", ".jpeg", ".gif", ".webp"].iter().any(|it| path.ends_with(it));
    text.contains("badge") || text.contains("shields.") || is_in_link && !is_bitmap
}

/// What follows `data:` in an address.
fn decode_data(data: &str) -> Option<Vec<u8>> {
    let (format, content) = data.split_once(',')?;
    let mut bytes: Vec<u8> = percent_decode_str(content).collect();
    if !format.ends_with(";base64") {
        return Some(bytes);
    }
    bytes.retain(|byte| !byte.is_ascii_whitespace());
    STANDARD_PAD_INDIFFERENT.decode(bytes).ok()
}

/// Makes XML, in which every element is closed, of HTML, in which that need not be so.
#[derive(Default)]
struct SvgWriter {
    text: String,
    open: Vec<String>,
}

impl SvgWriter {
    fn open(&mut self, tag: &Tag) {
        // Markdown wraps the parts of a drawing that has blank lines in paragraphs.
        if tag.name == "p" || !is_plain_name(&tag.name) || self.open.len() == limits::SVG_DEPTH {
            return;
        }
        self.text += &format!("<{}", in_svg_case(&tag.name));
        if self.open.is_empty() {
            self.text += " xmlns=\"http://www.w3.org/2000/svg\"";
        }
        for (key, value) in tag.attributes() {
            let key =
                key.strip_prefix("xlink:").filter(|it| tag.attribute(it).is_none()).unwrap_or(key);
            if key != "xmlns" && is_plain_name(key) {
                self.text += &format!(" {}=\"{}\"", in_svg_case(key), escaped(value));
            }
        }
        self.text.push('>');
        self.open.push(tag.name.clone());
        if !tag.has_content() {
            self.close(&tag.name);
        }
    }

    fn close(&mut self, name: &str) {
        if let Some(at) = self.open.iter().rposition(|open| open == name).filter(|&at| at > 0) {
            self.close_down_to(at);
        }
    }

    fn close_down_to(&mut self, depth: usize) {
        for name in self.open.split_off(depth).iter().rev() {
            self.text += &format!("</{}>", in_svg_case(name));
        }
    }
}

/// Names with a prefix are an editor's notes, and would need their namespace declared.
fn is_plain_name(name: &str) -> bool {
    name.starts_with(|letter: char| letter.is_ascii_alphabetic())
        && name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '-')
}

fn in_svg_case(name: &str) -> &str {
    MIXED_CASE.split(' ').find(|known| known.eq_ignore_ascii_case(name)).unwrap_or(name)
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
