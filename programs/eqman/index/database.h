#pragma once

#include <sqlite3.h>

#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>

// As much of SQLite as the index needs. SQL is always a constant: values are only ever bound.
namespace eqd::eqman {

class DatabaseError : public std::runtime_error {
 public:
  DatabaseError(const std::string& message, bool damaged)
      : std::runtime_error(message), is_damage(damaged) {}

  bool is_damage;  // the file is at fault, and not the disk or another process
};

// Every function of this and the next class may throw DatabaseError.
class Statement {
 public:
  // Starts it afresh with these values for its parameters, which are copied.
  template <typename... Values>
  Statement& with(const Values&... values) {
    sqlite3_reset(handle_.get());
    [[maybe_unused]] int place = 0;
    (bind(++place, values), ...);
    return *this;
  }
  // Goes to the next row, if there is one.
  bool next();
  void run() {
    while (next()) {
    }
  }

  int64_t number(int column) const { return sqlite3_column_int64(handle_.get(), column); }
  // Valid until the next row. NULL is empty.
  std::string_view text(int column) const;

 private:
  friend class Database;
  explicit Statement(sqlite3_stmt* handle) : handle_(handle, sqlite3_finalize) {}
  void bind(int place, int64_t value);
  void bind(int place, std::string_view value);

  std::unique_ptr<sqlite3_stmt, int (*)(sqlite3_stmt*)> handle_;
};

// For one thread at a time. Closing it undoes an open transaction.
class Database {
 public:
  enum class Access : uint8_t { Read, Write };

  // ":memory:" names no file.
  Database(const std::string& path, Access access);

  void run(const char* sql);
  Statement prepare(const char* sql);
  // The first column of the first row.
  int64_t number(const char* sql);
  int64_t last_row() const { return sqlite3_last_insert_rowid(handle_.get()); }

 private:
  std::unique_ptr<sqlite3, int (*)(sqlite3*)> handle_;
};

}  // namespace eqd::eqman

namespace eqd::eqman {

// For stamps and checksums. It is the same in every build.
uint64_t hash_of(std::string_view bytes, uint64_t seed);

}  // namespace eqd::eqman
