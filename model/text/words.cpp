#include "model/text/words.h"

#include <algorithm>
#include <string>

namespace eqd::model {

Topic topic_of(std::string_view heading) {
  std::string text(heading);
  std::ranges::transform(text, text.begin(), to_upper);
  if (contains_any(text, {"ENVIRONMENT", "UMGEBUNG", "ENVIRONNEMENT", "ENTORNO", "ОКРУЖЕНИ", "環境",
                          "环境"})) {
    return Topic::Environment;
  }
  if (contains_any(text, {"OPTION", "FLAGS", "ПАРАМЕТРЫ", "オプション", "选项"}))
    return Topic::Options;
  if (contains_any(
          text, {"COMMANDS", "SUBCOMMAND", "BUILTIN", "VERBS", "BEFEHLE", "КОМАНДЫ", "コマンド"})) {
    return Topic::Commands;
  }
  if (contains_any(text, {"FUNCTIONS", "METHODS", "FUNKTIONEN"})) return Topic::Functions;
  if (contains_any(text,
                   {"CONFIGURATION", "SETTINGS", "VARIABLES", "DIRECTIVES", "KONFIGURATION"})) {
    return Topic::Settings;
  }
  if (is_any_of(text, {"FILES", "DATEIEN", "FICHIERS", "ФАЙЛЫ", "ファイル"})) return Topic::Files;
  return contains_any(text, {"ARGUMENTS", "PARAMETERS", "RETURN VALUE", "EXIT STATUS"})
             ? Topic::Values
             : Topic::None;
}

bool is_synopsis_heading(std::string_view heading) {
  return is_any_of(heading,
                   {"SYNOPSIS", "SYNOPSYS", "SYNTAX", "C SPECIFICATION", "ÜBERSICHT", "SINOPSIS",
                    "SINOPSE", "SINOSSI", "SKŁADNIA", "SAMENVATTING", "СИНТАКСИС", "ОБЗОР",
                    "КОРОТКИЙ ОПИС", "書式", "概要", "总览", "總覽"});
}

}  // namespace eqd::model
