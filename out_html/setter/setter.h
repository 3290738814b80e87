#pragma once

#include "core/memory/arena.h"
#include "core/settings/context.h"
#include "out_html/setter/columns.h"
#include "out_html/setter/direction.h"
#include "out_html/setter/normaliser.h"
#include "out_html/setter/page.h"
#include "out_html/setter/serialiser.h"

namespace eqd::html {

// What the setter does unasked, where the text calls for it.
struct Layout {
  bool lines_up_tabs = false;
  bool marks_direction = false;
};

inline Layout layout_for(const Context& context) {
  return {.lines_up_tabs = context.repairs(Repair::HtmlTabs),
          .marks_direction = context.repairs(Repair::TextDirection)};
}

// Normalises each part of a page, and lays it out if it has tabs, motions, indented lines or
// right-to-left text. Most parts have none, and go straight on.
class Setter final : public PartReader {
 public:
  // It gives the result to `whole` if there is one, and else to the serialiser.
  Setter(Arena& arena, Layout layout, Serialiser& serialiser, Tree* whole);

  void read(const Part& part) override;

 private:
  bool has_tabs_to_set(const Part& part) const;
  void lay_out(const Part& part, bool has_right_to_left);

  Arena& arena_;
  Serialiser& serialiser_;
  Tree* whole_;
  Layout layout_;
  LineSettings settings_;
  Direction direction_;
  Normaliser normaliser_;
  Tree normalised_;
  Tree laid_out_;
};

}  // namespace eqd::html
