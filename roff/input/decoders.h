#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string_view>

#include "core/settings/limits.h"

// The libraries that unpack, behind one interface.
namespace eqd::roff {

// What one call of a decoder did.
struct DecoderStep {
  size_t read = 0;
  size_t written = 0;
  bool ends_member = false;
  std::string_view fault{};  // why the data is broken; it lasts as long as the program
};

// Unpacks a file's members, which are whole packed streams that follow each other.
class Decoder {
 public:
  Decoder() = default;
  Decoder(const Decoder&) = delete;
  Decoder& operator=(const Decoder&) = delete;
  virtual ~Decoder() = default;

  virtual void begin_member() = 0;
  // Neither piece is longer than 64 KiB. May throw std::bad_alloc or LimitExceeded.
  virtual DecoderStep step(std::string_view packed, std::span<char> room) = 0;
};

// Each gives null if its library is not installed, or its header was not when eqdoc was built.
std::unique_ptr<Decoder> make_gzip_decoder(const Limits& limits);
std::unique_ptr<Decoder> make_xz_decoder(const Limits& limits);
std::unique_ptr<Decoder> make_bzip2_decoder(const Limits& limits);
std::unique_ptr<Decoder> make_zstd_decoder(const Limits& limits);

}  // namespace eqd::roff
