#include "roff/comments.h"

#include <utility>

#include "core/text/scan.h"
#include "roff/messages.h"
#include "roff/state.h"

namespace eqd::roff {
namespace {

bool has_keyword(std::string_view comment, std::string_view keyword) {
  const size_t at = comment.find(keyword);
  return at != std::string_view::npos && !is_alnum(peek(comment, at + keyword.size()));
}

void note_rcs_id(State& state, const Line& line) {
  const std::string_view comment = line.rest();
  if (!has_any<'$'>(comment, Padding::Present)) return;
  RcsIds& ids = state.tree().document().rcs_ids;
  bool* seen = has_keyword(comment, "$OpenBSD")  ? &ids.openbsd
               : has_keyword(comment, "$NetBSD") ? &ids.netbsd
                                                 : nullptr;
  if (seen != nullptr && std::exchange(*seen, true)) {
    state.context().report(msg::kDuplicateRcsId, line.position_of(line.at + 1), {tail(comment, 2)});
  }
}

}  // namespace

void note_comment(State& state, const Line& line) {
  note_rcs_id(state, line);
  if (is_blank(line.text.back())) {
    state.context().report(msg::kTrailingWhitespace, line.position_of(line.text.size() - 1));
  }
  if (!state.is_in_preamble()) return;
  std::string_view text = tail(line.rest(), 2);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  Node& comment = state.tree().add(NodeKind::Comment, Macro::None, line.position_of(line.at + 1));
  comment.text = state.arena().copy(text);
}

}  // namespace eqd::roff
