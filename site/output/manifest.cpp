#include "site/output/manifest.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>

#include "site/support/hash.h"

namespace eqd::site {
namespace {

constexpr const char* kManifest = ".eqdoc-tree/manifest";
constexpr const char* kJournal = ".eqdoc-tree/journal";
constexpr std::string_view kHeading = "eqdoc-tree manifest ";

// A manifest is input too, and must not name files outside the output folder.
bool stays_inside(const std::string& path) {
  return !path.starts_with('/') && ("/" + path + "/").find("/../") == std::string::npos;
}

bool has_record(const Entry& entry) { return entry.record.is_filled(); }

// 0 if the heading is damaged or missing.
unsigned format_in(std::string_view heading) {
  unsigned format = 0;
  if (heading.starts_with(kHeading)) {
    std::from_chars(heading.data() + kHeading.size(), heading.data() + heading.size(), format);
  }
  return format;
}

}  // namespace

std::string WriteOutcome::cause() const {
  if (kind == Kind::Failed) return "cannot write it: " + error.message();
  return std::string(kind == Kind::Edited ? "it has been edited" : "eqdoc-tree did not write it") +
         ", so it stays; --overwrite replaces it";
}

SourceRecords Manifest::load() {
  std::string text;
  const std::error_code error = read_file(folder_.descriptor(), kManifest, text);
  if (error && error != std::errc::no_such_file_or_directory) {
    throw Fatal(std::string(kManifest) + ": " + error.message());
  }
  std::string_view lines = text;
  const unsigned format = format_in(take_item(lines));
  if (format > kManifestFormat) {
    if (!overwrites_)
      throw Fatal(std::string(kManifest) +
                  ": a later eqdoc-tree wrote this site; --overwrite takes it over");
    lines = {};  // what it lists cannot be known, so nothing of it is removed
  }

  SourceRecords sources;
  const auto count = static_cast<size_t>(std::ranges::count(lines, '\n'));
  sources.reserve(count);
  files_.reserve(count);
  const auto add_source = [&](std::string key, SourceRecord known) {
    sources[std::move(key)] = std::move(known);
  };
  const auto add_file = [&](std::string path, const FileRecord& written) {
    if (stays_inside(path)) files_[std::move(path)] = {written};
  };
  read_records(lines, {add_file, add_source});

  has_changed_ = format != kManifestFormat;
  if (!read_file(folder_.descriptor(), kJournal, text)) {
    // The journal names a file before it is written, so only the file can tell if it was.
    const auto add_if_written = [&](std::string path, const FileRecord& written) {
      if (!stays_inside(path) || folder_.hash_of_content(path) != written.content) return;
      add_file(std::move(path), written);
    };
    read_records(text, {add_if_written, add_source});
    has_changed_ = true;
  }
  loaded_sources_ = sources.size();
  return sources;
}

// Marks a file as wanted, and returns its record if it has one.
std::optional<FileRecord> Manifest::want(const std::string& path) {
  const std::lock_guard lock(mutex_);
  const auto found = files_.find(path);
  if (found == files_.end()) return std::nullopt;
  found->second.is_wanted = true;
  return found->second.written;
}

void Manifest::store(const std::string& path, const FileRecord& written) {
  const std::lock_guard lock(mutex_);
  files_[path] = {written, true};
  has_changed_ = true;
}

// Size and time spare a rerun the reading of every file. They only ever decide that a file is
// left alone: nothing is replaced or removed before its content has been compared.
bool Manifest::is_current(const std::string& path, uint64_t recipe) {
  std::unique_lock lock(mutex_);
  const auto found = files_.find(path);
  if (found == files_.end() || found->second.written.recipe != recipe) return false;
  found->second.is_wanted = true;
  FileRecord written = found->second.written;
  lock.unlock();

  const auto status = folder_.status_of(path);
  if (!status || status->size != written.size) return false;
  const bool has_same_time = status->modified == written.modified;
  if (has_same_time && !overwrites_) return true;
  if (folder_.hash_of_content(path) != written.content) return false;
  written.modified = status->modified;
  if (!has_same_time) store(path, written);
  return true;
}

bool Manifest::is_folder_current(std::string_view folder) {
  const std::lock_guard lock(mutex_);
  std::vector<File*> found;
  for (auto& [path, file] : files_) {
    if (!path.starts_with(folder)) continue;
    const auto status = folder_.status_of(path);
    if (!status || status->size != file.written.size) return false;
    if (overwrites_ || status->modified != file.written.modified) return false;
    found.push_back(&file);
  }
  for (File* file : found) file->is_wanted = true;
  return true;
}

bool Manifest::keep(const std::string& path) { return want(path) && folder_.status_of(path); }

void Manifest::keep_folder(std::string_view folder) {
  const std::lock_guard lock(mutex_);
  for (auto& [path, file] : files_) file.is_wanted = file.is_wanted || path.starts_with(folder);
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

// A file that already holds the new bytes is ours whoever wrote it, so that a lost manifest
// costs only time. The record of an edited file stays, so that undoing the edit gives it back.
template <typename Put>
WriteOutcome Manifest::change(const std::string& path, FileRecord written, Put put) {
  using Kind = WriteOutcome::Kind;
  const std::optional<FileRecord> old = want(path);
  if (const auto status = overwrites_ ? std::nullopt : folder_.status_of(path)) {
    const bool may_be_ours = status->size == written.size || (old && status->size == old->size);
    const auto content = may_be_ours ? folder_.hash_of_content(path) : std::nullopt;
    if (content != written.content && (!old || content != old->content)) {
      return {old ? Kind::Edited : Kind::Foreign};
    }
  }

  std::string line = "\n";  // ends a line that a full disk tore
  append_record(path, written, line);
  std::error_code error = append_to_journal(line);
  if (!error) error = put();
  if (error) return {Kind::Failed, error};
  if (const auto status = folder_.status_of(path)) written.modified = status->modified;
  store(path, written);
  return {Kind::Written};
}

WriteOutcome Manifest::write(unsigned thread, const std::string& path, uint64_t recipe,
                             std::string_view bytes) {
  return change(path, {recipe, bytes.size(), hash_of(bytes)},
                [&] { return folder_.put_file(thread, path, bytes); });
}

WriteOutcome Manifest::link(unsigned thread, const std::string& path, uint64_t recipe,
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

size_t Manifest::remove_unwanted(PathProblems& warnings, PathProblems& errors) {
  size_t removed = 0;
  const size_t forgotten = std::erase_if(files_, [&](const auto& item) {
    const auto& [path, file] = item;
    if (file.is_wanted) return false;
    if (folder_.hash_of_content(path) != file.written.content) {
      if (folder_.status_of(path))
        warnings.push_back(
            {path, "it has been edited, so it stays, though it is no longer part of the site"});
      return true;
    }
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
  const auto sources = static_cast<size_t>(std::ranges::count_if(entries, has_record));
  if (!has_changed_ && sources == loaded_sources_) return {};
  std::string text = std::string(kHeading).append(std::to_string(kManifestFormat)) + '\n';
  for (const std::string& path : paths()) append_record(path, files_[path].written, text);
  for (const Entry& entry : entries) {
    if (has_record(entry)) append_record(entry.name.key(), entry.record, text);
  }
  const std::error_code error = folder_.put_file(0, kManifest, text);
  if (!error) unlinkat(folder_.descriptor(), kJournal, 0);
  return error;
}

}  // namespace eqd::site
