#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "core/files.h"
#include "core/includes.h"

namespace eqd::inline support {

// A system call that failed on a file.
struct FileError : std::system_error {
  FileError(std::string file_path, std::string_view call, std::error_code error)
      : std::system_error(error), path(std::move(file_path)), action(call) {}

  std::string path;
  std::string_view action;
};

// Replaces `bytes` with a file. It neither follows a final link nor waits for a pipe.
std::error_code read_file(int folder, const std::string& path, std::string& bytes,
                          size_t most_bytes = SIZE_MAX);
// The same for a file that the user has named, which may be a link or a pipe.
std::error_code read_named_file(const std::string& path, std::string& bytes);
std::error_code write_all(int descriptor, std::string_view bytes);

// Gathers small pieces into large writes. After a failed write it discards everything.
class Output {
 public:
  explicit Output(int descriptor) : descriptor_(descriptor) {}

  void write(std::string_view bytes);
  void flush() { send({}); }
  std::error_code error() const { return error_; }

 private:
  // Writes what is pending and then `bytes`, without copying them.
  void send(std::string_view bytes);

  int descriptor_;
  std::string pending_;
  std::error_code error_;
};

}  // namespace eqd::inline support
