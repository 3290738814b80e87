// Calls SQLite, through a layer that gives each block of the file a checksum.
#include "programs/eqman/index/index.h"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <array>
#include <cstring>

namespace eqd::eqman {
namespace {

// SQLite notices damage to its own structures, but not within a long value, where a block of zeros
// just makes a word's list of pages shorter. So each block of the file ends in a checksum.
constexpr int kBlockBytes = 16384;
constexpr int kChecksumBytes = 8;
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

// The name of a VFS that writes the checksums, and reports a block with a wrong one as corrupt.
// A new file must be given blocks of that size, with that many bytes reserved.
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

// Another process may be reading every page of a large system for the first time.
constexpr int kPatienceMilliseconds = 120'000;

void check(int status, sqlite3* database) {
  if (status == SQLITE_OK || status == SQLITE_ROW || status == SQLITE_DONE) return;
  // The SQL is constant, so a plain error means that the file lacks a table or a column.
  const bool is_damage = status == SQLITE_CORRUPT || status == SQLITE_NOTADB ||
                         status == SQLITE_ERROR || status == SQLITE_CONSTRAINT;
  throw DatabaseError(sqlite3_errmsg(database), is_damage);
}

}  // namespace

void SqlStatement::bind(int place, int64_t value) {
  check(sqlite3_bind_int64(handle_.get(), place, value), sqlite3_db_handle(handle_.get()));
}

void SqlStatement::bind(int place, std::string_view value) {
  check(sqlite3_bind_text64(handle_.get(), place, value.empty() ? "" : value.data(), value.size(),
                            SQLITE_TRANSIENT, SQLITE_UTF8),
        sqlite3_db_handle(handle_.get()));
}

bool SqlStatement::next() {
  const int status = sqlite3_step(handle_.get());
  check(status, sqlite3_db_handle(handle_.get()));
  return status == SQLITE_ROW;
}

std::string_view SqlStatement::text(int column) const {
  // As a blob it is not copied to make room for a NUL.
  const void* bytes = sqlite3_column_blob(handle_.get(), column);
  if (bytes == nullptr) return "";
  return {static_cast<const char*>(bytes),
          static_cast<size_t>(sqlite3_column_bytes(handle_.get(), column))};
}

Database::Database(const std::string& path, Access access) : handle_(nullptr, sqlite3_close_v2) {
  const int flags =
      access == Access::Read ? SQLITE_OPEN_READONLY : SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE;
  sqlite3* handle = nullptr;
  const int status =
      sqlite3_open_v2(path.c_str(), &handle, flags | SQLITE_OPEN_NOMUTEX, checking_vfs());
  handle_.reset(handle);
  check(status, handle);
  if (access == Access::Read) return;
  sqlite3_busy_timeout(handle, kPatienceMilliseconds);
  // These two matter only to a new file.
  run(("PRAGMA page_size = " + std::to_string(kBlockBytes)).c_str());
  int reserved = kChecksumBytes;
  check(sqlite3_file_control(handle, "main", SQLITE_FCNTL_RESERVE_BYTES, &reserved), handle);
}

void Database::run(const char* sql) {
  check(sqlite3_exec(handle_.get(), sql, nullptr, nullptr, nullptr), handle_.get());
}

SqlStatement Database::prepare(const char* sql) {
  sqlite3_stmt* statement = nullptr;
  check(sqlite3_prepare_v2(handle_.get(), sql, -1, &statement, nullptr), handle_.get());
  return SqlStatement(statement);
}

int64_t Database::number(const char* sql) {
  SqlStatement statement = prepare(sql);
  return statement.next() ? statement.number(0) : 0;
}

uint64_t hash_of(std::string_view bytes, uint64_t seed) {
  return XXH3_64bits_withSeed(bytes.data(), bytes.size(), seed);
}

}  // namespace eqd::eqman
