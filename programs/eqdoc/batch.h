#pragma once

#include <cstddef>
#include <functional>
#include <span>

#include "programs/eqdoc/page_maker.h"

namespace eqd::cli {

// Formats the files on `jobs` threads, the caller's among them, each with a maker of its own.
// `take` gets the outcomes in the order of the files, one at a time though on any of the threads,
// and returns false to end the batch. What a thread throws is thrown here, in its file's turn.
void format_batch(std::span<char* const> files, size_t jobs,
                  const std::function<PageMaker()>& new_maker,
                  const std::function<bool(const Outcome&)>& take);

}  // namespace eqd::cli
