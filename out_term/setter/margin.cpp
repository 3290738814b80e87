#include "out_term/setter/margin.h"

#include "out_term/setter/painter.h"

namespace eqd::term {

void Margin::change(const Text& text, Range note) {
  using enum Life;
  if (note.empty()) {
    life_ = life_ == New || life_ == LastLine ? LastLine : Cancelled;
    return;
  }
  note_.clear();
  paint(text, note, account_, note_);
  const bool was_cancelled = life_ == Cancelled || life_ == LastLine;
  life_ = was_cancelled && rules_ == MarginRules::Mandoc ? LastLine : New;
}

std::optional<size_t> Margin::end_line(size_t column, size_t page_edge) {
  using enum Life;
  // groff passes over an empty line, where mandoc puts the note at the left edge.
  if (column == 0 && rules_ == MarginRules::Groff) return std::nullopt;
  const bool shows = life_ != None && life_ != Cancelled;
  life_ = life_ == New || life_ == Lasting ? Lasting : None;
  if (!shows) return std::nullopt;
  if (column != 0 && column <= page_edge) return page_edge - column + 1;
  return rules_ == MarginRules::Groff ? 1 : 0;
}

}  // namespace eqd::term
