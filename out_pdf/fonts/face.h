#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

#include "out_pdf/frame.h"

struct hb_buffer_t;
struct hb_font_t;

namespace eqd::print {

struct HarfBuzz;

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
    std::vector<Glyph> glyphs;
    double width = 0;
    bool is_right_to_left = false;
  };

  Face(const HarfBuzz& hb, const FontFile& file);
  Face(const Face&) = delete;
  Face& operator=(const Face&) = delete;
  ~Face();

  const FontFile& file() const { return file_; }
  bool is_font() const { return is_font_; }
  bool has_math() const { return has_math_; }

  // 0 if the font lacks the character.
  uint32_t glyph_of(char32_t character) const;
  double advance(uint32_t glyph) const;
  InkBox ink(uint32_t glyph) const;
  double x_height() const { return ink(glyph_of('x')).ascent; }
  void shape(std::string_view text, Shaping shaping, Shaped& out) const;

  // Cairo keeps one glyph of a font for each Western character. Another glyph for the same
  // character, such as a larger bracket, must be shown together with this blank one.
  Glyph companion(double x) const { return {.index = glyph_of(' '), .x = x}; }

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
