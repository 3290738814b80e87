#pragma once

#include <string>
#include <string_view>

// A language is named by its folder, as in "pt_BR.UTF-8/". That of untranslated pages is empty.
namespace eqd::manuals {

// "pt-BR", as BCP 47 has it; empty if the folder is not named as a locale is.
std::string language_tag(std::string_view language);

// How well pages in `offered` suit a reader of `own`. Lower is better: the reader's own language,
// then pt/ for pt_BR/, then the untranslated pages, and else kNoFit.
int language_fit(std::string_view offered, std::string_view own);

}  // namespace eqd::manuals
