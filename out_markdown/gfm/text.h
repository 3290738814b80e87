#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "core/memory/buffer.h"
#include "core/memory/record_buffer.h"
#include "core/settings/context.h"
#include "model/blocks.h"
#include "out_markdown/gfm/escaping.h"

namespace eqd::gfm {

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
  void add_math(std::string_view latex);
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
  size_t write_link(size_t first, Escaping escaping);
  void write_atom(size_t index, Escaping escaping);
  void write_emphasis(size_t index, const Escaping& escaping);
  void write_math(size_t index);
  char32_t character_before() const;
  char32_t character_after(size_t index) const;

  Context& context_;
  RecordBuffer<Atom> atoms_;
  Buffer text_;
  Buffer out_;
};

}  // namespace eqd::gfm
