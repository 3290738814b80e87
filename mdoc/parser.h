#pragma once

#include <cstddef>
#include <string_view>

#include "mdoc/arguments.h"
#include "mdoc/delimiters.h"
#include "mdoc/rules.h"
#include "mdoc/scopes.h"
#include "mdoc/tree.h"
#include "roff/host.h"

namespace eqd::mdoc {

// What the macros' parse functions share: the line in hand, the tree, and the modes that
// decide how words enter it.
class Parser {
 public:
  explicit Parser(roff::Host& roff_host);

  // --- Lines

  // Every line starts here.
  void begin_line(const roff::Line& line) {
    tree.synopsis = synopsis_register_ != 0 && !in_cell_;
    arguments.start(line);
  }
  void macro_line(Call call, roff::Line line);
  // Whether a line that is not an .It makes a row by itself, as in a -column list.
  bool line_is_row() const;

  void begin_cell();
  void end_cell();
  void finish();

  // --- Macros

  // Runs a macro, and those that it calls.
  void run(Sequel sequel);
  // The next argument, by the rules of the macro that reads it.
  Argument next_argument(Macro reader) {
    return syntax_of(reader).sheds_closing ? arguments.next_before_delimiters() : arguments.next();
  }
  // The macro that an argument calls, if any. With no `reader`, the line is parsed.
  Call call_in(const Argument& argument, Macro reader);
  // Adds words, from `first` on, up to a macro call, which it returns. A quoted word calls none.
  Call add_words_until_call(Argument first, Macro reader);
  // Reads the macro's options. Null if it has none and needs no attributes either.
  Attributes* read_attributes(Macro macro);

  // --- Words

  // Adds a word as `reader` would: it may become part of the word before it.
  void add_word(const Argument& word, Macro reader) {
    add_word(word, delimiter_of(word.text), reader == Macro::None || syntax_of(reader).joins_words);
  }
  void add_lone_word(const Argument& word) { add_word(word, delimiter_of(word.text), false); }
  // Adds the opening delimiters from `argument` on, and returns what follows them.
  Argument add_opening_delimiters(Argument argument, Macro reader);
  // Adds the rest of the line, whose words are mostly closing delimiters.
  void add_trailing_delimiters() {
    while (const Argument word = arguments.next()) add_trailing_delimiter(word);
  }

  Node& open_element(Call call, Attributes* attributes = nullptr) {
    Node& element = tree.open(NodeKind::Element, call.macro, call.position);
    element.attributes = attributes;
    return element;
  }
  void add_line_break(Position position);

  roff::Host& host;
  Context& context;
  TreeBuilder& tree;
  ArgumentReader arguments;
  Scopes scopes;

  bool in_keep = false;
  bool spacing = true;
  bool next_delimiter_stands_apart = false;  // there is nothing for it to close up to

 private:
  void add_word(const Argument& word, Delimiter delimiter, bool may_join);
  void add_trailing_delimiter(const Argument& word);
  void join_to(Node& last, std::string_view word);

  int& synopsis_register_;
  size_t nested_runs_ = 0;
  bool in_cell_ = false;
  ArenaText joined_;  // the text of the last node that needed a copy to grow
};

// parse_text.cpp
void parse_text_line(Parser& parser, const roff::Line& line);

// parse_inline.cpp
Sequel parse_words(Parser& parser, Call call);
Sequel parse_up_to(Parser& parser, Call call, size_t most);
template <size_t Most>
Sequel parse_arguments(Parser& parser, Call call) {
  return parse_up_to(parser, call, Most);
}
Sequel parse_prefix(Parser& parser, Call call);
Sequel parse_spacing(Parser& parser, Call call);
Sequel parse_whole_line(Parser& parser, Call call);
Sequel parse_filled_line(Parser& parser, Call call);
Sequel parse_paragraph(Parser& parser, Call call);

// parse_blocks.cpp
Sequel parse_block(Parser& parser, Call call);
Sequel parse_heading(Parser& parser, Call call);
Sequel parse_description(Parser& parser, Call call);
Sequel parse_name(Parser& parser, Call call);
Sequel parse_display(Parser& parser, Call call);
Sequel parse_keep(Parser& parser, Call call);
Sequel parse_reference(Parser& parser, Call call);
Sequel parse_list(Parser& parser, Call call);
Sequel parse_item(Parser& parser, Call call);
Sequel parse_next_cell(Parser& parser, Call call);
// Makes a whole row of a -column list from the line at the cursor.
void parse_row(Parser& parser, Position position);

// parse_enclosures.cpp
Sequel parse_line_enclosure(Parser& parser, Call call);
Sequel parse_variable_type(Parser& parser, Call call);
Sequel parse_opener(Parser& parser, Call call);
Sequel parse_closer(Parser& parser, Call call);

// Stands in for a block that would nest too deeply: its words stay, and its macros run.
inline Sequel parse_without_block(Parser& parser) {
  return {parser.add_words_until_call(parser.arguments.next(), Macro::None), true};
}

}  // namespace eqd::mdoc
