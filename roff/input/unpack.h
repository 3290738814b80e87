#pragma once

#include <cstddef>
#include <memory>
#include <string>
#include <string_view>

#include "core/memory/buffer.h"
#include "core/settings/diagnostics.h"
#include "roff/input/decoders.h"

namespace eqd::roff {

// A way of packing a file that eqdoc can undo.
struct Packing {
  std::string_view library;
  Message cannot_unpack;
  bool (*starts_member)(std::string_view bytes);
  std::unique_ptr<Decoder> (*make_decoder)(const Limits& limits);
};

bool is_gzip(std::string_view bytes);

// By the first bytes; null if they are not packed.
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
