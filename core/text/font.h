#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace eqd {

enum class Font : uint8_t {
  Roman,
  Bold,
  Italic,
  BoldItalic,
  Mono,
  MonoBold,
  MonoItalic,
  Previous,  // a request to switch back, never a font in force
};

// The font that \f, .ft and tbl's f modifier mean by `name`. No name means Previous.
constexpr std::optional<Font> find_font(std::string_view name) {
  if (name.empty()) return Font::Previous;
  if (name.size() == 1) {
    switch (name[0]) {
      case 'R':
      case '1': return Font::Roman;
      case 'I':
      case '2': return Font::Italic;
      case 'B':
      case '3': return Font::Bold;
      case '4': return Font::BoldItalic;
      case 'P': return Font::Previous;
      default: return std::nullopt;
    }
  }
  if (name == "BI") return Font::BoldItalic;
  if (name == "CR" || name == "CW") return Font::Mono;
  if (name == "CB") return Font::MonoBold;
  if (name == "CI") return Font::MonoItalic;
  return std::nullopt;
}

constexpr bool is_bold(Font font) {
  return font == Font::Bold || font == Font::BoldItalic || font == Font::MonoBold;
}
constexpr bool is_italic(Font font) {
  return font == Font::Italic || font == Font::BoldItalic || font == Font::MonoItalic;
}

}  // namespace eqd
