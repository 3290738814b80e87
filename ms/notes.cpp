#include "ms/notes.h"

#include <cstddef>
#include <string_view>

#include "core/text/ascii.h"
#include "ms/calls.h"

namespace eqd::ms {
namespace {

// How many lines and calls may stand between a mark and its footnote.
constexpr int kFarthestMark = 12;

// *, **, \(dg or \u1\d.
std::string_view mark_at_start(std::string_view text) {
  if (text.starts_with("\\u")) {
    const size_t end = text.substr(0, 16).find("\\d");
    return end == std::string_view::npos ? "" : text.substr(0, end + 2);
  }
  size_t size = 0;
  for (size_t before = 1; before != size && size < 16;) {
    before = size;
    for (const std::string_view sign :
         {"*", "\\(**", "\\(dg", "\\(dd", "\\(sc", "\\[dg]", "\\[dd]", "†", "‡"}) {
      if (tail(text, size).starts_with(sign)) size += sign.size();
    }
  }
  return text.substr(0, size);
}

void replace_mark_before(Arena& arena, const Node& footnote, std::string_view mark) {
  Node* line = footnote.previous;
  for (int count = 0; line != nullptr && count < kFarthestMark; ++count, line = line->previous) {
    if (call_of(*line) == Call::FootnoteEnd) return;
    const size_t at = line->is_text() ? line->text.rfind(mark) : std::string_view::npos;
    if (at == std::string_view::npos || (at > 0 && line->text[at - 1] == '\\')) continue;
    line->text =
        arena.join({line->text.substr(0, at), kNoteMark, tail(line->text, at + mark.size())});
    return;
  }
}

}  // namespace

void find_typed_marks(Arena& arena, Node& root) {
  for (Node& call : root.children()) {
    if (call_of(call) != Call::Footnote) continue;
    Node* first = call.next;
    for (int count = 0; first != nullptr && !first->is_text() && count < 4; ++count)
      first = first->next;
    if (first != nullptr && first->is_text() && call.first_child == nullptr) {
      const std::string_view text = tail(first->text, first->text.starts_with("\\&") ? 2 : 0);
      if (text.starts_with(kNoteMark))
        first->text = arena.join({"\\&", tail(text, kNoteMark.size())});
      if (const std::string_view mark = mark_at_start(text); !mark.empty()) {
        Node& word = arena.make<Node>();
        word.kind = NodeKind::Text;
        word.text = mark;
        append_child(call, word);
        first->text = arena.join({"\\&", tail(text, mark.size())});
      }
    }
    if (!argument(call).empty()) replace_mark_before(arena, call, argument(call));
  }
}

}  // namespace eqd::ms
