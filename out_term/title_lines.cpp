#include "out_term/title_lines.h"

#include <algorithm>

namespace eqd::term {
namespace {

// Sets `text` from where the last part's field ended, up to column `right`.
void write_part(Terminal& terminal, std::string_view text, size_t right) {
  terminal.margins = {terminal.margins.right, right};
  terminal.join();
  terminal.word(text);
  terminal.flush();
}

void begin_line(Terminal& terminal) {
  terminal.margins = {0, 0};
  terminal.field.shares_line = true;
  terminal.field.gap = 1;
}

void begin_last_part(Terminal& terminal) {
  terminal.field.shares_line = false;
  terminal.field.gap = 0;
}

}  // namespace

void write_header_line(Terminal& terminal, std::string_view title, std::string_view volume) {
  const size_t page = terminal.page_width;
  const size_t title_width = terminal.width_of(title);
  const size_t volume_width = terminal.width_of(volume);
  const bool all_fit = 2 * (title_width + 1) + volume_width < page;
  const size_t volume_start =
      all_fit ? (page - volume_width + 1) / 2 : page - std::min(page, volume_width);

  begin_line(terminal);
  write_part(terminal, title, volume_start);
  write_part(terminal, volume,
             volume_start + volume_width + title_width < page ? page - title_width : page);
  begin_last_part(terminal);
  if (terminal.margins.right + title_width <= page) write_part(terminal, title, page);
  terminal.separate();
  terminal.margins = {0, page};
}

void write_footer_line(Terminal& terminal, std::string_view left, std::string_view centre,
                       std::string_view right) {
  const size_t page = terminal.page_width;
  const size_t centre_width = terminal.width_of(centre);

  terminal.adjustment = Alignment::Left;
  begin_line(terminal);
  write_part(terminal, left, page > centre_width ? (page + 1 - centre_width) / 2 : 0);
  write_part(terminal, centre, page - std::min(page, terminal.width_of(right)));
  begin_last_part(terminal);
  write_part(terminal, right, page);
  terminal.margins = {0, page};
}

}  // namespace eqd::term
