#include "programs/eqdoc/work_file.h"

#include <fcntl.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>

#include "programs/eqdoc/environment.h"

namespace eqd::cli {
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

}  // namespace eqd::cli
