// What only papers have, from a Builder through to -T gfm.
#include <gtest/gtest.h>

#include <string>
#include <string_view>

#include "model/builder.h"
#include "model/inlines.h"
#include "out_markdown/writer.h"

namespace eqd::model {
namespace {

class PaperBlocks : public testing::Test {
 protected:
  void say(std::string_view text) { builder_.word(Gap::Space, text, fonts_); }

  Builder aside(std::string_view text) {
    Builder builder(context_, {.marks_tags = false});
    builder.word(Gap::None, text, fonts_);
    return builder;
  }

  std::string markdown() {
    page_.body = builder_.take_blocks();
    finish_page(context_, page_);
    Buffer out;
    gfm::write_page(context_, page_, out);
    return std::string(out.view());
  }

  Options options_;
  Arena arena_;
  Context context_{options_, arena_};
  Builder builder_{context_, {.marks_tags = false}};
  Fonts fonts_;
  Page page_;
};

TEST_F(PaperBlocks, CoverComesFirst) {
  const Authors authors{aside("A. Potter").take_inlines(), aside("The Kiln").take_inlines()};
  const Cover cover{aside("On Glaze").take_inlines(), keep_one(arena_, authors),
                    aside("ABSTRACT").take_inlines(), aside("It melts.").take_blocks()};
  page_.cover = &cover;
  page_.conventions.has_header_and_footer = false;
  page_.date = "1975";
  say("Text.");
  EXPECT_EQ(markdown(),
            "# On Glaze\n\n*A. Potter*  \nThe Kiln\n\n1975\n\n"
            "> **ABSTRACT**\n>\n> It melts.\n\nText.\n");
}

TEST_F(PaperBlocks, FootnotesAreNumberedAndComeLast) {
  Builder note = aside("One.");
  note.leave_gap();
  note.word(Gap::None, "Two.", fonts_);
  say("Hot!");
  builder_.note(Gap::None, arena_.make<Footnote>(Footnote{.body = note.take_blocks()}), {});
  builder_.word(Gap::None, "(very)", fonts_);
  EXPECT_EQ(markdown(), "Hot\\![^1]\\(very)\n\n[^1]: One.\n\n    Two.\n");
  ASSERT_EQ(page_.footnotes.size(), 1U);
  EXPECT_EQ(page_.footnotes[0]->mark, "1");
  EXPECT_NE(page_.footnotes[0]->anchor, page_.footnotes[0]->mark_anchor);
}

TEST_F(PaperBlocks, ContentsLinkToNumberedHeadings) {
  builder_.add({Contents{}});
  builder_.start({.kind = PassageKind::Heading, .number = "1"});
  say("Clay");
  builder_.start({.kind = PassageKind::Heading, .level = 2, .number = "1.1"});
  say("Red");
  EXPECT_EQ(markdown(),
            "- [1. Clay](#1-clay)\n    - [1.1. Red](#11-red)\n\n## 1. Clay\n\n### 1.1. Red\n");
}

TEST_F(PaperBlocks, FigureKeepsItsLabels) {
  builder_.add({Figure{"pic", keep_one(arena_, aside("# flue").take_inlines())}});
  EXPECT_EQ(markdown(), "> *Figure (pic), not drawn*  \n> \\# flue\n");
}

TEST_F(PaperBlocks, CitationLeadsToItsItem) {
  const Inline link{.kind = InlineKind::PageLink, .text = "ref-1"};
  builder_.word(Gap::None, "[1]", fonts_, {.object = &link});
  const ListItem item{"1.", "ref-1", aside("A book.").take_blocks()};
  builder_.add({List{.kind = ListKind::Bibliography, .items = keep_one(arena_, item)}});
  EXPECT_EQ(markdown(), "[\\[1\\]](#ref-1)\n\n1. <a id=\"ref-1\"></a>A book.\n");
}

}  // namespace
}  // namespace eqd::model
