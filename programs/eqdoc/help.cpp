#include "programs/eqdoc/help.h"

#include <vector>

#include "api/formats.h"
#include "programs/support/flags.h"

namespace eqd::cli {
namespace {

constexpr std::string_view kUsage =
    R"(usage: eqdoc [-achl] [--compat] [-I os=name] [-K encoding] [-mdoc|-man|-ms]
             [-O options] [-T output] [-W level] [-e equation | file ...]

Formats man(7) and mdoc(7) pages and -ms papers, with their tables and
equations. They may be packed with gzip, xz, bzip2 or zstd. Without a file it
reads standard input.

  -T output       locale (the default: utf8 or ascii), or one of these:)";

// In the order of Purpose.
constexpr std::string_view kPurposes[] = {
    "for a terminal:  ", "to convert:      ", "to print:        ",
    "equations alone: ", "in place of eqn: ", "to check:        "};

constexpr std::string_view kOtherFlags = R"(
  -O options      a comma-separated list, of which the most used are:
                    terminal: rich, sgr, links, math=2d, width=N or auto
                    pager:    tag=term
                    HTML:     semantic, fragment, toc, style=url, man=template
                    Markdown: front-matter, man=template
                    print:    paper=a4, font=name, font-size=N
  -W level        report messages from this level up: all, base, style,
                  warning, error or unsupp; add ",stop" to end at the first
  -e equation     format one equation, with no page around it
  -a, -l          show the output in MANPAGER, PAGER or less
  -c              never start a pager (the default)
  -f, -k, -w      look the arguments up through eqman: whatis, apropos, paths
  -h              show only the SYNOPSIS
  -I os=name      the operating system that the footer names
  -j jobs         files to format at once; by default, one on each core
  -K encoding     the input's encoding, whatever its tag or folder says
  -mdoc -man -ms  the input's language, in place of detecting it
  --compat        turn every repair off, and give mandoc's bytes
  --include dir   let .so look in this folder, and read any file in it
  --profile=name  the mandoc to follow: 1.14.6, or 2026 as on the BSDs
  --repairs=list  turn repairs on (name, all) or off (no-name, none)
  --limit name=N  change a limit; N may end in K, M or G
  --help, --version

Examples:
  eqdoc -l -O rich /usr/share/man/man1/ls.1.gz
  eqdoc -T html page.1 > page.html
  eqdoc -e 'x sup 2 over y'
)";

void append_names(std::string_view heading, const std::vector<std::string_view>& names,
                  std::string& text) {
  constexpr size_t kWidth = 78;
  text.append("\n").append(heading);
  size_t column = kWidth;
  for (const std::string_view name : names) {
    if (column + 1 + name.size() > kWidth) {
      text += "\n ";
      column = 1;
    }
    text.append(" ").append(name);
    column += 1 + name.size();
  }
  text += '\n';
}

}  // namespace

std::string help_text() {
  std::string text(kUsage);
  for (size_t purpose = 0; purpose < std::size(kPurposes); ++purpose) {
    text.append("\n").append(20, ' ').append(kPurposes[purpose]);
    for (const FormatRow& row : kFormats) {
      if (row.purpose == static_cast<Purpose>(purpose)) text.append(row.name).append(", ");
    }
    text.resize(text.size() - 2);
  }
  text += kOtherFlags;
  std::vector<std::string_view> outputs;
  for (const FormatRow& row : kFormats) outputs.push_back(row.name);
  append_names("Outputs:", outputs, text);
  append_names("Output options:", output_option_names(), text);
  append_names("Repairs:", eqdoc::Options::repair_names(), text);
  append_names("Limits:", eqdoc::Options::limit_names(), text);
  return text + "\nSee eqdoc(1).\n";
}

}  // namespace eqd::cli
