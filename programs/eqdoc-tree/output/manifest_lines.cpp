#include "programs/eqdoc-tree/output/manifest_lines.h"

#include <charconv>
#include <initializer_list>

#include "programs/eqdoc-tree/support/hash.h"

namespace eqd::site {
namespace {

constexpr char kEscape = '\\';

// The bits of a source line's FLAGS.
constexpr uint64_t kHasEquations = 1;
constexpr uint64_t kIsRecognised = 2;
constexpr uint64_t kIsRoff = 4;

void append_number(uint64_t number, std::string& out) {
  char digits[16];
  out.append(digits, std::to_chars(digits, std::end(digits), number, 16).ptr);
}

void append_text(std::string_view text, std::string& out) {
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
  for (const std::string_view text : texts) append_text(text, out += '\t');
  for (const uint64_t number : later_numbers) append_number(number, out += '\t');
  const uint64_t checksum = hash_of(std::string_view(out).substr(start));
  append_number(checksum, out += '\t');
  out += '\n';
}

uint64_t take_number(std::string_view& fields) {
  const std::string_view digits = take_item(fields, '\t');
  uint64_t number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number, 16);
  return number;
}

std::string take_text(std::string_view& fields) {
  std::string_view field = take_item(fields, '\t');
  std::string text;
  text.reserve(field.size());
  for (text += take_item(field, kEscape); !field.empty(); text += take_item(field, kEscape)) {
    text += field[0] == 't' ? '\t' : field[0] == 'n' ? '\n' : field[0];
    field.remove_prefix(1);
  }
  return text;
}

void read_line(std::string_view fields, const RecordReader& reader) {
  const std::string_view kind = take_item(fields, '\t');
  if (kind == "file") {
    FileRecord file{take_number(fields), take_number(fields), take_number(fields)};
    std::string path = take_text(fields);
    file.modified = take_number(fields);
    reader.on_file(std::move(path), file);
  } else if (kind == "source") {
    SourceRecord record{.kind = static_cast<SourceRecord::Kind>(take_number(fields)),
                        .stamp = take_number(fields),
                        .source = take_number(fields),
                        .recipe = take_number(fields),
                        .description = take_text(fields),
                        .names = take_text(fields),
                        .references = take_text(fields),
                        .includes = take_text(fields),
                        .messages = take_text(fields)};
    std::string key = take_text(fields);
    record.tree = take_number(fields);
    const uint64_t flags = take_number(fields);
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

}  // namespace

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

void read_records(std::string_view text, const RecordReader& reader) {
  while (!text.empty()) {
    const std::string_view line = take_item(text);
    const size_t tab = line.rfind('\t');
    if (tab == std::string_view::npos) continue;
    std::string_view checksum = line.substr(tab + 1);
    if (take_number(checksum) == hash_of(line.substr(0, tab))) {
      read_line(line.substr(0, tab), reader);
    }
  }
}

}  // namespace eqd::site
