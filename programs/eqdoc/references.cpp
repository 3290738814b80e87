#include "programs/eqdoc/references.h"

#include <dirent.h>
#include <unistd.h>

#include <algorithm>
#include <memory>

#include "core/packed_names.h"
#include "programs/support/environment.h"
#include "programs/support/words.h"

namespace eqd::cli {
namespace {

constexpr std::string_view kBaseManuals = "/usr/share/man:/usr/X11R6/man";
constexpr std::string_view kAllManuals = "/usr/share/man:/usr/X11R6/man:/usr/local/man";

// A manual that a page names with .Xr.
struct Reference {
  std::string name;
  std::string section;
  eqdoc::Node first_use;
  size_t uses = 0;
};

// In the order of their first use.
class References {
 public:
  // Without recursion, since a page may nest more deeply than the stack allows.
  void collect(eqdoc::Node root) {
    for (std::vector<eqdoc::Node> next{root.first_child()}; !next.empty();) {
      const eqdoc::Node node = next.back();
      next.pop_back();
      if (!node) continue;
      next.push_back(node.next_sibling());
      node.macro() == "Xr" ? add(node.first_child()) : next.push_back(node.first_child());
    }
  }

  std::vector<Reference> all;

 private:
  void add(eqdoc::Node name) {
    if (!name || !name.next_sibling()) return;
    Reference reference{name.text(), name.next_sibling().text(), name};
    const size_t index =
        places_.emplace(reference.name + '\n' + reference.section, all.size()).first->second;
    if (index == all.size()) all.push_back(std::move(reference));
    ++all[index].uses;
  }

  std::unordered_map<std::string, size_t> places_;
};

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

void list_folder(const std::string& path, std::vector<std::string>& names) {
  const std::unique_ptr<DIR, int (*)(DIR*)> folder(opendir(path.c_str()), closedir);
  if (folder == nullptr) return;
  while (const dirent* entry = readdir(folder.get())) {
    names.emplace_back(without_packed_suffix(entry->d_name));
  }
}

eqdoc::Diagnostic not_found(const Reference& reference, std::string_view file) {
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

std::vector<eqdoc::Diagnostic> ReferenceCheck::missing(const eqdoc::Formatter& page,
                                                       std::string_view file) {
  References references;
  references.collect(page.root());
  std::vector<eqdoc::Diagnostic> messages;
  if (references.all.empty()) return messages;
  eqdoc::Summary own = page.summary();
  std::ranges::sort(own.names);
  for (const Reference& each : references.all) {
    const bool is_own =
        each.section == own.section && std::ranges::binary_search(own.names, each.name);
    if (is_own || exists(each.name, each.section)) continue;
    if (!command_.compat && lies_beside(each.name, each.section, file)) continue;
    messages.push_back(not_found(each, file));
  }
  return messages;
}

// A file counts if a dot and a digit follow the name, or if it is in the working directory.
bool ReferenceCheck::exists(const std::string& name, const std::string& section) {
  if (name.find('/') != std::string::npos || section.find('/') != std::string::npos) return false;
  const std::vector<std::string>& files = files_of_section(section);
  const auto first = std::ranges::lower_bound(files, name + ".0");
  if (first != files.end() && *first < name + ".:") return true;
  const std::string plain = name + '.' + section;
  return std::ranges::binary_search(files, plain) || access(plain.c_str(), R_OK) == 0;
}

// In the page's folder or, in a tree, in that of the other section. It may be packed, or be a
// template such as kiln.8.in.
bool ReferenceCheck::lies_beside(const std::string& name, const std::string& section,
                                 std::string_view file) {
  if (file.starts_with('<') || section.empty() || section.find('/') != std::string::npos)
    return false;
  const std::string folder = std::string(file.substr(0, file.rfind('/') + 1)).append(".");
  const std::string plain = name + '.' + section;
  for (const std::string& path : {folder, folder + "/../man" + section.front()}) {
    const auto [entry, is_new] = sorted_neighbours_.try_emplace(path);
    std::vector<std::string>& files = entry->second;
    if (is_new) {
      list_folder(path, files);
      std::ranges::sort(files);
    }
    if (std::ranges::binary_search(files, plain) ||
        std::ranges::binary_search(files, plain + ".in")) {
      return true;
    }
  }
  return false;
}

const std::vector<std::string>& ReferenceCheck::files_of_section(const std::string& section) {
  const auto [entry, is_new] = sorted_files_.try_emplace(section);
  if (!is_new) return entry->second;
  const std::string path = search_path(command_);
  for (const std::string_view root : split_list(path, ':')) {
    if (root.empty()) continue;
    for (const char* kind : {"/man", "/cat"}) {
      list_folder(std::string(root).append(kind).append(section), entry->second);
    }
  }
  std::ranges::sort(entry->second);
  return entry->second;
}

}  // namespace eqd::cli
