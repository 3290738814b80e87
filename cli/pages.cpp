#include "cli/pages.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <utility>

#include "api/formats.h"
#include "cli/environment.h"
#include "cli/references.h"
#include "core/packed_names.h"

namespace eqd::cli {
namespace {

constexpr std::string_view kStandardInput = "<stdin>";
constexpr size_t kDefaultWidth = 78;
constexpr size_t kNarrowTerminal = 66;  // below it, the indent shrinks too

// Where path is missing, tries it with each packed suffix. mandoc knows only the first.
int open_page(const std::string& path, bool as_mandoc) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor >= 0 || errno != ENOENT || without_packed_suffix(path) != path) return descriptor;
  for (const std::string_view suffix : kPackedSuffixes) {
    const int packed = open((path + std::string(suffix)).c_str(), O_RDONLY | O_CLOEXEC);
    if (packed >= 0) return packed;
    if (as_mandoc) break;
  }
  errno = ENOENT;
  return -1;
}

// One run over the command's inputs, which share a formatter and an output.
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
        formatter_(command.options),
        references_(command) {
    fit(destination == Destination::Pager ? output_columns() : std::nullopt);
  }

  Landmarks run() {
    if (command_.equation) {
      finish(formatter_.load_equation(*command_.equation), "");
    } else if (command_.files.empty()) {
      finish(formatter_.load_descriptor(STDIN_FILENO, kStandardInput), kStandardInput);
    }
    for (const char* path : command_.files) {
      if (must_stop() || output_.error()) break;
      format_file(path);
    }
    if (is_printed(command_.format)) write(rendered([&] { return formatter_.render_book(); }));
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
        formatter_.options().set_output_option("indent=3");
      }
    }
    width_ = width.value_or(kDefaultWidth);
    formatter_.options().set_output_option(std::string("width=").append(std::to_string(width_)));
  }

  bool must_stop() const { return command_.stops && reporter_.has_reported(); }

  void format_file(const std::string& path) {
    const int descriptor = open_page(path, command_.compat);
    if (descriptor < 0) {
      reporter_.report({.level = eqdoc::Level::BadArgument,
                        .text = "bad command line argument",
                        .detail = std::generic_category().message(errno),
                        .file = path});
      return;
    }
    const bool is_loaded = formatter_.load_descriptor(descriptor, path);
    close(descriptor);
    finish(is_loaded, path);
  }

  // Reports the messages that rendering adds.
  template <typename Render>
  std::string_view rendered(Render render) {
    const size_t earlier = formatter_.diagnostics().size();
    const std::string_view output = render();
    reporter_.report(formatter_.diagnostics().subspan(earlier));
    return output;
  }

  void finish(bool is_loaded, std::string_view name) {
    reporter_.report(formatter_.diagnostics());
    if (!is_loaded) return;
    std::vector<eqdoc::Tag> tags;
    const std::string_view page = rendered([&]() -> std::string_view {
      if (!is_printed(command_.format)) return formatter_.render(keeps_tags_ ? &tags : nullptr);
      formatter_.add_to_book();
      return "";
    });
    if (std::exchange(has_page_, true) && command_.is_for_terminal()) write_separator();
    note_landmarks(tags, page);
    write(page);
    if (command_.level <= eqdoc::Level::Style) {
      reporter_.report(references_.missing(formatter_, name));
    }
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
  eqdoc::Formatter formatter_;
  ReferenceCheck references_;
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
