#include "programs/eqdoc-tree/support/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>

namespace eqd::site {

std::error_code Descriptor::close() {
  const int number = std::exchange(number_, -1);
  return number >= 0 && ::close(number) != 0 ? last_error() : std::error_code();
}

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
  while (!bytes.empty()) {
    const ssize_t size = write(descriptor, bytes.data(), bytes.size());
    if (size < 0 && errno != EINTR) return last_error();
    if (size > 0) bytes.remove_prefix(static_cast<size_t>(size));
  }
  return {};
}

}  // namespace eqd::site
