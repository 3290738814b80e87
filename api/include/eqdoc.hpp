#ifndef EQDOC_HPP_
#define EQDOC_HPP_

// libeqdoc: formats man(7) and mdoc(7) pages with their tables and equations.
//
//   eqdoc::Formatter formatter;
//   formatter.options().set_format(eqdoc::Format::Html);
//   if (formatter.load_file("ls.1.gz")) use(formatter.render());
//
// The library has no global state and prints nothing. Any number of threads may
// format at once, each with its own Formatter and with a stack as small as 128 KB.

#include <cstddef>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <system_error>
#include <vector>

#define EQDOC_EXPORT __attribute__((visibility("default")))
#define EQDOC_PRIVATE __attribute__((visibility("hidden")))

namespace eqdoc {

// The version of the library in use, such as "0.1.0".
EQDOC_EXPORT std::string_view version();

// The outputs of -T. Lint renders nothing.
enum class Format {
  Ascii,
  Utf8,
  Html,
  Mathml,
  Markdown,
  Man,
  Troff,
  Nroff,
  Tree,
  Lint,
  Latex,
  Gfm,
  Json,
  Text,
  Pdf,
  Ps,
  Svg,
};

// The mandoc to follow: the last release, or the one that the BSDs ship.
enum class Profile { Mandoc1_14_6, Mandoc2026 };

enum class Language { Detect, Man, Mdoc, Ms };

// Whose conventions Level::Base checks.
enum class BaseSystem { Detect, NetBsd, OpenBsd };

// The levels of -W, mildest first.
enum class Level { Base, Style, Warning, Error, Unsupported, BadArgument, SystemError };

struct Diagnostic {
  Level level = Level::Error;
  std::string text;    // the kind of message, the same each time
  std::string detail;  // may be empty
  std::string file;
  unsigned line = 0;    // from 1; 0 means the file as a whole
  unsigned column = 0;  // from 1; 0 if line is 0
};

// "file:line:column: LEVEL: text: detail", with no control character and no newline.
EQDOC_EXPORT std::string to_string(const Diagnostic& diagnostic);

// A name or value that Options does not accept.
class EQDOC_EXPORT OptionError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

struct EQDOC_PRIVATE Internals;

// The defaults: UTF-8 terminal output, every repair, and only the messages that say
// that a page, or a part of it, is lost.
class EQDOC_EXPORT Options {
 public:
  Options();
  Options(const Options& other);
  Options& operator=(const Options& other);
  ~Options();

  Format format() const;
  void set_format(Format format);
  void set_language(Language language);
  // The default is chosen when the library is built.
  void set_profile(Profile profile);
  void set_level(Level mildest_reported);
  // Whether a load fails if parsing, which comes before validation, draws any message.
  void set_stop(bool enabled);
  void set_base_system(BaseSystem system);
  void set_os_name(std::string_view name);
  // Turns all repairs on or off. With none, the output is mandoc's.
  void set_repairs(bool enabled);

  // These throw OptionError, and then change nothing.
  void set_encoding(std::string_view name);          // empty: as the page declares
  void set_output_option(std::string_view setting);  // one of -O: "toc", "width=60"
  void set_repair(std::string_view name, bool enabled);
  void set_limit(std::string_view name, std::size_t value);
  // Lets .so look in that folder, and read any file in or below it, by any path.
  void add_include_folder(const std::string& path);

  static std::vector<std::string_view> output_option_names();
  static std::vector<std::string_view> repair_names();
  static std::vector<std::string_view> limit_names();

 private:
  friend class Formatter;
  friend struct Internals;
  struct EQDOC_PRIVATE Values;
  std::unique_ptr<Values> values_;
};

// Supplies the files that .so requests name.
class EQDOC_EXPORT Resolver {
 public:
  virtual ~Resolver() = default;
  // Stores the file in `bytes`, packed or not. `path` is relative, never leads upward, and has no
  // hidden part.
  virtual std::error_code read(const std::string& path, std::string& bytes) = 0;
};

// Knows which other manuals exist, so that references to them can become links.
class EQDOC_EXPORT ManualIndex {
 public:
  virtual ~ManualIndex() = default;
  // The URL of name(section) as seen from the page in hand; empty if there is no such page.
  virtual std::string find(std::string_view name, std::string_view section) const = 0;
};

// A place in a page's tree. It is valid until its Formatter loads another page.
// A node that does not exist converts to false and must not be asked anything else.
class EQDOC_EXPORT Node {
 public:
  enum class Kind {
    Root,
    Block,  // a macro with parts: a Head, Bodies and perhaps a Tail
    Head,
    Body,
    Tail,
    Element,  // a macro or request whose children are its content
    Text,
    Comment,
    TableRow,
    TableCell,  // it has children only if it holds macros or equations
    Equation,
  };

  Node() = default;
  explicit operator bool() const { return node_ != nullptr; }

  Kind kind() const;
  // "SH", "Xr", "br"; empty if the node belongs to no macro.
  std::string_view macro() const;
  // The words in and below the node as plain UTF-8; an equation gives its source.
  std::string text() const;
  unsigned line() const;
  unsigned column() const;

  Node first_child() const;
  Node next_sibling() const;

 private:
  friend class Formatter;
  Node(const void* document, const void* node, std::size_t cell = 0)
      : node_(node), document_(document), cell_(cell) {}

  const void* node_ = nullptr;
  const void* document_ = nullptr;
  std::size_t cell_ = 0;
};

// What a page says about itself, as plain UTF-8. Whatever it omits is empty.
struct Summary {
  std::string title;  // from .TH or .Dt
  std::string section;
  std::string date;
  std::vector<std::string> names;  // from the NAME section
  std::string description;
};

// Where terminal output defines a term, for a pager's tags file.
struct Tag {
  std::string term;
  std::size_t line = 0;  // from 1
};

// The lines of terminal output, from 1, that say what a term is: all its spellings and their text.
struct Entry {
  std::string term;
  std::size_t line = 0;  // as in its Tag
  std::size_t first_line = 0;
  std::size_t last_line = 0;
};

// The views in the next four types are plain UTF-8, and valid until their Formatter loads
// another page. An anchor is the id that the thing has in semantic HTML, Gfm and Json.

enum class TermKind { Option, Environment, Setting, Command, Function, Constant, File, Other };

// "option", "environment" and so on, as in Json.
EQDOC_EXPORT std::string_view to_string(TermKind kind);

// Something that a page defines. "-a, --all" makes two.
struct Term {
  std::string_view name;  // whole, and without arguments: "--color", "ProtectSystem="
  TermKind kind = TermKind::Other;
  std::string_view anchor;
  std::string_view section_anchor;  // of the innermost section around it; may be empty
  unsigned line = 0;
  unsigned column = 0;
};

// Another manual that a page names.
struct Reference {
  std::string_view name;
  std::string_view section;
  bool is_guess = false;  // only its spelling says so, and "sleep(1)" may be a call
  unsigned line = 0;      // of the first mention
  unsigned column = 0;
};

struct Heading {
  unsigned level = 1;       // 1 for the outermost sections
  std::string_view number;  // "2.1", in a paper
  std::string text;
  std::string_view anchor;
};

// A piece of what a page means, the same for every input language.
struct Part {
  // Later versions may add kinds at the end.
  enum class Kind {
    Title,  // this and the next three open a paper
    Author,
    Institution,
    Abstract,
    Section,    // holds its Heading, and then its blocks and subsections
    Heading,    // detail: its number, if any
    Paragraph,  // detail: "unfilled" if its lines and spaces count
    Code,
    Synopsis,  // holds Usages
    Usage,
    List,  // holds Items; detail: "bullet", "numbered", "labelled" or "bibliography"
    Item,  // detail: its marker
    DefinitionList,
    Definition,  // holds its Tags, and then its blocks
    Tag,
    Inset,  // detail: "indent", "quotation", "centred" or "keep"
    Table,
    Row,  // detail: "head" if it names the columns
    Cell,
    Equation,  // a display; text: its source. It holds its label
    Figure,    // holds a Paragraph for each label; detail: "pic" or "grap"
    Contents,
    Footnote,  // they come last; detail: its mark
    Text,
    Span,       // detail: its role, such as "strong", "flag", "argument" or "superscript"
    Link,       // target: a URL, whose scheme may be unsafe
    PageLink,   // target: an anchor
    Reference,  // target: a manual's name; detail: its section
    Math,       // text: its source
    Note,       // text: a footnote's mark; target: its anchor
    Break,
  };

  Kind kind = Kind::Text;
  std::string_view detail{};
  std::string_view text{};
  std::string_view target{};
  std::string_view anchor{};  // its own, or that of the first term that it defines
  unsigned depth = 0;         // a part holds the deeper ones that follow it
  unsigned line = 0;
  unsigned column = 0;
};

// Holds one page at a time, and keeps its storage for the next.
// Faults of a page become diagnostics; only std::bad_alloc and what a Resolver or
// ManualIndex throws leave these functions.
class EQDOC_EXPORT Formatter {
 public:
  explicit Formatter(const Options& options = {});
  Formatter(Formatter&& other) noexcept;
  Formatter& operator=(Formatter&& other) noexcept;
  ~Formatter();

  // Set the format before loading: a page may ask which output it is read for, and
  // Troff and Nroff read it differently. Output options may change between renderings.
  Options& options();

  // Neither is owned. Without a resolver, .so reads from the include folders. A page that was
  // loaded from a file or a descriptor also reaches roff around it and in the working directory.
  void set_resolver(Resolver* resolver);
  void set_manual_index(const ManualIndex* index);

  // Each replaces the page in hand. The input may be packed with gzip, xz, bzip2 or zstd.
  // `name` appears in diagnostics, and a folder in it such as ru.KOI8-R names the encoding. That of
  // a descriptor is the file's path, unless it is like "<stdin>".
  // False means that there is no page, and diagnostics() says why.
  bool load(std::string_view bytes, std::string_view name = "<input>");
  bool load_file(const std::string& path);
  bool load_descriptor(int descriptor, std::string_view name);
  // One equation, which is rendered as standing alone, with no page around it.
  bool load_equation(std::string_view text);

  // The output, with a NUL after it, valid until the next load or render; empty without a page.
  // For a terminal format, `tags` receives the terms that the page defines.
  std::string_view render(std::vector<Tag>* tags = nullptr);
  std::string_view render_with_entries(std::vector<Entry>& entries);

  // For Pdf and Ps, one book of several pages: load and add each, and then render the book, which
  // empties it. Adding throws OptionError if the format is not one for print.
  void add_to_book();
  std::string_view render_book();

  // Those of the last load, then those of each rendering since.
  std::span<const Diagnostic> diagnostics() const;
  Summary summary() const;
  Node root() const;
  // The page's roff source, unpacked and decoded; valid until the next load.
  std::string_view source() const;
  // Whether it shows any; one that only sets delimiters or defines words does not count.
  bool has_equations() const;

  // What the page means, each in the order of the page; empty without a page.
  std::vector<Term> terms();
  std::vector<Reference> references();  // each once
  std::vector<Heading> outline();
  std::span<const Part> parts();  // valid until the next load
  // All its words, with a line for each paragraph, heading, tag and row.
  std::string text();
  // In the same form, the entry that defines terms()[index].
  std::string text_of_term(std::size_t index);

 private:
  friend struct Internals;
  struct EQDOC_PRIVATE State;
  std::unique_ptr<State> state_;
};

}  // namespace eqdoc

#endif  // EQDOC_HPP_
