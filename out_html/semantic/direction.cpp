#include "out_html/semantic/direction.h"

#include <cstddef>
#include <string_view>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "model/walk.h"

namespace eqd::html::semantic {
namespace {

template <typename Take>
void for_each_text(model::Inlines inlines, Take& take) {
  for (const model::Inline& each : inlines) {
    if (each.kind == model::InlineKind::Text) {
      take(each.text);
    } else {
      for_each_text(each.content, take);
    }
  }
}

template <typename Take>
void for_each_text(model::Blocks blocks, Take& take) {
  const auto inside = [&](auto parts) { for_each_text(parts, take); };
  for (const model::Block& block : blocks) model::for_each_part(block, inside, inside);
}

// U+0590 to U+07FF: Hebrew, Arabic, Syriac, Thaana and NKo.
bool starts_right_to_left(std::string_view text, size_t at) {
  const auto lead = static_cast<unsigned char>(text[at]);
  const auto second = static_cast<unsigned char>(peek(text, at + 1));
  return (lead > 0xD6 && lead <= 0xDF) || (lead == 0xD6 && second >= 0x90);
}

template <typename Parts>
Direction direction_by_letters(Parts parts, Direction around) {
  size_t leftward = 0;
  size_t rightward = 0;
  auto count = [&](std::string_view text) {
    for (size_t at = 0; at < text.size(); ++at) {
      const auto byte = static_cast<unsigned char>(text[at]);
      if (starts_right_to_left(text, at)) {
        ++leftward;
      } else if (is_alpha(text[at]) || (byte > 0xC2 && byte != 0xE2)) {  // E2 leads punctuation
        ++rightward;
      }
    }
  };
  for_each_text(parts, count);
  if (leftward + rightward == 0) return around;
  // A right-to-left manual quotes many Latin names, and its own words are short.
  return 3 * leftward > rightward ? Direction::RightToLeft : Direction::LeftToRight;
}

}  // namespace

bool has_right_to_left(const model::Page& page) {
  bool is_found = false;
  auto look = [&](std::string_view text) {
    const char* first = find_byte(text.data(), text.data() + text.size(),
                                  [](Chunk chunk) { return chunk.between<0xD6, 0xDF>(); });
    for (auto at = static_cast<size_t>(first - text.data()); at < text.size() && !is_found; ++at) {
      is_found = starts_right_to_left(text, at);
    }
  };
  for_each_text(page.body, look);
  look(page.title);
  return is_found;
}

Direction direction_of(model::Inlines inlines, Direction around) {
  return direction_by_letters(inlines, around);
}

Direction direction_of(model::Blocks blocks, Direction around) {
  return direction_by_letters(blocks, around);
}

}  // namespace eqd::html::semantic
