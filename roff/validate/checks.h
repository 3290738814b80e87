#pragma once

#include <array>
#include <cstdint>
#include <initializer_list>
#include <span>
#include <string_view>
#include <vector>

#include "core/settings/messages.h"
#include "roff/validate/outline.h"

// Checks tell an author about a page, and never change it. Each is a row of a table.
namespace eqd {

// A set of kinds of nodes.
using Kinds = uint16_t;
constexpr Kinds set_of(NodeKind kind) { return static_cast<Kinds>(1U << static_cast<int>(kind)); }

namespace on {
inline constexpr Kinds kPage = set_of(NodeKind::Root);
inline constexpr Kinds kText = set_of(NodeKind::Text);
inline constexpr Kinds kElement = set_of(NodeKind::Element);
inline constexpr Kinds kBlock = set_of(NodeKind::Block);
inline constexpr Kinds kHead = set_of(NodeKind::Head);
inline constexpr Kinds kBody = set_of(NodeKind::Body);
}  // namespace on

// Whether a check sees its node before the rewrites, or after them.
enum class Stage : uint8_t { AsWritten, Normalised };
// For checks of a sequence in the node: the findings of neighbouring rows can take turns.
enum class Turn : uint8_t { Own, WithRowAbove };

// Their short names, for the tables.
inline constexpr Stage kBefore = Stage::AsWritten;
inline constexpr Stage kAfter = Stage::Normalised;
inline constexpr Turn kAlong = Turn::WithRowAbove;

class Findings;

struct Check {
  const Message& message;
  Macros macros;
  Kinds kinds;
  // Adds a finding for each fault of the node that calls for this message.
  void (*find)(const Node&, Findings&);
  Stage stage = Stage::AsWritten;
  Turn turn = Turn::Own;
};

// Checks in the order in which their messages about one node come, with an index to them.
struct CheckTable {
  using Rows = uint64_t;  // a bit for each

  // What is left of a Check at run time.
  struct Row {
    const Message* message = nullptr;
    void (*find)(const Node&, Findings&) = nullptr;
    Stage stage = Stage::AsWritten;
    uint8_t rank = 0;  // rows that take turns have the same
  };
  static constexpr size_t kMostRows = 64;

  consteval explicit CheckTable(std::span<const Check> checks) {
    for (const Check& check : checks) {
      const Rows bit = Rows{1} << size;
      const auto rank = check.turn == Turn::Own ? static_cast<uint8_t>(size) : rows[size - 1].rank;
      rows.at(size++) = {&check.message, check.find, check.stage, rank};
      for (size_t level = 0; level <= static_cast<size_t>(check.message.level); ++level) {
        from_level[level] |= bit;
      }
      for (size_t macro = 0; macro < kMacroCount; ++macro) {
        if (check.macros.has(static_cast<Macro>(macro))) by_macro[macro] |= bit;
      }
      for (size_t kind = 0; kind < by_kind.size(); ++kind) {
        if ((check.kinds >> kind & 1) != 0) by_kind[kind] |= bit;
      }
    }
  }

  size_t size = 0;
  std::array<Row, kMostRows> rows{};
  std::array<Rows, static_cast<size_t>(Level::SystemError) + 1> from_level{};
  std::array<Rows, kMacroCount> by_macro{};
  std::array<Rows, static_cast<size_t>(NodeKind::Equation) + 1> by_kind{};
};

// What the checks find on a page. They run a table and a stage at a time, and a key puts the
// findings in mandoc's order: by the place of the node, and there by the row.
class Findings {
 public:
  // Runs the checks of Stage::AsWritten. Rows below the level that is asked for never run.
  Findings(const Outline& outline, std::initializer_list<const CheckTable*> tables);
  // Runs the others, and reports all, with what the rewrites have dropped or moved.
  void finish();

  using Detail = std::initializer_list<std::string_view>;
  // The parts of the detail must outlive the check.
  void add(Position position, Detail detail = {});
  void add(const Node& node, Detail detail = {}) { add(node.position, detail); }
  // The next findings are about this item of the node's sequence. See Turn.
  Findings& for_item(size_t index) {
    key_.item = index;
    return *this;
  }
  // The next findings are about another node, which a check of the whole page has come to.
  Findings& for_place(Place other) {
    key_.place = other;
    return *this;
  }

  Place place() const { return key_.place; }
  const Outline& page;

 private:
  // Where a finding comes among the messages.
  struct Key {
    Place place = 0;
    size_t rank = 0;  // 0 for an edit, and then by table and row
    size_t item = 0;

    auto operator<=>(const Key&) const = default;
  };
  struct Finding {
    Key key;
    const Message* message;
    Position position;
    size_t first_part;  // of its detail, in parts_
    size_t part_count;
  };
  // A check that applies to a node.
  struct Task {
    const CheckTable::Row* check;
    Key key;
  };

  void start(const CheckTable& table, size_t first_rank);
  void begin_round();
  void run(const Task& task);
  void add_edit(const Edit& edit);

  std::vector<Task> postponed_;
  std::vector<Finding> found_;
  std::vector<std::string_view> parts_;
  Key key_;
  const Message* message_ = nullptr;
  size_t round_start_ = 0;  // in found_
};

// What messages call a node: its macro, or "text".
std::string_view name_of(const Node& node);

// The position after `text`, which starts at `start`, as mandoc counts columns.
Position position_after(Position start, std::string_view text);
inline Position position_in(const Node& text, size_t index) {
  return position_after(text.position, text.text.substr(0, index));
}

// "(OpenBSD)" or "(NetBSD)": whose convention a message is about.
std::string_view label_of(BaseSystem system);

// Checks that man(7) and mdoc(7) share.

extern const CheckTable kRequestChecks;

void is_used(const Node& node, Findings& found);
void is_empty(const Node& node, Findings& found);
void has_more_arguments(const Node& node, size_t most, Findings& found);
template <size_t Most>
void has_more_arguments(const Node& node, Findings& found) {
  has_more_arguments(node, Most, found);
}
void has_tab_in_filled_text(const Node& text, Findings& found);

// Checks of .TH and .Dt.
void has_stand_in_title(const Node& title, Findings& found);
void lacks_section(const Node& title, Findings& found);
void has_lower_case_title(const Node& title, Findings& found);
void contradicts_file_name(const Node& title, Findings& found);

// Checks of .TH and .Dd.
void lacks_date(const Node& macro, Findings& found);
void has_unreadable_date(const Node& macro, Findings& found);
void has_future_date(const Node& macro, Findings& found);
void has_respelled_date(const Node& macro, Findings& found);
void has_iso_date(const Node& macro, Findings& found);

// A check of .MR and .Xr.
void names_no_section(const Node& reference, Findings& found);

// Checks of the page as a whole.
void lacks_body(const Node& root, Findings& found);
void lacks_rcs_id(const Node& root, Findings& found);

}  // namespace eqd
