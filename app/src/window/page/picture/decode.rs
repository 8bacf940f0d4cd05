//! Turns PNG, JPEG, GIF, WebP and SVG into pixels, within limits.

use std::io::Cursor;

use egui::{ColorImage, Vec2, vec2};
use ferrodex_assets as assets;
use ferrodex_core::preview::Image;
use resvg::usvg::{FontData, FontKey, FontResolver};
use resvg::{tiny_skia, usvg};

use crate::window::page::WIDEST_COLUMN;

/// Pixels along either side of what is drawn. Every graphics driver takes a texture of this size.
const LONGEST_SIDE: f32 = 2048.0;
/// Bytes of a bitmap before it is scaled down.
const LARGEST_BITMAP: u64 = 128 << 20;

pub struct Decoded {
    pub pixels: ColorImage,
    pub points: Vec2,
}

/// `density` is the screen's pixels to a point. An error names the file and the cause.
pub fn picture(image: &Image, density: f32) -> Result<Decoded, String> {
    let bytes = image.read().map_err(|error| format!("(The picture cannot be read: {error})"))?;
    decode(&bytes, image.width(), density).map_err(|cause| {
        let file = image.file().map(|file| format!("{}: ", file.display())).unwrap_or_default();
        format!("(The picture cannot be drawn: {file}{cause})")
    })
}

fn decode(bytes: &[u8], width: Option<u32>, density: f32) -> anyhow::Result<Decoded> {
    let sizes = |natural: Vec2| {
        let wanted = width.map_or(natural.x, |width| width as f32).clamp(1.0, WIDEST_COLUMN);
        let points = natural * (wanted / natural.x).min(LONGEST_SIDE / natural.y);
        let pixels = points * density.min(LONGEST_SIDE / points.max_elem());
        (points, pixels.round().max(Vec2::splat(1.0)))
    };
    let mut reader = image::ImageReader::new(Cursor::new(bytes)).with_guessed_format()?;
    if reader.format().is_none() {
        let drawing = parse_svg(bytes)?;
        let natural = vec2(drawing.size().width(), drawing.size().height());
        let (points, pixels) = sizes(natural);
        let mut canvas = tiny_skia::Pixmap::new(pixels.x as u32, pixels.y as u32)
            .ok_or_else(|| anyhow::anyhow!("it has no size"))?;
        let scale = tiny_skia::Transform::from_scale(pixels.x / natural.x, pixels.y / natural.y);
        resvg::render(&drawing, scale, &mut canvas.as_mut());
        let size = [pixels.x as usize, pixels.y as usize];
        return Ok(Decoded {
            pixels: ColorImage::from_rgba_premultiplied(size, canvas.data()),
            points,
        });
    }
    let mut limits = image::Limits::default();
    limits.max_alloc = Some(LARGEST_BITMAP);
    reader.limits(limits);
    let mut bitmap = reader.decode()?.into_rgba8();
    anyhow::ensure!(!bitmap.is_empty(), "it has no size");
    let (points, pixels) = sizes(vec2(bitmap.width() as f32, bitmap.height() as f32));
    if pixels.x < bitmap.width() as f32 || pixels.y < bitmap.height() as f32 {
        let filter = image::imageops::FilterType::Triangle;
        bitmap = image::imageops::resize(&bitmap, pixels.x as u32, pixels.y as u32, filter);
    }
    let size = [bitmap.width() as usize, bitmap.height() as usize];
    Ok(Decoded { pixels: ColorImage::from_rgba_unmultiplied(size, &bitmap), points })
}

/// A drawing cannot name other files.
fn parse_svg(bytes: &[u8]) -> Result<usvg::Tree, usvg::Error> {
    let mut resolvers = usvg::Resolvers { font: &BuiltInFonts, ..Default::default() };
    resolvers.image_href.resolve_string = Box::new(|_, _, _| None);
    usvg::Tree::from_data(bytes, &usvg::Options::default(), &resolvers)
}

/// Sets a drawing's text in the nearest of the window's own fonts.
struct BuiltInFonts;

impl BuiltInFonts {
    const FACES: [&[u8]; 3] =
        [assets::INTER_REGULAR, assets::INTER_SEMI_BOLD, assets::JETBRAINS_MONO_REGULAR];
}

impl FontResolver for BuiltInFonts {
    fn select_font(&self, font: &usvg::Font) -> Option<FontKey> {
        let is_mono =
            font.families().iter().any(|it| it.to_string().to_lowercase().contains("mono"));
        Some(FontKey(if is_mono { 2 } else { u64::from(font.weight() >= 600) }))
    }

    fn select_fallback(&self, _: char, _: &usvg::Font, used: &[FontKey]) -> Option<FontKey> {
        (0..Self::FACES.len() as u64).map(FontKey).find(|key| !used.contains(key))
    }

    fn load(&self, key: FontKey) -> Option<FontData> {
        Some(FontData::new(*Self::FACES.get(key.0 as usize)?, 0))
    }
}

#[cfg(test)]
mod tests {
    use egui::Color32;

    use super::*;

    fn svg(width: u32, height: u32, content: &str) -> Vec<u8> {
        format!("<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}'>{content}</svg>").into()
    }

    fn has_ink(bytes: &[u8]) -> bool {
        decode(bytes, None, 1.0).unwrap().pixels.pixels().iter().any(|pixel| pixel.a() > 0)
    }

    #[test]
    fn a_bitmap_is_scaled_down_to_the_width_that_is_asked_for() {
        let Decoded { pixels, points } = decode(assets::ICON_PNG, Some(16), 2.0).unwrap();
        assert_eq!((pixels.resolution(), points), ([32, 32], vec2(16.0, 16.0)));
    }

    #[test]
    fn a_drawing_is_as_sharp_as_the_screen_but_never_huge() {
        let red = "<rect width='100%' height='100%' fill='red'/>";
        let Decoded { pixels, points } = decode(&svg(10, 5, red), None, 2.0).unwrap();
        assert_eq!(
            (pixels.resolution(), points, pixels.pixels()[0]),
            ([20, 10], vec2(10.0, 5.0), Color32::RED)
        );
        assert_eq!(
            decode(&svg(10, 9_000_000, red), None, 2.0).unwrap().pixels.resolution(),
            [1, 2048]
        );
    }

    #[test]
    fn a_drawing_has_its_text_whatever_font_it_names() {
        assert!(has_ink(&svg(40, 20, "<text y='15' font-family='Times'>ptr</text>")));
    }

    #[test]
    fn a_drawing_reads_no_other_file() {
        let folder = tempfile::tempdir().unwrap();
        let other = folder.path().join("other.svg");
        std::fs::write(&other, svg(9, 9, "<rect width='9' height='9'/>")).unwrap();
        assert!(!has_ink(&svg(
            9,
            9,
            &format!("<image href='{}' width='9' height='9'/>", other.display())
        )));
    }

    #[test]
    fn damaged_pictures_give_errors() {
        for bytes in [&b""[..], b"<svg", b"\xff\xfe", &assets::ICON_PNG[..99]] {
            assert!(decode(bytes, None, 1.0).is_err());
        }
    }
}
