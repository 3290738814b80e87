#include "regress/fuzz/exercise.h"

#include <algorithm>
#include <utility>

#include "api/formats.h"
#include "api/include/eqdoc.hpp"
#include "regress/fuzz/judge.h"

namespace eqd::fuzz {
namespace {

using eqdoc::Format;

struct Frame {
  std::string_view parser;
  std::string_view before;
  std::string_view after;
};

constexpr Frame kFrames[] = {
    {"roff", "", ""},
    {"man", ".TH T 1 2020-01-01\n.SH A\n", ""},
    {"mdoc", ".Dd May 1, 2020\n.Dt T 1\n.Os\n.Sh NAME\n.Nm t\n.Nd d\n.Sh DESCRIPTION\n", ""},
    {"ms", ".TL\nT\n.AU\nA\n.NH\nH\n.PP\n", ""},
    {"tbl", ".TH T 1 2020-01-01\n.SH A\n.TS\n", "\n.TE\n"},
    {"eqn", ".TH T 1 2020-01-01\n.SH A\n.EQ\n", "\n.EN\n"},
};

// So low that a page which reaches them is still quick: a slow one is a finding.
constexpr std::pair<std::string_view, size_t> kLimits[] = {
    {"input-bytes", 1 << 17},  {"expansion-bytes", 1 << 16},
    {"memory-bytes", 1 << 21}, {"output-bytes", 1 << 18},
    {"loop-iterations", 200},  {"width", 2000},
    {"motion", 100},           {"messages", 100},
    {"nesting", 200},
};

class World final : public eqdoc::Resolver, public eqdoc::ManualIndex {
 public:
  std::error_code read(const std::string& /*path*/, std::string& bytes) override {
    bytes = ".ds s included\n\\*s text\n";
    return {};
  }
  std::string find(std::string_view name, std::string_view /*section*/) const override {
    return name.size() % 2 == 0 ? "other.html" : "";
  }
};

eqdoc::Options options_for(bool repairs) {
  eqdoc::Options options;
  options.set_repairs(repairs);
  options.set_level(eqdoc::Level::Base);
  for (const auto& [name, value] : kLimits) options.set_limit(name, value);
  options.set_output_option("fragment");
  return options;
}

std::string judge_output(eqdoc::Formatter& formatter, Format format, bool is_rich) {
  formatter.options().set_format(format);
  const size_t earlier = formatter.diagnostics().size();
  std::vector<eqdoc::Tag> tags;
  const std::string_view output = formatter.render(&tags);
  const bool is_cut_short = formatter.diagnostics().size() > earlier;
  if (format == Format::Html || format == Format::Mathml) {
    return is_cut_short ? "" : fault_in_markup(output);
  }
  // Any of the others may be shown in a terminal.
  return fault_in_terminal_text(output, is_rich);
}

std::string judge_page(eqdoc::Formatter& formatter, std::string_view page) {
  std::string faults;
  if (!formatter.load(page)) return faults;
  formatter.summary();
  formatter.root().text();
  formatter.parts();
  formatter.text();
  for (const FormatRow& row : kFormats) {
    if (row.purpose == Purpose::Print || row.purpose == Purpose::Preprocessing) continue;
    faults += judge_output(formatter, row.format, false);
  }
  for (const char* option : {"sgr", "links", "anchors", "toc", "math=2d", "width=30"}) {
    formatter.options().set_output_option(option);
  }
  for (const Format format : {Format::Utf8, Format::Html}) {
    faults += judge_output(formatter, format, true);
  }
  formatter.options().set_output_option("semantic");
  faults += judge_output(formatter, Format::Html, true);
  for (const eqdoc::Diagnostic& each : formatter.diagnostics()) {
    faults += fault_in_terminal_text(eqdoc::to_string(each), false);
  }
  // Printing is many times slower than the rest, so only some pages go through it.
  if (page.size() % 8 == 0) {
    formatter.options().set_format(Format::Pdf);
    formatter.render();
  }
  for (const Format format : {Format::Troff, Format::Nroff}) {
    formatter.options().set_format(format);
    if (formatter.load(page)) formatter.render();
  }
  return faults;
}

}  // namespace

std::string exercise(std::string_view parser, std::string_view input) {
  const auto* const frame = std::ranges::find(kFrames, parser, &Frame::parser);
  if (frame == std::end(kFrames)) return "there is no such parser";
  const std::string page = std::string(frame->before).append(input).append(frame->after);
  World world;
  std::string faults;
  for (const bool repairs : {true, false}) {
    eqdoc::Formatter formatter(options_for(repairs));
    // Either profile for a page, so that the two cost no more than one.
    const bool is_newer = input.size() % 2 == 1;
    formatter.options().set_profile(is_newer ? eqdoc::Profile::Mandoc2026
                                             : eqdoc::Profile::Mandoc1_14_6);
    formatter.set_resolver(&world);
    formatter.set_manual_index(&world);
    faults += judge_page(formatter, page);
  }
  return faults;
}

}  // namespace eqd::fuzz
