#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>

#include "model/describe/describer.h"
#include "ms/calls.h"
#include "ms/paper.h"

namespace eqd::ms {

// What a describer fills, which decides what ends it.
enum class Scope : uint8_t { Body, CoverText, Abstract, Footnote, Keep, CentredBlock, Cell };

// Reads the calls and the text of a paper from left to right. What holds blocks of its own is
// read by another describer, up to the call that ends it.
class Describer final : public model::Describer {
 public:
  Describer(Paper& paper, model::Builder& builder, Scope scope, size_t depth = 0)
      : model::Describer(paper.context, paper.document, builder, Font::Roman),
        paper_(paper),
        scope_(scope),
        depth_(depth) {}

  void describe_paper();
  // For the lines of a .ce, where nothing can open.
  void describe(const Node& node) override { read({&node, node.next}); }

 private:
  // describer.cpp
  void describe_cell(const Node& cell, Font font, model::Builder& builder) const override;
  Gap place(Clings clings) override {
    const WordSides word{clings};
    return gap_between(std::exchange(last_word_, word), word);
  }
  // Returns the node that ended the scope, or the end of the range.
  const Node* read(Range range);
  // Each function that is given `rest` reads its first node and what belongs to that, and returns
  // the next node to read.
  const Node* read_next(Range rest);
  const Node* read_call(Call call, Range rest);
  void carry_out(Call call, const Node& node);
  // Reads what follows a call into another builder.
  const Node* read_inner(Range rest, Scope scope, model::Builder& builder,
                         const model::Form& form = {});
  void text(const Node& node);
  void add_words(std::string_view text, const Node& node);

  // paragraphs.cpp
  void paragraph(model::Form form);
  void go_on();
  void heading(const Node& call);
  void tagged_paragraph(const Node& call);
  void indent(int distance);
  void end_indent();
  void move_margin(const Node& call);
  const Node* display(Range rest);
  void end_display();
  const Node* keep(Range rest);

  // asides.cpp
  const Node* cover_text(Range rest);
  const Node* abstract(Range rest);
  const Node* footnote(Range rest);
  model::Footnote& add_note(model::Builder& builder, Position position);
  const Node* picture(Range rest);
  const Node* diversion(Range rest);
  void replay(Diversion& diversion);

  // references.cpp
  const Node* citation(Range rest);
  void list_references();

  // .RS keeps these for its .RE.
  struct Margin {
    int left = 0;
    int indent = 5;  // of the body of an .IP
    bool is_quoted = false;
  };

  Paper& paper_;
  Scope scope_;
  size_t depth_;
  Margin margin_;
  ArenaVector<Margin> outer_margins_;
  int text_left_ = 0;     // of the paragraph in hand, which goes on after a display
  int italic_lines_ = 0;  // .ul
  model::Style style_;
  WordSides last_word_;
};

// The first call of that kind in a range, or else the first that starts a block, or its end.
const Node* find_end(Range range, Call end);
// What follows `end` if it is that call, and else `end` itself.
const Node* after_end(const Node* end, Range range, Call call);

}  // namespace eqd::ms
