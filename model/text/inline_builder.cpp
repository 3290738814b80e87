// From phrases to inlines. man(7) has only fonts, so what they set off is told from its spelling.
#include "model/text/inline_builder.h"

#include <algorithm>
#include <cstddef>

#include "core/text/scan.h"
#include "model/inlines.h"
#include "model/options.h"
#include "model/plain_text.h"
#include "model/text/words.h"

namespace eqd::model {
namespace {

bool is_flag(std::string_view words) {
  if (words == "--") return true;
  if (!starts_option(words)) return false;
  const bool is_number = std::ranges::none_of(words, is_alpha) && is_digit(words.back());
  return !is_number && count_words(words) <= 4;
}

bool is_path(std::string_view word) {
  return word.size() > 1 && (word[0] == '/' || word.starts_with("~/") || word.starts_with("./"));
}

// A single word that could be nothing in a human language.
std::optional<Role> role_of_name(std::string_view word, std::string_view after, Font font) {
  if (is_path(word)) return Role::Path;
  if (is_identifier(word) && after.starts_with("()")) return Role::Function;
  if (word.ends_with("()") && is_identifier(word.substr(0, word.size() - 2))) return Role::Function;
  if (word.size() > 2 && word.back() == '=' && is_alpha(word[0])) return Role::Variable;
  if (word[0] == '$' && is_identifier(tail(word, 1))) return Role::Variable;
  if (is_italic(font)) return std::nullopt;
  if (is_capital_name(word) && contains(word, "_")) return Role::Constant;
  if (is_identifier(word) && contains(word, "_")) return Role::Literal;
  return std::nullopt;
}

// Set off, and spelled as no human language is: <path>, refs/heads/, git log -p, *.
bool is_typed(std::string_view words, Font font) {
  if (std::ranges::all_of(words, is_alpha) || count_words(words) > 12) return false;
  if (contains(words, "<") && contains(words, ">") && !contains(words, "@")) return true;
  if (has_any<'\\', '`', '{', '}', '|'>(words)) return true;
  if (is_italic(font)) return false;
  const bool has_only_signs =
      std::ranges::all_of(words, [](char c) { return is_graphic(c) && !is_alnum(c); });
  const bool is_one_word = !contains(words, " ");
  return has_only_signs || contains(words, " --") ||
         (contains(words, " -") && !contains(words, " - ")) || has_any<'=', '$', '*'>(words) ||
         (is_one_word && has_any<'/', '[', '~', '%'>(words));
}

Role role_of_font(Font font, TextUse use) {
  const bool is_syntax = use == TextUse::Tag || use == TextUse::Usage;
  switch (font) {
    case Font::Italic: return is_syntax ? Role::Argument : Role::Emphasis;
    case Font::MonoItalic: return Role::Argument;
    case Font::Bold: return use == TextUse::Usage ? Role::Command : Role::Strong;
    case Font::BoldItalic: return Role::Strong;
    case Font::MonoBold: return use == TextUse::Example ? Role::Strong : Role::Literal;
    default: return Role::Literal;
  }
}

// The role of `words`, which have no blank at their ends, and are followed by `after`.
std::optional<Role> role_of(std::string_view words, std::string_view after,
                            const CharacterStyle& style, TextUse use) {
  if (style.role || style.font == Font::Roman) return style.role;
  if (use == TextUse::Example) {
    return style.font == Font::Mono ? std::nullopt : std::optional(role_of_font(style.font, use));
  }
  if (is_flag(words)) return Role::Flag;
  if (end_of_word(words, 0) == words.size()) {
    if (const auto role = role_of_name(words, after, style.font)) return role;
  }
  if (use == TextUse::Usage && is_bold(style.font) && contains(words, "(")) return Role::Strong;
  const bool may_be_typed = use == TextUse::Prose || (use == TextUse::Tag && is_bold(style.font));
  if (may_be_typed && is_typed(words, style.font)) return Role::Literal;
  return role_of_font(style.font, use);
}

// Some pages put quotes inside a font of fixed width, since a terminal cannot show the font.
bool has_stand_in_quotes(std::string_view words) {
  if (words.size() < 3 || words.front() != '"' || words.back() != '"') return false;
  const std::string_view inner = slice(words, 1, words.size() - 1);
  // In "a" . "b", the outer quotes are no pair.
  const size_t quote = inner.find('"');
  const bool is_pair = quote == kNowhere || (quote > 0 && is_one_of(inner[quote - 1], " ([{=,"));
  return is_pair && trim_space(inner).size() == inner.size();
}

// The bytes of the option that starts at `index` of roman text; 0 if none does.
// No font marks it, so it takes a word that starts with a letter, and two hyphens in prose.
size_t plain_option_at(std::string_view text, size_t index, TextUse use) {
  if (use == TextUse::Example) return 0;
  if (index > 0 && !is_one_of(text[index - 1], " \t\n([{|\"'")) return 0;
  const bool is_long = peek(text, index + 1) == '-';
  const char first = peek(text, index + (is_long ? 2 : 1));
  const bool is_syntax = use == TextUse::Tag || use == TextUse::Usage;
  const bool may_be_option = is_syntax ? !is_digit(first) : is_long && is_alpha(first);
  return may_be_option ? option_name_size(text, index) : 0;
}

bool is_link(InlineKind kind) { return kind != InlineKind::Math && kind != InlineKind::Note; }

bool needs_squeezing(std::string_view text) {
  // Each chunk starts at the last byte of the one before, so that no pair of spaces is parted.
  for (; !text.empty(); text = tail(text, kChunkBytes - 1)) {
    const size_t size = std::min(text.size(), kChunkBytes);
    const Chunk chunk =
        size < kChunkBytes ? Chunk::load_first(text.data(), size) : Chunk::load(text.data());
    const ByteMask spaces = chunk.any_of<' '>();
    if ((((spaces & spaces << 1) | chunk.any_of<'\t'>()) & first_bytes(size)) != 0) return true;
  }
  return false;
}

std::string_view squeezed(Arena& arena, std::string_view text) {
  char* const start = arena.allocate(text.size());
  char* end = start;
  for (const char c : text) {
    if (!is_blank(c) || end == start || end[-1] != ' ') *end++ = is_blank(c) ? ' ' : c;
  }
  return {start, end};
}

}  // namespace

Inlines InlineBuilder::build(const Phrase& phrase, TextUse use, Fill fill) {
  use_ = use;
  fill_ = fill;
  size_t line_ends = 0;
  phrase.for_each_line([&](const Phrase& whole) {
    const Phrase line = fill == Fill::Filled ? whole.trimmed()
                                             : whole.part(0, trim_space_after(whole.text()).size());
    if (!line.empty()) {
      if (fill == Fill::Filled) line_ends = 1;
      for (; line_ends > 0 && !inlines_.empty(); --line_ends) {
        inlines_.push_back({.kind = InlineKind::Break, .position = line.position()});
      }
      line_ends = 0;
      follows_space_ = false;
      add_line(use == TextUse::Tag || use == TextUse::Heading ? add_quoted_names(line) : line);
    }
    ++line_ends;
  });
  return take(arena_, inlines_);
}

// A roman tag that starts in quotes is code, for a terminal: "new()" or "create()". Returns the
// rest.
Phrase InlineBuilder::add_quoted_names(Phrase line) {
  while (line.text().starts_with('"') && line.style_at(0) == CharacterStyle{}) {
    const std::string_view text = line.text();
    const size_t end = has_stand_in_quotes(text) ? text.size() : text.find('"', 1) + 1;
    const Phrase quoted = line.part(0, end);
    if (!has_stand_in_quotes(quoted.text()) || quoted.has_objects()) break;
    add_text(slice(text, 1, end - 1), line.position());
    enclose(inlines_.size() - 1, Role::Literal);
    const size_t joint = tail(text, end).starts_with(", \"")     ? 2
                         : tail(text, end).starts_with(" or \"") ? 4
                                                                 : 0;
    add_text(text.substr(end, joint), line.position());
    line = line.from(end + joint);
  }
  return line;
}

void InlineBuilder::add_line(const Phrase& line) {
  size_t start = 0;
  const Inline* object = nullptr;
  const auto add_up_to = [&](size_t end) {
    const Phrase part = line.part(start, end);
    object == nullptr ? add_unlinked(part) : add_object(part, *object);
    start = end;
  };
  line.for_each_stretch([&](size_t begin, size_t, const Stretch& stretch) {
    if (stretch.style.object == object) return;
    add_up_to(begin);
    object = stretch.style.object;
  });
  add_up_to(line.size());
}

void InlineBuilder::add_unlinked(const Phrase& phrase) {
  if (use_ == TextUse::Heading) return add_styled(phrase);
  if (!has_any<'(', ':'>(phrase.text())) return add_with_mail(phrase);
  runs_.clear();
  references_.clear();
  phrase.for_each_stretch([&](size_t begin, size_t, const Stretch& stretch) {
    runs_.push_back({begin, stretch.style.is_set_off()});
  });
  find_references(phrase.text(), runs_, references_);
  size_t start = 0;
  for (const Reference& found : references_) {
    const bool is_manual = found.kind == ReferenceKind::Manual;
    const bool is_guess = is_manual && !found.is_set_off;
    // exit(0) is a call, and so is most of what looks like a reference in an example.
    if (found.section == "0" || (is_guess && use_ == TextUse::Example)) continue;
    add_with_mail(phrase.part(start, found.begin));
    add_object(phrase.part(found.begin, found.end),
               {.kind = is_manual ? InlineKind::Reference : InlineKind::Link,
                .is_guess = is_guess,
                .text = found.name,
                .section = found.section});
    start = found.end;
  }
  add_with_mail(phrase.from(start));
}

// <name@host.org>
void InlineBuilder::add_with_mail(const Phrase& phrase) {
  const std::string_view text = phrase.text();
  const auto is_in_address = [](char c) { return is_in_identifier(c) || is_one_of(c, ".+-"); };
  size_t start = 0;
  for (size_t at = 0; use_ == TextUse::Prose && (at = text.find('@', at)) != kNowhere; ++at) {
    size_t begin = at;
    size_t end = at + 1;
    while (begin > start && is_in_address(text[begin - 1])) --begin;
    while (is_in_address(peek(text, end))) ++end;
    if (begin == start || begin == at || text[begin - 1] != '<' || peek(text, end) != '>' ||
        !contains(slice(text, at, end), ".") || phrase.style_at(at).is_monospaced())
      continue;
    add_styled(phrase.part(start, begin));
    add_object(
        phrase.part(begin, end),
        {.kind = InlineKind::Link, .text = arena_.join({"mailto:", slice(text, begin, end)})});
    start = end;
  }
  add_styled(phrase.from(start));
}

void InlineBuilder::add_object(const Phrase& phrase, Inline object) {
  if (!is_link(object.kind)) {
    inlines_.push_back(object);
    follows_space_ = false;
    return;
  }
  const Phrase words = phrase.trimmed();
  if (words.empty() || !link_pieces_.may_link(object.text)) return add_styled(phrase);
  if (use_ == TextUse::Heading) {
    add_styled(phrase);
    if (hides_address(object, words.text()))
      add_text(arena_.join({" <", object.text, ">"}), words.position());
    return;
  }
  const auto begin = static_cast<size_t>(words.text().data() - phrase.text().data());
  add_text(slice(phrase.text(), 0, begin), phrase.position());
  const size_t start = inlines_.size();
  add_styled(words);
  object.position = words.position();
  object.content = take(arena_, inlines_, start);
  inlines_.push_back(object);
  add_text(tail(phrase.text(), begin + words.size()), phrase.position());
}

void InlineBuilder::add_styled(const Phrase& phrase) {
  size_t start = 0;  // of the stretches of fixed width that are not added yet
  phrase.for_each_stretch([&](size_t begin, size_t end, const Stretch& stretch) {
    if (stretch.style.is_monospaced() && use_ != TextUse::Example) return;
    add_monospaced(phrase.part(start, begin), tail(phrase.text(), begin));
    add_stretch(slice(phrase.text(), begin, end), tail(phrase.text(), end), stretch);
    start = end;
  });
  add_monospaced(phrase.from(start), "");
}

void InlineBuilder::add_monospaced(const Phrase& phrase, std::string_view after) {
  if (phrase.empty()) return;
  const bool is_quoted = has_stand_in_quotes(phrase.text());
  const Phrase words = is_quoted ? phrase.part(1, phrase.size() - 1) : phrase;
  const size_t start = inlines_.size();
  words.for_each_stretch([&](size_t begin, size_t end, const Stretch& stretch) {
    add_stretch(slice(words.text(), begin, end), end == words.size() ? after : "", stretch);
  });
  if (is_quoted && (inlines_.size() > start + 1 || !customary_font(inlines_.back().role).is_code))
    enclose(start, Role::Literal);
}

void InlineBuilder::add_stretch(std::string_view text, std::string_view after,
                                const Stretch& stretch) {
  const CharacterStyle& style = stretch.style;
  const bool is_plain = !style.is_set_off() && style.height == Height::Normal && !style.is_small;
  const std::string_view words = is_plain ? "" : trim_space(text);
  if (words.empty()) return add_plain(text, stretch.position);

  const auto begin = static_cast<size_t>(words.data() - text.data());
  add_text(slice(text, 0, begin), stretch.position);
  const size_t start = inlines_.size();
  add_text(words, stretch.position);
  if (const auto role = role_of(words, after, style, use_)) {
    if (style.font == Font::BoldItalic && role == Role::Strong) enclose(start, Role::Emphasis);
    enclose(start, *role);
  }
  if (style.is_small) enclose(start, Role::Small);
  if (style.height == Height::Raised) enclose(start, Role::Superscript);
  if (style.height == Height::Lowered) enclose(start, Role::Subscript);
  add_text(tail(text, begin + words.size()), stretch.position);
}

void InlineBuilder::add_plain(std::string_view text, Position position) {
  size_t done = 0;
  for (size_t at = 0; (at = text.find('-', at)) != kNowhere; ++at) {
    const size_t size = plain_option_at(text, at, use_);
    if (size == 0) continue;
    add_text(slice(text, done, at), position);
    add_text(text.substr(at, size), position);
    enclose(inlines_.size() - 1, Role::Flag);
    done = at + size;
    at = done - 1;
  }
  add_text(tail(text, done), position);
}

void InlineBuilder::add_text(std::string_view text, Position position) {
  if (fill_ == Fill::Filled) {
    if (follows_space_) text.remove_prefix(skip_blanks(text, 0));
    if (needs_squeezing(text)) text = squeezed(arena_, text);
  }
  if (text.empty()) return;
  follows_space_ = text.back() == ' ';
  inlines_.push_back({.position = position, .text = text});
}

void InlineBuilder::enclose(size_t start, Role role) {
  const Inlines content = take(arena_, inlines_, start);
  inlines_.push_back({.kind = InlineKind::Span,
                      .role = role,
                      .position = content.front().position,
                      .content = content});
}

}  // namespace eqd::model
