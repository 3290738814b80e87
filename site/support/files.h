#pragma once

#include <sys/stat.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "core/includes.h"

namespace eqd::site {

// Owns a file descriptor, or holds the -1 of a call that failed.
class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { close(); }

  explicit operator bool() const { return number_ >= 0; }
  int number() const { return number_; }
  // Some file systems report a failed write only here.
  std::error_code close();

 private:
  int number_;
};

std::error_code last_error();

// Replaces `bytes` with a file. It neither follows a final link nor waits for a pipe.
std::error_code read_file(int folder, const std::string& path, std::string& bytes,
                          size_t most_bytes = SIZE_MAX);
// The same for a file that the user has named, which may be a link or a pipe.
std::error_code read_named_file(const std::string& path, std::string& bytes);
std::error_code write_all(int descriptor, std::string_view bytes);

// When a file's content last changed, and when anything about it did.
std::chrono::nanoseconds modified_at(const struct stat& status);
std::chrono::nanoseconds changed_at(const struct stat& status);

// Empty if the path leads nowhere, and then errno says why.
std::string real_path(const std::string& path);

// "man1/" of "man1/ls.1"; empty if there is no slash.
inline std::string_view folder_of(std::string_view path) {
  return path.substr(0, path.rfind('/') + 1);
}

}  // namespace eqd::site
