#include "core/settings/diagnostics.h"

#include <algorithm>

#include "core/settings/messages.h"
#include "core/text/text.h"

namespace eqd {
namespace {

// A message quotes its line, and one line can draw very many messages.
constexpr size_t kMaxDetailBytes = 4096;

}  // namespace

Diagnostic Diagnostics::make(const Message& message, Position position,
                             std::span<const std::string_view> detail) const {
  std::string joined;
  for (const std::string_view part : detail) {
    append_spelled_in_ascii(part.substr(0, kMaxDetailBytes), joined);
  }
  return {message, std::move(joined), file_, position};
}

void Diagnostics::record(const Message& message, Position position,
                         std::span<const std::string_view> detail) {
  if (message.level == Level::SystemError && !first_loss_) {
    first_loss_ = make(message, position, detail);
  }
  if (all_.size() >= limits_.messages) return report_limit(Limit::Messages, position);
  all_.push_back(make(message, position, detail));
}

void Diagnostics::note_loss(const Message& message, Position position,
                            std::initializer_list<std::string_view> detail) {
  if (!first_loss_) first_loss_ = make(message, position, detail);
}

void Diagnostics::report_limit(Limit limit, Position position) {
  if (std::ranges::find(limits_reported_, limit) != limits_reported_.end()) return;
  limits_reported_.push_back(limit);
  const LimitInfo& info = describe(limit);
  const std::string value = std::to_string(limits_.*info.value);
  const std::string_view detail[] = {info.name, "=", value};
  all_.push_back(make(msg::kLimitExceeded, position, detail));
  if (limit != Limit::Messages && !first_loss_) first_loss_ = all_.back();
}

}  // namespace eqd
