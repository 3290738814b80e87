#include "out_pdf/fonts/fonts.h"

#include <fontconfig/fontconfig.h>

#include <algorithm>
#include <cstdlib>
#include <string>
#include <tuple>
#include <vector>

#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "eqn/characters.h"

namespace eqd::print {
namespace {

struct Fontconfig {
  SharedLibrary library{"fontconfig", {"1"}};
  EQDOC_LOADED(FcInitLoadConfigAndFonts);
  EQDOC_LOADED(FcConfigDestroy);
  EQDOC_LOADED(FcConfigGetFonts);
  EQDOC_LOADED(FcPatternGetString);
  EQDOC_LOADED(FcPatternGetInteger);
  EQDOC_LOADED(FcPatternGetBool);
  EQDOC_LOADED(FcPatternGetCharSet);
  EQDOC_LOADED(FcCharSetHasChar);

  std::string_view text(FcPattern* font, const char* property, int nth = 0) const {
    FcChar8* value = nullptr;
    if (FcPatternGetString(font, property, nth, &value) != FcResultMatch) return {};
    return reinterpret_cast<const char*>(value);
  }

  int number(FcPattern* font, const char* property, int usual) const {
    FcPatternGetInteger(font, property, 0, &usual);
    return usual;
  }

  bool is(FcPattern* font, const char* property) const {
    FcBool value = FcFalse;
    FcPatternGetBool(font, property, 0, &value);
    return value != FcFalse;
  }
};

struct InstalledFont {
  std::vector<std::string_view> families{};
  std::string_view path;
  int index;
  int weight;
  int width;
  bool is_italic;
  bool is_fixed;
  FcCharSet* characters = nullptr;
};

int distance(const InstalledFont& entry, FontStyle style) {
  const int weight = style.is_bold ? FC_WEIGHT_BOLD : FC_WEIGHT_REGULAR;
  return std::abs(entry.weight - weight) + 4 * std::abs(entry.width - FC_WIDTH_NORMAL) +
         (entry.is_italic == style.is_italic ? 0 : 300) +
         (entry.is_fixed == style.is_code ? 0 : 20);
}

template <typename Accepts>
std::optional<FontFile> nearest_face(const std::vector<InstalledFont>& entries, FontStyle style,
                                     Accepts accepts) {
  const auto rank = [&](const InstalledFont& entry) {
    return std::tuple(distance(entry, style), entry.path, entry.index);
  };
  const InstalledFont* best = nullptr;
  for (const InstalledFont& entry : entries) {
    if (accepts(entry) && (best == nullptr || rank(entry) < rank(*best))) best = &entry;
  }
  if (best == nullptr) return {};
  return FontFile{.path = best->path,
                  .index = best->index,
                  .is_emboldened = style.is_bold && best->weight < FC_WEIGHT_DEMIBOLD,
                  .is_slanted = style.is_italic && !best->is_italic};
}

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

// The OpenType and TrueType fonts that fontconfig knows. The choice among them is made here, and
// not by fontconfig's rules for screens, so it depends on nothing but which are installed.
// A path lives as long as the catalog.
class FontCatalog {
 public:
  FontCatalog() {
    require(fc_.library, "fontconfig");
    config_ = {fc_.FcInitLoadConfigAndFonts(), fc_.FcConfigDestroy};
    const FcFontSet* fonts = config_ ? fc_.FcConfigGetFonts(config_.get(), FcSetSystem) : nullptr;
    for (int i = 0; fonts != nullptr && i < fonts->nfont; ++i) note(fonts->fonts[i]);
  }

  // The face of a family that is nearest to a style.
  std::optional<FontFile> find(std::string_view family, FontStyle style) const {
    const auto is_asked = [&](std::string_view name) { return equals_ignoring_case(name, family); };
    return nearest_face(entries_, style, [&](const InstalledFont& entry) {
      return std::ranges::any_of(entry.families, is_asked);
    });
  }

  // The same among the faces of all families that have a character.
  std::optional<FontFile> find(char32_t character, FontStyle style) const {
    return nearest_face(entries_, style, [&](const InstalledFont& entry) {
      return fc_.FcCharSetHasChar(entry.characters, character) != FcFalse;
    });
  }

 private:
  void note(FcPattern* font) {
    const std::string_view format = fc_.text(font, FC_FONTFORMAT);
    if (format != "TrueType" && format != "CFF") return;
    if (!fc_.is(font, FC_OUTLINE) || fc_.is(font, FC_COLOR) || fc_.is(font, FC_VARIABLE)) return;
    InstalledFont entry{
        .path = fc_.text(font, FC_FILE),
        .index = fc_.number(font, FC_INDEX, 0),
        .weight = fc_.number(font, FC_WEIGHT, FC_WEIGHT_REGULAR),
        .width = fc_.number(font, FC_WIDTH, FC_WIDTH_NORMAL),
        .is_italic = fc_.number(font, FC_SLANT, FC_SLANT_ROMAN) != FC_SLANT_ROMAN,
        .is_fixed = fc_.number(font, FC_SPACING, FC_PROPORTIONAL) != FC_PROPORTIONAL};
    // HarfBuzz does not read fonts that are packed for the web.
    if (entry.path.ends_with(".woff") || entry.path.ends_with(".woff2")) return;
    if (fc_.FcPatternGetCharSet(font, FC_CHARSET, 0, &entry.characters) != FcResultMatch) return;
    for (int nth = 0; !fc_.text(font, FC_FAMILY, nth).empty(); ++nth) {
      entry.families.push_back(fc_.text(font, FC_FAMILY, nth));
    }
    entries_.push_back(std::move(entry));
  }

  Fontconfig fc_;
  Owned<FcConfig> config_{nullptr, nullptr};
  std::vector<InstalledFont> entries_;
};

FontSet::FontSet(const PrintOptions& options, Arena& arena)
    : arena_(arena), catalog_(std::make_unique<FontCatalog>()) {
  require(hb_.library, "HarfBuzz");
  text_name_ =
      options.text_font.empty() ? first_installed(families::kText) : arena.copy(options.text_font);
  code_name_ =
      options.code_font.empty() ? first_installed(families::kCode) : arena.copy(options.code_font);
  of({});
  of({.is_code = true});
  if (options.math_font.empty()) return;
  math_ = &open_named(arena.copy(options.math_font), {});
  if (!math_->has_math()) throw PrintFailure(kNotMathFont, options.math_font);
}

FontSet::~FontSet() = default;

std::string_view FontSet::first_installed(std::span<const std::string_view> families) {
  for (const std::string_view family : families) {
    if (open_family(family, {}) != nullptr) return family;
  }
  return {};
}

const Face* FontSet::open(const std::optional<FontFile>& file) {
  if (!file) return nullptr;
  const auto known = std::ranges::find(faces_, *file, &Face::file);
  const Face& face = known == faces_.end() ? faces_.emplace_back(hb_, *file) : *known;
  return face.is_font() ? &face : nullptr;
}

const Face& FontSet::face_of(const FontFile& file) const {
  return *std::ranges::find(faces_, file, &Face::file);
}

const Face* FontSet::open_family(std::string_view family, FontStyle style) {
  const auto [entry, is_new] = families_.try_emplace({family, style.number()});
  if (is_new) entry->second = open(catalog_->find(family, style));
  return entry->second;
}

const Face& FontSet::open_named(std::string_view name, FontStyle style) {
  if (name.empty()) {
    if (const Face* any = open(catalog_->find(U'x', style))) return *any;
    throw PrintFailure(kNoDefaultFont, std::string(families::kText[0]));
  }
  const Face* face = names_file(name) ? open(FontFile{name, 0, style.is_bold, style.is_italic})
                                      : open_family(name, style);
  if (face == nullptr) throw PrintFailure(kNoSuchFont, std::string(name));
  return *face;
}

ScaledFace FontSet::matched(const Face& face) {
  const double wanted = of({}).face->x_height();
  if (face.glyph_of('x') == 0 || face.x_height() <= 0 || wanted <= 0) return {&face};
  return {&face, std::clamp(wanted / face.x_height(), 0.8, 1.1)};
}

ScaledFace FontSet::choose(FontStyle style) {
  if (!style.is_code) return {&open_named(text_name_, style)};
  const Face& face = open_named(code_name_, style);
  // The columns of all its styles must line up.
  if (style.is_bold || style.is_italic) return {&face, of({.is_code = true}).scale};
  return matched(face);
}

ScaledFace FontSet::having(char32_t character, FontStyle style) {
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

ScaledFace FontSet::find_fallback(char32_t character, FontStyle style) {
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
  if (face == nullptr) face = open(catalog_->find(character, style));
  if (face == nullptr) return {};
  return is_wide ? ScaledFace{face, kWideScale} : matched(*face);
}

const Face* FontSet::math() {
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
