#pragma once

#include <cstddef>
#include <initializer_list>
#include <string_view>

#include "core/memory/arena.h"
#include "model/page.h"
#include "out_html/semantic/phrases.h"
#include "out_html/semantic/setter/markup.h"

namespace eqd::html::semantic {

// Writes the blocks of one page. The ids that it makes up start with a ~, as no anchor of the
// model and no classic id does.
class Body {
 public:
  Body(Arena& arena, const model::Page& page, Phrases& phrases, Markup& markup)
      : arena_(arena), page_(page), phrases_(phrases), markup_(markup) {}

  void write(model::Blocks blocks);
  // Only the first call writes them, whether -O toc or the paper asks.
  void write_contents();
  void write_footnotes();

 private:
  void write(const model::Paragraph& paragraph);
  void write(const model::Section& section);
  void write(const model::Code& code);
  void write(const model::Synopsis& synopsis);
  void write(const model::List& list);
  void write(const model::DefinitionList& list);
  void write(const model::Inset& inset);
  void write(const model::Table& table);
  void write(const model::Equations& equations);
  void write(const model::Figure& figure);
  void write(const model::Contents& /*contents*/) { write_contents(); }

  void write(const model::Tag& tag);
  void write(const model::Cell& cell, bool is_head, size_t padding);
  // Leaves out the <p> around one plain paragraph.
  void write_tight(model::Blocks blocks);

  Arena& arena_;
  const model::Page& page_;
  Phrases& phrases_;
  Markup& markup_;
  bool has_contents_ = false;
};

// Writes the class attribute of the names that are not empty, if any is.
void write_classes(Markup& markup, std::initializer_list<std::string_view> names);

}  // namespace eqd::html::semantic
