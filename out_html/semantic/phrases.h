#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "core/settings/context.h"
#include "model/page.h"
#include "out_html/semantic/classic_ids.h"
#include "out_html/semantic/direction.h"
#include "out_html/semantic/setter/markup.h"
#include "eqn/tree.h"

namespace eqd::html::semantic {

// Whether the browser chooses where lines break, and how one is made to end.
enum class Flow : uint8_t {
  Filled,
  Unbroken,      // inside an element that stays on one line
  Preformatted,  // inside <pre>
};

// Writes what stands inside the blocks of one page.
class Phrases {
 public:
  Phrases(Context& context, const model::Page& page, std::span<const ClassicId> classic_ids,
          Markup& markup);

  void write(model::Inlines inlines, Flow flow = Flow::Filled);
  // The same as a link to `anchor`, unless it holds a link itself.
  void write_permalink(model::Inlines inlines, std::string_view anchor);
  void write_math(const eqn::Equation& equation);

  // Empty elements with these ids.
  void write_anchors(model::TermAnchors anchors, std::string_view but = {});
  // The same for each classic id that is still due, and stands on this line or before it.
  void write_classic_ids(uint32_t line) {
    if (!classic_ids_.empty() && classic_ids_.front().line <= line) write_due_ids(line);
  }

  Direction page_direction() const { return page_direction_; }
  // A dir attribute for the element of this text, if it runs otherwise than the page.
  void write_direction(model::Inlines inlines);
  // The same for a program's text, which always runs from left to right.
  void write_direction_of_code();

 private:
  void write_one(const model::Inline& each, Flow flow);
  void write_span(const model::Inline& span, Flow flow);
  void write_link(const model::Inline& link, std::string_view url, std::string_view kind,
                  Flow flow);
  void write_reference(const model::Inline& reference, Flow flow);
  void write_note(const model::Footnote& footnote);
  void write_due_ids(uint32_t line);

  Context& context_;
  Markup& markup_;
  std::span<const ClassicId> classic_ids_;
  const bool has_both_directions_;
  const Direction page_direction_;
  eqn::ChainWidths<int64_t> chain_;
};

}  // namespace eqd::html::semantic
