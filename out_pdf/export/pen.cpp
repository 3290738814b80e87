#include "out_pdf/export/pen.h"

#include <algorithm>

namespace eqd::print {
namespace {

constexpr double kSlant = 0.2;
// Cairo refuses a font whose matrix it cannot invert.
constexpr double kSmallestSize = 0.02;
constexpr size_t kLargestBatch = 4096;

struct Colour {
  double red;
  double green;
  double blue;
};

constexpr Colour colour_of(Ink ink) {
  switch (ink) {
    case Ink::Grey: return {0.35, 0.35, 0.35};
    case Ink::Link: return {0.05, 0.2, 0.55};
    case Ink::Panel: return {0.955, 0.955, 0.955};
    case Ink::Black: break;
  }
  return {0, 0, 0};
}

}  // namespace

Pen::Pen(const Cairo& cairo, cairo_t* canvas, Lettering lettering)
    : cairo_(cairo), canvas_(canvas), lettering_(lettering) {
  const Owned<cairo_font_options_t> options(cairo.cairo_font_options_create(),
                                            cairo.cairo_font_options_destroy);
  cairo.cairo_font_options_set_hint_style(options.get(), CAIRO_HINT_STYLE_NONE);
  cairo.cairo_font_options_set_hint_metrics(options.get(), CAIRO_HINT_METRICS_OFF);
  cairo.cairo_set_font_options(canvas, options.get());
}

cairo_font_face_t* Pen::face_of(const FontFile& font) {
  if (const auto known = faces_.find(&font); known != faces_.end()) return known->second.get();
  const Owned<FcPattern> pattern(cairo_.FcPatternCreate(), cairo_.FcPatternDestroy);
  const std::string path(font.path);
  cairo_.FcPatternAddString(pattern.get(), FC_FILE, reinterpret_cast<const FcChar8*>(path.c_str()));
  cairo_.FcPatternAddInteger(pattern.get(), FC_INDEX, font.index);
  cairo_.FcPatternAddBool(pattern.get(), FC_EMBOLDEN, font.is_emboldened ? FcTrue : FcFalse);
  cairo_.FcPatternAddBool(pattern.get(), FC_EMBEDDED_BITMAP, FcFalse);
  cairo_font_face_t* face = cairo_.cairo_ft_font_face_create_for_pattern(pattern.get());
  faces_.try_emplace(&font, face, cairo_.cairo_font_face_destroy);
  return face;
}

void Pen::dip(Ink ink) {
  if (ink == ink_) return;
  ink_ = ink;
  const Colour colour = colour_of(ink);
  cairo_.cairo_set_source_rgb(canvas_, colour.red, colour.green, colour.blue);
}

void Pen::write(const Run& run, double size, Ink ink, double x, double y) {
  if (run.glyphs.empty()) return;
  const double em = size * run.scale;
  const Setting wanted{run.font, em, ink, !run.is_plain && lettering_ == Lettering::Searchable};
  if (wanted != setting_ || glyphs_.size() > kLargestBatch) flush();
  setting_ = wanted;
  for (const Glyph& glyph : run.glyphs) {
    glyphs_.push_back({glyph.index, x + glyph.x * em, y + glyph.y * em});
  }
  if (!wanted.has_text) return;
  text_ += run.text;
  for (const Glyph& glyph : run.glyphs) {
    if (glyph.text_bytes > 0) clusters_.push_back({static_cast<int>(glyph.text_bytes), 0});
    ++clusters_.back().num_glyphs;
  }
}

void Pen::flush() {
  if (glyphs_.empty()) return;
  const double size = std::max(setting_.size, kSmallestSize);
  const cairo_matrix_t matrix{size, 0, setting_.font->is_slanted ? -kSlant * size : 0, size, 0, 0};
  dip(setting_.ink);
  cairo_.cairo_set_font_face(canvas_, face_of(*setting_.font));
  cairo_.cairo_set_font_matrix(canvas_, &matrix);
  const int count = static_cast<int>(glyphs_.size());
  if (lettering_ == Lettering::Outlines) {
    cairo_.cairo_glyph_path(canvas_, glyphs_.data(), count);
    cairo_.cairo_fill(canvas_);
  } else if (setting_.has_text) {
    cairo_.cairo_show_text_glyphs(canvas_, text_.data(), static_cast<int>(text_.size()),
                                  glyphs_.data(), count, clusters_.data(),
                                  static_cast<int>(clusters_.size()),
                                  static_cast<cairo_text_cluster_flags_t>(0));
  } else {
    cairo_.cairo_show_glyphs(canvas_, glyphs_.data(), count);
  }
  glyphs_.clear();
  clusters_.clear();
  text_.clear();
}

void Pen::fill(double x, double y, const Rule& rule) {
  flush();
  dip(rule.ink);
  cairo_.cairo_rectangle(canvas_, x, y, rule.width, rule.height);
  cairo_.cairo_fill(canvas_);
}

}  // namespace eqd::print
