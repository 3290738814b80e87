#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/memory/names.h"
#include "core/tree/document.h"
#include "model/builder.h"
#include "model/describe/describer.h"
#include "ms/calls.h"

namespace eqd::ms {

// Siblings from `first` up to `end`, which may be null.
struct NodeRange {
  const Node* first = nullptr;
  const Node* end = nullptr;
};

// What .di or .da has set aside.
struct Diversion {
  ArenaVector<NodeRange> ranges;
  bool is_replayed = false;
};

// What all parts of a paper add to.
struct Paper {
  Paper(Context& shared_context, const Document& parsed)
      : context(shared_context),
        document(parsed),
        title(builder()),
        diversions(context.arena),
        cited(context.arena) {}

  model::Builder builder() const {
    constexpr model::ExplicitStructure kStructure{.marks_displays = true, .has_synopsis = false};
    return {context, kStructure, document.equations};
  }

  Context& context;
  const Document& document;

  model::Builder title;  // stays open for footnotes that belong to no sentence
  model::Cover cover;
  ArenaVector<model::Authors> authors;
  std::string_view date;
  bool wants_contents = false;

  // Footnotes in the order of their marks. Those from `first_unwritten` on wait for their .FS.
  ArenaVector<model::Footnote*> notes;
  size_t first_unwritten = 0;

  NameMap<Diversion> diversions;

  ArenaVector<model::ListItem> references;
  size_t first_unlisted = 0;
  NameMap<const model::Inline*> cited;  // each record's text, and the link to its item
};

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
  // Returns the node that ended the scope, or the end of the range.
  const Node* read(NodeRange range);
  // Each function that is given `rest` reads its first node and what belongs to that, and returns
  // the next node to read.
  const Node* read_next(NodeRange rest);
  const Node* read_call(Action call, NodeRange rest);
  void carry_out(Action call, const Node& node);
  // Reads what follows a call into another builder.
  const Node* read_inner(NodeRange rest, Scope scope, model::Builder& builder,
                         const model::PassageFormat& form = {});
  void text(const Node& node);
  void add_words(std::string_view text, const Node& node);

  void paragraph(model::PassageFormat form);
  void go_on();
  void heading(const Node& call);
  void tagged_paragraph(const Node& call);
  void indent(int distance);
  void end_indent();
  void move_margin(const Node& call);
  const Node* display(NodeRange rest);
  void end_display();
  const Node* keep(NodeRange rest);

  // asides.cpp
  const Node* cover_text(NodeRange rest);
  const Node* abstract(NodeRange rest);
  const Node* footnote(NodeRange rest);
  model::Footnote& add_note(model::Builder& builder, Position position);
  const Node* picture(NodeRange rest);
  const Node* diversion(NodeRange rest);
  void replay(Diversion& diversion);

  const Node* citation(NodeRange rest);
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
  model::CharacterStyle style_;
};

// The first call of that kind in a range, or else the first that starts a block, or its end.
const Node* find_end(NodeRange range, Action end);
// What follows `end` if it is that call, and else `end` itself.
const Node* after_end(const Node* end, NodeRange range, Action call);

}  // namespace eqd::ms
