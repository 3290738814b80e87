#pragma once

#include <string>
#include <string_view>

#include "api/include/eqdoc.hpp"
#include "core/tree/document.h"
#include "tbl_stub/table.h"

// Reads a tree as plain UTF-8, for callers that want its words and not its layout.
namespace eqd {

// The words in and below `node`, parted by single spaces.
std::string plain_words(const Node& node);
std::string plain_words(const tbl::Cell& cell);

eqdoc::Summary summarize(const Document& document);

}  // namespace eqd
