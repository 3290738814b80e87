#include "out_html/setter/page.h"

#include <utility>

namespace eqd::html {

Attribute* make_attributes(Arena& arena, std::span<const Property> properties) {
  Attribute* first = nullptr;
  Attribute** link = &first;
  for (const Property& property : properties) {
    if (!property.value) continue;
    *link = &arena.make<Attribute>(property.name, *property.value);
    link = &(*link)->next;
  }
  return first;
}

void Page::hand_on() {
  const std::span<const char> bytes = tree_.bytes.all();
  const Part part{
      tree_.items.all(), {bytes.data(), bytes.size()}, std::exchange(has_places_, false)};
  tree_.clear();
  reader_.read(part);
}

}  // namespace eqd::html
