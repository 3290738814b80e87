#pragma once

#include <string>
#include <string_view>
#include <system_error>

#include "core/includes.h"
#include "core/memory/buffer.h"

namespace eqd {

// Where the files that a page names come from.
class FileSource {
 public:
  virtual ~FileSource() = default;
  // Appends the file's bytes, packed or not. The arguments are those of IncludeFinder::find().
  virtual Inclusion read(std::string_view name, std::string_view including, Buffer& bytes) = 0;
  // See is_linked_astray().
  virtual bool has_stray_page() const = 0;
};

// Both append to `bytes`, whose limit bounds them. They read pipes too, and so may wait.
std::error_code read_descriptor(int descriptor, Buffer& bytes);
std::error_code read_file(const std::string& path, Buffer& bytes);
// For an Inclusion::file. It waits for nothing.
std::error_code read_included_file(const std::string& path, Buffer& bytes);

}  // namespace eqd
