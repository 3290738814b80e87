#include "programs/manuals/scanner.h"

#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <initializer_list>
#include <memory>
#include <thread>

#include "programs/manuals/page_name.h"
#include "programs/support/files.h"
#include "programs/support/threads.h"
#include "programs/support/words.h"

#ifdef __APPLE__
#define st_mtim st_mtimespec
#define st_ctim st_ctimespec
#endif

namespace eqd::manuals {
namespace {

using std::chrono::nanoseconds;

nanoseconds time_of(const timespec& time) {
  return std::chrono::seconds(time.tv_sec) + nanoseconds(time.tv_nsec);
}

// SplitMix64's scrambling, after each number. eqdoc itself is built without a hashing library.
uint64_t mixed(std::initializer_list<uint64_t> numbers) {
  uint64_t value = 0;
  for (const uint64_t number : numbers) {
    value += number + 0x9E3779B97F4A7C15;
    value = (value ^ value >> 30) * 0xBF58476D1CE4E5B9;
    value = (value ^ value >> 27) * 0x94D049BB133111EB;
    value ^= value >> 31;
  }
  return value;
}

std::error_code for_each_item(const std::string& path, auto take) {
  const std::unique_ptr<DIR, int (*)(DIR*)> folder(opendir(path.c_str()), closedir);
  if (folder == nullptr) return last_error();
  while (true) {
    errno = 0;
    const dirent* item = readdir(folder.get());
    if (item == nullptr) return errno == 0 ? std::error_code() : last_error();
    take(*item);
  }
}

// Some file systems leave the type out of their listings.
unsigned char type_of(const std::string& path) {
  const FileStatus status = status_of(path.c_str(), AT_FDCWD, AT_SYMLINK_NOFOLLOW);
  return status.is_folder ? DT_DIR : status.is_symlink ? DT_LNK : DT_REG;
}

// A link that leads nowhere counts, unless it is named as a page.
bool may_link_to_folder(const std::string& root, const std::string& link) {
  if (PageName::of(link)) return false;
  const FileStatus target = status_of((root + link).c_str());
  return target.error || target.is_folder;
}

struct Walker {
  // `path` is empty or ends in a slash.
  void walk(const std::string& path, const std::string& real) {
    open_folders.push_back(real);
    const bool is_linked = real + '/' != root + path;
    const auto take = [&](const dirent& item) {
      if (item.d_name[0] == '.') return;
      std::string file = path + item.d_name;
      const unsigned char type = item.d_type == DT_UNKNOWN ? type_of(root + file) : item.d_type;
      if (type == DT_DIR || (type == DT_LNK && may_link_to_folder(root, file))) return enter(file);
      scan.files.push_back({std::move(file), type == DT_LNK, is_linked});
    };
    // Mode 444 gives the names in a folder, but none of its files.
    const std::error_code error =
        access(real.c_str(), X_OK) == 0 ? for_each_item(real, take) : last_error();
    if (error) scan.unread_folders.push_back({path, error});
    open_folders.pop_back();
  }

  void enter(const std::string& path) {
    const std::string real = eqd::real_path(root + path + '/');
    const std::error_code error = real.empty() ? last_error() : std::error_code();
    const Subfolder folder{path, real, error, open_folders.size(), contains(open_folders, real)};
    if (enters(folder) && !error) walk(path + '/', real);
  }

  const std::string& root;
  const std::function<bool(const Subfolder&)>& enters;
  Words open_folders{};
  Scan scan{};
};

// File times move in ticks, and a file that is read in the tick of its last change could change
// again and keep its stamp. So this waits for that tick to end.
void take_stamps(const std::string& root, std::span<ScannedFile> files, unsigned threads) {
  constexpr std::chrono::milliseconds kTick{20};
  const Descriptor top(open(root.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  in_parallel(threads, files.size(), 256, [&](size_t index, unsigned) {
    files[index].status = status_of(files[index].path.c_str(), top.number());
  });
  const nanoseconds now = std::chrono::system_clock::now().time_since_epoch();
  const auto is_fresh = [&](const auto& file) { return abs(now - file.status.changed) < kTick; };
  if (std::ranges::any_of(files, is_fresh)) std::this_thread::sleep_for(kTick);
}

}  // namespace

// Packages set the time of modification, so the time of the last change counts in the stamp too.
// The device does not, since its number may be another after each boot.
FileStatus status_of(const char* path, int folder, int flags) {
  struct stat status{};
  if (fstatat(folder, path, &status, flags) != 0) return {.error = last_error()};
  const auto size = static_cast<uint64_t>(status.st_size);
  const auto modified = static_cast<uint64_t>(time_of(status.st_mtim).count());
  const nanoseconds changed = time_of(status.st_ctim);
  return {.is_regular = S_ISREG(status.st_mode),
          .is_folder = S_ISDIR(status.st_mode),
          .is_symlink = S_ISLNK(status.st_mode),
          .identity = mixed({static_cast<uint64_t>(status.st_dev), status.st_ino}),
          .stamp = mixed({status.st_ino, size, modified, static_cast<uint64_t>(changed.count())}),
          .size = size,
          .modified = modified,
          .changed = changed};
}

std::error_code read_folder(const std::string& path,
                            const std::function<void(std::string_view)>& take) {
  return for_each_item(path, [&](const dirent& item) { take(item.d_name); });
}

bool is_plain_name(std::string_view name) {
  const auto is_odd = [](unsigned char c) { return c == '/' || c < ' ' || c == 0x7F; };
  return !name.empty() && !name.starts_with('.') && std::ranges::none_of(name, is_odd);
}

std::vector<std::string> list_folder(const std::string& path) {
  std::vector<std::string> names;
  for_each_item(path, [&](const dirent& item) {
    if (const std::string_view name = item.d_name; is_plain_name(name)) names.emplace_back(name);
  });
  return names;
}

Scan scan_tree(const std::string& root, const std::function<bool(const Subfolder&)>& enters,
               unsigned threads) {
  Walker walker{root, enters};
  walker.walk("", real_path(root));
  take_stamps(root, walker.scan.files, threads);
  return std::move(walker.scan);
}

Scan scan_files(const std::string& root, std::span<const std::string> names) {
  Scan scan;
  for (const std::string& name : names)
    scan.files.push_back({name, type_of(root + name) == DT_LNK});
  take_stamps(root, scan.files, 1);
  return scan;
}

std::string real_path(const std::string& path) {
  const std::string real = eqd::real_path(path);
  return real.empty() ? path : real;
}

std::string first_hard_link(const std::string& path) {
  struct stat status{};
  if (stat(path.c_str(), &status) != 0 || status.st_nlink < 2) return path;
  const std::string folder = parent_of(path);
  std::string first = path.substr(path.rfind('/') + 1);
  for_each_item(folder, [&](const dirent& item) {
    if (item.d_ino == status.st_ino && item.d_name < first && is_plain_name(item.d_name)) {
      first = item.d_name;
    }
  });
  return folder + "/" + first;
}

std::string parent_of(std::string_view path) {
  const size_t slash = path.rfind('/');
  return slash == std::string_view::npos ? "." : std::string(path.substr(0, slash));
}

}  // namespace eqd::manuals
