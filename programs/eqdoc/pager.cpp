#include "programs/eqdoc/pager.h"

#include <unistd.h>

#include <algorithm>

#include "programs/eqdoc/pages.h"
#include "programs/support/pager.h"

namespace eqd::cli {
namespace {

using Words = std::vector<std::string>;

// As in `sh -c 'col -bx | less'`.
bool runs_shell_command(const Words& words) {
  for (size_t i = 1; i < words.size(); ++i) {
    const bool is_command_flag = words[i].starts_with('-') && words[i].ends_with('c');
    if (is_command_flag && words[i - 1].ends_with("sh")) return true;
  }
  return false;
}

// As in `vim -`.
bool asks_for_standard_input(const Words& words) {
  return std::ranges::find(words, "-") != words.end();
}

// Adds the flags and the file that the pager is to get.
Words pager_command(Words words, const Command& command, const std::string& text,
                    const std::string& tags, const std::string& term) {
  const bool is_less = words[0].ends_with("less");
  if (is_less && command.display.uses_escapes) words.emplace_back("-R");
  if (asks_for_standard_input(words)) return words;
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

}  // namespace

bool uses_pager(const Command& command) {
  const Display& display = command.display;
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
  const bool is_piped = runs_shell_command(pager) || asks_for_standard_input(pager);
  run_pager(pager_command(pager, command, text.path(), tags_path, marks.start),
            is_piped ? text.path() : "");
}

}  // namespace eqd::cli
