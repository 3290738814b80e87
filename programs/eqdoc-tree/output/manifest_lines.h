#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "programs/eqdoc-tree/sources/entry.h"

// The lines of the manifest and of its journal; docs/eqdoc-tree.md gives the format.
namespace eqd::site {

// The format that is written. Each earlier one is read too.
inline constexpr unsigned kManifestFormat = 3;

// A file that eqdoc-tree wrote.
struct FileRecord {
  uint64_t recipe = 0;  // the hash of what it was made from
  uint64_t size = 0;
  uint64_t content = 0;   // the hash of its bytes, or of a symbolic link's target
  uint64_t modified = 0;  // its time when it last had that content; 0 if that is not known
};

void append_record(std::string_view path, const FileRecord& file, std::string& out);
void append_record(std::string_view key, const SourceRecord& record, std::string& out);

// What to do with each kind of line.
struct RecordReader {
  std::function<void(std::string path, const FileRecord&)> on_file;
  std::function<void(std::string key, SourceRecord)> on_source;
};

// Passes over each line that is torn or damaged. A line of an earlier format lacks only its last
// numbers, which are then 0, so a journal needs no heading.
void read_records(std::string_view text, const RecordReader& reader);

}  // namespace eqd::site
