//! A figure in pixels, for PNG files and for terminals that show images.

use tiny_skia::{
    Color, FillRule, Paint, Path, PathBuilder, Pixmap, Rect, Stroke, StrokeDash, Transform,
};

use super::{Accent, Curve, DASHES, Geometry, Primitive, Rgb, Vector, lettering};
use crate::text::grouped;

/// A PNG has this many pixels to one of the SVG's, so that it stays sharp on a slide.
const PNG_SCALE: f64 = 3.0;
/// A small figure gets more pixels, up to this scale, so that its shorter side has
/// [`SHORTEST_PNG_SIDE`]. A slide would otherwise stretch and blur it.
const LARGEST_PNG_SCALE: f64 = 8.0;
const SHORTEST_PNG_SIDE: f64 = 480.0;
/// A larger figure is scaled down to this many pixels.
const MOST_PNG_PIXELS: f64 = 32e6;
/// Browsers and chat programs refuse an image with a longer side.
const LONGEST_PNG_SIDE: f64 = 32_000.0;
/// Below this scale the labels cannot be read.
const SMALLEST_SCALE: f64 = 0.5;

impl Geometry {
    /// Fails, with the reason, if the figure is too large to be read in one image.
    pub(crate) fn png_scale(&self) -> Result<f64, String> {
        let Vector { x: width, y: height } = self.size;
        let scale = (SHORTEST_PNG_SIDE / width.min(height))
            .clamp(PNG_SCALE, LARGEST_PNG_SCALE)
            .min((MOST_PNG_PIXELS / (width * height)).sqrt())
            .min(LONGEST_PNG_SIDE / width.max(height));
        if scale >= SMALLEST_SCALE {
            return Ok(scale);
        }
        let [width, height] = [width, height].map(|side| grouped(side as usize));
        Err(format!(
            "the figure is {width} by {height} pixels, too large for a PNG; SVG takes any size"
        ))
    }

    pub(crate) fn png(&self) -> Result<Vec<u8>, String> {
        let scale = self.png_scale()?;
        let [width, height] = [self.size.x, self.size.y].map(|side| (side * scale).ceil() as u32);
        let pixels = self.raster(width, height, scale).ok_or("the figure is empty")?;
        pixels.encode_png().map_err(|error| error.to_string())
    }

    /// The figure in the middle of a white image, as large as fits and at most at `largest_scale`.
    /// `None` if its labels could not be read at that size.
    pub(crate) fn raster(&self, width: u32, height: u32, largest_scale: f64) -> Option<Pixmap> {
        let room = Vector::new(width.into(), height.into());
        let scale = largest_scale.min(room.x / self.size.x).min(room.y / self.size.y);
        if scale < SMALLEST_SCALE {
            return None;
        }
        let (left, top) = narrowed((room - self.size * scale) * 0.5);
        let transform = Transform::from_scale(scale as f32, scale as f32).post_translate(left, top);
        let mut painter = PixelPainter { pixels: Pixmap::new(width, height)?, transform };
        painter.pixels.fill(Color::WHITE);
        for (primitive, accent) in &self.parts {
            painter.draw(primitive, *accent);
        }
        Some(painter.pixels)
    }
}

struct PixelPainter {
    pixels: Pixmap,
    transform: Transform,
}

impl PixelPainter {
    /// Returns `None` for a shape with no extent, which is left out.
    fn draw(&mut self, primitive: &Primitive, accent: Accent) -> Option<()> {
        match *primitive {
            Primitive::Line { ref curves, is_dashed } => {
                let dashes = DASHES.map(|length| length as f32).to_vec();
                self.stroke(
                    &joined(curves)?,
                    accent,
                    StrokeDash::new(dashes, 0.0).filter(|_| is_dashed),
                );
            }
            Primitive::Arrowhead(corners) => self.fill(&polygon(corners)?, accent.ink()),
            Primitive::Dot { centre, radius } => {
                let (x, y) = narrowed(centre);
                self.fill(&PathBuilder::from_circle(x, y, radius as f32)?, accent.ink());
            }
            Primitive::Ellipse { centre, half } => {
                self.node(&PathBuilder::from_oval(bounds(centre, half)?)?, accent);
            }
            Primitive::Rectangle { centre, half, rounding } => {
                self.node(&rounded(bounds(centre, half)?, rounding as f32)?, accent);
            }
            Primitive::Text { ref text, at, style } => {
                let (outline, width) = lettering::outline(text, style.font_size() as f32)?;
                let (x, y) = narrowed(at);
                let start = if style.is_centred() { x - width / 2.0 } else { x };
                self.fill(&outline.transform(Transform::from_translate(start, y))?, accent.ink());
            }
        }
        Some(())
    }

    fn node(&mut self, outline: &Path, accent: Accent) {
        self.fill(outline, accent.fill());
        self.stroke(outline, accent, None);
    }

    fn fill(&mut self, path: &Path, colour: Rgb) {
        self.pixels.fill_path(path, &paint(colour), FillRule::Winding, self.transform, None);
    }

    fn stroke(&mut self, path: &Path, accent: Accent, dash: Option<StrokeDash>) {
        let stroke = Stroke { width: accent.line_width() as f32, dash, ..Stroke::default() };
        self.pixels.stroke_path(path, &paint(accent.ink()), &stroke, self.transform, None);
    }
}

fn paint([red, green, blue]: Rgb) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, u8::MAX);
    paint
}

fn narrowed(Vector { x, y }: Vector) -> (f32, f32) {
    (x as f32, y as f32)
}

fn bounds(centre: Vector, half: Vector) -> Option<Rect> {
    let [(left, top), (right, bottom)] = [centre - half, centre + half].map(narrowed);
    Rect::from_ltrb(left, top, right, bottom)
}

fn joined(curves: &[Curve]) -> Option<Path> {
    let (mut path, (x, y)) = (PathBuilder::new(), narrowed(curves.first()?.start));
    path.move_to(x, y);
    for &Curve { controls: [first, second], end, .. } in curves {
        let [(x1, y1), (x2, y2), (x, y)] = [first, second, end].map(narrowed);
        path.cubic_to(x1, y1, x2, y2, x, y);
    }
    path.finish()
}

fn polygon(corners: [Vector; 3]) -> Option<Path> {
    let (mut path, [(x, y), others @ ..]) = (PathBuilder::new(), corners.map(narrowed));
    path.move_to(x, y);
    others.into_iter().for_each(|(x, y)| path.line_to(x, y));
    path.close();
    path.finish()
}

fn rounded(area: Rect, radius: f32) -> Option<Path> {
    let (left, top, right, bottom) = (area.left(), area.top(), area.right(), area.bottom());
    let mut path = PathBuilder::new();
    path.move_to(left + radius, top);
    path.line_to(right - radius, top);
    path.quad_to(right, top, right, top + radius);
    path.line_to(right, bottom - radius);
    path.quad_to(right, bottom, right - radius, bottom);
    path.line_to(left + radius, bottom);
    path.quad_to(left, bottom, left, bottom - radius);
    path.line_to(left, top + radius);
    path.quad_to(left, top, left + radius, top);
    path.close();
    path.finish()
}

#[cfg(test)]
mod tests {
    use super::super::TextStyle;
    use super::*;

    fn one_node(size: Vector, text: &str) -> Geometry {
        let (centre, half) = (Vector::new(20.0, 20.0), Vector::new(18.0, 18.0));
        let label = Primitive::Text { text: text.to_owned(), at: centre, style: TextStyle::Label };
        let parts = [Primitive::Ellipse { centre, half }, label];
        Geometry { size, parts: parts.map(|part| (part, Accent::New)).to_vec() }
    }

    fn colour_at(pixels: &Pixmap, x: u32, y: u32) -> Rgb {
        let pixel = pixels.pixel(x, y).unwrap();
        [pixel.red(), pixel.green(), pixel.blue()]
    }

    #[test]
    fn a_png_has_the_paper_the_outline_the_fill_and_the_label_in_their_places() {
        let png = one_node(Vector::new(40.0, 40.0), "█").png().unwrap();
        let pixels = Pixmap::decode_png(&png).unwrap();
        assert_eq!((pixels.width(), pixels.height()), (320, 320));
        let along_the_middle = [0, 16, 53, 160].map(|x| colour_at(&pixels, x, 160));
        let (ink, fill) = (Accent::New.ink(), Accent::New.fill());
        assert_eq!(along_the_middle, [[255; 3], ink, fill, ink]);
    }

    #[test]
    fn a_small_figure_gets_more_pixels() {
        let scale = |width| one_node(Vector::new(width, 400.0), "a").png_scale();
        assert_eq!([40.0, 96.0, 160.0, 900.0].map(scale), [8.0, 5.0, 3.0, 3.0].map(Ok));
    }

    #[test]
    fn a_figure_that_could_not_be_read_is_refused() {
        let wide = one_node(Vector::new(100_000.0, 40.0), "a");
        assert!(wide.png().unwrap_err().contains("100,000 by 40 pixels"));
        let small = one_node(Vector::new(40.0, 40.0), "a");
        assert!(small.raster(20, 20, 1.0).is_some() && small.raster(19, 100, 1.0).is_none());
    }
}
