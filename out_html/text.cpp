// How roff text becomes the content of an element or the value of an attribute.

#include <utility>

#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "out_html/entities.h"
#include "out_html/html.h"
#include "out_html/math/writer.h"

namespace eqd::html {
namespace {

// Of overstruck characters, HTML shows the last.
char32_t visible_character(const Escape& escape) {
  if (escape.kind != EscapeKind::Overstrike) return escaped_character(escape);
  if (escape.argument.empty()) return kNoCodePoint;
  size_t last = escape.argument.size() - 1;
  while (last > 0 && is_utf8_continuation(escape.argument[last])) --last;
  return decode_utf8(tail(escape.argument, last)).code_point;
}

}  // namespace

void Html::text(std::string_view text) {
  begin_text();
  end_text(put_roff_text(text, Place::Content));
}

void Html::linked_text(std::string_view text, std::string_view class_name, std::string_view href) {
  begin_text();
  join();
  const Element link = open(tag::kA, {{"class", class_name}, {"href", href}});
  const bool continues = put_roff_text(text, Place::Content);
  close(link);
  end_text(continues);
}

void Html::plain_text(std::string_view text) {
  lines_.indent_if_at_start();
  while (!text.empty()) {
    const auto [character, size] = decode_utf8(text);
    put_character(character);
    text.remove_prefix(size);
  }
}

void Html::markup(std::string_view element) {
  begin_text();
  lines_.put(element);
  end_text(false);
}

void Html::begin_text() {
  if (current() == &tag::kSection) open_class(tag::kP, "Pp");
  if (!lines_.at_line_start()) space_before();
  if (font_ != Font::Roman) open_font();
  lines_.indent_if_at_start();
}

void Html::end_text(bool continues) {
  if (continues || spacing_) joined_ = continues;
  line_continues_ = continues;
  close_font();
}

void Html::set_font(Font font) {
  previous_font_ = std::exchange(font_, font == Font::Previous ? previous_font_ : font);
}

void Html::open_font() {
  const auto note = [this](Element element) {
    if (!font_element_) font_element_ = element;
  };
  if (font_ == Font::Mono || font_ == Font::MonoBold || font_ == Font::MonoItalic) {
    note(open_class(tag::kSpan, "Li"));
  }
  if (is_bold(font_)) note(open(tag::kB));
  if (is_italic(font_)) note(open(tag::kI));
}

void Html::close_font() {
  if (font_element_) close(*font_element_);
}

// Goes as far as the first escape that needs more than a character.
size_t Html::put_usual_text(std::string_view text, size_t at) {
  while (at < text.size()) {
    const char c = text[at];
    if (c == '\\') {
      const char name = peek(text, at + 1);
      if (name != '-' && name != '&' && name != '%') break;
      if (name == '-') lines_.put('-');
      at += 2;
    } else if (!is_ascii(c)) {
      at = lines_.put_references(text, at);
      if (peek(text, at) == ' ') lines_.soft_space(), ++at;
    } else if (const std::string_view entity = entity_for(static_cast<char32_t>(c));
               !entity.empty()) {
      lines_.put(entity);
      ++at;
    } else {
      at = lines_.put_plain_text(text, at);
    }
  }
  return at;
}

// Returns whether the text ends in \c.
bool Html::put_roff_text(std::string_view text, Place place) {
  bool continues = false;
  for (size_t at = 0; at < text.size();) {
    if (!skips_character_ && !break_pending_) at = put_usual_text(text, at);
    if (at == text.size()) break;
    if (text[at] == '\\') {
      const Escape escape = scan_escape(text, at);
      at = escape.end;
      continues |= put_escape(escape, place) && at == text.size();
      if (at == text.size()) break_pending_ = false;
      continue;
    }
    const auto [character, size] = decode_utf8(tail(text, at));
    at += size;
    if (std::exchange(skips_character_, false)) continue;
    if (character == ' ') {
      at = skip_spaces(text, at);
      put_pending_break(place);
    } else {
      put_character(character);
    }
  }
  if (break_pending_) put_pending_break(place);
  return continues;
}

void Html::put_pending_break(Place place) {
  break_pending_ = false;
  if (place == Place::Content) open(tag::kBr);
}

// Returns whether it is \c.
bool Html::put_escape(const Escape& escape, Place place) {
  switch (escape.kind) {
    case EscapeKind::Font:
      if (place == Place::Attribute) return false;
      join();
      set_font(escape.font);
      close_font();
      if (font_ != Font::Roman) open_font();
      separate();
      return false;
    case EscapeKind::ZeroAdvance: skips_character_ = true; return false;
    case EscapeKind::Invalid: return false;
    default: break;
  }
  if (std::exchange(skips_character_, false)) return false;
  if (escape.kind == EscapeKind::LineBreak) {
    break_pending_ = true;
  } else if (escape.kind == EscapeKind::Device) {
    lines_.put("html");
  } else if (escape.argument.starts_with(kEquationMark)) {
    const eqn::Equation* equation = marked_equation(escape, equations);
    if (equation != nullptr && place == Place::Content)
      lines_.put(mathml_of(*this, *equation).view());
  } else if (const char32_t character = visible_character(escape); character != kNoCodePoint) {
    put_character(character);
  }
  return escape.kind == EscapeKind::NoSpace;
}

void Html::put_character(char32_t character) {
  if (is_control(character) && character != '\t') character = kReplacementCharacter;
  if (character < 0x80) {
    const std::string_view entity = entity_for(character);
    return entity.empty() ? lines_.put(static_cast<char>(character)) : lines_.put(entity);
  }
  lines_.put_reference(character);
}

}  // namespace eqd::html
