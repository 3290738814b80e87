#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "core/memory/name_map.h"
#include "core/settings/diagnostics.h"
#include "out_pdf/fonts/fonts.h"

namespace eqd::print {

// Where the characters that no font has are reported.
struct Origin {
  Diagnostics& diagnostics;
  Position position;
};

// Turns words into glyphs, each word once.
class Shaper {
 public:
  Shaper(Fonts& fonts, Arena& arena);

  // How much of `text` comes before a blank. A very long word is taken in parts.
  static size_t word_size(std::string_view text);

  // A run for each font that the word needs.
  std::span<const Run> shape(std::string_view word, FontStyle style, const Origin& origin);
  // The width of a space, in ems.
  double space(FontStyle style);
  // How far a run reaches above and below its baseline, in ems.
  InkBox ink(const Run& run) const;

 private:
  ScaledFace face_for(std::string_view text, FontStyle style, const Origin& origin);
  Run make_run(std::string_view text, const ScaledFace& scaled, FontStyle style);

  Fonts& fonts_;
  Arena& arena_;
  std::vector<NameMap<std::span<const Run>>> words_;  // by style
  NameMap<bool> reported_;
  std::array<double, FontStyle::kCount> spaces_{};
  Face::Shaped shaped_;
};

}  // namespace eqd::print
