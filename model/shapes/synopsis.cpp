// In a synopsis, whatever is no sentence is a usage.
#include <algorithm>
#include <utility>

#include "model/shapes/displays.h"
#include "model/shapes/nester.h"
#include "model/shapes/option_syntax.h"
#include "model/storage.h"
#include "model/text/words.h"

namespace eqd::model {
namespace {

constexpr size_t kMostPlainWords = 12;

// Many roman words with none of the signs of syntax are a remark, even without a full stop.
bool is_remark(const Phrase& text) {
  if (is_prose(text) || text.has(InlineKind::Link)) return true;
  const std::string_view words = trim_space(text.text());
  if (words.ends_with(':')) return true;
  if (text.plain_letters() < text.set_off_letters()) return false;
  if (words.ends_with(".)")) return !words.ends_with("..)");
  return !contains_any(words, {"[", "(", "<", "|"}) && count_words(words) > kMostPlainWords;
}

bool is_usage(const Passage& passage, bool is_synopsis) {
  if (passage.kind == PassageKind::Usage) return true;
  if (!is_synopsis || passage.text.has(InlineKind::Math) || passage.text.has(InlineKind::Note))
    return false;
  return is_unfilled(passage.kind) ||
         (passage.kind == PassageKind::Text && !is_remark(passage.text));
}

// An #include, or a line that starts with a type and a name and has its parameters after them.
bool declares_c(std::string_view text) {
  if (contains(text, "#include")) return true;
  const size_t parenthesis = text.find('(');
  if (parenthesis == kNowhere || contains_any(text, {"$", "[-", "->", "|"})) return false;
  const std::string_view before = trim_space(slice(text, 0, parenthesis));
  const bool has_type = count_words(before) > 1 && std::ranges::all_of(before, [](char c) {
                          return is_in_identifier(c) || is_one_of(c, " *\t\n");
                        });
  return has_type && is_in_identifier(text[parenthesis - 1]);
}

// The bytes that the lines of `passage` take at the start of `joined`, with an empty one before.
size_t size_of_lines(std::string_view joined, std::string_view passage) {
  size_t end = joined.starts_with('\n') ? 1 : 0;
  for (auto count = std::ranges::count(passage, '\n'); count >= 0 && end < joined.size(); --count) {
    end = std::min(joined.find('\n', end), joined.size() - 1) + 1;
  }
  return end;
}

}  // namespace

size_t Nester::add_synopsis(Range rest, Place place) {
  if (!is_usage(rest.front(), place.is_synopsis)) return 0;
  const Range passages = rest.first(
      count_while(rest, [&](const Passage& each) { return is_usage(each, place.is_synopsis); }));
  Synopsis synopsis;
  RecordBuffer<Usage> usages(arena_);
  const auto add = [&](const Phrase& text, const Passage& passage, Fill fill, bool follows_gap) {
    const Inlines content = composer_.compose(text, Setting::Usage, fill);
    if (content.empty()) return;
    usages.push_back({.content = content,
                      .is_unfilled = fill == Fill::Unfilled,
                      .follows_gap = follows_gap && !usages.empty(),
                      .source = passage.source});
  };
  for (Range left = passages; !left.empty();) {
    const Passage& first = left.front();
    const size_t lines =
        count_while(left, [](const Passage& each) { return is_unfilled(each.kind); });
    if (lines == 0) {
      bool follows_gap = first.follows_gap;
      first.text.for_each_line([&](const Phrase& line) {
        add(line, first, Fill::Filled, std::exchange(follows_gap, false));
      });
    } else {
      // Lines that go on with a filled usage keep their indent.
      const bool goes_on = !first.follows_gap && !usages.empty();
      Phrase text =
          join_lines(scribe_, left.first(lines), goes_on ? Margin::Kept : Margin::Dropped);
      for (const Passage& each : left.first(lines)) {
        const size_t size = size_of_lines(text.text(), each.text.text());
        add(text.part(0, size), each, Fill::Unfilled, each.follows_gap);
        text = text.from(size);
      }
    }
    left = left.from(std::max<size_t>(lines, 1));
  }
  synopsis.is_c = std::ranges::any_of(
      passages, [](const Passage& each) { return declares_c(each.text.text()); });
  synopsis.usages = take(arena_, usages);
  blocks_.push_back({synopsis, passages.front().text.position()});
  return passages.size();
}

}  // namespace eqd::model
