#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "out_markdown/setter/draft.h"
#include "out_markdown/setter/options.h"

namespace eqd::markdown {

// The deepest that containers nest. Readers give up on lists at some depth, and each in its way.
inline constexpr size_t kDeepestNesting = 24;

// What a reader of CommonMark takes a line for.
enum class LineRole : uint8_t {
  Inert,      // blank, a rule or code: nothing in it is markup
  FirstText,  // of a paragraph or a heading
  MoreText,
};

// The blocks that a reader has open. They are not always those that were meant: an indented line
// after a list is a paragraph of its last item, and one after a line of text goes on with that.
class Outline {
 public:
  explicit Outline(Escaping escaping) : escaping_(escaping) {}

  // Takes the draft's last line, which begins at `start`. If the line would open a block that
  // no mark asks for, it first escapes the character that does so.
  LineRole admit(Draft& draft, size_t start);

 private:
  class Cursor;
  enum class Opening : uint8_t;

  struct Container {
    size_t indent = 0;      // of an item's text from the container around it; 0 for a quote
    bool is_empty = false;  // an item with nothing after its mark, which a blank line ends
  };

  size_t continue_containers(Cursor& cursor);
  bool is_tolerated(Opening opening) const;
  void open_container(Opening opening, Cursor& cursor);
  LineRole admit_any(Draft& draft, size_t start);
  LineRole admit_text(size_t depth);

  Escaping escaping_;
  std::vector<Container> containers_;
  bool is_in_paragraph_ = false;
};

}  // namespace eqd::markdown
