#pragma once

#include <optional>
#include <string_view>

#include "core/settings/context.h"

// Where links to other manuals and to files lead. Arguments and results are roff text, and
// results live in the context's arena. There is none if no option says where.
namespace eqd::html {

using Address = std::optional<std::string_view>;

// What the index of manuals says. manual_address() asks it before any template.
Address indexed_address(const Context& context, std::string_view name, std::string_view section);
Address manual_address(const Context& context, std::string_view name, std::string_view section);
Address include_address(const Context& context, std::string_view file);

}  // namespace eqd::html
