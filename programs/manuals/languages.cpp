#include "programs/manuals/languages.h"

#include <algorithm>
#include <cctype>

#include "programs/manuals/page_name.h"

namespace eqd::manuals {

std::string language_tag(std::string_view language) {
  std::string tag(language.substr(0, language.find_first_of(".@/")));
  std::ranges::replace(tag, '_', '-');
  const size_t letters = std::min(tag.find('-'), tag.size());
  const bool is_plain =
      std::ranges::all_of(tag, [](unsigned char c) { return std::isalnum(c) != 0 || c == '-'; });
  return is_plain && (letters == 2 || letters == 3) ? tag : "";
}

int language_fit(std::string_view offered, std::string_view own) {
  if (offered == own) return 0;
  if (offered.empty()) return 2;
  offered.remove_suffix(1);
  return offered == own.substr(0, own.find_first_of("_.@")) ? 1 : kNoFit;
}

}  // namespace eqd::manuals
