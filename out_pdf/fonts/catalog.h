#pragma once

#include <memory>
#include <optional>
#include <string_view>

#include "out_pdf/frame.h"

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

// The OpenType and TrueType fonts that fontconfig knows. The choice among them is made here, and
// not by fontconfig's rules for screens, so it depends on nothing but which are installed.
// A path lives as long as the catalog.
class Catalog {
 public:
  Catalog();
  ~Catalog();

  // The face of a family that is nearest to a style.
  std::optional<FontFile> find(std::string_view family, FontStyle style) const;
  // The same among the faces of all families that have a character.
  std::optional<FontFile> find(char32_t character, FontStyle style) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace eqd::print
