#include "out_markdown/setter/exposure.h"

#include <algorithm>
#include <optional>
#include <string_view>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "core/text/url.h"

namespace eqd::markdown {
namespace {

constexpr size_t kNowhere = std::string_view::npos;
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
  return !word.ends_with(".h") || word.find('=') != kNowhere ||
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

class Paragraph {
 public:
  Paragraph(const Draft& draft, size_t size) : draft_(draft), text_(draft.text().substr(0, size)) {}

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
      while (end != kNowhere && end > 0 && draft_.origin(end) != Origin::Markup) {
        end = text_.rfind("](", end - 1);
      }
      last_link_end_ = end == kNowhere ? 0 : end;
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
    paired_to_ = kNowhere;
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

void append_paragraph(const Draft& draft, size_t size, Buffer& out) {
  Paragraph(draft, size).append_to(out);
}

}  // namespace eqd::markdown
