#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "out_pdf/export/cairo.h"
#include "out_pdf/frame.h"

namespace eqd::print {

enum class Lettering : uint8_t {
  Searchable,  // glyphs of embedded fonts, with their text
  Glyphs,
  Outlines,  // shapes, which have no names that could clash with another picture's
};

// Draws glyphs and rules. It gathers the runs of one font, since each call to Cairo is dear.
class Pen {
 public:
  Pen(const Cairo& cairo, cairo_t* canvas, Lettering lettering);

  void write(const Run& run, double size, Ink ink, double x, double y);
  void fill(double x, double y, const Rule& rule);
  // Draws what it has gathered.
  void flush();

 private:
  struct Setting {
    const FontFile* font = nullptr;
    double size = 0;
    Ink ink = Ink::Black;
    bool has_text = false;

    bool operator==(const Setting&) const = default;
  };

  void dip(Ink ink);
  cairo_font_face_t* face_of(const FontFile& font);

  const Cairo& cairo_;
  cairo_t* canvas_;
  Lettering lettering_;
  std::map<const FontFile*, Owned<cairo_font_face_t>> faces_;
  Ink ink_ = Ink::Black;
  Setting setting_;
  std::vector<cairo_glyph_t> glyphs_;
  std::vector<cairo_text_cluster_t> clusters_;
  std::string text_;
};

}  // namespace eqd::print
