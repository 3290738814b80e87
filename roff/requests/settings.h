#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "core/memory/arena.h"
#include "core/text/ascii.h"
#include "core/text/length.h"
#include "core/tree/node.h"
#include "core/tree/tree_builder.h"

// What requests set for the lines that follow them.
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

// What .ad and .na have asked for. Lines are never justified, so that counts as Left.
class Adjustment {
 public:
  // Where lines are flush, if anywhere.
  enum class Mode : uint8_t { Left, Right, Centre };

  // Without a mode, .ad goes back to the one before .na.
  void turn_on(std::optional<Mode> mode) {
    is_on_ = true;
    chosen_ = mode.value_or(chosen_);
  }
  void turn_off() { is_on_ = false; }
  Mode in_force() const { return is_on_ ? chosen_ : Mode::Left; }

 private:
  Mode chosen_ = Mode::Left;
  bool is_on_ = true;
};

// A length that a request such as .ll sets, or changes by a signed amount. Without an argument,
// the request goes back to the length before.
class LengthSetting {
 public:
  explicit LengthSetting(int units) : units_(units), previous_(units) {}

  int units() const { return units_; }

  void set(std::string_view argument) {
    constexpr int kLongest = 100'000'000;
    const auto parsed = parse_length(argument, Unit::Em);
    if (!parsed) return std::swap(units_, previous_);
    const int base = is_one_of(argument[0], "+-") ? units_ : 0;
    previous_ = std::exchange(units_, std::clamp(base + parsed->length.basic_units(), 0, kLongest));
  }

 private:
  int units_;
  int previous_;
};

// .fc: text between two delimiters is padded out to the next tab stop.
class Fields {
 public:
  // A delimiter of '\0' turns fields off.
  void set_characters(char delimiter, char padding) {
    delimiter_ = delimiter;
    padding_ = padding;
  }
  // `request` is the node of a .ta.
  void set_tab_stops(const Node& request) { tab_stops_ = &request; }

  const Node* tab_stops() const { return tab_stops_; }
  // In columns; `column` itself if there is none.
  int next_tab_stop(int column) const;

  bool are_on() const { return delimiter_ != '\0'; }
  // The text line with each field's delimiters gone and its padding in place.
  std::string_view pad(Arena& arena, std::string_view line) const;

 private:
  char delimiter_ = '\0';
  char padding_ = ' ';
  const Node* tab_stops_ = nullptr;
};

// The requests that last for so many text lines.

// .it: calls a macro after them.
class InputTrap {
 public:
  void set(int lines, std::string_view macro) {
    lines_ = lines;
    macro_ = macro;
  }
  bool is_set() const { return lines_ > 0; }

  // Returns the macro if this line is the last.
  std::optional<std::string_view> count_line() {
    if (lines_ <= 0) return std::nullopt;
    --lines_;
    return lines_ == 0 ? std::optional(macro_) : std::nullopt;
  }

 private:
  int lines_ = 0;
  std::string_view macro_;
};

// .ce or .rj: its node stays open to take them.
class AlignedLines {
 public:
  explicit AlignedLines(TreeBuilder& tree) : tree_(tree) {}

  void begin(Node& node, int lines) {
    node_ = &node;
    lines_ = lines;
    if (lines < 1) end();
  }
  // Before a line that is not empty is added. The first one too many closes the node.
  void count_line() {
    if (node_ != nullptr && lines_-- < 1) end();
  }
  bool is_open() const { return node_ != nullptr; }

  // How many lines that request still aligns.
  int left_of(Macro request) const { return node_ != nullptr && node_->is(request) ? lines_ : 0; }

  void end() {
    if (node_ != nullptr && tree_.is_open(*node_)) tree_.close(*node_);
    node_ = nullptr;
  }

 private:
  TreeBuilder& tree_;
  Node* node_ = nullptr;
  int lines_ = 0;
};

}  // namespace eqd::roff
