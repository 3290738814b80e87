#pragma once

#include <cairo-ft.h>
#include <cairo-pdf.h>
#include <cairo-ps.h>
#include <cairo-svg.h>
#include <cairo.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "out_pdf/frame.h"
#include "out_pdf/messages.h"

namespace eqd::print {

struct Cairo {
  SharedLibrary library{"cairo", {"2"}};
  EQDOC_LOADED(cairo_pdf_surface_create_for_stream);
  EQDOC_LOADED(cairo_pdf_surface_set_size);
  EQDOC_LOADED(cairo_pdf_surface_set_metadata);
  EQDOC_LOADED(cairo_pdf_surface_add_outline);
  EQDOC_LOADED(cairo_ps_surface_create_for_stream);
  EQDOC_LOADED(cairo_ps_surface_set_size);
  EQDOC_LOADED(cairo_ps_surface_dsc_comment);
  EQDOC_LOADED(cairo_svg_surface_create_for_stream);
  EQDOC_LOADED(cairo_svg_surface_set_document_unit);
  EQDOC_LOADED(cairo_surface_finish);
  EQDOC_LOADED(cairo_surface_status);
  EQDOC_LOADED(cairo_surface_destroy);
  EQDOC_LOADED(cairo_create);
  EQDOC_LOADED(cairo_destroy);
  EQDOC_LOADED(cairo_status);
  EQDOC_LOADED(cairo_status_to_string);
  EQDOC_LOADED(cairo_show_page);
  EQDOC_LOADED(cairo_set_source_rgb);
  EQDOC_LOADED(cairo_rectangle);
  EQDOC_LOADED(cairo_fill);
  EQDOC_LOADED(cairo_tag_begin);
  EQDOC_LOADED(cairo_tag_end);
  EQDOC_LOADED(cairo_ft_font_face_create_for_pattern);
  EQDOC_LOADED(cairo_font_face_destroy);
  EQDOC_LOADED(cairo_font_options_create);
  EQDOC_LOADED(cairo_font_options_destroy);
  EQDOC_LOADED(cairo_font_options_set_hint_style);
  EQDOC_LOADED(cairo_font_options_set_hint_metrics);
  EQDOC_LOADED(cairo_set_font_options);
  EQDOC_LOADED(cairo_set_font_face);
  EQDOC_LOADED(cairo_set_font_matrix);
  EQDOC_LOADED(cairo_show_glyphs);
  EQDOC_LOADED(cairo_show_text_glyphs);
  EQDOC_LOADED(cairo_glyph_path);
  // Cairo brings fontconfig with it, and is told of a font's file in fontconfig's terms.
  EQDOC_LOADED(FcPatternCreate);
  EQDOC_LOADED(FcPatternDestroy);
  EQDOC_LOADED(FcPatternAddString);
  EQDOC_LOADED(FcPatternAddInteger);
  EQDOC_LOADED(FcPatternAddBool);
};

enum class Lettering : uint8_t {
  Searchable,  // glyphs of embedded fonts, with their text
  Glyphs,
  Outlines,  // shapes, which have no names that could clash with another picture's
};

// Draws glyphs and rules. It gathers the runs of one font, since each call to Cairo is slow.
class Painter {
 public:
  Painter(const Cairo& cairo, cairo_t* canvas, Lettering lettering)
      : cairo_(cairo), canvas_(canvas), lettering_(lettering) {
    const Owned<cairo_font_options_t> options(cairo.cairo_font_options_create(),
                                              cairo.cairo_font_options_destroy);
    cairo.cairo_font_options_set_hint_style(options.get(), CAIRO_HINT_STYLE_NONE);
    cairo.cairo_font_options_set_hint_metrics(options.get(), CAIRO_HINT_METRICS_OFF);
    cairo.cairo_set_font_options(canvas, options.get());
  }

  void write(const GlyphRun& run, double size, Ink ink, double x, double y) {
    if (run.glyphs.empty()) return;
    const double em = size * run.scale;
    const BatchFont wanted{run.font, em, ink, !run.is_plain && lettering_ == Lettering::Searchable};
    if (wanted != batch_ || glyphs_.size() > kLargestBatch) flush();
    batch_ = wanted;
    for (const ShapedGlyph& glyph : run.glyphs) {
      glyphs_.push_back({glyph.index, x + glyph.x * em, y + glyph.y * em});
    }
    if (!wanted.has_text) return;
    text_ += run.text;
    for (const ShapedGlyph& glyph : run.glyphs) {
      if (glyph.text_bytes > 0) clusters_.push_back({static_cast<int>(glyph.text_bytes), 0});
      ++clusters_.back().num_glyphs;
    }
  }

  void fill(double x, double y, const Rule& rule) {
    flush();
    use_ink(rule.ink);
    cairo_.cairo_rectangle(canvas_, x, y, rule.width, rule.height);
    cairo_.cairo_fill(canvas_);
  }

  // Draws what it has gathered.
  void flush() {
    if (glyphs_.empty()) return;
    const double size = std::max(batch_.size, kSmallestSize);
    const cairo_matrix_t matrix{size, 0, batch_.font->is_slanted ? -kSlant * size : 0, size, 0, 0};
    use_ink(batch_.ink);
    cairo_.cairo_set_font_face(canvas_, face_of(*batch_.font));
    cairo_.cairo_set_font_matrix(canvas_, &matrix);
    const int count = static_cast<int>(glyphs_.size());
    if (lettering_ == Lettering::Outlines) {
      cairo_.cairo_glyph_path(canvas_, glyphs_.data(), count);
      cairo_.cairo_fill(canvas_);
    } else if (batch_.has_text) {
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

 private:
  static constexpr double kSlant = 0.2;
  // Cairo refuses a font whose matrix it cannot invert.
  static constexpr double kSmallestSize = 0.02;
  static constexpr size_t kLargestBatch = 4096;

  // Red, green and blue, in the order of Ink.
  static constexpr double kColours[][3] = {
      {0, 0, 0}, {0.35, 0.35, 0.35}, {0.05, 0.2, 0.55}, {0.955, 0.955, 0.955}};

  struct BatchFont {
    const FontFile* font = nullptr;
    double size = 0;
    Ink ink = Ink::Black;
    bool has_text = false;

    bool operator==(const BatchFont&) const = default;
  };

  void use_ink(Ink ink) {
    if (ink == ink_) return;
    ink_ = ink;
    const auto [red, green, blue] = kColours[static_cast<size_t>(ink)];
    cairo_.cairo_set_source_rgb(canvas_, red, green, blue);
  }

  cairo_font_face_t* face_of(const FontFile& font) {
    if (const auto known = faces_.find(&font); known != faces_.end()) return known->second.get();
    const Owned<FcPattern> pattern(cairo_.FcPatternCreate(), cairo_.FcPatternDestroy);
    const std::string path(font.path);
    cairo_.FcPatternAddString(pattern.get(), FC_FILE,
                              reinterpret_cast<const FcChar8*>(path.c_str()));
    cairo_.FcPatternAddInteger(pattern.get(), FC_INDEX, font.index);
    cairo_.FcPatternAddBool(pattern.get(), FC_EMBOLDEN, font.is_emboldened ? FcTrue : FcFalse);
    cairo_.FcPatternAddBool(pattern.get(), FC_EMBEDDED_BITMAP, FcFalse);
    cairo_font_face_t* face = cairo_.cairo_ft_font_face_create_for_pattern(pattern.get());
    faces_.try_emplace(&font, face, cairo_.cairo_font_face_destroy);
    return face;
  }

  const Cairo& cairo_;
  cairo_t* canvas_;
  Lettering lettering_;
  std::map<const FontFile*, Owned<cairo_font_face_t>> faces_;
  Ink ink_ = Ink::Black;
  BatchFont batch_;
  std::vector<cairo_glyph_t> glyphs_;
  std::vector<cairo_text_cluster_t> clusters_;
  std::string text_;
};

}  // namespace eqd::print
