// Sends the formatted pages to standard output or to a pager, or hands a look-up over to eqman.
#include <unistd.h>

#include <new>

#include "programs/eqdoc/command.h"
#include "programs/support/pager.h"

namespace eqd::cli {
namespace {

// Links are followed, since one named mandoc may lie anywhere. Empty if the place is unknown.
std::string eqman_beside(std::string_view program) {
  const bool is_path = program.find('/') != std::string_view::npos;
  const std::string self = real_path(std::string(is_path ? program : "/proc/self/exe"));
  return self.empty() ? "" : std::string(folder_of(self)).append("eqman");
}

// For -f, -k and -w: eqman takes the place of this process. `program` is how eqdoc was called.
[[noreturn]] void hand_over_to_eqman(const Command& command, std::string_view program) {
  Words words = {"eqman", "--as-mandoc"};
  words.insert(words.end(), command.look_up_flags.begin(), command.look_up_flags.end());
  words.emplace_back("--");
  words.insert(words.end(), command.files.begin(), command.files.end());
  const std::vector<char*> arguments = argument_vector(words);
  execv(eqman_beside(program).c_str(), arguments.data());
  execvp("eqman", arguments.data());
  throw FileError("eqman", "exec", last_error());
}

// As in `sh -c 'col -bx | less'`.
bool runs_shell_command(const Words& words) {
  for (size_t i = 1; i < words.size(); ++i) {
    const bool is_command_flag = words[i].starts_with('-') && words[i].ends_with('c');
    if (is_command_flag && words[i - 1].ends_with("sh")) return true;
  }
  return false;
}

// Adds the flags and the file that the pager is to get.
Words pager_command(Words words, const Command& command, const std::string& text,
                    const std::string& tags, const std::string& term) {
  const bool is_less = words[0].ends_with("less");
  if (is_less && command.display.uses_escapes) words.emplace_back("-R");
  if (contains(words, "-")) return words;  // as in `vim -`
  if (is_less && !tags.empty()) {
    words.insert(words.end(), {"-T", tags});
    if (!term.empty()) {
      words.insert(words.end(), {"-t", term});
      return words;
    }
  }
  const bool has_fragment = command.format == eqdoc::Format::Html && !term.empty();
  words.push_back(has_fragment ? std::string("file://").append(text).append("#") + term : text);
  return words;
}

// Whether the output goes to a file, with a tags file beside it, and from there to a pager.
bool uses_pager(const Command& command) {
  const DisplayOptions& display = command.display;
  const bool names_a_file = !display.output_file.empty() || !display.tags_file.empty();
  return command.wants_pager && (names_a_file || isatty(STDOUT_FILENO) != 0);
}

void show_in_pager(const Command& command, Reporter& reporter) {
  const WorkFile text(command.display.output_file,
                      command.format == eqdoc::Format::Html ? ".html" : "");
  const WorkFile tags_file(command.display.tags_file, "");
  Output output(text.descriptor());
  const Landmarks marks = format_pages(command, Destination::Pager, output, reporter);
  text.finish(output);
  write_tags(marks.tags, tags_file, text);
  if (lseek(text.descriptor(), 0, SEEK_CUR) == 0 || isatty(STDOUT_FILENO) == 0) return;
  const std::string tags_path = marks.tags.empty() ? "" : tags_file.path();
  const Words pager = pager_words();
  // Other pagers keep the keyboard as their input: an editor would take the page for keys.
  const bool is_piped = runs_shell_command(pager) || contains(pager, "-");
  run_pager(pager_command(pager, command, text.path(), tags_path, marks.start),
            is_piped ? text.path() : "");
}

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
