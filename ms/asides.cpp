// What leaves the flow of the text: the cover, footnotes, pictures, diversions, and refer(1)'s
// records between .[ and .], which become marks in the text and items of a numbered list.
#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "core/settings/messages.h"
#include "model/inlines.h"
#include "model/text/words.h"
#include "ms/describer.h"

namespace eqd::ms {
namespace {

constexpr Message kPicture{"picture-not-drawn", Level::Warning,
                           "picture not drawn, keeping its labels"};

// Calls visit(std::string_view) with each quoted string of a line of pic or grap.
void for_each_label(std::string_view line, auto visit) {
  const std::string_view first =
      slice(line, skip_blanks(line, 0), model::end_of_word(line, skip_blanks(line, 0)));
  if (first == "copy" || first == "sh" || first == "print") return;
  for (size_t at = 0; at < line.size() && line[at] != '#'; at += line[at] == '\\' ? 2U : 1U) {
    if (line[at] != '"') continue;
    const size_t begin = ++at;
    while (at < line.size() && line[at] != '"') at += line[at] == '\\' ? 2U : 1U;
    visit(line.substr(begin, at - begin));
    if (at >= line.size()) return;
  }
}

// A line that starts with %A and those after it. The keywords before the first have no letter.
struct Field {
  char letter = '\0';
  std::string text;
};

// How a field stands in its item, in the order of the item.
struct FieldFormat {
  char letter;
  std::string_view before;
  std::string_view after;
};

constexpr FieldFormat kPlaces[] = {
    {'Q', "", ""},      {'T', "\\fI", "\\fP"}, {'J', "\\fI", "\\fP"}, {'B', "in \\fI", "\\fP"},
    {'E', "ed. ", ""},  {'S', "", ""},         {'R', "", ""},         {'M', "", ""},
    {'V', "vol. ", ""}, {'N', "no. ", ""},     {'P', "pp. ", ""},     {'I', "", ""},
    {'C', "", ""},      {'G', "", ""},         {'D', "", ""},         {'O', "", ""},
};

std::vector<Field> fields_of(NodeRange lines) {
  std::vector<Field> fields(1);
  for (const Node* line = lines.first; line != lines.end; line = line->next) {
    if (!line->is_text()) continue;
    const bool starts_field = line->text.starts_with('%') && line->text.size() > 1;
    if (starts_field) fields.push_back({line->text[1], ""});
    std::string& text = fields.back().text;
    text.append(text.empty() ? "" : " ")
        .append(model::trim_space(tail(line->text, starts_field ? 2 : 0)));
  }
  return fields;
}

// As roff text. Without a database, keywords are all that is known of a record.
std::string item_of(const std::vector<Field>& fields) {
  std::string item;
  const auto authors = std::ranges::count(fields, 'A', &Field::letter);
  std::ptrdiff_t count = 0;
  for (const Field& field : fields) {
    if (field.letter != 'A') continue;
    item.append(++count == 1 ? "" : count < authors ? ", " : " and ").append(field.text);
  }
  const bool is_article =
      std::ranges::any_of(fields, [](const Field& each) { return is_one_of(each.letter, "JBR"); });
  for (FieldFormat place : kPlaces) {
    if (place.letter == 'T' && is_article) place = {'T', "\\(lq", "\\(rq"};
    for (const Field& field : fields) {
      if (field.letter != place.letter) continue;
      item.append(item.empty() ? "" : ", ")
          .append(place.before)
          .append(field.text)
          .append(place.after);
    }
  }
  if (!fields[0].text.empty()) item.insert(0, fields[0].text + (item.empty() ? "" : ", "));
  return item.empty() || item.ends_with('.') ? item : item + '.';
}

}  // namespace

// The authors of each .AU share the next .AI.
const Node* Describer::cover_text(NodeRange rest) {
  const Action call = call_of(*rest.first);
  if (scope_ != Scope::Body || (call == Action::Title && !paper_.title.is_empty())) {
    heading(*rest.first);
    return rest.first->next;
  }
  paragraph({});
  if (call == Action::Title) return read_inner(rest, Scope::CoverText, paper_.title);
  model::Builder lines = paper_.builder();
  const Node* end = read_inner(rest, Scope::CoverText, lines);
  const model::Inlines text = lines.take_inlines();
  if (text.empty()) return end;
  if (call == Action::Author || paper_.authors.empty() ||
      !paper_.authors.back().institution.empty()) {
    paper_.authors.push_back(context_.arena, {});
  }
  (call == Action::Author ? paper_.authors.back().names : paper_.authors.back().institution) = text;
  return end;
}

const Node* Describer::abstract(NodeRange rest) {
  paragraph({});
  if (scope_ != Scope::Body || !paper_.cover.abstract.empty()) return rest.first->next;
  model::Builder text = paper_.builder();
  if (!equals_ignoring_case(argument(*rest.first), "no")) {
    Fonts fonts;
    text.word(Gap::None, "ABSTRACT", fonts);
    paper_.cover.abstract_heading = text.take_inlines();
  }
  const Node* end = read_inner(rest, Scope::Abstract, text);
  paper_.cover.abstract = text.take_blocks();
  return end;
}

model::Footnote& Describer::add_note(model::Builder& builder, Position position) {
  model::Footnote& note =
      *paper_.notes.push_back(context_.arena, &context_.arena.make<model::Footnote>());
  builder.note(Gap::None, note, position);
  return note;
}

// One that has no mark gets one here, or on the title if no sentence has begun.
const Node* Describer::footnote(NodeRange rest) {
  const Node& call = *rest.first;
  if (paper_.first_unwritten == paper_.notes.size()) {
    const bool is_on_cover =
        !builder_.has_text() &&
        (scope_ == Scope::Abstract || scope_ == Scope::CoverText || builder_.is_empty());
    add_note(is_on_cover && !paper_.title.is_empty() ? paper_.title : builder_, call.position);
  }
  model::Footnote& note = *paper_.notes[paper_.first_unwritten++];
  note.mark = model::decode(context_.arena, argument(call));
  model::Builder text = paper_.builder();
  const Node* end = read_inner(rest, Scope::Footnote, text);
  note.body = text.take_blocks();
  if (after_end(end, rest, Action::FootnoteEnd) == end)
    context_.report(msg::kBlockNotClosed, call.position, {call.text});
  return after_end(end, rest, Action::FootnoteEnd);
}

const Node* Describer::picture(NodeRange rest) {
  const Node& call = *rest.first;
  const bool is_file = call_of(call) == Action::PictureFile || argument(call).starts_with('<');
  const std::string_view language = call_of(call) == Action::PictureFile ? "image"
                                    : call.text == "G1"                  ? "grap"
                                                                         : "pic";
  context_.diagnostics.report_always(kPicture, call.position, {language});
  const Node* end = is_file ? call.next : find_end({call.next, rest.end}, Action::PictureEnd);

  RecordBuffer<model::Inlines> labels(context_.arena);
  model::Builder label = paper_.builder();
  const auto add = [&](std::string_view text, Position position) {
    Fonts fonts;
    label.word(Gap::None, text, fonts, {}, position);
    if (const model::Inlines words = label.take_inlines(); !words.empty()) labels.push_back(words);
  };
  // Of a file, its name is all that is known.
  for (const Node& word : call.children()) {
    if (is_file && labels.empty() && !word.text.starts_with('-'))
      add(tail(word.text, word.text.starts_with('<') ? 1 : 0), word.position);
  }
  for (const Node* line = call.next; line != end; line = line->next) {
    if (line->is_text())
      for_each_label(line->text, [&](std::string_view text) { add(text, line->position); });
  }
  go_on();
  builder_.add({model::Figure{language, model::take(context_.arena, labels)}, call.position});
  return after_end(end, rest, Action::PictureEnd);
}

const Node* Describer::diversion(NodeRange rest) {
  const Node& call = *rest.first;
  if (argument(call).empty()) return call.next;
  const Node* end = call.next;
  for (size_t open = 1; end != rest.end; end = end->next) {
    if (call_of(*end) != Action::Diversion) continue;
    open = argument(*end).empty() ? open - 1 : open + 1;
    if (open == 0) break;
  }
  Diversion& stored = paper_.diversions[argument(call)];
  if (call.text == "di") stored = {};
  stored.ranges.push_back(context_.arena, {call.next, end});
  return end == rest.end ? end : end->next;
}

void Describer::replay(Diversion& diversion) {
  diversion.is_replayed = true;
  const ArenaVector<NodeRange> ranges = diversion.ranges;
  ++depth_;
  for (const NodeRange& range : ranges) {
    // It costs what a macro of that length would.
    for (const Node* node = range.first; node != range.end; node = node->next) {
      context_.charge_expansion(node->text.size() + sizeof(Node));
    }
    context_.charge_expansion(sizeof(Node));
    for (NodeRange rest = range; rest.first != rest.end;) rest.first = read_next(rest);
  }
  --depth_;
}

const Node* Describer::citation(NodeRange rest) {
  const Node& call = *rest.first;
  const Node* end = find_end({call.next, rest.end}, Action::CitationEnd);
  const std::string item = item_of(fields_of({call.next, end}));
  Arena& arena = context_.arena;
  if (item == "$LIST$.") {
    if (scope_ == Scope::Body) list_references();
  } else if (!item.empty()) {
    const model::Inline*& link = paper_.cited[item];
    if (link == nullptr) {
      const std::string number = std::to_string(paper_.references.size() + 1);
      link = this->link(model::InlineKind::PageLink, arena.join({"reference-", number}));
      model::Builder text = paper_.builder();
      Fonts fonts;
      text.word(Gap::None, item, fonts, {}, call.position);
      paper_.references.push_back(arena,
                                  {arena.join({number, "."}), link->text, text.take_blocks()});
    }
    const std::string_view number = tail(link->text, link->text.find('-') + 1);
    Fonts fonts;
    builder_.word(place(Touching::Neither), arena.join({"[", number, "]"}), fonts, {.object = link},
                  call.position);
    // What stands after .] follows the mark: most often a full stop.
    if (end != rest.end && call_of(*end) == Action::CitationEnd)
      builder_.word(Gap::None, argument(*end), fonts_, style_, end->position);
  }
  return after_end(end, rest, Action::CitationEnd);
}

void Describer::list_references() {
  const size_t first = std::exchange(paper_.first_unlisted, paper_.references.size());
  if (first == paper_.references.size()) return;
  // The paper may have given the list a heading of its own.
  if (builder_.form().kind != model::PassageKind::Heading) {
    start({.kind = model::PassageKind::Heading});
    fonts_ = {};
    builder_.word(Gap::None, "References", fonts_);
  }
  margin_ = {};
  paragraph({});
  builder_.add(
      {model::List{.kind = model::ListKind::Bibliography,
                   .start = static_cast<uint32_t>(first + 1),
                   .items = {paper_.references.data() + first, paper_.references.size() - first}}});
}

}  // namespace eqd::ms
