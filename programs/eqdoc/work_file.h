#pragma once

#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace eqd::cli {

// A file written for the pager. One with a name of the user's stays. A temporary one is
// removed when this object ends, or before a signal ends the process.
class WorkFile {
 public:
  // An empty `path` asks for a temporary file that ends in `suffix`; there may be two at a time.
  // Throws FileError.
  WorkFile(std::string path, std::string_view suffix);
  WorkFile(const WorkFile&) = delete;
  WorkFile& operator=(const WorkFile&) = delete;
  ~WorkFile();

  int descriptor() const { return descriptor_; }
  const std::string& path() const { return path_; }

 private:
  void create_temporary(std::string_view suffix);

  std::string path_;
  int descriptor_ = -1;
  bool is_temporary_;
};

// A system call that failed on a file.
struct FileError : std::system_error {
  FileError(std::string file_path, std::string_view call, std::error_code error)
      : std::system_error(error), path(std::move(file_path)), action(call) {}

  std::string path;
  std::string_view action;
};

}  // namespace eqd::cli
