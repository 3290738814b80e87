#include "roff/input/conversion.h"

#include <iconv.h>

#include <algorithm>
#include <cerrno>
#include <cstdint>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "core/text/unicode.h"

namespace eqd::roff {
namespace {

constexpr size_t kFailed = static_cast<size_t>(-1);
constexpr size_t kLongestCharacter = 16;  // with a shift or a byte-order mark, in any encoding

// One direction of iconv. Each system has its own type for the handle.
class Converter {
 public:
  Converter(const std::string& to, const std::string& from)
      : handle_(iconv_open(to.c_str(), from.c_str())) {}
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter() {
    if (is_open()) iconv_close(handle_);
  }

  bool is_open() const { return reinterpret_cast<intptr_t>(handle_) != -1; }

  // Converts and removes the start of `bytes`, up to a fault. Returns 0 if there is none, EINVAL
  // for a character that is cut short, and EILSEQ for one that is invalid.
  int convert(std::string_view& bytes, Buffer& out) {
    constexpr size_t kStepBytes = 4096;
    while (!bytes.empty()) {
      char* in = const_cast<char*>(bytes.data());
      size_t in_left = bytes.size();
      size_t out_left = std::clamp(out.size_left(), kLongestCharacter, kStepBytes);
      char* next = out.room(out_left);
      const int error = iconv(handle_, &in, &in_left, &next, &out_left) == kFailed ? errno : 0;
      out.commit(next);
      bytes = {in, in_left};
      if (error != 0 && error != E2BIG) return error;
    }
    return 0;
  }

  // Gives up a letter that was held back in case an accent follows, and forgets any shift.
  void flush(Buffer& out) {
    char held[kLongestCharacter];
    char* next = held;
    size_t left = sizeof held;
    iconv(handle_, nullptr, nullptr, &next, &left);
    out.append({held, sizeof held - left});
  }

  // The whole of a short text, or as much as converts.
  std::string sample(std::string_view bytes) {
    Buffer out;
    convert(bytes, out);
    flush(out);
    return std::string(out.view());
  }

 private:
  iconv_t handle_;
};

// The bytes that a letter of ASCII takes: 2 in UTF-16, 4 in UTF-32, and else 1.
size_t unit_size(const std::string& encoding) {
  Converter backward(encoding, "UTF-8");
  if (!backward.is_open()) return 1;
  const size_t one = backward.sample("a").size();
  const size_t two = backward.sample("aa").size();
  return two > one ? two - one : 1;
}

// How many bytes the broken character at the start takes, so that what follows stays in step: the
// fewest that iconv does not take for the start of a longer one. ASCII after a first byte with the
// high bit set, and a line's end after any, are never part of it.
size_t broken_size(Converter& converter, std::string_view encoding, std::string_view bytes,
                   Buffer& out) {
  // In EUC-JP this byte starts three, though iconv may give up after the second.
  const bool is_triple = encoding.starts_with("EUC-J") && bytes[0] == '\x8F';
  if (is_triple && !is_ascii(peek(bytes, 1)) && !is_ascii(peek(bytes, 2))) return 3;
  size_t size = 1;
  for (; size < std::min(bytes.size(), kLongestCharacter); ++size) {
    if (is_ascii(bytes[size]) && (!is_ascii(bytes[0]) || !is_graphic(bytes[size]))) break;
    std::string_view start = bytes.substr(0, size);
    if (converter.convert(start, out) != EINVAL) break;
  }
  return size;
}

// Shift JIS, Johab and their like put a currency sign and an overline where ASCII has \ and ~.
// To roff those bytes are what they are in ASCII.
void restore_ascii(Converter& converter, const std::string& encoding, size_t start, Buffer& out) {
  const std::string shift = encoding.starts_with("ISO-2022-JP") ? "\x1b(J" : "";
  if (converter.sample(shift + "a") != "a") return;
  for (const char ascii : {'\\', '~'}) {
    const std::string other = converter.sample(shift + ascii);
    if (other.size() < 2) continue;
    size_t kept = start;
    for (size_t at = start; at < out.size();) {
      const bool is_other = tail(out.view(), at).starts_with(other);
      out.data()[kept++] = is_other ? ascii : out.data()[at];
      at += is_other ? other.size() : 1;
    }
    out.truncate(kept);
  }
}

// A slash would pass options to iconv, and no name at all means the locale's encoding.
bool is_plain_name(std::string_view encoding) {
  const auto is_plain = [](char c) { return is_alnum(c) || is_one_of(c, "-_.:"); };
  return !encoding.empty() && std::ranges::all_of(encoding, is_plain);
}

}  // namespace

bool is_known_encoding(const std::string& encoding) {
  return is_plain_name(encoding) && Converter("UTF-8", encoding).is_open();
}

std::optional<Conversion> convert_to_utf8(std::string_view bytes, const std::string& encoding,
                                          Buffer& out) {
  if (!is_plain_name(encoding)) return std::nullopt;
  Converter converter("UTF-8", encoding);
  if (!converter.is_open()) return std::nullopt;

  const size_t start = out.size();
  const bool has_shifts = encoding.find("2022") != std::string::npos;
  Conversion conversion;
  for (size_t unit = 0; converter.convert(bytes, out) != 0;) {
    if (unit == 0) unit = unit_size(encoding);
    bytes = tail(bytes, unit > 1 ? unit : broken_size(converter, encoding, bytes, out));
    if (unit == 1 && !has_shifts) converter.flush(out);
    if (!conversion.first_fault) conversion.first_fault = out.size();
    out.append_utf8(kReplacementCharacter);
  }
  converter.flush(out);
  restore_ascii(converter, encoding, start, out);
  if (conversion.first_fault) {
    conversion.first_fault = out.view().find("\uFFFD", start);  // restoring may have moved it
  }
  return conversion;
}

void convert_mixed_to_utf8(std::string_view bytes, Buffer& out) {
  Converter windows("UTF-8", "CP1252");
  const char* end = bytes.data() + bytes.size();
  for (const char* at = bytes.data(); at != end;) {
    const char* other = find_byte(at, end, [](Chunk chunk) { return chunk.non_ascii(); });
    const size_t size =
        other == end ? 0 : valid_utf8_size({other, static_cast<size_t>(end - other)});
    out.append({at, static_cast<size_t>(other - at) + size});
    at = other + size;
    if (at == end || size != 0) continue;
    std::string_view byte(at++, 1);
    const auto code = static_cast<unsigned char>(byte[0]);
    if (code >= 0xA0 || !windows.is_open()) {
      out.append_utf8(code);
    } else if (windows.convert(byte, out) != 0) {
      out.append_utf8(kReplacementCharacter);
    }
  }
}

}  // namespace eqd::roff
