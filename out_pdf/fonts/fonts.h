#pragma once

#include <array>
#include <deque>
#include <map>
#include <memory>
#include <span>
#include <string_view>
#include <unordered_map>
#include <utility>

#include "core/settings/options.h"
#include "out_pdf/fonts/catalog.h"
#include "out_pdf/fonts/face.h"

namespace eqd::print {

// A face, and the scale at which its small letters are as tall as the text's.
struct ScaledFace {
  const Face* face = nullptr;
  double scale = 1;

  bool operator==(const ScaledFace&) const = default;
};

// The fonts of a book. Each is opened when it is first needed.
class Fonts {
 public:
  // Throws a Failure if a library, a font that an option names, or any font at all is missing.
  Fonts(const PrintOptions& options, Arena& arena);
  ~Fonts();

  const ScaledFace& of(FontStyle style) {
    ScaledFace& chosen = styles_[style.number()];
    if (chosen.face == nullptr) chosen = choose(style);
    return chosen;
  }
  // That of the style if it has the character, or else a fallback. No face if none has it.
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
  std::unique_ptr<HarfBuzz> hb_;
  Catalog catalog_;
  // Each is a family or a file. If it is empty, any font will do.
  std::string_view text_name_;
  std::string_view code_name_;
  std::deque<Face> faces_;
  std::map<std::pair<std::string_view, size_t>, const Face*> families_;
  std::array<ScaledFace, FontStyle::kCount> styles_{};
  std::unordered_map<size_t, ScaledFace> fallbacks_;
  const Face* math_ = nullptr;
};

}  // namespace eqd::print
