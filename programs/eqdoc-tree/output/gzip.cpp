#include "programs/eqdoc-tree/output/gzip.h"

#define ZLIB_CONST
#include <zlib.h>

#include <memory>
#include <new>

#ifdef EQDOC_HAVE_LIBDEFLATE
#include <libdeflate.h>
#endif

namespace eqd::site {

constexpr int kLevel = 6;

#ifdef EQDOC_HAVE_LIBDEFLATE

std::string gzip(std::string_view bytes) {
  const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> state(
      libdeflate_alloc_compressor(kLevel), libdeflate_free_compressor);
  if (state == nullptr) throw std::bad_alloc();
  std::string packed(libdeflate_gzip_compress_bound(state.get(), bytes.size()), '\0');
  packed.resize(libdeflate_gzip_compress(state.get(), bytes.data(), bytes.size(), packed.data(),
                                         packed.size()));
  return packed;
}

#else

std::string gzip(std::string_view bytes) {
  constexpr int kGzipWindow = MAX_WBITS + 16;
  z_stream stream{};
  if (deflateInit2(&stream, kLevel, Z_DEFLATED, kGzipWindow, 8, Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, decltype(&deflateEnd)> owner(&stream, deflateEnd);
  std::string packed(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  return packed;
}

#endif

bool read_unpacked(const std::string& path, std::string& bytes, size_t enough) {
  const std::unique_ptr<gzFile_s, decltype(&gzclose)> file(gzopen(path.c_str(), "rb"), gzclose);
  if (file == nullptr) return false;
  char piece[1 << 15];
  int size = 0;
  while (bytes.size() < enough && (size = gzread(file.get(), piece, sizeof piece)) > 0) {
    bytes.append(piece, static_cast<size_t>(size));
  }
  return size >= 0;
}

}  // namespace eqd::site
