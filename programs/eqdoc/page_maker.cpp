#include "programs/eqdoc/page_maker.h"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <span>
#include <system_error>

#include "api/formats.h"
#include "core/packed_names.h"

namespace eqd::cli {
namespace {

constexpr std::string_view kStandardInput = "<stdin>";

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

std::vector<eqdoc::Diagnostic> copy_of(std::span<const eqdoc::Diagnostic> messages) {
  return {messages.begin(), messages.end()};
}

}  // namespace

size_t Outcome::size() const {
  constexpr size_t kTypicalRecord = 256;
  return page().size() + kTypicalRecord * (1 + before.size() + after.size() + tags.size());
}

PageMaker::PageMaker(const Command& command, const eqdoc::Options& options, bool keeps_tags)
    : command_(command), keeps_tags_(keeps_tags), formatter_(options), references_(command) {}

Outcome PageMaker::file(const std::string& path) {
  const int descriptor = open_page(path, command_.compat);
  if (descriptor < 0) {
    Outcome outcome;
    outcome.before.push_back({.level = eqdoc::Level::BadArgument,
                              .text = "bad command line argument",
                              .detail = std::generic_category().message(errno),
                              .file = path});
    return outcome;
  }
  const bool is_loaded = formatter_.load_descriptor(descriptor, path);
  close(descriptor);
  return finish(is_loaded, path);
}

Outcome PageMaker::standard_input() {
  return finish(formatter_.load_descriptor(STDIN_FILENO, kStandardInput), kStandardInput);
}

Outcome PageMaker::equation(std::string_view text) {
  return finish(formatter_.load_equation(text), "");
}

Outcome PageMaker::book() {
  const size_t earlier = formatter_.diagnostics().size();
  Outcome outcome;
  outcome.lend(formatter_.render_book());
  outcome.has_page = !outcome.page().empty();
  outcome.before = copy_of(formatter_.diagnostics().subspan(earlier));
  return outcome;
}

Outcome PageMaker::finish(bool is_loaded, std::string_view name) {
  Outcome outcome;
  outcome.has_page = is_loaded;
  if (is_printed(command_.format)) {
    formatter_.add_to_book();
  } else {
    outcome.lend(formatter_.render(keeps_tags_ ? &outcome.tags : nullptr));
  }
  outcome.before = copy_of(formatter_.diagnostics());
  if (is_loaded && command_.level <= eqdoc::Level::Style) {
    outcome.after = references_.missing(formatter_, name);
  }
  return outcome;
}

}  // namespace eqd::cli
