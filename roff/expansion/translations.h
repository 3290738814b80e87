#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string_view>

#include "core/memory/arena.h"
#include "core/memory/names.h"

namespace eqd::roff {

// Other names for the font of literal text: L and 5 in Plan 9 and Research Unix, and C in what
// docutils and pandoc write.
constexpr bool is_literal_font(std::string_view name) {
  return name == "C" || name == "L" || name == "5";
}

// Whether .tr reaches a hyphen between two letters.
enum class Hyphens : uint8_t { Translated, Kept };

// What .tr and .char put in place of characters and escapes, and .ftr in place of fonts.
class Translations {
 public:
  explicit Translations(Arena& arena) : arena_(arena), escapes_(arena), fonts_(arena) {}

  // `from` is one character or one escape. `to` must live as long as the document.
  void set(std::string_view from, std::string_view to);
  bool has(std::string_view escape) const { return escapes_.find(escape) != nullptr; }

  // `to` must live as long as the document.
  void set_font(std::string_view from, std::string_view to);
  bool has_font(std::string_view name) const { return has_fonts_ && fonts_.find(name) != nullptr; }
  std::string_view font(std::string_view name) const {
    return has_font(name) ? *fonts_.find(name) : name;
  }
  // Changes the \f escapes, and nothing else.
  std::string_view apply_fonts(std::string_view text) {
    return has_fonts_ ? translate_fonts(text) : text;
  }

  // The text itself where nothing changes, else a copy in the arena. The text must have padding.
  std::string_view apply(std::string_view text, Hyphens hyphens = Hyphens::Translated) {
    return active_ && may_change(text) ? apply_fonts(translate(text, hyphens)) : text;
  }
  // Whether it leaves a text as it is if all its escapes have one of these letters.
  bool keeps_escapes(std::string_view letters) const {
    const auto is_changed = [this](unsigned char c) { return escape_letters_[c]; };
    return !active_ || (changes_only_escapes() && std::ranges::none_of(letters, is_changed));
  }

 private:
  bool changes_only_escapes() const {
    return changed_characters_ == 0 && !has_unicode_ && !has_fonts_;
  }
  bool may_change(std::string_view text) const;
  std::string_view translate(std::string_view text, Hyphens hyphens);
  std::string_view translate_fonts(std::string_view text);
  size_t find_candidate(std::string_view text, size_t from) const;
  const std::string_view* find(std::string_view piece) const;

  Arena& arena_;
  NameMap<std::string_view> escapes_;  // non-ASCII characters too, as \[uXXXX]
  NameMap<std::string_view> fonts_;
  std::span<std::string_view> characters_;  // by ASCII code; no data() if unchanged
  std::array<bool, 128> escape_letters_{};  // what follows the backslash in escapes_
  size_t changed_characters_ = 0;
  bool has_unicode_ = false;
  bool has_fonts_ = false;
  bool active_ = false;
};

}  // namespace eqd::roff
