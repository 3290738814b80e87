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

// Reads relative to the working directory, and tries `path`.gz where `path` is missing.
class DiskFiles final : public FileSource {
 public:
  std::error_code read(const std::string& path, Buffer& bytes) override;
};

// Both append to `bytes`, whose limit bounds them.
std::error_code read_descriptor(int descriptor, Buffer& bytes);
std::error_code read_file(const std::string& path, Buffer& bytes);

}  // namespace eqd
