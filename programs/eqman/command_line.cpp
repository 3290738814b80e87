#include "programs/eqman/command_line.h"

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "core/text/nearest.h"
#include "programs/eqman/failure.h"
#include "programs/eqman/flags.h"
#include "programs/support/environment.h"
#include "programs/support/shell_words.h"
#include "programs/support/words.h"

namespace eqd::eqman {
namespace {

// getopt cannot serve: what a word with a dash is depends on what has come before it.
class Parser {
 public:
  explicit Parser(Request& request) : request_(request), flags_(flags_of(request.program)) {}

  void parse(std::span<const std::string> words) {
    bool has_ended_flags = false;
    for (rest_ = words; !rest_.empty();) {
      const std::string& word = take();
      if (word == "--" && !has_ended_flags) {
        has_ended_flags = true;
      } else if (is_term(word, has_ended_flags)) {
        request_.terms.push_back(word);
      } else if (has_ended_flags || is_operand(word)) {
        request_.operands.push_back(word);
      } else if (word.starts_with("--")) {
        take_long(std::string_view(word).substr(2));
      } else {
        take_short(std::string_view(word).substr(1));
      }
    }
  }

 private:
  const std::string& take() {
    const std::string& word = rest_.front();
    rest_ = rest_.subspan(1);
    return word;
  }

  static bool has_dash(std::string_view word) { return word.size() > 1 && word[0] == '-'; }

  // In `eqman ls -a`, the -a is that of ls. Under the name man, it is man's, as in man-db.
  bool is_term(std::string_view word, bool has_ended_flags) const {
    if (request_.mode != Mode::Read || request_.operands.empty() || !has_dash(word)) return false;
    if (has_ended_flags || request_.program != "man") return true;
    return word[1] == '-' ? find_long(word.substr(2, word.find('=') - 2)) == nullptr
                          : find_short(word[1]) == nullptr;
  }

  bool is_operand(std::string_view word) const {
    if (!has_dash(word)) return true;
    const bool has_begun = !request_.operands.empty();
    if (request_.mode == Mode::Explain || request_.mode == Mode::Complete) return has_begun;
    if (request_.mode != Mode::Apropos || rest_.empty()) return false;
    return word == "-i" || (has_begun && (word == "-a" || word == "-o"));
  }

  const Flag* find_short(char letter) const {
    const auto found = std::ranges::find_if(
        flags_, [&](const Flag& flag) { return flag.letters.find(letter) != flag.letters.npos; });
    return found == flags_.end() ? nullptr : &*found;
  }

  const Flag* find_long(std::string_view name) const {
    for (const Flag& flag : flags_) {
      for (std::string_view names = flag.names; !names.empty();) {
        if (take_field(names, ' ') == name) return &flag;
      }
    }
    return nullptr;
  }

  std::string nearest_long(std::string_view name) const {
    std::vector<std::string_view> valid;
    for (const Flag& flag : flags_) {
      for (std::string_view names = flag.names; !names.empty();) {
        valid.push_back(take_field(names, ' '));
      }
    }
    return std::string(nearest(name, valid));
  }

  std::string_view take_value(const std::string& flag) {
    if (rest_.empty()) throw Failure(Status::Usage, flag + " needs a value");
    return take();
  }

  void take_long(std::string_view word) {
    const bool has_value = word.find('=') != std::string_view::npos;
    const std::string_view name = take_field(word, '=');
    const std::string spelling = std::string("--").append(name);
    const Flag* flag = find_long(name);
    if (flag == nullptr) {
      throw Failure(Status::Usage,
                    "unknown flag " + spelling + "; did you mean --" + nearest_long(name) + "?");
    }
    if (has_value && flag->value.empty())
      throw Failure(Status::Usage, spelling + " takes no value");
    flag->apply(request_, has_value || flag->value.empty() ? word : take_value(spelling));
  }

  void take_short(std::string_view letters) {
    while (!letters.empty()) {
      const std::string spelling = {'-', letters[0]};
      const Flag* flag = find_short(letters[0]);
      letters.remove_prefix(1);
      if (flag == nullptr)
        throw Failure(Status::Usage, "unknown flag " + spelling + "; see --help");
      if (!flag->value.empty()) {
        return flag->apply(request_, letters.empty() ? take_value(spelling) : letters);
      }
      flag->apply(request_, "");
    }
  }

  Request& request_;
  const std::vector<Flag> flags_;
  std::span<const std::string> rest_;
};

Mode mode_under(std::string_view name) {
  if (name == "apropos") return Mode::Apropos;
  if (name == "whatis") return Mode::Whatis;
  return name == "makewhatis" ? Mode::Update : Mode::Read;
}

}  // namespace

void parse_command_line(std::span<char* const> arguments, Request& request) {
  if (arguments.empty()) return;
  const std::string_view path = arguments[0];
  request.program = path.substr(path.rfind('/') + 1);
  request.mode = mode_under(request.program);
  request.is_quiet = request.mode == Mode::Update;
  if (request.program == "man") {
    const auto words = split_shell_words(environment("MANOPT"));
    if (!words) throw Failure(Status::Usage, "unclosed quote in MANOPT");
    Parser(request).parse(*words);
  }
  Parser(request).parse(std::vector<std::string>(arguments.begin() + 1, arguments.end()));
  // `man -k -a x y` hands its -a to apropos.
  if (request.mode == Mode::Apropos && request.wants_all && !request.is_as_mandoc) {
    request.wants_all = false;
    request.needs_every_word = true;
  }
}

}  // namespace eqd::eqman
