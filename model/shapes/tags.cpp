#include "model/shapes/tags.h"

#include <algorithm>
#include <cstddef>
#include <limits>
#include <optional>
#include <string_view>

#include "model/shapes/markers.h"
#include "model/shapes/option_syntax.h"
#include "model/text/headings.h"
#include "model/text/words.h"

namespace eqd::model {
namespace {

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
  TagFinder(const Passages& passages, Passages& out) : in_(passages), out_(out) {}

  void run() {
    for (; at_ < in_.size(); ++at_) {
      const Passage& passage = in_[at_];
      if (passage.kind == Heading) enter_section(passage);
      if (passage.kind == Heading && take_heading(passage)) continue;
      if (passage.kind == Lines && lists_options_ && take_help_text(passage)) continue;
      if (passage.kind == Text && (take_marked(passage) || take_line(passage))) continue;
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
    const bool names_options = topic_of(heading.text.text()) == Topic::Options;
    lists_options_ = names_options || (lists_options_ && heading.level > 1);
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
    return passage;
  }

  void emit_body(Passage passage, size_t start, int left) {
    passage.kind = Text;
    passage.left = passage.least_left = left;
    passage.text = passage.text.from(start);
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

  // "• text", or "1. text" with the number hanging out.
  bool take_marked(const Passage& passage) {
    const std::string_view text = passage.text.text();
    const size_t end = end_of_word(text, skip_space(text, 0));
    const std::optional<Marker> marker = marker_of(slice(text, 0, end));
    if (!marker) return false;
    if (passage.is_outdented) {
      Passage tag = as_tag(passage, end);
      tag.body_left = tag.left--;
      tag.ends_with_indent = true;
      emit(tag);
      emit_body(passage, end, passage.left);
      return true;
    }
    const bool is_sure = marker->kind == ListKind::Bullet && !marker->is_doubtful;
    if (end == text.size() || !(is_sure || passage.indentation == Indentation::Hanging))
      return false;
    emit_marked_lines(passage, slice(text, skip_space(text, 0), end));
    return true;
  }

  // Each line that starts with the marker is an item.
  void emit_marked_lines(Passage item, std::string_view marker) {
    for (Phrase rest = item.text.trimmed(); !rest.empty();) {
      Phrase next = rest.after_first_line();
      while (!next.empty() && !tail(next.text(), skip_space(next.text(), 0)).starts_with(marker)) {
        next = next.after_first_line();
      }
      item.text = rest.part(0, rest.size() - next.size()).trimmed();
      emit(as_tag(item, marker.size()));
      emit_body(item, marker.size(), item.left + 1);
      item.follows_gap = false;
      rest = next.trimmed();
    }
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
    return take_described(passage);
  }

  // What --help prints, pasted as it is: each option has its description beside or below it.
  bool take_help_text(const Passage& passage) {
    const bool is_in_item = !out_.empty() && out_.back().kind != Heading && passage.left > 0;
    const auto for_each_item = [&](auto visit) {
      for (Phrase rest = passage.text; !rest.empty();) {
        Phrase next = rest.after_first_line();
        while (!next.empty() && option_syntax_size(next.first_line()) == 0)
          next = next.after_first_line();
        Passage item = passage;
        item.text = rest.part(0, rest.size() - next.size()).trimmed();
        visit(item);
        rest = next;
      }
    };
    bool is_list = !is_in_item;
    for_each_item([&](const Passage& item) {
      is_list = is_list && start_of_description(item, option_syntax_size(item.text.first_line()));
    });
    if (!is_list) return false;
    for_each_item([&](const Passage& item) {
      const size_t end = option_syntax_size(item.text.first_line());
      emit(as_tag(item, end));
      emit_body(item, end, item.left + 1);
    });
    return true;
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
    if (plain < line.text.set_off_letters() || words < 3) return true;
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
  bool lists_options_ = false;  // as the heading says
};

}  // namespace

void find_tags(const Passages& passages, Passages& out) { TagFinder(passages, out).run(); }

}  // namespace eqd::model
