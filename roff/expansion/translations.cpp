#include "roff/expansion/translations.h"

#include "core/text/ascii.h"
#include "core/text/escape.h"
#include "core/text/scan.h"
#include "core/text/text.h"
#include "core/text/unicode.h"

namespace eqd::roff {
namespace {

size_t code_of(char c) { return static_cast<unsigned char>(c) & 0x7FU; }

}  // namespace

void Translations::set(std::string_view from, std::string_view to) {
  active_ = true;
  if (!is_ascii(from[0])) return set(Spelling(decode_utf8(from).code_point).view(), to);
  if (from.size() > 1) {
    escapes_[from] = to;
    escape_letters_[code_of(from[1])] = true;
    has_unicode_ = has_unicode_ || from.starts_with("\\[u");
    return;
  }
  if (characters_.empty()) characters_ = arena_.make_array<std::string_view>(128);
  std::string_view& slot = characters_[code_of(from[0])];
  if (slot.data() != nullptr) --changed_characters_;
  slot = from == to ? std::string_view() : to;
  if (slot.data() != nullptr) ++changed_characters_;
}

// Most pages that translate anything translate one or two escapes.
bool Translations::may_change(std::string_view text) const {
  if (!changes_only_escapes()) return true;
  const char* end = text.data() + text.size();
  const auto backslashes = [](Chunk chunk) { return chunk.any_of<'\\'>(); };
  for (const char* at = text.data();
       end - (at = find_byte(at, end, backslashes, Padding::Present)) > 1;) {
    if (escape_letters_[code_of(*++at)]) return true;
  }
  return false;
}

size_t Translations::find_candidate(std::string_view text, size_t from) const {
  if (changed_characters_ == 0 && !has_unicode_) {
    while ((from = find_any<'\\'>(text, from)) + 1 < text.size()) {
      if (escape_letters_[code_of(text[from + 1])] || !is_one_of(text[from + 1], "f-&e"))
        return from;
      from += 2;
    }
    return text.size();
  }
  for (; from < text.size(); ++from) {
    const char c = text[from];
    if (c == '\\') break;
    if (!is_ascii(c) ? has_unicode_
                     : changed_characters_ != 0 && characters_[code_of(c)].data() != nullptr) {
      break;
    }
  }
  return from;
}

const std::string_view* Translations::find(std::string_view piece) const {
  if (piece[0] == '\\') return escapes_.find(piece);
  if (is_ascii(piece[0])) return &characters_[code_of(piece[0])];
  return escapes_.find(Spelling(decode_utf8(piece).code_point).view());
}

void Translations::set_font(std::string_view from, std::string_view to) {
  active_ = has_fonts_ = true;
  fonts_[from] = to;
}

std::string_view Translations::translate_fonts(std::string_view text) {
  ArenaText result;
  size_t copied = 0;
  for (size_t at = 0; (at = find_any<'\\'>(text, at)) + 1 < text.size();) {
    if (text[at + 1] != 'f') {
      at += 2;
      continue;
    }
    const Escape escape = scan_escape(text, at);
    if (const std::string_view* name = fonts_.find(escape.argument)) {
      for (const std::string_view part : {slice(text, copied, at + 2), {"["}, *name, {"]"}}) {
        result.append(arena_, part);
      }
      copied = escape.end;
    }
    at = escape.end;
  }
  if (copied == 0) return text;
  result.append(arena_, tail(text, copied));
  return result.view();
}

std::string_view Translations::translate(std::string_view text, Hyphens hyphens) {
  ArenaText result;
  size_t copied = 0;
  for (size_t at = 0; (at = find_candidate(text, at)) < text.size();) {
    const size_t end =
        text[at] == '\\' ? scan_escape(text, at).end : at + decode_utf8(tail(text, at)).size;
    const bool is_kept = hyphens == Hyphens::Kept && text[at] == '-' && at > 0 &&
                         is_alpha(text[at - 1]) && is_alpha(peek(text, end));
    if (const std::string_view* replacement = is_kept ? nullptr : find(slice(text, at, end))) {
      result.append(arena_, slice(text, copied, at));
      result.append(arena_, *replacement);
      copied = end;
    }
    at = end;
  }
  if (copied == 0) return text;
  result.append(arena_, tail(text, copied));
  return result.view();
}

}  // namespace eqd::roff
