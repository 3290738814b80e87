#include "out_pdf/flow/pagination.h"

#include <algorithm>
#include <limits>

namespace eqd::print {
namespace {

using Strips = std::span<const Strip>;

constexpr double kSpaceAboveNotes = 1.2;  // in ems
constexpr double kMostForNotes = 0.5;     // of a sheet that has other text

// As the share of a sheet that would rather be left empty. None reaches a half, so two sheets in
// a row are never both nearly empty.
constexpr double worth(Bond bond) {
  switch (bond) {
    case Bond::Slight: return 0.025;
    case Bond::Firm: return 0.16;
    case Bond::Strong: return 0.4;
    case Bond::None: break;
  }
  return 0;
}

double head_height(const Strip& first) {
  return first.continuation == nullptr ? 0 : first.continuation->head->height();
}

class Paginator {
 public:
  Paginator(Strips body, const Notes& notes, const Paper& paper)
      : body_(body), notes_(notes), height_(paper.text_height()), em_(paper.font_size) {
    for (const Strip& strip : notes.strips) {
      note_tops_.push_back(note_tops_.back() + strip.space + strip.frame->height());
    }
  }

  bool is_done() const { return body_.empty() && notes_placed_ == notes_.strips.size(); }

  Share next() {
    const Cut cut = body_.empty() ? Cut{0, 0, notes_.strips.size()} : choose_cut();
    const double room = height_ - cut.height - kSpaceAboveNotes * em_;
    size_t end = notes_placed_;
    while (end < cut.notes_due && note_tops_[end + 1] - note_tops_[notes_placed_] <= room + 0.01)
      ++end;
    if (cut.count == 0) end = std::max(end, notes_placed_ + 1);
    const Share share{body_.first(cut.count),
                      notes_.strips.subspan(notes_placed_, end - notes_placed_),
                      cut.count < body_.size() ? &body_[cut.count] : nullptr};
    body_ = body_.subspan(cut.count);
    notes_placed_ = end;
    notes_due_ = cut.notes_due;
    return share;
  }

 private:
  // A way to end the sheet.
  struct Cut {
    size_t count;
    double height;
    size_t notes_due;  // the strips of all the notes that have been called for
  };

  double room_for_notes(size_t due) const {
    if (due == notes_placed_) return 0;
    return kSpaceAboveNotes * em_ +
           std::min(note_tops_[due] - note_tops_[notes_placed_], kMostForNotes * height_);
  }

  Cut choose_cut() const {
    Cut cut{0, head_height(body_[0]) - body_[0].space, notes_due_};
    Cut best = cut;
    double least = std::numeric_limits<double>::infinity();
    for (const Strip& strip : body_) {
      const size_t note = std::min<size_t>(strip.frame->last_note, notes_.ends.size() - 1);
      cut = {cut.count + 1, cut.height + strip.space + strip.frame->height(),
             std::max(cut.notes_due, notes_.ends[note])};
      const double spare = height_ - cut.height - room_for_notes(cut.notes_due);
      if (spare < 0 && cut.count > 1) break;
      if (cut.count == body_.size()) return cut;
      const double cost = spare / height_ + worth(body_[cut.count].bond);
      if (cost > least) continue;
      least = cost;
      best = cut;
    }
    return best;
  }

  Strips body_;
  const Notes& notes_;
  double height_;
  double em_;
  std::vector<double> note_tops_ = {0};
  size_t notes_placed_ = 0;
  size_t notes_due_ = 0;
};

double height_of(Strips strips) {
  double height = strips.empty() ? 0 : -strips[0].space;
  for (const Strip& strip : strips) height += strip.space + strip.frame->height();
  return height;
}

// Each panel is one rectangle, since viewers show the seams between several.
void add_strips(Strips strips, double y, FrameBuilder& out) {
  for (size_t i = 0; i < strips.size(); ++i) {
    const Strip& strip = strips[i];
    if (i > 0) y += strip.space;
    if (strip.panel != nullptr && (i == 0 || strips[i - 1].panel != strip.panel)) {
      size_t end = i;
      while (end < strips.size() && strips[end].panel == strip.panel) ++end;
      out.put({strip.panel->x, y,
               Rule{strip.panel->width, height_of(strips.subspan(i, end - i)), Ink::Panel}});
    }
    out.add(*strip.frame, strip.x, y + strip.frame->ascent);
    y += strip.frame->height();
  }
}

}  // namespace

std::vector<Share> paginate(Strips body, const Notes& notes, const Paper& paper) {
  std::vector<Share> shares;
  for (Paginator paginator(body, notes, paper); !paginator.is_done();) {
    shares.push_back(paginator.next());
  }
  if (shares.empty()) shares.emplace_back();
  return shares;
}

const Frame& stack(const Share& share, const Paper& paper, Arena& arena) {
  FrameBuilder out(arena);
  if (!share.body.empty()) {
    const Strip& first = share.body[0];
    if (first.continuation != nullptr) {
      out.add(*first.continuation->head, first.x, first.continuation->head->ascent);
    }
    add_strips(share.body, head_height(first), out);
    if (share.next != nullptr && share.next->continuation != nullptr) {
      out.add(*share.next->continuation->foot, share.next->x,
              head_height(first) + height_of(share.body));
    }
  }
  if (!share.notes.empty()) {
    const double top = paper.text_height() - height_of(share.notes);
    out.put({0, top - 0.4 * paper.font_size, Rule{paper.text_width() / 5, 0.4}});
    add_strips(share.notes, top, out);
  }
  return out.finish();
}

}  // namespace eqd::print
