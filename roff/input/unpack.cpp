#include "roff/input/unpack.h"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <new>

#ifdef EQDOC_HAVE_LIBDEFLATE
#include <libdeflate.h>
#endif

#include "core/text/ascii.h"
#include "roff/input/source.h"
#include "roff/messages.h"

namespace eqd::roff {
namespace {

using namespace std::string_view_literals;

// How a kind of file starts that eqdoc cannot read.
struct Signature {
  std::string_view magic;
  std::string_view description;
};

constexpr Signature kSignatures[] = {
    {"\x1F\x9D"sv, "compress(1) data; unpack it with zcat"},
    {"LZIP\x01"sv, "lzip data; unpack it with lzip -dc"},
    {"PK\x03\x04"sv, "a zip archive"},
    {"%PDF-"sv, "a PDF document"},
};

bool is_xz(std::string_view bytes) { return bytes.starts_with("\3757zXZ\0"sv); }

// A frame of data, or one to be skipped, which pzstd puts before each.
bool is_zstd(std::string_view bytes) {
  return bytes.starts_with("\x28\xB5\x2F\xFD") ||
         ((peek(bytes, 0) & 0xF0) == 0x50 && tail(bytes, 1).starts_with("\x2A\x4D\x18"));
}

bool is_bzip2(std::string_view bytes) {
  return bytes.starts_with("BZh") && is_digit(peek(bytes, 3)) &&
         (tail(bytes, 4).starts_with("1AY&SY") || tail(bytes, 4).starts_with("\x17rE8P\x90"));
}

constexpr Packing kPackings[] = {
    {"zlib", msg::kBrokenGzip, is_gzip, make_gzip_unpacker},
    {"liblzma", msg::kBrokenXz, is_xz, make_xz_unpacker},
    {"libbz2", msg::kBrokenBzip2, is_bzip2, make_bzip2_unpacker},
    {"libzstd", msg::kBrokenZstd, is_zstd, make_zstd_unpacker},
};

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

// The common case of one whole gzip member, whose last four bytes state its size.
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

// Removes one member from `packed`. Returns why it is broken, or nothing if it is whole.
std::string_view unpack_member(Unpacker& unpacker, std::string_view& packed, Buffer& out) {
  constexpr size_t kStepBytes = size_t{1} << 16;
  unpacker.begin_member();
  while (true) {
    // At the limit, one more byte tells a file that just fits from one that does not.
    char overflow = 0;
    const size_t size = std::min(out.size_left(), kStepBytes);
    const std::span<char> room(size == 0 ? &overflow : out.room(size), std::max<size_t>(size, 1));
    const UnpackStep step = unpacker.step(packed.substr(0, kStepBytes), room);
    if (size == 0 && step.written > 0) out.append(overflow);
    if (size > 0) out.commit(room.data() + step.written);
    packed.remove_prefix(step.read);
    if (!step.fault.empty() || step.ends_member) return step.fault;
    if (step.read == 0 && step.written == 0) return "unexpected end of file";
  }
}

}  // namespace

bool is_gzip(std::string_view bytes) { return bytes.starts_with("\x1F\x8B"); }

const Packing* find_packing(std::string_view bytes) {
  for (const Packing& packing : kPackings) {
    if (packing.starts_member(bytes)) return &packing;
  }
  return nullptr;
}

Unpacked unpack(const Packing& packing, std::string_view packed, const Limits& limits,
                Buffer& out) {
  if (is_gzip(packed) && unpack_at_once(packed, out)) return {};
  const std::unique_ptr<Unpacker> unpacker = packing.make_unpacker(limits);
  if (unpacker == nullptr) {
    return {std::string(packing.library) + " is not installed, or eqdoc was built without it"};
  }
  while (packing.starts_member(packed)) {
    const std::string_view fault = unpack_member(*unpacker, packed, out);
    if (!fault.empty()) return {std::string(fault)};
    packed = tail(packed, packed.find_first_not_of('\0'));  // tapes and xz pad with zeros
  }
  return {.stray_bytes = packed.size()};
}

std::string_view name_foreign_format(std::string_view bytes) {
  for (const Signature& signature : kSignatures) {
    if (bytes.starts_with(signature.magic)) return signature.description;
  }
  if (find_packing(bytes) != nullptr) return "packed data inside packed data";
  return is_binary(bytes) ? "binary data" : "";
}

}  // namespace eqd::roff
