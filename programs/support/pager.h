#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "api/include/eqdoc.hpp"
#include "programs/support/files.h"
#include "programs/support/words.h"

namespace eqd::inline support {

// A file written for the pager. One with a name of the user's stays. A temporary one is
// removed when this object ends, or before a signal ends the process.
class WorkFile {
 public:
  // An empty `path` asks for a temporary file that ends in `suffix`; there may be two at a time.
  // Throws FileError.
  WorkFile(std::string path, std::string_view suffix);
  WorkFile(const WorkFile&) = delete;
  WorkFile& operator=(const WorkFile&) = delete;
  ~WorkFile();

  int descriptor() const { return file_.number(); }
  const std::string& path() const { return path_; }
  // Flushes an Output on descriptor(). Throws FileError if any of it could not be written.
  void finish(Output& output) const;

 private:
  void create_temporary(std::string_view suffix);

  std::string path_;
  Descriptor file_;
  bool is_temporary_;
};

// Writes where each term stands in `text`, as less reads it. Throws FileError.
void write_tags(std::span<const eqdoc::Tag> tags, const WorkFile& file, const WorkFile& text);

// The command in MANPAGER or PAGER, or else less. Throws UsageError.
Words pager_words();

// Runs the command and waits for it. `input` names its standard input, unless it is empty.
// Throws FileError.
void run_pager(const Words& words, const std::string& input);

// What `less --version` says: 0 if it is some other program, as BusyBox's is, and nothing if it
// cannot be run.
std::optional<unsigned> version_of_less(const std::string& program);

}  // namespace eqd::inline support
