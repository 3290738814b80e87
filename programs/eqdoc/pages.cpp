#include "programs/eqdoc/pages.h"

#include <unistd.h>

#include <algorithm>
#include <utility>

#include "api/formats.h"
#include "programs/eqdoc/batch.h"
#include "programs/eqdoc/page_maker.h"
#include "programs/support/environment.h"
#include "programs/support/threads.h"
#include "programs/support/words.h"

namespace eqd::cli {
namespace {

constexpr size_t kDefaultWidth = 78;
constexpr size_t kNarrowTerminal = 66;  // below it, the indent shrinks too
constexpr size_t kFilesWorthAThread = 4;

size_t jobs_for(const Command& command) {
  const size_t files = command.files.size();
  if (is_printed(command.format)) return 1;
  if (command.jobs) return std::min(*command.jobs, files);
  return files < 2 * kFilesWorthAThread
             ? 1
             : std::min<size_t>(usable_cores(), files / kFilesWorthAThread);
}

// For -O width=auto.
std::optional<size_t> preferred_width() {
  constexpr size_t kMaxWidth = 1000;  // of -O width
  constexpr size_t kRightMargin = 2;  // as the default of 78 leaves on 80 columns
  if (const size_t width = whole_number(environment("MANWIDTH")).value_or(0); width > 0) {
    return std::min(width, kMaxWidth);
  }
  const std::optional<size_t> columns = terminal_columns();
  if (!columns) return std::nullopt;
  return std::clamp(*columns, kRightMargin + 1, kMaxWidth + kRightMargin) - kRightMargin;
}

// One run over the command's inputs, which share an output.
class PageRun {
 public:
  PageRun(const Command& command, Destination destination, Output& output, Reporter& reporter)
      : command_(command),
        destination_(destination),
        wanted_term_(command.display.tag.value_or("")),
        keeps_tags_((destination == Destination::Pager || !wanted_term_.empty()) &&
                    command.is_for_terminal()),
        output_(output),
        reporter_(reporter),
        options_(command.options) {
    fit(destination == Destination::Pager ? columns_of(STDOUT_FILENO) : std::nullopt);
  }

  Landmarks run() {
    if (const size_t jobs = jobs_for(command_); jobs > 1) {
      format_batch(
          command_.files, jobs, [&] { return new_maker(); },
          [&](const Outcome& outcome) { return take(outcome); });
    } else {
      format_in_turn();
    }
    if (!wanted_term_.empty() && marks_.start.empty()) {
      reporter_.report({.level = eqdoc::Level::BadArgument,
                        .text = "no such tag",
                        .detail = wanted_term_,
                        .file = ""});
    }
    if (has_page_ && destination_ == Destination::Stream) reporter_.summarize();
    return std::move(marks_);
  }

 private:
  void fit(std::optional<size_t> pager_columns) {
    const Display& display = command_.display;
    std::optional<size_t> width = display.fits_terminal ? preferred_width() : display.width;
    if (pager_columns && *pager_columns > 1 && *pager_columns <= kDefaultWidth) {
      if (!width) width = *pager_columns - 1;
      if (!display.has_indent && *pager_columns < kNarrowTerminal) {
        options_.set_output_option("indent=3");
      }
    }
    width_ = width.value_or(kDefaultWidth);
    options_.set_output_option(std::string("width=").append(std::to_string(width_)));
  }

  PageMaker new_maker() const { return {command_, options_, keeps_tags_}; }

  void format_in_turn() {
    PageMaker maker = new_maker();
    if (command_.equation) {
      take(maker.equation(*command_.equation));
    } else if (command_.files.empty()) {
      take(maker.standard_input());
    }
    for (const char* path : command_.files) {
      if (!take(maker.file(path))) break;
    }
    if (is_printed(command_.format)) take(maker.book());
  }

  // Returns whether to go on.
  bool take(const Outcome& outcome) {
    reporter_.report(outcome.before);
    if (outcome.has_page) {
      if (std::exchange(has_page_, true) && command_.is_for_terminal()) write_separator();
      note_landmarks(outcome.tags, outcome.page());
      write(outcome.page());
    }
    reporter_.report(outcome.after);
    return !output_.error() && !(command_.stops && reporter_.has_reported());
  }

  void note_landmarks(std::span<const eqdoc::Tag> tags, std::string_view page) {
    for (const eqdoc::Tag& tag : tags) marks_.tags.push_back({tag.term, lines_ + tag.line});
    if (wanted_term_.empty()) return;
    const bool defines_term =
        command_.format == eqdoc::Format::Html
            ? page.find(std::string(" id=\"").append(wanted_term_) + '"') != std::string_view::npos
            : std::ranges::find(tags, wanted_term_, &eqdoc::Tag::term) != tags.end();
    if (defines_term) marks_.start = wanted_term_;
  }

  void write_separator() { write(std::string("\n").append(width_, '-').append("\n\n")); }

  void write(std::string_view bytes) {
    if (keeps_tags_) lines_ += static_cast<size_t>(std::ranges::count(bytes, '\n'));
    output_.write(bytes);
  }

  const Command& command_;
  const Destination destination_;
  const std::string wanted_term_;
  const bool keeps_tags_;
  Output& output_;
  Reporter& reporter_;
  eqdoc::Options options_;
  size_t width_ = kDefaultWidth;
  bool has_page_ = false;
  size_t lines_ = 0;
  Landmarks marks_;
};

}  // namespace

Landmarks format_pages(const Command& command, Destination destination, Output& output,
                       Reporter& reporter) {
  return PageRun(command, destination, output, reporter).run();
}

}  // namespace eqd::cli
