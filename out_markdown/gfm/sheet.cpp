#include "out_markdown/gfm/sheet.h"

#include "core/text/pieces.h"

#include <cstddef>
#include <utility>

namespace eqd::gfm {

void Sheet::write_line(std::string_view prefix, std::string_view line) {
  if (line.empty()) prefix = prefix.substr(0, prefix.find_last_not_of(' ') + 1);
  out_.append(prefix);
  // The limit may not cut a code span or a formula, whose content is not escaped.
  std::string_view rest = line;
  for (std::string_view piece; (piece = first_piece(rest)).size() < rest.size() &&
                               piece.find_first_of("`$") == std::string_view::npos;) {
    out_.append(piece);
    rest.remove_prefix(piece.size());
  }
  out_.append(rest);
  out_.append('\n');
}

void Sheet::flush_gap() {
  if (std::exchange(wants_gap_, false)) write_line(prefix_, "");
}

void Sheet::write(std::string_view lines) {
  flush_gap();
  for (;;) {
    const size_t end = lines.find('\n');
    write_line(std::exchange(is_at_start_, false) ? first_prefix_ : prefix_, lines.substr(0, end));
    if (end == std::string_view::npos) return;
    lines.remove_prefix(end + 1);
  }
}

void Sheet::within(std::string_view first, std::string_view rest, Callback content) {
  flush_gap();
  if (!std::exchange(is_at_start_, true)) first_prefix_ = prefix_;
  first_prefix_ += first;
  prefix_ += rest;
  content();
  if (is_at_start_) write("");
  prefix_.resize(prefix_.size() - rest.size());
}

}  // namespace eqd::gfm
