#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <system_error>

#include "programs/manuals/scanner.h"
#include "programs/support/files.h"

namespace eqd::site {

// The same for all paths that differ only in case, or in how their letters are composed.
std::string without_case(std::string_view path);

// The output folder, in which a file appears whole or not at all. Paths are relative to it.
// Threads may use it at once, each under its own number.
class OutputFolder {
 public:
  // Creates and locks it, or throws Fatal.
  explicit OutputFolder(const std::string& path);
  OutputFolder(const OutputFolder&) = delete;
  OutputFolder& operator=(const OutputFolder&) = delete;
  ~OutputFolder();

  int descriptor() const { return folder_.number(); }
  bool ignores_case() const { return ignores_case_; }

  // Each makes a draft, and then moves it over whatever is at `path`. If it `syncs`, it first waits
  // until all that has been written is on the disk.
  std::error_code put_file(unsigned thread, const std::string& path, std::string_view bytes,
                           bool syncs = false) const;
  std::error_code put_link(unsigned thread, const std::string& path,
                           const std::string& target) const;

  // For a file that is written piece by piece. If it cannot be made, errno says why.
  Descriptor open_draft(const std::string& name) const;
  // Moves a draft to its place, or drops it if making it ended in `error`.
  std::error_code settle_draft(const std::string& name, const std::string& path,
                               std::error_code error = {}) const;

  // Of a symbolic link, these take the name of its target for the content.
  std::optional<manuals::FileStatus> status_of(const std::string& path) const;
  std::optional<uint64_t> hash_of_content(const std::string& path) const;

  // Also removes the folders that this leaves empty.
  std::error_code remove(const std::string& path) const;

 private:
  template <typename Attempt>
  std::error_code with_folders(const std::string& path, Attempt attempt) const;
  std::error_code sync() const;
  void clear_drafts() const;

  std::string path_;
  Descriptor folder_;
  bool ignores_case_ = false;
};

}  // namespace eqd::site
