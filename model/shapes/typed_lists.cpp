#include "model/shapes/typed_lists.h"

#include <algorithm>
#include <optional>

#include "model/shapes/markers.h"
#include "model/shapes/option_syntax.h"
#include "model/text/words.h"

namespace eqd::model {
namespace {

// How many lines or passages away a sibling is looked for.
constexpr size_t kNear = 3;
constexpr size_t kLongestMarker = 8;

// The first word of a line, if it is short and more follows it.
std::string_view marker_at_start(std::string_view text) {
  const size_t begin = skip_blanks(text, 0);
  const size_t end = end_of_word(text.substr(0, begin + kLongestMarker), begin);
  const size_t next = skip_blanks(text, end + space_at(text, end));
  const bool leads_words =
      space_at(text, end) != 0 && text[end] != '\n' && next < text.size() && text[next] != '\n';
  return leads_words ? slice(text, begin, end) : "";
}

bool are_siblings(std::string_view before, std::string_view after) {
  const std::optional<Marker> first = marker_of(before);
  const std::optional<Marker> second = marker_of(after);
  if (!first || !second || first->kind == ListKind::Labelled) return false;
  return follows(*first, *second) && (first->kind == ListKind::Numbered || before == after);
}

}  // namespace

void find_help_items(const Phrase& lines, HelpText chance, RecordBuffer<TypedItem>& items) {
  for (Phrase rest = lines; !rest.empty();) {
    const size_t indent = skip_blanks(rest.text(), 0);
    const size_t size = option_syntax_size(rest.first_line());
    const size_t begin = lines.size() - rest.size();
    rest = rest.after_first_line();
    if (size == 0) continue;
    // A description goes on in the lines that are further in.
    while (
        !rest.empty() && skip_blanks(rest.text(), 0) > indent &&
        (skip_blanks(rest.text(), 0) > indent + 8 || option_syntax_size(rest.first_line()) == 0)) {
      rest = rest.after_first_line();
    }
    const size_t end = lines.size() - rest.size();
    const std::string_view after = trim_space_after(slice(lines.text(), begin + size, end));
    const bool is_apart = after.starts_with("  ") || is_one_of(peek(after, 0), "\t\n") ||
                          lines.text()[begin + size - 1] == ':';
    if (after.empty() || !is_apart) return items.clear();
    items.push_back({begin, end, size});
  }
  if (chance != HelpText::Likely && items.size() < 2) items.clear();
}

bool TypedLists::is_item(std::string_view marker, const Passage& passage, Phrase rest,
                         Slice<Passage> later) const {
  const std::optional<Marker> kind = marker_of(marker);
  if (!kind) return false;
  // A dash may start a line of a sentence that was broken by hand.
  const bool is_sure =
      kind->kind == ListKind::Bullet && !kind->is_doubtful && !is_any_of(marker, {"–", "—"});
  if (is_sure ||
      (passage.indentation == Indentation::Hanging && rest.size() == passage.text.size()))
    return true;
  const size_t reach = kind->kind == ListKind::Numbered ? kNear : 1;
  if (passages_since_ <= reach && are_siblings(last_marker_, marker)) return true;
  for (size_t i = 0; i < kNear && !(rest = rest.after_first_line()).empty(); ++i) {
    if (are_siblings(marker, marker_at_start(rest.text()))) return true;
  }
  for (const Passage& next : later.first(std::min(reach, later.size()))) {
    if (next.kind == PassageKind::Heading || next.kind == PassageKind::Tag) break;
    if (next.kind == PassageKind::Text && are_siblings(marker, marker_at_start(next.text.text())))
      return true;
  }
  return false;
}

void TypedLists::find_marked(const Passage& passage, Slice<Passage> later,
                             RecordBuffer<TypedItem>& items) {
  ++passages_since_;
  for (Phrase rest = passage.text; !rest.empty(); rest = rest.after_first_line()) {
    const std::string_view marker = marker_at_start(rest.text());
    if (!is_item(marker, passage, rest, later)) continue;
    const size_t begin = passage.text.size() - rest.size();
    if (!items.empty()) items.back().end = begin;
    items.push_back({begin, passage.text.size(), skip_blanks(rest.text(), 0) + marker.size()});
    last_marker_ = marker;
    passages_since_ = 0;
  }
}

}  // namespace eqd::model
