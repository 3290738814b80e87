#pragma once

#include <string>
#include <string_view>
#include <system_error>
#include <utility>

#include "core/includes.h"
#include "core/memory/buffer.h"

namespace eqd {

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
// Reads an Inclusion::file, which must be regular, and so never waits.
std::error_code read_included_file(const std::string& path, Buffer& bytes);

}  // namespace eqd
