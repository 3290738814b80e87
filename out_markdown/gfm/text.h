#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "core/memory/buffer.h"
#include "core/settings/context.h"
#include "model/blocks.h"

// A page's text stays text, with a backslash only where a reader would see markup without one.
namespace eqd::gfm {

enum class Container : uint8_t { Paragraph, Heading, Cell };

// What stands around some text.
struct TextPlace {
  Container container = Container::Paragraph;
  bool starts_line = false;
  bool ends_line = false;         // else markup may follow
  bool precedes_bracket = false;  // of a link or a footnote
  bool is_in_link = false;
  // These are markup in pairs, so a paragraph with one alone may keep it.
  bool has_dollars = false;
  bool has_tildes = false;
  bool has_label = false;  // "]:", which would make the paragraph the definition of a link
};

// What `out` ends with counts as the character before the text.
void append_escaped(std::string_view text, const TextPlace& place, Buffer& out);
void append_code_span(std::string_view text, Container container, Buffer& out);
// For the parentheses of a link.
void append_destination(std::string_view url, Buffer& out);
// Whether the URL may stand as it is between < and >.
bool is_autolink(std::string_view url);
// Enough backquotes to enclose the text, and at least `least`.
std::string backquotes_around(std::string_view text, size_t least);

// Whether asterisks between these two characters are sure to open or close emphasis. `inner` is the
// one on the side of the emphasised text.
bool can_delimit(char32_t inner, char32_t outer);

// The same LaTeX, spelled so that Markdown sees no markup in it, since GitHub reads what stands
// between dollars as Markdown first: `\\` becomes `\cr`, and `\{` becomes `\lbrace`. There is
// none for what has no other spelling, such as `\%`; that needs the code forms of mathematics.
std::optional<std::string> between_dollars(std::string_view latex);

// How some characters are marked up. Code is neither bold nor italic.
struct Marks {
  bool is_bold = false;
  bool is_italic = false;
  bool is_code = false;
  bool is_in_head = false;              // of a section or a table, which is bold as it is
  std::string_view element{};           // "sup" or "sub"
  const model::Inline* link = nullptr;  // only one that has an address

  bool operator==(const Marks&) const = default;
};

// Whether tags name terms, or are otherwise what one types.
bool spells_code(model::Slice<model::Tag> tags);

// Makes the Markdown of one paragraph, heading or cell after another. Spans are flattened first,
// since Markdown cannot nest them freely, and each delimiter depends on its neighbours.
class TextWriter {
 public:
  explicit TextWriter(Context& context)
      : context_(context), atoms_(context.arena), text_(context.arena), out_(context.arena) {}

  void add(model::Inlines inlines, Marks marks = {});
  void add(std::string_view text, Marks marks = {});
  // A tag that spells names is code, with each spelling in a span of its own.
  void add_tags(const model::Definition& item, bool is_among_code);
  void add_anchors(model::TermAnchors anchors);
  void add_math(const eqn::Equation& equation);
  void add_break();

  // The Markdown of all that was added. It lasts until the next call.
  std::string_view take(Container container);

 private:
  enum class Kind : uint8_t { Text, Markup, Math, Break };
  // Characters of `text_` that are all marked up alike.
  struct Atom {
    Kind kind = Kind::Text;
    Marks marks;
    size_t begin = 0;
    size_t end = 0;
  };

  void push(Kind kind, std::string_view text, Marks marks);
  size_t add_call_or_argument(model::Inlines rest, const Marks& marks);
  void add_spellings(std::string_view text, bool has_several_names);
  void add_inline(const model::Inline& each, Marks marks);
  std::string address_of(const model::Inline& link) const;

  std::string_view text_of(const Atom& atom) const {
    return text_.view().substr(atom.begin, atom.end - atom.begin);
  }
  size_t write_link(size_t first, TextPlace place);
  void write_atom(size_t index, TextPlace place);
  void write_emphasis(size_t index, const TextPlace& place);
  void write_math(size_t index);
  char32_t character_before() const;
  char32_t character_after(size_t index) const;

  Context& context_;
  RecordBuffer<Atom> atoms_;
  Buffer text_;
  Buffer out_;
};

}  // namespace eqd::gfm
