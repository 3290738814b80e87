// The second half of a TextWriter: from atoms to Markdown.
#include "out_markdown/gfm/text.h"

#include <algorithm>
#include <optional>
#include <string>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "model/text/words.h"
#include "out_markdown/gfm/dollars.h"

namespace eqd::gfm {
namespace {

using model::last_character;

bool is_mail_address(std::string_view text) {
  const size_t at = text.find('@');
  const auto is_plain = [](char c) { return is_alnum(c) || is_one_of(c, ".-"); };
  if (at == 0 || at == model::kNowhere || at + 1 == text.size()) return false;
  const std::string_view host = tail(text, at + 1);
  return std::ranges::all_of(text.substr(0, at),
                             [&](char c) { return is_plain(c) || is_one_of(c, "_+"); }) &&
         std::ranges::all_of(host, is_plain) && is_alnum(host.front()) && is_alnum(host.back()) &&
         host.size() < 64 && !model::contains_any(host, {"..", ".-", "-."});
}

}  // namespace

std::string_view TextWriter::take(Container container) {
  while (!atoms_.empty() && atoms_.back().kind == Kind::Break) atoms_.truncate(atoms_.size() - 1);
  size_t dollars = 0;
  size_t tildes = 0;
  const bool has_signs = has_any<'$', '~'>(text_.view());
  for (const Atom& atom : atoms_) {
    if (atom.kind == Kind::Math) dollars += 2;
    if (!has_signs || atom.kind != Kind::Text || atom.marks.is_code) continue;
    dollars += static_cast<size_t>(std::ranges::count(text_of(atom), '$'));
    tildes += static_cast<size_t>(std::ranges::count(text_of(atom), '~'));
  }
  const Escaping escaping{.container = container,
                          .has_dollars = dollars > 1,
                          .has_tildes = tildes > 1,
                          .has_label = model::contains(text_.view(), "]:")};
  out_.clear();
  for (size_t index = 0; index < atoms_.size();) {
    if (atoms_[index].marks.link != nullptr) {
      index = write_link(index, escaping);
    } else {
      write_atom(index++, escaping);
    }
  }
  atoms_.clear();
  text_.clear();
  return out_.view();
}

// Returns the index of the atom after it.
size_t TextWriter::write_link(size_t first, Escaping escaping) {
  const model::Inline* link = atoms_[first].marks.link;
  size_t end = first;
  while (end < atoms_.size() && atoms_[end].marks.link == link) ++end;
  const std::string url = address_of(*link);
  const std::string_view text = slice(text_.view(), atoms_[first].begin, atoms_[end - 1].end);
  if ((text == url && is_autolink(url)) ||
      (url == std::string("mailto:").append(text) && is_mail_address(text))) {
    // It may have its angle brackets already.
    const bool is_enclosed = first > 0 && out_.view().ends_with("\\<") && end < atoms_.size() &&
                             atoms_[end].kind == Kind::Text &&
                             text_of(atoms_[end]).starts_with('>') && atoms_[end].marks == Marks{};
    if (is_enclosed) {
      out_.truncate(out_.size() - 2);
      ++atoms_[end].begin;
    }
    out_.append('<');
    out_.append(text);
    out_.append('>');
    return end;
  }
  escaping.is_in_link = true;
  out_.append('[');
  if (atoms_[first].marks == Marks{.link = link} && text.starts_with('^')) out_.append('\\');
  for (size_t index = first; index < end; ++index) write_atom(index, escaping);
  out_.append("](");
  append_destination(url, out_);
  out_.append(')');
  return end;
}

void TextWriter::write_atom(size_t index, Escaping escaping) {
  const Atom& atom = atoms_[index];
  const bool is_paragraph = escaping.container == Container::Paragraph;
  const bool starts_line = out_.empty() || out_.back() == '\n';
  if (atom.kind == Kind::Markup) return out_.append(text_of(atom));
  if (atom.kind == Kind::Math) return write_math(index);
  if (atom.kind == Kind::Break) {
    if (escaping.container == Container::Heading) return out_.append(' ');
    return out_.append(!is_paragraph ? "<br>" : starts_line ? "\\\n" : "  \n");
  }
  const Marks& marks = atom.marks;
  if (!marks.element.empty()) out_.append(std::string("<").append(marks.element) + ">");
  if (marks.is_code) {
    // Three backquotes at the start of a line open no fence, since more of them follow on it.
    append_code_span(text_of(atom), escaping.container, out_);
  } else if (marks.is_bold || marks.is_italic) {
    write_emphasis(index, escaping);
  } else {
    escaping.starts_line = is_paragraph && starts_line && marks.element.empty();
    escaping.ends_line = character_after(index) == '\n';
    escaping.precedes_bracket =
        index + 1 < atoms_.size() &&
        (atoms_[index + 1].kind == Kind::Markup || atoms_[index + 1].marks.link != nullptr);
    append_escaped(text_of(atom), escaping, out_);
  }
  if (!marks.element.empty()) out_.append(std::string("</").append(marks.element) + ">");
}

// Where asterisks would not be read as emphasis, as in `**f(**x`, it takes HTML.
void TextWriter::write_emphasis(size_t index, const Escaping& escaping) {
  const Marks& marks = atoms_[index].marks;
  const std::string_view text = text_of(atoms_[index]);
  const char32_t first = decode_utf8(text).code_point;
  const char32_t last = last_character(text);
  // Underscores keep two emphases that touch apart.
  const bool follows_stars = character_before() == '*';
  const char32_t after = character_after(index);
  const bool fits = follows_stars
                        ? can_delimit('.', after) && can_delimit(first, '.') &&
                              can_delimit(last, after) && after != '_'
                        : can_delimit(first, character_before()) && can_delimit(last, after);
  if (!fits || first == ' ' || last == ' ') {
    out_.append(marks.is_bold ? marks.is_italic ? "<b><i>" : "<b>" : "<i>");
    append_escaped(text, escaping, out_);
    return out_.append(marks.is_bold ? marks.is_italic ? "</i></b>" : "</b>" : "</i>");
  }
  const size_t count = (marks.is_bold ? 2U : 0U) + (marks.is_italic ? 1U : 0U);
  out_.append(count, follows_stars ? '_' : '*');
  append_escaped(text, escaping, out_);
  out_.append(count, follows_stars ? '_' : '*');
}

// GitHub sees no mathematics between dollars that touch a word.
void TextWriter::write_math(size_t index) {
  const std::string_view latex = text_of(atoms_[index]);
  const auto is_in_word = [](char32_t c) {
    return c < 0x80 && (is_alnum(static_cast<char>(c)) || c == '$');
  };
  const bool touches = is_in_word(character_before()) || is_in_word(character_after(index));
  const std::optional<std::string> bare = touches ? std::nullopt : between_dollars(latex);
  out_.append(bare ? "$" : "$`");
  out_.append(bare ? std::string_view(*bare) : latex);
  out_.append(bare ? "$" : "`$");
}

char32_t TextWriter::character_before() const {
  return out_.empty() ? '\n' : last_character(out_.view());
}

// Any markup counts as '<', which is punctuation as all of it is.
char32_t TextWriter::character_after(size_t index) const {
  const Marks& own = atoms_[index].marks;
  if (own.link != nullptr || !own.element.empty()) {
    const bool link_goes_on = index + 1 < atoms_.size() && atoms_[index + 1].marks.link == own.link;
    if (!link_goes_on || !own.element.empty()) return '<';
  }
  if (index + 1 == atoms_.size() || atoms_[index + 1].kind == Kind::Break) return '\n';
  const Atom& next = atoms_[index + 1];
  if (next.kind != Kind::Text || next.marks != Marks{.link = own.link} || next.begin == next.end)
    return '<';
  return decode_utf8(text_of(next)).code_point;
}

}  // namespace eqd::gfm
