#include "programs/eqman/read/pager.h"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <charconv>
#include <cstdlib>
#include <utility>

#include "api/diagnostic.h"
#include "programs/eqman/console.h"
#include "programs/support/environment.h"
#include "programs/support/files.h"
#include "programs/support/pager.h"
#include "programs/support/shell_words.h"

namespace eqd::eqman {
namespace {

constexpr unsigned kFirstLessWithLinks = 581;

// What `less --version` says: 0 if it is some other program, as BusyBox's is, and nothing if it
// cannot be run.
std::optional<unsigned> version_of_less(std::string program) {
  std::array<int, 2> ends{};
  posix_spawn_file_actions_t actions;
  if (pipe(ends.data()) != 0 || posix_spawn_file_actions_init(&actions) != 0) return 0;
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, "/dev/null", O_WRONLY, 0);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  std::string flag = "--version";
  const std::array<char*, 3> arguments = {program.data(), flag.data(), nullptr};
  const std::array<char*, 1> no_variables = {nullptr};
  pid_t child = 0;
  const int error = posix_spawnp(&child, program.c_str(), &actions, nullptr, arguments.data(),
                                 no_variables.data());
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  std::array<char, 64> answer{};
  const ssize_t count = error == 0 ? read(ends[0], answer.data(), answer.size() - 1) : 0;
  close(ends[0]);
  if (error != 0) return std::nullopt;
  waitpid(child, nullptr, 0);
  constexpr std::string_view kStart = "less ";
  unsigned version = 0;
  if (count > 0 && std::string_view(answer.data()).starts_with(kStart)) {
    std::from_chars(answer.data() + kStart.size(), answer.data() + count, version);
  }
  return version;
}

// In a prompt, ? : . % and \ are special, and a $ would end it and start another option.
std::string prompt_for(std::string_view title) {
  std::string prompt = " ";
  for (const char c : without_controls(title)) {
    if (std::string_view("?:.%\\$").find(c) != std::string_view::npos) prompt += '\\';
    prompt += c == '$' ? '?' : c;
  }
  return prompt + R"( ?ltline %lt?L/%L..?e (END):?pB %pB\%.. (\:t finds an option, q quits))";
}

std::vector<std::string> words_for(const Request& request) {
  if (!request.pager) return pager_words();
  std::optional<std::vector<std::string>> words = split_shell_words(*request.pager);
  if (!words) throw Failure(Status::Usage, "unclosed quote in the pager's command");
  return std::move(*words);
}

}  // namespace

std::optional<Pager> Pager::choose(const Request& request) {
  const bool is_named =
      request.pager || !environment("MANPAGER").empty() || !environment("PAGER").empty();
  if (!is_named && is_dumb_terminal()) return std::nullopt;
  Pager pager;
  pager.words_ = words_for(request);
  if (pager.words_.empty()) return std::nullopt;
  const std::string& program = pager.words_[0];
  const std::string name = program.substr(program.rfind('/') + 1);
  if (name == "cat" && pager.words_.size() == 1) return std::nullopt;
  if (name != "less") return pager;
  const std::optional<unsigned> version = version_of_less(program);
  if (!version && !is_named) return std::nullopt;
  pager.less_version_ = version.value_or(0);
  return pager;
}

bool Pager::shows_links() const { return less_version_ >= kFirstLessWithLinks; }

void Pager::show(std::string_view text, const std::string& title, std::span<const eqdoc::Tag> tags,
                 const std::string& start) const {
  const WorkFile file("", "");
  Output output(file.descriptor());
  output.write(text);
  file.finish(output);
  setenv("MAN_PN", without_controls(title).c_str(), 1);  // Neovim names its buffer by it
  if (!is_less()) return run_pager(words_, file.path());

  const WorkFile tags_file("", "");
  write_tags(tags, tags_file, file);
  // The user's own flags come later, and so count for more.
  const std::string prompt = prompt_for(title);
  std::vector<std::string> words = words_;
  words.insert(words.begin() + 1, {"-i", "-R", "-Ps" + prompt, "-Pm" + prompt, "-PM" + prompt, "-T",
                                   tags_file.path()});
  words.push_back(start.empty() ? file.path() : "-t" + start);
  run_pager(std::move(words), "");
}

}  // namespace eqd::eqman
