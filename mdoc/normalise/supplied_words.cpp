// The words that macros stand for go into the tree, so that no writer needs to know them.
#include <optional>

#include "core/text/ascii.h"
#include "mdoc/names/names.h"
#include "mdoc/normalise/normalise.h"

namespace eqd::mdoc {
namespace {

using enum Macro;

// A part of what a macro prints.
struct SuppliedPart {
  enum class Kind : uint8_t {
    Words,
    Opening,   // words that no space follows
    Closing,   // words that no space precedes
    Sentence,  // words that end one
    Argument,  // the next one
    Replaced,  // the next argument, which stays in the tree but does not print
    Marked,    // `macro` with the words, if any
    Series,    // all arguments, each in a `macro`: "a, b, and c"
  };

  // NOLINTBEGIN(google-explicit-constructor): a wording is a list of strings and pieces
  constexpr SuppliedPart(const char* text) : words(text) {}
  constexpr SuppliedPart(std::string_view text) : words(text) {}
  // NOLINTEND(google-explicit-constructor)
  constexpr SuppliedPart(Kind its_kind, std::string_view text, Macro marker = None)
      : kind(its_kind), macro(marker), words(text) {}

  Kind kind = Kind::Words;
  Macro macro = None;
  std::string_view words;
};

constexpr SuppliedPart kArgument{SuppliedPart::Kind::Argument, ""};
constexpr SuppliedPart kReplaced{SuppliedPart::Kind::Replaced, ""};
constexpr SuppliedPart kNoSpace{SuppliedPart::Kind::Marked, "", Ns};
constexpr SuppliedPart series_of(Macro macro) { return {SuppliedPart::Kind::Series, "", macro}; }
constexpr SuppliedPart sentence_end(std::string_view words) {
  return {SuppliedPart::Kind::Sentence, words};
}

Node& make_node(Outline& page, const SuppliedPart& piece, const Node& model) {
  if (piece.kind == SuppliedPart::Kind::Marked) {
    Node& element = page.generate(piece.macro, model);
    if (!piece.words.empty()) append_child(element, page.generate(piece.words, model));
    return element;
  }
  Node& text = page.generate(piece.words, model);
  text.flags.opening_delimiter = piece.kind == SuppliedPart::Kind::Opening;
  text.flags.closing_delimiter = piece.kind == SuppliedPart::Kind::Closing;
  text.flags.ends_sentence = piece.kind == SuppliedPart::Kind::Sentence;
  return text;
}

// Wraps each of the macro's arguments, from `first` on, and puts the joining words between them.
void make_series(Outline& page, Node& macro, Node* first, Macro marker) {
  const bool has_commas = first != nullptr && argument_of(macro, 3) != nullptr;
  for (Node& argument : Siblings(first)) {
    const auto put = [&](const SuppliedPart& piece) {
      insert_before(argument, make_node(page, piece, macro));
    };
    if (&argument != first && has_commas) put({SuppliedPart::Kind::Closing, ","});
    if (&argument != first && argument.next == nullptr) put("and");
    put({SuppliedPart::Kind::Marked, "", marker});
    Node& element = *argument.previous;
    unlink(argument);
    append_child(element, argument);
  }
}

// Sets the pieces among the macro's arguments. Those that no piece asks for come last.
void word(Outline& page, Node& macro, std::initializer_list<SuppliedPart> pieces) {
  Node* argument = macro.first_child;
  for (const SuppliedPart& piece : pieces) {
    if (piece.kind == SuppliedPart::Kind::Series) {
      make_series(page, macro, std::exchange(argument, nullptr), piece.macro);
    } else if (piece.kind == SuppliedPart::Kind::Argument ||
               piece.kind == SuppliedPart::Kind::Replaced) {
      argument->flags.hidden = piece.kind == SuppliedPart::Kind::Replaced;
      argument = argument->next;
    } else if (argument != nullptr) {
      insert_before(*argument, make_node(page, piece, macro));
    } else {
      append_child(macro, make_node(page, piece, macro));
    }
  }
}

bool repairs_names(const Outline& page) { return page.context.repairs("newer-names"); }

bool has_newer_names(const Outline& page) {
  return repairs_names(page) || page.profile.has_newer_names;
}

bool lists_linker_flags(const Outline& page, const Node& macro) {
  return macro.is(Lb) && macro.section == Section::Synopsis && has_newer_names(page);
}

// groff keeps the texts of .Lb and .St in strings, such as doc-str-Lb-libm, and a page may add its
// own.
std::optional<std::string_view> defined_by_page(const Outline& page, const Node& macro) {
  if (!repairs_names(page)) return std::nullopt;
  const std::string_view name =
      page.context.arena.join({"doc-str-", macro_name(macro.macro), "-", macro.first_child->text});
  const std::optional<std::string_view> text = page.host.string(name);
  return text ? text : page.host.string(name.substr(4));
}

// What the argument of an .At, .Lb or .St stands for; empty if that is unknown.
std::string_view meaning_of(const Outline& page, const Node& macro) {
  const std::string_view name = text_of(macro.first_child);
  if (macro.is(At)) return describe_unix_version(name);
  const std::optional<std::string_view> own = defined_by_page(page, macro);
  if (macro.is(Lb)) return own ? *own : describe_library(page.context.arena, name);
  const std::string_view text = own ? *own : describe_standard(name);
  return text.empty() && has_newer_names(page) ? describe_newer_standard(name) : text;
}

// ".Lb libtls libssl" prints /* -ltls -lssl */.
void word_linker_flags(Outline& page, Node& macro) {
  for (Node& name : macro.children()) {
    const std::string_view library = tail(name.text, name.text.starts_with("lib") ? 3 : 0);
    name.flags.hidden = true;
    insert_before(name, page.generate(page.context.arena.join({"\\-l", library}), name));
  }
  word(page, macro, {"/*"});
  append_child(macro, page.generate("*/", macro));
}

void word_named_thing(Outline& page, Node& macro) {
  if (lists_linker_flags(page, macro)) return word_linker_flags(page, macro);
  if (const std::string_view meaning = meaning_of(page, macro); !meaning.empty()) {
    word(page, macro, {meaning, kReplaced});
  } else if (macro.is(At)) {
    word(page, macro, {"AT&T UNIX"});
  } else if (macro.is(Lb)) {
    word(page, macro,
         {"library",
          {SuppliedPart::Kind::Opening, "\\(lq"},
          kArgument,
          {SuppliedPart::Kind::Closing, "\\(rq"}});
  } else if (is_dropped_standard(page, macro)) {
    unlink(macro);
  } else {
    word(page, macro, {guess_standard(page.context.arena, macro.first_child->text), kReplaced});
  }
}

void capitalise(Arena& arena, Node& word, size_t index) {
  if (index >= word.text.size()) return;
  const char letter = to_upper(word.text[index]);
  word.text = arena.join({word.text.substr(0, index), {&letter, 1}, tail(word.text, index + 1)});
}

// NetBSD's early releases between releases had a capital letter, as in 0.9A.
void word_system(Outline& page, Node& macro) {
  const std::string_view release = macro.is(Nx) ? text_of(macro.first_child) : "";
  if (release.size() == 4 && is_one_of(release[0], "01") && release[1] == '.' &&
      is_digit(release[2])) {
    capitalise(page.context.arena, *macro.first_child, 3);
  }
  word(page, macro, {macro.is(Ux) ? page.profile.unix_name : system_name(macro.macro)});
}

// BSD, 4.3BSD or 4.3BSD-Reno.
void word_berkeley(Outline& page, Node& macro) {
  if (macro.first_child == nullptr) return word(page, macro, {"BSD"});
  Node* variant = macro.first_child->next;
  if (variant == nullptr) return word(page, macro, {kArgument, kNoSpace, "BSD"});
  capitalise(page.context.arena, *variant, 0);
  word(page, macro, {kArgument, kNoSpace, "BSD", kNoSpace, "-", kNoSpace});
}

void word_status(Outline& page, Node& macro) {
  const char* status = macro.is(Bt) ? "is currently in beta test." : "currently under development.";
  keep_arguments(macro, 0);
  insert_after(macro, make_node(page, sentence_end(status), macro));
}

// The page's name, once it has one, stands in for a name that is left out.
void default_to_name(Outline& page, Node& macro) {
  const bool has_word = macro.first_child != nullptr && macro.first_child->is_text();
  if (!has_word && page.place() >= page.first.name) word(page, macro, {page.document.meta.name});
}

void word_exit_status(Outline& page, Node& macro) {
  default_to_name(page, macro);
  const bool is_plural = macro.first_child != macro.last_child;
  word(page, macro,
       {"The", series_of(Nm), is_plural ? "utilities exit\\~0" : "utility exits\\~0",
        sentence_end("on success, and\\~>0 if an error occurs.")});
}

void word_return_values(Outline& page, Node& macro) {
  constexpr SuppliedPart kFailure =
      R"(otherwise the value\~\-1 is returned and the global variable)";
  constexpr SuppliedPart kErrno{SuppliedPart::Kind::Marked, "errno", Va};
  constexpr SuppliedPart kEnd = sentence_end("is set to indicate the error.");
  if (macro.first_child == nullptr) {
    return word(page, macro,
                {"Upon successful completion, the value\\~0 is returned;", kFailure, kErrno, kEnd});
  }
  const bool is_plural = macro.first_child != macro.last_child;
  word(page, macro,
       {"The", series_of(Fn), is_plural ? "functions return" : "function returns",
        "the value\\~0 if successful;", kFailure, kErrno, kEnd});
}

}  // namespace

void supply_words(Outline& page) {
  page.for_each([&page](Node& node) {
    const bool is_bare = node.first_child == nullptr;
    switch (node.macro) {
      case Ar: return is_bare ? word(page, node, {"file", "..."}) : void();
      case Mt:
      case Pa: return is_bare ? word(page, node, {"~"}) : void();
      case Nm:
        if (node.is(NodeKind::Element) || node.is(NodeKind::Head)) default_to_name(page, node);
        return;
      case At:
      case Lb:
      case St: return word_named_thing(page, node);
      case Bsx:
      case Dx:
      case Fx:
      case Nx:
      case Ox:
      case Ux: return word_system(page, node);
      case Bx: return word_berkeley(page, node);
      case Bt:
      case Ud: return word_status(page, node);
      case Ex: return word_exit_status(page, node);
      case Rv: return word_return_values(page, node);
      default: return;
    }
  });
}

bool names_unknown_thing(const Outline& page, const Node& macro) {
  return macro.first_child != nullptr && !lists_linker_flags(page, macro) &&
         meaning_of(page, macro).empty();
}

bool is_dropped_standard(const Outline& page, const Node& macro) {
  return macro.is(St) && !repairs_names(page) && names_unknown_thing(page, macro);
}

}  // namespace eqd::mdoc
