#include "out_html/setter/serialiser.h"

#include <string>

#include "core/text/unicode.h"
#include "out_html/setter/entities.h"

namespace eqd::html {
namespace {

// The room that put_open_tag() would take for it.
size_t width_of(const Attribute& attribute) {
  size_t width = attribute.name.size() + std::string_view(" =\"\"").size();
  for (std::string_view rest = attribute.value; !rest.empty();) {
    const auto [character, size] = decode_utf8(rest);
    width += character < 0x80 ? std::max<size_t>(entity_for(character).size(), 1)
                              : size_of_reference(character);
    rest.remove_prefix(size);
  }
  return width;
}

// For the start tag of a link that is added. No line breaks in it.
std::string markup_of(const Item& start) {
  std::string markup(start.tag->start.view());
  for (const Attribute* each = start.attributes; each != nullptr; each = each->next) {
    if (each->presence == Presence::Withheld) continue;
    markup.append(" ").append(each->name).append("=\"");
    for (const char c : each->value) {
      const std::string_view entity = entity_for(static_cast<unsigned char>(c));
      markup += entity.empty() ? std::string_view(&c, 1) : entity;
    }
    markup += '"';
  }
  return markup + '>';
}

}  // namespace

void Serialiser::write(const Tree& tree) {
  for (const Item& item : tree.items.all()) {
    if (!item.is_tag()) {
      leaf(item.kind, item.gap, tree.text_of(item));
    } else if (item.presence != Presence::Described) {
      put_revised_tag(item);
    } else if (item.is(ItemKind::Start)) {
      start(*item.tag, item.gap, item.attributes);
    } else {
      end(*item.tag);
    }
  }
}

// Unlike a tree's text, a value may end where its memory does.
inline void Serialiser::put_value(std::string_view value) {
  value = lines_.put_plain_word(value);
  if (value.empty()) return;
  value_.assign(value).append(2 * kChunkBytes, ' ');
  lines_.put_text({value_.data(), value.size()});
}

void Serialiser::put_other_leaf(ItemKind kind, Gap gap, std::string_view text) {
  if (kind == ItemKind::Markup) {
    put_gap(gap);
    lines_.put_unbroken(text);
  } else if (kind == ItemKind::Room) {
    put_gap(gap);
    lines_.put_text(text);
  } else if (kind == ItemKind::NoIndent) {
    lines_.forgo_indent();
  } else if (kind == ItemKind::Newline || (kind == ItemKind::EmptyLine) == lines_.at_line_start()) {
    lines_.force_new_line();
  }
}

// A start tag up to its end. A line may break at a space in any value but a style.
void Serialiser::put_open_tag(const Tag& tag, const Attribute* attributes) {
  lines_.put_start(tag, false);
  for (const Attribute* each = attributes; each != nullptr; each = each->next) {
    if (each->presence == Presence::Withheld) {
      lines_.leave_room(width_of(*each));
      continue;
    }
    lines_.put_unbroken(" ", each->name, "=\"");
    each->name == "style" ? lines_.put_unbroken(each->value) : put_value(each->value);
    lines_.put_sign("\"");
  }
}

// Only the tags of links are revised.
void Serialiser::put_revised_tag(const Item& item) {
  put_gap(item.gap);
  const bool is_added = item.presence == Presence::Added;
  if (item.is(ItemKind::End)) {
    return is_added ? lines_.put_unmeasured(item.tag->end.view())
                    : lines_.leave_room(item.tag->end.size);
  }
  if (is_added) return lines_.put_unmeasured(markup_of(item));
  size_t width = item.tag->start.size + 1;
  for (const Attribute* each = item.attributes; each != nullptr; each = each->next) {
    width += width_of(*each);
  }
  lines_.leave_room(width);
}

// Also for a void element.
void Serialiser::start_block(const Tag& tag, Gap gap, const Attribute* attributes) {
  if (tag.lines != Lines::None) lines_.end_line();
  put_gap(gap);
  if (tag.is_void) {
    put_open_tag(tag, attributes);
    lines_.put_sign("/>");
  } else {
    put_start_tag(tag, attributes);
  }
  if (tag.lines == Lines::AroundAndInside) lines_.end_line();
  if (tag.indent == Indent::Deeper) lines_.indent_more();
  if (tag.indent == Indent::Preformatted) lines_.begin_preformatted();
}

void Serialiser::end_block(const Tag& tag) {
  if (tag.indent == Indent::Deeper) lines_.indent_less();
  if (tag.indent == Indent::Preformatted) lines_.end_preformatted();
  if (tag.lines == Lines::AroundAndInside) lines_.end_line();
  lines_.indent_if_at_start();
  lines_.put_end(tag);
  lines_.force_new_line();
}

}  // namespace eqd::html
