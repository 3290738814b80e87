#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "core/memory/arena.h"
#include "core/memory/buffer.h"
#include "core/text/escape.h"

// A Markdown document as a tree of blocks, whose leaves are paragraphs of inlines.
namespace eqd::markdown {

// What parts two things. Where several meet, the last in this list wins.
enum class Separator : uint8_t {
  None,
  Space,
  FixedSpace,
  LineEnd,    // which a reader takes for a space
  LineBreak,  // which a reader keeps
  BlankLine,
};

enum class InlineKind : uint8_t {
  Text,       // roff text from the page
  Markup,     // Markdown from the describer, such as the stars of emphasis
  CodeStart,  // the setter chooses the backquotes
  CodeEnd,
  LinkStart,
  LinkEnd,  // `text` is the address, as roff text
  Padding,  // fills the line so far up to `columns` past its last Padding, by one space at least
};

// How an inline is meant to be read. Code has neither escapes nor entities nor fonts.
enum class TextMode : bool { Prose, Code };

struct Inline {
  InlineKind kind = InlineKind::Text;
  TextMode mode = TextMode::Prose;
  Separator before = Separator::None;
  uint32_t columns = 0;
  std::string_view text{};
  Inline* next = nullptr;
};

enum class BlockKind : uint8_t {
  Paragraph,  // the only kind that has inlines
  Title,      // a Heading with no mark
  Heading,
  Quote,
  Code,       // indented
  List,       // holds items, or stands for a list that Markdown has no marks for
  Item,       // has a `mark`
  TightItem,  // an Item with no blank line above it
  Table,
  Row,   // its `mark`, if any, is a line that follows it: the alignments after the first row
  Cell,  // if it is empty, its `mark` closes it
};

struct Block {
  BlockKind kind = BlockKind::Paragraph;
  bool is_packed = false;  // a line break stands in for any blank line above it
  std::string_view mark{};

  Block* parent = nullptr;
  Block* first_child = nullptr;
  Block* last_child = nullptr;
  Block* next = nullptr;

  Inline* first_inline = nullptr;
  Inline* last_inline = nullptr;
  Separator after = Separator::None;  // its last inline
};

// Grows a tree at its end. If the arena's limit stops it, the tree so far is fit to set.
class BlockBuilder {
 public:
  explicit BlockBuilder(Arena& arena) : arena_(arena) {}

  // What follows goes into the new block, up to close(). `mark` must outlive the tree.
  Block& open(BlockKind kind, std::string_view mark = {});
  void close() {
    if (container_ != &root_) container_ = container_->parent;
  }

  // These go into the container's last paragraph, or start one.
  Block& add(const Inline& item);  // returns that paragraph
  void separate(Separator separator);
  // Takes back a LineEnd, so that a closing bracket or mark stays with what it closes.
  void rejoin_line();

  const Block& root() const { return root_; }

 private:
  Block& append(BlockKind kind);
  Block& paragraph();

  Arena& arena_;
  Block root_{.kind = BlockKind::List};
  Block* container_ = &root_;
};

// An equation on one line, as roff text.
using EquationText = std::function<std::string(const eqn::Equation&)>;

// Whichever is chosen, text makes no HTML, image, link, fence, heading or table.
enum class Escaping : bool {
  AsMandoc,  // text may still make a list, a quote, a rule or an entity
  Exact,
};

struct SetterOptions {
  Escaping escaping = Escaping::Exact;
  EquationList equations;  // which marks in the text refer to
  const EquationText& equation_text;
};

// Writes the children of `root`. At the output's limit it throws, and leaves the lines that fit.
void set_blocks(const Block& root, const SetterOptions& options, Buffer& out);

}  // namespace eqd::markdown
