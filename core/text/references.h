#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

// A reference may be spread over several macros, fonts and escapes, so it is found in the
// decoded text of a whole paragraph. Every output that links uses this one finder.
namespace eqd {

// A stretch of a paragraph in one style. It ends where the next starts, and may be empty.
struct TextRun {
  size_t offset = 0;
  bool is_set_off = false;  // by a font other than roman, or by a role
  bool is_linked = false;   // already in a link: nothing is found in it or across it
};

enum class ReferenceKind : uint8_t { Manual, Url };

struct Reference {
  ReferenceKind kind = ReferenceKind::Manual;
  size_t begin = 0;  // the bytes to link: all of "ls(1)", or the URL
  size_t end = 0;
  std::string_view name{};     // "ls", or the whole URL; a view of the text
  std::string_view section{};  // "1"; empty for a URL
  // Whether the name has a style of its own. Otherwise "sleep(1)" may well be a call, and
  // should be linked only if that manual is known to exist.
  bool is_set_off = false;
};

// Appends the references in `text`, which is plain UTF-8, in order; none overlap. `runs` are in
// the order of their offsets, and text before the first is roman. Takes linear time.
void find_references(std::string_view text, std::span<const TextRun> runs,
                     std::vector<Reference>& found);

}  // namespace eqd
