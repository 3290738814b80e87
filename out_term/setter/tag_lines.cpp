#include "out_term/setter/tag_lines.h"

#include <algorithm>
#include <utility>

namespace eqd::term {
namespace {

// Tags that belong together come within so many of each other.
constexpr size_t kNeighbours = 8;

}  // namespace

size_t TagLines::start_passage(const Paragraph& paragraph, size_t index,
                               std::span<const PassageTag> tags, size_t line) {
  const auto others =
      std::ranges::find_if(tags, [&](const PassageTag& tag) { return tag.passage != index; });
  const std::span<const PassageTag> own(tags.begin(), others);
  const Passage& passage = paragraph.passages[index];
  const Passage* before = index == 0 ? nullptr : &paragraph.passages[index - 1];
  const bool is_beside = before != nullptr && !before->range.empty() && before->label &&
                         before->label->follows != Follows::Below;
  if (!is_beside && !(passage.range.empty() && own.empty()))
    start_lines(own, passage.first_indent, line);
  for (const PassageTag& tag : own) add(tag, line);
  return own.size();
}

void TagLines::start_lines(std::span<const PassageTag> tags, size_t indent, size_t line) {
  const size_t indent_above = std::exchange(indent_, indent);
  while (!open_.empty() && open_.back().indent > indent) close_last();
  // A tag may take several lines, and an entry may have several tags.
  if (tags.empty() && indent == indent_above && line == last_text_ + 1) return;
  const auto nearest = std::span(open_).last(std::min(open_.size(), kNeighbours));
  for (const OpenTag& open : nearest) {
    if (open.entry != kNoEntry &&
        std::ranges::find(tags, open.entry, &PassageTag::entry) != tags.end())
      return;
  }
  while (!open_.empty() && open_.back().indent == indent) close_last();
}

void TagLines::add(const PassageTag& tag, size_t line) {
  OpenTag added{SIZE_MAX, tag.entry, indent_, line};
  for (const OpenTag& open : std::span(open_).last(std::min(open_.size(), kNeighbours))) {
    if (tag.entry != kNoEntry && open.entry == tag.entry) added.first_line = open.first_line;
    // mandoc's rules and the model may find the same term.
    if ((open.entry == kNoEntry) == (tag.entry == kNoEntry) || open.index == SIZE_MAX) continue;
    if (found_[open.index].line != line || found_[open.index].term != tag.term) continue;
    if (tag.entry == kNoEntry) return;
    added.index = open.index;
  }
  if (added.index != SIZE_MAX) {
    found_[added.index].first_line = added.first_line;
  } else if (tag.entry == kNoEntry || !tag.term.empty()) {
    added.index = found_.size();
    found_.push_back({tag.term, line, added.first_line});
  }
  open_.push_back(added);
}

void TagLines::close_last() {
  if (const size_t index = open_.back().index; index != SIZE_MAX)
    found_[index].last_line = std::max(found_[index].last_line, last_text_);
  open_.pop_back();
}

void TagLines::finish() {
  while (!open_.empty()) close_last();
}

}  // namespace eqd::term
