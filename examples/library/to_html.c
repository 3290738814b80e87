/* Writes one page as an HTML fragment, and its warnings to standard error.
 *
 *   cc to_html.c $(pkg-config --cflags --libs eqdoc) -o to_html */

#include <eqdoc.h>
#include <stdio.h>

static int convert(eqdoc_formatter* formatter, const char* path) {
  const char* html = NULL;
  size_t size = 0;
  if (eqdoc_set_format(formatter, EQDOC_FORMAT_HTML) != EQDOC_OK ||
      eqdoc_set_output_option(formatter, "fragment") != EQDOC_OK ||
      eqdoc_set_level(formatter, EQDOC_LEVEL_WARNING) != EQDOC_OK ||
      eqdoc_load_file(formatter, path) != EQDOC_OK ||
      eqdoc_render(formatter, &html, &size) != EQDOC_OK) {
    fprintf(stderr, "%s\n", eqdoc_error(formatter));
    return 1;
  }
  eqdoc_diagnostic diagnostic;
  for (size_t i = 0; eqdoc_get_diagnostic(formatter, i, &diagnostic); ++i) {
    fprintf(stderr, "line %u: %s\n", diagnostic.line, diagnostic.text);
  }
  return fwrite(html, 1, size, stdout) != size;
}

int main(int argc, char** argv) {
  if (argc != 2) {
    fprintf(stderr, "usage: to_html page\n");
    return 2;
  }
  eqdoc_formatter* formatter = eqdoc_new();
  if (formatter == NULL) return 1;
  const int status = convert(formatter, argv[1]);
  eqdoc_free(formatter);
  return status;
}
