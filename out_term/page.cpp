#include "out_term/page.h"

#include <algorithm>
#include <utility>

#include "core/text/text.h"
#include "core/text/url.h"

namespace eqd::term {

LinkNumber Page::link_to(std::string_view scheme, std::string_view address) {
  if (!makes_links()) return kNoLink;
  std::string url(scheme);
  append_plain_text(address, url);
  return add_link(std::move(url));
}

LinkNumber Page::link_to_manual(std::string_view name, std::string_view section) {
  if (!makes_links()) return kNoLink;
  return link_to("man:", section.empty() ? name : context.arena.join({name, "(", section, ")"}));
}

LinkNumber Page::add_link(std::string url) {
  constexpr size_t kBytesPerLink =
      160;  // in `links`, and in a list of its paragraph, as those grow
  if (url.empty() || !is_safe_url(url)) return kNoLink;
  // Past half of the memory that is left, the text is worth more than its links.
  const size_t bytes = url.size() + kBytesPerLink;
  link_bytes += bytes;
  if (link_bytes > context.arena.unused()) {
    context.diagnostics.report_limit(Limit::MemoryBytes, {});
    return kNoLink;
  }
  context.arena.charge(bytes);
  links.push_back(std::move(url));
  return static_cast<LinkNumber>(links.size());
}

int Page::columns(const Length& length, Position position) const {
  const int wanted = length.columns();
  const int limit = static_cast<int>(std::min<size_t>(context.limits.width, INT32_MAX));
  if (wanted < -limit || wanted > limit) context.report_bound(Limit::Width, position);
  return std::clamp(wanted, -limit, limit);
}

int Page::lines(const Length& length, Position position) const {
  constexpr int kMostLines = 65;
  const int wanted = length.lines();
  if (wanted > 0 && static_cast<size_t>(wanted) > context.limits.motion) {
    context.report_bound(Limit::Motion, position);
    return 1;
  }
  return wanted > kMostLines ? 1 : wanted;
}

}  // namespace eqd::term
