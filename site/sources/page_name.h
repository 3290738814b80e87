#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace eqd::site {

// What a file's place in its tree says about it. The examples are for fr/man3/SSL_new.3ssl.gz.
class PageName {
 public:
  // Nothing if the file is not named as a page is.
  static std::optional<PageName> of(std::string_view path);

  const std::string& path() const { return path_; }                     // fr/man3/SSL_new.3ssl.gz
  std::string_view key() const { return part(0, key_end_); }            // fr/man3/SSL_new.3ssl
  std::string_view language() const { return part(0, language_end_); }  // fr/, or empty
  std::string_view local_key() const { return part(language_end_, key_end_); }  // man3/SSL_new.3ssl
  std::string_view name() const { return part(name_start_, dot_); }             // SSL_new
  std::string_view section() const { return part(dot_ + 1U, key_end_); }        // 3ssl
  std::string_view chapter() const;  // 3: the section whose index lists the page
  std::string title() const;         // SSL_new(3ssl)

 private:
  std::string_view part(size_t begin, size_t end) const {
    return {path_.data() + begin, end - begin};
  }

  std::string path_;
  uint16_t language_end_ = 0;
  uint16_t name_start_ = 0;
  uint16_t dot_ = 0;
  uint16_t key_end_ = 0;
};

// The path less a suffix such as .gz.
std::string_view without_packing(std::string_view path);

}  // namespace eqd::site
