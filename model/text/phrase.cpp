#include "model/text/phrase.h"

#include <algorithm>

#include "core/text/ascii.h"
#include "model/text/words.h"

namespace eqd::model {

size_t Phrase::index_at(size_t offset) const {
  const Stretch* after =
      std::ranges::upper_bound(stretches_, origin_ + offset, {}, &Stretch::offset);
  return static_cast<size_t>(after - stretches_.begin()) - 1;
}

Phrase Phrase::part(size_t begin, size_t end) const {
  if (begin >= end) return {};
  Phrase part(slice(text_, begin, end),
              stretches_.first(index_at(end - 1) + 1).from(index_at(begin)));
  part.origin_ = origin_ + begin;
  return part;
}

Phrase Phrase::trimmed() const {
  const std::string_view kept = trim_space(text_);
  if (kept.size() == size()) return *this;
  const auto begin = static_cast<size_t>(kept.data() - text_.data());
  return part(begin, begin + kept.size());
}

Phrase Phrase::first_line() const { return part(0, std::min(text_.find('\n'), size())); }

Phrase Phrase::after_first_line() const { return from(std::min(text_.find('\n'), size()) + 1); }

size_t Phrase::letters_in(std::string_view text) {
  return static_cast<size_t>(std::ranges::count_if(text, [](char c) {
    // Of the characters outside ASCII, those that start with these bytes are mostly signs.
    return is_alnum(c) || (static_cast<unsigned char>(c) > 0xC2 && c != '\xE2');
  }));
}

size_t Phrase::plain_letters() const {
  return count_letters([](const Style& style) { return !style.is_set_off(); });
}

size_t Phrase::set_off_letters() const {
  return count_letters([](const Style& style) { return style.is_set_off(); });
}

bool Phrase::has_objects() const {
  return std::ranges::any_of(stretches_,
                             [](const Stretch& each) { return each.style.object != nullptr; });
}

bool Phrase::has(InlineKind object) const {
  return std::ranges::any_of(stretches_, [&](const Stretch& stretch) {
    return stretch.style.object != nullptr && stretch.style.object->kind == object;
  });
}

}  // namespace eqd::model
