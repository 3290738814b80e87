#include "programs/eqdoc/look_up.h"

#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstdlib>
#include <string>
#include <system_error>
#include <vector>

#include "programs/support/pager.h"

namespace eqd::cli {
namespace {

// Links are followed, since one named mandoc may lie anywhere. Empty if the place is unknown.
std::string eqman_beside(std::string_view program) {
  char resolved[PATH_MAX];
  const bool is_path = program.find('/') != std::string_view::npos;
  const std::string self(is_path ? program : "/proc/self/exe");
  if (realpath(self.c_str(), resolved) == nullptr) return "";
  const std::string_view path = resolved;
  return std::string(path.substr(0, path.rfind('/'))).append("/eqman");
}

}  // namespace

void hand_over_to_eqman(const Command& command, std::string_view program) {
  std::vector<std::string> words = {"eqman", "--as-mandoc"};
  words.insert(words.end(), command.look_up_flags.begin(), command.look_up_flags.end());
  words.emplace_back("--");
  words.insert(words.end(), command.files.begin(), command.files.end());
  std::vector<char*> arguments;
  arguments.reserve(words.size() + 1);
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  execv(eqman_beside(program).c_str(), arguments.data());
  execvp("eqman", arguments.data());
  throw FileError("eqman", "exec", {errno, std::generic_category()});
}

}  // namespace eqd::cli
