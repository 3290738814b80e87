#pragma once

#include <string_view>

// The families that are tried, in order, where no option names one.
namespace eqd::print::families {

inline constexpr std::string_view kText[] = {
    "TeX Gyre Pagella", "Palatino",        "P052",       "LM Roman 10",
    "Liberation Serif", "Times New Roman", "Noto Serif", "DejaVu Serif",
};

inline constexpr std::string_view kCode[] = {
    "DejaVu Sans Mono", "Menlo", "Liberation Mono", "Noto Sans Mono", "LM Mono 10", "Courier New",
};

// After the text's own family with " Math" behind its name.
inline constexpr std::string_view kMath[] = {
    "TeX Gyre Pagella Math", "Latin Modern Math", "STIX Two Math",        "TeX Gyre Termes Math",
    "Libertinus Math",       "Cambria Math",      "DejaVu Math TeX Gyre", "Noto Sans Math",
};

// For a character that the chosen font lacks. After these, any font that has it will do.
inline constexpr std::string_view kFallback[] = {
    "Liberation Serif", "Times New Roman",       "Noto Serif",        "DejaVu Serif",
    "DejaVu Sans",      "TeX Gyre Pagella Math", "Latin Modern Math",
};

// The same for the wide characters of Chinese, Japanese and Korean.
inline constexpr std::string_view kWideFallback[] = {
    "Noto Serif CJK JP", "Source Han Serif", "Hiragino Mincho ProN",
    "IPAexMincho",       "IPAMincho",        "Noto Sans CJK JP",
};

}  // namespace eqd::print::families
