#pragma once

#include <cstdlib>
#include <memory>

namespace eqd::cli {

using HeapPadding = std::unique_ptr<void, decltype(&std::free)>;

// Asks for huge pages under the first megabytes that malloc will hand out. Faulting those in
// 4 KiB at a time costs more than formatting a page. It works while the result lives.
HeapPadding start_heap_on_huge_pages();

}  // namespace eqd::cli
