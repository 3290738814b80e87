#pragma once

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

// Replaces `bytes` with a file. It neither follows a final link nor waits for a pipe.
std::error_code read_file(int folder, const std::string& path, std::string& bytes,
                          size_t most_bytes = SIZE_MAX);
// The same for a file that the user has named, which may be a link or a pipe.
std::error_code read_named_file(const std::string& path, std::string& bytes);
std::error_code write_all(int descriptor, std::string_view bytes);

}  // namespace eqd::site
