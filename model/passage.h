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

// Whether a language says what things are, or only how they look. A paper says so too,
// and its headings are not those of a manual.
enum class Markup : uint8_t { Semantic, Visual, Paper };

}  // namespace eqd::model
