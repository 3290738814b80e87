#include "out_pdf/fonts/catalog.h"

#include <fontconfig/fontconfig.h>

#include <algorithm>
#include <cstdlib>
#include <tuple>
#include <vector>

#include "core/text/ascii.h"
#include "out_pdf/loading.h"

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

struct Entry {
  std::vector<std::string_view> families{};
  std::string_view path;
  int index;
  int weight;
  int width;
  bool is_italic;
  bool is_fixed;
  FcCharSet* characters = nullptr;
};

int distance(const Entry& entry, FontStyle style) {
  const int weight = style.is_bold ? FC_WEIGHT_BOLD : FC_WEIGHT_REGULAR;
  return std::abs(entry.weight - weight) + 4 * std::abs(entry.width - FC_WIDTH_NORMAL) +
         (entry.is_italic == style.is_italic ? 0 : 300) +
         (entry.is_fixed == style.is_code ? 0 : 20);
}

template <typename Accepts>
std::optional<FontFile> nearest(const std::vector<Entry>& entries, FontStyle style,
                                Accepts accepts) {
  const auto rank = [&](const Entry& entry) {
    return std::tuple(distance(entry, style), entry.path, entry.index);
  };
  const Entry* best = nullptr;
  for (const Entry& entry : entries) {
    if (accepts(entry) && (best == nullptr || rank(entry) < rank(*best))) best = &entry;
  }
  if (best == nullptr) return {};
  return FontFile{.path = best->path,
                  .index = best->index,
                  .is_emboldened = style.is_bold && best->weight < FC_WEIGHT_DEMIBOLD,
                  .is_slanted = style.is_italic && !best->is_italic};
}

}  // namespace

struct Catalog::State {
  ~State() {
    if (config != nullptr) fc.FcConfigDestroy(config);
  }

  void note(FcPattern* font) {
    const std::string_view format = fc.text(font, FC_FONTFORMAT);
    if (format != "TrueType" && format != "CFF") return;
    if (!fc.is(font, FC_OUTLINE) || fc.is(font, FC_COLOR) || fc.is(font, FC_VARIABLE)) return;
    Entry entry{.path = fc.text(font, FC_FILE),
                .index = fc.number(font, FC_INDEX, 0),
                .weight = fc.number(font, FC_WEIGHT, FC_WEIGHT_REGULAR),
                .width = fc.number(font, FC_WIDTH, FC_WIDTH_NORMAL),
                .is_italic = fc.number(font, FC_SLANT, FC_SLANT_ROMAN) != FC_SLANT_ROMAN,
                .is_fixed = fc.number(font, FC_SPACING, FC_PROPORTIONAL) != FC_PROPORTIONAL};
    // HarfBuzz does not read fonts that are packed for the web.
    if (entry.path.ends_with(".woff") || entry.path.ends_with(".woff2")) return;
    if (fc.FcPatternGetCharSet(font, FC_CHARSET, 0, &entry.characters) != FcResultMatch) return;
    for (int nth = 0; !fc.text(font, FC_FAMILY, nth).empty(); ++nth) {
      entry.families.push_back(fc.text(font, FC_FAMILY, nth));
    }
    entries.push_back(std::move(entry));
  }

  Fontconfig fc;
  FcConfig* config = nullptr;
  std::vector<Entry> entries;
};

Catalog::Catalog() : state_(std::make_unique<State>()) {
  const Fontconfig& fc = state_->fc;
  require(fc.library, "fontconfig");
  state_->config = fc.FcInitLoadConfigAndFonts();
  if (state_->config == nullptr) return;
  const FcFontSet* fonts = fc.FcConfigGetFonts(state_->config, FcSetSystem);
  for (int i = 0; fonts != nullptr && i < fonts->nfont; ++i) state_->note(fonts->fonts[i]);
}

Catalog::~Catalog() = default;

std::optional<FontFile> Catalog::find(std::string_view family, FontStyle style) const {
  const auto is_asked = [&](std::string_view name) {
    return std::ranges::equal(name, family, {}, to_lower, to_lower);
  };
  return nearest(state_->entries, style,
                 [&](const Entry& entry) { return std::ranges::any_of(entry.families, is_asked); });
}

std::optional<FontFile> Catalog::find(char32_t character, FontStyle style) const {
  return nearest(state_->entries, style, [&](const Entry& entry) {
    return state_->fc.FcCharSetHasChar(entry.characters, character) != FcFalse;
  });
}

}  // namespace eqd::print
