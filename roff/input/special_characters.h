#pragma once

#include <optional>

namespace eqd::roff {

// The characters that start a request and an escape, as .cc, .ec and .eo leave them.
class SpecialCharacters {
 public:
  char control() const { return control_; }
  void set_control(char character) { control_ = character; }

  bool has_usual_escape() const { return escape_ == '\\'; }
  bool has_escape() const { return escape_ != kNone; }
  bool is_escape(char character) const { return has_escape() && character == escape_; }
  void set_escape(std::optional<char> character) { escape_ = character.value_or(kNone); }

 private:
  static constexpr char kNone = '\0';

  char control_ = '.';
  char escape_ = '\\';
};

}  // namespace eqd::roff
