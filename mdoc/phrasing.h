#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "core/tree/document.h"
#include "mdoc/tree.h"

// What a validated tree says about spacing and punctuation, in any output format.
namespace eqd::mdoc {

inline bool is_macro(const Node* node, Macro macro) { return node != nullptr && node->is(macro); }
inline bool has_children(const Node* node) {
  return node != nullptr && node->first_child != nullptr;
}

// "LS(1)" and "General Commands Manual (i386)", for the page's header.
inline std::string_view page_title(Arena& arena, const Metadata& meta) {
  return meta.has_section ? arena.join({meta.title, "(", meta.section, ")"}) : meta.title;
}
inline std::string_view page_volume(Arena& arena, const Metadata& meta) {
  if (!meta.architecture) return meta.volume;
  return arena.join({meta.volume, " (", *meta.architecture, ")"});
}

enum class LineGap : uint8_t { None, Line, Paragraph };

// What parts a declaration in a synopsis from the one before it.
inline LineGap gap_before_declaration(const Node& node) {
  using enum Macro;
  const Node* previous = node.flags.synopsis ? previous_visible(node) : nullptr;
  if (previous == nullptr) return LineGap::None;
  const bool is_function = node.is(Fn) || node.is(Fo);
  switch (previous->macro) {
    case Fn:
    case Fo: return LineGap::Paragraph;
    case Ft: return is_function ? LineGap::Line : LineGap::Paragraph;
    case Fd:
    case In:
    case Vt: return node.is(previous->macro) ? LineGap::Line : LineGap::Paragraph;
    default: return LineGap::Line;
  }
}

// Whether the dash of an .Fl runs into what follows it.
inline bool dash_joins_next(const Node& flag) {
  if (flag.first_child != nullptr) return true;
  const Node* next = next_visible(flag);
  return next != nullptr && !next->is_text() && !next->flags.starts_line;
}

inline bool next_shares_line(const Node& node) {
  return node.next != nullptr && !node.next->flags.starts_line;
}

// Whether spacing is on after an .Sm.
inline bool spacing_after(const Node& sm, bool before) {
  return sm.first_child == nullptr ? !before : sm.first_child->text == "on";
}

// Whether the Body of a .Bk keeps its lines together: it does unless its option is unknown.
inline bool keeps_words(const Node& body) {
  return (body.attributes != nullptr && !body.attributes->options.empty()) ||
         !has_children(body.parent->head());
}

// For a .Bd or a part of it.
inline bool is_unfilled(const Node& display) {
  const DisplayType type = display.attributes->display;
  return type == DisplayType::Literal || type == DisplayType::Unfilled;
}

// Follows -split and -nosplit through a page.
class AuthorLines {
 public:
  void enter_section(Section section) {
    if (section == Section::Authors) mode_ = AuthorMode::None;
  }
  // Returns whether the .An is an option, which prints nothing.
  bool take_option(const Node& an) {
    if (an.attributes->author != AuthorMode::None) mode_ = an.attributes->author;
    return an.attributes->author != AuthorMode::None;
  }
  // Returns whether the name starts a line.
  bool take_name(const Node& an) {
    const bool splits = mode_ == AuthorMode::Split;
    if (mode_ == AuthorMode::None && an.section == Section::Authors) mode_ = AuthorMode::Split;
    return splits;
  }

 private:
  AuthorMode mode_ = AuthorMode::None;
};

// The children of an .Lk: the address, then a description, then closing delimiters.
struct LinkParts {
  const Node* address;
  const Node* description;  // equals `delimiters` if there is none
  const Node* delimiters;
};

inline LinkParts link_parts(const Node& link) {
  const Node* last = link.last_child;
  while (last != link.first_child && last->flags.closing_delimiter) last = last->previous;
  return {link.first_child, link.first_child->next, last->next};
}

// --- References

inline bool is_last_of_several_authors(const Node& part) {
  return part.is(Macro::RefA) && is_macro(previous_visible(part), Macro::RefA) &&
         !is_macro(next_visible(part), Macro::RefA);
}

// What follows a part of an .Rs: a comma, a full stop, or nothing before the second of two authors.
inline std::string_view punctuation_after(const Node& part) {
  if (!part.parent->is(Macro::Rs)) return "";
  const Node* next = next_visible(part);
  if (next == nullptr) return ".";
  const bool first_of_two = part.is(Macro::RefA) && is_last_of_several_authors(*next) &&
                            !is_macro(previous_visible(part), Macro::RefA);
  return first_of_two ? "" : ",";
}

// --- Enclosures

// An enclosure's quotes, as roff text. A side that is missing leaves its space.
struct Quotes {
  std::optional<std::string_view> open;
  std::optional<std::string_view> close;
};

inline Quotes quotes_of_setting(const Node* setting) {
  if (!has_children(setting)) return {};
  const Node* second = setting->first_child->next;
  return {setting->first_child->text,
          second == nullptr ? std::nullopt : std::optional(second->text)};
}

// None for a macro that is not an enclosure with quotes of its own.
constexpr Quotes quotes_of(Macro macro) {
  using enum Macro;
  switch (macro) {
    case Ao:
    case Aq: return {"\\(la", "\\(ra"};
    case Bo:
    case Bq:
    case Oo:
    case Op: return {"[", "]"};
    case Bro:
    case Brq: return {"{", "}"};
    case Do:
    case Dq: return {"\\(lq", "\\(rq"};
    case Po:
    case Pq: return {"(", ")"};
    case Qo:
    case Qq: return {"\"", "\""};
    case So:
    case Sq:
    case Ql: return {"\\(oq", "\\(cq"};
    default: return {};
  }
}

// For the Body, or end marker, of any enclosure but .Eo.
inline Quotes quotes_of(const Node& body) {
  if (body.is(Macro::En)) return quotes_of_setting(real_body(body).attributes->enclosure);
  const bool holds_address =
      is_macro(body.first_child, Macro::Mt) && body.first_child == body.last_child;
  if (holds_address && (body.is(Macro::Aq) || body.is(Macro::Ao))) return {"<", ">"};
  return quotes_of(body.macro);
}

inline constexpr Quotes kAsciiDoubleQuotes{"\"", "\""};

// As quotes_of(), for an output that has no typographic quotes.
inline Quotes ascii_quotes_of(const Node& body) {
  using enum Macro;
  switch (body.macro) {
    case Ao:
    case Aq: return {"<", ">"};
    case Do:
    case Dq: return kAsciiDoubleQuotes;
    case Ql:
    case So:
    case Sq: return {"'", "'"};
    default: return quotes_of(body);
  }
}

// What comes between the Body of an .Eo and its quotes, which are its Head and Tail.
enum class QuoteGap : uint8_t { AsItIs, Join, Separate, EmptyWord };

inline QuoteGap gap_after_opening_quote(const Node& body) {
  if (is_end_marker(body)) return QuoteGap::Join;
  if (!has_children(body.parent->head())) {
    return has_children(&body) && is_end_marker(*body.first_child) ? QuoteGap::EmptyWord
                                                                   : QuoteGap::AsItIs;
  }
  return has_children(&body) || has_children(body.parent->tail()) ? QuoteGap::Join
                                                                  : QuoteGap::AsItIs;
}

inline QuoteGap gap_before_closing_quote(const Node& body) {
  if (is_end_marker(body)) return QuoteGap::Separate;
  const bool has_start = has_children(&body) || has_children(body.parent->head());
  if (has_children(body.parent->tail())) return has_start ? QuoteGap::Join : QuoteGap::AsItIs;
  return has_start ? QuoteGap::Separate : QuoteGap::EmptyWord;
}

}  // namespace eqd::mdoc
