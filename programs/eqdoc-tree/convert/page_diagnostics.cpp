#include "programs/eqdoc-tree/convert/page_diagnostics.h"

#include <charconv>

#include "api/diagnostic.h"
#include "programs/eqdoc-tree/sources/entry.h"

namespace eqd::site {
namespace {

constexpr char kSeparator = '\x1f';

unsigned take_number(std::string_view& fields) {
  const std::string_view digits = take_item(fields, kSeparator);
  unsigned number = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), number);
  return number;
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

std::string wording_of(const eqdoc::Diagnostic& diagnostic, std::string_view own_file) {
  std::string text = diagnostic.file == own_file ? "" : diagnostic.file + ": ";
  if (diagnostic.line != 0) text += "line " + std::to_string(diagnostic.line) + ": ";
  return text + diagnostic.text + (diagnostic.detail.empty() ? "" : ": " + diagnostic.detail);
}

}  // namespace eqd::site
