#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

// The names of packed files. Only the bytes of a file decide how it is unpacked.
namespace eqd {

// What may follow a name that is asked for without it, in the order of trying.
inline constexpr std::string_view kPackedSuffixes[] = {".gz", ".xz", ".bz2", ".zst"};

// "ls.1" of "ls.1.xz", and of "ls.1".
constexpr std::string_view without_packed_suffix(std::string_view path) {
  for (const std::string_view suffix : kPackedSuffixes) {
    if (path.ends_with(suffix)) return path.substr(0, path.size() - suffix.size());
  }
  return path;
}

}  // namespace eqd

// Which files a page may read, and where they are. docs/safety.md gives the rules.
namespace eqd {

// Why a file is not read, though it may well be there.
enum class Refusal : uint8_t { NotRegular = 1, Outside, Hidden, NotRoff, NoFolder };
std::error_code make_error_code(Refusal refusal);
bool is_refusal(std::error_code error);
// What errno says.
std::error_code last_error();
// Whether the error says that nothing is at a path. Any other leaves open what is there.
bool leads_nowhere(std::error_code error);

// The answer to a request for a file.
struct Inclusion {
  std::error_code error{};
  std::string path{};       // where it was found. What it includes is looked for beside this
  std::string file{};       // the same, absolute and free of links
  bool is_granted = false;  // if not, it may be read only if it starts_as_roff()
};

// Where one page's includes may come from.
struct IncludeScope {
  // The scope of a page on disk.
  static IncludeScope around(const std::string& page, std::span<const std::string> granted);

  std::span<const std::string> granted{};  // folders, as real_folder() spells them
  std::string page{};                      // empty if the page is no file
  std::string page_file{};                 // the same, absolute and free of links
  bool has_working_directory = true;
  bool is_as_mandoc = false;  // nothing around the page is searched, and only .gz is tried
};

class IncludeFinder {
 public:
  explicit IncludeFinder(IncludeScope scope) : scope_(std::move(scope)) {}
  virtual ~IncludeFinder() = default;

  // `including` is the Inclusion::path of the file that asks, or empty if the page does.
  Inclusion find(std::string_view name, std::string_view including) const;

 protected:
  // The regular file of that name, packed or not. `folder` is empty or ends in a slash.
  virtual Inclusion locate(const std::string& folder, std::string_view name) const;

 private:
  std::vector<std::string> folders_for(std::string_view name, std::string_view including) const;
  Inclusion search(std::string_view name, std::string_view including) const;
  Inclusion search_granted(std::string_view name, std::string_view including) const;

  IncludeScope scope_;
};

// Refuses a name that is absolute, leads upward or is hidden. Only a granted folder lifts that.
std::error_code judge_name(std::string_view name);
// Whether a part of the path, other than ".", starts with a dot.
bool has_hidden_part(std::string_view path);
// Whether the name is a manual's, such as "man1/ls.1.gz", and judge_name() accepts it.
bool names_manual(std::string_view name);

// Whether the first line that is not blank, if there is one, is a request or a comment.
// The bytes are unpacked, and in any encoding.
bool starts_as_roff(std::string_view bytes);
// Whether the page is named like a manual, but is a link to a file that does not lie where
// manuals do. Such a page may be read only if it starts_as_roff().
bool is_linked_astray(const IncludeScope& scope);

// "man1/" of "man1/ls.1"; empty if there is no slash.
inline std::string_view folder_of(std::string_view path) {
  return path.substr(0, path.rfind('/') + 1);
}
// Absolute and free of links. Empty if the path leads nowhere, and then errno says why.
std::string real_path(const std::string& path);
// The same with a final slash, and empty if it is no folder.
std::string real_folder(const std::string& path);
bool lies_in(std::span<const std::string> folders, std::string_view file);

}  // namespace eqd

template <>
struct std::is_error_code_enum<eqd::Refusal> : std::true_type {};
