// What a reader will make of a draft, by the CommonMark specification, and the escapes that keep
// the page's text as text there.
#include <algorithm>
#include <optional>
#include <string_view>

#include "core/text/ascii.h"
#include "core/text/references.h"
#include "core/text/scan.h"
#include "out_markdown/setter/draft.h"

namespace eqd::markdown {
namespace {

constexpr size_t kMostBackquotes = 32;  // readers pair no runs beyond some length

// Each `text` follows a '<'.
bool starts_tag(std::string_view text) {
  if (text.starts_with('/')) return is_alpha(peek(text, 1));
  const std::string_view word = text.substr(0, find_any<' ', '\t', '\n', '<', '>'>(text));
  if (!is_safe_url(word)) return true;
  if (!is_alpha(peek(word, 0))) return false;
  size_t end = 0;
  while (is_alnum(peek(word, end)) || peek(word, end) == '-') ++end;
  if (peek(word, end) != '/') return end == word.size();
  // CommonMark takes <sys/types.h> for text, but older readers pass such things on.
  const std::string_view name = word.substr(0, end);
  return !word.ends_with(".h") || word.find('=') != std::string_view::npos ||
         equals_ignoring_case(name, "script") || equals_ignoring_case(name, "style");
}

// An inner '<' may itself become an entity, so it counts as the end of the address.
bool starts_autolink(std::string_view text) {
  const size_t end = find_any<' ', '\t', '\n', '<', '>'>(text);
  if (!is_one_of(peek(text, end), "<>")) return false;
  size_t at = 0;
  while (is_alnum(peek(text, at)) || is_one_of(peek(text, at), "+.-")) ++at;
  if (at >= 2 && is_alpha(text[0]) && text[at] == ':') return true;
  while (is_alnum(text[at]) || is_one_of(text[at], ".!#$%&'*+/=?^_`{|}~-")) ++at;
  if (at == 0 || text[at] != '@' || !is_alnum(text[at + 1])) return false;
  ++at;
  while (is_alnum(text[at]) || is_one_of(text[at], ".-")) ++at;
  return text[at] == '>';
}

class ParagraphEscaper {
 public:
  ParagraphEscaper(const Draft& draft, size_t size)
      : draft_(draft), text_(draft.text().substr(0, size)) {}

  void append_to(Buffer& out) {
    size_t written = 0;
    for (size_t at = next_special(0); at < text_.size(); at = next_special(at + 1)) {
      const std::string_view entity = entity_at(at);
      if (entity.empty()) continue;
      out.append(slice(text_, written, at));
      out.append(entity);
      written = at + 1;
    }
    out.append(tail(text_, written));
  }

 private:
  size_t next_special(size_t from) const { return find_any<'<', '[', ']'>(text_, from); }

  std::string_view entity_at(size_t at) {
    if (text_[at] == '<') return starts_html(at) ? "&lt;" : "";
    if (text_[at] == ']') return ends_label(at) ? "&#93;" : "";
    if (starts_line(at)) may_define_link_ = true;
    return starts_image(at) ? "&#91;" : "";
  }

  bool is_exposed(size_t at) { return is_from_page(draft_.origin(at)) && !is_code(at); }

  bool starts_html(size_t at) {
    const std::string_view rest = tail(text_, at + 1);
    // mandoc's sign for a character that it lacks is text, unless something completes it.
    if (rest.starts_with("?>")) {
      if (!last_instruction_end_) last_instruction_end_ = text_.rfind("?>");
      return (starts_line(at) || *last_instruction_end_ > at + 1) && is_exposed(at);
    }
    return (is_one_of(peek(rest, 0), "!?") || starts_tag(rest) || starts_autolink(rest)) &&
           is_exposed(at);
  }

  // No text ends a label, so "![" does harm only if it takes the end of a link for its own.
  bool starts_image(size_t at) {
    if (at == 0 || text_[at - 1] != '!') return false;
    if (!last_link_end_) {
      size_t end = text_.rfind("](");
      while (end != std::string_view::npos && end > 0 && draft_.origin(end) != Origin::Markup) {
        end = text_.rfind("](", end - 1);
      }
      last_link_end_ = end == std::string_view::npos ? 0 : end;
    }
    return *last_link_end_ > at && is_exposed(at);
  }

  // A definition, "[label]: address", is read before code spans are.
  bool ends_label(size_t at) {
    const char next = peek(text_, at + 1);
    if (next == '(' && is_exposed(at)) return true;
    if (!may_define_link_ || is_escaped(at)) return false;
    may_define_link_ = next == ':';
    return may_define_link_;
  }

  bool is_escaped(size_t at) const {
    size_t start = at;
    while (start > 0 && text_[start - 1] == '\\') --start;
    return (at - start) % 2 == 1;
  }

  // Whether nothing but what may be the marks of containers stands before it on its line.
  bool starts_line(size_t at) const {
    if (at > 0 && !is_one_of(text_[at - 1], "\n\t >")) return false;
    while (at > 0 && is_one_of(text_[at - 1], "\t >*+-.)0123456789")) --at;
    return at == 0 || text_[at - 1] == '\n';
  }

  // Whether every reader takes this for part of a code span. For ascending offsets.
  bool is_code(size_t at) {
    while (paired_to_ <= at) pair_next_span();
    return at > span_.start && at < span_.end;
  }

  // Readers differ on a span that is not closed on its line, and a table cuts one at a bar. After
  // such a span there is no telling which backquote opens and which closes.
  void pair_next_span() {
    size_t open = find_any<'`'>(text_, paired_to_);
    while (open < text_.size() && is_escaped(open)) open = find_any<'`'>(text_, open + 1);
    paired_to_ = std::string_view::npos;
    span_ = {};
    const size_t length = end_of_run(open) - open;
    if (length == 0 || length > kMostBackquotes) return;
    for (size_t at = open + length; (at = find_any<'`', '\n', '|'>(text_, at)) < text_.size();) {
      if (text_[at] == '\n' || (text_[at] == '|' && text_[at - 1] != '\\')) return;
      const size_t end = std::max(end_of_run(at), at + 1);
      if (text_[at] == '`' && end - at == length) {
        span_ = {open, at};
        paired_to_ = end;
        return;
      }
      at = end;
    }
  }

  size_t end_of_run(size_t at) const {
    return std::min(text_.find_first_not_of('`', at), text_.size());
  }

  struct Range {
    size_t start = 0;
    size_t end = 0;
  };

  const Draft& draft_;
  std::string_view text_;
  Range span_;  // the last code span that was paired
  size_t paired_to_ = 0;
  bool may_define_link_ = false;  // a '[' has started a line, and no ']' has closed it

  // Looked for once, and only if needed
  std::optional<size_t> last_instruction_end_;
  std::optional<size_t> last_link_end_;
};

}  // namespace

// What the start of a line's text may open.
enum class OpenBlocks::Opening : uint8_t { Nothing, Quote, Item, Rule, Heading, Fence, Underline };

// A place in a line. It may lie within a tab, of which a container has taken a part.
class OpenBlocks::Cursor {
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
  if (run_of("-|: \t", text) != text.size() || text.find('-') == std::string_view::npos)
    return false;
  return text.find_first_of("|:") != std::string_view::npos ||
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

size_t OpenBlocks::Cursor::item_mark_size() const {
  const size_t digits = run_of("0123456789", text());
  const bool is_mark = digits <= kMostDigits &&
                       is_one_of(peek(text(), digits), digits == 0 ? "*+-" : ".)") &&
                       ends_word(text(), digits + 1);
  return is_mark ? digits + 1 : 0;
}

OpenBlocks::Opening OpenBlocks::Cursor::opening(bool interrupts) const {
  const std::string_view line = text();
  if (is_surely_text(line)) return Opening::Nothing;
  const size_t run = run_of(line.substr(0, 1), line);
  if (line[0] == '>') return Opening::Quote;
  if (line[0] == '#' && run <= kMostHashes && ends_word(line, run)) return Opening::Heading;
  if (run >= 3 &&
      (line[0] == '~' || (line[0] == '`' && line.find('`', run) == std::string_view::npos))) {
    return Opening::Fence;
  }
  const size_t mark = item_mark_size();
  const bool may_interrupt =
      skip_blanks(line, mark) < line.size() && (mark == 1 || leading_integer(line) == 1);
  if (mark != 0 && (!interrupts || may_interrupt) && !is_rule(line)) return Opening::Item;
  if (interrupts && is_underline(line)) return Opening::Underline;
  return is_rule(line) ? Opening::Rule : Opening::Nothing;
}

size_t OpenBlocks::continue_containers(Cursor& cursor) {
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

bool OpenBlocks::is_tolerated(Opening opening) const {
  const bool is_harmless =
      opening == Opening::Quote || opening == Opening::Item || opening == Opening::Rule;
  return is_harmless && escaping_ == Escaping::AsMandoc && containers_.size() < kDeepestNesting;
}

// An item's text starts after its mark and the blanks, unless they are enough to make it code.
void OpenBlocks::open_container(Opening opening, Cursor& cursor) {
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

LineKind OpenBlocks::admit(Draft& draft, size_t start) {
  const std::string_view line = tail(draft.text(), start);
  if (!line.empty() && is_surely_text(line)) return admit_text(0);
  return admit_any(draft, start);
}

LineKind OpenBlocks::admit_any(Draft& draft, size_t start) {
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
    if (opening == Opening::Rule) return LineKind::Inert;
    if (opening == Opening::Heading) return LineKind::FirstText;
    open_container(opening, cursor);
    ++depth;
  }
  if (cursor.text().empty() || (cursor.indent() >= kCodeIndent && !is_in_paragraph_)) {
    close_others();
    return LineKind::Inert;
  }
  return admit_text(depth);
}

// A line of text goes on with an open paragraph even if it lacks that paragraph's prefix.
LineKind OpenBlocks::admit_text(size_t depth) {
  if (is_in_paragraph_) return LineKind::MoreText;
  containers_.resize(depth);
  is_in_paragraph_ = true;
  return LineKind::FirstText;
}

void append_escaped_paragraph(const Draft& draft, size_t size, Buffer& out) {
  ParagraphEscaper(draft, size).append_to(out);
}

}  // namespace eqd::markdown
