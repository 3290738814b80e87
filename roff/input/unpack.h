#pragma once

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "core/memory/buffer.h"
#include "core/settings/diagnostics.h"

// The libraries that unpack, behind one interface.
namespace eqd::roff {

// What one call of a unpacker did.
struct UnpackStep {
  size_t read = 0;
  size_t written = 0;
  bool ends_member = false;
  std::string_view fault{};  // why the data is broken; it lasts as long as the program
};

// Unpacks a file's members, which are whole packed streams that follow each other.
class Unpacker {
 public:
  Unpacker() = default;
  Unpacker(const Unpacker&) = delete;
  Unpacker& operator=(const Unpacker&) = delete;
  virtual ~Unpacker() = default;

  virtual void begin_member() = 0;
  // Neither piece is longer than 64 KiB. May throw std::bad_alloc or LimitExceeded.
  virtual UnpackStep step(std::string_view packed, std::span<char> room) = 0;
};

// Each gives null if its library is not installed, or its header was not when eqdoc was built.
std::unique_ptr<Unpacker> make_gzip_unpacker(const Limits& limits);
std::unique_ptr<Unpacker> make_xz_unpacker(const Limits& limits);
std::unique_ptr<Unpacker> make_bzip2_unpacker(const Limits& limits);
std::unique_ptr<Unpacker> make_zstd_unpacker(const Limits& limits);

// A way of packing a file that eqdoc can undo.
struct Packing {
  std::string_view library;
  Message cannot_unpack;
  bool (*starts_member)(std::string_view bytes);
  std::unique_ptr<Unpacker> (*make_unpacker)(const Limits& limits);
};

bool is_gzip(std::string_view bytes);

// Tells the packing by the first bytes; null if they are not packed.
const Packing* find_packing(std::string_view bytes);

// How unpacking went.
struct Unpacked {
  std::string fault{};     // why the file cannot be unpacked; empty if it can
  size_t stray_bytes = 0;  // after the last member, unless they are all zero
};

// Appends all members of a file, as far as the limit of `out` allows; past that it throws
// LimitExceeded.
Unpacked unpack(const Packing& packing, std::string_view packed, const Limits& limits, Buffer& out);

// What kind of file the bytes are, if they are plainly not text; else nothing.
std::string_view name_foreign_format(std::string_view bytes);

}  // namespace eqd::roff
