#pragma once

#include <cstdint>
#include <span>
#include <string_view>

#include "api/include/eqdoc.hpp"

namespace eqd {

class Buffer;
class Context;
struct Rendering;

// What an output is for. The help lists the outputs in these groups.
enum class Purpose : uint8_t { Terminal, Conversion, Print, Equations, Preprocessing, Checking };

// A word of -T. The programs take their flags and their help from these rows.
struct FormatRow {
  std::string_view name;
  eqdoc::Format format;
  Purpose purpose;
  std::string_view extension;  // of eqdoc-tree's pages; empty if it does not offer the format
  bool (*needs_model)(const Context& context, const Rendering& rendering);
  void (*write)(Context& context, const Rendering& rendering, Buffer& out);
};

// In the order of the enumeration.
extern const std::span<const FormatRow> kFormats;

inline const FormatRow& row_of(eqdoc::Format format) {
  return kFormats[static_cast<size_t>(format)];
}

// Whether several pages make one book, and not one output after another.
inline bool is_printed(eqdoc::Format format) { return row_of(format).purpose == Purpose::Print; }

}  // namespace eqd
