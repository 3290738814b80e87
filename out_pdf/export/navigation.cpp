#include "out_pdf/export/navigation.h"

#include <utility>
#include <vector>

#include "core/rounding.h"

namespace eqd::print {
namespace {

// A value for one of Cairo's attributes. With %XX for the rest, no byte means anything to Cairo
// or inside a string of the PDF.
std::string quoted(std::string_view text) {
  constexpr std::string_view kDigits = "0123456789ABCDEF";
  std::string out = "'";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    if (byte > ' ' && byte < 0x7F && std::string_view("'\\()").find(c) == std::string_view::npos) {
      out += c;
    } else {
      out += {'%', kDigits[byte >> 4], kDigits[byte & 15]};
    }
  }
  return out + "'";
}

// Some versions of Cairo read a fraction by the locale.
std::string whole(double points) { return std::to_string(rounded(points)); }

}  // namespace

Navigation::Navigation(const Cairo& cairo, cairo_t* canvas, const Printout& printout)
    : cairo_(cairo), canvas_(canvas), printout_(printout) {
  for (const Sheet& sheet : printout.sheets) collect_anchors(*sheet.content);
}

void Navigation::collect_anchors(const Frame& frame) {
  for (const Placed& item : frame.items) {
    if (const auto* group = std::get_if<Group>(&item.what)) collect_anchors(*group->frame);
    if (const auto* anchor = std::get_if<Anchor>(&item.what)) anchors_.try_emplace(anchor->name);
  }
}

void Navigation::tag(const char* name, const std::string& attributes) const {
  cairo_.cairo_tag_begin(canvas_, name, attributes.c_str());
  cairo_.cairo_tag_end(canvas_, name);
}

void Navigation::mark(const Anchor& anchor, double x, double y) {
  if (std::exchange(anchors_[anchor.name], true)) return;
  tag(CAIRO_TAG_DEST, "name=" + quoted(anchor.name) + " x=" + whole(x) + " y=" + whole(y));
}

void Navigation::link(const Hotspot& hotspot, double x, double y) {
  const auto& [target, url] = *hotspot.link;
  const bool is_inside = anchors_.contains(target);
  if (!is_inside && url.empty()) return;
  // If it has no other tags, Cairo 1.16 lists objects for the links that it then does not write.
  if (!std::exchange(has_links_, true)) tag("NonStruct", "");
  tag(CAIRO_TAG_LINK, "rect=[" + whole(x) + " " + whole(y) + " " + whole(hotspot.width) + " " +
                          whole(hotspot.height) + "] " +
                          (is_inside ? "dest=" + quoted(target) : "uri=" + quoted(url)));
}

void Navigation::write_outline(cairo_surface_t* surface) const {
  struct Parent {
    int level;
    int id;
  };
  size_t documents = 0;
  for (const Bookmark& entry : printout_.outline) documents += entry.level == 0 ? 1 : 0;
  std::vector<Parent> parents = {{-1, CAIRO_PDF_OUTLINE_ROOT}};
  for (const Bookmark& entry : printout_.outline) {
    if (!anchors_.contains(entry.target) || (entry.level == 0 && documents == 1)) continue;
    while (parents.back().level >= entry.level) parents.pop_back();
    const int id = cairo_.cairo_pdf_surface_add_outline(
        surface, parents.back().id, std::string(entry.title).c_str(),
        ("dest=" + quoted(entry.target)).c_str(), static_cast<cairo_pdf_outline_flags_t>(0));
    parents.push_back({entry.level, id});
  }
}

}  // namespace eqd::print
