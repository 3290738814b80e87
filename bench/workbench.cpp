#include "bench/workbench.h"

#include <chrono>
#include <memory>
#include <vector>

#include "bench/allocations.h"
#include "core/text/ascii.h"
#include "eqn/parser.h"
#include "roff/input/source.h"
#include "roff/reader.h"
#include "tbl_stub/parser.h"

namespace eqd::bench {
namespace {

template <typename Work>
Measured measure(size_t bytes, Work work) {
  using Clock = std::chrono::steady_clock;
  const size_t before = allocations();
  const Clock::time_point start = Clock::now();
  work();
  const std::chrono::duration<double> taken = Clock::now() - start;
  return {taken.count(), bytes, allocations() - before};
}

Context load(Workbench& bench, std::string_view page) {
  bench.storage.arena.reset();
  bench.storage.file.clear();
  bench.storage.file.append(page);
  return {bench.options, bench.storage.arena};
}

const Document* parse(Workbench& bench, Context& context) {
  return parse_document(context, bench.storage, "page", bench.files);
}

void write(Workbench& bench, const Document* document) {
  bench.scratch.reset();
  bench.output.clear();
  Context context(bench.options, bench.scratch);
  if (document != nullptr) write_document(context, {*document}, bench.output);
}

class NoLanguage final : public roff::Language {
 public:
  void text_line(const roff::Line& /*line*/) override {}
  void macro_line(Macro /*macro*/, Position /*position*/, roff::Line /*line*/) override {}
  void before(roff::Insertion /*insertion*/, std::string_view /*name*/) override {}
  void begin_cell() override {}
  void end_cell() override {}
  void finish() override {}
  void validate() override {}
};

std::unique_ptr<roff::Language> make_no_language(MacroSet /*set*/, roff::Host& /*host*/) {
  return std::make_unique<NoLanguage>();
}

// Times `work` on the text between each line that starts with `begin` and the next `end`.
template <typename Work>
Measured measure_blocks(std::string_view page, std::string_view begin, std::string_view end,
                        Work work) {
  Measured sum;
  for (size_t at = 0; (at = page.find(begin, at)) != std::string_view::npos;) {
    const size_t start = page.find('\n', at + 1);
    at = page.find(end, start);
    if (at == std::string_view::npos) break;
    const std::string_view text = slice(page, start + 1, at + 1);
    sum += measure(text.size(), [&] { work(text); });
  }
  return sum;
}

}  // namespace

Measured time_decoding(Workbench& bench, std::string_view page) {
  Context context = load(bench, page);
  Measured measured =
      measure(0, [&] { roff::decode_source(context, bench.storage.file, bench.storage.decoded); });
  measured.bytes = bench.storage.file.size();
  return measured;
}

Measured time_roff(Workbench& bench, std::string_view page) {
  Context context = load(bench, page);
  const auto source = roff::decode_source(context, bench.storage.file, bench.storage.decoded);
  if (!source) return {};
  auto& document = context.arena.make<Document>();
  return measure(page.size(), [&] {
    roff::read_document(context, *source, "page", bench.files, make_no_language, document);
  });
}

Measured time_tables(Workbench& bench, std::string_view page) {
  Context context = load(bench, "");
  return measure_blocks(page, "\n.TS", "\n.TE", [&](std::string_view text) {
    tbl::Parser parser(context, {});
    for (size_t end = 0; (end = text.find('\n')) != text.npos; text = tail(text, end + 1)) {
      parser.read({text.substr(0, end), 0, 1});
    }
    parser.end();
  });
}

Measured time_equations(Workbench& bench, std::string_view page) {
  Context context = load(bench, "");
  eqn::Parser parser(context);
  return measure_blocks(page, "\n.EQ", "\n.EN", [&](std::string_view text) {
    parser.parse({.text = text, .position = {}, .arguments = ""});
  });
}

Measured time_parsing(Workbench& bench, std::string_view page) {
  Context context = load(bench, page);
  return measure(page.size(), [&] { parse(bench, context); });
}

Measured time_writing(Workbench& bench, std::string_view page) {
  Context context = load(bench, page);
  const Document* document = parse(bench, context);
  return measure(page.size(), [&] { write(bench, document); });
}

Measured time_formatting(Workbench& bench, std::string_view page) {
  Context context = load(bench, page);
  return measure(page.size(), [&] { write(bench, parse(bench, context)); });
}

}  // namespace eqd::bench
