#include <gtest/gtest.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <fstream>
#include <thread>

#include "api/include/eqdoc.h"
#include "api/include/eqdoc.hpp"
#include "core/text/nearest.h"

namespace {

using eqdoc::Format;
using eqdoc::Formatter;
using eqdoc::Level;
using eqdoc::Node;
using Strings = std::vector<std::string>;

constexpr std::string_view kManPage =
    ".TH CP 1 2020-01-01\n.SH NAME\n\\fBcp\\fR, copy \\- copy files \\(em quickly\n"
    ".SH DESCRIPTION\n.BR mv (1)\nmoves.\n";
constexpr std::string_view kMdocPage =
    ".Dd January 1, 2020\n.Dt LS 1\n.Os\n.Sh NAME\n.Nm ls ,\n.Nm dir\n.Nd list files\n"
    ".Sh DESCRIPTION\n.Bl -tag -width Ds\n.It Fl a\nSee\n.Xr stat 2 .\n.El\n";

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::string man_page_with(std::string_view more) { return std::string(kManPage).append(more); }

Node find_node(Node node, Node::Kind kind) {
  if (node.kind() == kind) return node;
  for (Node child = node.first_child(); child; child = child.next_sibling()) {
    if (const Node found = find_node(child, kind)) return found;
  }
  return {};
}

TEST(Formatter, HasNothingBeforeAPageIsLoaded) {
  Formatter formatter;
  EXPECT_EQ(formatter.render(), "");
  EXPECT_FALSE(formatter.root());
  EXPECT_TRUE(formatter.summary().names.empty());
}

TEST(Formatter, AFailedLoadDropsThePageAndSaysWhy) {
  Formatter formatter;
  ASSERT_TRUE(formatter.load(kManPage));
  EXPECT_FALSE(formatter.load_file("/no/such/page.1"));
  EXPECT_EQ(formatter.render(), "");
  ASSERT_EQ(formatter.diagnostics().size(), 1U);
  EXPECT_EQ(to_string(formatter.diagnostics()[0]),
            "/no/such/page.1: SYSERR: read: No such file or directory");
}

TEST(Formatter, RendersOnePageInSeveralOutputs) {
  Formatter formatter;
  ASSERT_TRUE(formatter.load(kManPage));
  const std::string text(formatter.render());
  EXPECT_TRUE(contains(text, "m\bmv\bv(1) moves."));
  formatter.options().set_format(Format::Html);
  EXPECT_TRUE(contains(formatter.render(), "<b>mv</b>(1) moves."));
  formatter.options().set_format(Format::Utf8);
  EXPECT_EQ(formatter.render(), text);
}

TEST(Formatter, NoPageAffectsTheNext) {
  const std::string probe = man_page_with("\\*x \\n[y] a\n.m\n.EQ\nd\n.EN\n");
  Formatter fresh;
  ASSERT_TRUE(fresh.load(probe));
  Formatter used;
  ASSERT_TRUE(used.load(man_page_with(
      ".ds x s\n.nr y 7\n.tr ab\n.ll 20n\n.de m\nm\n..\n.EQ\ndefine d %e%\n.EN\n.nf\n.ft B\n")));
  used.render();
  ASSERT_TRUE(used.load(probe));
  EXPECT_EQ(used.render(), fresh.render());
}

TEST(Formatter, GivesDiagnosticsAsData) {
  Formatter formatter;
  formatter.options().set_level(Level::Error);
  ASSERT_TRUE(formatter.load(man_page_with(".XX a\n"), "cp.1"));
  ASSERT_EQ(formatter.diagnostics().size(), 1U);
  const eqdoc::Diagnostic& only = formatter.diagnostics()[0];
  EXPECT_EQ(only.level, Level::Error);
  EXPECT_EQ((Strings{only.file, only.text, only.detail}),
            (Strings{"cp.1", "skipping unknown macro", ".XX a"}));
  EXPECT_EQ(std::pair(only.line, only.column), std::pair(7U, 2U));
}

TEST(Formatter, AMessageCarriesNoControlCharacter) {
  const eqdoc::Diagnostic diagnostic{Level::Style, "text", "", "a\033[2J\n\xc2\x9b\xc3\xa9"};
  EXPECT_EQ(to_string(diagnostic), "a?[2J??\xc3\xa9: STYLE: text");
}

TEST(Formatter, NamesALimitThatIsExceeded) {
  for (const std::string name : {"input-bytes", "output-bytes"}) {
    Formatter formatter;
    formatter.options().set_limit(name, 50);
    formatter.load(kManPage);
    EXPECT_LE(formatter.render().size(), 50U);
    ASSERT_FALSE(formatter.diagnostics().empty());
    EXPECT_EQ(formatter.diagnostics()[0].detail, name + "=50");
  }
}

TEST(Formatter, AsksTheResolverOnlyForSafePaths) {
  struct Recorder : eqdoc::Resolver {
    std::error_code read(const std::string& path, std::string& bytes) override {
      asked.push_back(path);
      bytes = "included\n";
      return {};
    }
    Strings asked;
  } resolver;
  Formatter formatter;
  formatter.set_resolver(&resolver);
  ASSERT_TRUE(formatter.load(man_page_with(".so /a\n.so ../b\n.so .c\n.so d/.e\n.so man1/c.1\n")));
  EXPECT_EQ(resolver.asked, Strings{"man1/c.1"});
  EXPECT_TRUE(contains(formatter.render(), "included"));
}

TEST(Formatter, ReadsNoFileForBytesUnlessItIsGivenAFolder) {
  const std::string name = "include-" + std::to_string(getpid());
  std::ofstream(name) << ".PP\nceladon\n";
  Formatter formatter;
  ASSERT_TRUE(formatter.load(man_page_with(".so " + name + "\n"), "./page.1"));
  EXPECT_FALSE(contains(formatter.render(), "celadon"));
  EXPECT_EQ(formatter.diagnostics().size(), 1U);
  EXPECT_THROW(formatter.options().add_include_folder(name), eqdoc::OptionError);
  formatter.options().add_include_folder(".");
  ASSERT_TRUE(formatter.load(man_page_with(".so " + name + "\n")));
  EXPECT_TRUE(contains(formatter.render(), "celadon"));

  eqdoc_formatter* from_c = eqdoc_new();
  EXPECT_EQ(eqdoc_add_include_folder(from_c, nullptr), EQDOC_BAD_OPTION);
  EXPECT_EQ(eqdoc_add_include_folder(from_c, "."), EQDOC_OK);
  eqdoc_free(from_c);
  unlink(name.c_str());
}

TEST(Formatter, GivesTheLinesOfTags) {
  Formatter formatter;
  ASSERT_TRUE(formatter.load(kMdocPage));
  std::vector<eqdoc::Tag> tags;
  formatter.render(&tags);
  for (const char* term : {"a", "-a"}) {
    const auto tag = std::ranges::find(tags, term, &eqdoc::Tag::term);
    ASSERT_NE(tag, tags.end()) << term;
    EXPECT_EQ(tag->line, 7U);
  }
}

TEST(Formatter, FormatsAnEquationWithNoPage) {
  Formatter formatter;
  formatter.options().set_format(Format::Mathml);
  ASSERT_TRUE(formatter.load_equation("a over b"));
  EXPECT_TRUE(formatter.render().starts_with("<math"));
  EXPECT_TRUE(contains(formatter.render(), "<mfrac>"));
}

TEST(Formatter, ThreadsGiveTheSameBytes) {
  const std::string man_page = man_page_with(".EQ\na over b\n.EN\n.TS\nl l.\na\tb\n.TE\n");
  const auto format_all = [&](std::string& all) {
    Formatter formatter;
    for (int i = 0; i < 40; ++i) {
      formatter.options().set_format(i % 4 < 2 ? Format::Html : Format::Utf8);
      formatter.load(i % 2 == 0 ? man_page : kMdocPage);
      all += formatter.render();
    }
  };
  Strings outputs(4);
  std::vector<std::thread> threads;
  for (std::string& output : outputs) threads.emplace_back(format_all, std::ref(output));
  for (std::thread& thread : threads) thread.join();
  std::string alone;
  format_all(alone);
  EXPECT_EQ(outputs, Strings(4, alone));
}

TEST(Options, RefuseWhatTheyDoNotKnow) {
  eqdoc::Options options;
  EXPECT_THROW(options.set_output_option("width=wide"), eqdoc::OptionError);
  EXPECT_THROW(options.set_output_option("colour"), eqdoc::OptionError);
  EXPECT_THROW(options.set_repair("everything", true), eqdoc::OptionError);
  EXPECT_THROW(options.set_limit("patience", 1), eqdoc::OptionError);
  EXPECT_THROW(options.set_encoding("morse"), eqdoc::OptionError);
}

TEST(Options, AreCopiedIntoAFormatter) {
  eqdoc::Options options;
  options.set_output_option("width=50");
  Formatter formatter(options);
  options.set_output_option("width=60");
  ASSERT_TRUE(formatter.load(kManPage));
  EXPECT_EQ(formatter.render().find('\n'), 50U);
}

TEST(Summary, OfAManPage) {
  Formatter formatter;
  ASSERT_TRUE(formatter.load(kManPage));
  const eqdoc::Summary summary = formatter.summary();
  EXPECT_EQ((Strings{summary.title, summary.section, summary.date, summary.description}),
            (Strings{"CP", "1", "2020-01-01", "copy files \u2014 quickly"}));
  EXPECT_EQ(summary.names, (Strings{"cp", "copy"}));
}

TEST(Summary, OfAnMdocPage) {
  Formatter formatter;
  ASSERT_TRUE(formatter.load(kMdocPage));
  EXPECT_EQ(formatter.summary().names, (Strings{"ls", "dir"}));
  EXPECT_EQ(formatter.summary().description, "list files");
}

TEST(Summary, OfATranslatedPage) {
  Formatter formatter;
  ASSERT_TRUE(formatter.load(".TH A 1\n.SH BEZEICHNUNG\n.B a-b\n\\(en Gr\\(:o\\(sse\n"));
  EXPECT_EQ(formatter.summary().names, Strings{"a-b"});
  EXPECT_EQ(formatter.summary().description, "Gr\u00f6\u00dfe");
}

TEST(Tree, HasSectionsWithHeadsAndBodies) {
  Formatter formatter;
  ASSERT_TRUE(formatter.load(kManPage));
  const Node section = find_node(formatter.root(), Node::Kind::Block).next_sibling();
  ASSERT_TRUE(section);
  EXPECT_EQ(section.macro(), "SH");
  EXPECT_EQ(section.line(), 4U);
  EXPECT_EQ(section.first_child().text(), "DESCRIPTION");
  EXPECT_EQ(section.first_child().next_sibling().text(), "mv(1) moves.");
  EXPECT_FALSE(section.next_sibling());
}

TEST(Tree, ReachesCellsAndEquations) {
  Formatter formatter;
  ASSERT_TRUE(
      formatter.load(man_page_with(".TS\nl l.\na\tT{\n.B b\nT}\n.TE\n.EQ\nx sup 2\n.EN\n")));
  const Node cell = find_node(formatter.root(), Node::Kind::TableCell);
  ASSERT_TRUE(cell);
  EXPECT_EQ(cell.text(), "a");
  EXPECT_EQ(find_node(cell.next_sibling(), Node::Kind::Element).macro(), "B");
  EXPECT_FALSE(cell.next_sibling().next_sibling());
  EXPECT_EQ(find_node(formatter.root(), Node::Kind::Equation).text(), "x sup 2");
}

TEST(Nearest, ForgivesSlipsSwapsCaseAndAbbreviations) {
  constexpr std::string_view kNames[] = {"man", "markdown", "html", "utf8", "tree"};
  EXPECT_EQ(eqd::nearest("utf-8", kNames), "utf8");
  EXPECT_EQ(eqd::nearest("hmtl", kNames), "html");
  EXPECT_EQ(eqd::nearest("TREE", kNames), "tree");
  EXPECT_EQ(eqd::nearest("mark", kNames), "markdown");
}

class CInterface : public testing::Test {
 protected:
  void TearDown() override { eqdoc_free(formatter); }

  eqdoc_status load(std::string_view page) {
    return eqdoc_load(formatter, page.data(), page.size(), nullptr);
  }
  std::string render() {
    const char* bytes = "";
    EXPECT_EQ(eqdoc_render(formatter, &bytes, nullptr), EQDOC_OK);
    return bytes;
  }

  eqdoc_formatter* formatter = eqdoc_new();
};

TEST_F(CInterface, TurnsFailuresIntoStatuses) {
  const char* bytes = nullptr;
  EXPECT_EQ(eqdoc_render(formatter, &bytes, nullptr), EQDOC_NO_PAGE);
  EXPECT_EQ(eqdoc_set_format(formatter, static_cast<eqdoc_format>(31)), EQDOC_BAD_OPTION);
  EXPECT_EQ(eqdoc_set_output_option(formatter, "width=0"), EQDOC_BAD_OPTION);
  EXPECT_STREQ(eqdoc_error(formatter), "bad option value: -O width=0 is too small");
  EXPECT_EQ(eqdoc_load_file(formatter, "/no/such/page.1"), EQDOC_NO_PAGE);
  EXPECT_TRUE(contains(eqdoc_error(formatter), "No such file"));
}

TEST_F(CInterface, StopsAnExceptionFromACallback) {
  eqdoc_set_resolver(
      formatter, [](void*, const char*, const char**, size_t*) -> int { throw 1; }, nullptr);
  EXPECT_EQ(load(".so a\n"), EQDOC_FAILED);
  EXPECT_EQ(load(kManPage), EQDOC_OK);
}

TEST_F(CInterface, ResolvesIncludesAndReportsThoseThatFail) {
  const auto resolve = [](void*, const char* path, const char** bytes, size_t* size) {
    *bytes = kManPage.data();
    *size = kManPage.size();
    return std::string_view(path) == "cp.1" ? 0 : EACCES;
  };
  eqdoc_set_resolver(formatter, resolve, nullptr);
  ASSERT_EQ(eqdoc_set_level(formatter, EQDOC_LEVEL_ERROR), EQDOC_OK);
  ASSERT_EQ(load(".so cp.1\n.so rm.1\n"), EQDOC_OK);
  EXPECT_TRUE(contains(render(), "moves."));
  eqdoc_diagnostic diagnostic{};
  ASSERT_TRUE(eqdoc_get_diagnostic(formatter, 0, &diagnostic));
  EXPECT_STREQ(diagnostic.detail, ".so rm.1: Permission denied");
  EXPECT_FALSE(eqdoc_get_diagnostic(formatter, 1, &diagnostic));
}

TEST_F(CInterface, LinksTheManualsThatTheIndexKnows) {
  const auto find = [](void*, const char* name, const char* section) {
    return std::string(name).append(section) == "stat2" ? "../stat.html" : nullptr;
  };
  eqdoc_set_manual_index(formatter, find, nullptr);
  ASSERT_EQ(eqdoc_set_format(formatter, EQDOC_FORMAT_HTML), EQDOC_OK);
  ASSERT_EQ(load(kMdocPage), EQDOC_OK);
  EXPECT_TRUE(contains(render(), "href=\"../stat.html\""));
}

TEST_F(CInterface, GivesTheSummaryOfThePageInHand) {
  eqdoc_summary summary{};
  for (const std::string_view page : {kMdocPage, kManPage}) {
    ASSERT_EQ(load(page), EQDOC_OK);
    ASSERT_EQ(eqdoc_get_summary(formatter, &summary), EQDOC_OK);
  }
  EXPECT_STREQ(summary.names[1], "copy");
  EXPECT_EQ(summary.names[2], nullptr);
}

TEST_F(CInterface, WalksTheTreeAndSkipsOnRequest) {
  ASSERT_EQ(load(kManPage), EQDOC_OK);
  Strings headings;
  const auto visit = [](void* data, const eqdoc_node* node) {
    if (node->kind == EQDOC_NODE_TEXT && node->depth == 3) {
      static_cast<Strings*>(data)->emplace_back(node->text);
    }
    return node->kind == EQDOC_NODE_BODY ? 0 : 1;
  };
  ASSERT_EQ(eqdoc_walk(formatter, visit, &headings), EQDOC_OK);
  EXPECT_EQ(headings, (Strings{"NAME", "DESCRIPTION"}));
}

}  // namespace
