#pragma once

#include <array>
#include <deque>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "core/memory/names.h"
#include "core/settings/diagnostics.h"
#include "core/settings/options.h"
#include "out_pdf/fonts/face.h"

// The families that are tried, in order, where no option names one.
namespace eqd::print::families {

inline constexpr std::string_view kText[] = {
    "TeX Gyre Pagella", "Palatino",        "P052",       "LM Roman 10",
    "Liberation Serif", "Times New Roman", "Noto Serif", "DejaVu Serif",
};

inline constexpr std::string_view kCode[] = {
    "DejaVu Sans Mono", "Menlo", "Liberation Mono", "Noto Sans Mono", "LM Mono 10", "Courier New",
};

// After the text's own family with " Math" behind its name.
inline constexpr std::string_view kMath[] = {
    "TeX Gyre Pagella Math", "Latin Modern Math", "STIX Two Math",        "TeX Gyre Termes Math",
    "Libertinus Math",       "Cambria Math",      "DejaVu Math TeX Gyre", "Noto Sans Math",
};

// For a character that the chosen font lacks. After these, any font that has it will do.
inline constexpr std::string_view kFallback[] = {
    "Liberation Serif", "Times New Roman",       "Noto Serif",        "DejaVu Serif",
    "DejaVu Sans",      "TeX Gyre Pagella Math", "Latin Modern Math",
};

// The same for the wide characters of Chinese, Japanese and Korean.
inline constexpr std::string_view kWideFallback[] = {
    "Noto Serif CJK JP", "Source Han Serif", "Hiragino Mincho ProN",
    "IPAexMincho",       "IPAMincho",        "Noto Sans CJK JP",
};

}  // namespace eqd::print::families

namespace eqd::print {

struct FontStyle {
  bool is_bold = false;
  bool is_italic = false;
  bool is_code = false;

  static constexpr size_t kCount = 8;
  size_t number() const {
    return (is_bold ? 1U : 0U) | (is_italic ? 2U : 0U) | (is_code ? 4U : 0U);
  }
};

// A face, and the scale at which its small letters are as tall as the text's.
struct ScaledFace {
  const Face* face = nullptr;
  double scale = 1;

  bool operator==(const ScaledFace&) const = default;
};

class FontCatalog;

// The fonts of a book. Each is opened when it is first needed.
class FontSet {
 public:
  // Throws a PrintFailure if a library, a font that an option names, or any font at all is missing.
  FontSet(const PrintOptions& options, Arena& arena);
  ~FontSet();

  const ScaledFace& of(FontStyle style) {
    ScaledFace& chosen = styles_[style.number()];
    if (chosen.face == nullptr) chosen = choose(style);
    return chosen;
  }
  // The style's own face if it has the character, or else a fallback. No face if none has it.
  ScaledFace having(char32_t character, FontStyle style);
  // Null if none is installed.
  const Face* math();
  // For the file of a face that was handed out.
  const Face& face_of(const FontFile& file) const;

 private:
  ScaledFace choose(FontStyle style);
  ScaledFace find_fallback(char32_t character, FontStyle style);
  ScaledFace matched(const Face& face);
  const Face* open(const std::optional<FontFile>& file);
  const Face* open_family(std::string_view family, FontStyle style);
  const Face& open_named(std::string_view name, FontStyle style);
  std::string_view first_installed(std::span<const std::string_view> families);

  Arena& arena_;
  HarfBuzz hb_;
  std::unique_ptr<FontCatalog> catalog_;
  // Each is a family or a file. If it is empty, any font will do.
  std::string_view text_name_;
  std::string_view code_name_;
  std::deque<Face> faces_;
  std::map<std::pair<std::string_view, size_t>, const Face*> families_;
  std::array<ScaledFace, FontStyle::kCount> styles_{};
  std::unordered_map<size_t, ScaledFace> fallbacks_;
  const Face* math_ = nullptr;
};

// Where the characters that no font has are reported.
struct WordOrigin {
  Diagnostics& diagnostics;
  Position position;
};

// Turns words into glyphs, each word once.
class Shaper {
 public:
  Shaper(FontSet& fonts, Arena& arena);

  // How much of `text` comes before a blank. A very long word is taken in parts.
  static size_t word_size(std::string_view text);

  // A run for each font that the word needs.
  std::span<const GlyphRun> shape(std::string_view word, FontStyle style, const WordOrigin& origin);
  // The width of a space, in ems.
  double space(FontStyle style);
  // How far a run reaches above and below its baseline, in ems.
  InkBox ink(const GlyphRun& run) const;

 private:
  ScaledFace face_for(std::string_view text, FontStyle style, const WordOrigin& origin);
  GlyphRun make_run(std::string_view text, const ScaledFace& scaled, FontStyle style);

  FontSet& fonts_;
  Arena& arena_;
  std::vector<NameMap<std::span<const GlyphRun>>> words_;  // by style
  NameMap<bool> reported_;
  std::array<double, FontStyle::kCount> spaces_{};
  Face::Shaped shaped_;
};

}  // namespace eqd::print
