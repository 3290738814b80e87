// In-line macros: those whose children are only words.
#include "mdoc/messages.h"
#include "mdoc/parser.h"

namespace eqd::mdoc {
namespace {

void report_empty(Parser& parser, Call call) {
  parser.context.report(msg::kEmptyMacro, call.position, {macro_name(call.macro)});
}

// A macro that marks any number of words. A delimiter ends its Element, and the next word
// starts another.
class MarkedWords {
 public:
  MarkedWords(Parser& parser, Call call)
      : parser_(parser),
        call_(call),
        may_be_empty_(syntax_of(call.macro).may_be_empty),
        attributes_(call.macro == Macro::An ? parser.read_attributes(call.macro) : nullptr) {}

  Sequel parse() {
    const bool starts_line = parser_.tree.starts_line;
    const Call next = add_words();
    // A link keeps the line's trailing delimiters inside it.
    const bool holds_delimiters = is(Macro::Lk) && open_ && !next;
    if (holds_delimiters && starts_line) parser_.add_trailing_delimiters();
    close();
    if (!used_) stand_empty();
    return {next, starts_line};
  }

 private:
  bool is(Macro macro) const { return call_.macro == macro; }

  Call add_words() {
    for (bool first = true;; first = false) {
      const Argument word = parser_.next_argument(call_.macro);
      if (!word) {
        end_words(word, first);
        return {};
      }
      // A function may have a macro's name.
      if (used_ || !is(Macro::Fn)) {
        if (const Call next = parser_.call_in(word, call_.macro)) return next;
      }
      add(word, first);
    }
  }

  // Delimiters with no word beside them keep their spaces.
  void end_words(const Argument& end, bool first) {
    if (end.kind == Argument::Kind::End) {
      if (!first) parser_.tree.last().flags.opening_delimiter = false;
    } else if (!used_ && (!may_be_empty_ || is(Macro::An))) {
      parser_.next_delimiter_stands_apart = true;
    }
  }

  void add(const Argument& word, bool first) {
    const Delimiter delimiter = delimiter_of(word.text);
    if (delimiter != Delimiter::None) {
      interrupt(delimiter);
    } else if (!open_ && may_resume_) {
      open();
    }
    parser_.add_word(word, call_.macro);
    if (first && !may_be_empty_) parser_.tree.last().flags.closing_delimiter = false;
    if (is(Macro::Fl)) close();  // each flag has its own dash
  }

  void interrupt(Delimiter delimiter) {
    const bool follows_default =
        delimiter == Delimiter::Closing || (delimiter == Delimiter::Middle && is(Macro::Fl));
    if (follows_default && !used_ && may_be_empty_) {
      open();
      may_resume_ = !is(Macro::Nm);
    }
    if (!open_ || is(Macro::Lk)) return;
    close();
    if (is(Macro::Fn)) may_resume_ = false;
  }

  void stand_empty() {
    if (!may_be_empty_) {
      report_empty(parser_, call_);
      return;
    }
    open();
    close();
  }

  void open() {
    parser_.open_element(call_, attributes_);
    open_ = used_ = true;
  }
  void close() {
    if (std::exchange(open_, false)) parser_.tree.close();
  }

  Parser& parser_;
  Call call_;
  bool may_be_empty_;
  Attributes* attributes_;
  bool open_ = false;
  bool used_ = false;
  bool may_resume_ = true;
};

// These make no Element without an argument.
bool needs_argument(Macro macro) {
  return macro == Macro::In || macro == Macro::St || macro == Macro::Xr;
}

bool is_plain_word(const Argument& word) { return delimiter_of(word.text) == Delimiter::None; }

// Adds the words after a macro's own arguments, from `word` on, up to a call.
Call add_remaining_words(Parser& parser, Argument word, Macro reader) {
  for (; word; word = parser.next_argument(reader)) {
    if (const Call next = parser.call_in(word, reader)) return next;
    parser.add_word(word, reader);
  }
  return {};
}

// Adds delimiters until `word` can be a macro's first argument. Returns a call that comes first.
Call skip_to_argument(Parser& parser, Argument& word, Macro reader) {
  for (; word; word = parser.next_argument(reader)) {
    if (const Call next = parser.call_in(word, reader)) return next;
    if (is_plain_word(word)) break;
    parser.add_word(word, reader);
  }
  return {};
}

// Fills the open Element, which has `count` arguments so far, closes it, and reads on.
Call take_arguments(Parser& parser, Argument word, Macro reader, size_t room) {
  for (; word && room > 0; --room) {
    const Call next = parser.call_in(word, reader);
    if (next) {
      parser.tree.close();
      return next;
    }
    if (!is_plain_word(word)) break;
    parser.add_word(word, reader);
    word = parser.next_argument(reader);
  }
  parser.tree.close();
  return add_remaining_words(parser, word, reader);
}

}  // namespace

Sequel parse_words(Parser& parser, Call call) { return MarkedWords(parser, call).parse(); }

Sequel parse_up_to(Parser& parser, Call call, size_t most) {
  const bool starts_line = parser.tree.starts_line;
  const Macro macro = call.macro;
  Argument word = parser.next_argument(macro);
  if (macro != Macro::Ap && macro != Macro::Ns) word = parser.add_opening_delimiters(word, macro);
  if (!needs_argument(macro)) {
    parser.open_element(call);
    return {take_arguments(parser, word, macro, most), starts_line};
  }
  const Call next = skip_to_argument(parser, word, macro);
  if (next || !word) {
    parser.run({next});
    report_empty(parser, call);
    return {};
  }
  parser.open_element(call);
  parser.add_word(word, macro);
  return {take_arguments(parser, parser.next_argument(macro), macro, most - 1), starts_line};
}

// The prefix is taken as it is, even if it looks like a delimiter or a macro.
Sequel parse_prefix(Parser& parser, Call call) {
  const bool starts_line = parser.tree.starts_line;
  Argument word = parser.next_argument(call.macro);
  parser.open_element(call);
  const bool has_prefix = static_cast<bool>(word);
  const std::string_view prefix = word.text;
  if (has_prefix) {
    parser.add_word(word, call.macro);
    word = parser.next_argument(call.macro);
  }
  if (!word) {
    const std::string_view last = word.text.empty() ? prefix : word.text;
    parser.context.report(msg::kLonePrefix, call.position,
                          {"Pf ", last.data() == nullptr ? "at eol" : last});
  }
  if (!has_prefix) parser.add_trailing_delimiters();
  parser.tree.close();
  return {add_remaining_words(parser, word, call.macro), starts_line};
}

Sequel parse_spacing(Parser& parser, Call call) {
  const Argument word = parser.add_opening_delimiters(parser.arguments.next(), call.macro);
  parser.open_element(call);
  const bool has_value = word && is_plain_word(word);
  if (has_value) parser.add_lone_word(word);
  parser.tree.close();
  if (!has_value) parser.spacing = !parser.spacing;
  if (word.text == "on" || word.text == "off") parser.spacing = word.text == "on";
  return {add_remaining_words(parser, has_value ? parser.arguments.next() : word, call.macro)};
}

Sequel parse_whole_line(Parser& parser, Call call) {
  parser.open_element(call, parser.read_attributes(call.macro));
  parser.add_words_until_call(parser.arguments.next(), call.macro);
  parser.tree.close();
  return {};
}

Sequel parse_filled_line(Parser& parser, Call call) {
  if (!parser.arguments.line.at_end()) return parse_whole_line(parser, call);
  report_empty(parser, call);
  return {};
}

// Once the nS register has ended a synopsis, a paragraph ends its last .Nm block.
Sequel parse_paragraph(Parser& parser, Call call) {
  const Node& open = parser.tree.current();
  if (!parser.tree.synopsis && open.is(Macro::Nm)) parser.scopes.close(*open.parent);
  return parse_whole_line(parser, call);
}

}  // namespace eqd::mdoc
