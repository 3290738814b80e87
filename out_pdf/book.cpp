// The size of the sheets, and what the documents of one book share.

#include "out_pdf/book.h"

#include <algorithm>
#include <charconv>
#include <optional>
#include <string>
#include <string_view>

#include "core/text/ascii.h"
#include "out_pdf/layout.h"

namespace eqd::print {
namespace {

constexpr double kPointsPerMillimetre = 72 / 25.4;
constexpr double kUsualFontSize = 10;
// The least that a sheet measures either way, in ems.
constexpr double kSmallestSheet = 20;

struct SheetSize {
  std::string_view name;
  double width;
  double height;
};

constexpr SheetSize millimetres(std::string_view name, double width, double height) {
  return {name, width * kPointsPerMillimetre, height * kPointsPerMillimetre};
}

constexpr SheetSize kLetter{"letter", 612, 792};
constexpr SheetSize kSizes[] = {millimetres("a3", 297, 420),
                                millimetres("a4", 210, 297),
                                millimetres("a5", 148, 210),
                                {"legal", 612, 1008},
                                kLetter};

// PDF has no sheet larger than five metres.
std::optional<int> side_of(std::string_view digits) {
  int side = 0;
  const char* end = digits.data() + digits.size();
  if (std::from_chars(digits.data(), end, side).ptr != end || side < 10 || side > 5000) return {};
  return side;
}

std::optional<SheetSize> find_size(std::string_view name) {
  if (name.empty()) return kLetter;
  for (const SheetSize& size : kSizes) {
    if (equals_ignoring_case(size.name, name)) return size;
  }
  const size_t cross = std::min(name.find_first_of("xX"), name.size());
  const std::optional<int> width = side_of(name.substr(0, cross));
  const std::optional<int> height = side_of(tail(name, cross + 1));
  return width && height ? std::optional(millimetres(name, *width, *height)) : std::nullopt;
}

// From `-O paper=` and `-O font-size=`. The type is made smaller if the paper cannot hold it.
SheetGeometry choose_geometry(Context& context) {
  const PrintOptions& options = context.options.print;
  const std::optional<SheetSize> found = find_size(options.paper);
  if (!found) context.report(kUnknownPaper, {}, {options.paper});
  const auto [name, width, height] = found.value_or(kLetter);
  const double asked = options.font_size > 0 ? options.font_size : kUsualFontSize;
  const double font_size = std::min(asked, std::min(width, height) / kSmallestSheet);
  return {.width = width,
          .height = height,
          .font_size = font_size,
          .left = width / 8.5,
          .top = std::max(height / 10.5, 4.5 * font_size)};
}

// What is opened for the first document, and serves them all.
struct Resources {
  Resources(Context& context, Arena& arena)
      : geometry(choose_geometry(context)),
        fonts(context.options.print, arena),
        shaper(fonts, arena),
        math_font(fonts, arena) {}

  SheetGeometry geometry;
  FontSet fonts;
  Shaper shaper;
  MathFont math_font;
};

// Without a file's name, since the failure belongs to the whole book.
void report(Context& context, const PrintFailure& failure) {
  const std::string file = context.diagnostics.file();
  context.diagnostics.set_file("");
  context.report(failure.message(), {}, {failure.what()});
  context.diagnostics.set_file(file);
}

}  // namespace

struct Book::State {
  // Nothing if the fonts could not be opened, which is reported once.
  std::optional<BookContext> context_for(Context& context) {
    // The whole book may take what one document may, and each no more than it has left.
    arena.set_limit(std::min(context.limits.memory_bytes, arena.used() + context.arena.unused()));
    if (documents++ == 0) {
      try {
        resources.emplace(context, arena);
      } catch (const PrintFailure& failure) {
        report(context, failure);
      }
    }
    if (!resources) return {};
    const std::string_view prefix =
        documents == 1 ? "" : arena.join({std::to_string(documents), "/"});
    return BookContext{context, arena, resources->shaper, resources->math_font, resources->geometry,
                       prefix};
  }

  Arena arena;
  std::optional<Resources> resources;
  Printout printout{.sheets = {}, .outline = {}, .is_picture = true};
  size_t documents = 0;
};

Book::Book() : state_(std::make_unique<State>()) {}
Book::~Book() = default;

void Book::add(Context& context, const model::Page& page) {
  state_->printout.is_picture = false;
  if (auto book = state_->context_for(context)) add_sheets(*book, page, state_->printout);
}

void Book::add(Context& context, const eqn::Equation& equation) {
  if (auto book = state_->context_for(context)) add_sheet(*book, equation, state_->printout);
}

// On failure nothing is written, since part of a file would be of no use.
void Book::write(Context& context, Buffer& out) {
  if (state_->printout.sheets.empty()) return;
  const size_t start = out.size();
  try {
    draw(context, state_->printout, out);
  } catch (const PrintFailure& failure) {
    out.truncate(start);
    report(context, failure);
  } catch (const LimitExceeded&) {
    out.truncate(start);
    throw;
  }
}

}  // namespace eqd::print
