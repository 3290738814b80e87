#include "programs/eqdoc-tree/report/json_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <nlohmann/json.hpp>

#include "api/diagnostic.h"
#include "programs/eqdoc-tree/convert/page_diagnostics.h"
#include "programs/eqdoc-tree/output/publisher.h"
#include "programs/support/files.h"

namespace eqd::site {
namespace {

using Json = nlohmann::ordered_json;

// File names need not be UTF-8.
std::string spelled(const Json& value) {
  return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

const char* status_of(const Entry& entry) {
  if (entry.status == Status::Failed) return "failed";
  if (entry.status == Status::Skipped) return "skipped";
  if (!entry.is_page()) return "alias";
  return entry.status == Status::Written ? "converted" : "unchanged";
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

// A page at a time, since a tree of them all would take many times the memory.
void write_json_report(const Settings& settings, std::span<const Entry> entries,
                       const Totals& totals, const Results& results) {
  std::string text = spelled(describe_run(totals, results));
  text.pop_back();
  text += R"(,"pages":[)";
  for (const Entry& entry : entries) {
    if (entry.status == Status::NoPage) continue;
    text.append(text.ends_with('[') ? "\n" : ",\n").append(spelled(describe(settings, entry)));
  }
  text += "\n]}\n";
  if (const std::error_code error = replace_file(settings.report, text)) {
    throw Fatal(settings.report + ": " + error.message());
  }
}

}  // namespace eqd::site
