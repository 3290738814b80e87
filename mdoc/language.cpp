#include "mdoc/language.h"

#include "mdoc/parser.h"
#include "mdoc/validator.h"

namespace eqd::mdoc {
namespace {

class MdocLanguage final : public roff::Language {
 public:
  explicit MdocLanguage(roff::Host& host) : parser_(host) {}

  void text_line(const roff::Line& line) override { parse_text_line(parser_, line); }
  void macro_line(Macro macro, Position position, roff::Line line) override {
    parser_.macro_line({macro, position}, line);
  }
  void before(roff::Insertion /*insertion*/, std::string_view /*name*/) override {}

  void begin_cell() override { parser_.begin_cell(); }
  void end_cell() override { parser_.end_cell(); }

  void finish() override { parser_.finish(); }
  void validate() override { Validator(parser_.host).run(); }

 private:
  Parser parser_;
};

}  // namespace

std::unique_ptr<roff::Language> make_language(roff::Host& host) {
  return std::make_unique<MdocLanguage>(host);
}

}  // namespace eqd::mdoc
