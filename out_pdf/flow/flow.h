#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "model/inlines.h"
#include "out_pdf/text/lines.h"
#include "tbl_stub/widths.h"

namespace eqd::print {

// How much it matters that a strip is on the same sheet as the one before.
enum class Bond : uint8_t {
  None,    // between blocks
  Slight,  // between the lines of a paragraph, or the rows of a table
  Firm,    // inside an example, a keep or a row
  Strong,  // after a heading or a tag; before a last line or a display
};

// What a table needs where a sheet ends inside it. Both start at the strip's x.
struct Continuation {
  const Frame* foot;
  const Frame* head;
};

// The tint behind an example.
struct Panel {
  double x;
  double width;
};

// A line, or anything else that is never split between sheets.
struct Strip {
  const Frame* frame = nullptr;
  double x = 0;
  double space = 0;  // before it, unless it starts a sheet
  Bond bond = Bond::None;
  const Continuation* continuation = nullptr;  // for a sheet that ends before it
  const Panel* panel = nullptr;
  const model::Section* section = nullptr;  // whose heading starts here
};

// One column of endless length.
class Galley {
 public:
  explicit Galley(Arena& arena) : arena_(arena), strips_(arena) {}

  size_t size() const { return strips_.size(); }
  Strip& operator[](size_t index) { return strips_[index]; }
  std::span<const Strip> strips() const { return {strips_.begin(), strips_.size()}; }

  Strip& add(const Strip& strip) { return strips_.push_back(strip); }

  // These three do nothing if there is no such strip.
  void set_space(size_t index, double space) {
    if (index < size()) strips_[index].space = space;
  }

  void widen_space(size_t index, double space) {
    if (index < size()) strips_[index].space = std::max(strips_[index].space, space);
  }

  void bind(size_t index, Bond bond) {
    if (index < size()) strips_[index].bond = std::max(strips_[index].bond, bond);
  }

  // Puts a label on the baseline of a strip, to be read before it.
  void hang(size_t index, const Frame& label, double x) {
    if (index == size()) {
      add({.frame = &label, .x = x});
      return;
    }
    Strip& strip = strips_[index];
    FrameBuilder both(arena_);
    both.add(label, x - strip.x);
    both.add(*strip.frame, 0);
    strip.frame = &both.finish();
  }

 private:
  Arena& arena_;
  RecordBuffer<Strip> strips_;
};

inline constexpr double kIndent = 2;  // in ems

// Where blocks are set, and in what style. A nested block gets a changed copy.
struct TextArea {
  Galley& galley;
  double x = 0;
  double width = 0;
  TextStyle style{};
  Alignment alignment = Alignment::Left;  // for paragraphs that have none
  double outdent = 0;                     // how far to the left something too wide may reach
  bool is_cell = false;

  double em() const { return style.size; }
  // Between two blocks.
  double gap() const { return 0.55 * em(); }
  // Indents shrink as the column narrows, so that deep nesting leaves room for the text.
  TextArea indented(double indent) const;
};

// A place in the table of contents for the number of a section's sheet.
struct PageReference {
  const model::Section* section;
  Frame* number;  // empty until the sheets are known; its origin is its right end
};

// Its number and its heading, as plain text.
std::string title_of(const model::Section& section);

// Sets the blocks of one document into galleys.
class Flow {
 public:
  Flow(BookContext& book, LineSetter& lines, const model::Page& page)
      : book_(book), lines_(lines), page_(page) {}

  void set_body(const TextArea& column);
  void set_footnote(const model::Footnote& note, const TextArea& column);
  void set(model::Blocks blocks, const TextArea& column);

  std::span<const PageReference> page_references() const { return page_references_; }

 private:
  // blocks.cpp
  void set(const model::Paragraph& paragraph, const TextArea& column);
  void set(const model::Section& section, const TextArea& column);
  void set(const model::Inset& inset, const TextArea& column);
  void set_text(model::Inlines text, const LineMeasure& measure, const TextArea& column);
  void add_lines(LineSetter::Lines lines, const TextArea& column);
  void add_anchors(size_t strip, model::TermAnchors anchors, const TextArea& column);
  void set(const model::Code& code, const TextArea& column);
  void set(const model::Synopsis& synopsis, const TextArea& column);
  void set_unfilled(model::Inlines text, const TextArea& column);
  void add_panel(size_t first, const TextArea& column);

  // lists.cpp
  void set(const model::List& list, const TextArea& column);
  void set(const model::DefinitionList& list, const TextArea& column);
  void set_definition(const model::Definition& item, double indent, const TextArea& column);
  double body_indent(const model::DefinitionList& list, const TextArea& column);

  // equations.cpp
  void set(const model::Equations& equations, const TextArea& column);
  void set_display(const model::Formula& display, const TextArea& column);
  double start_of(const eqn::Equation& equation, const SetFormula& formula, const TextArea& column);

  // front_matter.cpp
  void set(const model::Figure& figure, const TextArea& column);
  void set(const model::Contents& contents, const TextArea& column);
  void set_cover(const model::Cover& cover, const TextArea& column);
  void set_entry(const model::Section& section, const TextArea& column);

  // tables.cpp
  void set(const model::Table& table, const TextArea& column);

  BookContext& book_;
  LineSetter& lines_;
  const model::Page& page_;
  eqn::ChainWidths<double> chain_;
  std::vector<PageReference> page_references_;
};

// Whether unfilled text makes columns or drawings out of blanks, which only a font of fixed width
// keeps straight.
bool is_aligned_with_spaces(model::Inlines text);

// The columns of a table, in the table's own points: all of it is then drawn at `scale`.
struct TableColumns {
  std::vector<double> edges;  // one more than there are columns; a rule stands on an edge
  std::vector<tbl::WidthSolver::Column> numbers;  // how far they reach from their points
  double padding = 0;                             // between an edge and the text
  double margin = 0;                              // the same at the first edge and the last
  double scale = 1;

  double width() const { return edges.back(); }
  double left_of(const model::Cell& cell) const {
    return edges[cell.column] + (cell.column == 0 ? margin : padding);
  }
  double right_of(const model::Cell& cell) const {
    const size_t end = cell.column + cell.columns;
    return edges[end] - (end + 1 == edges.size() ? margin : padding);
  }
};

// If the table is too wide for the column, its blocks of text are narrowed first. Then it reaches
// into the indent, then it is drawn smaller, and then all its cells are broken into lines.
TableColumns fit_columns(const model::Table& table, const TextArea& column, BookContext& book,
                         LineSetter& lines);

// How wide a cell's number is before its decimal point. Nothing if the cell holds no number.
std::optional<double> width_before_point(const model::Cell& cell, const TextStyle& style,
                                         LineSetter& lines);

}  // namespace eqd::print
