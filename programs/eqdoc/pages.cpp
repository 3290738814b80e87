// Formats the command's inputs, on several threads if there are many, and writes the pages and
// their messages in order.
#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <functional>
#include <map>
#include <mutex>
#include <utility>

#include "api/formats.h"
#include "api/internals.h"
#include "programs/eqdoc/command.h"
#include "programs/support/environment.h"
#include "programs/support/threads.h"

namespace eqd::cli {
namespace {

// No file is begun while more than this waits for its turn.
constexpr size_t kMostWaitingBytes = size_t{2} << 20;

// Formats files on several threads, and hands their outcomes to `take` in the order of the files,
// until that returns false. A thread whose file's turn has come hands its outcome over, and then
// those that waited for it. Any other leaves a copy, and goes on to the next file.
class Batch {
 public:
  Batch(std::span<char* const> files, std::function<PageMaker()> new_maker,
        std::function<bool(const Outcome&)> take)
      : files_(files), new_maker_(std::move(new_maker)), take_(std::move(take)) {}

  void work() {
    try {
      PageMaker maker = new_maker_();
      while (const std::optional<size_t> index = begin_file()) {
        submit(*index, attempt(maker, files_[*index]));
      }
    } catch (...) {
      end();
      throw;
    }
  }

 private:
  // What a file throws is thrown again in that file's turn.
  static Outcome attempt(PageMaker& maker, const char* path) {
    try {
      return maker.file(path);
    } catch (...) {
      return {.failure = std::current_exception()};
    }
  }

  std::optional<size_t> begin_file() {
    std::unique_lock lock(mutex_);
    has_room_.wait(lock, [&] { return is_over_ || waiting_bytes_ <= kMostWaitingBytes; });
    if (is_over_ || next_ == files_.size()) return std::nullopt;
    return next_++;
  }

  void submit(size_t index, Outcome outcome) {
    std::unique_lock lock(mutex_);
    if (index != turn_) {
      lock.unlock();
      outcome.kept.emplace(outcome.lent);
      lock.lock();
    }
    if (index != turn_) {
      waiting_bytes_ += outcome.size();
      waiting_.emplace(index, std::move(outcome));
      return;
    }
    while (!is_over_) {
      lock.unlock();  // the turn is this thread's until it moves it on
      if (outcome.failure) std::rethrow_exception(outcome.failure);
      if (!take_(outcome)) return end();
      lock.lock();
      auto next = waiting_.extract(++turn_);
      if (next.empty()) break;
      outcome = std::move(next.mapped());
      waiting_bytes_ -= outcome.size();
      has_room_.notify_all();
    }
  }

  void end() {
    const std::lock_guard lock(mutex_);
    is_over_ = true;
    has_room_.notify_all();
  }

  const std::span<char* const> files_;
  const std::function<PageMaker()> new_maker_;
  const std::function<bool(const Outcome&)> take_;

  std::mutex mutex_;
  std::condition_variable has_room_;
  size_t next_ = 0;  // the first file that is not begun
  size_t turn_ = 0;  // the first that is not handed over
  std::map<size_t, Outcome> waiting_;
  size_t waiting_bytes_ = 0;
  bool is_over_ = false;
};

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
    eqdoc::Internals::seek_id(options_, wanted_term_);
    fit(destination == Destination::Pager ? columns_of(STDOUT_FILENO) : std::nullopt);
  }

  Landmarks run() {
    if (const size_t jobs = jobs_for(command_); jobs > 1) {
      Batch batch(
          command_.files, [&] { return new_maker(); },
          [&](const Outcome& outcome) { return take(outcome); });
      on_threads(jobs, [&](unsigned /*thread*/) { batch.work(); });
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
    const DisplayOptions& display = command_.display;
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
      if (std::exchange(has_page_, true) && command_.is_for_terminal()) {
        output_.write(std::string("\n").append(width_, '-').append("\n\n"));
        lines_ += 3;
      }
      note_landmarks(outcome);
      output_.write(outcome.page());
      lines_ += outcome.lines;
    }
    reporter_.report(outcome.after);
    return !output_.error() && !(command_.stops && reporter_.has_reported());
  }

  void note_landmarks(const Outcome& outcome) {
    if (outcome.has_tag_as_id) marks_.start = wanted_term_;
    for (const eqdoc::Tag& tag : outcome.tags) {
      marks_.tags.push_back({tag.term, lines_ + tag.line});
      if (tag.term == wanted_term_) marks_.start = wanted_term_;
    }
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

using eqdoc::Level;

constexpr std::string_view kMandocUsage =
    "usage: mandoc [-ac] [-I os=name] [-K encoding] [-mdoc | -man] [-O options]\n"
    "\t      [-T output] [-W level] [file ...]\n";

void Reporter::report(std::span<const eqdoc::Diagnostic> diagnostics) {
  if (diagnostics.empty()) return;
  const bool uses_stdout = command_.reports_to_stdout && !standard_output_.error();
  if (!uses_stdout) standard_output_.flush();
  for (const eqdoc::Diagnostic& diagnostic : diagnostics) {
    worst_ = std::max(worst_.value_or(Level::Base), diagnostic.level);
    print(to_string(diagnostic), uses_stdout ? standard_output_ : standard_error_);
  }
  standard_error_.flush();
}

void Reporter::report_system_error(std::string_view file, std::string_view action,
                                   std::error_code error) {
  report({.level = Level::SystemError,
          .text = std::string(action),
          .detail = error.message(),
          .file = std::string(file)});
}

void Reporter::report_usage(const UsageError& error) {
  const std::string line = command_.compat ? error.what() : error.with_suggestion();
  if (error.kind == UsageError::Kind::BadArgument) {
    report({.level = Level::BadArgument, .text = line, .detail = "", .file = ""});
    return;
  }
  worst_ = Level::BadArgument;
  print(without_controls(line), standard_error_);
  if (command_.compat) standard_error_.write(kMandocUsage);
  standard_error_.flush();
}

void Reporter::summarize() {
  if (!worst_ || command_.format == eqdoc::Format::Lint) return;
  standard_output_.flush();
  print(std::string("see above the output for ").append(level_name(*worst_)).append(" messages"),
        standard_error_);
  standard_error_.flush();
}

int Reporter::exit_status() const {
  // The statuses are the levels in their order, except that Base shares 1 with Style.
  static_assert(static_cast<int>(Level::SystemError) == 6);
  return worst_ ? std::max(static_cast<int>(*worst_), 1) : 0;
}

void Reporter::print(std::string_view line, Output& output) const {
  for (const std::string_view part : {command_.name, {": "}, line, {"\n"}}) output.write(part);
}

Landmarks format_pages(const Command& command, Destination destination, Output& output,
                       Reporter& reporter) {
  return PageRun(command, destination, output, reporter).run();
}

}  // namespace eqd::cli
