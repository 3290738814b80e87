#include "out_pdf/fonts/fonts.h"

#include <algorithm>
#include <string>

#include "core/text/unicode.h"
#include "eqn/characters.h"
#include "out_pdf/fonts/families.h"
#include "out_pdf/fonts/harfbuzz.h"

namespace eqd::print {
namespace {

// Ideographs fill their em, and look larger than Latin letters of the same size.
constexpr double kWideScale = 0.93;
// What a remembered fallback costs.
constexpr size_t kFallbackBytes = 64;

// Some fonts have the Greek letters of mathematics, and none with an accent. A Greek word would
// then be a patchwork.
bool has_symbols_only(const Face& face, char32_t character) {
  return eqn::is_greek(character) && face.glyph_of(U'ά') == 0;
}

bool names_file(std::string_view name) {
  return name.find('/') != std::string_view::npos || name.ends_with(".otf") ||
         name.ends_with(".ttf") || name.ends_with(".ttc");
}

}  // namespace

Fonts::Fonts(const PrintOptions& options, Arena& arena)
    : arena_(arena), hb_(std::make_unique<HarfBuzz>()) {
  require(hb_->library, "HarfBuzz");
  text_name_ =
      options.text_font.empty() ? first_installed(families::kText) : arena.copy(options.text_font);
  code_name_ =
      options.code_font.empty() ? first_installed(families::kCode) : arena.copy(options.code_font);
  of({});
  of({.is_code = true});
  if (options.math_font.empty()) return;
  math_ = &open_named(arena.copy(options.math_font), {});
  if (!math_->has_math()) throw Failure(kNotMathFont, options.math_font);
}

Fonts::~Fonts() = default;

std::string_view Fonts::first_installed(std::span<const std::string_view> families) {
  for (const std::string_view family : families) {
    if (open_family(family, {}) != nullptr) return family;
  }
  return {};
}

const Face* Fonts::open(const std::optional<FontFile>& file) {
  if (!file) return nullptr;
  const auto known = std::ranges::find(faces_, *file, &Face::file);
  const Face& face = known == faces_.end() ? faces_.emplace_back(*hb_, *file) : *known;
  return face.is_font() ? &face : nullptr;
}

const Face& Fonts::face_of(const FontFile& file) const {
  return *std::ranges::find(faces_, file, &Face::file);
}

const Face* Fonts::open_family(std::string_view family, FontStyle style) {
  const auto [entry, is_new] = families_.try_emplace({family, style.number()});
  if (is_new) entry->second = open(catalog_.find(family, style));
  return entry->second;
}

const Face& Fonts::open_named(std::string_view name, FontStyle style) {
  if (name.empty()) {
    if (const Face* any = open(catalog_.find(U'x', style))) return *any;
    throw Failure(kNoDefaultFont, std::string(families::kText[0]));
  }
  const Face* face = names_file(name) ? open(FontFile{name, 0, style.is_bold, style.is_italic})
                                      : open_family(name, style);
  if (face == nullptr) throw Failure(kNoSuchFont, std::string(name));
  return *face;
}

ScaledFace Fonts::matched(const Face& face) {
  const double wanted = of({}).face->x_height();
  if (face.glyph_of('x') == 0 || face.x_height() <= 0 || wanted <= 0) return {&face};
  return {&face, std::clamp(wanted / face.x_height(), 0.8, 1.1)};
}

ScaledFace Fonts::choose(FontStyle style) {
  if (!style.is_code) return {&open_named(text_name_, style)};
  const Face& face = open_named(code_name_, style);
  // The columns of all its styles must line up.
  if (style.is_bold || style.is_italic) return {&face, of({.is_code = true}).scale};
  return matched(face);
}

ScaledFace Fonts::having(char32_t character, FontStyle style) {
  const ScaledFace& usual = of(style);
  if (usual.face->glyph_of(character) != 0 && !has_symbols_only(*usual.face, character))
    return usual;
  const auto [entry, is_new] =
      fallbacks_.try_emplace(character * FontStyle::kCount + style.number());
  if (is_new) {
    arena_.charge(kFallbackBytes);
    entry->second = find_fallback(character, style);
  }
  return entry->second;
}

ScaledFace Fonts::find_fallback(char32_t character, FontStyle style) {
  using Families = std::span<const std::string_view>;
  const bool is_wide = character_width(character) == 2;
  style.is_italic = style.is_italic && !is_wide;  // those scripts have no italics
  const auto first_having = [&](Families list) -> const Face* {
    for (const std::string_view family : list) {
      const Face* face = open_family(family, style);
      if (face != nullptr && face->glyph_of(character) != 0) return face;
    }
    return nullptr;
  };
  const Face* face = style.is_code && !is_wide ? first_having(families::kCode) : nullptr;
  if (face == nullptr) {
    face = first_having(is_wide ? Families(families::kWideFallback) : families::kFallback);
  }
  if (face == nullptr) face = open(catalog_.find(character, style));
  if (face == nullptr) return {};
  return is_wide ? ScaledFace{face, kWideScale} : matched(*face);
}

const Face* Fonts::math() {
  const auto consider = [&](std::string_view family) {
    const Face* face = math_ == nullptr ? open_family(family, {}) : nullptr;
    if (face != nullptr && face->has_math()) math_ = face;
  };
  if (math_ != nullptr) return math_;
  const bool is_modern = text_name_.starts_with("LM ") || text_name_.starts_with("Latin Modern");
  consider(is_modern ? "Latin Modern Math" : arena_.join({text_name_, " Math"}));
  for (const std::string_view family : families::kMath) consider(family);
  return math_;
}

}  // namespace eqd::print
