// refer(1)'s records between .[ and .] become marks in the text, and items of a numbered list.
#include <algorithm>
#include <cstddef>
#include <string>
#include <vector>

#include "model/text/words.h"
#include "ms/describer.h"

namespace eqd::ms {
namespace {

// A line that starts with %A and those after it. The keywords before the first have no letter.
struct Field {
  char letter = '\0';
  std::string text;
};

// How a field stands in its item, in the order of the item.
struct Place {
  char letter;
  std::string_view before;
  std::string_view after;
};

constexpr Place kPlaces[] = {
    {'Q', "", ""},      {'T', "\\fI", "\\fP"}, {'J', "\\fI", "\\fP"}, {'B', "in \\fI", "\\fP"},
    {'E', "ed. ", ""},  {'S', "", ""},         {'R', "", ""},         {'M', "", ""},
    {'V', "vol. ", ""}, {'N', "no. ", ""},     {'P', "pp. ", ""},     {'I', "", ""},
    {'C', "", ""},      {'G', "", ""},         {'D', "", ""},         {'O', "", ""},
};

std::vector<Field> fields_of(Range lines) {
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
  for (Place place : kPlaces) {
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

const Node* Describer::citation(Range rest) {
  const Node& call = *rest.first;
  const Node* end = find_end({call.next, rest.end}, Call::CitationEnd);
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
    builder_.word(place(Clings::Neither), arena.join({"[", number, "]"}), fonts, {.object = link},
                  call.position);
    // What stands after .] follows the mark: most often a full stop.
    if (end != rest.end && call_of(*end) == Call::CitationEnd)
      builder_.word(Gap::None, argument(*end), fonts_, style_, end->position);
  }
  return after_end(end, rest, Call::CitationEnd);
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
