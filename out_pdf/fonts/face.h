#pragma once

#include <hb-ot.h>
#include <hb.h>

#include <cstdint>
#include <string_view>
#include <vector>

#include "out_pdf/frame.h"
#include "out_pdf/messages.h"

namespace eqd::print {

struct HarfBuzz {
  SharedLibrary library{"harfbuzz", {"0"}};
  EQDOC_LOADED(hb_blob_create_from_file);
  EQDOC_LOADED(hb_blob_destroy);
  EQDOC_LOADED(hb_face_create);
  EQDOC_LOADED(hb_face_destroy);
  EQDOC_LOADED(hb_face_get_glyph_count);
  EQDOC_LOADED(hb_face_get_upem);
  EQDOC_LOADED(hb_font_create);
  EQDOC_LOADED(hb_font_destroy);
  EQDOC_LOADED(hb_font_get_nominal_glyph);
  EQDOC_LOADED(hb_font_get_glyph_extents);
  EQDOC_LOADED(hb_font_get_glyph_h_advance);
  EQDOC_LOADED(hb_language_from_string);
  EQDOC_LOADED(hb_buffer_create);
  EQDOC_LOADED(hb_buffer_destroy);
  EQDOC_LOADED(hb_buffer_clear_contents);
  EQDOC_LOADED(hb_buffer_add_utf8);
  EQDOC_LOADED(hb_buffer_set_language);
  EQDOC_LOADED(hb_buffer_set_script);
  EQDOC_LOADED(hb_buffer_guess_segment_properties);
  EQDOC_LOADED(hb_buffer_get_direction);
  EQDOC_LOADED(hb_buffer_get_glyph_infos);
  EQDOC_LOADED(hb_buffer_get_glyph_positions);
  EQDOC_LOADED(hb_shape);
  EQDOC_LOADED(hb_ot_math_has_data);
  EQDOC_LOADED(hb_ot_math_get_constant);
  EQDOC_LOADED(hb_ot_math_get_glyph_italics_correction);
  EQDOC_LOADED(hb_ot_math_get_glyph_top_accent_attachment);
  EQDOC_LOADED(hb_ot_math_get_glyph_kerning);
  EQDOC_LOADED(hb_ot_math_get_glyph_variants);
  EQDOC_LOADED(hb_ot_math_get_glyph_assembly);
  EQDOC_LOADED(hb_ot_math_get_min_connector_overlap);
};

// The box around a glyph's ink, from its origin.
struct InkBox {
  double left = 0;
  double right = 0;
  double ascent = 0;
  double descent = 0;
};

// Which of a font's substitutions apply.
enum class Shaping : uint8_t {
  Prose,
  Literal,  // no ligatures
  MathScript,
  MathScriptScript,
};

// An open font. All its lengths are in its own ems.
class Face {
 public:
  struct Shaped {
    std::vector<ShapedGlyph> glyphs;
    double width = 0;
    bool is_right_to_left = false;
  };

  Face(const HarfBuzz& hb, const FontFile& file);
  Face(const Face&) = delete;
  Face& operator=(const Face&) = delete;
  ~Face() {
    hb_.hb_buffer_destroy(buffer_);
    hb_.hb_font_destroy(font_);
  }

  const FontFile& file() const { return file_; }
  bool is_font() const { return is_font_; }
  bool has_math() const { return has_math_; }

  // 0 if the font lacks the character.
  uint32_t glyph_of(char32_t character) const {
    hb_codepoint_t glyph = 0;
    return hb_.hb_font_get_nominal_glyph(font_, character, &glyph) != 0 ? glyph : 0;
  }

  double advance(uint32_t glyph) const {
    return ems(hb_.hb_font_get_glyph_h_advance(font_, glyph));
  }

  InkBox ink(uint32_t glyph) const;
  double x_height() const { return ink(glyph_of('x')).ascent; }
  void shape(std::string_view text, Shaping shaping, Shaped& out) const;

  // Cairo keeps one glyph of a font for each Western character. Another glyph for the same
  // character, such as a larger bracket, must be shown together with this blank one.
  ShapedGlyph companion(double x) const { return {.index = glyph_of(' '), .x = x}; }

  // For the MATH table.
  const HarfBuzz& hb() const { return hb_; }
  hb_font_t* font() const { return font_; }
  double ems(int32_t units) const { return units * unit_; }

 private:
  void fill_buffer(std::string_view text, Shaping shaping) const;

  const HarfBuzz& hb_;
  FontFile file_;
  hb_font_t* font_ = nullptr;
  hb_buffer_t* buffer_ = nullptr;
  double unit_ = 0;
  bool is_font_ = false;
  bool has_math_ = false;
};

}  // namespace eqd::print
