#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "core/memory/buffer.h"
#include "core/text/url.h"
#include "out_term/setter/text.h"

namespace eqd::term {

// How fonts reach the terminal.
enum class FontCoding : uint8_t {
  Overstrikes,  // c\bc is bold and _\bc is italic, as on a typewriter; pagers know these
  Sgr,          // ECMA-48's escape sequences
  None,         // nor are there links
};

// Writes lines as the bytes that a terminal or a pager reads. Links are OSC 8 sequences.
class Encoder final : public LineSink {
 public:
  // `links` are the targets that the text's link numbers count through.
  Encoder(FontCoding coding, const std::vector<std::string>& links, Buffer& out)
      : coding_(coding), links_(links), out_(out) {}

  void put(size_t blanks, const Text& text, Range range) override;
  void end_line() override;

 private:
  // What SGR has turned on.
  struct SgrState {
    bool bold = false;
    bool italic = false;
    bool underlined = false;

    bool operator==(const SgrState&) const = default;
  };

  void put_slowly(size_t blanks, const Text& text, Range range);
  void turn_all_off();
  void put_overstruck(std::string_view characters, Font font);
  void put_one_by_one(const Text& text, Range range);
  void put_glyph(std::string_view glyph, TextStyle style, std::string_view beneath);
  void put_blanks(size_t count);
  void change_sgr(SgrState sgr);
  void change_link(LinkNumber link);

  FontCoding coding_;
  const std::vector<std::string>& links_;
  Buffer& out_;
  SgrState sgr_;
  LinkNumber link_ = kNoLink;
  LinkPieces link_pieces_;
};

}  // namespace eqd::term
