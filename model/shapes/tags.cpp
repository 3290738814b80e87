// What serves as a tag or a marker though no macro says so.
#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>

#include "model/options.h"
#include "model/passage.h"
#include "model/text/phrase.h"
#include "model/text/words.h"

namespace eqd::model {
namespace {

// Offsets into a passage's text. The item starts with its tag.
struct TypedItem {
  size_t begin = 0;
  size_t end = 0;
  size_t tag_size = 0;
};

// What the heading says about finding the output of --help pasted under it.
enum class HelpText : uint8_t { Unlikely, Possible, Likely };

// How many lines or passages away a sibling is looked for.
constexpr size_t kNear = 3;
constexpr size_t kLongestMarker = 8;

// The first word of a line, if it is short and more follows it.
std::string_view marker_at_start(std::string_view text) {
  const size_t begin = skip_blanks(text, 0);
  const size_t end = end_of_word(text.substr(0, begin + kLongestMarker), begin);
  const size_t next = skip_blanks(text, end + space_at(text, end));
  const bool leads_words =
      space_at(text, end) != 0 && text[end] != '\n' && next < text.size() && text[next] != '\n';
  return leads_words ? slice(text, begin, end) : "";
}

bool are_siblings(std::string_view before, std::string_view after) {
  const std::optional<Marker> first = marker_of(before);
  const std::optional<Marker> second = marker_of(after);
  if (!first || !second || first->kind == ListKind::Labelled) return false;
  return follows(*first, *second) && (first->kind == ListKind::Numbered || before == after);
}

// Finds nothing unless each option that starts a line has a description beside or below it.
void find_help_items(const Phrase& lines, HelpText chance, RecordBuffer<TypedItem>& items) {
  for (Phrase rest = lines; !rest.empty();) {
    const size_t indent = skip_blanks(rest.text(), 0);
    const size_t size = option_syntax_size(rest.first_line());
    const size_t begin = lines.size() - rest.size();
    rest = rest.after_first_line();
    if (size == 0) continue;
    // A description goes on in the lines that are further in.
    while (
        !rest.empty() && skip_blanks(rest.text(), 0) > indent &&
        (skip_blanks(rest.text(), 0) > indent + 8 || option_syntax_size(rest.first_line()) == 0)) {
      rest = rest.after_first_line();
    }
    const size_t end = lines.size() - rest.size();
    const std::string_view after = trim_space_after(slice(lines.text(), begin + size, end));
    const bool is_apart = after.starts_with("  ") || is_one_of(peek(after, 0), "\t\n") ||
                          lines.text()[begin + size - 1] == ':';
    if (after.empty() || !is_apart) return items.clear();
    items.push_back({begin, end, size});
  }
  if (chance != HelpText::Likely && items.size() < 2) items.clear();
}

// "•" starts an item anywhere. "-" and "1." start sentences too, and need a sibling.
class TypedLists {
 public:
  // For each filled passage in turn, with those after it.
  void find_marked(const Passage& passage, Slice<Passage> later, RecordBuffer<TypedItem>& items) {
    ++passages_since_;
    for (Phrase rest = passage.text; !rest.empty(); rest = rest.after_first_line()) {
      const std::string_view marker = marker_at_start(rest.text());
      if (!is_item(marker, passage, rest, later)) continue;
      const size_t begin = passage.text.size() - rest.size();
      if (!items.empty()) items.back().end = begin;
      items.push_back({begin, passage.text.size(), skip_blanks(rest.text(), 0) + marker.size()});
      last_marker_ = marker;
      passages_since_ = 0;
    }
  }

 private:
  bool is_item(std::string_view marker, const Passage& passage, Phrase rest,
               Slice<Passage> later) const {
    const std::optional<Marker> kind = marker_of(marker);
    if (!kind) return false;
    // A dash may start a line of a sentence that was broken by hand.
    const bool is_sure =
        kind->kind == ListKind::Bullet && !kind->is_doubtful && !is_any_of(marker, {"–", "—"});
    if (is_sure ||
        (passage.indentation == Indentation::Hanging && rest.size() == passage.text.size()))
      return true;
    const size_t reach = kind->kind == ListKind::Numbered ? kNear : 1;
    if (passages_since_ <= reach && are_siblings(last_marker_, marker)) return true;
    for (size_t i = 0; i < kNear && !(rest = rest.after_first_line()).empty(); ++i) {
      if (are_siblings(marker, marker_at_start(rest.text()))) return true;
    }
    for (const Passage& next : later.first(std::min(reach, later.size()))) {
      if (next.kind == PassageKind::Heading || next.kind == PassageKind::Tag) break;
      if (next.kind == PassageKind::Text && are_siblings(marker, marker_at_start(next.text.text())))
        return true;
    }
    return false;
  }

  std::string_view last_marker_;
  size_t passages_since_ = 0;
};

using enum PassageKind;

constexpr size_t kLongestPlainTag = 8;  // words

// Where the description starts in "-a  All", "-a: All", "-a - All" and on the line after "-a".
std::optional<size_t> start_of_description(const Passage& passage, size_t syntax_end) {
  const std::string_view text = passage.text.text();
  const size_t next = skip_space(text, syntax_end);
  if (syntax_end == 0 || next == text.size()) return std::nullopt;
  const std::string_view gap = slice(text, syntax_end, next);
  const bool hangs = passage.indentation == Indentation::Hanging || passage.kind == Tag;
  if (hangs || contains_any(gap, {"\n", "\t", "  "}) || text[syntax_end - 1] == ':') return next;
  const bool is_dash = is_any_of(slice(text, next, end_of_word(text, next)), {"-", "--", "–", "—"});
  return is_dash ? std::optional(next) : std::nullopt;
}

// Where the lines end that are all options, or else the options on the first line.
size_t end_of_options(const Phrase& text) {
  size_t end = 0;
  for (Phrase rest = text; !rest.empty(); rest = rest.after_first_line()) {
    const Phrase line = rest.first_line();
    const size_t size = option_syntax_size(line);
    if (size == 0 || size < trim_space_after(line.text()).size()) return end == 0 ? size : end;
    end = text.size() - rest.size() + size;
  }
  return end;
}

class TagFinder {
 public:
  TagFinder(Arena& arena, const Passages& passages, Passages& out)
      : in_(passages), out_(out), items_(arena), phrase_(arena) {}

  void run() {
    for (; at_ < in_.size(); ++at_) {
      const Passage& passage = in_[at_];
      if (passage.kind == Heading) enter_section(passage);
      // The dashes that start the bodies of two tags make no list.
      if (passage.kind == Heading || passage.kind == Tag) typed_lists_ = {};
      if (passage.kind == Heading && take_heading(passage)) continue;
      if (passage.kind == Text && take_outdented(passage)) continue;
      if ((passage.kind == Text || passage.kind == Lines) && take_typed_list(passage)) continue;
      if (passage.kind == Text && take_line(passage)) continue;
      if (passage.kind == Tag && !is_followed_by_indent() && take_described(passage)) continue;
      emit(passage);
    }
  }

 private:
  // A tag whose body is not indented: what follows at its own margin is moved in by a column.
  struct Adoption {
    int left;
    bool takes_tags;  // a heading does; after a line, the next tag is its sibling
  };

  const Passage* ahead(size_t count) const {
    const bool exists = at_ + count < in_.size() && in_[at_ + count].kind != Heading;
    return exists ? &in_[at_ + count] : nullptr;
  }
  bool is_followed_by_indent() const { return ahead(1) && ahead(1)->left > in_[at_].left; }

  void enter_section(const Passage& heading) {
    adoption_.reset();
    if (heading.level == 1)
      help_ = is_synopsis_heading(trim_space(heading.text.text())) ? HelpText::Possible
                                                                   : HelpText::Unlikely;
    if (topic_of(heading.text.text()) == Topic::Options) help_ = HelpText::Likely;
  }

  void emit(Passage passage) {
    if (adoption_ && !adoption_->takes_tags &&
        passage.left < adoption_->left + (passage.kind == Tag ? 1 : 0)) {
      adoption_.reset();
    }
    if (adoption_) {
      passage.left = std::max(passage.left, adoption_->left) + 1;
      ++passage.body_left;
      ++passage.least_left;
    }
    out_.push_back(passage);
  }

  static Passage as_tag(Passage passage, size_t size) {
    passage.kind = Tag;
    passage.text = passage.text.part(0, size);
    passage.body_left = passage.left + 1;
    passage.is_outdented = false;
    return passage;
  }

  void emit_body(Passage passage, size_t start, int left) {
    passage.left = passage.least_left = left;
    passage.text = passage.text.from(start).trimmed();
    // Pasted help is wrapped for a terminal.
    if (std::exchange(passage.kind, Text) == Lines) {
      passage.text.for_each_line([&](const Phrase& line) {
        phrase_.append(line);
        phrase_.append(" ");
      });
      passage.text = phrase_.take().trimmed();
    }
    passage.indentation = Indentation::None;
    passage.follows_gap = false;
    if (!passage.text.empty()) emit(passage);
  }

  bool take_heading(const Passage& heading) {
    if (heading.level == 1 || !is_option_syntax(heading.text)) return false;
    out_.push_back(as_tag(heading, heading.text.size()));
    out_.back().follows_gap = true;
    adoption_ = {heading.left, true};
    return true;
  }

  // A marker that the page hangs out of an indent by hand.
  bool take_outdented(const Passage& passage) {
    const size_t end = end_of_word(passage.text.text(), skip_space(passage.text.text(), 0));
    if (!passage.is_outdented || !marker_of(slice(passage.text.text(), 0, end))) return false;
    Passage tag = as_tag(passage, end);
    tag.body_left = tag.left--;
    tag.ends_with_indent = tag.is_outdented = true;
    emit(tag);
    emit_body(passage, end, passage.left);
    return true;
  }

  // A list that is typed as lines. What stands before or between its items stays as it is.
  bool take_typed_list(const Passage& passage) {
    items_.clear();
    if (passage.kind == Text) {
      typed_lists_.find_marked(passage, {in_.begin() + at_ + 1, in_.size() - at_ - 1}, items_);
    } else if (passage.left <= 0 && help_ != HelpText::Unlikely) {
      find_help_items(passage.text, help_, items_);
    }
    size_t done = 0;
    for (const TypedItem& item : items_) {
      emit_part(passage, done, item.begin);
      Passage part = passage;
      part.text = passage.text.part(item.begin, item.end);
      part.follows_gap = passage.follows_gap && item.begin == 0;
      emit(as_tag(part, item.tag_size));
      emit_body(part, item.tag_size, part.left + 1);
      done = item.end;
    }
    if (!items_.empty()) emit_part(passage, done, passage.text.size());
    return !items_.empty();
  }

  void emit_part(Passage passage, size_t begin, size_t end) {
    passage.text = passage.text.part(
        begin, begin + trim_space_after(slice(passage.text.text(), begin, end)).size());
    if (!passage.text.empty()) emit(passage);
  }

  bool take_line(const Passage& passage) {
    if (passage.alignment != Alignment::Left) return false;
    const bool is_options = is_option_syntax(passage.text) && !is_prose(passage.text);
    if (is_followed_by_indent() && (is_options || names_what_follows(passage))) {
      emit(as_tag(passage, passage.text.size()));
      return true;
    }
    const Passage* next = ahead(1);
    if (is_options && next != nullptr && next->left == passage.left && next->kind == Text &&
        (!out_.empty() && (out_.back().kind == Heading || out_.back().left >= passage.left))) {
      emit(as_tag(passage, passage.text.size()));
      if (!adoption_) adoption_ = {passage.left, false};
      return true;
    }
    // What a bullet marks is an item already.
    const bool is_marked =
        !out_.empty() && out_.back().kind == Tag && marker_of(out_.back().text.text());
    return !is_marked && take_described(passage);
  }

  // Options and their description in one passage.
  bool take_described(const Passage& passage) {
    const size_t end = end_of_options(passage.text);
    const std::optional<size_t> description = start_of_description(passage, end);
    if (!description || (passage.kind == Tag && count_words(passage.text.from(end).text()) < 3)) {
      return false;
    }
    emit(as_tag(passage, end));
    emit_body(passage, *description, is_followed_by_indent() ? ahead(1)->left : passage.left + 1);
    return true;
  }

  // Whether a line is the tag of the indent after it, and not the words that lead up to it.
  bool names_what_follows(const Passage& line) const {
    const Passage& body = *ahead(1);
    if (is_prose(line.text) || body.kind == Block) return false;
    const size_t words = count_words(line.text.text());
    const size_t plain = line.text.plain_letters();
    if (body.follows_gap || body.kind != Text || body.is_outdented) {
      return plain == 0 && words <= kLongestPlainTag && !is_unfilled(body.kind) &&
             !ends_like_sentence(line.text.text());
    }
    if (plain < line.text.set_off_letters() || words < 3 || option_syntax_size(line.text) > 0)
      return true;
    const Passage* after = ahead(2);
    const bool sentence_goes_on =
        after != nullptr && after->left <= line.left && !after->follows_gap;
    if (sentence_goes_on || body.text.plain_letters() == 0) return false;
    return words <= kLongestPlainTag ||
           3 * static_cast<size_t>(std::ranges::count_if(
                   line.text.text(), [](char c) { return is_one_of(c, ",<[(|="); })) >=
               words;
  }

  const Passages& in_;
  Passages& out_;
  size_t at_ = 0;
  std::optional<Adoption> adoption_;
  HelpText help_ = HelpText::Unlikely;
  TypedLists typed_lists_;
  RecordBuffer<TypedItem> items_;  // of the passage in hand
  PhraseBuilder phrase_;
};

constexpr size_t kMostDigits = 4;

bool is_roman_numeral(std::string_view text) {
  return text.size() <= 4 &&
         std::ranges::all_of(text, [](char c) { return is_one_of(to_lower(c), "ivx"); });
}

}  // namespace

void find_tags(Arena& arena, const Passages& passages, Passages& out) {
  TagFinder(arena, passages, out).run();
}

std::optional<Marker> marker_of(std::string_view tag) {
  tag = trim_space(tag);
  if (tag.empty() || tag.size() > kMostDigits + 2) return std::nullopt;
  if (is_any_of(tag,
                {"•", "·", "∙", "◦", "‣", "⁃", "○", "●", "□", "■", "▪", "・", "–", "—", "⋅"})) {
    return Marker{};
  }
  if (is_any_of(tag, {"*", "-", "+", "−", "‐", "∗"}) || tag == "o")
    return Marker{.is_doubtful = true};

  // 1.  1)  (1)  [1]
  const bool is_bracketed = tag.front() == '[' && tag.back() == ']';
  const bool is_enclosed = is_bracketed || (tag.front() == '(' && tag.back() == ')');
  if (!is_enclosed && !is_one_of(tag.back(), ".)")) return std::nullopt;
  const std::string_view label = slice(tag, is_enclosed ? 1 : 0, tag.size() - 1);
  if (label.empty()) return std::nullopt;
  if (std::ranges::all_of(label, is_digit)) {
    const bool is_plain = !is_bracketed && (label[0] != '0' || label.size() == 1);
    return Marker{is_plain ? ListKind::Numbered : ListKind::Labelled,
                  static_cast<uint32_t>(leading_integer(label))};
  }
  const bool is_letter = (label.size() == 1 && is_alpha(label[0])) || is_roman_numeral(label);
  if (!is_letter || is_bracketed) return std::nullopt;
  return Marker{ListKind::Labelled};
}

bool follows(const Marker& before, const Marker& next) {
  return next.kind == before.kind &&
         (next.kind != ListKind::Numbered || next.number == before.number + 1);
}

}  // namespace eqd::model
