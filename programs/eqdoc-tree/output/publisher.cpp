#include "programs/eqdoc-tree/output/publisher.h"

#define ZLIB_CONST
#include <zlib.h>

#ifdef EQDOC_HAVE_LIBDEFLATE
#include <libdeflate.h>
#endif

#include <memory>
#include <new>
#include <unordered_map>

#include "api/formats.h"
#include "programs/eqdoc-tree/sources/entry.h"
#include "programs/eqdoc-tree/web/markup.h"

namespace eqd::site {
namespace {

// Crawlers ask for a sitemap by its name, and take no encoding that they did not ask for.
// GitHub Pages looks for .nojekyll by its name too.
bool is_packed(const Settings& settings, const std::string& path) {
  return settings.gzips && !path.ends_with(".xml") && path != ".nojekyll";
}

// gzip() puts no name and no time in the header, so that equal input gives equal bytes.
constexpr int kGzipLevel = 6;

#ifdef EQDOC_HAVE_LIBDEFLATE

std::string gzip(std::string_view bytes) {
  const std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> state(
      libdeflate_alloc_compressor(kGzipLevel), libdeflate_free_compressor);
  if (state == nullptr) throw std::bad_alloc();
  std::string packed(libdeflate_gzip_compress_bound(state.get(), bytes.size()), '\0');
  packed.resize(libdeflate_gzip_compress(state.get(), bytes.data(), bytes.size(), packed.data(),
                                         packed.size()));
  return packed;
}

#else

std::string gzip(std::string_view bytes) {
  constexpr int kGzipWindow = MAX_WBITS + 16;
  z_stream stream{};
  if (deflateInit2(&stream, kGzipLevel, Z_DEFLATED, kGzipWindow, 8, Z_DEFAULT_STRATEGY) != Z_OK) {
    throw std::bad_alloc();
  }
  const std::unique_ptr<z_stream, decltype(&deflateEnd)> owner(&stream, deflateEnd);
  std::string packed(deflateBound(&stream, bytes.size()), '\0');
  stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
  stream.avail_in = static_cast<uInt>(bytes.size());
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = static_cast<uInt>(packed.size());
  deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  return packed;
}

#endif

}  // namespace

std::string path_of(const Settings& settings, const Entry& entry) {
  return std::string(entry.stem()).append(settings.extension);
}

std::string path_of(const PageForm& form, const Entry& entry) {
  return std::string(entry.stem()).append(form.extension);
}

// Capitals sort first, so the last name keeps its address: _exit.2 is typed more than _Exit.2.
void part_by_case(std::span<Entry> entries) {
  std::unordered_map<std::string, unsigned> uses;
  for (size_t i = entries.size(); i-- > 0;) {
    const std::string_view key = entries[i].name.key();
    const unsigned number = ++uses[without_case(key)];
    if (number > 1) entries[i].own_stem = std::string(key) + '-' + std::to_string(number);
  }
}

std::string stored_path(const Settings& settings, const std::string& path) {
  return is_packed(settings, path) ? path + ".gz" : path;
}

bool Publisher::is_current(const std::string& path, uint64_t recipe) const {
  return !settings_.forces && manifest_.is_current(stored_path(settings_, path), recipe);
}

bool Publisher::keep(const Entry& entry) const {
  const auto keep_with = [&](std::string_view extension) {
    if (extension.empty()) return;
    const std::string path = std::string(entry.stem()).append(extension);
    manifest_.keep(path);
    manifest_.keep(path + ".gz");
  };
  for (const FormatRow& row : kFormats) keep_with(row.extension);
  for (const PageForm& form : kForms) keep_with(form.extension);
  return manifest_.keep(stored_path(settings_, path_of(settings_, entry)));
}

WriteOutcome Publisher::write(const std::string& path, uint64_t recipe,
                              std::string_view bytes) const {
  if (!is_packed(settings_, path)) return manifest_.write(thread_, path, recipe, bytes);
  return manifest_.write(thread_, stored_path(settings_, path), recipe, gzip(bytes));
}

WriteOutcome Publisher::update(const std::string& path, std::string_view bytes) const {
  const uint64_t recipe = hash_of(bytes);
  if (is_current(path, recipe)) return {WriteOutcome::Kind::WasCurrent};
  return write(path, recipe, bytes);
}

WriteOutcome Publisher::update_link(const std::string& path, const std::string& target) const {
  const uint64_t recipe = Hash().add("link").add(target).value();
  if (is_current(path, recipe)) return {WriteOutcome::Kind::WasCurrent};
  return manifest_.link(thread_, stored_path(settings_, path), recipe,
                        stored_path(settings_, target));
}

bool note_outcome(const Settings& settings, const std::string& path, const WriteOutcome& outcome,
                  Results& results) {
  if (!outcome.error && !outcome.is_left_to_user()) return false;
  // A style sheet or a home page of the user's own is a choice, and no part of the manuals.
  const bool is_own_home =
      path == language_index_path("") && outcome.kind == WriteOutcome::Kind::Foreign;
  const bool is_choice = is_own_home || path == kStylesheetPath || path == ".nojekyll";
  (outcome.error || (outcome.is_out_of_date && !is_choice) ? results.errors : results.warnings)
      .push_back({stored_path(settings, path), outcome.cause()});
  return true;
}

bool read_unpacked(const std::string& path, std::string& bytes, size_t enough) {
  const std::unique_ptr<gzFile_s, decltype(&gzclose)> file(gzopen(path.c_str(), "rb"), gzclose);
  if (file == nullptr) return false;
  char piece[1 << 15];
  int size = 0;
  while (bytes.size() < enough && (size = gzread(file.get(), piece, sizeof piece)) > 0) {
    bytes.append(piece, static_cast<size_t>(size));
  }
  return size >= 0;
}

}  // namespace eqd::site
