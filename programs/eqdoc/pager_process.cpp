#include "programs/eqdoc/pager_process.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <new>
#include <optional>
#include <utility>

#include "programs/eqdoc/command.h"
#include "programs/eqdoc/environment.h"
#include "programs/eqdoc/shell_words.h"
#include "programs/eqdoc/work_file.h"

// POSIX has no header declare it, and those of macOS and the BSDs do not.
// NOLINTNEXTLINE(readability-redundant-declaration,cppcoreguidelines-avoid-non-const-global-variables)
extern "C" char** environ;

namespace eqd::cli {
namespace {

using Words = std::vector<std::string>;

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

}  // namespace

// No shell reads the variable: it may have a shell's quotes, and nothing else is special.
Words pager_words() {
  for (const char* variable : {"MANPAGER", "PAGER"}) {
    std::optional<Words> words = split_shell_words(environment(variable));
    if (!words) throw UsageError(std::string("unclosed quote in ").append(variable));
    if (!words->empty()) return std::move(*words);
  }
  return {"less"};
}

void run_pager(Words words, const std::string& input) {
  // What a shell or env exits with if its command cannot be run, or is not there.
  constexpr int kCannotRun = 126;
  constexpr int kNotFound = 127;
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  Redirections redirections;
  if (!input.empty()) redirections.read_from(input);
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

}  // namespace eqd::cli
