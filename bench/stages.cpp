// Google Benchmark suites for each stage and for the whole, over the pages that
// bench/workloads.py lists. Run them with `./dev bench --stages`.

#include <benchmark/benchmark.h>

#include <cstdio>
#include <fstream>
#include <map>
#include <string>
#include <vector>

#include "api/pipeline.h"
#include "bench/workbench.h"

namespace eqd::bench {
namespace {

using Pages = std::vector<std::string>;

// The contents of the files that `folder`/`kind`.txt lists.
const Pages& pages_of(const std::string& folder, const std::string& kind) {
  static std::map<std::string, Pages> loaded;
  const auto [entry, is_new] = loaded.try_emplace(kind);
  std::ifstream list(folder + "/" + kind + ".txt");
  for (std::string path; is_new && std::getline(list, path);) {
    Buffer bytes;
    if (!read_file(path.starts_with('/') ? path : folder + "/" + path, bytes)) {
      entry->second.emplace_back(bytes.view());
    }
  }
  return entry->second;
}

// What is timed of one page. Setting up is not.
struct Stage {
  std::string name;
  Format format;
  Measured (*run)(Workbench& bench, std::string_view page);
};

void run_stage(benchmark::State& state, const Stage& stage, const Pages& pages) {
  Workbench bench(stage.format);
  Measured total;
  for ([[maybe_unused]] auto round : state) {
    Measured sum;
    for (const std::string& page : pages) sum += stage.run(bench, page);
    state.SetIterationTime(sum.seconds);
    total += sum;
  }
  if (total.bytes == 0) return state.SkipWithError("no page has anything for this stage");
  state.SetBytesProcessed(static_cast<int64_t>(total.bytes));
  state.counters["allocations/page"] = static_cast<double>(total.allocations) /
                                       static_cast<double>(state.iterations()) /
                                       static_cast<double>(pages.size());
}

void add(const std::string& folder, const Stage& stage, const std::string& kind) {
  const auto run = [=](benchmark::State& state) {
    run_stage(state, stage, pages_of(folder, kind));
  };
  benchmark::RegisterBenchmark((stage.name + "/" + kind).c_str(), run)
      ->UseManualTime()
      ->Unit(benchmark::kMillisecond);
}

void add_all(const std::string& folder) {
  add(folder, {"unpack", Format::Lint, time_decoding}, "packed");
  add(folder, {"parse/tbl", Format::Lint, time_tables}, "tables");
  add(folder, {"parse/eqn", Format::Lint, time_equations}, "equations");
  add(folder, {"write/man", Format::Man, time_writing}, "mdoc");
  add(folder, {"write/markdown", Format::Markdown, time_writing}, "mdoc");
  add(folder, {"write/mathml", Format::Mathml, time_writing}, "equations");
  add(folder, {"whole/troff", Format::Troff, time_formatting}, "equations");
  add(folder, {"whole/nroff", Format::Nroff, time_formatting}, "equations");
  const Stage for_each_kind[] = {
      {"parse/roff", Format::Lint, time_roff},
      {"parse/roff+macros", Format::Lint, time_parsing},
      {"write/utf8", Format::Utf8, time_writing},
      {"write/html", Format::Html, time_writing},
      {"whole/utf8", Format::Utf8, time_formatting},
      {"whole/html", Format::Html, time_formatting},
  };
  for (const Stage& stage : for_each_kind) {
    for (const char* kind :
         {"all", "linux", "pod2man", "docbook", "mdoc", "tables", "cjk", "equations"}) {
      add(folder, stage, kind);
    }
  }
}

}  // namespace
}  // namespace eqd::bench

int main(int count, char** arguments) {
  benchmark::Initialize(&count, arguments);
  if (count != 2) {
    std::fputs("usage: stages [--benchmark_...] FOLDER\n", stderr);
    return 2;
  }
  eqd::bench::add_all(arguments[1]);
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
}
