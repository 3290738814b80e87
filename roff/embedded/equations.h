#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "core/memory/arena.h"
#include "core/tree/document.h"
#include "core/tree/node.h"
#include "eqn/parser.h"
#include "eqn/tree.h"
#include "roff/input/lines.h"
#include "roff/language.h"
#include "roff/requests/settings.h"

namespace eqd::roff {

struct Call;
class State;

// Collects the text of equations, from .EQ to .EN or between inline delimiters.
class EquationCollector {
 public:
  explicit EquationCollector(State& state);

  void begin(Call& call);
  void end(Call& call);
  void end_input();
  // Decides which equations stand alone, once the tree has its final shape.
  void find_displays();

  bool is_open() const { return is_open_; }
  // Whether no line can be part of an equation, unless it has the opening delimiter.
  bool is_at_rest() const { return !is_open_ && held_.empty(); }
  bool has_delimiters() const { return parser_.delimiters().open != '\0'; }
  bool may_open(const Line& line) const {
    return line.text.find(parser_.delimiters().open, line.at) != std::string_view::npos;
  }
  // Takes an expanded line if it is part of an equation.
  bool take_line(const Line& line, bool is_control) {
    if (is_control && !held_.empty()) release_held_lines();
    return is_open_ && add_line(line);
  }

  // mandoc looks for delimiters in each line as it is read, comments and conditions too.
  bool cuts_lines() const { return has_delimiters() && !marks_; }
  // The index of the delimiter at which such a line is cut next, or npos. Tables and the text
  // between .EQ and .EN have none.
  size_t find_cut(std::string_view text) const {
    return cuts_lines() ? find_delimiter(text) : std::string_view::npos;
  }

  // Outside --compat, delimiters count only in what is about to be printed. This puts the
  // mark of core/text/equation_mark.h in the place of each equation. Returns false if it holds the
  // line back, because an equation goes on past its end.
  bool mark_text_line(Line& line) {
    if (!has_delimiters() || !marks_) return true;
    return (held_.empty() && before_held_.empty() && !may_open(line)) || mark_or_hold(line);
  }
  void mark_arguments(Line& line) {
    if (has_delimiters() && marks_ && may_open(line)) mark_macro_line(line);
  }
  // `declared` is the table's own pair of delimiters, if it has one.
  void mark_cell(Line& cell, std::string_view declared);

  // equation_requests.cpp has these. For `.so`: whether the file is one of definitions that eqn
  // knows without reading it.
  bool include_characters(std::string_view path);
  // Whether the branch of `.request condition...` is taken. An output that can show mathematics
  // takes the typesetter's equation, and not the typewriter's version beside it.
  bool choose_branch(std::string_view request, std::string_view condition, bool holds);
  void break_page(Call& call);
  // Cuts the comment off a line, but not at a \" within an equation's quotes.
  CutLine cut_line(std::string_view line) const {
    const CutLine cut = cut_comment(line);
    const bool may_quote = cut.comment != std::string_view::npos && (is_open_ || has_delimiters());
    return may_quote && marks_ ? cut_past_quotes(line, cut) : cut;
  }
  // A line that has yet to lose its control characters, with \z for its equations' backspaces.
  std::string_view spell_backspaces(std::string_view line) const;
  // Whether it is for eqn to check an escape of the line in hand, as it comes to use it.
  bool checks_escape(std::string_view text) const {
    return marks_ && (is_open_ || (has_delimiters() && text.starts_with("\\\"")));
  }

  // A macro that the page's language lacks.
  void note_foreign_macro() { has_foreign_macros_ = true; }

 private:
  size_t find_delimiter(std::string_view text) const;
  bool add_line(const Line& line);
  bool belongs_in_text() const;
  void finish();
  void report_unclosed();
  eqn::Equation& parse(eqn::EquationSource source);
  std::string_view parse_to_mark(const eqn::EquationSource& source);

  // equation_requests.cpp
  std::vector<eqn::DelimitedText> equations_in(std::string_view line) const;
  CutLine cut_past_quotes(std::string_view line, const CutLine& cut) const;

  size_t mark_equations(Line& line, eqn::Delimiters delimiters);
  void report_unclosed_delimiter(const Line& line, size_t at);
  void mark_closed(Line& line, eqn::Delimiters delimiters);
  void mark_macro_line(Line& line);
  bool mark_or_hold(Line& line);
  bool close_held_lines(Line& line);
  void release_held_lines();

  State& state_;
  eqn::Parser parser_;
  bool marks_;  // inline equations become marks in their lines, and do not cut them
  std::vector<eqn::Equation*> all_;

  bool is_open_ = false;
  Node* node_ = nullptr;  // of the open equation, unless that will be a mark
  bool follows_page_break_ = false;
  eqn::EquationSource source_;
  ArenaText text_;
  bool has_foreign_macros_ = false;

  // The latest run of `.if n` and `.if t` that was looked at: where it is, and which of them count.
  struct Branches {
    uint64_t frame = UINT64_MAX;
    size_t start = 0;
    size_t end = 0;
    bool are_typeset = false;
  };
  Branches branches_;
  std::optional<bool> may_choose_branches_;  // found out at the first such condition
  const Node* before_page_break_ = nullptr;

  // Text lines from an unclosed delimiter on, and what is to be printed before it.
  std::vector<Line> held_;
  ArenaText before_held_;
};

// Which .EQ blocks stand alone.
enum class Displays : uint8_t { BetweenBreaks, AllBlocks };

// Sets Equation::stands_alone for those of `equations`, which are the document's, that have a
// break before and after them. A text line that is only such an equation becomes its node.
void find_displays(Document& document, std::span<eqn::Equation* const> equations, Displays which);

}  // namespace eqd::roff

namespace eqd::tbl {
class Parser;
struct Cell;
struct Row;
}  // namespace eqd::tbl

namespace eqd::roff {

struct Request;

// Hands the lines between .TS and .TE to the table parser, and its rows to the tree.
class TableCollector {
 public:
  explicit TableCollector(State& state) : state_(state) {}

  void begin(Call& call);
  void resume_layout(Call& call);
  void end(Call& call);
  void end_input();

  bool is_open() const { return parser_ != nullptr; }
  // Takes a text line, or a control character alone, if a table is open.
  bool take_line(const Line& line) { return is_open() && read(line); }
  // Takes a request, a macro or an unknown name, unless it is to be carried out.
  // The cursor is at the name, and `start` at the control character.
  bool take_control_line(const Request* request, Macro macro, const Line& line, size_t start) {
    return is_open() && read_control_line(request, macro, line, start);
  }
  // Called before a request adds a node, which inside a text block belongs to that cell.
  void make_room(Position position) {
    if (is_open()) enter_block(position);
  }

 private:
  bool read(const Line& line);
  bool read_control_line(const Request* request, Macro macro, const Line& line, size_t start);
  bool ignore_control_line(const Request* request, Line line);
  bool take_between_rows(const Request* request, Macro macro, const Line& line);
  void add_new_rows(uint32_t line);
  void mark_equations(const Line& line);

  bool runs_macros() const;
  bool enter_block(Position position);
  void give_text(Line line);
  void enter_cell(tbl::Cell& cell, Position position);
  void leave_cell();

  State& state_;
  tbl::Parser* parser_ = nullptr;
  Position start_;                      // of its .TS
  const tbl::Row* unmarked_ = nullptr;  // the first row not yet searched for equations
  bool in_cell_ = false;                // lines go to the macro language
  Adjustment adjustment_outside_;       // each cell starts with none of its own
};

}  // namespace eqd::roff
