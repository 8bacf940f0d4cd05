//! The window's icons, drawn as lines so that they are sharp at any zoom.

use std::f32::consts::TAU;

use egui::{Color32, Painter, Pos2, Rect, Shape, Stroke, StrokeKind, Vec2, vec2};

/// The side of the square that an icon fills.
pub const SIZE: f32 = 16.0;

#[derive(Clone, Copy)]
pub enum Icon {
    Search,
    LeftPane,
    RightPane,
    Settings,
    Help,
    Close,
    Plus,
    More,
    Check,
    Chevron,
    Up,
    Folded,
    FoldAll,
    Target,
    Crate,
    Folder,
    Outward,
    Back,
    Forward,
    SideBySide,
    Expand,
}

impl Icon {
    pub fn paint(self, painter: &Painter, centre: Pos2, color: Color32) {
        let stroke = Stroke::new(1.4, color);
        let at = |x, y| centre + vec2(x, y);
        let line = |points: &[(f32, f32)]| {
            painter.line(points.iter().map(|&(x, y)| at(x, y)).collect(), stroke);
        };
        let outline = |points: &[(f32, f32)]| {
            let points = points.iter().map(|&(x, y)| at(x, y)).collect();
            painter.add(Shape::closed_line(points, Stroke::new(1.0, color)));
        };
        let pane = |divider| {
            let outline = Rect::from_center_size(centre, vec2(SIZE, 14.0));
            painter.rect_stroke(outline, 3, stroke, StrokeKind::Inside);
            line(&[(divider, -6.0), (divider, 6.0)]);
        };
        match self {
            Icon::Search => {
                painter.circle_stroke(at(-1.5, -1.5), 5.0, stroke);
                line(&[(2.5, 2.5), (7.0, 7.0)]);
            }
            Icon::LeftPane => pane(-2.5),
            Icon::RightPane => pane(1.5),
            Icon::Settings => {
                let corner = |index: u8| {
                    let radius = if index % 4 < 2 { 7.6 } else { 5.6 };
                    centre + radius * Vec2::angled(TAU * (f32::from(index) + 1.5) / 24.0)
                };
                painter.add(Shape::closed_line((0..24).map(corner).collect(), stroke));
                painter.circle_stroke(centre, 1.8, stroke);
            }
            Icon::Help => {
                painter.circle_stroke(centre, 7.0, stroke);
                let font = crate::window::theme::font::bold(11.0);
                painter.text(centre, egui::Align2::CENTER_CENTER, "?", font, color);
            }
            Icon::Close => {
                line(&[(-4.0, -4.0), (4.0, 4.0)]);
                line(&[(-4.0, 4.0), (4.0, -4.0)]);
            }
            Icon::Plus => {
                line(&[(-5.0, 0.0), (5.0, 0.0)]);
                line(&[(0.0, -5.0), (0.0, 5.0)]);
            }
            Icon::More => {
                for x in [-4.5, 0.0, 4.5] {
                    painter.circle_filled(at(x, 0.0), 1.3, color);
                }
            }
            Icon::Check => line(&[(-3.8, 0.2), (-1.2, 2.9), (3.8, -2.9)]),
            Icon::Chevron => line(&[(-3.5, -1.5), (0.0, 2.0), (3.5, -1.5)]),
            Icon::Up => line(&[(-3.5, 1.5), (0.0, -2.0), (3.5, 1.5)]),
            Icon::Back | Icon::Forward => {
                let tip = if matches!(self, Icon::Back) { -6.0 } else { 6.0 };
                line(&[(-tip, 0.0), (tip, 0.0)]);
                line(&[(tip / 6.0, -5.0), (tip, 0.0), (tip / 6.0, 5.0)]);
            }
            Icon::SideBySide => {
                for x in [-4.25, 4.25] {
                    let page = Rect::from_center_size(at(x, 0.0), vec2(7.0, 14.0));
                    painter.rect_stroke(page, 2, stroke, StrokeKind::Inside);
                }
            }
            Icon::Expand => {
                for way in [-1.0, 1.0] {
                    line(&[(1.5 * way, -1.5 * way), (6.0 * way, -6.0 * way)]);
                    line(&[
                        (1.5 * way, -6.0 * way),
                        (6.0 * way, -6.0 * way),
                        (6.0 * way, -1.5 * way),
                    ]);
                }
            }
            Icon::Folded => line(&[(-1.5, -3.5), (2.0, 0.0), (-1.5, 3.5)]),
            Icon::FoldAll => {
                line(&[(-3.5, -5.5), (0.0, -2.0), (3.5, -5.5)]);
                line(&[(-3.5, 5.5), (0.0, 2.0), (3.5, 5.5)]);
            }
            Icon::Target => {
                painter.circle_stroke(centre, 4.4, stroke);
                for (x, y) in [(1.0, 0.0), (-1.0, 0.0), (0.0, 1.0), (0.0, -1.0)] {
                    line(&[(3.0 * x, 3.0 * y), (7.5 * x, 7.5 * y)]);
                }
            }
            Icon::Crate => {
                outline(&[
                    (0.0, -6.2),
                    (5.5, -3.1),
                    (5.5, 3.1),
                    (0.0, 6.2),
                    (-5.5, 3.1),
                    (-5.5, -3.1),
                ]);
                outline(&[(0.0, 0.0), (5.5, -3.1), (5.5, 3.1), (0.0, 6.2)]);
                outline(&[(0.0, 0.0), (-5.5, -3.1), (-5.5, 3.1), (0.0, 6.2)]);
            }
            Icon::Folder => {
                outline(&[
                    (-6.0, -4.5),
                    (-2.0, -4.5),
                    (-0.5, -2.5),
                    (6.0, -2.5),
                    (6.0, 4.5),
                    (-6.0, 4.5),
                ]);
            }
            Icon::Outward => {
                line(&[(-4.0, 4.0), (4.0, -4.0)]);
                line(&[(-2.0, -4.0), (4.0, -4.0), (4.0, 2.0)]);
            }
        }
    }
}
