#pragma once

#include <cstdint>
#include <string_view>

#include "model/blocks.h"
#include "out_pdf/fonts/catalog.h"
#include "out_pdf/frame.h"

namespace eqd::print {

// How words look. It goes down the inlines by value.
struct TextStyle {
  double size = 0;
  FontStyle font{};
  Ink ink = Ink::Black;
  double rise = 0;
  const Link* link = nullptr;
  uint32_t note = 0;
  bool has_dashes = false;  // a hyphen between spaces stands for one

  TextStyle scaled(double factor) const {
    TextStyle other = *this;
    other.size *= factor;
    return other;
  }
  TextStyle with(FontStyle more) const {
    TextStyle other = *this;
    other.font = {font.is_bold || more.is_bold, font.is_italic || more.is_italic,
                  font.is_code || more.is_code};
    return other;
  }
};

// Whether the mark of a footnote stands high without help.
inline bool is_raised_already(std::string_view mark) { return mark.starts_with('*'); }

enum class Filling : uint8_t {
  Justified,
  Ragged,
  Usage,     // ragged, and what is in brackets stays together
  Unfilled,  // each blank counts, and only a line that is too long is broken
};

// The room for the lines of a paragraph.
struct Measure {
  double width = 0;
  Filling filling = Filling::Ragged;
  model::Alignment alignment = model::Alignment::Left;
  double first_indent = 0;
  double indent = 0;  // of the other lines; if they are unfilled, of the rest of a broken one
};

}  // namespace eqd::print
