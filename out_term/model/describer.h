#pragma once

#include <cstddef>
#include <string_view>

#include "model/page.h"
#include "out_term/composer.h"

namespace eqd::term {

// How the words inside a span look.
struct SpanStyle {
  bool is_bold = false;
  bool is_italic = false;
  LinkNumber link = kNoLink;
};

// Describes the model inside one frame. A block that holds others makes a describer for them.
class ModelDescriber final : public BlockScope {
 public:
  ModelDescriber(Composer& target, const Frame& start, const model::Page& paper)
      : BlockScope(target, start), paper_(paper) {}

  Gap place(Touching touching) override { return touches_left(touching) ? Gap::None : Gap::Space; }
  // The model's tables hold no nodes.
  void describe_cell(const Node& /*cell*/, Composer& /*target*/) const override {}

  ModelDescriber in(const Frame& inner) const { return {composer, inner, paper_}; }
  const model::Page& paper() const { return paper_; }

  // A blank line parts each block from the next.
  void describe(model::Blocks blocks);
  // The marker stands in a margin of that many columns, beside the first line.
  void describe_item(std::string_view marker, size_t margin, model::Blocks body);

  // A Break ends the current passage.
  void add_inlines(model::Inlines inlines, SpanStyle style = {});
  void add_passage(model::Inlines inlines, SpanStyle style = {}) {
    add_inlines(inlines, style);
    end_passage();
  }
  void add_plain(std::string_view text, SpanStyle style = {});

 private:
  void add_inline(const model::Inline& each, SpanStyle style);
  void add_script(const model::Inline& span, SpanStyle style);

  void describe(const model::Paragraph& paragraph);
  void describe(const model::Section& section);
  void describe(const model::Code& code);
  void describe(const model::Synopsis& synopsis);
  void describe(const model::List& list);
  void describe(const model::DefinitionList& list);
  void describe(const model::Inset& blocks);
  void describe(const model::Table& table);  // table.cpp
  void describe(const model::Equations& equations);
  void describe(const model::Figure& figure);
  void describe(const model::Contents& contents);
  void describe_beside_label(model::Blocks body);
  void describe_hanging(model::Inlines content);

  const model::Page& paper_;
};

// Columns that text of the model takes.
size_t width_of_plain(Page& page, std::string_view text);

}  // namespace eqd::term
