#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <vector>

#include "core/settings/profile.h"
#include "core/tree/document.h"
#include "roff/host.h"

namespace eqd {

// A set of macros. Macro::None stands for text and for the root.
class Macros {
 public:
  constexpr Macros(std::initializer_list<Macro> macros) {
    for (const Macro macro : macros) holds_[static_cast<size_t>(macro)] = true;
  }
  constexpr explicit Macros(bool (*holds)(Macro)) {
    for (size_t i = 0; i < kMacroCount; ++i) holds_[i] = holds(static_cast<Macro>(i));
  }

  constexpr bool has(Macro macro) const { return holds_[static_cast<size_t>(macro)]; }

 private:
  std::array<bool, kMacroCount> holds_{};
};

inline constexpr std::string_view kStandInTitle = "UNTITLED";

// A node's index in the outline.
using Place = size_t;
inline constexpr Place kNever = SIZE_MAX;

// Where a page first does each of these.
struct Milestones {
  Place title = kNever;      // .Dt or .TH
  Place os = kNever;         // .Os
  Place system = kNever;     // it tells which BSD it belongs to
  Place body = kNever;       // a macro that is not of the prologue
  Place name = kNever;       // an .Nm with words
  std::vector<Place> dates;  // each .Dd, and not only the first
};

// What a rewrite has done to a node that the author wrote.
struct Edit {
  enum class Kind : uint8_t {
    IdleBefore,  // this and the next three: dropped because of `neighbour`
    IdleAfter,
    IdleAtEnd,
    IdleBeforeFirst,
    IdleBeforeIndent,
    Empty,
    MovedBeforeList,
    MovedAfterList,
  };

  Place place;
  Kind kind;
  const Node* node;
  const Node* neighbour;
};

// The nodes of a parsed manual in one list, each after its children, and the root last. Rewrites
// and checks run down this list, so they may move or drop any node; the list stays as it is.
class Outline {
 public:
  // Whether any check could find fault with a text. Few texts are worth listing.
  using IsSuspect = bool (*)(std::string_view text);

  // It lists the nodes of `macros`, also in table cells, and text if a check is to read that.
  Outline(roff::Host& page_host, const Macros& macros, IsSuspect is_suspect);

  template <typename Visit>
  void for_each(Visit visit) {
    for (Node* const& node : nodes_) {
      in_hand_ = &node;
      visit(*node);
    }
  }
  // That of the node which for_each() has in hand.
  Place place() const { return static_cast<Place>(in_hand_ - nodes_.data()); }
  std::span<const Node* const> nodes() const { return nodes_; }

  // Drops the node, or the one before it, if that is a break which adds no space to the other's.
  void drop_idle_breaks(Node& node);
  // The same for the first and the last node of a Body.
  void trim_breaks(Node& body);
  // Takes a node out of the tree, for good or to be moved, and notes why.
  void drop(Node& node, Edit::Kind kind, const Node* neighbour = nullptr);
  // Empty unless a check is to read them.
  std::span<const Edit> edits() const { return edits_; }

  // A lone .ft means the previous font, and an unknown font nothing.
  void settle_font(Node& request);
  // The name that a .TH or a .Dt gives the manual, or else its stand-in, which may be empty.
  std::string_view title_of(const Node& title) const;
  // The footer names the system, and that may tell which BSD's conventions the page is held to.
  void set_os(std::string_view os);

  // A node that is not in the source, and in no tree yet. It takes its place from `model`.
  Node& generate(Macro macro, const Node& model);
  Node& generate(std::string_view text, const Node& model);

  roff::Host& host;
  Context& context;
  Document& document;
  const LanguageProfile& profile;
  Milestones first;

 private:
  template <bool WithText>
  void list_from(Node* node);

  const Macros& listed_;
  IsSuspect is_suspect_;
  std::vector<Node*> nodes_;
  Node* const* in_hand_ = nullptr;
  std::vector<Edit> edits_;
};

// The argument with this index, or null.
inline Node* argument_of(const Node& macro, size_t index) {
  Node* argument = macro.first_child;
  for (; index > 0 && argument != nullptr; --index) argument = argument->next;
  return argument;
}

inline std::string_view text_of(const Node* node) { return node == nullptr ? "" : node->text; }

// Drops the arguments after the first `count`.
inline void keep_arguments(Node& macro, size_t count) {
  while (Node* excess = argument_of(macro, count)) unlink(*excess);
}

}  // namespace eqd
