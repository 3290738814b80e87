#pragma once

#include <atomic>
#include <cstdint>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "programs/eqdoc-tree/output/output_folder.h"
#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/sources/entry.h"

namespace eqd::site {

// The format that is written. Format 1 is read too.
inline constexpr unsigned kManifestFormat = 3;

// A file that eqdoc-tree wrote.
struct FileRecord {
  uint64_t recipe = 0;  // the hash of what it was made from
  uint64_t size = 0;
  uint64_t content = 0;   // the hash of its bytes, or of a symbolic link's target
  uint64_t modified = 0;  // its time when it last had that content; 0 if that is not known
};

// What became of a file that was to be written.
struct WriteOutcome {
  enum class Kind : uint8_t {
    Written,
    WasCurrent,
    Edited,   // the user has changed our file, so it stays
    Foreign,  // a file that we never wrote is in its place, and stays
    Failed,
  };

  bool is_left_to_user() const { return kind == Kind::Edited || kind == Kind::Foreign; }
  // Why the file was not written.
  std::string cause() const;

  Kind kind = Kind::Written;
  std::error_code error = {};
  bool is_out_of_date = false;  // the file that stays was not made from what the source now says
};

// The output folder with its manifest: which files are ours, and what they were made from.
// Each change goes into a journal first, from which the run after a kill goes on.
// The manifest holds one machine's times and paths, so git ignores it. The inventory is the part
// that is the same on every machine, and is committed with the site.
class Manifest {
 public:
  // Throws Fatal if the folder is unusable.
  explicit Manifest(const Settings& settings)
      : folder_(settings.output), overwrites_(settings.overwrites) {}

  const OutputFolder& folder() const { return folder_; }

  // Reads the manifest, the journal and the inventory, and returns what they record of each source.
  // Throws Fatal if the manifest is unreadable, or of a later format.
  SourceRecords load();
  // Makes commit() write, for a record that changed without remember().
  void note_change() { has_changed_ = true; }

  // --- For any thread. A file that none of these names in a run is no longer wanted.

  // Whether the file is as it was written, and was made from this recipe.
  bool is_current(const std::string& path, uint64_t recipe);
  // Whether each file whose path starts so is as it was written. Only then are they all wanted.
  bool is_folder_current(std::string_view folder);
  // Holds on to a file that cannot be made now. Returns whether an earlier run's is there.
  bool keep(const std::string& path);
  void keep_folder(std::string_view folder);
  // Without --overwrite, these replace only a file that still holds what was written.
  WriteOutcome write(unsigned thread, const std::string& path, uint64_t recipe,
                     std::string_view bytes);
  WriteOutcome link(unsigned thread, const std::string& path, uint64_t recipe,
                    const std::string& target);
  void remember(const Entry& entry);

  // --- At the end

  // Removes the files that are no longer wanted, if they still hold what was written.
  size_t remove_unwanted(PathProblems& warnings, PathProblems& errors);
  std::vector<std::string> paths() const;  // sorted
  // Writes the inventory and the manifest, if they would differ, and drops the journal.
  std::error_code commit(std::span<const Entry> entries);

 private:
  // A file that an earlier run wrote, or this one.
  struct OwnFile {
    std::string path;
    FileRecord written;
    bool is_wanted = false;
  };

  // The same for all paths that lead to one file.
  std::string identity_of(std::string_view path) const {
    return folder_.ignores_case() ? without_case(path) : std::string(path);
  }
  std::string read_stored(const char* name, std::string_view heading, unsigned latest_format);
  void recall(std::string path, const FileRecord& written);
  void load_inventory(SourceRecords& sources);
  std::error_code write_inventory(std::span<const Entry> entries);
  std::vector<const OwnFile*> sorted_files() const;
  bool claim(const std::string& path);
  std::optional<FileRecord> want(const std::string& path);
  void store(const std::string& path, const FileRecord& written);
  template <typename Put>
  WriteOutcome change(const std::string& path, FileRecord written, Put put);
  std::error_code append_to_journal(std::string_view lines);

  OutputFolder folder_;
  const bool overwrites_;
  std::once_flag opens_journal_;
  Descriptor journal_;
  std::error_code journal_error_;
  std::atomic<bool> has_changed_ = false;
  size_t loaded_sources_ = 0;
  std::mutex mutex_;  // for these two, which go by identity_of()
  std::unordered_map<std::string, OwnFile> files_;
  std::unordered_map<std::string, std::string> claims_;  // paths, where the folder ignores case
};

}  // namespace eqd::site
