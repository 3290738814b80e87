// Writes lines as the bytes that a terminal or a pager reads.
#include <array>
#include <cstring>

#include "core/text/escaping.h"
#include "core/text/references.h"
#include "core/text/unicode.h"
#include "out_term/setter/setter.h"

namespace eqd::term {
namespace {

bool is_mark(char c) { return static_cast<unsigned char>(c) < ' '; }

// What a mark prints; '\0' for nothing.
constexpr char printed_as(char mark) {
  if (mark == mark::kHyphen) return '-';
  if (mark == mark::kFixedSpace || mark == mark::kTabSpace) return ' ';
  if (mark == mark::kOverlay) return '\b';
  return mark::has_no_width(mark) ? '\0' : '?';
}

// The characters lie in a Text.
[[gnu::always_inline]] inline char* copy_roman(std::string_view characters, char* out) {
  const char* end = characters.data() + characters.size();
  const auto marks = [](Chunk chunk) { return chunk.controls(); };
  for (const char* at = characters.data();
       (at = copy_until(at, end, out, marks, Padding::Present)) != end; ++at) {
    if (const char c = printed_as(*at)) *out++ = c;
  }
  return out;
}

// What an ASCII character or a mark becomes: "_\bc", "c\bc" or "_\bc\bc".
struct Struck {
  char bytes[7] = {};
  uint8_t size = 0;
};

template <bool Bold, bool Italic>
constexpr auto kStruck = [] {
  std::array<Struck, 0x80> all{};
  for (size_t code = 0; code < all.size(); ++code) {
    const auto add = [&](char byte) { all[code].bytes[all[code].size++] = byte; };
    const char c = code < ' ' ? printed_as(static_cast<char>(code)) : static_cast<char>(code);
    if (Italic && c > ' ') add('_'), add('\b');
    if (Bold && c > ' ') add(c), add('\b');
    if (c != '\0') add(c);
  }
  return all;
}();

// Strikes each glyph over a rule, over itself, or both.
template <bool Bold, bool Italic>
char* copy_struck(std::string_view characters, char* out) {
  const char* end = characters.data() + characters.size();
  const auto strike = [&out](char c) {
    const Struck& struck = kStruck<Bold, Italic>[static_cast<unsigned char>(c)];
    std::memcpy(out, &struck, sizeof struck);
    out += struck.size;
  };
  for (const char* at = characters.data(); at != end;) {
    if (end - at >= 4 && are_four_ascii(at)) {
      for (size_t i = 0; i < 4; ++i) strike(at[i]);
      at += 4;
      continue;
    }
    if (is_ascii(*at)) [[likely]] {
      strike(*at++);
      continue;
    }
    // Whole words are copied: a Text and a Buffer have padding.
    const size_t size = decode_utf8({at, end}).size;
    if (Italic) *out++ = '_', *out++ = '\b';
    if (Bold) std::memcpy(out, at, 4), out += size, *out++ = '\b';
    std::memcpy(out, at, 4);
    out += size;
    at += size;
  }
  return out;
}

constexpr size_t kMostBytesPerByte = 5;  // _\bc\bc
// Text is written a piece at a time, so that the room asked for stays near what is used.
constexpr size_t kPieceBytes = 4096;

[[gnu::always_inline]] inline char* copy_in_font(std::string_view characters, Font font,
                                                 char* out) {
  if (font == Font::Roman) return copy_roman(characters, out);
  if (is_bold(font))
    return is_italic(font) ? copy_struck<true, true>(characters, out)
                           : copy_struck<true, false>(characters, out);
  return is_italic(font) ? copy_struck<false, true>(characters, out) : copy_roman(characters, out);
}

// How fonts reach the terminal.
enum class FontCoding : uint8_t {
  Overstrikes,  // c\bc is bold and _\bc is italic, as on a typewriter; pagers know these
  Sgr,          // ECMA-48's escape sequences
  None,         // nor are there links
};

FontCoding font_coding(const Options& options) {
  if (options.format == Format::Text || !options.terminal.has_fonts) return FontCoding::None;
  return options.terminal.sgr ? FontCoding::Sgr : FontCoding::Overstrikes;
}

// Links are OSC 8 sequences.
class Encoder final : public LineSink {
 public:
  Encoder(FontCoding coding, const std::vector<std::string>& links, Buffer& out)
      : coding_(coding), links_(links), out_(out) {}

  void put(size_t blanks, const Text& text, Range range) override {
    const size_t most = blanks + (range.end - range.begin) * kMostBytesPerByte;
    if (coding_ != FontCoding::Overstrikes || !links_.empty() || !out_.has_room(most))
      return put_slowly(blanks, text, range);
    char* out = fill_with_slack(blanks, ' ', out_.room(most));
    const std::string_view bytes = text.bytes.view();
    text.for_each_run(range, [&](Range run, TextStyle style) {
      out = copy_in_font(slice(bytes, run.begin, run.end), style.font, out);
    });
    out_.commit(out);
  }

  // A pager draws each line by itself, so nothing stays on past the end of one.
  void end_line() override {
    if (link_ != kNoLink || sgr_ != SgrState{}) [[unlikely]]
      turn_all_off();
    out_.append('\n');
  }

 private:
  // What SGR has turned on.
  struct SgrState {
    bool bold = false;
    bool italic = false;
    bool underlined = false;

    bool operator==(const SgrState&) const = default;
  };

  // For a line that the output may have no room for, or that needs escape sequences.
  [[gnu::noinline]] void put_slowly(size_t blanks, const Text& text, Range range) {
    put_blanks(blanks);
    if (coding_ == FontCoding::None) {
      const std::string_view bytes = text.view(range);
      if (!has_any<mark::kOverlay>(bytes, Padding::Present))
        return put_overstruck(bytes, Font::Roman);
    }
    if (coding_ != FontCoding::Overstrikes || !links_.empty()) return put_one_by_one(text, range);
    text.for_each_run(
        range, [&](Range run, TextStyle style) { put_overstruck(text.view(run), style.font); });
  }

  [[gnu::noinline]] void turn_all_off() {
    change_link(kNoLink);
    change_sgr({});
  }

  void put_overstruck(std::string_view characters, Font font) {
    while (characters.size() > kPieceBytes) [[unlikely]] {
      size_t size = kPieceBytes;
      while (size > kPieceBytes - 3 && is_utf8_continuation(characters[size])) --size;
      put_overstruck(characters.substr(0, size), font);
      characters.remove_prefix(size);
    }
    const size_t growth = is_bold(font) || is_italic(font) ? kMostBytesPerByte : 1;
    out_.commit(copy_in_font(characters, font, out_.room(characters.size() * growth)));
  }

  void put_one_by_one(const Text& text, Range range) {
    const std::string_view bytes = text.view({0, range.end});
    std::string_view beneath;
    text.for_each_run(range, [&](Range run, TextStyle style) {
      for (size_t at = run.begin; at < run.end;) {
        const std::string_view glyph = bytes.substr(at, decode_utf8(tail(bytes, at)).size);
        at += glyph.size();
        const char c = is_mark(glyph[0]) ? printed_as(glyph[0]) : glyph[0];
        if (c == ' ') {
          put_blanks(1);
        } else if (is_mark(c)) {
          if (c == '\b' && coding_ == FontCoding::Overstrikes) out_.append(c);
        } else if (coding_ != FontCoding::Overstrikes && peek(bytes, at) == mark::kOverlay) {
          beneath = glyph;
        } else {
          put_glyph(glyph, style, std::exchange(beneath, {}));
        }
      }
    });
  }

  // Without overstrikes, only the last of a column's glyphs shows. One that a page has struck over
  // itself or over a rule is taken as bold or italic.
  void put_glyph(std::string_view glyph, TextStyle style, std::string_view beneath) {
    change_link(style.link);
    if (coding_ == FontCoding::Overstrikes) return put_overstruck(glyph, style.font);
    if (is_mark(glyph[0])) glyph = glyph[0] == mark::kHyphen ? "-" : "?";
    if (coding_ == FontCoding::Sgr) {
      change_sgr({is_bold(style.font) || beneath == glyph,
                  is_italic(style.font) || (beneath == "_" && glyph != "_"), link_ != kNoLink});
    }
    out_.append(glyph);
  }

  // Blanks belong to no link. Bold and italic do not show on them, and so may stay on.
  void put_blanks(size_t count) {
    if (count == 0) return;
    change_link(kNoLink);
    if (sgr_.underlined) change_sgr({});
    out_.append(count, ' ');
  }

  void change_sgr(SgrState sgr) {
    if (sgr == sgr_) return;
    sgr_ = sgr;
    out_.append("\x1b[0");
    if (sgr.bold) out_.append(";1");
    if (sgr.italic) out_.append(";3");
    if (sgr.underlined) out_.append(";4");
    out_.append('m');
  }

  void change_link(LinkNumber link) {
    if (link == link_) return;
    if (link != kNoLink && !link_pieces_.may_link(links_[link - 1])) link = kNoLink;
    if (std::exchange(link_, link) != kNoLink) out_.append("\x1b]8;;\x1b\\");
    if (link == kNoLink) return;
    // The id tells the terminal that the pieces of a link belong together.
    out_.append("\x1b]8;id=");
    out_.append_decimal(link - 1);
    out_.append(';');
    out_.append(percent_encoded(links_[link - 1], is_graphic));
    out_.append("\x1b\\");
  }

  FontCoding coding_;
  const std::vector<std::string>& links_;
  Buffer& out_;
  SgrState sgr_;
  LinkNumber link_ = kNoLink;
  LinkPieces link_pieces_;
};

}  // namespace

std::unique_ptr<LineSink> make_encoder(const Options& options,
                                       const std::vector<std::string>& links, Buffer& out) {
  return std::make_unique<Encoder>(font_coding(options), links, out);
}

}  // namespace eqd::term
