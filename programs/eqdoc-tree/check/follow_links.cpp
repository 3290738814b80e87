#include "programs/eqdoc-tree/check/follow_links.h"

#include <libxml/parser.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <filesystem>

#include "programs/eqdoc-tree/check/parse_markup.h"
#include "programs/eqdoc-tree/output/publisher.h"
#include "programs/support/files.h"
#include "programs/support/threads.h"

namespace eqd::site {
namespace {

// With a scheme, or from the top of a server that we know nothing of.
bool leaves_site(std::string_view url) {
  return url.starts_with('/') || url.find(':') < url.find_first_of("/?#");
}

// "a%20b" is "a b". A % without two hexadecimal digits stays.
std::string decoded(std::string_view url) {
  std::string bytes;
  for (size_t at = 0; at < url.size(); ++at) {
    auto byte = static_cast<unsigned char>(url[at]);
    if (byte == '%' && at + 2 < url.size()) {
      const char* end = url.data() + at + 3;
      unsigned char value = 0;
      if (std::from_chars(end - 2, end, value, 16).ptr == end) {
        byte = value;
        at += 2;
      }
    }
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

// Finds the faults of one HTML file: those of its markup, then those of its links.
class LinkChecker {
 public:
  LinkChecker(const Settings& settings, const std::string& path)
      : settings_(settings), path_(path), own_(parse_markup(on_disk(path))) {}

  std::vector<std::string> faults() {
    for (const std::string& link : own_.links) {
      if (!leaves_site(link)) follow(link);
    }
    return std::move(own_.faults);
  }

 private:
  std::string on_disk(const std::string& path) const { return settings_.output + '/' + path; }

  // The file that a server would answer with; empty if there is none in the site.
  std::string find_file(std::string_view url) const {
    const std::string path =
        std::filesystem::path(std::string(folder_of(path_)) + decoded(url)).lexically_normal();
    if (path.starts_with("../")) return {};
    for (const std::string& file : {on_disk(stored_path(settings_, path)), on_disk(path)}) {
      if (access(file.c_str(), F_OK) == 0) return file;
    }
    return {};
  }

  // The site's own links never name an anchor of another page, so reading that one is rare.
  void follow(const std::string& link) {
    std::string_view anchor = link;
    std::string_view address = take_item(anchor, '#');
    address = take_item(address, '?');
    const std::string file = address.empty() ? "" : find_file(address);
    if (!address.empty() && file.empty()) return own_.faults.push_back("broken link " + link);
    if (anchor.empty()) return;
    const ParsedMarkup other = file.empty() ? ParsedMarkup() : parse_markup(file);
    if (!std::ranges::binary_search(file.empty() ? own_.ids : other.ids, decoded(anchor))) {
      own_.faults.push_back("no anchor for the link " + link);
    }
  }

  const Settings& settings_;
  const std::string& path_;
  ParsedMarkup own_;
};

}  // namespace

size_t check_site(const Settings& settings, std::vector<std::string> paths, PathProblems& faults) {
  std::erase_if(paths, [](const std::string& path) {
    return !manuals::without_packing(path).ends_with(".html");
  });
  xmlInitParser();
  Progress progress(!settings.is_quiet, "checking", paths.size(), paths.size());
  std::vector<std::vector<std::string>> found(paths.size());
  in_parallel(settings.threads, paths.size(), 8, [&](size_t index, unsigned) {
    found[index] = LinkChecker(settings, paths[index]).faults();
    progress.advance(1);
  });
  for (size_t i = 0; i < paths.size(); ++i) {
    for (std::string& fault : found[i]) faults.push_back({paths[i], std::move(fault)});
  }
  return paths.size();
}

}  // namespace eqd::site
