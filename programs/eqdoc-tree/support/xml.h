#pragma once

#include <libxml/xmlstring.h>

#include <string_view>

namespace eqd::site {

inline const xmlChar* to_xml(const char* text) { return reinterpret_cast<const xmlChar*>(text); }

inline std::string_view from_xml(const xmlChar* text) {
  return text == nullptr ? "" : reinterpret_cast<const char*>(text);
}

}  // namespace eqd::site
