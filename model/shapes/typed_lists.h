#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "model/passage.h"

// Lists that no macro makes: their markers or their options just start lines.
namespace eqd::model {

// Offsets into a passage's text. The item starts with its tag.
struct TypedItem {
  size_t begin = 0;
  size_t end = 0;
  size_t tag_size = 0;
};

// What the heading says about finding the output of --help pasted under it.
enum class HelpText : uint8_t { Unlikely, Possible, Likely };

// Finds nothing unless each option that starts a line has a description beside or below it.
void find_help_items(const Phrase& lines, HelpText chance, RecordBuffer<TypedItem>& items);

// "•" starts an item anywhere. "-" and "1." start sentences too, and need a sibling.
class TypedLists {
 public:
  // For each filled passage in turn, with those after it.
  void find_marked(const Passage& passage, Slice<Passage> later, RecordBuffer<TypedItem>& items);

 private:
  bool is_item(std::string_view marker, const Passage& passage, Phrase rest,
               Slice<Passage> later) const;

  std::string_view last_marker_;
  size_t passages_since_ = 0;
};

}  // namespace eqd::model
