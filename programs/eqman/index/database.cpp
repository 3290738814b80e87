#include "programs/eqman/index/database.h"

#include <sqlite3.h>

#include "programs/eqman/index/checksums.h"

namespace eqd::eqman {
namespace {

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

Statement::Statement(sqlite3_stmt* handle) : handle_(handle, sqlite3_finalize) {}

void Statement::reset() { sqlite3_reset(handle_.get()); }

void Statement::bind(int place, int64_t value) {
  check(sqlite3_bind_int64(handle_.get(), place, value), sqlite3_db_handle(handle_.get()));
}

void Statement::bind(int place, std::string_view value) {
  check(sqlite3_bind_text64(handle_.get(), place, value.empty() ? "" : value.data(), value.size(),
                            SQLITE_TRANSIENT, SQLITE_UTF8),
        sqlite3_db_handle(handle_.get()));
}

bool Statement::next() {
  const int status = sqlite3_step(handle_.get());
  check(status, sqlite3_db_handle(handle_.get()));
  return status == SQLITE_ROW;
}

int64_t Statement::number(int column) const { return sqlite3_column_int64(handle_.get(), column); }

std::string_view Statement::text(int column) const {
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

Statement Database::prepare(const char* sql) {
  sqlite3_stmt* statement = nullptr;
  check(sqlite3_prepare_v2(handle_.get(), sql, -1, &statement, nullptr), handle_.get());
  return Statement(statement);
}

int64_t Database::number(const char* sql) {
  Statement statement = prepare(sql);
  return statement.next() ? statement.number(0) : 0;
}

int64_t Database::last_row() const { return sqlite3_last_insert_rowid(handle_.get()); }

}  // namespace eqd::eqman
