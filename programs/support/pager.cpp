#include "programs/support/pager.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <new>
#include <optional>
#include <utility>

#include "programs/support/environment.h"
#include "programs/support/flags.h"
#include "programs/support/shell_words.h"

namespace eqd::inline support {
namespace {

constexpr int kEndingSignals[] = {SIGHUP, SIGINT, SIGQUIT, SIGPIPE, SIGTERM, SIGXCPU, SIGXFSZ};

// A signal handler can reach nothing but static storage.
// NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables)
std::atomic<const char*> temporary_paths[2];

void remove_files_and_end(int number) {
  for (const auto& slot : temporary_paths) {
    if (const char* path = slot.load()) unlink(path);
  }
  signal(number, SIG_DFL);
  raise(number);
}

void replace_path(const char* old_path, const char* new_path) {
  for (auto& slot : temporary_paths) {
    const char* expected = old_path;
    if (slot.compare_exchange_strong(expected, new_path)) return;
  }
}

// Holds the ending signals back, so that none falls between making a file and noting it.
class SignalGuard {
 public:
  SignalGuard() {
    sigset_t held;
    sigemptyset(&held);
    for (const int number : kEndingSignals) sigaddset(&held, number);
    sigprocmask(SIG_BLOCK, &held, &previous_);
    for (const int number : kEndingSignals) {
      if (signal(number, remove_files_and_end) == SIG_IGN) signal(number, SIG_IGN);
    }
  }
  SignalGuard(const SignalGuard&) = delete;
  SignalGuard& operator=(const SignalGuard&) = delete;
  ~SignalGuard() { sigprocmask(SIG_SETMASK, &previous_, nullptr); }

 private:
  sigset_t previous_{};
};

}  // namespace

WorkFile::WorkFile(std::string path, std::string_view suffix)
    : path_(std::move(path)), is_temporary_(path_.empty()) {
  if (is_temporary_) {
    create_temporary(suffix);
    return;
  }
  descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (descriptor_ < 0) throw FileError(path_, "open", {errno, std::generic_category()});
}

WorkFile::~WorkFile() {
  close(descriptor_);
  if (!is_temporary_) return;
  unlink(path_.c_str());
  replace_path(path_.c_str(), nullptr);
}

void WorkFile::finish(Output& output) const {
  output.flush();
  if (output.error()) throw FileError(path_, "write", output.error());
}

void write_tags(std::span<const eqdoc::Tag> tags, const WorkFile& file, const WorkFile& text) {
  Output output(file.descriptor());
  for (const eqdoc::Tag& tag : tags) {
    if (tag.term.find_first_of(" \t") != std::string::npos) continue;  // a blank ends the field
    output.write(tag.term + " " + text.path() + " " + std::to_string(tag.line) + "\n");
  }
  file.finish(output);
}

void WorkFile::create_temporary(std::string_view suffix) {
  // A tags file parts its fields with blanks, and a browser needs a whole path.
  const std::string_view folder = environment("TMPDIR");
  const bool is_usable = folder.starts_with('/') && folder.find_first_of(" \t\n") == folder.npos;
  path_.append(is_usable ? folder : "/tmp").append("/eqdoc.XXXXXX").append(suffix);
  const SignalGuard guard;
  descriptor_ = mkostemps(path_.data(), static_cast<int>(suffix.size()), O_CLOEXEC);
  if (descriptor_ < 0) throw FileError(path_, "mkstemp", {errno, std::generic_category()});
  replace_path(nullptr, path_.c_str());
}

}  // namespace eqd::inline support

// POSIX has no header declare it, and those of macOS and the BSDs do not.
// NOLINTNEXTLINE(readability-redundant-declaration,cppcoreguidelines-avoid-non-const-global-variables)
extern "C" char** environ;

namespace eqd::inline support {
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

}  // namespace eqd::inline support
