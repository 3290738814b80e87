// The rules are those of the CommonMark specification's chapters on leaf and container blocks.
#include "out_markdown/setter/outline.h"

#include <algorithm>
#include <string_view>

#include "core/text/ascii.h"

namespace eqd::markdown {

// What the start of a line's text may open.
enum class Outline::Opening : uint8_t { Nothing, Quote, Item, Rule, Heading, Fence, Underline };

// A place in a line. It may lie within a tab, of which a container has taken a part.
class Outline::Cursor {
 public:
  static constexpr size_t kTab = 4;

  explicit Cursor(std::string_view line) : line_(line) { find_text(); }

  size_t indent() const { return text_column_ - column_; }
  size_t column() const { return column_; }
  size_t offset() const { return offset_; }
  std::string_view text() const { return tail(line_, offset_); }  // from the first non-blank on

  // The same line, which has grown at its end.
  void follow(std::string_view line) { line_ = line; }
  void take_indent(size_t columns) { column_ += std::min(columns, indent()); }
  void take_text(size_t size) {
    offset_ += size;
    column_ = text_column_ += size;
    find_text();
  }
  void take_quote_mark() {
    take_text(1);
    take_indent(1);
  }

  // `interrupts` is for a line that would else go on with a paragraph in the same container.
  Opening opening(bool interrupts) const;
  size_t item_mark_size() const;

 private:
  void find_text() {
    for (; is_blank(peek(line_, offset_)); ++offset_) {
      text_column_ += line_[offset_] == '\t' ? kTab - text_column_ % kTab : 1;
    }
  }

  std::string_view line_;
  size_t offset_ = 0;
  size_t column_ = 0;
  size_t text_column_ = 0;
};

namespace {

constexpr size_t kCodeIndent = 4;
constexpr size_t kMostHashes = 6;
constexpr size_t kMostDigits = 9;
constexpr size_t kNowhere = std::string_view::npos;

size_t run_of(std::string_view set, std::string_view text) {
  return std::min(text.find_first_not_of(set), text.size());
}

bool ends_word(std::string_view text, size_t at) { return at == text.size() || is_blank(text[at]); }

// Most lines start with a word, an escape, or the stars before a word.
bool is_surely_text(std::string_view text) {
  if (text[0] != '*') return is_alpha(text[0]) || is_one_of(text[0], "\\\"'(&[");
  const char next = peek(text, peek(text, 1) == '*' ? 2 : 1);
  return is_graphic(next) && next != '*';
}

bool is_rule(std::string_view text) {
  const char members[] = {text[0], ' ', '\t'};
  return is_one_of(text[0], "*-_") && run_of({members, 3}, text) == text.size() &&
         std::ranges::count(text, text[0]) >= 3;
}

// It makes the line above it a heading, or the head of a table.
bool is_underline(std::string_view text) {
  if (text[0] == '=') return skip_blanks(text, run_of("=", text)) == text.size();
  if (run_of("-|: \t", text) != text.size() || text.find('-') == kNowhere) return false;
  return text.find_first_of("|:") != kNowhere ||
         skip_blanks(text, run_of("-", text)) == text.size();
}

bool is_structure(Origin origin) { return origin == Origin::Prefix || origin == Origin::Mark; }

// A backslash would change how backquotes pair, and would undo the describer's own markup.
void escape_opening(Draft& draft, size_t at) {
  at += run_of("0123456789", tail(draft.text(), at));
  const bool takes_backslash = is_from_page(draft.origin(at)) && draft.text()[at] != '`';
  draft.insert(at, Origin::Markup, takes_backslash ? "\\" : kNonJoiner);
}

}  // namespace

size_t Outline::Cursor::item_mark_size() const {
  const size_t digits = run_of("0123456789", text());
  const bool is_mark = digits <= kMostDigits &&
                       is_one_of(peek(text(), digits), digits == 0 ? "*+-" : ".)") &&
                       ends_word(text(), digits + 1);
  return is_mark ? digits + 1 : 0;
}

Outline::Opening Outline::Cursor::opening(bool interrupts) const {
  const std::string_view line = text();
  if (is_surely_text(line)) return Opening::Nothing;
  const size_t run = run_of(line.substr(0, 1), line);
  if (line[0] == '>') return Opening::Quote;
  if (line[0] == '#' && run <= kMostHashes && ends_word(line, run)) return Opening::Heading;
  if (run >= 3 && (line[0] == '~' || (line[0] == '`' && line.find('`', run) == kNowhere))) {
    return Opening::Fence;
  }
  const size_t mark = item_mark_size();
  const bool may_interrupt =
      skip_blanks(line, mark) < line.size() && (mark == 1 || leading_integer(line) == 1);
  if (mark != 0 && (!interrupts || may_interrupt) && !is_rule(line)) return Opening::Item;
  if (interrupts && is_underline(line)) return Opening::Underline;
  return is_rule(line) ? Opening::Rule : Opening::Nothing;
}

size_t Outline::continue_containers(Cursor& cursor) {
  size_t count = 0;
  for (Container& container : containers_) {
    if (container.indent == 0) {
      if (cursor.indent() >= kCodeIndent || !cursor.text().starts_with('>')) break;
      cursor.take_quote_mark();
    } else {
      const bool is_blank_in_item = cursor.text().empty() && !container.is_empty;
      if (cursor.indent() < container.indent && !is_blank_in_item) break;
      cursor.take_indent(container.indent);
      container.is_empty = container.is_empty && cursor.text().empty();
    }
    ++count;
  }
  return count;
}

bool Outline::is_tolerated(Opening opening) const {
  const bool is_harmless =
      opening == Opening::Quote || opening == Opening::Item || opening == Opening::Rule;
  return is_harmless && escaping_ == Escaping::AsMandoc && containers_.size() < kDeepestNesting;
}

// An item's text starts after its mark and the blanks, unless they are enough to make it code.
void Outline::open_container(Opening opening, Cursor& cursor) {
  if (opening == Opening::Quote) {
    containers_.emplace_back();
    return cursor.take_quote_mark();
  }
  const size_t start = cursor.column();
  cursor.take_text(cursor.item_mark_size());
  const bool is_empty = cursor.text().empty();
  const size_t blanks = is_empty || cursor.indent() > kCodeIndent ? 1 : cursor.indent();
  containers_.push_back({cursor.column() - start + blanks, is_empty});
  cursor.take_indent(blanks);
}

LineRole Outline::admit(Draft& draft, size_t start) {
  const std::string_view line = tail(draft.text(), start);
  if (!line.empty() && is_surely_text(line)) return admit_text(0);
  return admit_any(draft, start);
}

LineRole Outline::admit_any(Draft& draft, size_t start) {
  Cursor cursor(tail(draft.text(), start));
  size_t depth = continue_containers(cursor);

  // Whatever opens a block closes the paragraph, and the containers that the line is not in.
  const auto close_others = [&] {
    containers_.resize(depth);
    is_in_paragraph_ = false;
  };
  while (!cursor.text().empty() && cursor.indent() < kCodeIndent) {
    const Opening opening = cursor.opening(is_in_paragraph_ && depth == containers_.size());
    if (opening == Opening::Nothing) break;
    const size_t at = start + cursor.offset();
    const bool is_marked = is_structure(draft.origin(at));
    if (is_marked && cursor.text()[0] == '|') break;
    if (is_marked && (opening == Opening::Rule || opening == Opening::Underline)) {
      // The dash of an item that is empty, or that has nothing but dashes.
      draft.append(Origin::Markup, kNonJoiner);
      cursor.follow(tail(draft.text(), start));
      continue;
    }
    if (!is_marked && !is_tolerated(opening)) {
      escape_opening(draft, at);
      return admit_text(depth);
    }
    close_others();
    if (opening == Opening::Rule) return LineRole::Inert;
    if (opening == Opening::Heading) return LineRole::FirstText;
    open_container(opening, cursor);
    ++depth;
  }
  if (cursor.text().empty() || (cursor.indent() >= kCodeIndent && !is_in_paragraph_)) {
    close_others();
    return LineRole::Inert;
  }
  return admit_text(depth);
}

// A line of text goes on with an open paragraph even if it lacks that paragraph's prefix.
LineRole Outline::admit_text(size_t depth) {
  if (is_in_paragraph_) return LineRole::MoreText;
  containers_.resize(depth);
  is_in_paragraph_ = true;
  return LineRole::FirstText;
}

}  // namespace eqd::markdown
