#include "out_term/setter/setter.h"

namespace eqd::term {
namespace {

// mandoc prints no more blanks than this in a row.
constexpr size_t kMaxBlanks = 256;

bool is_invisible(char c) {
  return static_cast<unsigned char>(c) <= ' ' && c != mark::kHyphen && c != mark::kOverlay;
}

// No line ends in blanks, not even in fixed ones.
Range visible_part(const Text& text, Range line) {
  while (!line.empty() && is_invisible(text.bytes.data()[line.end - 1])) --line.end;
  return line;
}

size_t aligning_blanks(const Passage& passage, std::string_view line, size_t room, Tabulator tabs) {
  if (passage.alignment == Alignment::Left || passage.fill == Fill::AsTyped) return 0;
  const size_t spare = sub_sat(room, columns_of(line, tabs));
  return passage.alignment == Alignment::Centre ? spare / 2 : spare;
}

// Tags that belong together come within so many of each other.
constexpr size_t kNeighbours = 8;

}  // namespace

Setter::Setter(const Context& context, LineSink& sink, std::vector<TagLine>* tags,
               size_t lines_before)
    : account_(context.arena),
      sink_(sink),
      break_rules_{.between_wide_characters = context.repairs("cjk-line-breaks"),
                   .outlives_long_gaps = keeps_text_beside_gaps(context)},
      lines_(lines_before),
      painted_(context.arena),
      margin_(context.arena,
              context.repairs("margin-characters") ? MarginRules::Groff : MarginRules::Mandoc) {
  if (tags != nullptr) tags_.emplace(*tags);
}

LastLine Setter::set(const Paragraph& paragraph) {
  Opening opening{paragraph.columns_taken};
  pending_ = {&paragraph.notes, {paragraph.note_changes.begin(), paragraph.note_changes.end()}};
  has_controls_ = paragraph.has_controls;
  if (paragraph.tabs_run_on) [[unlikely]] {
    break_rules_.at_tabs = false;
    if (paragraph.passages[0].alignment == Alignment::Left) tab_lead_ = 0;
  }
  size_t tags_done = 0;
  size_t index = 0;
  for (const Passage& passage : paragraph.passages) {
    if (tags_) [[unlikely]] {
      const std::span tags(paragraph.tags.begin() + tags_done, paragraph.tags.end());
      tags_done += tags_->start_passage(paragraph, index++, tags, lines_ + 1);
    }
    opening = set_passage(paragraph, passage, opening);
  }
  change_notes(SIZE_MAX);
  if (opening.column == 0) return LastLine::Complete;
  end_line(opening.column);
  return LastLine::Unfinished;
}

Setter::Opening Setter::set_passage(const Paragraph& paragraph, const Passage& passage,
                                    Opening opening) {
  const Text& text = paragraph.text;
  page_edge_ = passage.right;
  if (passage.margin_note) margin_.change(text, *passage.margin_note);
  pending_.origin = 0;
  if (passage.range.empty() && passage.if_empty == IfEmpty::Vanishes && opening.column == 0) {
    return opening;
  }
  if (paragraph.has_motions && has_motions(text.view(passage.range))) [[unlikely]]
    return set_painted(text, passage, opening);

  // Most passages are one line. No character takes more columns than bytes.
  const Range all = passage.range;
  const size_t start = start_of(passage, opening);
  const bool is_one_line =
      !all.empty() && !has_controls_ && !is_invisible(text.bytes.data()[all.end - 1]) &&
      (passage.fill == Fill::AsTyped || start + (all.end - all.begin) <= passage.right);
  if (!is_one_line || passage.alignment != Alignment::Left || !margin_.is_idle() ||
      !pending_.changes.empty())
    return set_lines(text, passage, opening);
  put_line(start - opening.column, text, all);
  if (passage.label)
    return leave_line(text, passage, all, start, start + columns_of(text.view(all)));
  blank_line();
  return {};
}

size_t Setter::start_of(const Passage& passage, Opening opening) {
  return std::max(opening.column + opening.gap,
                  opening.overrides_indent ? 0 : passage.first_indent);
}

[[gnu::noinline]] Setter::Opening Setter::set_painted(const Text& text, const Passage& passage,
                                                      Opening opening) {
  Passage moved = passage;
  painted_.clear();
  moved.first_indent =
      sub_sat(passage.first_indent, paint(text, passage.range, account_, painted_));
  moved.range = painted_.whole();
  pending_.origin = passage.range.begin;
  return set_lines(painted_, moved, opening);
}

Setter::Opening Setter::set_lines(const Text& text, const Passage& passage, Opening opening) {
  const bool tabs_run_on =
      !break_rules_.at_tabs && (has_controls_ || passage.alignment != Alignment::Left);
  if (has_controls_) tabs_ = Tabulator(*passage.tabs, tab_lead_);
  const Range all = passage.range;
  size_t column = opening.column;  // past the last glyph of the current line
  size_t start = start_of(passage, opening);
  Range line{all.end, all.end};
  const bool is_usual = passage.fill == Fill::Filled && passage.alignment == Alignment::Left &&
                        margin_.is_idle() && pending_.changes.empty() && !tabs_run_on;
  for (LineBreaker breaker(text, all, break_rules_, has_controls_);;) {
    for (; is_usual; start = passage.indent) {
      const std::optional<Range> usual = breaker.next_usual_line(sub_sat(passage.right, start));
      if (!usual) break;
      put_line(start - std::exchange(column, 0), text, *usual);
      blank_line();
    }
    const size_t room = passage.fill == Fill::Filled ? sub_sat(passage.right, start) : SIZE_MAX;
    const auto found = breaker.next_line(room, tabs_);
    if (!found) break;
    line = *found;
    // A change of note at the very end of a label belongs to the body.
    change_notes(pending_.origin + line.end - (passage.label && line.end == all.end ? 1 : 0));
    column = place_line(text, passage, line, start, column);
    if (tabs_run_on) tab_lead_ += columns_of(text.view(line), tabs_) + 1;
    if (!breaker.has_more()) break;
    if (tabs_run_on) tabs_ = Tabulator(*passage.tabs, tab_lead_);
    end_line(std::exchange(column, 0));
    start = passage.indent;
    line = {all.end, all.end};
  }
  if (!passage.leads_tabs) tab_lead_ = 0;
  return leave_line(text, passage, line, start, column);
}

// Puts a line after `column`, and returns the column after it if anything will need that.
inline size_t Setter::place_line(const Text& text, const Passage& passage, Range line, size_t start,
                                 size_t column) {
  const Range visible = visible_part(text, line);
  if (visible.empty()) return column;
  const size_t left =
      start + aligning_blanks(passage, text.view(line), sub_sat(passage.right, start), tabs_);
  put_line(left - column, text, visible);
  const bool is_needed = passage.label || !margin_.is_idle() || !pending_.changes.empty();
  return is_needed ? left + columns_of(text.view(visible), tabs_) : column;
}

// Ends a passage's last line, which went from `start` to `column`, unless it is a label's that
// leaves room.
Setter::Opening Setter::leave_line(const Text& text, const Passage& passage, Range line,
                                   size_t start, size_t column) {
  const auto stays_open = [&](const Label& label) {
    if (label.follows != Follows::IfRoom) return label.follows != Follows::Below;
    const Range counted{line.begin, label.counts_trailing_blanks ? passage.range.end : line.end};
    return columns_of(text.view(counted), tabs_) + label.gap <= sub_sat(label.end, start);
  };
  if (passage.label && stays_open(*passage.label)) {
    return {column, passage.label->gap, passage.label->follows == Follows::AtOnce};
  }
  end_line(column);
  return {};
}

inline void Setter::put_line(size_t blanks, const Text& text, Range line) {
  if (tags_) tags_->note_text(lines_ + 1);
  if (!has_controls_ && blanks + (line.end - line.begin) <= kMaxBlanks)
    return sink_.put(blanks, text, line);
  put_in_pieces(blanks, text, line, tabs_);
}

// Turns tabs into blanks, and shortens long stretches of those.
[[gnu::noinline]] void Setter::put_in_pieces(size_t blanks, const Text& text, Range line,
                                             Tabulator tabs) {
  const std::string_view bytes = text.view(line);
  if (blanks + bytes.size() <= kMaxBlanks && !has_any<'\t'>(bytes, Padding::Present))
    return sink_.put(blanks, text, line);
  size_t column = 0;
  for (size_t at = 0; at < bytes.size(); blanks = 0) {
    const size_t gap_start = column;
    for (; is_invisible(bytes[at]); ++at) {
      if (bytes[at] == mark::kInputLine) tabs.start_input_line(column, bytes[at + 1]);
      column = bytes[at] == '\t' ? tabs.pass(column) : column + columns_of(bytes.substr(at, 1));
    }
    const size_t end =
        find_any<' ', '\t', mark::kFixedSpace, mark::kTabSpace, mark::kInputLine>(bytes, at);
    sink_.put(std::min(blanks + column - gap_start, kMaxBlanks), text,
              {line.begin + at, line.begin + end});
    column += columns_of(slice(bytes, at, end));
    at = end;
  }
}

void Setter::copy_line(const Text& line, size_t width) {
  if (tags_ && width > 0) {
    tags_->start_lines({}, skip_spaces(line.bytes.view(), 0), lines_ + 1);
    tags_->note_text(lines_ + 1);
  }
  sink_.put(0, line, line.whole());
  end_line(width);
}

// A line is complete once the word after it has been read, and so takes the note in force then.
void Setter::change_notes(size_t through) {
  auto& changes = pending_.changes;
  for (; !changes.empty() && changes.front().offset <= through; changes = changes.subspan(1)) {
    margin_.change(*pending_.notes, changes.front().note);
  }
}

void Setter::end_line(size_t column) {
  if (!margin_.is_idle()) [[unlikely]] {
    const Text& note = margin_.note();
    if (const auto blanks = margin_.end_line(column, page_edge_))
      put_in_pieces(*blanks, note, visible_part(note, note.whole()), Tabulator());
  }
  blank_line();
}

void MarginNote::change(const Text& text, Range note) {
  using enum Life;
  if (note.empty()) {
    life_ = life_ == New || life_ == LastLine ? LastLine : Cancelled;
    return;
  }
  note_.clear();
  paint(text, note, account_, note_);
  const bool was_cancelled = life_ == Cancelled || life_ == LastLine;
  life_ = was_cancelled && rules_ == MarginRules::Mandoc ? LastLine : New;
}

std::optional<size_t> MarginNote::end_line(size_t column, size_t page_edge) {
  using enum Life;
  // groff passes over an empty line, where mandoc puts the note at the left edge.
  if (column == 0 && rules_ == MarginRules::Groff) return std::nullopt;
  const bool shows = life_ != None && life_ != Cancelled;
  life_ = life_ == New || life_ == Lasting ? Lasting : None;
  if (!shows) return std::nullopt;
  if (column != 0 && column <= page_edge) return page_edge - column + 1;
  return rules_ == MarginRules::Groff ? 1 : 0;
}

size_t TagLines::start_passage(const Paragraph& paragraph, size_t index,
                               std::span<const PassageTag> tags, size_t line) {
  const auto others =
      std::ranges::find_if(tags, [&](const PassageTag& tag) { return tag.passage != index; });
  const std::span<const PassageTag> own(tags.begin(), others);
  const Passage& passage = paragraph.passages[index];
  const Passage* before = index == 0 ? nullptr : &paragraph.passages[index - 1];
  const bool is_beside = before != nullptr && !before->range.empty() && before->label &&
                         before->label->follows != Follows::Below;
  if (!is_beside && !(passage.range.empty() && own.empty()))
    start_lines(own, passage.first_indent, line);
  for (const PassageTag& tag : own) add(tag, line);
  return own.size();
}

void TagLines::start_lines(std::span<const PassageTag> tags, size_t indent, size_t line) {
  const size_t indent_above = std::exchange(indent_, indent);
  while (!open_.empty() && open_.back().indent > indent) close_last();
  // A tag may take several lines, and an entry may have several tags.
  if (tags.empty() && indent == indent_above && line == last_text_ + 1) return;
  const auto nearest = std::span(open_).last(std::min(open_.size(), kNeighbours));
  for (const OpenTag& open : nearest) {
    if (open.entry != kNoEntry &&
        std::ranges::find(tags, open.entry, &PassageTag::entry) != tags.end())
      return;
  }
  while (!open_.empty() && open_.back().indent == indent) close_last();
}

void TagLines::add(const PassageTag& tag, size_t line) {
  OpenTag added{SIZE_MAX, tag.entry, indent_, line};
  for (const OpenTag& open : std::span(open_).last(std::min(open_.size(), kNeighbours))) {
    if (tag.entry != kNoEntry && open.entry == tag.entry) added.first_line = open.first_line;
    // mandoc's rules and the model may find the same term.
    if ((open.entry == kNoEntry) == (tag.entry == kNoEntry) || open.index == SIZE_MAX) continue;
    if (found_[open.index].line != line || found_[open.index].term != tag.term) continue;
    if (tag.entry == kNoEntry) return;
    added.index = open.index;
  }
  if (added.index != SIZE_MAX) {
    found_[added.index].first_line = added.first_line;
  } else if (tag.entry == kNoEntry || !tag.term.empty()) {
    added.index = found_.size();
    found_.push_back({tag.term, line, added.first_line});
  }
  open_.push_back(added);
}

void TagLines::close_last() {
  if (const size_t index = open_.back().index; index != SIZE_MAX)
    found_[index].last_line = std::max(found_[index].last_line, last_text_);
  open_.pop_back();
}

void TagLines::finish() {
  while (!open_.empty()) close_last();
}

}  // namespace eqd::term
