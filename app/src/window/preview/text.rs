//! Styled text that can be selected, with links in it that can be clicked.

use std::ops::Range;
use std::sync::Arc;

use egui::accesskit::Role;
use egui::text::{LayoutJob, TextFormat, TextWrapping};
use egui::text_selection::LabelSelectionState;
use egui::{Align, Color32, FontId, Galley, Margin, Pos2, Rect, Sense, Stroke, Ui};
use egui::{WidgetInfo, pos2};
use ferrodex_core::preview::{Link, Span, Style, Token};

use super::Click;
use super::target::{Target, VisibleRow};
use crate::window::theme::{Theme, font, size};

/// How text looks before a span's own style is applied.
#[derive(Clone)]
pub struct Look {
    pub font: FontId,
    pub color: Color32,
    pub line_height: f32,
    /// Behind code within running text.
    pub code_fill: Color32,
}

impl Look {
    pub const LINE_HEIGHT: f32 = 22.0;

    fn new(font: FontId, color: Color32, line_height: f32) -> Self {
        Self { font, color, line_height, code_fill: Color32::TRANSPARENT }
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
        let size = if level == 1 { size::BODY + 2.0 } else { size::BODY };
        Self::new(font::bold(size), theme.strong_text, Self::LINE_HEIGHT)
    }

    pub fn title(face: fn(f32) -> FontId, color: Color32) -> Self {
        Self::new(face(size::HEADING - 1.0), color, 26.0)
    }
}

pub struct Text<'a> {
    theme: &'a Theme,
    look: Look,
    job: LayoutJob,
    letters: usize,
    targets: Vec<Target>,
}

impl<'a> Text<'a> {
    pub fn new(theme: &'a Theme, look: Look) -> Self {
        Self { theme, look, job: LayoutJob::default(), letters: 0, targets: Vec::new() }
    }

    /// Changes the look of what is added from here on.
    pub fn then(self, look: Look) -> Self {
        Self { look, ..self }
    }

    pub fn words(mut self, words: &str) -> Self {
        self.add(words, self.format(Style::default(), false));
        self
    }

    pub fn clickable(mut self, words: &str, click: Click) -> Self {
        let color = self.look.color;
        let letters = self.add(words, self.format(Style::default(), false));
        self.targets.push(Target { letters, label: words.to_owned(), color, click });
        self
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
    pub fn hanging(mut self, letter_width: f32) -> Self {
        const FURTHER: usize = 4;
        const DEEPEST: usize = 16;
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

    /// Wraps the text to the width that is available.
    pub fn show(self, ui: &mut Ui) -> Option<Click> {
        let galley = self.layout(ui, ui.available_width());
        self.show_laid_out(ui, galley)
    }

    pub fn show_laid_out(self, ui: &mut Ui, galley: Arc<Galley>) -> Option<Click> {
        let (_, place) = ui.allocate_space(galley.size());
        self.show_at(ui, place.min, galley)
    }

    /// Draws without taking up room in `ui`.
    pub fn show_at(self, ui: &mut Ui, corner: Pos2, galley: Arc<Galley>) -> Option<Click> {
        let id = ui.next_auto_id();
        ui.skip_ahead_auto_ids(1);
        // Nothing here takes the keyboard, which stays with the search box.
        let place = Rect::from_min_size(corner, galley.size());
        let response = ui.interact(place, id, Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Label, true, galley.text()));
        let (color, underline) = (self.look.color, Stroke::NONE);
        LabelSelectionState::label_text_selection(
            ui,
            &response,
            corner,
            galley.clone(),
            color,
            underline,
        );
        let rows = VisibleRow::all(ui, corner, &galley);
        let targets = self.targets.into_iter().enumerate();
        targets.filter_map(|(at, target)| target.show(ui, id.with(at), &rows)).last()
    }

    /// Paints one line, cut to fit `place` and centred in its height. Returns its width.
    pub fn paint_line(mut self, ui: &Ui, place: Rect) -> f32 {
        self.job.wrap = TextWrapping::truncate_at_width(place.width());
        let galley = ui.painter().layout_job(self.job);
        let size = galley.size();
        ui.painter().galley(
            pos2(place.left(), place.center().y - size.y / 2.0),
            galley,
            self.look.color,
        );
        size.x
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
        match self.targets.last_mut() {
            Some(Target { letters: before, label: start, click: Click::Link(same), .. })
                if before.end == letters.start && same == link =>
            {
                before.end = letters.end;
                start.push_str(label);
            }
            _ => {
                let (label, click) = (label.to_owned(), Click::Link(link.clone()));
                self.targets.push(Target { letters, label, color, click });
            }
        }
    }

    fn format(&self, style: Style, is_link: bool) -> TextFormat {
        let Look { font: plain, color, line_height, code_fill } = self.look.clone();
        let is_small = style.raised || style.lowered;
        let size = if is_small { plain.size * 0.75 } else { plain.size };
        let font_id = match (style.code, style.bold, style.italic) {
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
        format.italics = style.italic && (style.bold || style.code);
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
            Token::Item(kind) => self.theme.kind(kind),
            _ => self.look.color,
        }
    }
}
