#pragma once

#include <array>
#include <span>
#include <string_view>

#include "core/memory/arena.h"
#include "core/memory/name_map.h"

namespace eqd::roff {

// What .tr and .char put in place of characters and escapes.
class Translations {
 public:
  explicit Translations(Arena& arena) : arena_(arena), escapes_(arena) {}

  // `from` is one character or one escape. `to` must live as long as the document.
  void set(std::string_view from, std::string_view to);
  bool has(std::string_view escape) const { return escapes_.find(escape) != nullptr; }

  // The text itself where nothing changes, else a copy in the arena.
  std::string_view apply(std::string_view text) { return active_ ? translate(text) : text; }

 private:
  std::string_view translate(std::string_view text);
  size_t find_candidate(std::string_view text, size_t from) const;
  const std::string_view* find(std::string_view piece) const;

  Arena& arena_;
  NameMap<std::string_view> escapes_;       // non-ASCII characters too, as \[uXXXX]
  std::span<std::string_view> characters_;  // by ASCII code; no data() if unchanged
  std::array<bool, 128> escape_letters_{};  // what follows the backslash in escapes_
  size_t changed_characters_ = 0;
  bool has_unicode_ = false;
  bool active_ = false;
};

}  // namespace eqd::roff
