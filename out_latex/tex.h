#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "core/memory/buffer.h"
#include "core/text/ascii.h"

namespace eqd::latex {

// What reads the result first. Markdown has meanings of its own for some of TeX's characters.
enum class Host : uint8_t { Tex, Markdown };

// Appends pieces of TeX, and keeps two of them from reading as one.
class Tex {
 public:
  Tex(Buffer& out, Host host) : out_(out), start_(out.size()), host_(host) {}

  Host host() const { return host_; }
  bool empty() const { return out_.size() == start_; }

  // A piece holds whole commands.
  Tex& operator<<(std::string_view piece) {
    if (piece.empty()) return *this;
    const bool extends_name = end_ == End::Name && (is_alnum(piece[0]) || !is_ascii(piece[0]));
    const bool starts_tag = end_ == End::Angle && piece[0] != '}';
    const bool needs_blank = end_ >= End::Blank || extends_name || starts_tag;
    if (needs_blank && !empty()) out_.append(' ');
    if (end_ == End::RowStart && is_one_of(piece[0], "[*")) out_.append("{}");
    out_.append(piece);
    end_ = piece.back() == '<' ? End::Angle : ends_in_name(piece) ? End::Name : End::Closed;
    return *this;
  }

  // A blank for the reader, if anything follows.
  Tex& blank() {
    if (end_ != End::RowStart) end_ = End::Blank;
    return *this;
  }
  Tex& spaced(std::string_view piece) { return (blank() << piece).blank(); }
  // After \\ or \begin, which would take a [ or a * for their own.
  void start_row() { end_ = End::RowStart; }

 private:
  enum class End : uint8_t { Closed, Name, Angle, Blank, RowStart };

  static bool ends_in_name(std::string_view piece) {
    size_t start = piece.size();
    while (start > 0 && is_alpha(piece[start - 1])) --start;
    return start > 0 && start < piece.size() && piece[start - 1] == '\\';
  }

  Buffer& out_;
  size_t start_;
  Host host_;
  End end_ = End::Closed;
};

}  // namespace eqd::latex
