#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace eqd::eqman {

// man-db's exit statuses.
enum class Status : uint8_t { Success = 0, Usage = 1, Trouble = 2, ChildFailed = 3, NotFound = 16 };

// Ends the command.
class Failure : public std::runtime_error {
 public:
  Failure(Status exit_status, const std::string& message)
      : std::runtime_error(message), status(exit_status) {}

  Status status;
};

}  // namespace eqd::eqman
