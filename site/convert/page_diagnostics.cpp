#include "site/convert/page_diagnostics.h"

#include <charconv>

#include "api/diagnostic.h"
#include "site/sources/entry.h"

namespace eqd::site {
namespace {

constexpr char kSeparator = '\x1f';

unsigned take_number(std::string_view& fields) {
  const std::string_view digits = take_item(fields, kSeparator);
  unsigned number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  return number;
}

// The name of the limit that was exceeded; empty for any other message.
std::string_view limit_of(const eqdoc::Diagnostic& diagnostic) {
  std::string_view detail = diagnostic.detail;
  return diagnostic.text == "limit exceeded" ? take_item(detail, '=') : "";
}

}  // namespace

std::string pack_messages(std::span<const eqdoc::Diagnostic> diagnostics,
                          std::string_view own_file) {
  std::string packed;
  for (const eqdoc::Diagnostic& each : diagnostics) {
    for (const unsigned number : {static_cast<unsigned>(each.level), each.line, each.column}) {
      packed.append(std::to_string(number)) += kSeparator;
    }
    packed.append(each.file == own_file ? "" : without_controls(each.file)) += kSeparator;
    packed.append(each.text) += kSeparator;
    packed.append(without_controls(each.detail)) += '\n';
  }
  return packed;
}

std::vector<eqdoc::Diagnostic> unpack_messages(std::string_view packed, std::string_view own_file) {
  std::vector<eqdoc::Diagnostic> diagnostics;
  while (!packed.empty()) {
    std::string_view fields = take_item(packed);
    eqdoc::Diagnostic& each = diagnostics.emplace_back();
    each.level = static_cast<eqdoc::Level>(take_number(fields));
    each.line = take_number(fields);
    each.column = take_number(fields);
    each.file = take_item(fields, kSeparator);
    if (each.file.empty()) each.file = own_file;
    each.text = take_item(fields, kSeparator);
    each.detail = fields;
  }
  return diagnostics;
}

bool cuts_page_short(const eqdoc::Diagnostic& diagnostic) {
  return diagnostic.level == eqdoc::Level::SystemError || limit_of(diagnostic).ends_with("-bytes");
}

bool is_bad_include(const eqdoc::Diagnostic& diagnostic) {
  return limit_of(diagnostic) == "include-depth" ||
         (diagnostic.level >= eqdoc::Level::Error && diagnostic.detail.starts_with(".so "));
}

std::string wording_of(const eqdoc::Diagnostic& diagnostic) {
  return diagnostic.detail.empty() ? diagnostic.text : diagnostic.text + ": " + diagnostic.detail;
}

}  // namespace eqd::site
