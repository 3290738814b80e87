#include "programs/eqdoc/output.h"

#include <sys/uio.h>

#include <algorithm>
#include <cerrno>

namespace eqd::cli {
namespace {

constexpr size_t kBatchBytes = size_t{64} << 10;
constexpr size_t kSmallBytes = size_t{8} << 10;  // to copy more takes as long as a system call

iovec piece(std::string_view bytes) { return {const_cast<char*>(bytes.data()), bytes.size()}; }

}  // namespace

void Output::write(std::string_view bytes) {
  if (bytes.size() < kSmallBytes && pending_.size() + bytes.size() < kBatchBytes) {
    pending_ += bytes;
  } else {
    send(bytes);
  }
}

void Output::send(std::string_view bytes) {
  std::string_view first = pending_;
  while (!error_ && first.size() + bytes.size() > 0) {
    const iovec pieces[] = {piece(first), piece(bytes)};
    const ssize_t written = writev(descriptor_, pieces, 2);
    if (written < 0) {
      if (errno != EINTR) error_.assign(errno, std::generic_category());
      continue;
    }
    const size_t of_first = std::min(static_cast<size_t>(written), first.size());
    first.remove_prefix(of_first);
    bytes.remove_prefix(static_cast<size_t>(written) - of_first);
  }
  pending_.clear();
}

}  // namespace eqd::cli
