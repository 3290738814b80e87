#include "out_html/setter/page.h"

#include <utility>

namespace eqd::html {

void Page::make_room_for(std::string_view text, Gap gap) {
  if (starts_text(gap)) make_room([] { return Seam::Word; });
  tree_.items.room(1);
  tree_.bytes.room(text.size() + 1);
}

void Page::hand_on() {
  const std::span<const char> bytes = tree_.bytes.all();
  const Part part{
      tree_.items.all(), {bytes.data(), bytes.size()}, std::exchange(has_places_, false)};
  tree_.clear();
  reader_.read(part);
}

}  // namespace eqd::html
