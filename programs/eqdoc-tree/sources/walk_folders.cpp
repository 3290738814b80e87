#include "programs/eqdoc-tree/sources/walk_folders.h"

#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <memory>
#include <tuple>

#include "programs/eqdoc-tree/settings.h"
#include "programs/support/files.h"

namespace eqd::site {
namespace {

// As in fr/man4/amd64/.
constexpr size_t kDeepestFolder = 3;

// cat1 and its like hold pages that are formatted already.
bool holds_formatted_pages(std::string_view folder) {
  return folder.starts_with("cat") && folder.size() > 3 &&
         (folder.size() == 4 || (folder[3] >= '0' && folder[3] <= '9'));
}

// Null at the end of the folder, and then errno is 0 unless reading failed.
const dirent* next_item(DIR* folder) {
  errno = 0;
  return readdir(folder);
}

// Some file systems leave the type out of their listings.
unsigned char type_of(DIR* folder, const dirent& item) {
  if (item.d_type != DT_UNKNOWN) return item.d_type;
  struct stat status{};
  if (fstatat(dirfd(folder), item.d_name, &status, AT_SYMLINK_NOFOLLOW) != 0) return DT_UNKNOWN;
  return static_cast<unsigned char>(IFTODT(status.st_mode));
}

// Descends each tree in turn. It follows a link to a folder only within the trees, and never
// into a folder that it is already in.
class Walker {
 public:
  Walker(const Trees& trees, const std::string& output)
      : trees_(trees), output_(real_path(output)) {}

  Listing run() {
    for (tree_ = 0; tree_ < trees_.roots().size(); ++tree_) {
      listing_.folders.emplace_back(tree_, "");
      if (trees_.named_files(tree_).empty()) walk("", real_path(root()));
      for (const std::string& file : trees_.named_files(tree_)) list_named(file);
    }
    return std::move(listing_);
  }

 private:
  const std::string& root() const { return trees_.roots()[tree_]; }

  void fail(const std::string& path) {
    const std::error_code error = last_error();
    if (path.empty()) throw Fatal(root() + ": " + error.message());
    listing_.failed_folders.push_back({tree_, path, error});
  }

  void list_named(const std::string& file) {
    struct stat status{};
    const bool is_symlink = lstat((root() + file).c_str(), &status) == 0 && S_ISLNK(status.st_mode);
    if (std::optional<PageName> name = PageName::of(file)) {
      listing_.files.push_back({std::move(*name), tree_, is_symlink});
    } else {
      listing_.other_files.push_back({file, tree_, is_symlink});
    }
  }

  // `path` is empty or ends in a slash.
  void walk(const std::string& path, const std::string& real) {
    const std::unique_ptr<DIR, int (*)(DIR*)> folder(opendir(real.c_str()), closedir);
    // Mode 444 gives the names in a folder, but none of its files.
    if (folder == nullptr || faccessat(dirfd(folder.get()), ".", X_OK, 0) != 0) return fail(path);
    open_folders_.push_back(real);
    const bool is_linked = real + '/' != root() + path;
    std::string file;
    while (const dirent* item = next_item(folder.get())) {
      if (item->d_name[0] == '.') continue;
      const unsigned char type = type_of(folder.get(), *item);
      file.assign(path).append(item->d_name);
      std::optional<PageName> name = type == DT_DIR ? std::nullopt : PageName::of(file);
      if (name) {
        listing_.files.push_back({std::move(*name), tree_, type == DT_LNK, is_linked});
      } else if (type != DT_DIR && (type != DT_LNK || leads_to_file(file))) {
        listing_.other_files.push_back({file, tree_, type == DT_LNK, is_linked});
      } else if (holds_formatted_pages(item->d_name)) {
        listing_.skipped.push_back({file + '/', "its pages are formatted already"});
      } else {
        enter(file);
      }
    }
    if (errno != 0) fail(path);
    open_folders_.pop_back();
  }

  bool leads_to_file(const std::string& link) const {
    struct stat status{};
    return stat((root() + link).c_str(), &status) == 0 && !S_ISDIR(status.st_mode);
  }

  void enter(const std::string& path) {
    const std::string real = real_path(root() + path + '/');
    if (real.empty()) {
      if (!leads_nowhere(last_error())) return fail(path + '/');
      if (errno != ENOTDIR) listing_.warnings.push_back({path, last_error().message()});
      listing_.folders.emplace_back(tree_, path + '/');
    } else if (!trees_.hold(real)) {
      listing_.warnings.push_back({path, kLeadsOutside});
    } else if (std::ranges::find(open_folders_, real) != open_folders_.end()) {
      listing_.warnings.push_back({path, "the link loops"});
    } else if (real != output_ && open_folders_.size() > kDeepestFolder) {
      listing_.skipped.push_back({path + '/', "too deep; give it as a source of its own"});
    } else if (real != output_) {
      listing_.folders.emplace_back(tree_, path + '/');
      walk(path + '/', real);
    }
  }

  const Trees& trees_;
  const std::string output_;
  size_t tree_ = 0;
  std::vector<std::string> open_folders_;
  Listing listing_;
};

}  // namespace

Listing walk_folders(const Trees& trees, const std::string& output) {
  Listing listing = Walker(trees, output).run();
  std::ranges::sort(listing.folders);
  std::ranges::sort(listing.warnings, {}, &PathProblem::path);
  std::ranges::sort(listing.failed_folders, {},
                    [](const FailedFolder& folder) { return std::tie(folder.tree, folder.path); });
  return listing;
}

}  // namespace eqd::site
