// Unfilled text, examples and synopses.

#include "out_pdf/flow/displays.h"

#include <algorithm>
#include <string_view>

#include "out_pdf/flow/flow.h"

namespace eqd::print {
namespace {

using model::Alignment;
using model::InlineKind;

// In ems.
constexpr double kPanelPadding = 0.5;
// An example is made this much smaller before any of its lines is broken.
constexpr double kSmallestExample = 0.74;

struct Survey {
  int breaks = 0;
  bool has_wide_gap = false;
  bool has_math = false;

  void read(model::Inlines text) {
    for (const model::Inline& each : text) {
      if (each.kind == InlineKind::Break) ++breaks;
      if (each.kind == InlineKind::Math) has_math = true;
      if (each.kind == InlineKind::Text) read(each.text);
      read(each.content);
    }
  }

  void read(std::string_view text) {
    for (const char c : text) {
      // Indents do no harm, and two spaces may end a sentence.
      if (c != ' ' && c != '\t' && blanks_ >= 3 && words_line_ == breaks) has_wide_gap = true;
      blanks_ = c == ' ' ? blanks_ + 1 : 0;
      if (c != ' ' && c != '\t') words_line_ = breaks;
    }
  }

 private:
  int blanks_ = 0;
  int words_line_ = -1;  // the last line that had a word
};

}  // namespace

bool is_aligned_with_spaces(model::Inlines text) {
  Survey survey;
  survey.read(text);
  return survey.breaks > 0 && survey.has_wide_gap && !survey.has_math;
}

// Smaller type keeps long lines whole, if it need not be too small.
void Flow::set_unfilled(model::Inlines text, const Column& column) {
  Column fitting = column;
  const double widest = lines_.extent(text, column.style, Filling::Unfilled).widest;
  if (widest > column.width) {
    const double scale = column.width / widest;
    fitting.style = column.style.scaled(scale >= kSmallestExample ? scale : 0.85);
  }
  set_text(text,
           {.width = column.width,
            .filling = Filling::Unfilled,
            .alignment = column.alignment,
            .indent = std::min(kIndent * column.em(), column.width / 4)},
           fitting);
}

// Tints the strips from `first` on. The first and the last grow to leave a margin.
void Flow::add_panel(size_t first, const Column& column) {
  Galley& galley = column.galley;
  if (first == galley.size()) return;
  const Panel& panel = studio_.arena.make<Panel>(column.x, column.width);
  for (size_t i = first; i < galley.size(); ++i) {
    galley[i].panel = &panel;
    if (i > first) galley.bind(i, galley[i - 1].frame->items.empty() ? Bond::Slight : Bond::Firm);
  }
  const auto grown = [&](Strip& strip) {
    Frame* copy = &studio_.arena.make<Frame>(*strip.frame);
    strip.frame = copy;
    return copy;
  };
  grown(galley[first])->ascent += 0.3 * column.em();
  grown(galley[galley.size() - 1])->descent += 0.3 * column.em();
}

void Flow::set(const model::Code& code, const Column& column) {
  const size_t first = column.galley.size();
  const double padding = column.is_cell ? 0 : kPanelPadding * column.em();
  Column inner = column;
  inner.x += padding;
  inner.width -= 2 * padding;
  inner.alignment = Alignment::Left;
  inner.style = column.style.with({.is_code = true}).scaled(column.is_cell ? 1 : 0.95);
  set_unfilled(code.content, inner);
  if (!column.is_cell) add_panel(first, column);
  column.galley.bind(first, Bond::Firm);  // to the words that lead up to it
}

// The lines of a usage hang from the end of its first word.
void Flow::set(const model::Synopsis& synopsis, const Column& column) {
  Column own = column;
  own.style = column.style.with({.is_code = synopsis.is_c});
  for (const model::Usage& usage : synopsis.usages) {
    const size_t first = column.galley.size();
    if (usage.is_unfilled) {
      Column display = own;
      display.style = own.style.with({.is_code = is_aligned_with_spaces(usage.content)});
      set_unfilled(usage.content, display);
    } else {
      const double name =
          usage.content.empty()
              ? 0
              : lines_.extent(usage.content.first(1), own.style, Filling::Usage).widest;
      const bool hangs_at_name = !synopsis.is_c && name < column.width / 4;
      const double indent =
          hangs_at_name ? name + 0.25 * own.em() : std::min(kIndent * own.em(), own.width / 4);
      set_text(usage.content, {.width = own.width, .filling = Filling::Usage, .indent = indent},
               own);
    }
    add_anchors(first, usage.term_anchors, column);
    if (&usage == synopsis.usages.begin()) continue;
    column.galley.set_space(first, usage.follows_gap ? column.gap() : 0);
    column.galley.bind(first, Bond::Slight);
  }
}

}  // namespace eqd::print
