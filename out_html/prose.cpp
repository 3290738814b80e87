// How roff text becomes the content of an element.
#include "out_html/prose.h"

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "core/text/length.h"
#include "core/text/references.h"
#include "core/text/unicode.h"
#include "model/text/words.h"
#include "out_mathml/writer.h"

namespace eqd::html {
namespace {

// The UTF-8 for a run that is no Characters. Of overstruck characters, HTML shows the last.
std::string_view shown_by(const Run& run, std::array<char, 4>& bytes) {
  char32_t character = run.character;
  if (run.kind == RunKind::DeviceName) return "html";
  if (run.kind == RunKind::Overstrike && !run.text.empty()) {
    character = model::last_character(run.text);
  } else if (run.kind != RunKind::Glyph && run.kind != RunKind::FixedSpace) {
    return {};
  }
  if (is_control(character) && character != '\t') character = kReplacementCharacter;
  return {bytes.data(), encode_utf8(character, bytes.data())};
}

// What is left of a run after a \z: characters lose their first, and an escape is lost whole.
// None if the run is one that \z passes over.
std::optional<Run> after_zero_advance(Run run) {
  using enum RunKind;
  if (run.kind == FontChange || run.kind == ZeroAdvance || run.kind == Invalid) return std::nullopt;
  if (run.kind != Characters) return Run{};
  run.text.remove_prefix(decode_utf8(run.text).size);
  return run;
}

constexpr Tag kMonospace = tag::kSpan.of_class("Li");

// The elements that show a font, outermost first.
std::span<const Tag* const> tags_of(Font font) {
  static constexpr std::array kTags{&kMonospace, &tag::kB, &tag::kI};
  static constexpr std::array kMonoItalic{&kMonospace, &tag::kI};
  static constexpr auto kByFont = [] {
    const std::span<const Tag* const> tags = kTags;
    std::array<std::span<const Tag* const>, static_cast<size_t>(Font::Previous) + 1> all{};
    const auto of = [&](Font each) -> auto& { return all[static_cast<size_t>(each)]; };
    of(Font::Bold) = tags.subspan(1, 1);
    of(Font::Italic) = tags.subspan(2, 1);
    of(Font::BoldItalic) = tags.subspan(1, 2);
    of(Font::Mono) = tags.subspan(0, 1);
    of(Font::MonoBold) = tags.subspan(0, 2);
    of(Font::MonoItalic) = kMonoItalic;
    return all;
  }();
  return kByFont[static_cast<size_t>(font)];
}

}  // namespace

std::string_view plain_value(Arena& arena, std::string_view roff_text) {
  if (!has_any<'\\'>(roff_text)) return roff_text;
  std::string value;
  Fonts fonts;
  bool is_hidden = false;
  for (Decoder decoder(roff_text, fonts); !decoder.done();) {
    Run run = decoder.next();
    if (const std::optional<Run> rest = is_hidden ? after_zero_advance(run) : std::nullopt) {
      run = *rest;
      is_hidden = false;
    }
    is_hidden = is_hidden || run.kind == RunKind::ZeroAdvance;
    std::array<char, 4> bytes{};
    value += run.kind == RunKind::Characters ? run.text : shown_by(run, bytes);
  }
  return arena.copy(value);
}

// Describes one text. Its gap goes to the first item that it makes.
class Prose::Runs {
 public:
  Runs(Prose& prose, Gap gap, bool is_empty = true, Padding padding = Padding::None)
      : prose_(prose), page_(prose.page_), gap_(gap), is_empty_(is_empty), padding_(padding) {
    if (!prose.device_link_.empty()) start_device_link();
    if (prose.font() != Font::Roman) start_font();
  }

  void start_link(const Tag& link, Attribute* attributes) {
    page_.start(link, take_gap(), attributes);
    (font_.empty() ? link_around_fonts_ : link_in_font_) = &link;
  }

  [[gnu::always_inline]] TextEnd read(Decoder& decoder) {
    end_.hides_next = prose_.last_text_.hides_next;
    add_all(decoder);
    return end_;
  }
  [[gnu::always_inline]] void add_all(Decoder& decoder) {
    const auto copy = [&](std::string_view rest) {
      return rest.size() - page_.text_before_escape(rest, take_gap(), padding_).size();
    };
    while (!decoder.done()) {
      if (end_.hides_next || break_ != Break::None) [[unlikely]] {
        add_unusual(decoder.next(), decoder);
        continue;
      }
      decoder.read_usual(copy, [&] { change_font(); }, [&] { add_text("-"); }, [] {});
      if (!decoder.done()) add_unusual(decoder.next_escape(), decoder);
    }
  }

  void add_equation(const eqn::Equation& equation) {
    if (equation.empty()) return;
    Buffer markup;
    markup.set_limit(prose_.context_.limits.output_bytes, Limit::OutputBytes);
    mathml::write_core(equation, mathml::Dialect::Html, prose_.equation_chain_, prose_.arena(),
                       markup);
    page_.leaf(ItemKind::Markup, take_gap(), markup.view());
  }

  // Even a text that shows nothing is a word.
  void finish() {
    if (is_empty_) add_text({});
    if (!font_.empty()) end_font();
    if (link_around_fonts_ != nullptr) page_.end(*link_around_fonts_);
    if (is_in_device_link_) page_.end(tag::kDeviceLink);
  }

 private:
  // Where the text stands with its last \p.
  enum class Break : uint8_t { None, Wanted, JustMade };

  Gap take_gap() {
    is_empty_ = false;
    return std::exchange(gap_, Gap::None);
  }
  void add_text(std::string_view text) { page_.text(text, take_gap()); }

  void start_font() {
    font_ = tags_of(prose_.font());
    for (const Tag* tag : font_) page_.start(*tag, take_gap());
  }
  void end_font() {
    if (link_in_font_ != nullptr) page_.end(*std::exchange(link_in_font_, nullptr));
    for (size_t i = font_.size(); i-- > 0;) page_.end(*font_[i]);
  }
  void change_font() {
    end_font();
    start_font();
    end_.changed_font = true;
  }

  [[gnu::noinline]] void add_unusual(Run run, const Decoder& decoder) {
    const bool is_last = decoder.done();
    if (run.kind == RunKind::Raised) return add_script(tag::kSup, decoder.inside(run));
    if (run.kind == RunKind::Lowered) return add_script(tag::kSub, decoder.inside(run));
    if (run.kind == RunKind::LinkStart || run.kind == RunKind::LinkEnd) return change_link(run);
    if (const std::optional<Run> rest = end_.hides_next ? after_zero_advance(run) : std::nullopt) {
      run = *rest;
      end_.hides_next = false;
    }
    switch (run.kind) {
      case RunKind::Characters: return add_up_to_break(run.text, is_last);
      case RunKind::FontChange:
        change_font();
        if (break_ == Break::JustMade && !font_.empty()) break_ = Break::None;
        return;
      case RunKind::Equation: return add_equation(*run.equation);
      case RunKind::Motion: return add_motion(run.text);
      case RunKind::ZeroAdvance: end_.hides_next = true; return;
      case RunKind::LineBreak: break_ = Break::Wanted; return;
      case RunKind::Continuation: end_.continues = is_last; return;
      default: break;
    }
    std::array<char, 4> bytes{};
    const std::string_view shown = shown_by(run, bytes);
    if (!shown.empty()) follow_break();
    // No line breaks at a space that is given by its number.
    if (shown == " ") return page_.leaf(ItemKind::Markup, take_gap(), shown);
    if (!shown.empty()) add_text(shown);
  }

  // Its fonts stand inside it, since they may change there.
  void add_script(const Tag& script, Decoder content) {
    end_font();
    page_.start(script, take_gap());
    start_font();
    ++scripts_;
    add_all(content);
    --scripts_;
    end_font();
    page_.end(script);
    start_font();
  }

  // Less than half a column is kerning, which a browser does for itself.
  void add_motion(std::string_view distance) {
    const bool is_absolute = distance.starts_with('|');
    const auto parsed = parse_length(tail(distance, is_absolute ? 1 : 0), Unit::Em);
    const int columns =
        parsed ? std::clamp(parsed->length.columns(), -kLastColumn, kLastColumn) : 0;
    if (columns == 0 || !prose_.context_.repairs("html-motions")) return;
    add_text({});
    page_.place(is_absolute ? ItemKind::MotionTo : ItemKind::Motion, columns);
  }

  // Each text of a link has an <a> of its own, so that this crosses no other element.
  void change_link(const Run& run) {
    constexpr size_t kLongestAddress = 2048;
    const bool starts = run.kind == RunKind::LinkStart && run.text.size() <= kLongestAddress;
    prose_.device_link_ = starts ? prose_.url(run.text).value_or("") : "";
    if (scripts_ > 0 || link_around_fonts_ != nullptr) return;
    end_font();
    if (std::exchange(is_in_device_link_, false)) page_.end(tag::kDeviceLink);
    if (!prose_.device_link_.empty()) start_device_link();
    start_font();
  }
  [[gnu::noinline]] void start_device_link() {
    page_.start(tag::kDeviceLink, take_gap(),
                &prose_.arena().make<Attribute>("href", prose_.device_link_));
    is_in_device_link_ = true;
  }

  // After \p, the next spaces are a <br>. So is the end of the text, unless an escape ends it.
  void add_up_to_break(std::string_view text, bool is_last) {
    if (!text.empty()) follow_break();
    const size_t space = break_ == Break::Wanted ? find_any<' '>(text) : text.size();
    add_text(text.substr(0, space));
    if (break_ != Break::Wanted || (space == text.size() && !is_last)) return;
    page_.start(tag::kBr, Gap::None);
    break_ = Break::JustMade;
    const std::string_view rest = tail(text, skip_spaces(text, space));
    if (rest.empty()) return;
    follow_break();
    add_text(rest);
  }
  // mandoc does not indent the rest of the text after such a <br>.
  void follow_break() {
    if (break_ != Break::JustMade) return;
    page_.leaf(ItemKind::NoIndent);
    break_ = Break::None;
  }

  Prose& prose_;
  PageBuilder& page_;
  Gap gap_;
  bool is_empty_;  // it has made no item yet
  Padding padding_;
  std::span<const Tag* const> font_;
  const Tag* link_in_font_ = nullptr;  // ends with that font
  const Tag* link_around_fonts_ = nullptr;
  bool is_in_device_link_ = false;  // which stands around both
  size_t scripts_ = 0;              // how many are open
  TextEnd end_;
  Break break_ = Break::None;
};

void Prose::text(std::string_view text, Gap gap, Touching touching) {
  add_text(text, place(gap, touching), Padding::None);
}

void Prose::add_runs(std::string_view text, Gap gap, bool is_start, Padding padding) {
  Decoder decoder(text, fonts_, equations_, notations_);
  Runs runs(*this, gap, is_start, padding);
  last_text_ = runs.read(decoder);
  runs.finish();
  if (last_text_.continues) place(Gap::None, Touching::Right);
}

void Prose::linked_text(std::string_view text, Gap gap, const Tag& link, Properties properties) {
  Runs runs(*this, place(gap, Touching::Neither));
  runs.start_link(link, make_attributes(arena(), {properties.begin(), properties.size()}));
  Decoder decoder(text, fonts_, equations_, notations_);
  last_text_ = runs.read(decoder);
  runs.finish();
  if (last_text_.continues) place(Gap::None, Touching::Right);
}

void Prose::equation(const eqn::Equation& equation, Gap gap, Touching touching) {
  Runs runs(*this, place(gap, touching));
  runs.add_equation(equation);
  runs.finish();
  last_text_ = {.hides_next = last_text_.hides_next};
}

std::optional<std::string_view> Prose::url(std::optional<std::string_view> roff_text) const {
  if (!roff_text) return std::nullopt;
  const std::string_view url = plain_value(arena(), *roff_text);
  return is_safe_url(url) ? std::optional(url) : std::nullopt;
}

}  // namespace eqd::html
