#include "core/files.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <memory>
#include <optional>

#include "core/packed_names.h"
#include "core/text/ascii.h"

namespace eqd {
namespace {

// Owns a file descriptor, or holds the -1 of a call that failed.
class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {}
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() {
    if (number_ >= 0) close(number_);
  }
  int number() const { return number_; }

 private:
  int number_;
};

std::error_code last_error() { return {errno, std::generic_category()}; }

// errno has no value for it.
class NotRegular final : public std::error_category {
 public:
  const char* name() const noexcept override { return "eqdoc"; }
  std::string message(int /*value*/) const override { return "Not a regular file"; }
};

std::error_code check_regular(const struct stat& status) {
  static const NotRegular kNotRegular;
  if (S_ISDIR(status.st_mode)) return std::make_error_code(std::errc::is_a_directory);
  return S_ISREG(status.st_mode) ? std::error_code() : std::error_code(1, kNotRegular);
}

// A pipe or a terminal could keep the reader waiting, and merely opening a device may set it off.
// The second check is for a file that is replaced in between.
std::error_code read_regular_file(const std::string& path, Buffer& bytes) {
  struct stat status{};
  if (stat(path.c_str(), &status) != 0) return last_error();
  if (const std::error_code error = check_regular(status)) return error;
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK | O_NOCTTY));
  if (file.number() < 0 || fstat(file.number(), &status) != 0) return last_error();
  if (const std::error_code error = check_regular(status)) return error;
  return read_descriptor(file.number(), bytes);
}

bool is_missing(std::error_code error) { return error == std::errc::no_such_file_or_directory; }

// A manual may have been packed, or packed anew, since its name was written.
std::error_code read_under_any_suffix(const std::string& path, Buffer& bytes) {
  std::error_code error = read_regular_file(path, bytes);
  const std::string plain(without_packed_suffix(path));
  if (is_missing(error) && plain != path) error = read_regular_file(plain, bytes);
  for (const std::string_view suffix : kPackedSuffixes) {
    if (is_missing(error)) error = read_regular_file(plain + std::string(suffix), bytes);
  }
  return error;
}

// Of "a/b/c" these give "a/b/" and "c".
std::string_view folder_of(std::string_view path) { return path.substr(0, path.rfind('/') + 1); }
std::string_view name_of(std::string_view path) { return tail(path, path.rfind('/') + 1); }

bool is_section(std::string_view text) {
  return is_digit(peek(text, 0)) || text == "n" || text == "l";
}

bool is_section_folder(std::string_view name) {
  return name.starts_with("man") && is_section(tail(name, 3));
}

bool is_page_name(std::string_view name) {
  const std::string_view plain = without_packed_suffix(name);
  const size_t dot = plain.rfind('.');
  return !plain.starts_with('.') && dot != std::string_view::npos &&
         is_section(tail(plain, dot + 1));
}

// "/usr/share/man/" of "/usr/share/man/man1/"; nothing if the folder is not a section's.
std::optional<std::string> tree_above(std::string_view folder) {
  while (folder.ends_with('/')) folder.remove_suffix(1);
  if (!is_section_folder(name_of(folder))) return std::nullopt;
  return std::string(folder_of(folder));
}

// The path may not show the folder's name, as when that is the working directory.
std::optional<std::string> tree_of(std::string_view page_path) {
  if (std::optional<std::string> tree = tree_above(folder_of(page_path))) return tree;
  const std::string folder = std::string(folder_of(page_path)) + '.';
  const std::unique_ptr<char, void (*)(void*)> real(realpath(folder.c_str(), nullptr), std::free);
  return real == nullptr ? std::nullopt : tree_above(real.get());
}

}  // namespace

std::error_code read_descriptor(int descriptor, Buffer& bytes) {
  constexpr size_t kLeastRead = size_t{64} << 10;
  while (true) {
    // At the limit, one more byte tells a file that just fits from one that does not.
    char overflow = 0;
    const size_t wanted = std::min(std::max(kLeastRead, bytes.size()), bytes.size_left());
    char* room = wanted == 0 ? &overflow : bytes.room(wanted);
    const ssize_t size = ::read(descriptor, room, std::max<size_t>(wanted, 1));
    if (size == 0) return {};
    if (size < 0) {
      if (errno != EINTR) return last_error();
    } else if (wanted == 0) {
      bytes.append(overflow);
    } else {
      bytes.commit(room + size);
    }
  }
}

std::error_code read_file(const std::string& path, Buffer& bytes) {
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  return file.number() < 0 ? last_error() : read_descriptor(file.number(), bytes);
}

std::error_code DiskFiles::read(const std::string& path, Buffer& bytes) {
  const std::error_code error = read_regular_file(path, bytes);
  if (!is_missing(error) || path.ends_with(".gz")) return error;
  return read_regular_file(path + ".gz", bytes);
}

std::error_code ManualFiles::read(const std::string& path, Buffer& bytes) {
  if (page_path_.empty()) return read_under_any_suffix(path, bytes);
  std::string_view relative = path;
  if (relative.starts_with("./")) relative.remove_prefix(2);
  const std::string_view name = name_of(relative);
  const bool is_in_section =
      name != relative && is_section_folder(relative.substr(0, relative.find('/')));

  if (const std::optional<std::string> tree = is_in_section ? tree_of(page_path_) : std::nullopt) {
    const std::error_code error = read_under_any_suffix(*tree + path, bytes);
    if (!is_missing(error)) return error;
  }
  const std::error_code error = read_under_any_suffix(path, bytes);
  const bool is_itself = without_packed_suffix(name) == without_packed_suffix(name_of(page_path_));
  const bool may_be_beside = is_page_name(name) && (is_in_section || name == relative);
  if (!is_missing(error) || !may_be_beside || is_itself) return error;
  return read_under_any_suffix(std::string(folder_of(page_path_)).append(name), bytes);
}

}  // namespace eqd
