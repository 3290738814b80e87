#include "programs/eqman/index/checksums.h"

#include <sqlite3.h>

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <array>
#include <cstring>

namespace eqd::eqman {
namespace {

constexpr size_t kDataBytes = kBlockBytes - kChecksumBytes;
constexpr int kHeaderBytes = 100;

using Block = std::array<char, kBlockBytes>;

sqlite3_vfs& system_vfs() {
  static sqlite3_vfs& vfs = *sqlite3_vfs_find(nullptr);
  return vfs;
}

// It follows the system's own part of an open file.
struct Methods {
  sqlite3_io_methods checking;
  const sqlite3_io_methods* plain;
};

size_t offset_of_methods() {
  const auto size = static_cast<size_t>(system_vfs().szOsFile);
  return (size + alignof(Methods) - 1) / alignof(Methods) * alignof(Methods);
}

Methods& methods_of(sqlite3_file* file) {
  return *reinterpret_cast<Methods*>(reinterpret_cast<char*>(file) + offset_of_methods());
}

// With the offset as the seed, a sound block in the wrong place is damage too.
uint64_t checksum_of(const char* block, sqlite3_int64 offset) {
  return hash_of({block, kDataBytes}, static_cast<uint64_t>(offset));
}

int read_block(sqlite3_file* file, char* block, sqlite3_int64 offset) {
  const int status = methods_of(file).plain->xRead(file, block, kBlockBytes, offset);
  if (status != SQLITE_OK) return status;
  const uint64_t due = checksum_of(block, offset);
  return std::memcmp(block + kDataBytes, &due, sizeof due) == 0 ? SQLITE_OK : SQLITE_CORRUPT;
}

int read_checked(sqlite3_file* file, void* bytes, int size, sqlite3_int64 offset) {
  // The header is glanced at before the file is locked, and read again with its block.
  if (offset + size <= kHeaderBytes)
    return methods_of(file).plain->xRead(file, bytes, size, offset);
  const sqlite3_int64 skipped = offset % kBlockBytes;
  if (skipped + size > kBlockBytes) return SQLITE_CORRUPT;
  if (size == kBlockBytes) return read_block(file, static_cast<char*>(bytes), offset);
  Block block{};
  const int status = read_block(file, block.data(), offset - skipped);
  std::memcpy(bytes, block.data() + skipped, static_cast<size_t>(size));
  return status;
}

int write_checked(sqlite3_file* file, const void* bytes, int size, sqlite3_int64 offset) {
  if (size != kBlockBytes) return methods_of(file).plain->xWrite(file, bytes, size, offset);
  Block block;
  std::memcpy(block.data(), bytes, kDataBytes);
  const uint64_t checksum = checksum_of(block.data(), offset);
  std::memcpy(block.data() + kDataBytes, &checksum, sizeof checksum);
  return methods_of(file).plain->xWrite(file, block.data(), size, offset);
}

int open_checked(sqlite3_vfs* /*vfs*/, const char* name, sqlite3_file* file, int flags,
                 int* granted) {
  const int status = system_vfs().xOpen(&system_vfs(), name, file, flags, granted);
  if (status != SQLITE_OK || (flags & SQLITE_OPEN_MAIN_DB) == 0) return status;
  Methods& methods = methods_of(file) = {*file->pMethods, file->pMethods};
  methods.checking.iVersion = 1;  // later ones map the file into memory, past the checks
  methods.checking.xRead = read_checked;
  methods.checking.xWrite = write_checked;
  file->pMethods = &methods.checking;
  return status;
}

}  // namespace

uint64_t hash_of(std::string_view bytes, uint64_t seed) {
  return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
}

const char* checking_vfs() {
  static sqlite3_vfs vfs = system_vfs();
  if (vfs.xOpen != open_checked) {
    vfs.zName = "eqman";
    vfs.szOsFile = static_cast<int>(offset_of_methods() + sizeof(Methods));
    vfs.xOpen = open_checked;
    sqlite3_vfs_register(&vfs, 0);
  }
  return vfs.zName;
}

}  // namespace eqd::eqman
