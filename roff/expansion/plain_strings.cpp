#include "roff/expansion/plain_strings.h"

#include <algorithm>
#include <array>

#include "core/text/escape_syntax.h"
#include "core/text/scan.h"
#include "roff/state.h"

namespace eqd::roff {
namespace {

// Far below mandoc's bounds on a line and on the number of its expansions.
constexpr size_t kLongestLine = 1024;
// Of \*(xy.
constexpr size_t kStringSize = 5;

constexpr bool is_name_character(char c) { return is_graphic(c) && c != '\\'; }

// The size of the escape that starts a text, if it stays as it is whatever follows; else 0.
size_t inert_size(std::string_view text) {
  if (const size_t size = common_escape(text).size) return size;
  const EscapeRule& rule = escape_rule(peek(text, 1));
  const bool may_be_respelled = is_one_of(peek(text, 1), "[s") || rule.is_delimited();
  if (rule.is_for_roff || may_be_respelled) return 0;
  const Escape escape = scan_any_escape(text.substr(0, kChunkBytes), 0);
  const bool is_short = std::ranges::all_of(slice(text, 1, escape.end), is_name_character);
  return is_short && escape.kind != EscapeKind::Invalid ? escape.end : 0;
}

bool is_plain(std::string_view value) {
  for (size_t at = 0; at < value.size();) {
    const size_t size = value[at] == '\\' ? inert_size(tail(value, at)) : 1;
    if (size == 0 || value[at] == '\n') return false;
    at += size;
  }
  return true;
}

}  // namespace

std::optional<PlainExpansion> expand_plain_strings(State& state, std::string_view text) {
  // The line's own bytes and the values each take half at most.
  std::array<char, 2 * kLongestLine + kChunkBytes> bytes;
  char* out = bytes.data();
  size_t charge = 0;
  const char* end = text.data() + std::min(text.size(), kLongestLine);
  const auto stops = [](Chunk chunk) { return chunk.any_of<'\n', '\\'>(); };
  const char* at = text.data();
  while ((at = copy_until(at, end, out, stops, Padding::Present)) != end && *at != '\n') {
    if (end - at <= static_cast<ptrdiff_t>(kStringSize) || !are_four_ascii(at + 1))
      return std::nullopt;
    if (at[1] != '*') {
      const size_t size = inert_size({at, end});
      if (size == 0) return std::nullopt;
      Chunk::load(at).store(out);
      out += size;
      at += size;
      continue;
    }
    if (at[2] != '(' || !is_name_character(at[3]) || !is_name_character(at[4])) return std::nullopt;
    const std::optional<std::string_view> value = state.definitions().value({at + 3, 2});
    if (!value) return std::nullopt;
    charge += kStringSize + value->size();
    if (charge > kLongestLine || !is_plain(*value)) return std::nullopt;
    out = copy_with_slack(*value, out);
    at += kStringSize;
  }
  if (at == end || charge == 0 || out == bytes.data()) return std::nullopt;
  return PlainExpansion{state.arena().copy({bytes.data(), out}),
                        static_cast<size_t>(at - text.data()), charge};
}

}  // namespace eqd::roff
