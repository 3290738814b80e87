// Formats one input, and looks for the manuals that it refers to.
#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <map>
#include <utility>

#include "api/formats.h"
#include "api/internals.h"
#include "core/includes.h"
#include "programs/eqdoc/command.h"
#include "programs/manuals/scanner.h"
#include "programs/support/environment.h"

namespace eqd::cli {
namespace {

constexpr std::string_view kStandardInput = "<stdin>";

// Where path is missing, tries it with each packed suffix. mandoc knows only the first.
int open_page(const std::string& path, bool as_mandoc) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor >= 0 || errno != ENOENT || without_packed_suffix(path) != path) return descriptor;
  for (const std::string_view suffix : kPackedSuffixes) {
    const int packed = open((path + std::string(suffix)).c_str(), O_RDONLY | O_CLOEXEC);
    if (packed >= 0) return packed;
    if (as_mandoc) break;
  }
  errno = ENOENT;
  return -1;
}

std::vector<eqdoc::Diagnostic> copy_of(std::span<const eqdoc::Diagnostic> messages) {
  return {messages.begin(), messages.end()};
}

constexpr std::string_view kBaseManuals = "/usr/share/man:/usr/X11R6/man";
constexpr std::string_view kAllManuals = "/usr/share/man:/usr/X11R6/man:/usr/local/man";

// A manual that a page names with .Xr.
struct CrossReference {
  std::string name;
  std::string section;
  eqdoc::Node first_use;
  size_t uses = 0;
};

// In the order of their first use. There is no recursion, since a page may nest more deeply than
// the stack allows.
std::vector<CrossReference> cross_references(eqdoc::Node root) {
  std::vector<CrossReference> all;
  std::map<std::pair<std::string, std::string>, size_t> places;
  for (std::vector<eqdoc::Node> next{root.first_child()}; !next.empty();) {
    const eqdoc::Node node = next.back();
    if (!node) {
      next.pop_back();
      continue;
    }
    next.back() = node.next_sibling();
    const eqdoc::Node name = node.first_child();
    if (!name) continue;
    if (node.macro() != "Xr") {
      next.push_back(name);
    } else if (name.next_sibling()) {
      const auto [place, is_new] =
          places.try_emplace({name.text(), name.next_sibling().text()}, all.size());
      if (is_new) all.push_back({place->first.first, place->first.second, name});
      ++all[place->second].uses;
    }
  }
  return all;
}

// Folders parted by colons. An empty item of MANPATH stands for the usual ones.
std::string search_path(const Command& command) {
  if (command.level == eqdoc::Level::Base) return std::string(kBaseManuals);
  std::string path = command.extra_manuals;
  const std::string_view chosen =
      command.manual_path.empty() ? environment("MANPATH") : std::string_view(command.manual_path);
  for (const std::string_view folder : split_list(chosen, ':')) {
    path.append(":").append(folder.empty() ? kAllManuals : folder);
  }
  return path;
}

eqdoc::Diagnostic not_found(const CrossReference& reference, std::string_view file) {
  std::string detail = std::string("Xr ").append(reference.name).append(" ") + reference.section;
  if (reference.uses > 1) detail.append(" (").append(std::to_string(reference.uses)) += " times)";
  return {.level = eqdoc::Level::Style,
          .text = "referenced manual not found",
          .detail = detail,
          .file = std::string(file),
          .line = reference.first_use.line(),
          .column = reference.first_use.column() + 1};  // as mandoc counts it
}

}  // namespace

size_t Outcome::size() const {
  constexpr size_t kTypicalRecord = 256;
  return page().size() + kTypicalRecord * (1 + before.size() + after.size() + tags.size());
}

Outcome PageMaker::file(const std::string& path) {
  const Descriptor input(open_page(path, command_.compat));
  if (!input) {
    return {.before = {{.level = eqdoc::Level::BadArgument,
                        .text = "bad command line argument",
                        .detail = last_error().message(),
                        .file = path}}};
  }
  return finish(formatter_.load_descriptor(input.number(), path), path);
}

Outcome PageMaker::standard_input() {
  return finish(formatter_.load_descriptor(STDIN_FILENO, kStandardInput), kStandardInput);
}

Outcome PageMaker::book() {
  const size_t earlier = formatter_.diagnostics().size();
  const std::string_view bytes = formatter_.render_book();
  return {.has_page = !bytes.empty(),
          .lent = bytes,
          .before = copy_of(formatter_.diagnostics().subspan(earlier))};
}

Outcome PageMaker::finish(bool is_loaded, std::string_view name) {
  Outcome outcome{.has_page = is_loaded};
  if (is_printed(command_.format)) {
    formatter_.add_to_book();
  } else {
    outcome.lent = formatter_.render(keeps_tags_ ? &outcome.tags : nullptr);
    outcome.lines = eqdoc::Internals::lines_written(formatter_);
    outcome.has_tag_as_id = eqdoc::Internals::has_sought_id(formatter_);
  }
  outcome.before = copy_of(formatter_.diagnostics());
  if (is_loaded && command_.level <= eqdoc::Level::Style) {
    outcome.after = missing_references(name);
  }
  return outcome;
}

std::vector<eqdoc::Diagnostic> PageMaker::missing_references(std::string_view file) {
  const std::vector<CrossReference> references = cross_references(formatter_.root());
  std::vector<eqdoc::Diagnostic> messages;
  if (references.empty()) return messages;
  eqdoc::Summary own = formatter_.summary();
  std::ranges::sort(own.names);
  for (const CrossReference& each : references) {
    const bool is_own =
        each.section == own.section && std::ranges::binary_search(own.names, each.name);
    if (is_own || is_installed(each.name, each.section)) continue;
    if (!command_.compat && lies_beside(each.name, each.section, file)) continue;
    messages.push_back(not_found(each, file));
  }
  return messages;
}

// A file counts if a dot and a digit follow the name, or if it is in the working directory.
bool PageMaker::is_installed(const std::string& name, const std::string& section) {
  if (name.find('/') != std::string::npos || section.find('/') != std::string::npos) return false;
  const std::string plain = name + '.' + section;
  for (const std::string& root : split(search_path(command_), ":")) {
    for (const char* kind : {"/man", "/cat"}) {
      const Words& files = files_in(std::string(root).append(kind).append(section));
      const auto first = std::ranges::lower_bound(files, name + ".0");
      if (first != files.end() && *first < name + ".:") return true;
      if (std::ranges::binary_search(files, plain)) return true;
    }
  }
  return access(plain.c_str(), R_OK) == 0;
}

// In the page's folder or, in a tree, in that of the other section. It may be packed, or be a
// template such as kiln.8.in.
bool PageMaker::lies_beside(const std::string& name, const std::string& section,
                            std::string_view file) {
  if (file.starts_with('<') || section.empty() || section.find('/') != std::string::npos)
    return false;
  const std::string folder = std::string(folder_of(file)).append(".");
  const std::string plain = name + '.' + section;
  for (const std::string& path : {folder, folder + "/../man" + section.front()}) {
    if (std::ranges::binary_search(files_in(path), plain)) return true;
    if (std::ranges::binary_search(files_in(path), plain + ".in")) return true;
  }
  return false;
}

// Sorted, and less a suffix such as .gz. Each folder is read once.
const Words& PageMaker::files_in(const std::string& path) {
  const auto [known, is_new] = folders_.try_emplace(path);
  Words& names = known->second;
  if (!is_new) return names;
  manuals::read_folder(path, [&](auto name) { names.emplace_back(without_packed_suffix(name)); });
  std::ranges::sort(names);
  return names;
}

}  // namespace eqd::cli
