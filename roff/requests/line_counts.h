#pragma once

#include <optional>
#include <string_view>

#include "core/tree/tree_builder.h"

// The requests that last for so many text lines.
namespace eqd::roff {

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
