#include "out_pdf/flow/displays.h"

#include <string_view>

namespace eqd::print {
namespace {

using model::InlineKind;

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

}  // namespace eqd::print
