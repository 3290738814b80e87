#include "programs/eqdoc/command.h"

#include "core/text/nearest.h"

namespace eqd::cli {

UsageError unknown_word(std::string_view flag, std::string_view word,
                        std::span<const std::string_view> valid) {
  const std::string prefix = std::string(flag).append(" ");
  return UsageError(std::string("bad command line argument: ").append(prefix).append(word),
                    std::string(prefix).append(nearest(word.substr(0, word.find('=')), valid)));
}

std::vector<std::string_view> split_list(std::string_view list, char separator) {
  std::vector<std::string_view> items;
  for (size_t end = 0; end != std::string_view::npos; list.remove_prefix(end + 1)) {
    end = list.find(separator);
    items.push_back(list.substr(0, end));
  }
  return items;
}

}  // namespace eqd::cli
