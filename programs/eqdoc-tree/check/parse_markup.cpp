#include "programs/eqdoc-tree/check/parse_markup.h"

#include <libxml/parser.h>

#include <algorithm>
#include <memory>
#include <utility>

#include "programs/eqdoc-tree/output/gzip.h"
#include "programs/eqdoc-tree/support/xml.h"

namespace eqd::site {
namespace {

constexpr int kText = -1;  // holds text and no element
constexpr int kAny = -2;   // holds any number of elements

// What MathML lets an element hold, and where it may stand.
struct MathElement {
  std::string_view name;
  int children;
  std::string_view only_parent = {};
  std::string_view only_child = {};
};

// MathML Core, and the mfenced of --compat.
constexpr MathElement kMathElements[] = {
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

const MathElement* find_math_element(std::string_view name) {
  const auto* found = std::ranges::find(kMathElements, name, &MathElement::name);
  return found == std::end(kMathElements) ? nullptr : found;
}

// Empty if the element is as MathML wants it.
std::string math_fault(xmlNode& element) {
  const std::string_view name = from_xml(element.name);
  const std::string_view parent = from_xml(element.parent->name);
  const MathElement* rule = find_math_element(name);
  if (rule == nullptr) return "is unknown";
  const MathElement* outer = find_math_element(parent);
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

}  // namespace

ParsedMarkup parse_markup(const std::string& path) {
  ParsedMarkup found;
  std::string text;
  if (!read_unpacked(path, text)) {
    found.faults.emplace_back("cannot be read");
    return found;
  }
  if (!text.starts_with("<!DOCTYPE")) text = "<body>" + text + "</body>";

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

}  // namespace eqd::site
