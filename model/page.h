#pragma once

#include <cstdint>
#include <string_view>

#include "model/blocks.h"

// What a page means, in terms common to man(7), mdoc(7) and -ms. It is plain data that nothing
// changes once it is made. It points into the Document, and lives no longer than that and the
// arena in which it was made.
namespace eqd::model {

enum class TermKind : uint8_t {
  Option,       // --color, -a, +x
  Environment,  // LC_ALL
  Setting,      // ProtectSystem=, core.editor
  Command,      // a subcommand, or a shell's builtin
  Function,     // openat
  Constant,     // O_CLOEXEC, EINVAL
  File,         // /etc/passwd
  Other,        // any other single name that a list defines
};

// As JSON and the library spell it.
constexpr std::string_view name_of(TermKind kind) {
  switch (kind) {
    case TermKind::Option: return "option";
    case TermKind::Environment: return "environment";
    case TermKind::Setting: return "setting";
    case TermKind::Command: return "command";
    case TermKind::Function: return "function";
    case TermKind::Constant: return "constant";
    case TermKind::File: return "file";
    case TermKind::Other: break;
  }
  return "other";
}

// Something that the page defines. "-a, --all" makes two, and so does "--[no-]tags". A name that
// is defined in two places makes two as well.
struct Term {
  std::string_view name{};  // whole, and without arguments: "--color", "ProtectSystem="
  TermKind kind = TermKind::Other;
  bool takes_value = false;  // an option, as in "-f, --file=NAME" but not "--color[=WHEN]"
  // The name itself, as far as an anchor allows, and "--color:2" the second time. It is in
  // the `term_anchors` of one Tag, Section, Usage or Paragraph, or is the `anchor` of its Section.
  std::string_view anchor{};
  // Never null. For a term that a heading, a usage, a paragraph or a table's row defines, it
  // is made for the purpose, and stands in no list.
  const Definition* entry = nullptr;
  const Section* section = nullptr;  // the innermost around it, if there is one
  const Node* source = nullptr;      // that of the Tag, Section, Usage or Paragraph
  Position position{};
};

// Another manual that the page names.
struct ManualName {
  std::string_view name{};
  std::string_view section{};
  bool is_guess = false;  // every mention is one; see Inline
  Position position{};    // of the first
};

// Those who wrote a paper at one place. Either part may be empty, and Breaks part its lines.
struct Authors {
  Inlines names{};
  Inlines institution{};
};

// What stands before the text of a paper.
struct Cover {
  Inlines title{};
  Slice<Authors> authors{};
  Inlines abstract_heading{};  // empty if the abstract has none
  Blocks abstract{};
};

// What a kind of document has. Writers ask for these facts, and never for the kind. The defaults
// are those of a manual.
struct Conventions {
  // Title, section and volume stand above the text, and system and date below it. Without them,
  // a printed page has the title as its running head, and the date at the foot of the first.
  bool has_header_and_footer = true;
  // The text stands further in than the headings. Otherwise it is set as in a book.
  bool indents_body = true;
  // It is there to be looked up in: NAME names it, and a row of a table may define a term.
  bool is_reference = true;
};

struct Page {
  // Any of these may be empty.
  std::string_view title{};    // "LS", as the page spells it; a paper's, as plain text
  std::string_view section{};  // "1"
  std::string_view date{};
  std::string_view system{};        // "GNU coreutils 9.1"
  std::string_view volume{};        // "User Commands"
  Slice<std::string_view> names{};  // from the NAME section, which is in `body` too
  std::string_view description{};   // "list directory contents"
  const Cover* cover = nullptr;     // if it has one, that shows the title
  Conventions conventions{};

  Blocks body{};
  // Each of these is in the order of the page.
  Slice<const Footnote*> footnotes{};
  Slice<const Section*> outline{};  // the sections of all levels
  Slice<Term> terms{};
  Slice<ManualName> references{};  // each once, and not the page itself
};

}  // namespace eqd::model
