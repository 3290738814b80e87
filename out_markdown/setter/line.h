#pragma once

#include <cstddef>
#include <optional>
#include <string_view>

#include "core/memory/callback.h"
#include "core/text/runs.h"
#include "out_markdown/setter/blocks.h"
#include "out_markdown/setter/draft.h"

namespace eqd::markdown {

// Spells inlines at the end of a draft. Whether a character of text is escaped follows from what
// stands before it on its line.
class LineSpeller {
 public:
  LineSpeller(Draft& draft, const SetterOptions& options) : draft_(draft), options_(options) {}

  // The draft ends in the prefix of a new line.
  void start_line() { line_ = {.visible_from = draft_.size()}; }
  // The mark of an item, a heading or a table. Columns count from its end.
  void add_mark(std::string_view mark);
  void add_space() {
    draft_.append(Origin::Gap, ' ');
    ++line_.columns;
  }
  void add_fixed_space() {
    draft_.append(Origin::Gap, "&nbsp;");
    ++line_.columns;
  }

  struct Place {
    bool is_in_cell = false;  // where a bar would end the cell
    Callback break_line;      // for \p
  };
  void add(const Inline& item, const Place& place);

  // Two spaces at the end of a line would break it.
  bool ends_in_space() const { return line_.last_text.ends_with(' '); }

 private:
  struct Line {
    size_t visible_from = 0;  // no rule for escaping looks further back
    bool starts_in_text = true;
    size_t columns = 0;                               // since the last Padding
    std::optional<size_t> code_start = std::nullopt;  // of the backquote of an open span
    std::string_view last_text{};                     // if the last inline is Text
  };

  void add_markup(std::string_view markup, TextMode mode);
  void close_view();
  void end_code();
  void end_link(std::string_view address);
  void pad_to(size_t columns);

  void add_text(std::string_view text, TextMode mode, const Place& place);
  std::string_view add_plain_start(std::string_view text, TextMode mode);
  void add_runs(std::string_view text, TextMode mode, const Place& place);
  void add_run(const Run& run, TextMode mode, const Place& place);
  void add_characters(std::string_view text, TextMode mode, const Place& place);
  void add_glyph(char32_t character, TextMode mode, const Place& place);
  void add_ascii_form(char32_t character, const Place& place);
  void add_as_it_is(char c, Origin origin, const Place& place);
  void add_prose(std::string_view rest, const Place& place);
  bool needs_backslash(std::string_view rest) const;
  char text_before(bool (*is_passed)(char)) const;

  Draft& draft_;
  const SetterOptions& options_;
  Line line_;
  const Inline* open_link_ = nullptr;
};

}  // namespace eqd::markdown
