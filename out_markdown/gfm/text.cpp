// A TextWriter turns inlines into flat atoms, and those into Markdown.
#include "out_markdown/gfm/text.h"

#include <algorithm>
#include <optional>
#include <string>
#include <utility>

#include "core/text/ascii.h"
#include "core/text/references.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "model/options.h"
#include "model/plain_text.h"
#include "model/text/words.h"
#include "out_latex/writer.h"

namespace eqd::gfm {
namespace {

using model::Inline;
using model::InlineKind;
using model::Inlines;
using model::Role;

bool has_role(const Inline& each, Role role) {
  return each.kind == InlineKind::Span && each.role == role;
}

bool is_placeholder(const Inline& each) {
  return has_role(each, Role::Argument) || has_role(each, Role::Emphasis);
}

// In "O_PATH (since Linux 2.6.39)" and "--full-history with parent rewriting".
size_t start_of_remark(std::string_view tag) {
  const size_t parenthesis = tag.find(" (");
  const std::string_view aside = parenthesis == model::kNowhere ? "" : tail(tag, parenthesis + 2);
  if (aside.ends_with(')') && is_alpha(aside[0]) && !model::contains_any(aside, {"|", "*"}))
    return parenthesis;
  if (model::starts_option(tag) && tag.ends_with(':') && tag.size() > 3) return tag.size() - 1;
  const size_t end = model::end_of_word(tag, 0);
  const auto is_in_words = [](char c) { return is_lower(c) || c == ' '; };
  const std::string_view rest = tail(tag, end);
  return model::starts_option(tag) && model::count_words(rest) > 2 &&
                 std::ranges::all_of(rest, is_in_words)
             ? end
             : tag.size();
}

// The "=M" of "=M, or", and the "[=n]" of "[=n].".
std::string_view value_at_start(std::string_view text) {
  if (!text.starts_with('=') && !text.starts_with("[=")) return "";
  text = slice(text, 0, model::end_of_word(text, 0));
  while (is_one_of(text.back(), ".,;:)'\"")) text.remove_suffix(1);
  return text;
}

Marks with_role(Marks marks, Role role) {
  const model::CustomaryFont look = model::customary_font(role);
  marks.is_code = marks.is_code || look.is_code;
  marks.is_bold = !marks.is_code && (marks.is_bold || look.is_bold);
  marks.is_italic = !marks.is_code && (marks.is_italic || look.is_italic);
  if (role == Role::Superscript) marks.element = "sup";
  if (role == Role::Subscript) marks.element = "sub";
  return marks;
}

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

bool spells_code(model::Slice<model::Tag> tags) {
  return std::ranges::any_of(tags, [](const model::Tag& tag) {
    const Inline& first = tag.content.front();
    return !tag.term_anchors.empty() || has_role(first, Role::Flag) ||
           (tag.content.size() == 1 && has_role(first, Role::Literal));
  });
}

void TextWriter::push(Kind kind, std::string_view text, Marks marks) {
  if (std::exchange(marks.is_in_head, false)) marks.is_bold = false;
  const size_t begin = text_.size();
  text_.append(text);
  if (kind == Kind::Text && !atoms_.empty() && atoms_.back().kind == kind &&
      atoms_.back().marks == marks) {
    atoms_.back().end = text_.size();
  } else {
    atoms_.push_back({kind, marks, begin, text_.size()});
  }
}

void TextWriter::add(std::string_view text, Marks marks) {
  if (!text.empty()) push(Kind::Text, text, marks);
}

void TextWriter::add_break() {
  if (!atoms_.empty()) push(Kind::Break, "", {});
}

void TextWriter::add_math(const eqn::Equation& equation) {
  Buffer latex(context_.arena);
  latex::write_equation(equation, latex::MathMode::Inline, latex);
  push(Kind::Math, latex.view(), {});
}

// An anchor has no character that needs escaping.
void TextWriter::add_anchors(model::TermAnchors anchors) {
  for (const std::string_view anchor : anchors) {
    push(Kind::Markup, std::string("<a id=\"").append(anchor) + "\"></a>", {});
  }
}

void TextWriter::add(Inlines inlines, Marks marks) {
  while (!inlines.empty()) {
    const size_t count = add_call_or_argument(inlines, marks);
    if (count == 0) add_inline(inlines.front(), marks);
    inlines = inlines.from(std::max<size_t>(count, 1));
  }
}

// `open()`, `--width=COLS` and `--color[=WHEN]` are each one span. Returns the inlines taken.
size_t TextWriter::add_call_or_argument(Inlines rest, const Marks& marks) {
  const bool is_function = has_role(rest.front(), Role::Function);
  if (rest.size() < 2 || !(is_function || has_role(rest.front(), Role::Flag))) return 0;
  const std::string_view joint = rest[1].kind == InlineKind::Text ? rest[1].text : "";
  size_t count = 0;
  std::string_view closer;
  if (is_function) {
    if (!joint.starts_with("()")) return 0;
    count = 1;
    closer = "()";
  } else if (is_placeholder(rest[1])) {
    count = 2;
  } else if (rest.size() > 2 && model::is_any_of(joint, {"=", "[=", "["}) &&
             is_placeholder(rest[2])) {
    count = 3;
    closer = joint[0] == '[' ? "]" : "";
  } else {
    count = 1;
    closer = value_at_start(joint);
  }
  const Marks code = with_role(marks, Role::Literal);
  for (const Inline& each : rest.first(count)) add_inline(each, code);
  if (closer.empty() || count == rest.size() || rest[count].kind != InlineKind::Text ||
      !rest[count].text.starts_with(closer)) {
    return count;
  }
  add(closer, code);
  add(tail(rest[count].text, closer.size()), marks);
  return count + 1;
}

void TextWriter::add_inline(const Inline& each, Marks marks) {
  switch (each.kind) {
    case InlineKind::Text: return add(each.text, marks);
    case InlineKind::Span: return add(each.content, with_role(marks, each.role));
    case InlineKind::Break: return add_break();
    case InlineKind::Note:
      return push(Kind::Markup,
                  std::string("[^").append(std::to_string(each.footnote->number)) + "]", {});
    case InlineKind::Math: return add_math(*each.equation);
    default: break;
  }
  const bool has_address = !address_of(each).empty();
  if (has_address) marks.link = &each;
  if (each.kind == InlineKind::Reference && !marks.is_code && (has_address || !each.is_guess)) {
    // A link sets the name off, or else bold does, whatever font the page has for it.
    const std::string words = model::plain_text(each.content);
    const size_t end =
        model::trim_space_after(std::string_view(words).substr(0, words.rfind('('))).size();
    add(slice(words, 0, end), has_address ? marks : with_role(marks, Role::Strong));
    return add(tail(words, end), marks);
  }
  add(each.content, marks);
  if (!has_address && model::hides_address(each, model::plain_text(each.content))) {
    add(std::string(" <").append(each.text) + ">");
  }
}

std::string TextWriter::address_of(const Inline& link) const {
  if (link.kind == InlineKind::PageLink) return std::string("#").append(link.text);
  std::string url = link.kind == InlineKind::Link ? std::string(link.text)
                                                  : model::manual_address(context_.options, link);
  return is_safe_url(url) ? url : "";
}

void TextWriter::add_tags(const model::Definition& item, bool is_among_code) {
  const model::Slice<model::Tag> tags = item.tags;
  const bool has_code = spells_code(tags);
  for (const model::Tag& tag : tags) add_anchors(tag.term_anchors);
  for (const model::Tag& tag : tags) {
    if (&tag != tags.begin()) add_break();
    const auto is_text = [](const Inline& each) { return each.kind == InlineKind::Text; };
    const auto is_words = [&](const Inline& each) {
      return is_text(each) || each.kind == InlineKind::Span;
    };
    const std::string text = model::plain_text(tag.content);
    const bool is_like_code =
        is_among_code && (!is_text(tag.content.front()) || !model::contains(text, " "));
    const bool is_signs =
        std::ranges::all_of(text, [](char c) { return is_graphic(c) && !is_alnum(c); });
    const bool is_code = has_code || is_like_code || is_signs;
    if (is_code && std::ranges::all_of(tag.content, is_words)) {
      const size_t end = start_of_remark(text);
      add_spellings(slice(text, 0, end), tag.term_anchors.size() > 1);
      add(tail(text, end));
    } else {
      add(tag.content,
          {.is_bold = !item.body.empty() && std::ranges::all_of(tag.content, is_text)});
    }
  }
}

// Commas part spellings, unless they part the arguments of "kill SIGNAL, LIST".
void TextWriter::add_spellings(std::string_view text, bool has_several_names) {
  const bool has_spellings = has_several_names || model::starts_option(text) ||
                             slice(text, 0, model::end_of_word(text, 0)).ends_with(',');
  size_t start = 0;
  int depth = 0;
  for (size_t at = 0; has_spellings && at < text.size(); ++at) {
    depth += is_one_of(text[at], "([<{") ? 1 : is_one_of(text[at], ")]>}") ? -1 : 0;
    const bool is_or = tail(text, at).starts_with(" or ");
    if (depth > 0 || at < start ||
        !(is_or || (text[at] == ',' && is_one_of(peek(text, at + 1), " -"))))
      continue;
    add(slice(text, start, at), {.is_code = true});
    add(is_or ? " or " : ", ");
    start = skip_spaces(text, at + (is_or ? 4 : 1));
  }
  add(tail(text, start), {.is_code = true});
}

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
  const TextPlace place{.container = container,
                        .has_dollars = dollars > 1,
                        .has_tildes = tildes > 1,
                        .has_label = model::contains(text_.view(), "]:")};
  out_.clear();
  for (size_t index = 0; index < atoms_.size();) {
    if (atoms_[index].marks.link != nullptr) {
      index = write_link(index, place);
    } else {
      write_atom(index++, place);
    }
  }
  atoms_.clear();
  text_.clear();
  return out_.view();
}

// Returns the index of the atom after it.
size_t TextWriter::write_link(size_t first, TextPlace place) {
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
  place.is_in_link = true;
  out_.append('[');
  if (atoms_[first].marks == Marks{.link = link} && text.starts_with('^')) out_.append('\\');
  for (size_t index = first; index < end; ++index) write_atom(index, place);
  out_.append("](");
  append_destination(url, out_);
  out_.append(')');
  return end;
}

void TextWriter::write_atom(size_t index, TextPlace place) {
  const Atom& atom = atoms_[index];
  const bool is_paragraph = place.container == Container::Paragraph;
  const bool starts_line = out_.empty() || out_.back() == '\n';
  if (atom.kind == Kind::Markup) return out_.append(text_of(atom));
  if (atom.kind == Kind::Math) return write_math(index);
  if (atom.kind == Kind::Break) {
    if (place.container == Container::Heading) return out_.append(' ');
    return out_.append(!is_paragraph ? "<br>" : starts_line ? "\\\n" : "  \n");
  }
  const Marks& marks = atom.marks;
  if (!marks.element.empty()) out_.append(std::string("<").append(marks.element) + ">");
  if (marks.is_code) {
    // Three backquotes at the start of a line open no fence, since more of them follow on it.
    append_code_span(text_of(atom), place.container, out_);
  } else if (marks.is_bold || marks.is_italic) {
    write_emphasis(index, place);
  } else {
    place.starts_line = is_paragraph && starts_line && marks.element.empty();
    place.ends_line = character_after(index) == '\n';
    place.precedes_bracket = index + 1 < atoms_.size() && (atoms_[index + 1].kind == Kind::Markup ||
                                                           atoms_[index + 1].marks.link != nullptr);
    append_escaped(text_of(atom), place, out_);
  }
  if (!marks.element.empty()) out_.append(std::string("</").append(marks.element) + ">");
}

// Where asterisks would not be read as emphasis, as in `**f(**x`, it takes HTML.
void TextWriter::write_emphasis(size_t index, const TextPlace& place) {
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
    append_escaped(text, place, out_);
    return out_.append(marks.is_bold ? marks.is_italic ? "</i></b>" : "</b>" : "</i>");
  }
  const size_t count = (marks.is_bold ? 2U : 0U) + (marks.is_italic ? 1U : 0U);
  out_.append(count, follows_stars ? '_' : '*');
  append_escaped(text, place, out_);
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
