#pragma once

#include <fcntl.h>

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

// What a tree of manuals holds on disk. eqman, eqdoc-tree and the check of cross references all
// ask here, so that they agree on which names are one file, and on when a file has changed.
namespace eqd::manuals {

// An alias may name an alias. A longer chain than Linux allows for links is taken for a loop.
inline constexpr int kLongestAliasChain = 40;

// What is at a path. After an error, all else is zero.
struct FileStatus {
  std::error_code error{};
  bool is_regular = false;
  bool is_folder = false;
  bool is_symlink = false;
  uint64_t identity = 0;  // the same for all links to one file
  uint64_t stamp = 0;     // changes whenever the file does
  uint64_t size = 0;
  uint64_t modified = 0;               // when its content last changed, in nanoseconds
  std::chrono::nanoseconds changed{};  // when anything about it did
};

// The arguments are those of fstatat(2).
FileStatus status_of(const char* path, int folder = AT_FDCWD, int flags = 0);
inline bool is_folder(const std::string& path) { return status_of(path.c_str()).is_folder; }
inline bool is_regular_file(const std::string& path) { return status_of(path.c_str()).is_regular; }

// Calls take(name) for all that a folder holds, in no order.
std::error_code read_folder(const std::string& path,
                            const std::function<void(std::string_view)>& take);
// False for a hidden name, and for one with a control character, which no terminal should get.
bool is_plain_name(std::string_view name);
// The plain names, in no order. Empty if the folder cannot be read.
std::vector<std::string> list_folder(const std::string& path);

struct ScannedFile {
  std::string path;  // from the top of the tree
  bool is_symlink = false;
  bool in_linked_folder = false;
  FileStatus status{};  // of what it leads to
};

// A folder that could not be read to its end. Its pages may well be there still.
struct UnreadFolder {
  std::string path;  // with a final slash, or empty for the top of the tree
  std::error_code error;
};

// In no order.
struct Scan {
  std::vector<ScannedFile> files;
  std::vector<UnreadFolder> unread_folders;
};

// A folder that a scan has come to, or a link that may have been meant for one.
struct Subfolder {
  std::string path;       // from the top of the tree, with no final slash
  std::string real;       // absolute and free of links; empty after an error
  std::error_code error;  // why the path leads to no folder
  size_t depth = 0;       // 1 for man1, 3 for fr/man4/amd64
  bool loops = false;     // the scan is within it already
};

// Finds the files that are not hidden, in `root` and in each subfolder that `enters` accepts.
// `root` ends in a slash. A change to a file after the scan is sure to change its stamp.
Scan scan_tree(const std::string& root, const std::function<bool(const Subfolder&)>& enters,
               unsigned threads);
// The same for just these files of `root`.
Scan scan_files(const std::string& root, std::span<const std::string> names);

// The path with no link and no "..", or as it is if it leads nowhere.
std::string real_path(const std::string& path);
// Of the names that hard links give the file within its folder, the first in ASCII's order.
std::string first_hard_link(const std::string& path);
// "a/b" of "a/b/c", and "." of "c".
std::string parent_of(std::string_view path);

}  // namespace eqd::manuals
