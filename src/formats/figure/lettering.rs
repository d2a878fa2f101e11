//! Text as outlines in the embedded font, so that a picture needs no font of the system.

use std::sync::LazyLock;

use tiny_skia::{Path, PathBuilder};
use ttf_parser::{Face, GlyphId, OutlineBuilder};

/// As in the SVG, the baseline lies this many font sizes below a text's position.
const BASELINE: f32 = 0.35;

static FONT: LazyLock<Face> =
    LazyLock::new(|| Face::parse(dejavu::sans::regular(), 0).expect("the embedded font is sound"));

/// The outline of `text`, which starts at the origin and is centred vertically on it, and its
/// width. A character that the font lacks is drawn as a box. Blank text has no outline.
pub(super) fn outline(text: &str, font_size: f32) -> Option<(Path, f32)> {
    let scale = font_size / f32::from(FONT.units_per_em());
    let mut tracer =
        GlyphTracer { path: PathBuilder::new(), scale, x: 0.0, y: BASELINE * font_size };
    for character in text.chars() {
        let glyph = FONT.glyph_index(character).unwrap_or(GlyphId(0));
        FONT.outline_glyph(glyph, &mut tracer);
        tracer.x += f32::from(FONT.glyph_hor_advance(glyph).unwrap_or(0)) * scale;
    }
    Some((tracer.path.finish()?, tracer.x))
}

/// Adds glyphs to a path. The font's `y` grows upwards, and ours downwards.
struct GlyphTracer {
    path: PathBuilder,
    scale: f32,
    /// The origin of the current glyph.
    x: f32,
    y: f32,
}

impl GlyphTracer {
    fn place(&self, x: f32, y: f32) -> (f32, f32) {
        (self.x + x * self.scale, self.y - y * self.scale)
    }
}

impl OutlineBuilder for GlyphTracer {
    fn move_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.place(x, y);
        self.path.move_to(x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        let (x, y) = self.place(x, y);
        self.path.line_to(x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        let ((x1, y1), (x, y)) = (self.place(x1, y1), self.place(x, y));
        self.path.quad_to(x1, y1, x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        let ((x1, y1), (x2, y2), (x, y)) =
            (self.place(x1, y1), self.place(x2, y2), self.place(x, y));
        self.path.cubic_to(x1, y1, x2, y2, x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
