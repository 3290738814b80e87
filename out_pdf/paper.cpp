#include "out_pdf/paper.h"

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>

#include "core/text/ascii.h"
#include "out_pdf/messages.h"

namespace eqd::print {
namespace {

constexpr double kPointsPerMillimetre = 72 / 25.4;
constexpr double kUsualFontSize = 10;
// The least that a sheet measures either way, in ems.
constexpr double kSmallestSheet = 20;

struct Size {
  double width;
  double height;
};

struct NamedSize {
  std::string_view name;
  Size size;
};

constexpr Size millimetres(double width, double height) {
  return {width * kPointsPerMillimetre, height * kPointsPerMillimetre};
}

constexpr Size kLetter{612, 792};
constexpr NamedSize kSizes[] = {
    {"a3", millimetres(297, 420)}, {"a4", millimetres(210, 297)}, {"a5", millimetres(148, 210)},
    {"legal", {612, 1008}},        {"letter", kLetter},           {"", kLetter},
};

// PDF has no sheet larger than five metres.
std::optional<int> side_of(std::string_view digits) {
  int side = 0;
  const char* end = digits.data() + digits.size();
  if (std::from_chars(digits.data(), end, side).ptr != end || side < 10 || side > 5000) return {};
  return side;
}

std::optional<Size> find_size(std::string name) {
  for (char& c : name) c = to_lower(c);
  for (const NamedSize& row : kSizes) {
    if (row.name == name) return row.size;
  }
  const size_t cross = name.find('x');
  if (cross == std::string::npos) return {};
  const std::optional<int> width = side_of(std::string_view(name).substr(0, cross));
  const std::optional<int> height = side_of(std::string_view(name).substr(cross + 1));
  if (!width || !height) return {};
  return millimetres(*width, *height);
}

}  // namespace

Paper Paper::narrowed(double ems) const {
  Paper other = *this;
  other.left = std::max(left, (width - ems * font_size) / 2);
  return other;
}

Paper choose_paper(Context& context) {
  const PrintOptions& options = context.options.print;
  const std::optional<Size> found = find_size(options.paper);
  if (!found) context.report(kUnknownPaper, {}, {options.paper});
  const auto [width, height] = found.value_or(kLetter);
  const double asked = options.font_size > 0 ? options.font_size : kUsualFontSize;
  const double font_size = std::min(asked, std::min(width, height) / kSmallestSheet);
  return {.width = width,
          .height = height,
          .font_size = font_size,
          .left = width / 8.5,
          .top = std::max(height / 10.5, 4.5 * font_size)};
}

}  // namespace eqd::print
