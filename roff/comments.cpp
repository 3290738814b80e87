#include "roff/comments.h"

#include <algorithm>
#include <utility>

#include "core/text/scan.h"
#include "roff/messages.h"
#include "roff/state.h"

namespace eqd::roff {
namespace {

struct Comment {
  std::string_view text;  // all that follows the escape
  Position position;      // of the escape's letter
};

// By which a comment names a system's revision of the page. The first row that fits counts.
struct RcsKeyword {
  std::string_view spelling;
  bool RcsIds::* is_seen;

  bool is_in(std::string_view text) const {
    const size_t at = text.find(spelling);
    return at != std::string_view::npos && !is_alnum(peek(text, at + spelling.size()));
  }
};

constexpr RcsKeyword kRcsKeywords[] = {{"$OpenBSD", &RcsIds::openbsd},
                                       {"$NetBSD", &RcsIds::netbsd}};

void note_rcs_id(State& state, const Comment& comment) {
  if (!has_any<'$'>(comment.text, Padding::Present)) return;
  const auto* keyword = std::ranges::find_if(
      kRcsKeywords, [&](const RcsKeyword& each) { return each.is_in(comment.text); });
  if (keyword == std::end(kRcsKeywords)) return;
  if (std::exchange(state.tree().document().rcs_ids.*keyword->is_seen, true))
    state.context().report(msg::kDuplicateRcsId, comment.position, {comment.text});
}

void add_to_tree(State& state, const Comment& comment) {
  std::string_view text = comment.text;
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  state.tree().add(NodeKind::Comment, Macro::None, comment.position).text =
      state.arena().copy(text);
}

// A space that is escaped stays.
std::string_view without_last_spaces(std::string_view text) {
  while (text.ends_with(' ') && !text.ends_with("\\ ")) text.remove_suffix(1);
  return text;
}

}  // namespace

CutLine cut_comment(std::string_view line) {
  if (!line.ends_with('\\') && !has_any<'"', '#'>(line)) return {line};
  for (size_t at = 0; (at = find_any<'\\'>(line, at)) < line.size(); at += 2) {
    const std::string_view content = slice(line, 0, at);
    switch (peek(line, at + 1)) {
      case '"': return {without_last_spaces(content), at};
      case '#': return {content, at, true};
      case '\0': return {.kept = content, .continues = true};
      default: break;
    }
  }
  return {line};
}

void note_comment(State& state, const Line& line) {
  const Comment comment{tail(line.text, line.at + 2), line.position_of(line.at + 1)};
  if (state.is_in_preamble()) add_to_tree(state, comment);
  if (!state.context().diagnostics.wants(Level::Style)) return;
  note_rcs_id(state, comment);
  if (is_blank(line.text.back()))
    state.context().report(msg::kTrailingWhitespace, line.position_of(line.text.size() - 1));
}

}  // namespace eqd::roff
