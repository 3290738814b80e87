#include "model/shapes/tags.h"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>
#include <utility>

#include "model/shapes/markers.h"
#include "model/shapes/option_syntax.h"
#include "model/shapes/typed_lists.h"
#include "model/text/headings.h"
#include "model/text/scribe.h"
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
  TagFinder(Arena& arena, const Passages& passages, Passages& out)
      : in_(passages), out_(out), items_(arena), scribe_(arena) {}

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
        scribe_.append(line);
        scribe_.append(" ");
      });
      passage.text = scribe_.take().trimmed();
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
  Scribe scribe_;
};

}  // namespace

void find_tags(Arena& arena, const Passages& passages, Passages& out) {
  TagFinder(arena, passages, out).run();
}

}  // namespace eqd::model
