#include "programs/manuals/config.h"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <optional>

#include "programs/manuals/folder.h"
#include "programs/support/words.h"

namespace eqd::manuals {
namespace {

constexpr size_t kLargestFile = 1 << 20;

std::optional<std::string> read_file(const std::string& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return std::nullopt;
  std::string text;
  std::array<char, 8192> block{};
  ssize_t count = 0;
  while (text.size() < kLargestFile && (count = read(descriptor, block.data(), block.size())) > 0) {
    text.append(block.data(), static_cast<size_t>(count));
  }
  close(descriptor);
  return count < 0 ? std::nullopt : std::optional(std::move(text));
}

// man-db's directives, then mandoc's "manpath", and MANPATH and MANSECT of FreeBSD and macOS.
void obey(const std::vector<std::string>& words, Config& config) {
  if (words.size() < 2) return;
  const std::string& directive = words[0];
  if (directive == "MANPATH_MAP" && words.size() > 2) {
    config.mappings.push_back({.programs = words[1], .manuals = words[2]});
  } else if (directive == "MANDATORY_MANPATH" || equals_ignoring_case(directive, "manpath")) {
    config.roots.push_back(words[1]);
  } else if (directive == "SECTION" || directive == "SECTIONS" || directive == "MANSECT") {
    for (size_t i = 1; i < words.size(); ++i) {
      for (const std::string& section : split(words[i], ":")) add_once(config.sections, section);
    }
  }
}

std::string_view without_last_slashes(std::string_view path) {
  while (path.size() > 1 && path.ends_with('/')) path.remove_suffix(1);
  return path;
}

std::vector<std::string> roots_beside(const std::string& programs, const Config& config) {
  std::vector<std::string> roots;
  for (const Config::Mapping& mapping : config.mappings) {
    if (mapping.programs == programs) roots.push_back(mapping.manuals);
  }
  if (!roots.empty() || !programs.starts_with('/')) return roots;
  const std::string parent = parent_of(programs);
  return {parent + "/man", programs + "/man", parent + "/share/man", programs + "/share/man"};
}

void add_default_roots(std::string_view path, const Config& config,
                       std::vector<std::string>& roots) {
  const auto add = [&](const std::string& root) {
    if (!contains(roots, root) && is_folder(root)) roots.push_back(root);
  };
  for (const std::string& programs : split(path, ":")) {
    std::ranges::for_each(roots_beside(std::string(without_last_slashes(programs)), config), add);
  }
  std::ranges::for_each(config.roots, add);
}

}  // namespace

bool Config::read(const std::string& path) {
  const std::optional<std::string> file = read_file(path);
  if (!file) return false;
  for (std::string_view text = *file; !text.empty();) {
    const std::string_view line = take_field(text, '\n');
    if (!line.starts_with('#')) obey(split(line, " \t\r"), *this);
  }
  return true;
}

void Config::read_system() {
  if (!read("/etc/manpath.config")) read("/etc/man_db.conf");
  read("/etc/man.conf");
  if (roots.empty()) roots = {"/usr/share/man", "/usr/X11R6/man", "/usr/local/man"};
  if (sections.empty()) sections = split("1 n l 8 3 0 2 3type 5 4 9 6 7", " ");
}

std::vector<std::string> search_roots(std::string_view manpath, std::string_view path,
                                      const Config& config) {
  std::vector<std::string> roots;
  const std::string parts = std::string(manpath) + ':';
  for (std::string_view rest = parts; !rest.empty();) {
    const std::string_view part = take_field(rest, ':');
    if (part.empty()) {
      add_default_roots(path, config, roots);
    } else {
      add_once(roots, without_last_slashes(part));
    }
  }
  return roots;
}

}  // namespace eqd::manuals
