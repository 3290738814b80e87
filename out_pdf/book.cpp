#include "out_pdf/book.h"

#include <algorithm>
#include <optional>
#include <string>

#include "out_pdf/export/exporter.h"
#include "out_pdf/flow/sheets.h"
#include "out_pdf/messages.h"

namespace eqd::print {
namespace {

// What is opened for the first document, and serves them all.
struct Equipment {
  Equipment(Context& context, Arena& arena)
      : paper(choose_paper(context)),
        fonts(context.options.print, arena),
        shaper(fonts, arena),
        math_font(fonts, arena) {}

  Paper paper;
  Fonts fonts;
  Shaper shaper;
  MathFont math_font;
};

// No one document is to blame.
void report(Context& context, const Failure& failure) {
  const std::string file = context.diagnostics.file();
  context.diagnostics.set_file("");
  context.report(failure.message(), {}, {failure.what()});
  context.diagnostics.set_file(file);
}

}  // namespace

struct Book::State {
  // Nothing if the fonts could not be opened, which is reported once.
  std::optional<Studio> studio_for(Context& context) {
    // The whole book may take what one document may, and each no more than it has left.
    arena.set_limit(std::min(context.limits.memory_bytes, arena.used() + context.arena.unused()));
    if (documents++ == 0) {
      try {
        equipment.emplace(context, arena);
      } catch (const Failure& failure) {
        report(context, failure);
      }
    }
    if (!equipment) return {};
    const std::string_view prefix =
        documents == 1 ? "" : arena.join({std::to_string(documents), "/"});
    return Studio{context,          arena, equipment->shaper, equipment->math_font,
                  equipment->paper, prefix};
  }

  Arena arena;
  std::optional<Equipment> equipment;
  Printout printout{.sheets = {}, .outline = {}, .is_picture = true};
  size_t documents = 0;
};

Book::Book() : state_(std::make_unique<State>()) {}
Book::~Book() = default;

void Book::add(Context& context, const model::Page& page) {
  state_->printout.is_picture = false;
  if (auto studio = state_->studio_for(context)) add_sheets(*studio, page, state_->printout);
}

void Book::add(Context& context, const eqn::Equation& equation) {
  if (auto studio = state_->studio_for(context)) add_sheet(*studio, equation, state_->printout);
}

// Part of a file would be of no use.
void Book::write(Context& context, Buffer& out) {
  if (state_->printout.sheets.empty()) return;
  const size_t start = out.size();
  try {
    draw(context, state_->printout, out);
  } catch (const Failure& failure) {
    out.truncate(start);
    report(context, failure);
  } catch (const LimitExceeded&) {
    out.truncate(start);
    throw;
  }
}

}  // namespace eqd::print
