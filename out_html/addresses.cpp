#include "out_html/addresses.h"

#include <algorithm>
#include <string>

#include "core/text/ascii.h"
#include "core/text/text.h"
#include "core/text/url.h"

namespace eqd::html {
namespace {

// What %N and its like stand for in a template.
struct Placeholder {
  char letter;
  std::string_view value;
};

std::string_view fill_template(Arena& arena, std::string_view pattern,
                               std::initializer_list<Placeholder> placeholders) {
  std::string href;
  for (size_t at = 0; at < pattern.size(); ++at) {
    const Placeholder* found = nullptr;
    for (const Placeholder& placeholder : placeholders) {
      if (pattern[at] == '%' && peek(pattern, at + 1) == placeholder.letter) found = &placeholder;
    }
    if (found != nullptr) {
      href += found->value;
      ++at;
    } else {
      href += pattern[at] == '\\' ? "\\e" : pattern.substr(at, 1);
    }
  }
  return arena.copy(href);
}

}  // namespace

Address indexed_address(const Context& context, std::string_view name, std::string_view section) {
  if (context.options.manuals == nullptr) return std::nullopt;
  std::string plain_name;
  std::string plain_section;
  append_plain_text(name, plain_name);
  append_plain_text(section, plain_section);
  const std::string url = context.options.manuals->find(plain_name, plain_section);
  return url.empty() ? Address() : fill_template(context.arena, url, {});
}

Address manual_address(const Context& context, std::string_view name, std::string_view section) {
  if (const Address address = indexed_address(context, name, section)) return address;
  const std::string& templates = context.options.html.man;
  if (templates.empty()) return std::nullopt;
  if (section.empty()) section = "1";
  return fill_template(context.arena, choose_template(templates, name, section),
                       {{'N', name}, {'S', section}});
}

Address include_address(const Context& context, std::string_view file) {
  const std::string& pattern = context.options.html.includes;
  return pattern.empty() ? Address() : fill_template(context.arena, pattern, {{'I', file}});
}

Address rfc_address(Arena& arena, std::string_view report) {
  constexpr std::string_view kSeries = "RFC ";
  if (!report.starts_with(kSeries)) return std::nullopt;
  const std::string_view number = report.substr(kSeries.size());
  if (!std::ranges::all_of(number, [](char c) { return is_digit(c); })) return std::nullopt;
  return arena.join({"https://www.rfc-editor.org/rfc/rfc", number, ".html"});
}

Property manual_label(const Prose& prose, std::string_view name, std::string_view section) {
  if (!prose.profile().has_landmarks || section.empty()) return {};
  Arena& arena = prose.arena();
  return {"aria-label", plain_value(arena, arena.join({name, ", section ", section}))};
}

}  // namespace eqd::html
