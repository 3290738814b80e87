// What a page means, through both interfaces.

#include <gtest/gtest.h>

#include <algorithm>
#include <memory>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "api/include/eqdoc.h"
#include "api/include/eqdoc.hpp"

namespace {

using eqdoc::Formatter;
using Strings = std::vector<std::string>;

constexpr std::string_view kPage = R"(.Dd January 1, 2020
.Dt KILN 1
.Os
.Sh NAME
.Nm kiln
.Nd handle the
.Fl x
flag
.Pq quickly
.Sh DESCRIPTION
.Bl -tag -width Ds
.It Fl c , Fl -cone Ar number
Fire to it, as
.Xr glaze 7
says.
.It Ev KILN_HOME
Where logs go.
.El
)";

Formatter loaded() {
  Formatter formatter;
  EXPECT_TRUE(formatter.load(kPage));
  return formatter;
}

using Handle = std::unique_ptr<eqdoc_formatter, void (*)(eqdoc_formatter*)>;

Handle loaded_in_c() {
  Handle formatter(eqdoc_new(), eqdoc_free);
  EXPECT_EQ(eqdoc_load(formatter.get(), kPage.data(), kPage.size(), nullptr), EQDOC_OK);
  return formatter;
}

void note(void* strings, std::string text) {
  static_cast<Strings*>(strings)->push_back(std::move(text));
}

TEST(Meaning, TheDescriptionKeepsWhatMacrosSupply) {
  Formatter formatter = loaded();
  EXPECT_EQ(formatter.summary().description, "handle the -x flag (quickly)");
  EXPECT_NE(formatter.root().text().find("handle the -x flag (quickly)"), std::string::npos);
  formatter.terms();  // from here on, the summary comes from the whole model
  EXPECT_EQ(formatter.summary().description, "handle the -x flag (quickly)");
}

TEST(Meaning, EachSpellingIsATermWithItsEntry) {
  Formatter formatter = loaded();
  Strings shown;
  for (const eqdoc::Term& term : formatter.terms()) {
    shown.push_back(std::string(to_string(term.kind)).append(" ").append(term.name));
    EXPECT_EQ(term.section_anchor, "description");
  }
  ASSERT_EQ(shown, Strings({"option -c", "option --cone", "environment KILN_HOME"}));
  EXPECT_EQ(formatter.terms()[1].line, 12U);
  EXPECT_EQ(formatter.text_of_term(1), "-c, --cone number\nFire to it, as glaze(7) says.\n");
  EXPECT_EQ(formatter.text_of_term(3), "");
}

TEST(Meaning, AnEntryTakesItsTagsAndItsText) {
  Formatter formatter = loaded();
  formatter.options().set_format(eqdoc::Format::Text);
  std::vector<eqdoc::Entry> entries;
  std::istringstream output{std::string(formatter.render_with_entries(entries))};
  Strings lines = {""};
  for (std::string line; std::getline(output, line);) lines.push_back(line);
  const auto cone = std::ranges::find(entries, "--cone", &eqdoc::Entry::term);
  ASSERT_NE(cone, entries.end());
  EXPECT_TRUE(lines.at(cone->first_line).ends_with("-c, --cone number"));
  EXPECT_TRUE(lines.at(cone->last_line).ends_with("glaze(7) says."));
}

TEST(Meaning, GivesReferencesOutlineAndText) {
  Formatter formatter = loaded();
  ASSERT_EQ(formatter.references().size(), 1U);
  EXPECT_EQ(formatter.references()[0].name, "glaze");
  EXPECT_EQ(formatter.references()[0].section, "7");
  ASSERT_EQ(formatter.outline().size(), 2U);
  EXPECT_EQ(formatter.outline()[1].text, "DESCRIPTION");
  EXPECT_TRUE(formatter.text().ends_with("KILN_HOME\nWhere logs go.\n"));
}

TEST(Meaning, IsOfThePageInHand) {
  Formatter formatter = loaded();
  EXPECT_FALSE(formatter.parts().empty());
  EXPECT_FALSE(formatter.load_file("/no/such/page.1"));
  EXPECT_TRUE(formatter.parts().empty());
  EXPECT_TRUE(formatter.terms().empty());
  ASSERT_TRUE(formatter.load(".TH A 1\n.SH OTHER\nwords\n"));
  EXPECT_EQ(formatter.text(), "OTHER\nwords\n");
}

TEST(Meaning, CWalksTermsUntilItIsStopped) {
  Strings seen;
  const auto visit = [](void* data, const eqdoc_term* term) {
    note(data, std::string(term->kind) + ' ' + term->name + ' ' + term->anchor);
    return std::string_view(term->name) == "--cone" ? 0 : 1;
  };
  EXPECT_EQ(eqdoc_walk_terms(loaded_in_c().get(), visit, &seen), EQDOC_OK);
  EXPECT_EQ(seen, Strings({"option -c -c", "option --cone --cone"}));
}

TEST(Meaning, CWalksReferences) {
  Strings seen;
  const auto visit = [](void* data, const eqdoc_reference* each) {
    note(data, std::string(each->name) + ' ' + each->section + ' ' + std::to_string(each->line));
    return 1;
  };
  EXPECT_EQ(eqdoc_walk_references(loaded_in_c().get(), visit, &seen), EQDOC_OK);
  EXPECT_EQ(seen, Strings({"glaze 7 14"}));
}

TEST(Meaning, CWalksPartsAndLeavesOutWhatItIsTold) {
  Strings seen;
  const auto visit = [](void* data, const eqdoc_part* part) {
    note(data, std::string(part->depth, ' ') + part->kind);
    const std::string_view kind = part->kind;
    return kind == "section" || kind.starts_with("definition") ? 1 : 0;
  };
  EXPECT_EQ(eqdoc_walk_parts(loaded_in_c().get(), visit, &seen), EQDOC_OK);
  EXPECT_EQ(seen, Strings({"section", " heading", " paragraph", "section", " heading",
                           " definition-list", "  definition", "   tag", "   paragraph",
                           "  definition", "   tag", "   paragraph"}));
}

TEST(Meaning, ARenderingThatYieldsNothingIsNoSuccess) {
  const Handle formatter = loaded_in_c();
  const char* bytes = nullptr;
  eqdoc_set_format(formatter.get(), EQDOC_FORMAT_LINT);
  EXPECT_EQ(eqdoc_render(formatter.get(), &bytes, nullptr), EQDOC_OK);
  eqdoc_set_repair(formatter.get(), nullptr, 0);
  eqdoc_set_format(formatter.get(), EQDOC_FORMAT_MARKDOWN);
  ASSERT_EQ(eqdoc_load(formatter.get(), ".TH A 1\nword\n", 13, nullptr), EQDOC_OK);
  EXPECT_EQ(eqdoc_render(formatter.get(), &bytes, nullptr), EQDOC_NO_OUTPUT);
  EXPECT_STREQ(bytes, "");
  EXPECT_NE(std::string_view(eqdoc_error(formatter.get())).find("unsupported for man(7)"),
            std::string_view::npos);
}

TEST(Profile, IsChosenInBothInterfaces) {
  const Handle formatter = loaded_in_c();
  const char* bytes = nullptr;
  ASSERT_EQ(eqdoc_set_profile(formatter.get(), EQDOC_PROFILE_2026), EQDOC_OK);
  ASSERT_EQ(eqdoc_render(formatter.get(), &bytes, nullptr), EQDOC_OK);
  EXPECT_TRUE(std::string_view(bytes).ends_with("KILN(1)\n"));
  Formatter other = loaded();
  other.options().set_profile(eqdoc::Profile::Mandoc1_14_6);
  EXPECT_FALSE(other.render().ends_with("KILN(1)\n"));
}

}  // namespace
