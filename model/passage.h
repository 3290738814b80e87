#pragma once

#include <cstdint>

#include "core/memory/record_buffer.h"
#include "model/blocks.h"
#include "model/text/phrase.h"

// A page as it looks: one passage after another, each at its distance from the margin. Every
// language is described in these terms, and shapes/ finds the blocks that they make.
namespace eqd::model {

enum class PassageKind : uint8_t {
  Text,       // filled
  Lines,      // not filled: an example, columns or verse, as its shape says
  Example,    // not filled, and known to be code
  Verse,      // not filled, and known to be no code
  Usage,      // filled, and known to belong to a synopsis
  Quotation,  // filled, and known to be quoted
  Tag,        // a tag or a list's marker. What follows further in is its body
  Heading,
  Block,  // finished already
};

constexpr bool is_unfilled(PassageKind kind) {
  return kind == PassageKind::Lines || kind == PassageKind::Example || kind == PassageKind::Verse;
}

// How text is laid out. Distances are in columns from a section's margin; only their order counts.
struct Form {
  PassageKind kind = PassageKind::Text;
  int left = 0;
  int body_left = 0;          // Tag: where its body starts, if that is known
  uint8_t level = 1;          // Heading
  std::string_view number{};  // Heading
  Alignment alignment = Alignment::Left;
  Indentation indentation = Indentation::None;
  Slice<int> tab_stops{};  // from `left`, if the page sets them
  // Tag: once the margin has gone back to it, what is indented again is no part of its body.
  bool ends_with_indent = false;
};

struct Passage : Form {
  Phrase text{};  // has something to show, unless the kind is Block
  const Block* block = nullptr;
  const Node* source = nullptr;
  bool follows_gap = false;
  bool is_outdented = false;  // its first line starts left of the others; such a Tag is a marker

  int least_left = 0;  // how far the margin went back since the passage before
};

using Passages = RecordBuffer<Passage>;

// How much a language says of a page's structure. The rest is found by shape.
struct Markup {
  // Each tag and example is marked as one. In man(7), a bold line before an indent may be a tag.
  bool marks_tags = true;
  // Each display says where it starts, and an indent is always meant. A manual indents lists,
  // tables and examples by custom, which says nothing about them.
  bool marks_displays = false;
  // What stands under the heading SYNOPSIS is a synopsis.
  bool has_synopsis = true;
};

}  // namespace eqd::model
