#include "site/output/manifest.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>

#include "site/settings.h"
#include "site/support/hash.h"

namespace eqd::site {
namespace {

constexpr const char* kManifest = ".eqdoc-tree/manifest";
constexpr const char* kJournal = ".eqdoc-tree/journal";
constexpr std::string_view kHeading = "eqdoc-tree manifest ";
constexpr std::string_view kFormat = "1";

// A manifest is input too, and must not name files outside the output folder.
bool stays_inside(const std::string& path) {
  return !path.starts_with('/') && ("/" + path + "/").find("/../") == std::string::npos;
}

bool has_record(const Entry& entry) { return entry.record.recipe != 0; }

}  // namespace

std::unordered_map<std::string, SourceRecord> Manifest::load() {
  std::string text;
  const std::error_code error = read_file(folder_.descriptor(), kManifest, text);
  if (error && error != std::errc::no_such_file_or_directory) {
    throw Fatal(std::string(kManifest) + ": " + error.message());
  }
  std::string_view lines = text;
  const std::string_view heading = take_item(lines);
  if (heading.starts_with(kHeading) && heading.substr(kHeading.size()) != kFormat) {
    lines = {};  // what another format lists cannot be known, so nothing of it is removed
  }

  std::unordered_map<std::string, SourceRecord> record;
  const auto count = static_cast<size_t>(std::ranges::count(lines, '\n'));
  record.reserve(count);
  files_.reserve(count);
  const auto add_source = [&](std::string key, SourceRecord known) {
    record[std::move(key)] = std::move(known);
  };
  const auto add_file = [&](std::string path, const FileRecord& written) {
    if (stays_inside(path)) files_[std::move(path)] = {written};
  };
  read_records(lines, {add_file, add_source});

  has_changed_ = lines.empty();
  if (!read_file(folder_.descriptor(), kJournal, text)) {
    // The journal names a file before it is written, so only the file can tell if it was.
    const auto add_if_written = [&](std::string path, const FileRecord& written) {
      if (!stays_inside(path) || folder_.hash_of_content(path) != written.content) return;
      add_file(std::move(path), written);
    };
    read_records(text, {add_if_written, add_source});
    has_changed_ = true;
  }
  loaded_sources_ = record.size();
  return record;
}

bool Manifest::is_current(const std::string& path, uint64_t recipe) {
  std::unique_lock lock(mutex_);
  const auto found = files_.find(path);
  if (found == files_.end() || found->second.written.recipe != recipe) return false;
  found->second.is_wanted = true;
  const uint64_t size = found->second.written.size;
  lock.unlock();
  return folder_.size_of(path) == size;
}

std::error_code Manifest::append_to_journal(std::string_view lines) {
  std::call_once(opens_journal_, [this] {
    constexpr int kFlags = O_WRONLY | O_CREAT | O_APPEND | O_NOFOLLOW | O_CLOEXEC;
    journal_ = Descriptor(openat(folder_.descriptor(), kJournal, kFlags, 0666));
    if (!journal_) journal_error_ = last_error();
    has_changed_ = true;
  });
  return journal_ ? write_all(journal_.number(), lines) : journal_error_;
}

template <typename Put>
std::error_code Manifest::change(const std::string& path, const FileRecord& written, Put put) {
  std::string line = "\n";  // ends a line that a full disk tore
  append_record(path, written, line);
  std::error_code error = append_to_journal(line);
  if (!error) error = put();

  const std::lock_guard lock(mutex_);
  if (!error) {
    files_[path] = {written, true};
  } else if (const auto old = files_.find(path); old != files_.end()) {
    old->second.is_wanted = true;  // an old page is better than none
  }
  return error;
}

std::error_code Manifest::write(unsigned thread, const std::string& path, uint64_t recipe,
                                std::string_view bytes) {
  return change(path, {recipe, bytes.size(), hash_of(bytes)},
                [&] { return folder_.put_file(thread, path, bytes); });
}

std::error_code Manifest::link(unsigned thread, const std::string& path, uint64_t recipe,
                               const std::string& target) {
  return change(path, {recipe, target.size(), hash_of(target)},
                [&] { return folder_.put_link(thread, path, target); });
}

// If this fails, a killed run merely converts the page again.
void Manifest::remember(const Entry& entry) {
  std::string line = "\n";
  append_record(entry.name.key(), entry.record, line);
  append_to_journal(line);
}

size_t Manifest::remove_unwanted(PathProblems& errors) {
  size_t removed = 0;
  const size_t forgotten = std::erase_if(files_, [&](const auto& item) {
    const auto& [path, file] = item;
    if (file.is_wanted) return false;
    if (folder_.hash_of_content(path) != file.written.content) return true;
    const std::error_code error = folder_.remove(path);
    if (error) errors.push_back({path, "cannot remove it: " + error.message()});
    removed += error ? 0U : 1U;
    return !error;
  });
  if (forgotten > 0) has_changed_ = true;
  return removed;
}

std::vector<std::string> Manifest::paths() const {
  std::vector<std::string> paths;
  paths.reserve(files_.size());
  for (const auto& [path, file] : files_) paths.push_back(path);
  std::ranges::sort(paths);
  return paths;
}

std::error_code Manifest::commit(std::span<const Entry> entries) {
  const auto record = static_cast<size_t>(std::ranges::count_if(entries, has_record));
  if (!has_changed_ && record == loaded_sources_) return {};
  std::string text = std::string(kHeading).append(kFormat) + '\n';
  for (const std::string& path : paths()) append_record(path, files_[path].written, text);
  for (const Entry& entry : entries) {
    if (has_record(entry)) append_record(entry.name.key(), entry.record, text);
  }
  const std::error_code error = folder_.put_file(0, kManifest, text);
  if (!error) unlinkat(folder_.descriptor(), kJournal, 0);
  return error;
}

}  // namespace eqd::site
