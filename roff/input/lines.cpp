#include "roff/input/lines.h"

#include <algorithm>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/escape_syntax.h"
#include "core/text/scan.h"
#include "roff/expansion/expander.h"
#include "roff/messages.h"
#include "roff/state.h"

namespace eqd::roff {
namespace {

// Among the four bytes after a backslash.
bool has_non_ascii(std::string_view text, size_t backslash) {
  const std::string_view next = tail(text, backslash + 1);
  return next.size() < 4 ? !std::ranges::all_of(next, is_ascii) : !are_four_ascii(next.data());
}

// Notes what the escape at `at` needs, and returns where to go on.
[[gnu::always_inline]] inline size_t pass_escape(std::string_view text, size_t at, LineScan& scan) {
  const char letter = peek(text, at + 1);
  const EscapeRule& rule = escape_rule(letter);
  scan.has_work = scan.has_work || rule.is_for_roff ||
                  (rule.shape > ArgumentShape::TwoCharacters && may_be_respelled(text, at));
  // These often come right before a word, and take in none of it.
  static constexpr ByteSet kBeforeWords("-& \\e%:~|^,/.cs");
  if (!kBeforeWords.holds(letter))
    scan.cuts_unicode |= letter == 'f' ? !is_ascii(peek(text, at + 2)) : has_non_ascii(text, at);
  return at + (letter == '\n' || at + 1 == text.size() ? 1 : 2);
}

struct Comment {
  std::string_view text;  // all that follows the escape
  Position position;      // of the escape's letter
};

// A keyword such as $OpenBSD, which marks a system's page. The first row that fits counts.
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

LineScan scan_line(std::string_view text) {
  LineScan scan;
  const char* end = text.data() + text.size();
  const auto stops = [](Chunk chunk) { return chunk.any_of<'\n', '\\'>(); };
  for (const char* at = text.data();;) {
    at = find_byte(at, end, stops);
    scan.size = static_cast<size_t>(at - text.data());
    if (at == end || *at == '\n') return scan;
    at = end - at > 2 && is_inert_escape(at) ? at + 2
                                             : text.data() + pass_escape(text, scan.size, scan);
  }
}

bool PlainLineScan::needs_work(std::string_view text, size_t backslash) {
  LineScan scan;
  pass_escape(text, backslash, scan);
  return scan.has_work || scan.cuts_unicode;
}

size_t find_control_line(std::string_view text, size_t from, const ByteSet& seconds) {
  const auto starts_one = [&](size_t at) {
    return is_one_of(peek(text, at), ".'") && seconds.holds(peek(text, at + 1));
  };
  if (from == 0 && starts_one(0)) return 0;
  from = std::max<size_t>(from, 1);
  const auto newlines = [](Chunk chunk) { return chunk.any_of<'\n'>(); };
  for (; from + FourChunks::kBytes < text.size(); from += FourChunks::kBytes) {
    for (auto starts = FourChunks::where(&text[from - 1], newlines); starts != 0;
         starts &= starts - 1) {
      if (const size_t at = from + FourChunks::first_match(starts); starts_one(at)) return at;
    }
  }
  while (from < text.size() && (text[from - 1] != '\n' || !starts_one(from))) ++from;
  return std::min(from, text.size());
}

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
