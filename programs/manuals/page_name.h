#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace eqd::manuals {

// What a file's place in its tree says about it. The examples are for fr/man3/SSL_new.3ssl.gz.
class PageName {
 public:
  // Nothing if the file is not named as a page is.
  static std::optional<PageName> of(std::string_view path);
  // For a file such as doc/foo.3.in or doc/foo.man, which is known by its content to be a page.
  // `section` is the page's own word, and counts unless the file's name has one.
  static PageName of_page(std::string_view path, std::string_view section);

  const std::string& path() const { return path_; }                     // fr/man3/SSL_new.3ssl.gz
  std::string_view key() const { return part(0, key_end_); }            // fr/man3/SSL_new.3ssl
  std::string_view language() const { return part(0, language_end_); }  // fr/, or empty
  std::string_view local_key() const { return part(language_end_, key_end_); }  // man3/SSL_new.3ssl
  std::string_view name() const { return part(name_start_, dot_); }             // SSL_new
  std::string_view section() const { return part(dot_ + 1U, key_end_); }        // 3ssl
  std::string_view chapter() const;  // 3: the section whose index lists the page
  std::string title() const;         // SSL_new(3ssl)

  // Whether it lies in a folder such as man3/, where nothing but pages belongs.
  bool is_in_section_folder() const;

 private:
  void measure(std::string_view key);
  std::string_view part(size_t begin, size_t end) const {
    return {(own_key_.empty() ? path_ : own_key_).data() + begin, end - begin};
  }

  std::string path_;
  std::string own_key_;  // empty if the path starts with the key
  uint16_t language_end_ = 0;
  uint16_t name_start_ = 0;
  uint16_t dot_ = 0;
  uint16_t key_end_ = 0;
};

// The two parts of "printf.3.gz", as views into it.
struct FileName {
  std::string_view name;
  std::string_view section;
};

// Nothing unless the section starts as that of `folder`, such as "man3", does.
std::optional<FileName> split_file_name(std::string_view folder, std::string_view file);

// The path less a suffix such as .gz.
std::string_view without_packing(std::string_view path);

// 3, 3ssl, n or l.
bool is_section(std::string_view text);

// Worse than any fit that section_fit() or language_fit() accepts.
inline constexpr int kNoFit = 100;

// How well a page of the section `offered` answers a reference to `wanted`, which may be empty,
// from a page of `own`. Lower is better. To a page of 3ssl, (1) first means 1ssl; (3X) may mean
// 3ncurses.
int section_fit(std::string_view offered, std::string_view wanted, std::string_view own);

// A language is named by its folder, as in "pt_BR.UTF-8/". That of untranslated pages is empty.

// "pt-BR", as BCP 47 has it; empty if the folder is not named as a locale is.
std::string language_tag(std::string_view language);

// How well pages in `offered` suit a reader of `own`. Lower is better: the reader's own language,
// then pt/ for pt_BR/, then the untranslated pages, and else kNoFit.
int language_fit(std::string_view offered, std::string_view own);

}  // namespace eqd::manuals
