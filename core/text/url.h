#pragma once

#include <cstddef>
#include <string_view>
#include <unordered_map>

namespace eqd {

// Whether following a link to this plain-text URL cannot run script: it is relative,
// or its scheme is not one that carries code, however it is spaced or capitalised.
bool is_safe_url(std::string_view url);

// Whether a scheme, with its colon, is one of the few that text is linked for unasked.
bool is_web_scheme(std::string_view scheme);

// A link that spans many words, lines or paragraphs repeats its address for each piece. So that
// the output grows in step with the page, a very long address is given only to the first few.
class LinkPieces {
 public:
  // Counts a piece. Links are told apart by where their addresses are stored.
  bool may_link(std::string_view address) {
    return address.size() <= kUsualBytes || ++pieces_[address.data()] <= kMostPieces;
  }

 private:
  static constexpr size_t kUsualBytes = 256;
  static constexpr size_t kMostPieces = 16;

  std::unordered_map<const char*, size_t> pieces_;
};

// Of the two templates that `-O man=` may have, the first is for pages in the working directory.
std::string_view choose_template(std::string_view templates, std::string_view name,
                                 std::string_view section);

}  // namespace eqd
