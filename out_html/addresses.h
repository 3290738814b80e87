#pragma once

#include <optional>
#include <string_view>

#include "core/settings/context.h"
#include "out_html/prose.h"

// Where links to other manuals and to files lead. Arguments and results are roff text, and
// results live in the context's arena. There is none if no option says where.
namespace eqd::html {

using Address = std::optional<std::string_view>;

// What the index of manuals says. manual_address() asks it before any template.
Address indexed_address(const Context& context, std::string_view name, std::string_view section);
Address manual_address(const Context& context, std::string_view name, std::string_view section);
Address include_address(const Context& context, std::string_view file);
// For a report's name such as "RFC 1149".
Address rfc_address(Arena& arena, std::string_view report);

// What a screen reader says for a link to a manual, in a profile that has such labels.
Property manual_label(const Prose& prose, std::string_view name, std::string_view section);

}  // namespace eqd::html
