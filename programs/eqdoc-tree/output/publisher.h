#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <system_error>

#include "programs/eqdoc-tree/output/manifest.h"
#include "programs/eqdoc-tree/settings.h"

namespace eqd::site {

// One thread's way into the output. It takes paths as links name them, and applies --gzip
// and --force.
class Publisher {
 public:
  Publisher(const Settings& settings, Manifest& manifest, unsigned thread)
      : settings_(settings), manifest_(manifest), thread_(thread) {}

  bool is_current(const std::string& path, uint64_t recipe) const;
  // Holds on to the output of an entry that has failed, under any flags that it was made with.
  // Returns whether there is one under the present flags.
  bool keep(const Entry& entry) const;
  WriteOutcome write(const std::string& path, uint64_t recipe, std::string_view bytes) const;

  // These leave a file alone that is as it should be.
  WriteOutcome update(const std::string& path, std::string_view bytes) const;
  WriteOutcome update_link(const std::string& path, const std::string& target) const;

 private:
  const Settings& settings_;
  Manifest& manifest_;
  unsigned thread_;
};

// The path of an entry's output, as links name it.
std::string path_of(const Settings& settings, const Entry& entry);
std::string path_of(const PageForm& form, const Entry& entry);
// For a folder that takes _Exit.2 for _exit.2: gives the first the stem _Exit.2-2. The entries are
// sorted by key.
void part_by_case(std::span<Entry> entries);
// The name of that file on disk.
std::string stored_path(const Settings& settings, const std::string& path);

// Adds a warning or an error for a file of the site that was not written. Returns whether it did.
bool note_outcome(const Settings& settings, const std::string& path, const WriteOutcome& outcome,
                  Results& results);

// Appends a file to `bytes`, unpacked if it is gzip'd, until they are at least `enough`. Returns
// whether that worked.
bool read_unpacked(const std::string& path, std::string& bytes, size_t enough = SIZE_MAX);

}  // namespace eqd::site
