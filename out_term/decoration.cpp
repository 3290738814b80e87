#include "out_term/decoration.h"

#include "core/text/ascii.h"
#include "core/text/unicode.h"
#include "out_term/marks.h"

namespace eqd::term {
namespace {

struct Look {
  bool bold = false;
  bool italic = false;
  bool underlined = false;

  bool operator==(const Look&) const = default;
};

class Decorator {
 public:
  Decorator(const Page& page, std::string_view printed, Buffer& out)
      : page_(page), text_(printed), out_(out), sgr_(page.context.options.terminal.sgr) {}

  void run() {
    while (at_ < text_.size()) {
      const char byte = text_[at_];
      if (byte == kLinkStartMark) {
        begin_link();
      } else if (byte == kLinkEndMark || is_link_digit(byte)) {
        ++at_;
        end_link();
      } else if (sgr_ && byte != ' ' && byte != '\n') {
        put_glyph();
      } else {
        put_as_is(byte);
      }
    }
  }

 private:
  // A pager draws each line by itself, so nothing stays on past the end of one.
  void put_as_is(char byte) {
    if (byte == '\n') end_link();
    if (byte == '\n' || look_.underlined) set_look({});
    out_.append(byte);
    ++at_;
  }

  std::string_view take_character() {
    const size_t size = decode_utf8(tail(text_, at_)).size;
    at_ += size;
    return text_.substr(at_ - size, size);
  }

  // Of characters struck over each other, a terminal shows the last.
  void put_glyph() {
    std::string_view glyph = take_character();
    Look look;
    size_t strikes = 1;
    while (peek(text_, at_) == '\b' && static_cast<unsigned char>(peek(text_, at_ + 1)) >= ' ') {
      ++at_;
      const std::string_view over = take_character();
      if (over == glyph) look.bold = true;
      if (glyph == "_" && (over != glyph || strikes == 2)) look.italic = true;
      glyph = over;
      ++strikes;
    }
    if (glyph == "_" && strikes == 2 && is_in_italics()) look = {.italic = true};
    look.underlined = in_link_;
    set_look(look);
    if (glyph != "\b") out_.append(glyph);
  }

  // A bold and an italic underscore are struck alike: the neighbours decide.
  bool is_in_italics() const {
    size_t next = at_;
    while (tail(text_, next).starts_with("_\b_") && next < at_ + 24) next += 3;
    if (tail(text_, next).starts_with("_\b")) return peek(text_, next + 2) != '_';
    return look_.italic && !look_.bold;
  }

  void set_look(Look look) {
    if (look == look_) return;
    look_ = look;
    out_.append("\x1b[0");
    if (look.bold) out_.append(";1");
    if (look.italic) out_.append(";3");
    if (look.underlined) out_.append(";4");
    out_.append('m');
  }

  void begin_link() {
    size_t number = 0;
    size_t shift = 0;
    for (++at_; is_link_digit(peek(text_, at_)) && shift < 60; ++at_, shift += 3) {
      number |= static_cast<size_t>(text_[at_] - kLinkDigitMark) << shift;
    }
    if (number >= page_.links.size()) return;
    // The id tells the terminal that the pieces of a link belong together.
    out_.append("\x1b]8;id=");
    out_.append_decimal(static_cast<int64_t>(number));
    out_.append(';');
    for (const char c : page_.links[number]) put_url_byte(c);
    out_.append("\x1b\\");
    in_link_ = true;
  }

  void put_url_byte(char c) {
    if (is_graphic(c)) return out_.append(c);
    const auto byte = static_cast<unsigned char>(c);
    out_.append('%');
    out_.append("0123456789ABCDEF"[byte >> 4]);
    out_.append("0123456789ABCDEF"[byte & 0xF]);
  }

  void end_link() {
    if (in_link_) out_.append("\x1b]8;;\x1b\\");
    in_link_ = false;
  }

  const Page& page_;
  std::string_view text_;
  Buffer& out_;
  bool sgr_;
  size_t at_ = 0;
  Look look_;
  bool in_link_ = false;
};

}  // namespace

void decorate(const Page& page, std::string_view printed, Buffer& out) {
  Decorator(page, printed, out).run();
}

}  // namespace eqd::term
