#include "core/text/text.h"

#include "core/memory/arena.h"
#include "core/memory/names.h"
#include "core/text/ascii.h"
#include "core/text/runs.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"
#include "core/tree/node.h"

namespace eqd {
namespace {

struct Volume {
  std::string_view name;
  std::string_view title;
};

constexpr Volume kVolumes[] = {
    {"1", "General Commands Manual"},
    {"2", "System Calls Manual"},
    {"3", "Library Functions Manual"},
    {"3p", "Perl Library Manual"},
    {"4", "Device Drivers Manual"},
    {"5", "File Formats Manual"},
    {"6", "Games Manual"},
    {"7", "Miscellaneous Information Manual"},
    {"8", "System Manager's Manual"},
    {"9", "Kernel Developer's Manual"},
};
constexpr NameTable kVolumesBySection(kVolumes);

std::string_view trim_words(std::string_view text) {
  while (!text.empty()) {
    if (text.size() > 1 && text[0] == '\\' && is_one_of(text[1], " %&0^|~")) {
      text.remove_prefix(2);
    } else if (is_blank(text[0])) {
      text.remove_prefix(1);
    } else {
      break;
    }
  }
  if (text.ends_with('\\')) text.remove_suffix(1);
  return trim_blanks(text);
}

}  // namespace

bool has_sentence_end(std::string_view text) {
  bool found = false;
  bool enclosed = false;
  for (size_t i = text.size(); i > 0; --i) {
    const char c = text[i - 1];
    if (c == '.' || c == '!' || c == '?') {
      found = true;
    } else if (c == '"' || c == '\'' || c == ']' || c == ')') {
      enclosed = enclosed || !found;
    } else if (!is_ascii(c)) {
      // mandoc sees \[uXXXX] here: a closing bracket, and a digit before it.
      return found;
    } else {
      return found && (!enclosed || is_alnum(c));
    }
  }
  return found && !enclosed;
}

std::string_view joined_words(Arena& arena, const Node& node) {
  ArenaText words("");
  const auto add = [&](const Node& part) {
    const std::string_view text = part.is_text() ? trim_words(part.text) : "";
    if (words.empty()) {
      words = ArenaText(text);
    } else if (!text.empty()) {
      words.append(arena, " ");
      words.append(arena, text);
    }
    return Visit::Children;
  };
  add(node);
  walk(node, add);
  return words.view();
}

void append_plain_text(std::string_view text, std::string& out) {
  const auto append = [&out](char32_t character) {
    if (character == '\t') character = ' ';
    if (!is_control(character)) append_utf8(character, out);
  };
  const auto may_be_control = [](Chunk c) { return c.controls() | c.any_of<'\x7F', '\xC2'>(); };
  Fonts fonts;
  for (Decoder decoder(text, fonts); !decoder.done();) {
    const Run run = decoder.next();
    if (run.kind == RunKind::Glyph || run.kind == RunKind::FixedSpace) append(run.character);
    for (std::string_view rest = run.kind == RunKind::Characters ? run.text : ""; !rest.empty();) {
      const char* control = find_byte(rest.data(), rest.data() + rest.size(), may_be_control);
      const auto plain = static_cast<size_t>(control - rest.data());
      out.append(rest.data(), plain);
      if (plain == rest.size()) break;
      const auto [character, size] = decode_utf8(tail(rest, plain));
      append(character);
      rest.remove_prefix(plain + size);
    }
  }
}

Spelling::Spelling(char32_t code_point) {
  const int digits = code_point > 0xFFFFF ? 6 : code_point > 0xFFFF ? 5 : 4;
  for (int i = digits - 1; i >= 0; --i) {
    bytes_[size_++] = "0123456789ABCDEF"[code_point >> (4 * i) & 0xF];
  }
  bytes_[size_++] = ']';
}

void append_spelled_in_ascii(std::string_view text, std::string& out) {
  const auto unprintable = [](Chunk chunk) { return chunk.unprintable() & ~chunk.any_of<'\t'>(); };
  const char* end = text.data() + text.size();
  for (const char* at = text.data(); at != end;) {
    const char* other = find_byte(at, end, unprintable);
    out.append(at, static_cast<size_t>(other - at));
    if (other == end) break;
    const auto [code_point, size] = decode_utf8({other, end});
    out += Spelling(code_point).view();
    at = other + size;
  }
}

std::string_view volume_title(std::string_view section) {
  const Volume* volume = kVolumesBySection.find(section);
  return volume == nullptr ? "" : volume->title;
}

std::string without_noncharacters(std::string_view text) {
  std::string kept;
  while (!text.empty()) {
    const auto [character, size] = decode_utf8(text);
    const bool is_noncharacter =
        (character >= 0xFDD0 && character <= 0xFDEF) || (character & 0xFFFE) == 0xFFFE;
    kept += is_noncharacter ? "\uFFFD" : text.substr(0, size);
    text = tail(text, size);
  }
  return kept;
}

}  // namespace eqd
