#pragma once

#include <cstddef>
#include <optional>

#include "model/passage.h"
#include "model/shapes/markers.h"
#include "model/text/composer.h"
#include "model/text/scribe.h"

namespace eqd::model {

// Reads passages from left to right. Each `add_` function is given those that are left at its
// level, adds the blocks that the first few make, and returns how many those were.
class Nester {
 public:
  using Range = Slice<Passage>;

  // What blocks take from those around them.
  struct Place {
    int margin = 0;  // what is further in than this is indented
    size_t depth = 0;
    bool is_synopsis = false;
  };

  Nester(Arena& arena, Markup markup)
      : arena_(arena), markup_(markup), composer_(arena), scribe_(arena), blocks_(arena) {}

  // The page, or what follows a heading of that level.
  Blocks section_body(Range passages, uint8_t level, bool is_synopsis);

 private:
  // nesting.cpp
  size_t add_section(Range rest, uint8_t level, bool is_synopsis);
  Blocks nested(Range passages, int least_margin, Place outer);
  void add_all(Range passages, Place place);
  size_t add_next(Range rest, Place place);
  size_t add_indented(Range rest, Place place);
  size_t add_finished(Range rest);
  size_t add_quotation(Range rest);
  size_t add_lines(Range rest);
  size_t add_text(Range rest);
  void add_paragraph(const Passage& passage, const Phrase& text, Fill fill);
  void add_code(Range passages);

  // lists.cpp
  size_t add_items(Range rest, Place place);
  void add_marked(Range& rest, Place place);
  void add_definitions(Range& rest, Place place);
  Slice<Tag> tags_of(Range passages);

  // synopsis.cpp
  size_t add_synopsis(Range rest, Place place);

  Arena& arena_;
  Markup markup_;
  Composer composer_;
  Scribe scribe_;
  RecordBuffer<Block> blocks_;  // those of all open levels
};

// How many passages at the start pass the test.
size_t count_while(Nester::Range passages, auto test) {
  size_t count = 0;
  while (count < passages.size() && test(passages[count])) ++count;
  return count;
}

}  // namespace eqd::model
