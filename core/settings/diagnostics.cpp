#include "core/settings/diagnostics.h"

#include <algorithm>

#include "core/settings/messages.h"
#include "core/text/text.h"

namespace eqd {
namespace {

// A message quotes its line, and one line can draw very many messages.
constexpr size_t kMaxDetailBytes = 4096;

}  // namespace

void Diagnostics::record(const Message& message, Position position,
                         std::initializer_list<std::string_view> detail) {
  if (all_.size() >= limits_.messages) {
    report_limit(Limit::Messages, position);
    return;
  }
  std::string joined;
  for (const std::string_view part : detail) {
    append_spelled_in_ascii(part.substr(0, kMaxDetailBytes), joined);
  }
  all_.push_back({message.level, message.text, std::move(joined), file_, position});
}

void Diagnostics::report_limit(Limit limit, Position position) {
  if (std::ranges::find(limits_reported_, limit) != limits_reported_.end()) return;
  limits_reported_.push_back(limit);
  const LimitInfo& info = describe(limit);
  all_.push_back({msg::kLimitExceeded.level, msg::kLimitExceeded.text,
                  std::string(info.name) + "=" + std::to_string(limits_.*info.value), file_,
                  position});
}

}  // namespace eqd
