#include "programs/eqdoc-tree/output/manifest.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <functional>
#include <initializer_list>

namespace eqd::site {
namespace {

// The lines of the manifest and of its journal; docs/eqdoc-tree.md gives the format.

// What to do with each kind of line.
struct RecordReader {
  std::function<void(std::string path, const FileRecord&)> on_file;
  std::function<void(std::string key, SourceRecord)> on_source;
};

constexpr char kEscape = '\\';

// The bits of a source line's FLAGS.
constexpr uint64_t kHasEquations = 1;
constexpr uint64_t kIsRecognised = 2;
constexpr uint64_t kIsRoff = 4;

void append_number(uint64_t number, std::string& out) {
  char digits[16];
  out.append(digits, std::to_chars(digits, std::end(digits), number, 16).ptr);
}

void append_field(std::string_view text, std::string& out) {
  size_t start = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c != '\t' && c != '\n' && c != kEscape) continue;
    out.append(text.substr(start, at - start)) += kEscape;
    out += c == '\t' ? 't' : c == '\n' ? 'n' : c;
    start = at + 1;
  }
  out.append(text.substr(start));
}

void append_line(std::string_view kind, std::initializer_list<uint64_t> numbers,
                 std::initializer_list<std::string_view> texts,
                 std::initializer_list<uint64_t> later_numbers, std::string& out) {
  const size_t start = out.size();
  out += kind;
  for (const uint64_t number : numbers) append_number(number, out += '\t');
  for (const std::string_view text : texts) append_field(text, out += '\t');
  for (const uint64_t number : later_numbers) append_number(number, out += '\t');
  const uint64_t checksum = hash_of(std::string_view(out).substr(start));
  append_number(checksum, out += '\t');
  out += '\n';
}

std::string take_text(std::string_view& fields) {
  std::string_view field = take_field(fields, '\t');
  std::string text;
  text.reserve(field.size());
  for (text += take_field(field, kEscape); !field.empty(); text += take_field(field, kEscape)) {
    text += field[0] == 't' ? '\t' : field[0] == 'n' ? '\n' : field[0];
    field.remove_prefix(1);
  }
  return text;
}

void read_line(std::string_view fields, const RecordReader& reader) {
  const std::string_view kind = take_field(fields, '\t');
  if (kind == "file") {
    FileRecord file{take_number(fields, '\t'), take_number(fields, '\t'),
                    take_number(fields, '\t')};
    std::string path = take_text(fields);
    file.modified = take_number(fields, '\t');
    reader.on_file(std::move(path), file);
  } else if (kind == "source") {
    SourceRecord record{.kind = static_cast<SourceRecord::Kind>(take_number(fields, '\t')),
                        .stamp = take_number(fields, '\t'),
                        .source = take_number(fields, '\t'),
                        .recipe = take_number(fields, '\t'),
                        .description = take_text(fields),
                        .names = take_text(fields),
                        .references = take_text(fields),
                        .includes = take_text(fields),
                        .messages = take_text(fields)};
    std::string key = take_text(fields);
    record.tree = take_number(fields, '\t');
    const uint64_t flags = take_number(fields, '\t');
    record.has_equations = (flags & kHasEquations) != 0;
    record.is_recognised = (flags & kIsRecognised) != 0;
    record.is_roff = (flags & kIsRoff) != 0;
    using Kind = SourceRecord::Kind;
    // Format 1 also had a kind for pages that failed, of which nothing was kept.
    if (record.kind == Kind::Page || record.kind == Kind::Alias || record.kind == Kind::Link) {
      reader.on_source(std::move(key), std::move(record));
    }
  }
}

void append_record(std::string_view path, const FileRecord& file, std::string& out) {
  append_line("file", {file.recipe, file.size, file.content}, {path}, {file.modified}, out);
}

void append_record(std::string_view key, const SourceRecord& record, std::string& out) {
  append_line(
      "source", {static_cast<uint64_t>(record.kind), record.stamp, record.source, record.recipe},
      {record.description, record.names, record.references, record.includes, record.messages, key},
      {record.tree, (record.has_equations ? kHasEquations : 0) |
                        (record.is_recognised ? kIsRecognised : 0) |
                        (record.is_roff ? kIsRoff : 0)},
      out);
}

// Passes over each line that is torn or damaged. A line of format 1 lacks only its last
// numbers, which are then 0, so a journal needs no heading.
void read_records(std::string_view text, const RecordReader& reader) {
  while (!text.empty()) {
    const std::string_view line = take_line(text);
    const size_t tab = line.rfind('\t');
    if (tab == std::string_view::npos) continue;
    std::string_view checksum = line.substr(tab + 1);
    if (take_number(checksum, '\t') == hash_of(line.substr(0, tab))) {
      read_line(line.substr(0, tab), reader);
    }
  }
}

constexpr const char* kManifest = ".eqdoc-tree/manifest";
constexpr const char* kJournal = ".eqdoc-tree/journal";
constexpr std::string_view kManifestHeading = "eqdoc-tree manifest ";
constexpr const char* kInventory = ".eqdoc-tree/inventory";
constexpr const char* kGitIgnore = ".eqdoc-tree/.gitignore";
constexpr std::string_view kInventoryHeading = "eqdoc-tree inventory ";
constexpr unsigned kInventoryFormat = 1;

// A manifest is input too, and must not name files outside the output folder.
bool stays_inside(const std::string& path) {
  return !path.starts_with('/') && ("/" + path + "/").find("/../") == std::string::npos;
}

bool has_record(const Entry& entry) { return entry.record.is_filled(); }

// 0 if the heading is damaged or missing.
unsigned format_in(std::string_view text, std::string_view heading) {
  unsigned format = 0;
  if (text.starts_with(heading)) {
    std::from_chars(text.data() + heading.size(), text.data() + text.size(), format);
  }
  return format;
}

// What a run without the manifest needs, should the source fail or seem to be gone. No source
// matches it, so each is converted again.
SourceRecord for_inventory(const SourceRecord& record) {
  SourceRecord kept = record;
  kept.stamp = kept.source = kept.tree = 0;
  kept.recipe = 1;
  kept.messages.clear();
  if (kept.kind == SourceRecord::Kind::Page) kept.includes.clear();
  return kept;
}

}  // namespace

std::string WriteOutcome::cause() const {
  if (kind == Kind::Failed) return "cannot write it: " + error.message();
  return std::string(kind == Kind::Edited ? "it has been edited" : "eqdoc-tree did not write it") +
         ", so it stays; --overwrite replaces it";
}

// Empty if there is no such file.
std::string Manifest::read_stored(const char* name, std::string_view heading,
                                  unsigned latest_format) {
  std::string text;
  const std::error_code error = read_file(folder_.descriptor(), name, text);
  if (error && error != std::errc::no_such_file_or_directory) {
    throw Fatal(std::string(name) + ": " + error.message());
  }
  const unsigned format = format_in(text, heading);
  if (format != latest_format) has_changed_ = true;
  if (format <= latest_format) return text;
  if (overwrites_) return "";  // what it lists cannot be known, so nothing of it is removed
  throw Fatal(std::string(name) +
              ": a later eqdoc-tree wrote this site; --overwrite takes it over");
}

// Of two records for one file, the later counts only if the file has that content.
void Manifest::recall(std::string path, const FileRecord& written) {
  if (!stays_inside(path)) return;
  const auto [place, is_new] = files_.try_emplace(identity_of(path));
  if (is_new || folder_.hash_of_content(path) == written.content) {
    place->second = {std::move(path), written};
  }
}

SourceRecords Manifest::load() {
  std::string text = read_stored(kManifest, kManifestHeading, kManifestFormat);
  SourceRecords sources;
  const auto count = static_cast<size_t>(std::ranges::count(text, '\n'));
  sources.reserve(count);
  files_.reserve(count);
  const auto add_source = [&](std::string key, SourceRecord known) {
    sources[std::move(key)] = std::move(known);
  };
  read_records(text, {std::bind_front(&Manifest::recall, this), add_source});

  if (!read_file(folder_.descriptor(), kJournal, text)) {
    // The journal names a file before it is written, so only the file can tell if it was.
    const auto add_if_written = [&](std::string path, const FileRecord& written) {
      if (!stays_inside(path) || folder_.hash_of_content(path) != written.content) return;
      recall(std::move(path), written);
    };
    read_records(text, {add_if_written, add_source});
    has_changed_ = true;
  }
  load_inventory(sources);
  loaded_sources_ = sources.size();
  return sources;
}

// The inventory is read only if it is not the one that was written with this manifest, as after a
// clone or a pull.
void Manifest::load_inventory(SourceRecords& sources) {
  if (is_current(kInventory, kInventoryFormat)) return;
  const auto add_file = [&](std::string path, const FileRecord& written) {
    const auto known = files_.find(identity_of(path));
    if (known == files_.end() || known->second.written.content != written.content) {
      recall(std::move(path), written);
    }
  };
  const auto add_source = [&](std::string key, SourceRecord known) {
    if (!sources.contains(key)) sources[std::move(key)] = std::move(known);
  };
  read_records(read_stored(kInventory, kInventoryHeading, kInventoryFormat),
               {add_file, add_source});
  files_.erase(kInventory);
  has_changed_ = true;
}

// Marks a file as wanted, and returns its record if it has one.
std::optional<FileRecord> Manifest::want(const std::string& path) {
  const std::lock_guard lock(mutex_);
  const auto found = files_.find(identity_of(path));
  if (found == files_.end()) return std::nullopt;
  found->second.is_wanted = true;
  return found->second.written;
}

// False if this run has given the file to a path that differs only in case.
bool Manifest::claim(const std::string& path) {
  if (!folder_.ignores_case()) return true;
  const std::lock_guard lock(mutex_);
  return claims_.try_emplace(identity_of(path), path).first->second == path;
}

void Manifest::store(const std::string& path, const FileRecord& written) {
  const std::lock_guard lock(mutex_);
  files_[identity_of(path)] = {path, written, true};
  has_changed_ = true;
}

// Size and time spare a rerun the reading of every file. They only ever decide that a file is
// left alone: nothing is replaced or removed before its content has been compared.
bool Manifest::is_current(const std::string& path, uint64_t recipe) {
  if (!claim(path)) return false;
  std::unique_lock lock(mutex_);
  const auto found = files_.find(identity_of(path));
  if (found == files_.end() || found->second.written.recipe != recipe) return false;
  if (found->second.path != path) return false;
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
  std::vector<OwnFile*> found;
  for (auto& [identity, file] : files_) {
    if (!file.path.starts_with(folder)) continue;
    const auto status = folder_.status_of(file.path);
    if (!status || status->size != file.written.size) return false;
    if (overwrites_ || status->modified != file.written.modified) return false;
    found.push_back(&file);
  }
  for (OwnFile* file : found) file->is_wanted = true;
  return true;
}

bool Manifest::keep(const std::string& path) { return want(path) && folder_.status_of(path); }

void Manifest::keep_folder(std::string_view folder) {
  const std::lock_guard lock(mutex_);
  for (auto& [identity, file] : files_) file.is_wanted |= file.path.starts_with(folder);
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
// An empty file is what a power cut leaves, and holds nobody's work.
template <typename Put>
WriteOutcome Manifest::change(const std::string& path, FileRecord written, Put put) {
  using Kind = WriteOutcome::Kind;
  if (!claim(path)) return {Kind::Failed, std::make_error_code(std::errc::file_exists)};
  const std::optional<FileRecord> old = want(path);
  const auto status = overwrites_ ? std::nullopt : folder_.status_of(path);
  if (status && status->size > 0) {
    const bool may_be_ours = status->size == written.size || (old && status->size == old->size);
    const auto content = may_be_ours ? folder_.hash_of_content(path) : std::nullopt;
    if (content != written.content && (!old || content != old->content)) {
      return {.kind = old ? Kind::Edited : Kind::Foreign,
              .is_out_of_date = !old || old->content != written.content};
    }
  }

  std::string line = "\n";  // ends a line that a full disk tore
  append_record(path, written, line);
  std::error_code error = append_to_journal(line);
  if (!error) error = put();
  if (error) return {Kind::Failed, error};
  if (const auto now = folder_.status_of(path)) written.modified = now->modified;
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
    const auto& [path, written, is_wanted] = item.second;
    if (is_wanted) return false;
    const std::optional<uint64_t> content = folder_.hash_of_content(path);
    if (content != written.content && content != hash_of("")) {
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

std::vector<const Manifest::OwnFile*> Manifest::sorted_files() const {
  std::vector<const OwnFile*> files;
  files.reserve(files_.size());
  for (const auto& [identity, file] : files_) files.push_back(&file);
  std::ranges::sort(files, {}, &OwnFile::path);
  return files;
}

std::vector<std::string> Manifest::paths() const {
  std::vector<std::string> paths;
  for (const OwnFile* file : sorted_files()) {
    if (file->path != kInventory) paths.push_back(file->path);
  }
  return paths;
}

std::error_code Manifest::write_inventory(std::span<const Entry> entries) {
  std::string text = std::string(kInventoryHeading).append(std::to_string(kInventoryFormat)) + '\n';
  for (const OwnFile* file : sorted_files()) {
    const FileRecord kept{.size = file->written.size, .content = file->written.content};
    if (file->path != kInventory) append_record(file->path, kept, text);
  }
  for (const Entry& entry : entries) {
    if (has_record(entry)) append_record(entry.name.key(), for_inventory(entry.record), text);
  }
  const std::string_view ignored = "*\n!.gitignore\n!inventory\n";
  if (const std::error_code error = folder_.put_file(0, kGitIgnore, ignored)) return error;
  if (const std::error_code error = folder_.put_file(0, kInventory, text)) return error;
  const auto status = folder_.status_of(kInventory);
  store(kInventory, {kInventoryFormat, text.size(), hash_of(text), status ? status->modified : 0});
  return {};
}

// The manifest takes its place only once all that it names, and its own bytes, are on the disk.
std::error_code Manifest::commit(std::span<const Entry> entries) {
  const auto sources = static_cast<size_t>(std::ranges::count_if(entries, has_record));
  if (!has_changed_ && sources == loaded_sources_) return {};
  if (const std::error_code error = write_inventory(entries)) return error;
  std::string text = std::string(kManifestHeading).append(std::to_string(kManifestFormat)) + '\n';
  for (const OwnFile* file : sorted_files()) append_record(file->path, file->written, text);
  for (const Entry& entry : entries) {
    if (has_record(entry)) append_record(entry.name.key(), entry.record, text);
  }
  const std::error_code error = folder_.put_file(0, kManifest, text, true);
  if (!error) unlinkat(folder_.descriptor(), kJournal, 0);
  return error;
}

}  // namespace eqd::site
