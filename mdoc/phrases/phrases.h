#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <stdexcept>
#include <string_view>
#include <utility>

#include "core/memory/callback.h"
#include "core/text/font.h"
#include "core/text/gaps.h"
#include "core/tree/node.h"
#include "mdoc/phrasing.h"

namespace eqd::mdoc {

// What some words are. A writer says how each role looks, and need not know the macros.
enum class Role : uint8_t {
  // Kinds of word
  Address,        // .Ad
  Argument,       // .Ar
  Author,         // .An
  Command,        // .Ic
  Constant,       // .Dv
  Emphasis,       // .Em .Fr
  Environment,    // .Ev
  ErrorName,      // .Er
  Flag,           // .Fl, with its dash
  Literal,        // .Li
  MathSymbol,     // .Ms
  Modifier,       // .Cm
  Name,           // .Nm
  Normal,         // .No
  Path,           // .Pa
  QuotedLiteral,  // .Ql, inside its quotes
  Strong,         // .Sy
  TradeName,      // .Tn
  Variable,       // .Va

  // Words that a macro stands for
  Library,   // .Lb
  Sentence,  // .Ex .Rv
  Standard,  // .St
  System,    // .At .Bx .Fx and their like

  // Declarations
  Configuration,  // .Cd
  Directive,      // .Fd
  FunctionName,   // of .Fn or .Fo
  Include,        // .In, which holds an IncludedFile
  IncludedFile,
  Parameter,   // .Fa, or one of .Fn
  Parameters,  // all that follows a FunctionName: the parentheses and any semicolon
  ReturnType,  // .Ft
  Type,        // .Vt

  // Links
  Link,  // .Lk, which holds a LinkText, a LinkAddress or both
  LinkAddress,
  LinkText,
  Mail,  // .Mt, which holds a MailAddress for each word
  MailAddress,
  ManualLink,   // .Xr
  SectionLink,  // .Sx

  // The parts of a citation
  Citation,      // .Rs
  CitedAddress,  // %U
  CitedArticle,  // %T beside a %B or %J
  CitedDetail,   // any that is not named here
  CitedTitle,    // any other %T
  CitedWork,     // %B %I %J
};

inline constexpr size_t kRoleCount = static_cast<size_t>(Role::CitedWork) + 1;

// Rows keyed by their `role` member. It does not compile unless each role has exactly one.
template <typename Row>
class RoleTable {
 public:
  template <size_t Size>
  consteval explicit RoleTable(const Row (&rows)[Size]) {
    static_assert(Size == kRoleCount, "a role has no row");
    std::array<bool, kRoleCount> seen{};
    for (const Row& row : rows) {
      const auto index = static_cast<size_t>(row.role);
      if (seen[index]) throw std::logic_error("a role has two rows");
      seen[index] = true;
      rows_[index] = row;
    }
  }

  constexpr const Row& operator[](Role role) const { return rows_[static_cast<size_t>(role)]; }

 private:
  std::array<Row, kRoleCount> rows_{};
};

// The font that a role has by custom. Mono is for what is typed, where an output has such a font.
inline constexpr auto kUsualFonts = [] {
  using enum Role;
  std::array<Font, kRoleCount> fonts{};
  const auto give = [&](Font font, std::initializer_list<Role> roles) {
    for (const Role role : roles) fonts[static_cast<size_t>(role)] = font;
  };
  give(Font::Bold, {Command, Configuration, Directive, Flag, FunctionName, Include, MathSymbol,
                    Modifier, Name, Strong});
  give(Font::Italic, {Address, Argument, CitedTitle, CitedWork, Emphasis, IncludedFile, Parameter,
                      Path, ReturnType, SectionLink, Type, Variable});
  give(Font::Mono, {Constant, Environment, ErrorName, Literal, QuotedLiteral, TradeName});
  return fonts;
}();

// Where "and" goes among the parts of a citation that are of one kind. / is a new input line.
enum class Conjunction : uint8_t {
  BeforeLastAuthor,  // A, / B, / and C
  AfterLastButOne,   // A, / B, and / C   of any kind, even outside .Rs
  AfterInnerParts,   // A, / B, and / C, and / D   of any kind; two get no "and"
};

// What becomes, in a synopsis, of a .Vt that another macro calls.
enum class CalledType : uint8_t { StartsLine, RunsOn, IsDropped };

// Where mandoc's outputs disagree about the words themselves. The defaults are the terminal's.
struct Wording {
  bool spells_out_links = true;       // .Lk gives "text: address", and not the text alone
  bool quotes_articles = true;        // a CitedArticle stands in quotation marks
  bool keeps_commands = true;         // the lines of an .Nm block do not break, as in .Bk
  bool keeps_system_names = true;     // nor does "FreeBSD 4.3"
  bool ends_function_blocks = false;  // .Fc gives a semicolon outside a synopsis too

  bool binds_system_names = false;    // no line breaks before such a name either, or before .Bx
  bool ignores_keep_options = false;  // a .Bk with an unknown option keeps its words too

  bool has_ascii_quotes = false;       // "a" 'b' <c>
  bool fills_empty_enclosures = true;  // an .Eo with nothing in it is a word of no width
  bool marks_empty_names = true;       // an .Nm that has no name to give still has a span
  std::string_view dash = "\\-";       // of a flag

  bool declares_configurations = true;  // in a synopsis, .Cd starts a line
  bool always_says_include = false;     // there, .In starts with the one word "#include <"
  bool lists_all_parameters = false;    // commas part the words of .Fa outside .Fo too
  CalledType called_type = CalledType::StartsLine;

  bool attaches_link_delimiters = true;  // in the text of .Lk, "(" touches the word before, too
  bool links_cited_addresses = false;    // %U is read as .Lk is
  bool punctuates_stray_parts = true;    // %B and its kin get a comma outside .Rs too
  Conjunction conjunction = Conjunction::BeforeLastAuthor;

  // Whether the span of a role takes the gap before its first word. If the output puts nothing
  // at the start of the span, the word may as well keep its gap.
  bool (*takes_gap)(Role) = [](Role) { return true; };
};

// The running text of an mdoc(7) page, worked out once for all writers: the words that macros
// supply, the role of each word, and the gap between any two.
//
//   .Op Fl o Ar file ,   gives   "["  Flag{"\-" "o"}  space  Argument{"file"}  "]"  ","

// The macros that arrange lines or mark a place. Each writer has a row for each of these.
constexpr bool is_layout_macro(Macro macro) {
  using enum Macro;
  return macro == Sh || macro == Ss || macro == Nd || macro == Nm || macro == Pp || macro == Bd ||
         macro == D1 || macro == Dl || macro == Bf || macro == Bl || macro == It || macro == Tg;
}

// Where a word goes in an output that keeps the lines of the input.
enum class Lining : uint8_t {
  Either,    // it follows on the line, unless the writer has ended that
  NewLine,   // it starts an input line, and the word before does not touch it
  SameLine,  // it closes something, and so follows even a line that has ended
};

// What parts a word or a span from the word before it. A line that is empty so far drops it.
struct Joint {
  Gap gap = Gap::None;
  bool crosses_line = false;  // the two stand on different input lines
  Lining lining = Lining::Either;
};

struct Word {
  std::string_view text;  // roff text
  Joint joint;
  const Node* source = nullptr;  // its Text node; null if a macro supplies it
  bool is_unbreakable = false;   // no line breaks at the spaces inside it
};

// Words that have a role. The gap before the first of them is the span's, and lies outside it.
struct Span {
  Role role;
  Joint joint;
  const Node& node;  // the macro, or the Text of a role that a single word has
};

// Whether a span has no words. Whatever follows such a span touches its start.
inline bool is_empty(const Span& span) {
  return span.node.first_child == nullptr && !span.node.is_text() && span.role != Role::Flag;
}

// A writer's side of the work.
class PhraseReader {
 public:
  virtual ~PhraseReader() = default;

  // Comes first for every node, even a hidden one. For what goes by input lines and anchors.
  virtual void visit(const Node& node) = 0;
  virtual void word(const Word& word) = 0;
  // `content` gives the span's words and inner spans to this reader.
  virtual void span(const Span& span, Callback content) = 0;
  // Before a declaration in a synopsis, and between authors.
  virtual void line_gap(LineGap gap) = 0;
  // Whatever is no running text: a layout macro or its end marker, a request, a table row, an
  // equation or an empty line. An .Nm comes here only as a Block.
  virtual void layout(const Node& node) = 0;
};

// Reads a page, or a table cell, in order.
class Phrases {
 public:
  explicit Phrases(const Wording& wording) : wording_(wording) {}

  void read(const Node& node, PhraseReader& reader);
  void read_children(const Node& node, PhraseReader& reader) {
    read_up_to(NodeKind::Root, node.first_child, reader);
  }
  // Reads siblings until one is of that kind, and returns it; null if none is.
  const Node* read_up_to(NodeKind kind, const Node* first, PhraseReader& reader);

  // Takes note of something that a writer puts among the words itself, such as an equation.
  [[gnu::always_inline]] Joint place(Touching touching = Touching::Neither) {
    const WordSides word{is_spaced_ ? touching : touching_sides(touches_left(touching), true),
                         false, group_};
    // Member by member: one wide load would stall on the narrow stores that last set them.
    const WordSides before{std::exchange(last_.touching, word.touching),
                           std::exchange(last_.ends_sentence, false),
                           std::exchange(last_.group, group_)};
    const bool crosses_line = std::exchange(has_crossed_line_, false);
    const bool starts_line = crosses_line && !touches_right(before.touching);
    return {gap_between(before, word), crosses_line,
            starts_line ? Lining::NewLine : Lining::Either};
  }
  // A word that is not in the source.
  void supply(std::string_view text, PhraseReader& reader, Touching touching = Touching::Neither) {
    reader.word({text, place(touching)});
  }

 private:
  friend class PhraseForms;

  // As place(), for a word that belongs on the line of the one before it.
  Joint place_on_same_line(Touching touching) {
    Joint joint = place(touching);
    joint.lining = Lining::SameLine;
    return joint;
  }
  void read_inline(const Node& node, PhraseReader& reader);
  // Something of no width that touches the word before it, as .Ns is.
  void amend_last(Touching touching) { last_.touching = touching; }

  Wording wording_;
  WordSides last_{.touching = Touching::Right};  // the left neighbour of whatever comes next
  bool has_crossed_line_ = false;                // since that neighbour
  bool is_spaced_ = true;                        // .Sm
  uint32_t group_ = 0;  // not 0 in a keep, where each input line is a group
  uint32_t groups_ = 0;
  AuthorLines authors_;
};

}  // namespace eqd::mdoc
