#include "out_html/setter/page.h"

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
  const std::span<const Item> items = tree_.items.all();
  const char* bytes = tree_.bytes.all().data();
  tree_.items.clear();
  tree_.bytes.clear();
  reader_.read(items, bytes);
}

}  // namespace eqd::html
