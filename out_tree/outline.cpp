#include "out_tree/outline.h"

#include "core/text/ascii.h"

namespace eqd::tree {

Line::Line(Buffer& out, size_t depth, std::string_view label) : out_(out) {
  out_.append(2 * depth, ' ');
  out_.append(label);
}

Line& Line::word(std::string_view text) {
  if (text.empty()) return *this;
  out_.append(' ');
  out_.append(text);
  return *this;
}

Line& Line::quoted(std::string_view text) {
  if (text.empty()) return *this;
  out_.append(' ');
  append_quoted(text);
  return *this;
}

Line& Line::text(std::string_view name, std::string_view value) {
  if (value.empty()) return *this;
  word(name).out_.append('=');
  append_quoted(value);
  return *this;
}

Line& Line::choice(std::string_view name, std::string_view value) {
  if (value.empty()) return *this;
  word(name).out_.append('=');
  out_.append(value);
  return *this;
}

Line& Line::number(std::string_view name, int64_t value) {
  if (value == 0) return *this;
  word(name).out_.append('=');
  out_.append_decimal(value);
  return *this;
}

Line& Line::at(Position position) {
  if (position.line == 0) return *this;
  out_.append(" @");
  out_.append_decimal(position.line);
  out_.append(':');
  out_.append_decimal(int64_t{position.column} + 1);
  return *this;
}

void Line::append_quoted(std::string_view text) {
  out_.append('"');
  for (const char c : text) {
    if (c == '\n') {
      out_.append("<newline>");
    } else if (c == '\t') {
      out_.append("<tab>");
    } else {
      out_.append(c == ' ' || is_graphic(c) || !is_ascii(c) ? c : '?');
    }
  }
  out_.append('"');
}

std::string_view nth_name(size_t index, std::string_view names) {
  for (; index > 0; --index) {
    const size_t space = names.find(' ');
    if (space == std::string_view::npos) return "?";
    names.remove_prefix(space + 1);
  }
  const std::string_view name = names.substr(0, names.find(' '));
  return name == "-" ? "" : name;
}

std::string_view font_name(Font font) { return name_of(font, "- B I BI CR CB CI P"); }

}  // namespace eqd::tree
