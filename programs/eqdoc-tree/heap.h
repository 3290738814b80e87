#pragma once

#include <cstdlib>
#include <memory>

namespace eqd::site {

using HeapPadding = std::unique_ptr<void, decltype(&std::free)>;

// Asks for huge pages under the first megabytes that malloc will hand out, which takes a tenth
// off the processor time of a rerun. It works while the result lives, and on the whole process.
HeapPadding start_heap_on_huge_pages(int megabytes);

}  // namespace eqd::site
