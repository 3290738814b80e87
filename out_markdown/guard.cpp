#include "out_markdown/guard.h"

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "core/text/ascii.h"
#include "core/text/url.h"

namespace eqd::markdown {
namespace {

constexpr size_t kNone = std::string_view::npos;
constexpr size_t kCodeIndent = 4;

size_t column_after(std::string_view text) {
  size_t column = 0;
  for (const char c : text) column += c == '\t' ? kCodeIndent - column % kCodeIndent : 1;
  return column;
}

// Where the marks of list items that start the line end; 0 if there are none.
size_t end_of_marks(std::string_view line) {
  size_t end = 0;
  while (true) {
    size_t at = skip_blanks(line, end);
    const bool is_numbered = is_digit(peek(line, at));
    while (is_digit(peek(line, at))) ++at;
    if (!is_one_of(peek(line, at), is_numbered ? ".)" : "*+-")) return end;
    if (at + 1 < line.size() && !is_blank(line[at + 1])) return end;
    end = skip_blanks(line, at + 1);
  }
}

// Whether a bracket is first on the line, but for the marks of quotes and lists.
bool starts_with_bracket(std::string_view line) {
  for (size_t size = kNone; size != line.size();) {
    size = line.size();
    line = tail(line, std::min(line.find_first_not_of(" \t>"), size));
    line = tail(line, end_of_marks(line));
  }
  return line.starts_with('[');
}

// Follows CommonMark's rules far enough to know what is code beyond doubt.
class CodeFinder {
 public:
  void read_line(std::string_view line) {
    line_ = line;
    scanned_ = span_end_ = 0;
    const size_t blanks = skip_blanks(line, 0);
    if (blanks == line.size()) {
      in_paragraph_ = spans_in_doubt_ = in_html = may_define_link = false;
      return;
    }
    may_define_link = may_define_link || starts_with_bracket(line);
    const size_t indent = column_after(line.substr(0, blanks));
    if (!in_paragraph_) item_indent_ = std::min(item_indent_, indent);
    in_paragraph_ = in_paragraph_ || indent < item_indent_ + kCodeIndent;
    if (!in_paragraph_) return;
    item_indent_ = std::max(item_indent_, column_after(line.substr(0, end_of_marks(line))));
  }

  // For ascending indexes into the line.
  bool is_code(size_t index) {
    if (!in_paragraph_) return true;
    while (scanned_ <= index && scanned_ < line_.size() && !spans_in_doubt_) scan();
    return !spans_in_doubt_ && index < span_end_;
  }

  // A span that is still open changes the meaning of the backquotes on later lines.
  void end_line() { is_code(line_.size()); }

  // Until the paragraph ends
  bool in_html = false;
  bool may_define_link = false;

 private:
  size_t end_of_run(size_t at) const {
    return std::min(line_.find_first_not_of('`', at), line_.size());
  }

  void scan() {
    const size_t at = scanned_;
    if (line_[at] != '`') {
      scanned_ += line_[at] == '\\' ? 2U : 1U;
      return;
    }
    const size_t length = end_of_run(at) - at;
    size_t close = line_.find('`', at + length);
    while (close != kNone && end_of_run(close) - close != length) {
      close = line_.find('`', end_of_run(close));
    }
    spans_in_doubt_ = close == kNone;
    if (spans_in_doubt_) return;
    scanned_ = close + length;
    // In a table, a bar would cut the span in two.
    const std::string_view span = slice(line_, at, close);
    size_t bar = span.find('|');
    while (bar != kNone && span[bar - 1] == '\\') bar = span.find('|', bar + 1);
    span_end_ = bar == kNone ? close : 0;
  }

  std::string_view line_;
  size_t scanned_ = 0;
  size_t span_end_ = 0;
  size_t item_indent_ = 0;  // at least that of the innermost list item's text
  bool in_paragraph_ = false;
  bool spans_in_doubt_ = false;
};

// `text` follows a '<'. Even as HTML, <name@host> is an element that does nothing.
bool is_mail_address(std::string_view text) {
  size_t end = 0;
  while (is_alnum(peek(text, end)) || is_one_of(peek(text, end), "@.-_+")) ++end;
  return peek(text, end) == '>' && text.substr(0, end).find('@') != kNone;
}

// `text` follows a '<'.
bool starts_html(std::string_view text) {
  if (text.starts_with('/')) return is_alpha(peek(text, 1));
  if (text.starts_with('!') || text.starts_with('?')) return true;
  const std::string_view word = text.substr(0, text.find_first_of(" \t<>"));
  if (!is_safe_url(word)) return true;
  if (word.find('@') != kNone && word.find('`') != kNone) return true;
  if (!is_alpha(peek(word, 0))) return false;
  size_t end = 0;
  while (is_alnum(peek(word, end)) || peek(word, end) == '-') ++end;
  if (peek(word, end) != '/') return end == word.size();
  // CommonMark takes <sys/types.h> for text, but older readers pass such things on.
  const std::string_view name = word.substr(0, end);
  return !word.ends_with(".h") || word.find('=') != kNone || equals_ignoring_case(name, "script") ||
         equals_ignoring_case(name, "style");
}

// `text` is the rest of the line from `index` on.
bool is_active(CodeFinder& finder, std::string_view text, size_t index) {
  if (text[0] == ']') {
    return is_one_of(peek(text, 1), finder.may_define_link ? "(:" : "(") && !finder.is_code(index);
  }
  if (is_mail_address(tail(text, 1))) return false;
  // mandoc's sign for a character that it lacks does nothing, but a reader may pass on what
  // follows it unseen.
  if (text.starts_with("<?>")) {
    finder.in_html = finder.in_html || !finder.is_code(index);
    return false;
  }
  const bool may_be_tag = is_alpha(peek(text, 1)) || is_one_of(peek(text, 1), "/!?");
  return (finder.in_html && may_be_tag) || (starts_html(tail(text, 1)) && !finder.is_code(index));
}

std::vector<size_t> find_active(std::string_view page, size_t start,
                                std::span<const size_t> suspects) {
  std::vector<size_t> active;
  CodeFinder finder;
  while (!suspects.empty()) {
    const size_t end = page.find('\n', start);
    const std::string_view line = slice(page, start, end);
    finder.read_line(line);
    for (; !suspects.empty() && suspects[0] < end; suspects = suspects.subspan(1)) {
      const size_t index = suspects[0] - start;
      if (is_active(finder, tail(line, index), index)) active.push_back(suspects[0]);
    }
    finder.end_line();
    start = end + 1;
  }
  return active;
}

}  // namespace

void disarm(Buffer& out, size_t start, std::span<const size_t> suspects) {
  const std::vector<size_t> active = find_active(out.view(), start, suspects);
  if (active.empty()) return;
  const std::string page(out.view());
  out.truncate(active[0]);
  for (size_t i = 0; i < active.size(); ++i) {
    out.append(page[active[i]] == '<' ? "&lt;" : "&#93;");
    out.append(slice(page, active[i] + 1, i + 1 < active.size() ? active[i + 1] : page.size()));
  }
}

}  // namespace eqd::markdown
