#include "programs/support/pager.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <new>
#include <utility>

#include "programs/support/environment.h"

// POSIX has no header declare it, and those of macOS and the BSDs do not.
// NOLINTNEXTLINE(readability-redundant-declaration,cppcoreguidelines-avoid-non-const-global-variables)
extern "C" char** environ;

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

// Starts a program with these as its standard input, output and error; -1 leaves one as it is.
pid_t spawn(Words words, std::array<int, 3> streams, char* const* variables) {
  posix_spawn_file_actions_t actions;
  if (posix_spawn_file_actions_init(&actions) != 0) throw std::bad_alloc();
  int error = 0;
  for (int stream = 0; const int source : streams) {
    if (source >= 0 && error == 0)
      error = posix_spawn_file_actions_adddup2(&actions, source, stream);
    ++stream;
  }
  pid_t child = 0;
  if (error == 0) {
    error = posix_spawnp(&child, words[0].c_str(), &actions, nullptr, argument_vector(words).data(),
                         variables);
  }
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0) throw FileError(words[0], "exec", {error, std::generic_category()});
  return child;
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

}  // namespace

WorkFile::WorkFile(std::string path, std::string_view suffix)
    : path_(std::move(path)), is_temporary_(path_.empty()) {
  if (is_temporary_) {
    create_temporary(suffix);
    return;
  }
  file_ = Descriptor(open(path_.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  if (!file_) throw FileError(path_, "open", last_error());
}

WorkFile::~WorkFile() {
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
  // The ending signals are held back, so that none falls between making the file and noting it.
  sigset_t held;
  sigset_t previous;
  sigemptyset(&held);
  for (const int number : kEndingSignals) sigaddset(&held, number);
  sigprocmask(SIG_BLOCK, &held, &previous);
  for (const int number : kEndingSignals) {
    if (signal(number, remove_files_and_end) == SIG_IGN) signal(number, SIG_IGN);
  }
  file_ = Descriptor(mkostemps(path_.data(), static_cast<int>(suffix.size()), O_CLOEXEC));
  const std::error_code error = last_error();
  if (file_) replace_path(nullptr, path_.c_str());
  sigprocmask(SIG_SETMASK, &previous, nullptr);
  if (!file_) throw FileError(path_, "mkstemp", error);
}

// No shell reads the variable: it may have a shell's quotes, and nothing else is special.
Words pager_words() {
  for (const char* variable : {"MANPAGER", "PAGER"}) {
    Words words = split_shell_words(environment(variable), variable);
    if (!words.empty()) return words;
  }
  return {"less"};
}

void run_pager(const Words& words, const std::string& input) {
  // What a shell or env exits with if its command cannot be run, or is not there.
  constexpr int kCannotRun = 126;
  constexpr int kNotFound = 127;
  const Descriptor file(input.empty() ? -1 : open(input.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file && !input.empty()) throw FileError(input, "open", last_error());
  const KeyboardGuard guard;
  const pid_t pager = spawn(words, {file.number(), -1, -1}, environ);
  int status = 0;
  while (waitpid(pager, &status, 0) < 0 && errno == EINTR) {
  }
  const int code = WIFEXITED(status) ? WEXITSTATUS(status) : 0;
  if (code != kCannotRun && code != kNotFound) return;
  throw FileError(words[0], "exec", {code == kNotFound ? ENOENT : EACCES, std::generic_category()});
}

std::optional<unsigned> version_of_less(const std::string& program) try {
  std::array<int, 2> ends{};
  if (pipe(ends.data()) != 0) return 0;
  const Descriptor reading(ends[0]);
  Descriptor writing(ends[1]);
  const Descriptor nothing(open("/dev/null", O_RDWR | O_CLOEXEC));
  char* const no_variables = nullptr;
  const pid_t child =
      spawn({program, "--version"}, {nothing.number(), ends[1], nothing.number()}, &no_variables);
  writing.close();
  std::array<char, 64> bytes{};
  const bool has_answer = read(ends[0], bytes.data(), bytes.size() - 1) > 0;
  waitpid(child, nullptr, 0);
  std::string_view answer = bytes.data();
  const bool is_less = has_answer && take_field(answer, ' ') == "less";
  return is_less ? static_cast<unsigned>(std::max(leading_integer(answer), 0)) : 0;
} catch (const FileError&) {
  return std::nullopt;
}

}  // namespace eqd::inline support
