// How words get into a Terminal's field.

#include "core/text/ascii.h"
#include "core/text/glyphs.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "out_term/marks.h"
#include "out_term/terminal.h"

namespace eqd::term {
namespace {

// The longest form of one input byte: _\bc\bc
constexpr size_t kMaxBytesPerByte = 5;

char hyphen_at(std::string_view text, size_t at, Hyphens hyphens) {
  const bool breaks =
      hyphens == Hyphens::Break && at > 0 && is_alpha(text[at - 1]) && is_alpha(peek(text, at + 1));
  return breaks ? kHyphenMark : '-';
}

bool is_blank_entry(char32_t entry) { return entry == ' ' || entry == kFixedSpaceMark; }

// Copies up to the next backslash, or non-ASCII byte unless `Utf8`.
template <bool Utf8>
size_t copy_roman(std::string_view text, size_t start, Hyphens hyphens, char*& out) {
  const char* at = text.data() + start;
  const char* end = text.data() + text.size();
  while (true) {
    at = copy_until(at, end, out, [](Chunk chunk) {
      return chunk.any_of<'\\', '-'>() | (Utf8 ? 0 : chunk.non_ascii());
    });
    const auto index = static_cast<size_t>(at - text.data());
    if (at == end || *at != '-') return index;
    *out++ = hyphen_at(text, index, hyphens);
    ++at;
  }
}

// Copies ASCII up to the next backslash, striking each character over itself or a rule.
template <bool Bold, bool Italic>
size_t copy_struck(std::string_view text, size_t at, Hyphens hyphens, char*& out) {
  char* next = out;
  for (; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '\\' || !is_ascii(c)) break;
    if (c > ' ') {
      if (Italic) *next++ = '_', *next++ = '\b';
      if (Bold) *next++ = c, *next++ = '\b';
    }
    *next++ = c == '-' ? hyphen_at(text, at, hyphens) : c;
  }
  out = next;
  return at;
}

}  // namespace

void Terminal::word(std::string_view text, Hyphens hyphens) {
  start_word();
  add_text(text, hyphens);
}

void Terminal::unbreakable_word(std::string_view text) {
  fixed_spaces_ = true;
  word(text);
  fixed_spaces_ = false;
}

void Terminal::start_word() {
  if (!joined_) {
    add_entry(keeping() ? kFixedSpaceMark : ' ');
    if (sentence_ended_ && !keeping()) add_entry(' ');
  }
  if (keep_ == Keep::AfterNextWord) keep_ = Keep::On;
  joined_ = !spacing_;
  sentence_ended_ = false;
  line_continues_ = false;
  blank_lines_to_skip_ = 0;
}

void Terminal::add_text(std::string_view text, Hyphens hyphens) {
  for (size_t at = 0; at < text.size();) {
    if (text[at] != '\\') {
      at = needs_care() ? add_one(text, at, hyphens) : add_run(text, at, hyphens);
      continue;
    }
    const Escape escape = scan_escape(text, at);
    at = escape.end;
    if (escape.kind == EscapeKind::Font) {
      set_font(escape.font);
    } else if (escape.kind != EscapeKind::Ignored) {
      add_escape(escape, at == text.size());
      if (escape.kind == EscapeKind::Invalid) hyphens = Hyphens::Hold;
    }
    // The letter that ends an escape is none that a line may break after.
    if (peek(text, at) == '-') at = add_one(text, at, Hyphens::Hold);
  }
}

bool Terminal::needs_care() const {
  return backing_.after_next || backing_.before_next || fixed_spaces_ || !overrun_.empty() ||
         !link_.empty();
}

size_t Terminal::add_run(std::string_view text, size_t start, Hyphens hyphens) {
  // A piece at a time, so that the room asked for stays near what is used.
  constexpr size_t kPieceBytes = 4096;
  size_t piece_end = text.size();
  if (piece_end - start > kPieceBytes) [[unlikely]] {
    piece_end = start + kPieceBytes;
    while (piece_end > start &&
           (is_utf8_continuation(text[piece_end]) || text[piece_end - 1] == '-'))
      --piece_end;
    if (piece_end == start) piece_end += kPieceBytes;  // all hyphens
  }
  const std::string_view piece = text.substr(0, piece_end);
  char* out = field_.room((piece_end - start) * kMaxBytesPerByte);
  size_t at = 0;
  if (is_bold(font())) {
    at = is_italic(font()) ? copy_struck<true, true>(piece, start, hyphens, out)
                           : copy_struck<true, false>(piece, start, hyphens, out);
  } else if (is_italic(font())) {
    at = copy_struck<false, true>(piece, start, hyphens, out);
  } else {
    at = utf8() ? copy_roman<true>(piece, start, hyphens, out)
                : copy_roman<false>(piece, start, hyphens, out);
  }
  field_.commit(out);
  while (at < text.size() && !is_ascii(text[at])) at = add_one(text, at, hyphens);
  return at;
}

size_t Terminal::add_one(std::string_view text, size_t at, Hyphens hyphens) {
  const auto [character, size] = decode_utf8(tail(text, at));
  if (character == ' ' || character == '\t') {
    add_entry(character == ' ' && fixed_spaces_ ? kFixedSpaceMark : character);
  } else if (character == '-' && link_.empty()) {
    add_glyph(static_cast<char32_t>(hyphen_at(text, at, hyphens)));
  } else {
    add_character(character);
  }
  return at + size;
}

void Terminal::add_character(char32_t character) {
  if (!utf8()) {
    add_ascii(ascii_rendering(character));
  } else {
    add_glyph(is_control(character) && character != '\t' ? kReplacementCharacter : character);
  }
}

void Terminal::add_ascii(std::string_view rendering) {
  for (const char c : rendering) {
    if (is_graphic(c)) {
      add_glyph(static_cast<char32_t>(c));
      continue;
    }
    add_entry(static_cast<char32_t>(c));
    // \z applies to the whole of a glyph that is made by overstriking.
    if (c == '\b' && backing_.before_next) backing_ = {.after_next = true};
  }
}

void Terminal::add_glyph(char32_t glyph) {
  if (backing_.before_next) {
    if (!field_.empty() && is_blank(field_.back())) {
      move_back(1);
    } else if (!field_.empty()) {
      add_entry('\b');
    }
    backing_.before_next = false;
  }
  if (!link_.empty()) open_link();
  if (glyph > ' ' || glyph == kHyphenMark) {
    if (is_italic(font())) add_entry('_'), add_entry('\b');
    if (is_bold(font())) add_entry(glyph == kHyphenMark ? '-' : glyph), add_entry('\b');
  }
  add_entry(glyph);
  if (!link_.empty()) {
    field_.append(kLinkEndMark);
    link_end_ = field_.size();
  }
  if (backing_.after_next) backing_ = {.before_next = true};
}

// Each run of glyphs is marked by itself, so that lines may break anywhere between them.
void Terminal::open_link() {
  if (link_end_ == field_.size() && link_end_ != 0 && field_.back() == kLinkEndMark) {
    field_.truncate(link_end_ - 1);
  } else {
    field_.append(link_);
  }
}

// What \h moved back over shows through blanks, and is replaced by anything else.
void Terminal::add_entry(char32_t entry) {
  if (!overrun_.empty()) [[unlikely]] {
    if (is_blank_entry(entry)) entry = overrun_.back();
    overrun_.pop_back();
  }
  field_.commit(encode_utf8(entry, field_.room(4)));
}

}  // namespace eqd::term
