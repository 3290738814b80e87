#include "core/includes.h"

#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <memory>
#include <optional>

#include "core/text/ascii.h"

namespace eqd {
namespace {

class Refusals final : public std::error_category {
 public:
  const char* name() const noexcept override { return "eqdoc"; }
  std::string message(int value) const override {
    switch (static_cast<Refusal>(value)) {
      case Refusal::NotRegular: return "Not a regular file";
      case Refusal::Outside: return "Outside the page's own folders";
      case Refusal::Hidden: return "A hidden file";
      case Refusal::NotRoff: return "Does not start with a request or a comment";
      case Refusal::NoFolder: break;
    }
    return "A page that is no file has no folder to read from";
  }
};

std::error_code missing() { return std::make_error_code(std::errc::no_such_file_or_directory); }

std::string_view name_of(std::string_view path) { return tail(path, path.rfind('/') + 1); }

std::string_view without_slashes(std::string_view folder) {
  return folder.substr(0, folder.find_last_not_of('/') + 1);
}
std::string_view parent_of(std::string_view folder) { return folder_of(without_slashes(folder)); }

bool is_section(std::string_view text) {
  return is_digit(peek(text, 0)) || text == "n" || text == "l";
}

bool is_section_folder(std::string_view folder) {
  const std::string_view name = name_of(without_slashes(folder));
  return name.starts_with("man") && is_section(tail(name, 3));
}

bool is_page_name(std::string_view path) {
  const std::string_view plain = without_packed_suffix(name_of(path));
  const size_t dot = plain.rfind('.');
  return dot != kNotFound && is_section(tail(plain, dot + 1));
}

// "/usr/share/man/" of a page in its man4/ or man4/amd64/; nothing if it is in no such folder.
std::optional<std::string_view> tree_of(std::string_view page) {
  for (const std::string_view folder : {folder_of(page), parent_of(folder_of(page))}) {
    if (is_section_folder(folder)) return parent_of(folder);
  }
  return std::nullopt;
}

// A manual may have been packed, or packed anew, since its name was written.
Inclusion find_packed(const std::string& path, bool is_as_mandoc) {
  const std::string plain(without_packed_suffix(path));
  std::vector<std::string> paths{path};
  if (plain != path && !is_as_mandoc) paths.push_back(plain);
  for (const std::string_view suffix : kPackedSuffixes) {
    if (!is_as_mandoc || suffix == ".gz") paths.push_back(plain + std::string(suffix));
  }
  for (std::string& each : paths) {
    struct stat status{};
    if (stat(each.c_str(), &status) != 0) {
      if (errno == ENOENT) continue;
      return {last_error()};
    }
    if (S_ISDIR(status.st_mode)) return {std::make_error_code(std::errc::is_a_directory)};
    if (!S_ISREG(status.st_mode)) return {Refusal::NotRegular};
    std::string file = real_path(each);
    if (file.empty()) return {last_error()};
    return {.path = std::move(each), .file = std::move(file)};
  }
  return {missing()};
}

// A whole tree may lie in a hidden folder, such as ~/.local. So only the part of the path that
// the two do not share counts.
bool is_hidden_from(std::string_view place, std::string_view file) {
  const auto shared = static_cast<size_t>(std::ranges::mismatch(file, place).in1 - file.begin());
  return has_hidden_part(tail(file, folder_of(file.substr(0, shared)).size()));
}

}  // namespace

std::error_code make_error_code(Refusal refusal) {
  static const Refusals kRefusals;
  return {static_cast<int>(refusal), kRefusals};
}

bool is_refusal(std::error_code error) {
  return error.category() == make_error_code(Refusal::Outside).category();
}

std::error_code last_error() { return {errno, std::generic_category()}; }

bool leads_nowhere(std::error_code error) {
  using std::errc;
  return error == errc::no_such_file_or_directory || error == errc::not_a_directory ||
         error == errc::too_many_symbolic_link_levels || error == errc::filename_too_long;
}

std::string real_path(const std::string& path) {
  const std::unique_ptr<char, void (*)(void*)> real(realpath(path.c_str(), nullptr), std::free);
  return real == nullptr ? "" : real.get();
}

std::string real_folder(const std::string& path) {
  std::string real = real_path(path.empty() ? "./" : path + "/.");
  if (!real.empty() && !real.ends_with('/')) real += '/';
  return real;
}

bool lies_in(std::span<const std::string> folders, std::string_view file) {
  return std::ranges::any_of(folders, [&](const auto& each) { return file.starts_with(each); });
}

bool has_hidden_part(std::string_view path) {
  for (size_t at = 0; (at = path.find('.', at)) != kNotFound; ++at) {
    const bool starts_part = at == 0 || path[at - 1] == '/';
    if (starts_part && at + 1 < path.size() && path[at + 1] != '/') return true;
  }
  return false;
}

std::error_code judge_name(std::string_view name) {
  if (name.starts_with('/') || name.find("../") != kNotFound || name.find("/..") != kNotFound) {
    return Refusal::Outside;
  }
  return has_hidden_part(name) ? Refusal::Hidden : std::error_code();
}

bool names_manual(std::string_view name) { return is_page_name(name) && !judge_name(name); }

bool starts_as_roff(std::string_view bytes) {
  // Every page is asked, and nearly all start in one of these ways.
  if (bytes.starts_with(".\\\"") || bytes.starts_with("'\\\"") || bytes.starts_with(".TH ")) {
    return true;
  }
  // These are blank lines, byte-order marks, and the zeros of UTF-16 and UTF-32.
  constexpr std::string_view kNothing{" \t\r\n\f\xEF\xBB\xBF\xFE\xFF\0", 11};
  std::string start(tail(bytes, bytes.find_first_not_of(kNothing)).substr(0, 256));
  std::erase(start, '\0');
  if (start.empty()) return true;
  const std::string_view line = std::string_view(start).substr(0, start.find_first_of("\r\n"));
  // Authors have spelled a comment as .\", '\", '.\", ./" and more.
  const size_t marks = std::min(line.find_first_not_of(".' \t"), line.size());
  const std::string_view rest = tail(line, marks);
  if (rest.starts_with("\\\"") || rest.starts_with("\\#")) return true;
  if (marks == 0) return false;
  if (rest.starts_with('"') || rest.starts_with("/\"") || line.starts_with("''' ")) return true;
  // A script may start with ./run or 'use strict', and a list of files with .env.local.
  const std::string_view call = trim_blanks(tail(line, 1));
  const std::string_view name = call.substr(0, call.find_first_of(" \t\\"));
  const auto is_usual = [](char c) { return is_alnum(c) || is_one_of(c, "-_@*:[("); };
  return std::ranges::all_of(name, is_usual) && (line[0] == '.' || name.size() == 2);
}

bool is_linked_astray(const IncludeScope& scope) {
  const std::string_view file = scope.page_file;
  return is_page_name(scope.page) && !file.empty() && !tree_of(file) &&
         without_packed_suffix(file) != without_packed_suffix(scope.page) &&
         !lies_in(scope.granted, file);
}

IncludeScope IncludeScope::around(const std::string& page, std::span<const std::string> granted) {
  IncludeScope scope{.granted = granted, .page = page, .page_file = find_packed(page, false).file};
  // The path may not show the folder's name, as when that is the working directory.
  if (!tree_of(page)) scope.page = real_folder(std::string(folder_of(page))).append(name_of(page));
  return scope;
}

Inclusion IncludeFinder::locate(const std::string& folder, std::string_view name) const {
  Inclusion found = find_packed(folder + std::string(name), scope_.is_as_mandoc);
  if (found.error || lies_in(scope_.granted, found.file)) return found;
  // In a tree of links, the page and what it includes lead to the same hidden store.
  const bool is_hidden = is_hidden_from(scope_.page_file, found.file) &&
                         is_hidden_from(real_folder(folder), found.file);
  return is_hidden ? Inclusion{Refusal::Hidden} : found;
}

std::vector<std::string> IncludeFinder::folders_for(std::string_view name,
                                                    std::string_view including) const {
  if (name.starts_with('/')) return {""};
  std::vector<std::string> folders;
  const auto add = [&](std::optional<std::string_view> folder) {
    if (folder && std::ranges::find(folders, *folder) == folders.end())
      folders.emplace_back(*folder);
  };
  const bool looks_around = !scope_.page.empty() && !scope_.is_as_mandoc;
  const bool looks_beside = !including.empty() && !scope_.is_as_mandoc;
  if (looks_around) add(tree_of(scope_.page));
  if (looks_beside) add(folder_of(including));
  if (looks_around) add(folder_of(scope_.page));
  if (scope_.has_working_directory) add("");
  // A link's target may lie in another tree, and mean the files there.
  const std::string including_file = looks_beside ? locate("", including).file : "";
  for (const std::string& file : {including_file, scope_.page_file}) {
    if (file.empty() || scope_.is_as_mandoc) continue;
    const std::optional<std::string_view> tree = tree_of(file);
    add(tree);
    add(folder_of(file));
    // A translation may name the original.
    if (tree && is_section_folder(folder_of(name))) add(parent_of(*tree));
  }
  for (const std::string& folder : scope_.granted) add(folder);
  return folders;
}

// The page itself is the last resort: de/man1/ls.1 may say `.so man1/ls.1`.
Inclusion IncludeFinder::search(std::string_view name, std::string_view including) const {
  const std::vector<std::string> folders = folders_for(name, including);
  Inclusion last_resort{folders.empty() ? Refusal::NoFolder : missing()};
  for (const std::string& folder : folders) {
    Inclusion found = locate(folder, name);
    const bool is_page = !found.error && found.file == scope_.page_file && !scope_.is_as_mandoc;
    if (!is_page && !leads_nowhere(found.error)) return found;
    if (last_resort.error && found.error != missing()) last_resort = std::move(found);
  }
  // Before they are installed, the manuals of all sections may lie in one folder.
  if (!scope_.page.empty() && !scope_.is_as_mandoc && is_section_folder(folder_of(name))) {
    Inclusion found = locate(std::string(folder_of(scope_.page)), name_of(name));
    if (is_page_name(name) && !found.error && found.file != scope_.page_file) return found;
  }
  return last_resort;
}

// Of what lies outside the granted folders, the answer does not even tell whether it exists.
Inclusion IncludeFinder::search_granted(std::string_view name, std::string_view including) const {
  std::error_code error = judge_name(name);
  if (scope_.granted.empty()) return {error};
  for (const std::string& folder : folders_for(name, including)) {
    Inclusion found = locate(folder, name);
    if (!found.error && lies_in(scope_.granted, found.file)) return found;
    const std::string parent = real_folder(folder + std::string(folder_of(name)));
    if (found.error && lies_in(scope_.granted, parent)) error = found.error;
  }
  return {error};
}

Inclusion IncludeFinder::find(std::string_view name, std::string_view including) const {
  Inclusion found = judge_name(name) ? search_granted(name, including) : search(name, including);
  found.is_granted = lies_in(scope_.granted, found.file);
  return found;
}

}  // namespace eqd
