#include "roff/input/unpack.h"

#define ZLIB_CONST
#include <zlib.h>

#include <new>

#ifdef EQDOC_HAVE_BZIP2
#include <bzlib.h>
#endif
#ifdef EQDOC_HAVE_LZMA
#include <lzma.h>
#endif
#ifdef EQDOC_HAVE_ZSTD
#include <zstd.h>
#endif

#include "core/shared_library.h"

namespace eqd::roff {
namespace {

constexpr std::string_view kInvalidData = "invalid data";

// zlib, liblzma and libbz2 give their streams the same four members, of different types.
template <typename Stream>
void offer(Stream& stream, std::string_view packed, std::span<char> room) {
  stream.next_in = reinterpret_cast<decltype(stream.next_in)>(const_cast<char*>(packed.data()));
  stream.avail_in = static_cast<unsigned>(packed.size());
  stream.next_out = reinterpret_cast<decltype(stream.next_out)>(room.data());
  stream.avail_out = static_cast<unsigned>(room.size());
}

template <typename Stream>
UnpackStep progress(const Stream& stream, std::string_view packed, std::span<char> room) {
  return {packed.size() - stream.avail_in, room.size() - stream.avail_out};
}

class GzipUnpacker final : public Unpacker {
 public:
  GzipUnpacker() {
    constexpr int kGzipOnly = 16;
    if (inflateInit2(&stream_, MAX_WBITS + kGzipOnly) != Z_OK) throw std::bad_alloc();
  }
  ~GzipUnpacker() override { inflateEnd(&stream_); }

  void begin_member() override { inflateReset(&stream_); }

  UnpackStep step(std::string_view packed, std::span<char> room) override {
    offer(stream_, packed, room);
    const int status = inflate(&stream_, Z_NO_FLUSH);
    UnpackStep step = progress(stream_, packed, room);
    step.ends_member = status == Z_STREAM_END;
    if (status != Z_OK && status != Z_STREAM_END && status != Z_BUF_ERROR) {
      step.fault = stream_.msg != nullptr ? stream_.msg : kInvalidData;
    }
    return step;
  }

 private:
  z_stream stream_{};
};

// Nothing but its constructor, its destructor and is_usable() may run without its library.
template <typename Loaded, typename... Arguments>
std::unique_ptr<Unpacker> make_if_usable(Arguments... arguments) {
  auto unpacker = std::make_unique<Loaded>(arguments...);
  if (!unpacker->is_usable()) return nullptr;
  return unpacker;
}

#ifdef EQDOC_HAVE_LZMA
// A header can ask for a dictionary of 4 GiB, which the limit on memory refuses.
class XzUnpacker final : public Unpacker {
 public:
  explicit XzUnpacker(size_t memory_bytes) : memory_bytes_(memory_bytes) {}
  ~XzUnpacker() override {
    if (is_usable()) end_(&stream_);
  }
  bool is_usable() const { return library_.is_usable(); }

  void begin_member() override {
    if (begin_(&stream_, memory_bytes_, 0) != LZMA_OK) throw std::bad_alloc();
  }

  UnpackStep step(std::string_view packed, std::span<char> room) override {
    offer(stream_, packed, room);
    const lzma_ret status = code_(&stream_, LZMA_RUN);
    if (status == LZMA_MEM_ERROR) throw std::bad_alloc();
    if (status == LZMA_MEMLIMIT_ERROR) throw LimitExceeded(Limit::MemoryBytes);
    UnpackStep step = progress(stream_, packed, room);
    step.ends_member = status == LZMA_STREAM_END;
    if (status != LZMA_OK && status != LZMA_STREAM_END) step.fault = kInvalidData;
    return step;
  }

 private:
  SharedLibrary library_{"lzma", {"5"}};
  decltype(lzma_stream_decoder)* begin_ = EQDOC_FIND(library_, lzma_stream_decoder);
  decltype(lzma_code)* code_ = EQDOC_FIND(library_, lzma_code);
  decltype(lzma_end)* end_ = EQDOC_FIND(library_, lzma_end);
  size_t memory_bytes_;
  lzma_stream stream_{};
};
#endif

#ifdef EQDOC_HAVE_BZIP2
class Bzip2Unpacker final : public Unpacker {
 public:
  ~Bzip2Unpacker() override { end_member(); }
  bool is_usable() const { return library_.is_usable(); }

  void begin_member() override {
    end_member();
    if (begin_(&stream_, 0, 0) != BZ_OK) throw std::bad_alloc();
  }

  UnpackStep step(std::string_view packed, std::span<char> room) override {
    offer(stream_, packed, room);
    const int status = decompress_(&stream_);
    if (status == BZ_MEM_ERROR) throw std::bad_alloc();
    UnpackStep step = progress(stream_, packed, room);
    step.ends_member = status == BZ_STREAM_END;
    if (status != BZ_OK && status != BZ_STREAM_END) step.fault = kInvalidData;
    return step;
  }

 private:
  void end_member() {
    if (stream_.state != nullptr) end_(&stream_);
  }

  SharedLibrary library_{"bz2", {"1", "1.0", "4"}};  // the last is FreeBSD's
  decltype(BZ2_bzDecompressInit)* begin_ = EQDOC_FIND(library_, BZ2_bzDecompressInit);
  decltype(BZ2_bzDecompress)* decompress_ = EQDOC_FIND(library_, BZ2_bzDecompress);
  decltype(BZ2_bzDecompressEnd)* end_ = EQDOC_FIND(library_, BZ2_bzDecompressEnd);
  bz_stream stream_{};
};
#endif

#ifdef EQDOC_HAVE_ZSTD
// The library itself refuses a window of more than 128 MiB.
class ZstdUnpacker final : public Unpacker {
 public:
  ~ZstdUnpacker() override {
    if (stream_ != nullptr) free_(stream_);
  }
  bool is_usable() const { return library_.is_usable(); }

  // The end of one member leaves the stream ready for the next.
  void begin_member() override {
    if (stream_ == nullptr) stream_ = create_();
    if (stream_ == nullptr) throw std::bad_alloc();
  }

  UnpackStep step(std::string_view packed, std::span<char> room) override {
    ZSTD_inBuffer in{packed.data(), packed.size(), 0};
    ZSTD_outBuffer out{room.data(), room.size(), 0};
    const size_t status = decompress_(stream_, &out, &in);
    return {in.pos, out.pos, status == 0, is_error_(status) != 0 ? error_name_(status) : ""};
  }

 private:
  SharedLibrary library_{"zstd", {"1"}};
  decltype(ZSTD_createDStream)* create_ = EQDOC_FIND(library_, ZSTD_createDStream);
  decltype(ZSTD_decompressStream)* decompress_ = EQDOC_FIND(library_, ZSTD_decompressStream);
  decltype(ZSTD_isError)* is_error_ = EQDOC_FIND(library_, ZSTD_isError);
  decltype(ZSTD_getErrorName)* error_name_ = EQDOC_FIND(library_, ZSTD_getErrorName);
  decltype(ZSTD_freeDStream)* free_ = EQDOC_FIND(library_, ZSTD_freeDStream);
  ZSTD_DStream* stream_ = nullptr;
};
#endif

}  // namespace

std::unique_ptr<Unpacker> make_gzip_unpacker(const Limits& /*limits*/) {
  return std::make_unique<GzipUnpacker>();
}

std::unique_ptr<Unpacker> make_xz_unpacker([[maybe_unused]] const Limits& limits) {
#ifdef EQDOC_HAVE_LZMA
  return make_if_usable<XzUnpacker>(limits.memory_bytes);
#else
  return nullptr;
#endif
}

std::unique_ptr<Unpacker> make_bzip2_unpacker(const Limits& /*limits*/) {
#ifdef EQDOC_HAVE_BZIP2
  return make_if_usable<Bzip2Unpacker>();
#else
  return nullptr;
#endif
}

std::unique_ptr<Unpacker> make_zstd_unpacker(const Limits& /*limits*/) {
#ifdef EQDOC_HAVE_ZSTD
  return make_if_usable<ZstdUnpacker>();
#else
  return nullptr;
#endif
}

}  // namespace eqd::roff
