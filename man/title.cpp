#include "man/title.h"

#include <algorithm>

#include "core/settings/profile.h"
#include "core/text/ascii.h"
#include "core/text/text.h"
#include "core/tree/date.h"
#include "man/messages.h"

namespace eqd::man {
namespace {

const Node* after(const Node* argument) { return argument == nullptr ? nullptr : argument->next; }
std::string_view text_of(const Node* argument) { return argument == nullptr ? "" : argument->text; }

void check_name(Context& context, const Node& title) {
  const Node* name = title.first_child;
  const bool has_stand_in = !language_profile(context.options).missing_man_title.empty();
  if (name == nullptr || (has_stand_in && name->text.empty())) {
    return context.report(has_stand_in ? msg::kUntitled : msg::kMissingManTitle, title.position,
                          {"TH"});
  }
  const auto lower =
      static_cast<uint32_t>(std::ranges::find_if(name->text, is_lower) - name->text.begin());
  if (lower == name->text.size()) return;
  context.report(msg::kLowerCaseTitle, {name->position.line, name->position.column + lower},
                 {"TH ", name->text});
}

void check_section(Context& context, const Document& document, const Node& title,
                   const Node* section) {
  if (section == nullptr) {
    return context.report(msg::kMissingSection, title.position, {"TH ", document.meta.title});
  }
  const char digit = peek(section->text, 0);
  if (document.file_section == '\0' || digit == document.file_section || digit < '1' || digit > '9')
    return;
  context.report(msg::kSectionMismatch, section->position,
                 {"*.", {&document.file_section, 1}, " vs TH ... ", {&digit, 1}});
}

std::string_view att_release(const Node* release) {
  const std::string_view number = text_of(release);
  if (number == "4") return "System III";
  if (number != "5") return "7th Edition";
  return text_of(release->next).empty() ? "System V" : "System V Release 2";
}

std::string_view berkeley_release(std::string_view number) {
  if (number == "4") return "4th Berkeley Distribution";
  if (number == "5") return "4.2 Berkeley Distribution";
  if (number == "6") return "4.3 Berkeley Distribution";
  if (number == "7") return "4.4 Berkeley Distribution";
  return "3rd Berkeley Distribution";
}

}  // namespace

void read_title(Context& context, Document& document, const Node& title) {
  const Node* section = after(title.first_child);
  const Node* date = after(section);
  const Node* source = after(date);
  const Node* volume = after(source);
  Metadata& meta = document.meta;

  meta.title = text_of(title.first_child);
  if (meta.title.empty()) meta.title = language_profile(context.options).missing_man_title;
  check_name(context, title);
  meta.section = text_of(section);
  meta.has_section = true;
  check_section(context, document, title, section);
  meta.date = normalise_date(context, date, title);
  meta.os = source != nullptr ? source->text : context.arena.copy(context.options.os_name);
  meta.has_os = source != nullptr || !meta.os.empty();
  if (document.base_system == BaseSystem::Other) {
    if (meta.os.find("NetBSD") != std::string_view::npos) document.base_system = BaseSystem::NetBsd;
    if (meta.os.find("OpenBSD") != std::string_view::npos)
      document.base_system = BaseSystem::OpenBsd;
  }
  meta.volume = volume != nullptr ? volume->text : volume_title(meta.section);
  if (const Node* excess = after(volume)) {
    context.report(msg::kExcessArguments, excess->position, {"TH ... ", excess->text});
  }
}

void read_system(Document& document, const Node& macro) {
  document.meta.os = macro.is(Macro::AT) ? att_release(macro.first_child)
                                         : berkeley_release(text_of(macro.first_child));
  document.meta.has_os = true;
}

void complete_metadata(Context& context, Document& document, bool has_title) {
  const Node* first = document.root.first_child;
  while (first != nullptr && first->is(NodeKind::Comment)) first = first->next;
  document.has_body = first != nullptr;
  if (!document.has_body) context.report(msg::kNoBody, {});
  if (!has_title) {
    context.report(msg::kMissingManTitle, {});
    context.report(msg::kMissingDate, {});
  }
  if (document.base_system == BaseSystem::OpenBsd && !document.rcs_ids.openbsd) {
    context.report(msg::kRcsIdMissing, {}, {"(OpenBSD)"});
  } else if (document.base_system == BaseSystem::NetBsd && !document.rcs_ids.netbsd) {
    context.report(msg::kRcsIdMissing, {}, {"(NetBSD)"});
  }
}

}  // namespace eqd::man
