#include "out_json/stream.h"

#include <cstdint>
#include <utility>

#include "core/text/pieces.h"
#include "core/text/scan.h"

namespace eqd::json {
namespace {

void append_escape(char c, Buffer& out) {
  constexpr std::string_view kDigits = "0123456789abcdef";
  switch (c) {
    case '"': return out.append("\\\"");
    case '\\': return out.append("\\\\");
    case '\n': return out.append("\\n");
    case '\t': return out.append("\\t");
    default: break;
  }
  const auto byte = static_cast<size_t>(static_cast<unsigned char>(c));
  out.append("\\u00");
  out.append(kDigits[byte >> 4]);
  out.append(kDigits[byte & 0xF]);
}

}  // namespace

void Stream::start_value() {
  if (std::exchange(follows_value_, true)) out_.append(',');
}

void Stream::open(char bracket) {
  start_value();
  out_.append(bracket);
  follows_value_ = false;
}

void Stream::close(char bracket) {
  out_.append(bracket);
  follows_value_ = true;
}

Stream& Stream::key(std::string_view name) {
  open('"');
  out_.append(name);
  out_.append("\":");
  return *this;
}

void Stream::string(std::string_view text) {
  const auto is_special = [](Chunk chunk) {
    return chunk.any_of<'"', '\\', '\x7f'>() | chunk.controls();
  };
  open('"');
  while (!text.empty()) {
    const std::string_view piece = first_piece(text);
    char* copy = out_.room(piece.size());
    const char* end = piece.data() + piece.size();
    const char* at = copy_until(piece.data(), end, copy, is_special);
    out_.commit(copy);
    if (at != end) append_escape(*at++, out_);
    text.remove_prefix(static_cast<size_t>(at - piece.data()));
  }
  close('"');
}

void Stream::number(size_t value) {
  start_value();
  out_.append_decimal(static_cast<int64_t>(value));
}

void Stream::boolean(bool value) {
  start_value();
  out_.append(value ? "true" : "false");
}

}  // namespace eqd::json
