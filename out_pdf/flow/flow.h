#pragma once

#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "model/page.h"
#include "out_pdf/flow/galley.h"
#include "out_pdf/studio.h"
#include "out_pdf/text/lines.h"

namespace eqd::print {

inline constexpr double kIndent = 2;  // in ems

// Where blocks are set, and in what manner. It goes down the blocks by value.
struct Column {
  Galley& galley;
  double x = 0;
  double width = 0;
  TextStyle style{};
  model::Alignment alignment = model::Alignment::Left;  // for paragraphs that have none
  double outdent = 0;  // how far to the left something too wide may reach
  bool is_cell = false;

  double em() const { return style.size; }
  // Between two blocks.
  double gap() const { return 0.55 * em(); }
  // Indents shrink as the column narrows, so that deep nesting leaves room for the text.
  Column indented(double indent) const;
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
  Flow(Studio& studio, LineSetter& lines, const model::Page& page);

  void set_body(const Column& column);
  void set_footnote(const model::Footnote& note, const Column& column);
  void set(model::Blocks blocks, const Column& column);

  std::span<const PageReference> page_references() const { return page_references_; }

 private:
  // How far the equations that line up with each other reach on either side of their marks.
  struct Chain {
    double before = 0;
    double after = 0;
  };

  // blocks.cpp
  void set(const model::Paragraph& paragraph, const Column& column);
  void set(const model::Section& section, const Column& column);
  void set(const model::Inset& inset, const Column& column);
  void set_text(model::Inlines text, const Measure& measure, const Column& column);
  void add_lines(LineSetter::Lines lines, const Column& column);
  void add_anchors(size_t strip, model::TermAnchors anchors, const Column& column);

  // displays.cpp
  void set(const model::Code& code, const Column& column);
  void set(const model::Synopsis& synopsis, const Column& column);
  void set_unfilled(model::Inlines text, const Column& column);
  void add_panel(size_t first, const Column& column);

  // lists.cpp
  void set(const model::List& list, const Column& column);
  void set(const model::DefinitionList& list, const Column& column);
  void set_definition(const model::Definition& item, double indent, const Column& column);
  double body_indent(const model::DefinitionList& list, const Column& column);

  // equations.cpp
  void set(const model::Equations& equations, const Column& column);
  void set_display(const model::Formula& display, const Column& column);
  double start_of(const eqn::Equation& equation, const Formula& formula, const Column& column);

  // papers.cpp
  void set(const model::Figure& figure, const Column& column);
  void set(const model::Contents& contents, const Column& column);
  void set_cover(const model::Cover& cover, const Column& column);
  void set_entry(const model::Section& section, const Column& column);

  // tables.cpp
  void set(const model::Table& table, const Column& column);

  Studio& studio_;
  LineSetter& lines_;
  const model::Page& page_;
  std::unordered_map<const eqn::Equation*, Chain> chains_;  // by their heads
  std::vector<PageReference> page_references_;
};

}  // namespace eqd::print
