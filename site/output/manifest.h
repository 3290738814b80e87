#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>

#include "site/output/manifest_lines.h"
#include "site/output/output_folder.h"
#include "site/support/path_problem.h"

namespace eqd::site {

// The output folder with its manifest: which files are ours, and what they were made from.
// Each change goes into a journal first, from which the run after a kill goes on.
class Manifest {
 public:
  // Throws Fatal if the folder is unusable.
  explicit Manifest(const std::string& path) : folder_(path) {}

  const OutputFolder& folder() const { return folder_; }

  // Reads the manifest and the journal. Returns what they record of each source, by key.
  std::unordered_map<std::string, SourceRecord> load();

  // --- For any thread. A file that none of these names in a run is no longer wanted.

  // Whether the file is there, and was made from this recipe.
  bool is_current(const std::string& path, uint64_t recipe);
  std::error_code write(unsigned thread, const std::string& path, uint64_t recipe,
                        std::string_view bytes);
  std::error_code link(unsigned thread, const std::string& path, uint64_t recipe,
                       const std::string& target);
  void remember(const Entry& entry);

  // --- At the end

  // Removes the files that are no longer wanted, if they still hold what was written.
  size_t remove_unwanted(PathProblems& errors);
  std::vector<std::string> paths() const;  // sorted
  // Writes the manifest, if it would differ, and drops the journal.
  std::error_code commit(std::span<const Entry> entries);

 private:
  // A file that an earlier run wrote, or this one.
  struct File {
    FileRecord written;
    bool is_wanted = false;
  };

  template <typename Put>
  std::error_code change(const std::string& path, const FileRecord& written, Put put);
  std::error_code append_to_journal(std::string_view lines);

  OutputFolder folder_;
  std::once_flag opens_journal_;
  Descriptor journal_;
  std::error_code journal_error_;
  std::atomic<bool> has_changed_ = false;
  size_t loaded_sources_ = 0;
  std::mutex mutex_;  // for files_
  std::unordered_map<std::string, File> files_;
};

}  // namespace eqd::site
