//! Text with styles and links, ready for a [`Pen`](super::pen::Pen).

use std::ops::Range;
use std::sync::Arc;

use egui::text::{LayoutJob, TextFormat};
use egui::{Align, Color32, FontId, Galley, Margin, Stroke, Ui};
use ferrodex_core::preview::{Link, Span, Style, Token};

use crate::window::command::Navigation;
use crate::window::theme::{Theme, Tone, font, size};

/// A stretch of the text that can be clicked.
pub struct ClickArea {
    pub letters: Range<usize>,
    pub label: String,
    pub color: Color32,
    pub way: Navigation,
    /// Whether it is a link that the docs have, rather than one of ours.
    pub is_in_docs: bool,
}

/// How text looks before a span's own style is applied.
#[derive(Clone)]
pub struct Look {
    pub font: FontId,
    pub color: Color32,
    pub line_height: f32,
    /// Behind code within running text.
    pub code_fill: Color32,
    /// Whether code and emphasis within it are bold too.
    pub is_bold: bool,
}

impl Look {
    pub const LINE_HEIGHT: f32 = 22.0;

    fn new(font: FontId, color: Color32, line_height: f32) -> Self {
        Self { font, color, line_height, code_fill: Color32::TRANSPARENT, is_bold: false }
    }

    pub fn body(theme: &Theme) -> Self {
        let plain = Self::new(font::regular(size::BODY), theme.text, Self::LINE_HEIGHT);
        Self { code_fill: theme.code_background, ..plain }
    }

    pub fn small(color: Color32) -> Self {
        Self::new(font::regular(size::CODE), color, 19.0)
    }

    pub fn code(theme: &Theme) -> Self {
        Self::new(font::mono(size::CODE - 0.5), theme.text, 19.0)
    }

    pub fn heading(theme: &Theme, level: u8) -> Self {
        let (size, line_height) = match level {
            1 => (size::HEADING, 26.0),
            2 => (size::BODY + 1.5, Self::LINE_HEIGHT),
            _ => (size::BODY, Self::LINE_HEIGHT),
        };
        Self { is_bold: true, ..Self::new(font::bold(size), theme.strong_text, line_height) }
    }

    pub fn title(face: fn(f32) -> FontId, color: Color32) -> Self {
        Self::new(face(size::HEADING - 1.0), color, 26.0)
    }
}

pub struct StyledText<'a> {
    theme: &'a Theme,
    look: Look,
    job: LayoutJob,
    letters: usize,
    pub areas: Vec<ClickArea>,
    /// The fills that [`Self::tint`] asks for.
    pub tints: Vec<(Range<usize>, Color32)>,
}

impl<'a> StyledText<'a> {
    pub fn new(theme: &'a Theme, look: Look) -> Self {
        Self {
            theme,
            look,
            job: LayoutJob::default(),
            letters: 0,
            areas: Vec::new(),
            tints: Vec::new(),
        }
    }

    /// Changes the look of what is added from here on.
    pub fn then(self, look: Look) -> Self {
        Self { look, ..self }
    }

    pub fn words(mut self, words: &str) -> Self {
        self.add(words, self.format(Style::default(), false));
        self
    }

    pub fn clickable(mut self, words: &str, way: Option<Navigation>) -> Self {
        let format = self.format(Style::default(), false);
        self.add_clickable(words, format, way);
        self
    }

    pub fn clickable_span(mut self, span: &Span, way: Option<Navigation>) -> Self {
        self.add_clickable(&span.text, self.format(span.style, false), way);
        self
    }

    fn add_clickable(&mut self, words: &str, format: TextFormat, way: Option<Navigation>) {
        let (color, label) = (format.color, words.to_owned());
        let letters = self.add(words, format);
        self.areas.extend(way.map(|way| ClickArea {
            letters,
            label,
            color,
            way,
            is_in_docs: false,
        }));
    }

    pub fn spans(mut self, spans: &[Span]) -> Self {
        for span in spans {
            let format = self.format(span.style, span.link.is_some());
            let color = format.color;
            let letters = self.add(&span.text, format);
            if let Some(link) = &span.link {
                self.add_link(letters, &span.text, color, link);
            }
        }
        self
    }

    /// Indents the overflow of each line further than the line itself, as suits code.
    pub fn hanging(mut self, ui: &Ui) -> Self {
        const FURTHER: usize = 4;
        const DEEPEST: usize = 16;
        let letter_width = ui.ctx().fonts_mut(|fonts| fonts.glyph_width(&self.look.font, ' '));
        let text = &self.job.text;
        for section in &mut self.job.sections {
            let line = text[usize::from(section.byte_range.start)..].bytes();
            let indent = line.take(DEEPEST).take_while(|&byte| byte == b' ').count();
            section.wrap_indent = (indent + FURTHER) as f32 * letter_width;
        }
        self
    }

    pub fn layout(&self, ui: &Ui, width: f32) -> Arc<Galley> {
        let mut job = self.job.clone();
        job.wrap.max_width = width;
        ui.painter().layout_job(job)
    }

    /// Ends in an ellipsis rather than take more lines.
    pub fn at_most(mut self, lines: usize) -> Self {
        self.job.wrap.max_rows = lines;
        self.job.wrap.break_anywhere = lines == 1;
        self
    }

    pub fn text(&self) -> &str {
        &self.job.text
    }

    /// Sets some characters apart, by their colour and a fill behind them.
    pub fn tint(&mut self, letters: Range<usize>, tone: Tone) {
        let byte = |letter| {
            self.job.text.char_indices().nth(letter).map_or(self.job.text.len(), |it| it.0)
        };
        let bytes = byte(letters.start)..byte(letters.end);
        let mut sections = Vec::new();
        for section in std::mem::take(&mut self.job.sections) {
            let (start, end) =
                (usize::from(section.byte_range.start), usize::from(section.byte_range.end));
            let cuts = [start, bytes.start.clamp(start, end), bytes.end.clamp(start, end), end];
            for (at, cut) in cuts.windows(2).enumerate().filter(|(_, cut)| cut[0] < cut[1]) {
                let mut part = section.clone();
                part.byte_range = cut[0].into()..cut[1].into();
                if at == 1 {
                    part.format.color = tone.text;
                }
                sections.push(part);
            }
        }
        self.job.sections = sections;
        self.tints.push((letters, tone.fill));
    }

    /// Each line gets a section of its own, which is what a hanging indent is set on.
    fn add(&mut self, text: &str, format: TextFormat) -> Range<usize> {
        for line in text.split_inclusive('\n') {
            let start = self.job.text.len();
            self.job.text.push_str(line);
            let bytes = start.into()..self.job.text.len().into();
            self.job.sections.push(egui::text::LayoutSection::new(bytes, format.clone()));
        }
        let start = self.letters;
        self.letters += text.chars().count();
        start..self.letters
    }

    /// A link whose text changes its style midway is still one link.
    fn add_link(&mut self, letters: Range<usize>, label: &str, color: Color32, link: &Link) {
        match self.areas.last_mut() {
            Some(ClickArea {
                letters: before,
                label: start,
                way: Navigation::Link(same),
                is_in_docs: true,
                ..
            }) if before.end == letters.start && same == link => {
                before.end = letters.end;
                start.push_str(label);
            }
            _ => {
                let (label, way) = (label.to_owned(), Navigation::Link(link.clone()));
                self.areas.push(ClickArea { letters, label, color, way, is_in_docs: true });
            }
        }
    }

    fn format(&self, style: Style, is_link: bool) -> TextFormat {
        let Look { font: plain, color, line_height, code_fill, is_bold } = self.look.clone();
        let is_mono = plain.family == egui::FontFamily::Monospace;
        let is_bold = is_bold || style.bold;
        let is_small = style.raised || style.lowered;
        let size = if is_small { plain.size * 0.75 } else { plain.size };
        let font_id = match (style.code, is_bold, style.italic) {
            (false, true, _) if is_mono => font::mono_bold(size),
            (true, true, _) => font::mono_bold(size - 1.0),
            (true, false, _) => font::mono(size - 1.0),
            (false, true, _) => font::bold(size),
            (false, false, true) => font::italic(size),
            (false, false, false) => FontId { size, ..plain },
        };
        let color = match style.token {
            Some(token) => self.token_color(token),
            None if is_link => self.theme.link,
            None => color,
        };
        let mut format = TextFormat::simple(font_id, color);
        format.line_height = Some(if is_small { line_height * 0.7 } else { line_height });
        format.valign = if style.raised { Align::TOP } else { Align::BOTTOM };
        format.italics = style.italic && (is_bold || style.code);
        if style.struck {
            format.strikethrough = Stroke::new(1.0, color);
        }
        if style.code && code_fill != Color32::TRANSPARENT {
            format.background = code_fill;
            format.expand_bg = 0.0;
            format.background_margin = Margin::symmetric(3, 0);
            format.background_corner_radius = (size::RADIUS / 2).into();
        }
        format
    }

    fn token_color(&self, token: Token) -> Color32 {
        let syntax = &self.theme.syntax;
        match token {
            Token::Keyword => syntax.keyword,
            Token::String => syntax.string,
            Token::Number => syntax.number,
            Token::Comment => syntax.comment,
            Token::Lifetime => syntax.lifetime,
            Token::Attribute => syntax.attribute,
            Token::Macro => syntax.macro_name,
            Token::Type => syntax.type_name,
            Token::Item(kind) => self.theme.category(kind.category()),
            _ => self.look.color,
        }
    }
}
