#include "programs/eqdoc-tree/report.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cstdio>

#include "api/internals.h"
#include "programs/eqdoc-tree/convert/page_reader.h"
#include "programs/eqdoc-tree/output/publisher.h"
#include "programs/support/files.h"

namespace eqd::site {
namespace {

void print_problem(std::string_view kind, const std::string& path, const std::string& text) {
  print_error(path + ": " + std::string(kind) + ": " + text);
}

void print_messages_of(const Settings& settings, const Entry& entry) {
  const std::string& path = entry.name.path();
  if (settings.shows_diagnostics) {
    for (const eqdoc::Diagnostic& each : unpack_messages(entry.messages(), path)) {
      print_error(eqdoc::to_string(each));
    }
  }
  if (entry.status == EntryState::Failed && !entry.failure.is_of_folder) {
    print_problem("failed", path,
                  entry.cause + (entry.failure.keeps_output ? "; its last output stays" : ""));
  }
  if (!settings.is_quiet && entry.status == EntryState::Skipped && entry.errors.empty()) {
    print_problem("warning", path, entry.cause);
  }
}

// A folder of sources may hold hundreds of files that nobody takes for manuals.
void print_skipped(const PathProblems& skipped) {
  constexpr size_t kMostShown = 10;
  for (const PathProblem& each : std::span(skipped).first(std::min(skipped.size(), kMostShown))) {
    print_problem("skipped", each.path, each.text);
  }
  if (skipped.size() <= kMostShown) return;
  print_error("skipped " + std::to_string(skipped.size() - kMostShown) +
              " more; --report lists all");
}

std::string counted(size_t count, std::string_view one, std::string_view many) {
  return std::to_string(count).append(" ").append(count == 1 ? one : many);
}

using Json = nlohmann::ordered_json;

// File names need not be UTF-8.
std::string spelled(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

const char* status_of(const Entry& entry) {
  if (entry.status == EntryState::Failed) return "failed";
  if (entry.status == EntryState::Skipped) return "skipped";
  if (!entry.is_page()) return "alias";
  return entry.status == EntryState::Written ? "converted" : "unchanged";
}

Json describe(const Settings& settings, const Entry& entry) {
  Json page = {{"source", entry.name.path()}, {"status", status_of(entry)}};
  if (entry.cause.empty()) {
    page["output"] = stored_path(settings, path_of(settings, entry));
    if (!entry.is_page()) page["target"] = entry.page->name.path();
  } else {
    page["cause"] = entry.cause;
  }
  Json& list = page["diagnostics"] = Json::array();
  for (const eqdoc::Diagnostic& each : unpack_messages(entry.messages(), entry.name.path())) {
    list.push_back({{"level", level_name(each.level)},
                    {"file", each.file},
                    {"line", each.line},
                    {"column", each.column},
                    {"text", each.text},
                    {"detail", each.detail}});
  }
  return page;
}

Json describe(const PathProblems& problems) {
  Json list = Json::array();
  for (const PathProblem& each : problems)
    list.push_back({{"path", each.path}, {"text", each.text}});
  return list;
}

Json describe_run(const Totals& totals, const Results& results) {
  return {{"format", 1},
          {"version", eqdoc::version()},
          {"summary",
           {{"converted", totals.converted},
            {"unchanged", totals.unchanged},
            {"aliases", totals.aliases},
            {"failed", totals.failed},
            {"warnings", totals.warnings},
            {"skipped", results.skipped.size()},
            {"removed", results.removed},
            {"checked", results.checked}}},
          {"warnings", describe(results.warnings)},
          {"skipped", describe(results.skipped)},
          {"errors", describe(results.errors)},
          {"faults", describe(results.faults)}};
}

// By way of a draft, unless the path is a link, a pipe or a device.
std::error_code replace_file(const std::string& path, std::string_view bytes) {
  struct stat status{};
  const bool is_direct = lstat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode);
  const std::string draft = is_direct ? path : path + ".draft" + std::to_string(getpid());
  Descriptor file(open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  std::error_code error = file ? write_all(file.number(), bytes) : last_error();
  if (!error) error = file.close();
  if (is_direct) return error;
  if (!error && std::rename(draft.c_str(), path.c_str()) != 0) error = last_error();
  if (error) unlink(draft.c_str());
  return error;
}

}  // namespace

Totals::Totals(std::span<const Entry> entries, const Results& results)
    : warnings(results.warnings.size()),
      errors(results.errors.size()),
      faults(results.faults.size()) {
  for (const Entry& entry : entries) {
    if (entry.status == EntryState::NoPage ||
        (entry.status == EntryState::Skipped && !entry.errors.empty()))
      continue;
    ++(entry.status == EntryState::Failed    ? failed
       : entry.status == EntryState::Skipped ? warnings
       : !entry.is_page()                    ? aliases
       : entry.status == EntryState::Written ? converted
                                             : unchanged);
  }
}

void print_error(std::string_view text) {
  std::fprintf(stderr, "eqdoc-tree: %s\n", without_controls(text).c_str());
}

void print_messages(const Settings& settings, std::span<const Entry> entries,
                    const Results& results) {
  if (!settings.is_quiet) {
    print_skipped(results.skipped);
    for (const PathProblem& each : results.warnings) print_problem("warning", each.path, each.text);
  }
  for (const Entry& entry : entries) print_messages_of(settings, entry);
  for (const PathProblem& each : results.errors) print_problem("error", each.path, each.text);
  for (const PathProblem& each : results.faults) print_problem("check", each.path, each.text);
}

void print_summary(const Settings& settings, const Totals& totals, const Results& results,
                   double seconds) {
  std::string line = counted(totals.converted, "page converted", "pages converted");
  const auto add = [&](size_t count, std::string_view one, std::string_view many) {
    line.append(", ").append(counted(count, one, many));
  };
  add(totals.unchanged, "unchanged", "unchanged");
  add(totals.aliases, "alias", "aliases");
  add(totals.failed, "failed", "failed");
  if (!results.skipped.empty()) add(results.skipped.size(), "skipped", "skipped");
  if (totals.warnings > 0) add(totals.warnings, "warning", "warnings");
  if (totals.errors > 0) add(totals.errors, "other error", "other errors");
  if (results.removed > 0) add(results.removed, "file removed", "files removed");
  if (settings.checks) {
    add(totals.faults, "fault in ", "faults in ");
    line += counted(results.checked, "file checked", "files checked");
  }
  std::printf("%s (%.2f s)\n", line.c_str(), seconds);
}

// A page at a time, since a tree of them all would take many times the memory.
void write_json_report(const Settings& settings, std::span<const Entry> entries,
                       const Totals& totals, const Results& results) {
  std::string text = spelled(describe_run(totals, results));
  text.pop_back();
  text += R"(,"pages":[)";
  for (const Entry& entry : entries) {
    if (entry.status == EntryState::NoPage) continue;
    text.append(text.ends_with('[') ? "\n" : ",\n").append(spelled(describe(settings, entry)));
  }
  text += "\n]}\n";
  if (const std::error_code error = replace_file(settings.report, text)) {
    throw Fatal(settings.report + ": " + error.message());
  }
}

}  // namespace eqd::site
