#pragma once

#include <cstdint>

#include "mdoc/parse/intervals.h"
#include "mdoc/parse/tokens.h"
#include "mdoc/rules.h"
#include "mdoc/tree.h"
#include "roff/host.h"
#include "roff/language.h"

namespace eqd::mdoc {

// Turns tokens into Text nodes at the end of the tree.
//
// Two neighbours are one Text if both are words, their macro joins words, and the space between
// them is an ordinary one: not in a synopsis, a .Bk or under ".Sm off".
class Words {
 public:
  explicit Words(roff::Host& host) : host_(host), tree_(host.tree) {}

  // The Text that holds the token.
  Node& add(const Token& token, const Syntax& syntax) {
    if (syntax.joins_words && token.is_word() && joins_last()) {
      tree_.append_word(tree_.last(), host_.translate(token.text));
      return tree_.last();
    }
    Node& text = host_.add_text(token.text, token.position);
    if (!token.is_word()) {
      text.flags.opening_delimiter = token.delimiter == Delimiter::Opening;
      // A preprocessor line keeps its spaces.
      text.flags.closing_delimiter =
          token.delimiter == Delimiter::Closing && !text.parent->is(Macro::Fd);
    }
    return text;
  }
  void add(Tokens tokens, const Syntax& syntax) {
    for (const Token& token : tokens) add(token, syntax);
  }

  // .Sm, with its argument if it has one. Any but "on" and "off" changes nothing.
  void switch_spacing(const Node* argument) {
    if (argument == nullptr) {
      is_spaced_ = !is_spaced_;
    } else if (argument->text == "on" || argument->text == "off") {
      is_spaced_ = argument->text == "on";
    }
  }
  // Keeps do not nest: any .Ek ends them all.
  void begin_keep() { is_kept_ = true; }
  void end_keep() { is_kept_ = false; }

 private:
  bool joins_last() const {
    const Node& last = tree_.last();
    return last.is_text() && is_spaced_ && !is_kept_ && !tree_.in_synopsis() &&
           delimiter_of(last.text) == Delimiter::None;
  }

  roff::Host& host_;
  TreeBuilder& tree_;
  bool is_spaced_ = true;
  bool is_kept_ = false;
};

// Builds the tree of an mdoc(7) page.
//
// A line is a flat list of segments, and each is built by its macro's Form, without recursion.
// What lasts until the end of the line is noted as an Ending, and those are worked off last to
// first. For ".Op Fl a ." that is: open .Op, add the Element "a", end .Op with the full stop.
class Parser final : public roff::Language {
 public:
  explicit Parser(roff::Host& host);

  void text_line(const roff::Line& line) override;
  bool leaves_text_lines() override;
  void macro_line(Macro macro, Position position, roff::Line line) override;
  void before(roff::Insertion /*insertion*/, std::string_view /*name*/) override {}
  void begin_cell() override;
  void end_cell() override;
  int indent() const override;
  void finish() override;
  void validate() override;

 private:
  // Something that happens at the end of the line, or of the cell of a row.
  struct Ending {
    enum class Kind : uint8_t {
      Punctuation,  // the place for what the segments left of the line
      Enclosure,
      Head,
      Lingering,  // blocks that only waited for one that this line has closed
      Abandoned,  // the message about a macro
    };
    Kind kind = Kind::Punctuation;
    // The punctuation belongs to the first macro that makes a node, and goes where that ends.
    bool takes_punctuation = false;
    IntervalId interval{};
    MacroUse call{};
  };

  // How the punctuation of the line in hand meets what precedes it.
  enum class Punctuation : uint8_t {
    ClosesUp,
    StandsApart,  // the last macro printed nothing for it to close up to
  };

  // parser.cpp
  void begin_line() { tree_.set_synopsis(synopsis_register_ != 0 && !in_table_cell_); }
  void build_line(MacroUse first);
  MacroUse build(MacroUse call);
  void at_line_end(const Ending& ending) { endings_.push_back(context_.arena, ending); }
  void end_line();
  void add_punctuation();
  void place_punctuation_here();
  // The same, once the segment is read. If it was the last, there is nothing to wait for.
  void place_punctuation_after(MacroUse next) {
    if (next) {
      place_punctuation_here();
    } else if (!tokenizer_.at_end()) {
      add_punctuation();
    }
  }
  MacroUse add_segment(const Syntax& syntax);
  MacroUse add_without_block();
  Attributes* read_attributes(Macro macro);
  void report_empty(MacroUse call);

  // elements.cpp
  struct Placed;
  Placed place(MacroUse call, const MacroGrammar& grammar, Tokens tokens, Attributes* attributes);
  Node& add_element(MacroUse call, const Syntax& syntax, Tokens content, Attributes* attributes);
  void add_further_elements(MacroUse call, const MacroGrammar& grammar, Tokens tokens,
                            Attributes* attributes);
  MacroUse build_markup(MacroUse call, const MacroGrammar& grammar);
  MacroUse build_arguments(MacroUse call, const MacroGrammar& grammar);
  MacroUse build_prefix(MacroUse call, const MacroGrammar& grammar);
  void add_punctuation_to(Node& element);

  // enclosures.cpp
  MacroUse build_enclosure(MacroUse call, const Syntax& syntax);
  void end_enclosure(const Ending& ending);
  MacroUse build_opener(MacroUse call, const Syntax& syntax);
  MacroUse build_closer(MacroUse call, const MacroGrammar& grammar);
  void build_lone_closer(MacroUse call, Macro opener);
  Tokens add_opening_delimiters(Tokens tokens);

  // blocks.cpp
  MacroUse build_headed(MacroUse call, Until until, const Syntax& syntax,
                        Attributes* attributes = nullptr);
  MacroUse build_explicit_headed(MacroUse call, const Syntax& syntax);
  MacroUse build_heading(MacroUse call, const Syntax& syntax);
  MacroUse build_description(MacroUse call, const Syntax& syntax);
  MacroUse build_synopsis_name(MacroUse call, const Syntax& syntax);
  void build_display(MacroUse call);
  void build_keep(MacroUse call);
  void build_reference(MacroUse call);
  void begin_headless(MacroUse call, Until until, Attributes* attributes = nullptr);
  void refuse_arguments(MacroUse call, const Message& message, std::string_view gap);

  // items.cpp
  MacroUse build_item(MacroUse call, const Syntax& syntax);
  MacroUse build_next_column(MacroUse call);
  IntervalId build_row(Position position);
  bool line_is_row() const {
    const Node& open = tree_.current();
    return open.is(Macro::Bl, NodeKind::Body) && open.attributes->list == ListType::Column;
  }
  void build_lone_row(const roff::Line& line, Position position);

  roff::Host& host_;
  Context& context_;
  TreeBuilder& tree_;
  Tokenizer tokenizer_;
  SegmentReader segments_;
  Words words_;
  Intervals intervals_;
  ArenaVector<Ending> endings_;
  Punctuation punctuation_ = Punctuation::ClosesUp;
  const int& synopsis_register_;
  bool in_table_cell_ = false;
};

// How words are read that are no macro's own, as in a cell of a row.
inline constexpr Syntax kRunningText{.parsed = true, .joins_words = true};

}  // namespace eqd::mdoc
