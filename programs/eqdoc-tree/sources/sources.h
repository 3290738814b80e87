#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <system_error>
#include <utility>
#include <vector>

#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/sources/entry.h"
#include "programs/manuals/scanner.h"

namespace eqd::site {

// The source trees. Outside them, only the folders of --include are read.
class Trees {
 public:
  // A path is a folder or a file. Files of one folder make one tree. Throws Fatal if a path leads
  // nowhere, or to a folder that cannot be listed and entered.
  Trees(const std::vector<std::string>& paths, std::span<const std::string> granted);

  // Absolute, free of links, and each with a final slash.
  const std::vector<std::string>& roots() const { return roots_; }
  // Names a tree from run to run, whatever its place among the arguments.
  uint64_t id(size_t tree) const { return ids_[tree]; }
  bool has_id(uint64_t id) const { return std::ranges::find(ids_, id) != ids_.end(); }
  // As the command line has it.
  const std::string& name(size_t tree) const { return names_[tree]; }
  // The only files of the tree that are pages; empty if the whole folder was given.
  const std::vector<std::string>& named_files(size_t tree) const { return named_files_[tree]; }
  std::span<const std::string> granted() const { return granted_; }
  // Whether a link or a request may lead there. What is hidden in a tree is no part of it.
  bool hold(const std::string& real_path) const;

 private:
  void add(const std::string& name, const std::string& folder, std::string file);

  std::span<const std::string> granted_;
  std::vector<std::string> roots_;
  std::vector<std::string> names_;
  std::vector<std::vector<std::string>> named_files_;
  std::vector<uint64_t> ids_;
};

inline constexpr const char* kLeadsOutside =
    "the link leads outside the source trees, or to a hidden file; --include grants a folder";
inline constexpr const char* kNoPage = "not a manual page";

// A file that is taken for a page.
struct ListedFile {
  PageName name;
  size_t tree = 0;
  const manuals::ScannedFile* scanned = nullptr;
  bool is_hidden = false;  // by another file with the same key
};

struct FailedFolder : manuals::UnreadFolder {
  size_t tree = 0;
};

// A folder within a tree; the path ends in a slash, or is empty for the tree's top.
using TreeFolder = std::pair<size_t, std::string>;

// What the trees hold.
struct Listing {
  std::vector<std::vector<manuals::ScannedFile>> scanned;  // by tree
  std::vector<ListedFile> files;                           // see recognise_files()
  PathProblems skipped;                                    // what is no page, with the reason
  PathProblems warnings;            // links to folders that were not followed
  std::vector<TreeFolder> folders;  // all that were read, and links that lead to none
  std::vector<FailedFolder> failed_folders;
};

// Scans the trees as deep as language/section/architecture, and leaves the output folder out.
// Throws Fatal if the top of a tree cannot be read.
Listing scan_trees(const Trees& trees, const Settings& settings);

// Looks into each file whose name and place leave a doubt, such as NEWS-1.2 and foo.3.in.
// Afterwards every file is among Listing::files or Listing::skipped. A page of the last run stays
// one whatever has become of it, so that damage is a failure and not a removal.
void recognise_files(const Trees& trees, const SourceRecords& records, Listing& listing);

// Takes off the list what is no page, but went into one by a .so request.
void forget_included_files(std::span<const Entry> entries, PathProblems& skipped);

// One entry for each key, sorted by key. It reads no page. A page of the last run is gone only if
// the folder that held it is gone too, or could be read and still has pages: else it has failed,
// or this throws Fatal.
std::vector<Entry> entries_of(const Trees& trees, const SourceRecords& records, Listing& listing);

// Gives each entry its record. Returns whether any had to be changed to fit.
bool hand_out_records(const Trees& trees, SourceRecords records, std::span<Entry> entries);

}  // namespace eqd::site
