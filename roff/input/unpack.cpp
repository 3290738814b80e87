#include "roff/input/unpack.h"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <cstdint>
#include <memory>
#include <new>

#ifdef EQDOC_HAVE_LIBDEFLATE
#include <libdeflate.h>
#endif

#include "core/text/ascii.h"
#include "roff/input/encoding.h"

namespace eqd::roff {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view magic;
  std::string_view description;
};

constexpr Signature kSignatures[] = {
    {"\xFD"
     "7zXZ\0"sv,
     "xz data; unpack it with xzcat"},
    {"\x28\xB5\x2F\xFD"sv, "zstd data; unpack it with zstdcat"},
    {"\x1F\x9D"sv, "compress(1) data; unpack it with zcat"},
    {"\x1F\x8B"sv, "gzip data inside gzip data"},
    {"LZIP\x01"sv, "lzip data; unpack it with lzip -dc"},
    {"PK\x03\x04"sv, "a zip archive"},
    {"%PDF-"sv, "a PDF document"},
};

bool is_bzip2(std::string_view bytes) {
  return bytes.starts_with("BZh") && is_digit(peek(bytes, 3)) &&
         (tail(bytes, 4).starts_with("1AY&SY") || tail(bytes, 4).starts_with("\x17rE8P\x90"));
}

// A page with a stray control character is still a page.
bool is_binary(std::string_view bytes) {
  constexpr size_t kSampleBytes = 512;
  constexpr size_t kMostStrayBytes = 16;
  const auto is_stray = [](char c) {
    return is_ascii(c) && c < ' ' && !is_one_of(c, "\a\b\t\n\f\r\x1b");
  };
  const std::string_view sample = bytes.substr(0, kSampleBytes);
  if (!survey_text(sample).has_controls) return false;
  const auto strays = static_cast<size_t>(std::ranges::count_if(sample, is_stray));
  return strays > kMostStrayBytes || (strays > 2 && 4 * strays > sample.size());
}

// The common case of one whole member, whose last four bytes state its size.
bool unpack_at_once([[maybe_unused]] std::string_view packed, [[maybe_unused]] Buffer& out) {
#ifdef EQDOC_HAVE_LIBDEFLATE
  constexpr size_t kSmallestMember = 18;
  constexpr size_t kBestRatio = 1032;
  if (packed.size() < kSmallestMember) return false;
  size_t size = 0;
  for (size_t i = 1; i <= 4; ++i)
    size = size << 8 | static_cast<uint8_t>(packed[packed.size() - i]);
  if (size > out.size_left() || size / kBestRatio > packed.size()) return false;

  const std::unique_ptr<libdeflate_decompressor, decltype(&libdeflate_free_decompressor)> state(
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
  if (state == nullptr) throw std::bad_alloc();
  char* start = out.room(size);
  size_t used = 0;
  const libdeflate_result result = libdeflate_gzip_decompress_ex(
      state.get(), packed.data(), packed.size(), start, size, &used, nullptr);
  if (result != LIBDEFLATE_SUCCESS || used != packed.size()) return false;
  out.commit(start + size);
  return true;
#else
  return false;
#endif
}

std::string_view unpack_as_stream(std::string_view packed, Buffer& out) {
  constexpr size_t kStepBytes = size_t{1} << 16;
  constexpr int kGzipOnly = 16;
  z_stream stream{};
  if (inflateInit2(&stream, MAX_WBITS + kGzipOnly) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, decltype(&inflateEnd)> owner(&stream, inflateEnd);
  while (true) {
    const size_t offered = std::min(packed.size(), kStepBytes);
    const size_t room = std::clamp<size_t>(out.size_left(), 1, kStepBytes);
    stream.next_in = reinterpret_cast<const Bytef*>(packed.data());
    stream.avail_in = static_cast<uInt>(offered);
    stream.next_out = reinterpret_cast<Bytef*>(out.room(room));
    stream.avail_out = static_cast<uInt>(room);
    const int status = inflate(&stream, Z_NO_FLUSH);
    out.commit(reinterpret_cast<char*>(stream.next_out));
    packed.remove_prefix(offered - stream.avail_in);
    if (status == Z_STREAM_END) {
      // Like gzip, pass over what follows the last member.
      if (!is_gzip(packed)) return {};
      inflateReset(&stream);
    } else if (status == Z_BUF_ERROR) {
      return "unexpected end of file";
    } else if (status != Z_OK) {
      return stream.msg != nullptr ? stream.msg : "invalid data";
    }
  }
}

}  // namespace

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

std::string_view unpack_gzip(std::string_view packed, Buffer& out) {
  return unpack_at_once(packed, out) ? std::string_view() : unpack_as_stream(packed, out);
}

std::string_view name_foreign_format(std::string_view bytes) {
  for (const Signature& signature : kSignatures) {
    if (bytes.starts_with(signature.magic)) return signature.description;
  }
  if (is_bzip2(bytes)) return "bzip2 data; unpack it with bzcat";
  return is_binary(bytes) ? "binary data" : "";
}

}  // namespace eqd::roff
