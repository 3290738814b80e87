#include "roff/validate/checks.h"

#include <algorithm>
#include <bit>

#include "core/text/ascii.h"
#include "core/text/scan.h"
#include "core/tree/date.h"

namespace eqd {
namespace {

using enum Macro;

const Node* date_of(const Node& macro) { return argument_of(macro, macro.is(TH) ? 2 : 0); }

void is_dropped_font(const Node& request, Findings& found) {
  if (request.parent == nullptr) found.add(request, {"ft ", request.first_child->text});
}

void is_redundant(const Node& request, Findings& found) {
  if (request.flags.redundant) is_used(request, found);
}

constexpr Check kRequestRows[] = {
    {msg::kUnknownFont, {ft}, on::kElement, is_dropped_font, kAfter},
    {msg::kAlreadyFilling, {fi}, on::kElement, is_redundant},
    {msg::kAlreadyNotFilling, {nf}, on::kElement, is_redundant},
};

}  // namespace

constinit const CheckTable kRequestChecks(kRequestRows);

Findings::Findings(const Outline& outline, std::initializer_list<const CheckTable*> tables)
    : page(outline) {
  size_t first_rank = 1;
  for (const CheckTable* table : tables) {
    start(*table, first_rank);
    first_rank += table->size;
  }
}

void Findings::start(const CheckTable& table, size_t first_rank) {
  const auto threshold = static_cast<size_t>(page.context.options.threshold);
  const CheckTable::Rows wanted = table.from_level[threshold];
  if (wanted == 0) return;
  begin_round();
  const std::span<const Node* const> nodes = page.nodes();
  for (const Node* const& node : nodes) {
    CheckTable::Rows rows = table.by_macro[static_cast<size_t>(node->macro)];
    if (rows == 0) continue;
    for (rows &= wanted & table.by_kind[static_cast<size_t>(node->kind)]; rows != 0;
         rows &= rows - 1) {
      const CheckTable::Row& row = table.rows[static_cast<size_t>(std::countr_zero(rows))];
      const Task task{&row, {static_cast<Place>(&node - nodes.data()), first_rank + row.rank}};
      row.stage == Stage::AsWritten ? run(task) : postponed_.push_back(task);
    }
  }
}

void Findings::run(const Task& task) {
  key_ = task.key;
  message_ = task.check->message;
  task.check->find(*page.nodes()[key_.place], *this);
}

// A round goes through the page from its start, so no more of its findings than the limit allows
// can be among those that are reported. One more is kept, so that the limit gets reported too.
void Findings::begin_round() { round_start_ = found_.size(); }

void Findings::add(Position position, Detail detail) {
  if (found_.size() - round_start_ > page.context.limits.messages) return;
  found_.push_back({key_, message_, position, parts_.size(), detail.size()});
  parts_.insert(parts_.end(), detail);
}

void Findings::add_edit(const Edit& edit) {
  const Node& node = *edit.node;
  const auto skipped = [&](std::string_view why) {
    message_ = &msg::kSkippedParagraph;
    add(node, {name_of(node), why, edit.neighbour == nullptr ? "" : name_of(*edit.neighbour)});
  };
  const auto moved = [&](const Message& message) {
    message_ = &message;
    add(node, {name_of(node)});
  };
  key_ = {edit.place};
  switch (edit.kind) {
    case Edit::Kind::IdleBefore: return skipped(" before ");
    case Edit::Kind::IdleAfter: return skipped(" after ");
    case Edit::Kind::IdleAtEnd: return skipped(" at the end of ");
    case Edit::Kind::IdleBeforeFirst: return skipped(" before first ");
    case Edit::Kind::IdleBeforeIndent: return skipped(" before text line with leading blank");
    case Edit::Kind::Empty: return skipped(" empty");
    case Edit::Kind::MovedBeforeList: return moved(msg::kContentMoved);
    case Edit::Kind::MovedAfterList: return moved(msg::kParagraphMoved);
  }
}

void Findings::finish() {
  Place last = kNever;
  for (const Task& task : postponed_) {
    if (task.key.place < std::exchange(last, task.key.place)) begin_round();
    run(task);
  }
  begin_round();
  for (const Edit& edit : page.edits()) add_edit(edit);

  std::ranges::stable_sort(found_, {}, &Finding::key);
  for (const Finding& finding : found_) {
    page.context.diagnostics.report_parts(
        *finding.message, finding.position,
        std::span(parts_).subspan(finding.first_part, finding.part_count));
  }
}

std::string_view name_of(const Node& node) {
  if (node.is(NodeKind::TableRow)) return "TS";
  if (node.is(NodeKind::Equation)) return "EQ";
  if (node.is(None)) return "text";
  if (node.is(Lp)) return "Pp";
  const Node& block = node.is(PP) && !node.is(NodeKind::Block) ? *node.parent : node;
  return node.is(PP) && !block.text.empty() ? block.text : macro_name(node.macro);
}

// mandoc spells each character beyond ASCII as \[uXXXX] before it counts.
Position position_after(Position start, std::string_view text) {
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte < 0x80) start.column += 1;
    if (byte >= 0xC0) start.column += byte >= 0xF0 ? 9 : 8;
  }
  return start;
}

std::string_view label_of(BaseSystem system) {
  return system == BaseSystem::OpenBsd ? "(OpenBSD)" : "(NetBSD)";
}

void is_used(const Node& node, Findings& found) { found.add(node, {name_of(node)}); }

void is_empty(const Node& node, Findings& found) {
  if (node.first_child == nullptr) is_used(node, found);
}

void has_more_arguments(const Node& node, size_t most, Findings& found) {
  const Node* excess = argument_of(node, most);
  if (excess != nullptr) found.add(*excess, {name_of(node), " ... ", excess->text});
}

void has_tab_in_filled_text(const Node& text, Findings& found) {
  if (text.flags.no_fill) return;
  Position position = text.position;
  std::string_view rest = text.text;
  for (size_t tab = 0; (tab = find_any<'\t'>(rest)) < rest.size(); rest.remove_prefix(tab + 1)) {
    position = position_after(position, rest.substr(0, tab));
    found.add(position);
    ++position.column;
  }
}

void has_stand_in_title(const Node& title, Findings& found) {
  if (found.page.title_of(title) != text_of(title.first_child)) is_used(title, found);
}

void lacks_section(const Node& title, Findings& found) {
  if (argument_of(title, 1) != nullptr) return;
  found.add(title, {name_of(title), " ", found.page.title_of(title)});
}

// mandoc sees a character beyond ASCII as \[uXXXX], and so finds a lower-case u in it.
void has_lower_case_title(const Node& title, Findings& found) {
  const std::string_view text = text_of(title.first_child);
  const auto lower = std::ranges::find_if(text, [](char c) { return is_lower(c) || !is_ascii(c); });
  if (lower == text.end()) return;
  Position position = position_in(*title.first_child, static_cast<size_t>(lower - text.begin()));
  if (!is_ascii(*lower)) position.column += 2;
  found.add(position, {name_of(title), " ", text});
}

void contradicts_file_name(const Node& title, Findings& found) {
  const Node* section = argument_of(title, 1);
  const char digit = peek(text_of(section), 0);
  const char& file_digit = found.page.document.file_section;
  if (file_digit == '\0' || digit == file_digit || digit < '1' || digit > '9') return;
  found.add(*section,
            {"*.", {&file_digit, 1}, " vs ", name_of(title), " ... ", section->text.substr(0, 1)});
}

void lacks_date(const Node& macro, Findings& found) {
  const Node* date = date_of(macro);
  if (text_of(date).empty()) found.add(date == nullptr ? macro : *date, {name_of(macro)});
}

void has_unreadable_date(const Node& macro, Findings& found) {
  const Node* date = date_of(macro);
  if (text_of(date).empty() || read_date(date->text).notation != DateNotation::Unknown) return;
  found.add(*date, {name_of(macro), " ", date->text});
}

void has_future_date(const Node& macro, Findings& found) {
  const Node* date = date_of(macro);
  if (!read_date(text_of(date)).is_in_future) return;
  found.add(*date, {name_of(macro), " ", footer_date(found.page.context.arena, date->text)});
}

void has_respelled_date(const Node& macro, Findings& found) {
  const Node* date = date_of(macro);
  const Date read = read_date(text_of(date));
  if (read.notation != DateNotation::Words || read.is_in_future) return;
  const std::string_view spelled = footer_date(found.page.context.arena, date->text);
  if (spelled != date->text) found.add(*date, {name_of(macro), " ", spelled});
}

void has_iso_date(const Node& macro, Findings& found) {
  const Node* date = date_of(macro);
  const Date read = read_date(text_of(date));
  if (read.notation != DateNotation::Iso || read.is_in_future) return;
  found.add(*date, {name_of(macro), " ", date->text});
}

void names_no_section(const Node& reference, Findings& found) {
  const Node* name = reference.first_child;
  if (name == nullptr || name->next != nullptr) return;
  found.add(reference, {name_of(reference), " ", name->text});
}

void lacks_body(const Node& /*root*/, Findings& found) {
  if (!found.page.document.has_body) found.add(Position{});
}

void lacks_rcs_id(const Node& root, Findings& found) {
  const Document& page = found.page.document;
  const bool has_id =
      page.base_system == BaseSystem::OpenBsd ? page.rcs_ids.openbsd : page.rcs_ids.netbsd;
  if (page.base_system != BaseSystem::Other && !has_id) {
    found.add(root, {label_of(page.base_system)});
  }
}

}  // namespace eqd
