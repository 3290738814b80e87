#include "regress/fuzz/judge.h"

#include <libxml/parser.h>
#include <strings.h>

namespace eqd::fuzz {
namespace {

const char* text_of(const xmlChar* text) { return reinterpret_cast<const char*>(text); }

bool starts_ignoring_case(const char* text, std::string_view start) {
  return strncasecmp(text, start.data(), start.size()) == 0;
}

// A browser passes over blanks before a scheme.
bool runs_script(const char* url) {
  while (*url == ' ') ++url;
  return starts_ignoring_case(url, "javascript:") || starts_ignoring_case(url, "data:") ||
         starts_ignoring_case(url, "vbscript:");
}

void inspect_element(void* faults, const xmlChar* name, const xmlChar** attributes) {
  bool is_active = starts_ignoring_case(text_of(name), "script");
  for (; attributes != nullptr && *attributes != nullptr; attributes += 2) {
    const std::string_view key = text_of(attributes[0]);
    is_active |= key.starts_with("on") || (key == "href" && runs_script(text_of(attributes[1])));
  }
  if (is_active) *static_cast<std::string*>(faults) += "script in the markup\n";
}

void ignore_error(void* /*faults*/, const char* /*format*/, ...) {}

// The size of the SGR sequence, or of the start or end of the OSC 8 link, at the start of text.
size_t sequence_size(std::string_view text) {
  if (text.starts_with("\x1b]8;")) return 4;
  if (text.starts_with("\x1b\\")) return 2;
  const size_t end = text.find_first_not_of("0123456789;", 2);
  return text.starts_with("\x1b[") && end < text.size() && text[end] == 'm' ? end + 1 : 0;
}

}  // namespace

std::string fault_in_markup(std::string_view markup) {
  std::string whole = std::string("<body>").append(markup).append("</body>");
  // HTML tolerates these two noncharacters, and mandoc's tests ask for them.
  for (const char* reference : {"&#xFFFE;", "&#xFFFF;"}) {
    for (size_t at = 0; (at = whole.find(reference, at)) != std::string::npos;) whole[at] = '?';
  }
  std::string faults;
  xmlSAXHandler handler{};
  handler.startElement = inspect_element;
  handler.error = ignore_error;
  xmlParserCtxt* parser = xmlCreatePushParserCtxt(&handler, &faults, nullptr, 0, nullptr);
  xmlCtxtUseOptions(parser, XML_PARSE_HUGE | XML_PARSE_NONET);
  xmlParseChunk(parser, whole.data(), static_cast<int>(whole.size()), 1);
  if (parser->wellFormed == 0) faults.append("ill-formed: ").append(parser->lastError.message);
  xmlFreeParserCtxt(parser);
  return faults;
}

std::string fault_in_terminal_text(std::string_view text, bool is_rich) {
  for (size_t at = 0; at < text.size(); ++at) {
    const auto byte = static_cast<unsigned char>(text[at]);
    if (const size_t size = is_rich && byte == 0x1b ? sequence_size(text.substr(at)) : 0) {
      at += size - 1;
      continue;
    }
    const bool is_c0 = (byte < ' ' && byte != '\n' && byte != '\b' && byte != '\t') || byte == 0x7f;
    const bool is_c1 = byte == 0xC2 && at + 1 < text.size() && (text[at + 1] & 0xE0) == 0x80;
    if (is_c0 || is_c1) return "a control character for the terminal\n";
  }
  return {};
}

}  // namespace eqd::fuzz
