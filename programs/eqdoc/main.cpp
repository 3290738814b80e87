#include <unistd.h>

#include <new>

#include "programs/eqdoc/command_line.h"
#include "programs/eqdoc/help.h"
#include "programs/eqdoc/look_up.h"
#include "programs/eqdoc/pager.h"
#include "programs/eqdoc/pages.h"
#include "programs/support/pager.h"

namespace eqd::cli {
namespace {

void obey(const Command& command, std::span<char*> arguments, Output& output, Reporter& reporter) {
  if (command.action == Action::ShowHelp) {
    output.write(help_text());
  } else if (command.action == Action::ShowVersion) {
    output.write(std::string("eqdoc ").append(eqdoc::version()).append("\n"));
  } else if (command.action == Action::LookUp) {
    hand_over_to_eqman(command, arguments[0]);
  } else if (uses_pager(command)) {
    show_in_pager(command, reporter);
  } else {
    format_pages(command, Destination::Stream, output, reporter);
  }
}

int run(std::span<char*> arguments) {
  Command command;
  Output output(STDOUT_FILENO);
  Reporter reporter(command, output);
  try {
    parse_command_line(arguments, command);
    obey(command, arguments, output, reporter);
  } catch (const UsageError& error) {
    reporter.report_usage(error);
  } catch (const eqdoc::OptionError& error) {
    reporter.report_usage(UsageError(error.what()));
  } catch (const FileError& error) {
    reporter.report_system_error(error.path, error.action, error.code());
  } catch (const std::bad_alloc&) {
    reporter.report_system_error("", "malloc", make_error_code(std::errc::not_enough_memory));
  }
  output.flush();
  if (output.error()) reporter.report_system_error("<stdout>", "write", output.error());
  return reporter.exit_status();
}

}  // namespace
}  // namespace eqd::cli

int main(int argc, char** argv) { return eqd::cli::run({argv, static_cast<size_t>(argc)}); }
