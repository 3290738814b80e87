#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/settings/context.h"
#include "core/settings/profile.h"
#include "core/text/escape.h"
#include "core/text/length.h"
#include "core/text/runs.h"
#include "core/tree/node.h"
#include "eqn/tree.h"
#include "out_term/setter/paragraph.h"
#include "out_term/setter/setter.h"

namespace eqd::model {
struct Page;
}

namespace eqd::term {

// The terms that the model has found, by the node at which a describer comes to each.
class TermTags {
 public:
  struct Mark {
    const Node* node;
    std::string_view term;  // empty for a tag that only belongs to the entry
    EntryNumber entry;
  };

  TermTags(const model::Page& page, Arena& account);

  std::span<const Mark> at(const Node& node) const;

 private:
  std::vector<Mark> marks_;  // by node
};

namespace table {
class Writer;
}

// What all the describers of one page share, those of its table cells too.
struct Page {
  Context& context;
  EquationList equations{};
  std::vector<TagLine>* tags = nullptr;  // null if nobody asked for them
  const TermTags* terms = nullptr;       // the model's terms, if they are tags too
  std::vector<std::string> links{};      // the targets that link numbers count through
  size_t link_bytes = 0;
  std::shared_ptr<table::Writer> table_writer{};  // made for the first table
  Arena equation_scratch{};                       // holds one equation's drawing at a time
  eqn::ChainWidths<int> equation_chain{};
  bool tall_equation = false;  // whether the latest display took several lines
  bool utf8 = context.options.format != Format::Ascii;
  const TerminalProfile& profile = terminal_profile(context.options);
  Notations notations = notations_for(context);
  // Whether a tab becomes blanks as its input line is read, and does not wait for the setter.
  bool spells_tabs = context.repairs("filled-tabs");

  bool makes_links() const {
    return context.options.terminal.links && context.options.format != Format::Text;
  }
  // Each of these takes roff text, and gives kNoLink without -O links or for an unsafe address.
  LinkNumber link_to(std::string_view scheme, std::string_view address);
  LinkNumber link_to_manual(std::string_view name, std::string_view section);
  // For an address that is plain text.
  LinkNumber add_link(std::string url);

  // Columns of a length, within the limit on widths.
  int columns(const Length& length, Position position = {}) const;
  // Lines of vertical space. As in mandoc, an absurd distance counts as one line.
  int lines(const Length& length, Position position) const;
};

// Makes links of the URLs in a paragraph, and of each name(3) whose name has a font of its own.
void link_references(Page& page, Paragraph& paragraph);

// --- How a terminal spells roff text, in UTF-8 or in ASCII

// Where lines may break inside a word.
enum class Breaks : uint8_t { Nowhere, AtSpaces, AtSpacesAndHyphens };

// What a word takes from the macros around it.
struct WordFormat {
  Breaks breaks = Breaks::AtSpaces;
  LinkNumber link = kNoLink;
  uint32_t line_room = 0;  // how long a rule is that gives no length
  bool emboldens_italic = false;
};

enum class WordEnd : uint8_t { Plain, Continues };  // the latter for \c

// A terminal has only these four fonts.
constexpr Font terminal_font(bool bold, bool italic) {
  if (bold) return italic ? Font::BoldItalic : Font::Bold;
  return italic ? Font::Italic : Font::Roman;
}

inline void use_font(Font font, WordFormat format, Paragraph& paragraph) {
  if (format.emboldens_italic && is_italic(font)) font = Font::BoldItalic;
  paragraph.text.use_style({font, format.link != kNoLink ? format.link : paragraph.open_link});
}

// Copies the characters that print as they are, and returns their size.
[[gnu::always_inline]] inline size_t copy_ordinary(const Page& page, std::string_view text,
                                                   Breaks breaks, Buffer& bytes, Padding padding) {
  char* out = bytes.room(text.size());
  const auto until = [&](auto stops) {
    return copy_until(text.data(), text.data() + text.size(), out, stops, padding);
  };
  const char* stop = nullptr;
  if (breaks == Breaks::Nowhere || !page.utf8) {
    const ByteMask foreign = page.utf8 ? 0 : first_bytes(kChunkBytes);
    const ByteMask fixed = breaks == Breaks::Nowhere ? first_bytes(kChunkBytes) : 0;
    stop = until([=](Chunk c) {
      return c.any_of<'-', '\t', '\\'>() | (c.non_ascii() & foreign) | (c.any_of<' '>() & fixed);
    });
  } else {
    stop = until([](Chunk c) { return c.any_of<'-', '\t', '\\'>(); });
  }
  bytes.commit(out);
  return static_cast<size_t>(stop - text.data());
}

// The two steps of spell(). Most texts need only the first, which returns how much it has copied.
[[gnu::always_inline]] inline size_t copy_start(const Page& page, std::string_view text,
                                                WordFormat format, Font font, Paragraph& paragraph,
                                                Padding padding) {
  if (text.empty() || text[0] == '\\') return 0;
  use_font(font, format, paragraph);
  return copy_ordinary(page, text, format.breaks, paragraph.text.bytes, padding);
}
WordEnd spell_from(Page& page, std::string_view text, size_t at, WordFormat format, Fonts& fonts,
                   Paragraph& paragraph, Padding padding);

// Appends what roff text prints to a paragraph.
WordEnd spell(Page& page, std::string_view text, WordFormat format, Fonts& fonts,
              Paragraph& paragraph);

// Columns that roff text takes, as mandoc reckons them when it lays out labels and tables.
size_t width_of(Page& page, std::string_view text);

// Appends an equation that stands inside a word, and gives the columns that this takes.
void spell_equation(Page& page, const eqn::Equation& equation, WordFormat format, Fonts fonts,
                    Paragraph& paragraph);
size_t width_in_sentence(Page& page, const eqn::Equation& equation);

// Plain characters in the form that a composer takes.
inline std::string as_roff_text(std::string_view characters) {
  std::string text;
  for (const char c : characters) {
    text += c == '\\' ? std::string_view("\\e") : std::string_view(&c, 1);
  }
  return text;
}

// How a terminal, which has one baseline, shows the text that a page raises or lowers.
struct ScriptForm {
  bool is_small = false;  // 2³², H₂O
  // Otherwise what stands around it, as in 2^32, H_2O and 2^(n-1). 1st and name[1] need nothing.
  std::string_view before{};
  std::string_view after{};
};

// For a Raised or a Lowered run.
ScriptForm form_of(const Run& script, bool utf8);

// The small form of one of its characters; 0 if there is none.
char32_t small_character(const Run& script, char32_t character);

}  // namespace eqd::term
