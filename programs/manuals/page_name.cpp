#include "programs/manuals/page_name.h"

#include <algorithm>

#include "core/includes.h"
#include "core/text/ascii.h"

namespace eqd::manuals {
namespace {

constexpr size_t kNone = std::string_view::npos;

bool is_word(std::string_view text) {
  const auto is_plain = [](char c) { return is_alnum(c) || c == '+' || c == '_'; };
  return !text.empty() && std::ranges::all_of(text, is_plain);
}

size_t start_of_file_name(std::string_view path) { return path.rfind('/') + 1; }

// The 3 of man3/...; empty if the path starts otherwise.
std::string_view section_of_folder(std::string_view path) {
  const size_t slash = path.find('/');
  if (slash == kNone || !path.starts_with("man")) return {};
  const std::string_view section = path.substr(3, slash - 3);
  return is_section(section) ? section : std::string_view();
}

// "foo.3" of foo.3.in, and "foo" of foo.man.in. The "conf" of foo.conf is part of the name.
std::string_view without_source_suffixes(std::string_view path) {
  for (const std::string_view suffix : {".in", ".cmake", ".tmpl", ".txt", ".man", ".mdoc", ".ms",
                                        ".roff", ".groff", ".nroff", ".troff", ".tr", ".t"}) {
    if (path.ends_with(suffix) && path.size() - suffix.size() > start_of_file_name(path)) {
      path.remove_suffix(suffix.size());
    }
  }
  return path;
}

bool starts_ignoring_case(std::string_view text, std::string_view start) {
  return equals_ignoring_case(text.substr(0, start.size()), start);
}

}  // namespace

bool is_section(std::string_view text) {
  if (text == "n" || text == "l") return true;
  return is_word(text) && is_digit(text[0]);
}

// The library cannot unpack these two, but a page that it cannot read must not vanish unreported.
std::string_view without_packing(std::string_view path) {
  for (const std::string_view suffix : {".lz", ".Z"}) {
    if (path.ends_with(suffix)) return path.substr(0, path.size() - suffix.size());
  }
  return without_packed_suffix(path);
}

std::optional<FileName> split_file_name(std::string_view folder, std::string_view file) {
  const std::string_view key = without_packing(file);
  const size_t dot = key.rfind('.');
  if (dot == kNone || dot == 0) return std::nullopt;
  const std::string_view section = key.substr(dot + 1);
  // An editor's backup, as ls.1~, is no page.
  if (!section.starts_with(folder[3]) || !is_word(section)) return std::nullopt;
  return FileName{.name = key.substr(0, dot), .section = section};
}

void PageName::measure(std::string_view key) {
  name_start_ = static_cast<uint16_t>(start_of_file_name(key));
  dot_ = static_cast<uint16_t>(key.rfind('.'));
  key_end_ = static_cast<uint16_t>(key.size());
  const size_t first_end = key.find('/') + 1;
  if (section_of_folder(key).empty() && !section_of_folder(key.substr(first_end)).empty()) {
    language_end_ = static_cast<uint16_t>(first_end);
  }
}

std::optional<PageName> PageName::of(std::string_view path) {
  const std::string_view key = without_packing(path);
  const size_t dot = key.rfind('.');
  if (dot == kNone || dot <= start_of_file_name(key)) return std::nullopt;

  PageName page;
  page.path_ = path;
  page.measure(key);
  const std::string_view folder = section_of_folder(page.local_key());
  const std::string_view section = page.section();
  const bool fits_folder = !folder.empty() && is_word(section) && section[0] == folder[0];
  return is_section(section) || fits_folder ? std::optional(std::move(page)) : std::nullopt;
}

PageName PageName::of_page(std::string_view path, std::string_view section) {
  PageName page;
  page.path_ = path;
  page.own_key_ = without_source_suffixes(without_packing(path));
  if (!of(page.own_key_)) page.own_key_.append(".").append(section);
  page.measure(page.own_key_);
  return page;
}

std::string_view PageName::chapter() const {
  const std::string_view folder = section_of_folder(local_key());
  return folder.empty() ? section().substr(0, 1) : folder;
}

std::string PageName::title() const {
  return std::string(name()).append("(").append(section()).append(")");
}

bool PageName::is_in_section_folder() const { return !section_of_folder(local_key()).empty(); }

int section_fit(std::string_view offered, std::string_view wanted, std::string_view own) {
  if (wanted.empty()) return offered == own ? 0 : 1;
  if (!starts_ignoring_case(offered, wanted.substr(0, 1))) return kNoFit;
  if (wanted.size() == 1 && offered.substr(1) == own.substr(1)) return 0;
  if (!starts_ignoring_case(offered, wanted)) return 3;
  return offered.size() == wanted.size() ? 1 : 2;
}

std::string language_tag(std::string_view language) {
  std::string tag(language.substr(0, language.find_first_of(".@/")));
  std::ranges::replace(tag, '_', '-');
  const size_t letters = std::min(tag.find('-'), tag.size());
  const bool is_plain = std::ranges::all_of(tag, [](char c) { return is_alnum(c) || c == '-'; });
  return is_plain && (letters == 2 || letters == 3) ? tag : "";
}

int language_fit(std::string_view offered, std::string_view own) {
  if (offered == own) return 0;
  if (offered.empty()) return 2;
  offered.remove_suffix(1);
  return offered == own.substr(0, own.find_first_of("_.@")) ? 1 : kNoFit;
}

}  // namespace eqd::manuals
