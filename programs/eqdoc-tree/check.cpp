// What --check verifies: the markup of each file, and then its links.
#include <libxml/parser.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <filesystem>
#include <memory>
#include <utility>

#include "programs/eqdoc-tree/output/publisher.h"
#include "programs/eqdoc-tree/report.h"
#include "programs/support/files.h"
#include "programs/support/threads.h"

namespace eqd::site {
namespace {

// What one HTML file holds, and what is wrong within it.
struct ParsedMarkup {
  std::vector<std::string> ids;    // sorted
  std::vector<std::string> links;  // each href and src once, sorted
  std::vector<std::string> faults;
};

std::string_view from_xml(const xmlChar* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

constexpr int kText = -1;  // holds text and no element
constexpr int kAny = -2;   // holds any number of elements

// What MathML lets an element hold, and where it may stand.
struct MathRule {
  std::string_view name;
  int children;
  std::string_view only_parent = {};
  std::string_view only_child = {};
};

// MathML Core, and the mfenced of --compat.
constexpr MathRule kMathRules[] = {
    {"annotation", kText, "semantics"},
    {"math", kAny},
    {"merror", kAny},
    {"mfenced", kAny},
    {"mfrac", 2},
    {"mi", kText},
    {"mn", kText},
    {"mo", kText},
    {"mover", 2},
    {"mpadded", kAny},
    {"mphantom", kAny},
    {"mroot", 2},
    {"mrow", kAny},
    {"ms", kText},
    {"mspace", 0},
    {"msqrt", kAny},
    {"mstyle", kAny},
    {"msub", 2},
    {"msubsup", 3},
    {"msup", 2},
    {"mtable", kAny, "", "mtr"},
    {"mtd", kAny, "mtr"},
    {"mtext", kText},
    {"mtr", kAny, "mtable", "mtd"},
    {"munder", 2},
    {"munderover", 3},
    {"semantics", 2, "math"},
};

bool holds_text(const xmlNode& element) {
  for (const xmlNode* child = element.children; child != nullptr; child = child->next) {
    if (child->type == XML_TEXT_NODE && xmlIsBlankNode(child) == 0) return true;
  }
  return false;
}

const MathRule* find_math_rule(std::string_view name) {
  const auto* found = std::ranges::find(kMathRules, name, &MathRule::name);
  return found == std::end(kMathRules) ? nullptr : found;
}

// Empty if the element is as MathML wants it.
std::string math_fault(xmlNode& element) {
  const std::string_view name = from_xml(element.name);
  const std::string_view parent = from_xml(element.parent->name);
  const MathRule* rule = find_math_rule(name);
  if (rule == nullptr) return "is unknown";
  const MathRule* outer = find_math_rule(parent);
  if ((!rule->only_parent.empty() && rule->only_parent != parent) ||
      (outer != nullptr && !outer->only_child.empty() && outer->only_child != name)) {
    return "stands in <" + std::string(parent) + ">";
  }
  if (rule->children != kText && holds_text(element)) return "holds text";
  const auto children = static_cast<int>(xmlChildElementCount(&element));
  if (rule->children == kAny || children == std::max(rule->children, 0)) return {};
  return "has " + std::to_string(children) + (children == 1 ? " child" : " children");
}

// Which of the elements that matter are open around a node.
struct Ancestors {
  bool math = false;
  bool link = false;
};

void visit(xmlNode& element, Ancestors within, ParsedMarkup& found) {
  const std::string_view name = from_xml(element.name);
  within.math = within.math || name == "math";
  if (const std::string fault = within.math ? math_fault(element) : ""; !fault.empty()) {
    found.faults.push_back("MathML: <" + std::string(name) + "> " + fault);
  }
  if (name == "a" && std::exchange(within.link, true))
    found.faults.emplace_back("a link in a link");

  for (const xmlAttr* each = element.properties; each != nullptr; each = each->next) {
    const std::string_view key = from_xml(each->name);
    const std::string_view value =
        each->children == nullptr ? "" : from_xml(each->children->content);
    if (key == "id") found.ids.emplace_back(value);
    if (key == "href" || key == "src") found.links.emplace_back(value);
  }
  for (xmlNode* child = element.children; child != nullptr; child = child->next) {
    if (child->type == XML_ELEMENT_NODE) visit(*child, within, found);
  }
}

std::string parse_error(xmlParserCtxt* parser) {
  const xmlError* error = xmlCtxtGetLastError(parser);
  if (error == nullptr || error->message == nullptr) return "ill-formed";
  const std::string_view message = error->message;
  return "ill-formed: line " + std::to_string(error->line) + ": " +
         std::string(message.substr(0, message.find('\n')));
}

// Reads a page or a fragment, gzip'd or not, as XML, which forgives nothing.
// xmlInitParser() must have run before threads call it.
ParsedMarkup parse_markup(const std::string& path) {
  ParsedMarkup found;
  std::string text;
  if (!read_unpacked(path, text)) {
    found.faults.emplace_back("cannot be read");
    return found;
  }
  if (!text.starts_with("<!DOCTYPE")) text = "<body>" + text + "</body>";
  // HTML lets a comment hold "--", as a page's licence may, and XML does not.
  for (size_t at = 0; (at = text.find("<!--", at)) != std::string::npos;) {
    const size_t end = std::min(text.find("-->", at += 4), text.size());
    for (; at < end; ++at) text[at] = text[at] == '-' ? ' ' : text[at];
  }

  constexpr int kOptions = XML_PARSE_NONET | XML_PARSE_HUGE | XML_PARSE_COMPACT |
                           XML_PARSE_NOERROR | XML_PARSE_NOWARNING;
  const std::unique_ptr<xmlParserCtxt, decltype(&xmlFreeParserCtxt)> parser(xmlNewParserCtxt(),
                                                                            xmlFreeParserCtxt);
  if (parser == nullptr) throw std::bad_alloc();
  const std::unique_ptr<xmlDoc, decltype(&xmlFreeDoc)> document(
      xmlCtxtReadMemory(parser.get(), text.data(), static_cast<int>(text.size()), nullptr, nullptr,
                        kOptions),
      xmlFreeDoc);
  if (document == nullptr) {
    found.faults.push_back(parse_error(parser.get()));
    return found;
  }
  visit(*xmlDocGetRootElement(document.get()), {}, found);

  std::ranges::sort(found.ids);
  for (size_t i = 1; i < found.ids.size(); ++i) {
    if (found.ids[i] == found.ids[i - 1]) found.faults.push_back("duplicate id " + found.ids[i]);
  }
  std::ranges::sort(found.links);
  found.links.erase(std::unique(found.links.begin(), found.links.end()), found.links.end());
  return found;
}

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
    std::string_view address = take_field(anchor, '#');
    address = take_field(address, '?');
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
