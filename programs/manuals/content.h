#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

// What a file is, by a glance at its text. Nothing is expanded, so it is fast and may be wrong
// about a file that builds its macro names from strings.
namespace eqd::manuals {

// A licence and a generator's preamble fit in this much, so recognise() needs no more.
inline constexpr size_t kGlanceBytes = 32 << 10;

enum class ContentKind : uint8_t {
  Manual,    // it has a .TH or a .Dt
  Paper,     // it has the cover or the paragraphs of -ms
  Alias,     // one .so request, and comments
  Untitled,  // roff of some other sort, such as a page without a title or a file of macros
  Other,
};

// The views point into the text.
struct FileContent {
  ContentKind kind = ContentKind::Other;
  std::string_view section{};  // of a Manual; empty if it gives none
  std::string_view target{};   // of an Alias: "man1/gzip.1"
};

// `text` is the unpacked file, or its start.
FileContent recognise(std::string_view text);

}  // namespace eqd::manuals
