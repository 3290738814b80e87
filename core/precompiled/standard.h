// With -Db_pch=true these are parsed once a library, which halves the time of a debugging build.
// The ordinary build does without, so that it notices a missing #include.
#include <algorithm>
#include <array>
#include <charconv>
#include <optional>
#include <span>
#include <string>
#include <vector>
