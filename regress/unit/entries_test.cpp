// The lines of terminal output that the entry of a term takes.

#include <gtest/gtest.h>

#include <algorithm>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "api/include/eqdoc.hpp"

namespace {

// The words of the term's entry, with a slash after each line.
std::string entry_of(std::string_view term, const std::string& page) {
  eqdoc::Options options;
  options.set_format(eqdoc::Format::Text);
  eqdoc::Formatter formatter(options);
  EXPECT_TRUE(formatter.load(page));
  std::vector<eqdoc::Entry> entries;
  std::istringstream output{std::string(formatter.render_with_entries(entries))};
  EXPECT_EQ(std::ranges::count(entries, term, &eqdoc::Entry::term), 1) << term;
  const auto entry = std::ranges::find(entries, term, &eqdoc::Entry::term);
  std::string shown;
  std::string line;
  for (size_t number = 1; entry != entries.end() && std::getline(output, line); ++number) {
    if (number < entry->first_line || number > entry->last_line) continue;
    std::istringstream words(line);
    for (std::string word; words >> word;) shown += word + " ";
    shown += "/ ";
  }
  return shown;
}

std::string man(const char* body) { return std::string(".TH KILN 1\n.SH OPTIONS\n") + body; }

TEST(Entries, TakeAllTheirTagsAndParagraphs) {
  const std::string page =
      man(".TP\n.B \\-a\n.TQ\n.B \\-\\-all\nOne.\n.IP\nTwo.\n.TP\n.B \\-b\nThree.\n.PP\nFour.\n");
  EXPECT_EQ(entry_of("-a", page), "-a / --all One. / / Two. / ");
  EXPECT_EQ(entry_of("--all", page), entry_of("-a", page));
  EXPECT_EQ(entry_of("-b", page), "-b Three. / ");
}

TEST(Entries, MayBeMadeOfParagraphsAndInsets) {
  const std::string page =
      man(".PP\n\\fB\\-\\-cone\\fR\n.RS 4\nOne.\n.TP\n.B \\-x\nTwo.\n.RE\n"
          ".PP\n.BR \\-\\-ramp =n\n.RS 4\nThree.\n.RE\n");
  EXPECT_EQ(entry_of("--cone", page), "--cone / One. / / -x Two. / ");
  EXPECT_EQ(entry_of("-x", page), "-x Two. / ");
  EXPECT_EQ(entry_of("--ramp", page), "--ramp=n / Three. / ");
}

TEST(Entries, EndAtTheNextItemOfACompactList) {
  const std::string page = man(".PD 0\n.TP\n.B \\-a\nOne.\n.TP\n.B \\-b\nTwo.\n");
  EXPECT_EQ(entry_of("-a", page), "-a One. / ");
}

TEST(Entries, TakeTheirTables) {
  const std::string page = man(".TP\n.B \\-a\nOne.\n.TS\nl l.\nx\ty\n.TE\n.PP\nTwo.\n");
  EXPECT_EQ(entry_of("-a", page), "-a One. / / x y / ");
}

TEST(Entries, AreFoundInMdoc) {
  const std::string page =
      ".Dd January 1, 2020\n.Dt KILN 1\n.Os\n.Sh OPTIONS\n.Bl -tag -width Ds\n"
      ".It Fl -cone\nOne.\n.Pp\nTwo.\n.It Ev KILN_HOME\nThree.\n.El\n";
  EXPECT_EQ(entry_of("--cone", page), "--cone One. / / Two. / ");
  EXPECT_EQ(entry_of("KILN_HOME", page), "KILN_HOME / Three. / ");
}

}  // namespace
