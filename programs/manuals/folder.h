#pragma once

#include <sys/stat.h>

#include <chrono>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// What the file system is asked about trees of manuals.
namespace eqd::manuals {

struct FolderEntry {
  std::string name;
  bool is_link = false;
  uint64_t inode = 0;
};

// In no order, and empty if the folder cannot be read. Hidden names are left out, and so are those
// with a control character, which no page has and which no terminal or list should get.
std::vector<FolderEntry> list_folder(const std::string& path);

// Both follow links.
bool is_folder(const std::string& path);
bool is_regular_file(const std::string& path);

// When a file's content last changed, and when anything about it did.
std::chrono::nanoseconds modified_at(const struct stat& status);
std::chrono::nanoseconds changed_at(const struct stat& status);
// File times move in ticks. A file that is read in the tick of its last change could change
// again and keep its time.
inline constexpr std::chrono::milliseconds kFileTimeTick{20};

// The path with no link and no "..", or as it is if it leads nowhere.
std::string real_path(const std::string& path);

// Of the names that hard links give the file within its folder, the first in ASCII's order.
std::string first_hard_link(const std::string& path);

// "a/b" of "a/b/c", and "." of "c".
std::string parent_of(std::string_view path);

}  // namespace eqd::manuals
