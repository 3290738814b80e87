#include "site/sources/page_name.h"

#include <algorithm>
#include <cctype>

#include "core/packed_names.h"
#include "site/support/files.h"

namespace eqd::site {
namespace {

constexpr size_t kNone = std::string_view::npos;

bool is_word(std::string_view text) {
  return !text.empty() && std::ranges::all_of(text, [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '+' || c == '_';
  });
}

bool is_section(std::string_view text) {
  if (text == "n" || text == "l") return true;
  return is_word(text) && std::isdigit(static_cast<unsigned char>(text[0])) != 0;
}

// The 3 of man3/...; empty if the path starts otherwise.
std::string_view section_of_folder(std::string_view path) {
  const size_t slash = path.find('/');
  if (slash == kNone || !path.starts_with("man")) return {};
  const std::string_view section = path.substr(3, slash - 3);
  return is_section(section) ? section : std::string_view();
}

}  // namespace

// The library cannot unpack these two, but a page that it cannot read must not vanish unreported.
std::string_view without_packing(std::string_view path) {
  for (const std::string_view suffix : {".lz", ".Z"}) {
    if (path.ends_with(suffix)) return path.substr(0, path.size() - suffix.size());
  }
  return without_packed_suffix(path);
}

std::optional<PageName> PageName::of(std::string_view path) {
  const std::string_view key = without_packing(path);
  const size_t name_start = folder_of(key).size();
  const size_t dot = key.rfind('.');
  if (dot == kNone || dot <= name_start) return std::nullopt;

  PageName page;
  page.path_ = path;
  page.name_start_ = static_cast<uint16_t>(name_start);
  page.dot_ = static_cast<uint16_t>(dot);
  page.key_end_ = static_cast<uint16_t>(key.size());
  const size_t first_end = key.find('/') + 1;
  if (section_of_folder(key).empty() && !section_of_folder(key.substr(first_end)).empty()) {
    page.language_end_ = static_cast<uint16_t>(first_end);
  }
  const std::string_view folder = section_of_folder(page.local_key());
  const std::string_view section = page.section();
  const bool fits_folder = !folder.empty() && is_word(section) && section[0] == folder[0];
  return is_section(section) || fits_folder ? std::optional(std::move(page)) : std::nullopt;
}

std::string_view PageName::chapter() const {
  const std::string_view folder = section_of_folder(local_key());
  return folder.empty() ? section().substr(0, 1) : folder;
}

std::string PageName::title() const {
  return std::string(name()).append("(").append(section()).append(")");
}

}  // namespace eqd::site
