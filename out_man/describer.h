#pragma once

#include <optional>
#include <string_view>
#include <utility>

#include "core/memory/callback.h"
#include "core/settings/context.h"
#include "core/settings/profile.h"
#include "mdoc/phrases/phrases.h"
#include "out_man/setter/records.h"
#include "tbl_stub/table.h"

namespace eqd::man_writer {

// The letters of \f.
enum class FontLetter : char { Roman = 'R', Bold = 'B', Italic = 'I' };

// An item whose text man(7) indents. Whatever starts a paragraph in it loses that indent, so from
// the first such thing on, the item holds its text in an Indent of its own.
struct IndentedItem {
  int columns = 0;
  const Node* interruption = nullptr;  // that thing: an inner item, or a Body that has ended
};

// What the items of a list share.
struct ListState {
  std::optional<int> tag_width;  // none if -width is in another unit than columns
  int count = 0;
};

// What a node takes from those around it.
struct Surroundings {
  FontLetter face = FontLetter::Roman;
  IndentedItem item{};        // the innermost, unless a list's offset has taken its place
  ListState* list = nullptr;  // the innermost
  bool is_in_cell = false;
};

// Turns an mdoc(7) tree into the records of a man(7) page.
class Describer final : public mdoc::PhraseReader {
 public:
  Describer(const Context& context, RecordList& page);

  void read_children(const Node& node) { phrases_.read_children(node, *this); }

  void visit(const Node& /*node*/) override {}
  void word(const mdoc::Word& word) override;
  void span(const mdoc::Span& span, Callback content) override;
  void line_gap(mdoc::LineGap gap) override;
  void layout(const Node& node) override;

  // What the rows of layout.cpp name.
  void nothing(const Node& /*node*/) {}
  void heading(const Node& head);
  void description(const Node& head);
  void command(const Node& node);
  void paragraph(const Node& node);
  void display(const Node& body);
  void end_display(const Node& body);
  void line_display(const Node& body);
  void end_line_display(const Node& /*body*/) { outdent(); }
  void font_block(const Node& node);
  void line_break(const Node& request);
  void copied_request(const Node& request);
  void aligned_lines(const Node& request);
  void list(const Node& body);
  void end_list(const Node& body);
  void item(const Node& block);

 private:
  void read_in(const Surroundings& style, Callback content) {
    const Surroundings outer = std::exchange(around_, style);
    content();
    around_ = outer;
  }

  // describer.cpp
  void reach(mdoc::Joint joint);
  void supply(std::string_view text, Touching touching = Touching::Neither) {
    phrases_.supply(text, *this, touching);
  }
  void change_face(mdoc::Joint joint, FontLetter face);
  void read_in_face(mdoc::Joint joint, FontLetter face, Callback content);
  void start_request(std::string_view name, RecordKind kind = RecordKind::Line);
  std::string_view gap_before_argument();
  void add_complete_line(std::string_view text, RecordKind kind = RecordKind::Line);
  void hang(int columns);

  // layout.cpp
  void copy_request(const Node& request, const Node* end);

  void item_head(const Node& head);
  void start_tagged(const mdoc::Attributes& list, int tag_width);
  void indent_by(std::string_view offset);
  void outdent();
  void resume_item_at(const Node& node);

  // embedded.cpp
  void embedded(const Node& node);
  void apology(std::string_view language);
  void equation(const Node& node);
  void table(const tbl::Table& table);
  void cell(const tbl::Cell& cell);

  RecordList& page_;
  bool repairs_content_;  // tables, equations and every .Vt are kept
  const TerminalProfile& profile_;
  mdoc::Phrases phrases_;
  Surroundings around_;
};

}  // namespace eqd::man_writer
