#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/memory/buffer.h"
#include "model/blocks.h"
#include "model/text/inline_builder.h"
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
struct PassageFormat {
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

struct Passage : PassageFormat {
  Phrase text{};  // has something to show, unless the kind is Block
  const Block* block = nullptr;
  const Node* source = nullptr;
  bool follows_gap = false;
  bool is_outdented = false;  // its first line starts left of the others; such a Tag is a marker

  int least_left = 0;  // how far the margin went back since the passage before
};

using Passages = RecordBuffer<Passage>;

// How much a language says of a page's structure. The rest is found by shape.
struct ExplicitStructure {
  // Each tag and example is marked as one. In man(7), a bold line before an indent may be a tag.
  bool marks_tags = true;
  // Each display says where it starts, and an indent is always meant. A manual indents lists,
  // tables and examples by custom, which says nothing about them.
  bool marks_displays = false;
  // What stands under the heading SYNOPSIS is a synopsis.
  bool has_synopsis = true;
};

// The structure that passages have by their shape.

// The blocks that passages make, nested by their headings, their tags and their margins.
Blocks find_blocks(Arena& arena, const Passages& passages, ExplicitStructure structure);

// Copies passages, and makes a Tag of whatever serves as one: a bullet that starts a paragraph, a
// line that an indent follows, and a heading or a line that spells an option.
void find_tags(Arena& arena, const Passages& passages, Passages& out);

// A tag that only marks an item of a list.
struct Marker {
  ListKind kind = ListKind::Bullet;
  uint32_t number = 0;
  // It may be a name as well: among other tags, "*" and "-" are what is being defined.
  bool is_doubtful = false;
};

std::optional<Marker> marker_of(std::string_view tag);

// Whether an item with the marker `next` goes on with the list of the one before it.
bool follows(const Marker& before, const Marker& next);

// What becomes of lines that are not filled.

// How many rows name the columns: those above the first rule, or a first row that stands out.
uint32_t count_head_rows(const Table& table);

// What becomes of the indent that all lines share.
enum class SharedIndent : uint8_t { Dropped, Kept };

// The lines of passages that follow each other, as one phrase. Gaps become empty lines, margins
// become spaces, and the page's own tab stops are applied.
Phrase join_lines(PhraseBuilder& builder, Slice<Passage> passages,
                  SharedIndent shared = SharedIndent::Dropped);

// Whether filled text is an example all the same: each line is indented by hand.
bool is_typed_example(const Phrase& text);

// Whether indented text is a command, or a line of a file, and no quotation.
bool is_displayed_line(const Phrase& text);

// A table, if tabs part each line into columns.
std::optional<Table> columns_of(Arena& arena, InlineBuilder& inline_builder,
                                Slice<Passage> passages);

}  // namespace eqd::model
