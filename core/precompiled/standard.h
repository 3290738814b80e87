// With -Db_pch=true these are parsed once a library, which halves the time of a debugging build.
// The ordinary build does without, so that it notices a missing #include.
#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>
