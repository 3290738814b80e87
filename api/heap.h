#pragma once

#include <cstdlib>
#include <memory>

namespace eqd {

using HeapPadding = std::unique_ptr<void, decltype(&std::free)>;

// Asks for huge pages under the first megabytes that malloc will hand out. Faulting those in
// 4 KiB at a time costs more than formatting a page. It works while the result lives.
// It changes the whole process, so only the programs call it, never the library.
HeapPadding start_heap_on_huge_pages(int megabytes);

}  // namespace eqd
