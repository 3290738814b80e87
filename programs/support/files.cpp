#include "programs/support/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

namespace eqd::inline support {
namespace {

constexpr size_t kBatchBytes = size_t{64} << 10;
constexpr size_t kSmallBytes = size_t{8} << 10;  // to copy more takes as long as a system call

iovec piece(std::string_view bytes) { return {const_cast<char*>(bytes.data()), bytes.size()}; }

}  // namespace

std::error_code read_file(int folder, const std::string& path, std::string& bytes,
                          size_t most_bytes) {
  const Descriptor file(
      openat(folder, path.c_str(), O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK));
  struct stat status{};
  if (!file || fstat(file.number(), &status) != 0) return last_error();
  if (!S_ISREG(status.st_mode)) return std::make_error_code(std::errc::invalid_argument);
  if (static_cast<size_t>(status.st_size) > most_bytes) {
    return std::make_error_code(std::errc::file_too_large);
  }
  bytes.resize(static_cast<size_t>(status.st_size));
  for (size_t done = 0; done < bytes.size();) {
    const ssize_t size = read(file.number(), bytes.data() + done, bytes.size() - done);
    if (size < 0 && errno != EINTR) return last_error();
    if (size == 0) bytes.resize(done);
    if (size > 0) done += static_cast<size_t>(size);
  }
  return {};
}

std::error_code read_named_file(const std::string& path, std::string& bytes) {
  constexpr size_t kMostBytes = size_t{64} << 20;
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  if (!file) return last_error();
  bytes.clear();
  char piece[1 << 14];
  while (bytes.size() <= kMostBytes) {
    const ssize_t size = read(file.number(), piece, sizeof piece);
    if (size == 0) return {};
    if (size < 0 && errno != EINTR) return last_error();
    if (size > 0) bytes.append(piece, static_cast<size_t>(size));
  }
  return std::make_error_code(std::errc::file_too_large);
}

std::error_code write_all(int descriptor, std::string_view bytes) {
  Output output(descriptor);
  output.write(bytes);
  output.flush();
  return output.error();
}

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
      if (errno != EINTR) error_ = last_error();
      continue;
    }
    const size_t of_first = std::min(static_cast<size_t>(written), first.size());
    first.remove_prefix(of_first);
    bytes.remove_prefix(static_cast<size_t>(written) - of_first);
  }
  pending_.clear();
}

}  // namespace eqd::inline support
