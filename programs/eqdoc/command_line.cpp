// eqdoc's flags, and its help.
#include <getopt.h>

#include <algorithm>
#include <utility>

#include "api/formats.h"
#include "core/text/ascii.h"
#include "core/text/nearest.h"
#include "programs/eqdoc/command.h"
#include "programs/support/environment.h"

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

enum LongFlag : int { kCompat = 256, kHelp, kInclude, kLimit, kProfile, kRepairs, kVersion };

constexpr size_t kMostJobs = 1024;
constexpr char kShortFlags[] = ":aC:ce:fhI:ij:K:klM:m:O:S:s:T:W:w";
constexpr option kLongFlags[] = {
    {"compat", no_argument, nullptr, kCompat},
    {"help", no_argument, nullptr, kHelp},
    {"include", required_argument, nullptr, kInclude},
    {"limit", required_argument, nullptr, kLimit},
    {"profile", required_argument, nullptr, kProfile},
    {"repairs", required_argument, nullptr, kRepairs},
    {"version", no_argument, nullptr, kVersion},
    {},
};

// What takes effect only once every flag is known.
struct Pending {
  std::string_view output = "locale";
  std::vector<std::string_view> output_options;
  std::vector<std::string_view> repairs;
  std::optional<std::string_view> profile;
  bool has_os_name = false;
  bool copies = false;  // -c, which overrides -a and -l
};

UsageError unknown_long_flag(std::string_view word) {
  constexpr std::string_view kValid[] = {"--compat",  "--help",    "--include",
                                         "--limit",   "--profile", "--repairs",
                                         "--version", "-mdoc",     "-man"};
  return UsageError(std::string("unrecognized option '").append(word).append("'"),
                    std::string(nearest(word.substr(0, word.find('=')), kValid)),
                    UsageError::Kind::BadFlag);
}

UsageError unknown_short_flag(char letter) {
  const char other_case = static_cast<char>(letter ^ 0x20);
  std::string suggestion =
      is_one_of(other_case, "aceIKlOTW") ? std::string{'-', other_case} : "--help";
  if (letter == 'v' || letter == 'V') suggestion = "--version";
  return UsageError(std::string("invalid option -- '") + letter + "'", suggestion,
                    UsageError::Kind::BadFlag);
}

UsageError missing_argument(int flag, std::string_view word) {
  return UsageError(flag < kCompat
                        ? std::string("option requires an argument -- '") + word.back() + "'"
                        : std::string("option '").append(word).append("' requires an argument"),
                    "", UsageError::Kind::BadFlag);
}

void set_language(std::string_view value, Command& command) {
  if (value == "doc" || value == "an") {
    command.options.set_language(value == "doc" ? eqdoc::Language::Mdoc : eqdoc::Language::Man);
  } else if (value == "s") {
    command.options.set_language(eqdoc::Language::Ms);
  } else {
    command.extra_manuals = value;
  }
}

void set_output(std::string_view value, Command& command, Pending& pending) {
  if (value != "locale") command.format = find_format(value);
  pending.output = value;
  if (value == "lint") {
    command.level = eqdoc::Level::Base;
    command.reports_to_stdout = true;
  }
  // A preprocessor reports faulty equations unasked, as eqn does.
  if ((value == "troff" || value == "nroff") && command.level == eqdoc::Level::BadArgument) {
    command.level = eqdoc::Level::Warning;
  }
}

// With --compat, -w alone asks for no look-up, since mandoc ignores it then.
void ask_for_look_up(char flag, Command& command) {
  if (command.name == "man") {
    throw UsageError(std::string("-") + flag + " is not supported: there is no manual database");
  }
  if (command.action == Action::FormatPages && (flag != 'w' || !command.compat)) {
    command.action = Action::LookUp;
  }
}

// Keeps a flag in eqman's spelling, in case -f, -k or -w asks for a look-up.
void note_for_eqman(int flag, std::string_view value, Command& command) {
  std::vector<std::string>& words = command.look_up_flags;
  if (flag == kInclude) words.push_back(std::string("--include=").append(value));
  if (flag >= kCompat) return;
  const char letter = static_cast<char>(flag);
  if (is_one_of(letter, "afkw")) {
    words.push_back({'-', letter});
  } else if (is_one_of(letter, "CMmOsT")) {
    words.push_back(letter == 'm' ? std::string("--also") : std::string{'-', letter});
    words.emplace_back(value);
  }
}

void apply_flag(int flag, std::string_view value, Command& command, Pending& pending) {
  switch (flag) {
    case 'a':
    case 'l': command.wants_pager = true; break;
    case 'c': pending.copies = true; break;
    case 'e': command.equation = value; break;
    case 'f':
    case 'k':
    case 'w': ask_for_look_up(static_cast<char>(flag), command); break;
    case 'h':
      pending.output_options.emplace_back("synopsis");
      pending.copies = true;
      break;
    case 'I':
      apply_os_name(value, command.options);
      if (std::exchange(pending.has_os_name, true)) {
        throw UsageError(std::string("duplicate command line argument: -I ").append(value));
      }
      break;
    case 'j': command.jobs = parse_jobs(value, kMostJobs); break;
    case 'K': command.options.set_encoding(value); break;
    case 'M': command.manual_path = value; break;
    case 'm': set_language(value, command); break;
    case 'O': pending.output_options.push_back(value); break;
    case 'T': set_output(value, command, pending); break;
    case 'W': apply_levels(value, command); break;
    case kCompat: command.compat = true; break;
    case kHelp: command.action = Action::ShowHelp; break;
    case kInclude: command.options.add_include_folder(std::string(value)); break;
    case kLimit: apply_limit(value, command.options); break;
    case kProfile: pending.profile = value; break;
    case kRepairs: pending.repairs.push_back(value); break;
    case kVersion: command.action = Action::ShowVersion; break;
    default: break;  // -C, -i, -S and -s concern only a look-up
  }
}

void read_flags(std::span<char*> arguments, Command& command, Pending& pending) {
  const int count = static_cast<int>(arguments.size());
  int flag = 0;
  // In a search, the -a, -i and -o after its first term are operators.
  const auto is_at_terms = [&] {
    return command.action == Action::LookUp && optind < count &&
           arguments[static_cast<size_t>(optind)][0] != '-';
  };
  while (!is_at_terms() &&
         (flag = getopt_long(count, arguments.data(), kShortFlags, kLongFlags, nullptr)) != -1) {
    // musl counts past the end when the last flag lacks its argument.
    const std::string_view word = arguments[static_cast<size_t>(std::min(optind, count)) - 1];
    if (flag == ':') throw missing_argument(optopt, word);
    if (flag == '?') {
      const bool is_long = optopt == 0 || optopt >= kCompat;
      throw is_long ? unknown_long_flag(word) : unknown_short_flag(static_cast<char>(optopt));
    }
    const std::string_view value = optarg == nullptr ? "" : optarg;
    note_for_eqman(flag, value, command);
    apply_flag(flag, value, command, pending);
  }
  // getopt has skipped some operands. A last call, on just the words so far, moves those behind
  // the flags.
  if (flag != -1) getopt_long(optind, arguments.data(), kShortFlags, kLongFlags, nullptr);
  command.files = arguments.subspan(static_cast<size_t>(optind));
}

void settle(const Pending& pending, Command& command) {
  if (pending.output == "locale") command.format = locale_format();
  if (pending.copies || command.format == eqdoc::Format::Lint) command.wants_pager = false;
  if (command.equation && !command.files.empty()) throw UsageError("-e takes no files");
  apply_profile(pending.profile, command.options);
  command.options.set_repairs(!command.compat);
  for (const std::string_view list : pending.repairs) apply_repairs(list, command.options);
  apply_output_options(pending.output_options, command);
  if (command.display.tag == "" && !command.files.empty()) command.display.tag = command.files[0];
  command.options.set_format(command.format);
  command.options.set_level(command.level);
  command.options.set_stop(command.stops);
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

void parse_command_line(std::span<char*> arguments, Command& command) {
  const std::string_view path = arguments.empty() ? "" : arguments[0];
  const std::string_view name = path.substr(path.rfind('/') + 1);
  command.compat = name == "mandoc" || name == "man";
  command.name = command.compat ? name : "eqdoc";
  Pending pending;
  if (!arguments.empty()) read_flags(arguments, command, pending);
  if (command.action != Action::LookUp) settle(pending, command);
}

}  // namespace eqd::cli
