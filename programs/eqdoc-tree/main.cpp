#include <chrono>
#include <csignal>
#include <cstdio>
#include <exception>

#include "api/internals.h"
#include "programs/eqdoc-tree/build.h"
#include "programs/eqdoc-tree/flags/command_line.h"
#include "programs/eqdoc-tree/report/console.h"
#include "programs/eqdoc-tree/report/json_file.h"
#include "programs/support/flags.h"

namespace eqd::site {
namespace {

// 0, 1 and 2, as the manual lists them.
enum ExitStatus { kSuccess, kSomeFailed, kCannotRun };

ExitStatus run(const Settings& settings) {
  const auto start = std::chrono::steady_clock::now();
  const Trees trees(settings.sources, eqdoc::Internals::include_folders(settings.options));
  Results results;
  const Catalog catalog = build_site(settings, trees, results);

  const Totals totals(catalog.entries(), results);
  print_messages(settings, catalog.entries(), results);
  if (!settings.report.empty()) write_json_report(settings, catalog.entries(), totals, results);
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
  if (!settings.is_quiet) print_summary(settings, totals, results, time.count());
  return totals.is_success() ? kSuccess : kSomeFailed;
}

}  // namespace
}  // namespace eqd::site

int main(int argc, char** argv) {
  namespace site = eqd::site;
  std::signal(SIGXFSZ, SIG_IGN);  // a file past the size limit is one failed write
  try {
    const std::optional<site::Settings> settings = site::parse_command_line(argc, argv);
    const site::ExitStatus status = settings ? site::run(*settings) : site::kSuccess;
    if (std::fflush(stdout) == 0 && std::ferror(stdout) == 0) return status;
    throw site::Fatal("cannot write to standard output: " + eqd::last_error().message());
  } catch (const eqd::UsageError& error) {
    site::print_error(error.with_suggestion());
  } catch (const std::exception& error) {
    site::print_error(error.what());
  }
  return site::kCannotRun;
}
