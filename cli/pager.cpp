#include "cli/pager.h"

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>

#include "cli/environment.h"
#include "cli/pages.h"
#include "cli/work_file.h"

namespace eqd::cli {
namespace {

using Words = std::vector<std::string>;

void finish_writing(Output& output, const WorkFile& file) {
  output.flush();
  if (output.error()) throw FileError(file.path(), "write", output.error());
}

void write_tags(std::span<const eqdoc::Tag> tags, const WorkFile& file, const WorkFile& text) {
  Output output(file.descriptor());
  for (const eqdoc::Tag& tag : tags) {
    output.write(tag.term + " " + text.path() + " " + std::to_string(tag.line) + "\n");
  }
  finish_writing(output, file);
}

// No shell reads the variable: blanks part the words, and nothing else is special.
Words pager_words() {
  for (const char* variable : {"MANPAGER", "PAGER"}) {
    Words words;
    for (const std::string_view word : split_list(environment(variable), ' ')) {
      if (!word.empty()) words.emplace_back(word);
    }
    if (!words.empty()) return words;
  }
  return {"less"};
}

Words pager_command(const Command& command, const std::string& text, const std::string& tags,
                    const std::string& term) {
  Words words = pager_words();
  const bool is_less = words[0].ends_with("less");
  if (is_less && command.display.uses_escapes) words.emplace_back("-R");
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

// Leaves the keyboard's signals to the pager while it runs, as system(3) does.
class KeyboardGuard {
 public:
  KeyboardGuard() : interrupt_(signal(SIGINT, nothing)), quit_(signal(SIGQUIT, nothing)) {}
  KeyboardGuard(const KeyboardGuard&) = delete;
  KeyboardGuard& operator=(const KeyboardGuard&) = delete;
  ~KeyboardGuard() {
    signal(SIGINT, interrupt_);
    signal(SIGQUIT, quit_);
  }

 private:
  // Unlike SIG_IGN, a handler does not pass on to the pager.
  static void nothing(int /*number*/) {}

  void (*interrupt_)(int);
  void (*quit_)(int);
};

void run_and_wait(Words words) {
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  const KeyboardGuard guard;
  pid_t pager = 0;
  const int error = posix_spawnp(&pager, arguments[0], nullptr, nullptr, arguments.data(), environ);
  if (error != 0) throw FileError(words[0], "exec", {error, std::generic_category()});
  while (waitpid(pager, nullptr, 0) < 0 && errno == EINTR) {
  }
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
  finish_writing(output, text);
  write_tags(marks.tags, tags_file, text);
  if (lseek(text.descriptor(), 0, SEEK_CUR) == 0 || isatty(STDOUT_FILENO) == 0) return;
  const std::string tags_path = marks.tags.empty() ? "" : tags_file.path();
  run_and_wait(pager_command(command, text.path(), tags_path, marks.start));
}

}  // namespace eqd::cli
