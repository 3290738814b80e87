#pragma once

#include <string>
#include <string_view>
#include <system_error>

#include "core/memory/buffer.h"

namespace eqd {

// Where the files that .so names come from.
class FileSource {
 public:
  virtual ~FileSource() = default;
  // Appends the file's bytes, packed or not. `path` is relative and never leads upward.
  virtual std::error_code read(const std::string& path, Buffer& bytes) = 0;
};

// Reads regular files as mandoc finds them: relative to the working directory, and with .gz
// where `path` is missing.
class DiskFiles final : public FileSource {
 public:
  std::error_code read(const std::string& path, Buffer& bytes) override;
};

// Reads regular files for one page, under any packed suffix. For `.so man7/x.7` it tries
//   1. man7/x.7 in the page's own tree, if the page is in a folder such as man1;
//   2. man7/x.7 in the working directory;
//   3. x.7 beside the page.
// Only what is named like a manual is looked for in the first and the last place.
class ManualFiles final : public FileSource {
 public:
  // `page_path` is empty if the page is no file, and must outlive this.
  explicit ManualFiles(std::string_view page_path) : page_path_(page_path) {}

  std::error_code read(const std::string& path, Buffer& bytes) override;

 private:
  std::string_view page_path_;
};

// Both append to `bytes`, whose limit bounds them. They read pipes too, and so may wait.
std::error_code read_descriptor(int descriptor, Buffer& bytes);
std::error_code read_file(const std::string& path, Buffer& bytes);

}  // namespace eqd
