#include "programs/eqdoc/command_line.h"

#include <getopt.h>

#include <algorithm>
#include <utility>

#include "core/text/nearest.h"
#include "programs/support/environment.h"
#include "programs/support/flags.h"

namespace eqd::cli {
namespace {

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
  const bool has_other_case = std::string_view("aceIKlOTW").find(other_case) != std::string::npos;
  std::string suggestion = has_other_case ? std::string{'-', other_case} : "--help";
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

void set_os_name(std::string_view value, Command& command, Pending& pending) {
  apply_os_name(value, command.options);
  if (std::exchange(pending.has_os_name, true)) {
    throw UsageError(std::string("duplicate command line argument: -I ").append(value));
  }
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

// To mandoc itself, -w without a search means nothing.
void ask_for_look_up(char flag, Command& command) {
  if (command.name == "man") {
    throw UsageError(std::string("-") + flag + " is not supported: there is no manual database");
  }
  if (command.action == Action::FormatPages && (flag != 'w' || !command.compat)) {
    command.action = Action::LookUp;
  }
}

// Notes a flag that would concern a look-up, should one be asked for.
void note_for_eqman(int flag, std::string_view value, Command& command) {
  std::vector<std::string>& words = command.look_up_flags;
  if (flag == kInclude) words.push_back(std::string("--include=").append(value));
  if (flag >= kCompat) return;
  const char letter = static_cast<char>(flag);
  if (std::string_view("afkw").find(letter) != std::string_view::npos) {
    words.push_back({'-', letter});
  } else if (std::string_view("CMmOsT").find(letter) != std::string_view::npos) {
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
    case 'I': set_os_name(value, command, pending); break;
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
  // Told of no more than it has read, getopt moves the operands that it passed to the end of that.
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
