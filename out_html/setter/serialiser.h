#pragma once

#include <string>
#include <string_view>

#include "core/memory/buffer.h"
#include "out_html/setter/source_lines.h"
#include "out_html/setter/tree.h"

namespace eqd::html {

// Writes a normalised tree as HTML in ASCII, with its source laid out as mandoc's is.
// It alone escapes, and SourceLines alone wraps.
class Serialiser {
 public:
  explicit Serialiser(Buffer& out) : lines_(out) {}

  // A whole tree, which may have been revised.
  void write(const Tree& tree);

  [[gnu::always_inline]] void start(const Tag& tag, Gap gap, const Attribute* attributes) {
    if (tag.lines != Lines::None || tag.is_void) return start_block(tag, gap, attributes);
    put_gap(gap);
    put_start_tag(tag, attributes);
  }
  void end(const Tag& tag) {
    if (tag.lines != Lines::None) return end_block(tag);
    lines_.indent_if_at_start();
    lines_.put_end(tag);
  }
  // The text must be a tree's.
  [[gnu::always_inline]] void leaf(ItemKind kind, Gap gap = Gap::None, std::string_view text = {}) {
    if (kind != ItemKind::Text) return put_other_leaf(kind, gap, text);
    put_gap(gap);
    lines_.put_text(text);
  }

 private:
  // No line starts with a gap.
  [[gnu::always_inline]] void put_gap(Gap gap) {
    if (lines_.at_line_start()) {
      lines_.indent_if_at_start();
    } else if (gap == Gap::FixedSpace) {
      lines_.put_sign("&#x00A0;");
    } else if (gap != Gap::None) {
      lines_.soft_space();
    }
  }
  [[gnu::always_inline]] void put_start_tag(const Tag& tag, const Attribute* attributes) {
    if (attributes == nullptr) return lines_.put_start(tag, true);
    put_open_tag(tag, attributes);
    lines_.put_sign(">");
  }
  void put_value(std::string_view value);
  void put_other_leaf(ItemKind kind, Gap gap, std::string_view text);
  void put_open_tag(const Tag& tag, const Attribute* attributes);
  void put_revised_tag(const Item& item);
  void start_block(const Tag& tag, Gap gap, const Attribute* attributes);
  void end_block(const Tag& tag);

  SourceLines lines_;
  std::string value_;
};

}  // namespace eqd::html
