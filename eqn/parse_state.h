#pragma once

#include <initializer_list>
#include <optional>
#include <string_view>
#include <utility>

#include "core/memory/names.h"
#include "core/settings/context.h"
#include "eqn/parser.h"

// What the parts of the parser share.
namespace eqd::eqn {

// The language of the User's Guide with GNU's extensions, or the part that mandoc reads.
enum class Dialect : uint8_t { Whole, Mandoc };

// -T troff and -T nroff always read the whole language: mandoc has no such outputs to match.
inline bool preprocesses(const Context& context) {
  return context.options.format == Format::Troff || context.options.format == Format::Nroff;
}

// What `define` has given a name. It is `expanding` while its body is being read.
struct DefinedWord {
  std::string_view body;
  bool defined = false;
  bool takes_arguments = false;
  bool expanding = false;
  bool is_typeset = false;  // by a `tdefine`, which an `ndefine` then leaves alone
};

// What `chartype` said of one character.
struct CharacterType {
  std::optional<Type> type;
  std::optional<Form> form;
};

// Lasts from one equation of a document to the next.
struct DocumentState {
  explicit DocumentState(Arena& arena) : definitions(arena), character_types(arena) {}

  NameMap<DefinedWord> definitions;
  NameMap<CharacterType> character_types;
  Globals globals;
  Delimiters declared_delimiters;
  bool delimiters_on = false;
  Equation* last_lined_up = nullptr;

  // mandoc gives up after so many substitutions in a row. The count goes on until a word starts
  // past `substitution_end`, the end of the latest; that offset holds in the next equation too.
  size_t substitutions = 0;
  size_t substitution_end = 0;
};

// The parsing of one equation.
struct ParseState {
  Context& context;
  Arena& boxes;
  DocumentState& state;
  Equation& equation;
  Dialect dialect;
  bool checks;  // whether it reports what checkeq does, and at the place of each fault
  bool scripts_take_whole_words = false;
  bool has_tables = false;

  // A message that mandoc has too, and gives at the start of the equation.
  void report(const Message& message, Position position,
              std::initializer_list<std::string_view> detail = {}) const {
    context.report(message, checks ? position : equation.position, detail);
  }
  void check_failed(const Message& message, Position position,
                    std::initializer_list<std::string_view> detail = {}) const {
    if (checks) context.report(message, position, detail);
  }
  // roff leaves the escapes of an .EQ unchecked, since most may be in definitions that nothing
  // uses.
  void unknown_escape(std::string_view escape, Position position) const {
    if (dialect == Dialect::Mandoc || equation.is_inline || preprocesses(context)) return;
    context.report(msg::kInvalidEscape, position, {escape});
  }

  Box& make(Kind kind, Position position) {
    Box& box = boxes.make<Box>(kind, position);
    if (box.is_table()) has_tables = true;
    box.tall = box.is_table() || kind == Kind::Fraction || kind == Kind::Root ||
               kind == Kind::Limits || kind == Kind::Size;
    return box;
  }
  // Gives the box its own copy, to be changed.
  Extras& extras_of(Box& box) const {
    Extras& own = boxes.make<Extras>(*box.extras);
    box.extras = &own;
    return own;
  }
};

// Makes `operand` part of the tree below `box`, and returns it.
inline Box* adopt(Box& box, Box& operand) {
  if (box.depth <= operand.depth) box.depth = operand.depth + 1;
  box.tall = box.tall || operand.tall || operand.form == Form::Large;
  return &operand;
}

// A word adds this much below the deepest open box, and an operator as much above.
inline constexpr size_t kDepthMargin = 6;

inline bool is_word(const Box& box) { return box.is(Kind::Row) && box.grouping == Grouping::Word; }

// Adds items to a box that is a list.
class ItemAppender {
 public:
  explicit ItemAppender(Box& list) : list_(list), end_(&list.body) {}

  void append(Box& item) {
    *end_ = adopt(list_, item);
    end_ = &item.next;
    item.next = nullptr;
    ++list_.count;
  }
  // These two take the items of another list, which is not to be used again.
  void append_all(Box* first) {
    while (first != nullptr) append(*std::exchange(first, first->next));
  }
  Box& append_all_but_last(Box* first) {
    while (first->next != nullptr) append(*std::exchange(first, first->next));
    return *first;
  }

 private:
  Box& list_;
  Box** end_;
};

// For a list that has all its items. Makes each binary sign that lacks an operand
// ordinary (rules 5 and 6 of The TeXbook's appendix G), and centres `...`.
void settle_types(Box& list);

// For a whole equation. Gives it its root, its tables their cells, and it a place in its chain.
void normalise(ParseState& parse, Box& root);

}  // namespace eqd::eqn
