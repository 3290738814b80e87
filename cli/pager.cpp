#include "cli/pager.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <new>

#include "cli/environment.h"
#include "cli/pages.h"
#include "cli/shell_words.h"
#include "cli/work_file.h"

// POSIX has no header declare it, and those of macOS and the BSDs do not.
// NOLINTNEXTLINE(readability-redundant-declaration,cppcoreguidelines-avoid-non-const-global-variables)
extern "C" char** environ;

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
    if (tag.term.find_first_of(" \t") != std::string::npos) continue;  // a blank ends the field
    output.write(tag.term + " " + text.path() + " " + std::to_string(tag.line) + "\n");
  }
  finish_writing(output, file);
}

// No shell reads the variable: it may have a shell's quotes, and nothing else is special.
Words pager_words() {
  for (const char* variable : {"MANPAGER", "PAGER"}) {
    std::optional<Words> words = split_shell_words(environment(variable));
    if (!words) throw UsageError(std::string("unclosed quote in ").append(variable));
    if (!words->empty()) return std::move(*words);
  }
  return {"less"};
}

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

// Opens files for a process as it starts.
class Redirections {
 public:
  Redirections() {
    if (posix_spawn_file_actions_init(&actions_) != 0) throw std::bad_alloc();
  }
  Redirections(const Redirections&) = delete;
  Redirections& operator=(const Redirections&) = delete;
  ~Redirections() { posix_spawn_file_actions_destroy(&actions_); }

  void read_from(const std::string& path) {
    if (posix_spawn_file_actions_addopen(&actions_, STDIN_FILENO, path.c_str(), O_RDONLY, 0) != 0) {
      throw std::bad_alloc();
    }
  }
  const posix_spawn_file_actions_t* actions() const { return &actions_; }

 private:
  posix_spawn_file_actions_t actions_{};
};

void run_and_wait(Words words, const Redirections& redirections) {
  // What a shell or env exits with if its command cannot be run, or is not there.
  constexpr int kCannotRun = 126;
  constexpr int kNotFound = 127;
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  const KeyboardGuard guard;
  pid_t pager = 0;
  int error = posix_spawnp(&pager, arguments[0], redirections.actions(), nullptr, arguments.data(),
                           environ);
  int status = 0;
  while (error == 0 && waitpid(pager, &status, 0) < 0 && errno == EINTR) {
  }
  if (WIFEXITED(status) && WEXITSTATUS(status) == kCannotRun) error = EACCES;
  if (WIFEXITED(status) && WEXITSTATUS(status) == kNotFound) error = ENOENT;
  if (error != 0) throw FileError(words[0], "exec", {error, std::generic_category()});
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
  const Words pager = pager_words();
  // Other pagers keep the keyboard as their input: an editor would take the page for keys.
  Redirections redirections;
  if (runs_shell_command(pager) || asks_for_standard_input(pager)) {
    redirections.read_from(text.path());
  }
  run_and_wait(pager_command(pager, command, text.path(), tags_path, marks.start), redirections);
}

}  // namespace eqd::cli
