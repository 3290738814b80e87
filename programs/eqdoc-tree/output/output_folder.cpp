#include "programs/eqdoc-tree/output/output_folder.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utf8proc.h>

#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <memory>

#include "programs/eqdoc-tree/settings.h"
#include "programs/eqdoc-tree/sources/entry.h"

namespace eqd::site {
namespace {

constexpr const char* kDrafts = ".eqdoc-tree/drafts/";

// A folder is locked while a file is created in it, so each thread has its own.
std::string draft_of(unsigned thread) { return std::to_string(thread) + "/draft"; }

}  // namespace

std::string without_case(std::string_view path) {
  constexpr auto kOptions = static_cast<utf8proc_option_t>(UTF8PROC_CASEFOLD | UTF8PROC_DECOMPOSE);
  utf8proc_uint8_t* bytes = nullptr;
  utf8proc_map(reinterpret_cast<const utf8proc_uint8_t*>(path.data()),
               static_cast<utf8proc_ssize_t>(path.size()), &bytes, kOptions);
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> folded(bytes, std::free);
  return folded == nullptr ? std::string(path) : reinterpret_cast<const char*>(folded.get());
}

OutputFolder::OutputFolder(const std::string& path) : path_(path + '/') {
  if (path.empty()) throw Fatal("the name of the output folder is empty");
  std::error_code error;
  std::filesystem::create_directories(path_ + ".eqdoc-tree", error);
  if (error) throw Fatal(path + ": " + error.message());
  folder_ = Descriptor(open(path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (!folder_) throw Fatal(path + ": " + last_error().message());
  if (flock(descriptor(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK) {
    throw Fatal(path + ": another eqdoc-tree is writing here");
  }
  ignores_case_ = status_of(".EQDOC-TREE").has_value();
  clear_drafts();
}

OutputFolder::~OutputFolder() { clear_drafts(); }

void OutputFolder::clear_drafts() const {
  std::error_code ignored;
  std::filesystem::remove_all(path_ + kDrafts, ignored);
}

// Tries again with the folders of `path` in place, if the attempt finds them missing.
template <typename Attempt>
std::error_code OutputFolder::with_folders(const std::string& path, Attempt attempt) const {
  if (attempt()) return {};
  if (errno != ENOENT) return last_error();
  for (size_t end = 0; (end = path.find('/', end + 1)) != std::string::npos;) {
    const bool is_made = mkdirat(descriptor(), path.substr(0, end).c_str(), 0777) == 0;
    if (!is_made && errno != EEXIST) return last_error();
  }
  return attempt() ? std::error_code() : last_error();
}

std::error_code OutputFolder::settle_draft(const std::string& name, const std::string& path,
                                           std::error_code error) const {
  const std::string draft = kDrafts + name;
  const auto move = [&] {
    return renameat(descriptor(), draft.c_str(), descriptor(), path.c_str()) == 0;
  };
  if (!error) error = with_folders(path, move);
  if (error) unlinkat(descriptor(), draft.c_str(), 0);
  return error;
}

Descriptor OutputFolder::open_draft(const std::string& name) const {
  const std::string draft = kDrafts + name;
  Descriptor file;
  const std::error_code error = with_folders(draft, [&] {
    constexpr int kFlags = O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC;
    file = Descriptor(openat(descriptor(), draft.c_str(), kFlags, 0666));
    return static_cast<bool>(file);
  });
  errno = error.value();
  return file;
}

std::error_code OutputFolder::put_file(unsigned thread, const std::string& path,
                                       std::string_view bytes, bool syncs) const {
  const std::string draft = draft_of(thread);
  Descriptor file = open_draft(draft);
  std::error_code error = file ? write_all(file.number(), bytes) : last_error();
  if (!error) error = file.close();
  if (!error && syncs) error = sync();
  return settle_draft(draft, path, error);
}

std::error_code OutputFolder::put_link(unsigned thread, const std::string& path,
                                       const std::string& target) const {
  const std::string draft = kDrafts + draft_of(thread);
  const auto link = [&] { return symlinkat(target.c_str(), descriptor(), draft.c_str()) == 0; };
  return settle_draft(draft_of(thread), path, with_folders(draft, link));
}

std::error_code OutputFolder::sync() const {
#ifdef __linux__
  if (syncfs(descriptor()) != 0) return last_error();
#else
  ::sync();
#endif
  return {};
}

std::optional<manuals::FileStatus> OutputFolder::status_of(const std::string& path) const {
  const auto status = manuals::status_of(path.c_str(), descriptor(), AT_SYMLINK_NOFOLLOW);
  return status.error ? std::nullopt : std::optional(status);
}

std::optional<uint64_t> OutputFolder::hash_of_content(const std::string& path) const {
  char target[PATH_MAX];
  const ssize_t size = readlinkat(descriptor(), path.c_str(), target, sizeof target);
  if (size >= 0) return hash_of({target, static_cast<size_t>(size)});
  std::string bytes;
  return read_file(descriptor(), path, bytes) ? std::nullopt : std::optional(hash_of(bytes));
}

std::error_code OutputFolder::remove(const std::string& path) const {
  if (unlinkat(descriptor(), path.c_str(), 0) != 0) return last_error();
  for (std::string folder(folder_of(path)); !folder.empty(); folder = folder_of(folder)) {
    folder.pop_back();
    if (unlinkat(descriptor(), folder.c_str(), AT_REMOVEDIR) != 0) break;
  }
  return {};
}

}  // namespace eqd::site
