#ifndef EQDOC_H_
#define EQDOC_H_

/* libeqdoc for C and for other languages; see eqdoc(3).
 *
 * There is no global state: any number of threads may format at once, each with its own
 * formatter. Every string is UTF-8 and ends in a NUL. */

#include <stddef.h>

#define EQDOC_EXPORT __attribute__((visibility("default")))

#ifdef __cplusplus
extern "C" {
#endif

typedef struct eqdoc_formatter eqdoc_formatter;

/* After any status but EQDOC_OK, eqdoc_error() describes it. */
typedef enum {
  EQDOC_OK,
  EQDOC_BAD_OPTION, /* nothing was changed */
  EQDOC_NO_PAGE,    /* the input could not be read, or none was loaded */
  EQDOC_FAILED,     /* memory ran out */
  EQDOC_NO_OUTPUT   /* the page has nothing to give in this format */
} eqdoc_status;

typedef enum {
  EQDOC_FORMAT_ASCII,
  EQDOC_FORMAT_UTF8,
  EQDOC_FORMAT_HTML,
  EQDOC_FORMAT_MATHML,
  EQDOC_FORMAT_MARKDOWN,
  EQDOC_FORMAT_MAN,
  EQDOC_FORMAT_TROFF,
  EQDOC_FORMAT_NROFF,
  EQDOC_FORMAT_TREE,
  EQDOC_FORMAT_LINT,
  EQDOC_FORMAT_LATEX,
  EQDOC_FORMAT_GFM,
  EQDOC_FORMAT_JSON,
  EQDOC_FORMAT_TEXT,
  EQDOC_FORMAT_PDF,
  EQDOC_FORMAT_PS,
  EQDOC_FORMAT_SVG
} eqdoc_format;

typedef enum { EQDOC_PROFILE_1_14_6, EQDOC_PROFILE_2026 } eqdoc_profile;

typedef enum {
  EQDOC_LANGUAGE_DETECT,
  EQDOC_LANGUAGE_MAN,
  EQDOC_LANGUAGE_MDOC,
  EQDOC_LANGUAGE_MS
} eqdoc_language;

typedef enum {
  EQDOC_LEVEL_BASE,
  EQDOC_LEVEL_STYLE,
  EQDOC_LEVEL_WARNING,
  EQDOC_LEVEL_ERROR,
  EQDOC_LEVEL_UNSUPPORTED,
  EQDOC_LEVEL_BAD_ARGUMENT,
  EQDOC_LEVEL_SYSTEM_ERROR
} eqdoc_level;

typedef struct {
  eqdoc_level level;
  const char* text;   /* the kind of message, the same each time */
  const char* detail; /* may be empty */
  const char* file;
  unsigned line; /* from 1; 0 means the file as a whole */
  unsigned column;
} eqdoc_diagnostic;

typedef struct {
  const char* title;
  const char* section;
  const char* date;
  const char* const* names; /* from the NAME section; a null pointer ends them */
  const char* description;
} eqdoc_summary;

typedef enum {
  EQDOC_NODE_ROOT,
  EQDOC_NODE_BLOCK,
  EQDOC_NODE_HEAD,
  EQDOC_NODE_BODY,
  EQDOC_NODE_TAIL,
  EQDOC_NODE_ELEMENT,
  EQDOC_NODE_TEXT,
  EQDOC_NODE_COMMENT,
  EQDOC_NODE_TABLE_ROW,
  EQDOC_NODE_TABLE_CELL,
  EQDOC_NODE_EQUATION
} eqdoc_node_kind;

typedef struct {
  eqdoc_node_kind kind;
  const char* macro; /* may be empty */
  const char* text;  /* empty if the node has children */
  unsigned depth;    /* 0 for the root */
  unsigned line;
  unsigned column;
} eqdoc_node;

/* Returns 0 to leave the node's children out. The node is valid only during the call. */
typedef int eqdoc_visitor(void* data, const eqdoc_node* node);

typedef struct {
  const char* name; /* whole, and without arguments: "--color" */
  const char* kind; /* "option", "environment", "setting", "command", "function", and others */
  const char* anchor;
  const char* text; /* of the entry that defines it */
  unsigned line;
  unsigned column;
} eqdoc_term;

typedef struct {
  const char* name;
  const char* section;
  int is_guess; /* only its spelling says so, and "sleep(1)" may be a call */
  unsigned line;
  unsigned column;
} eqdoc_reference;

/* A piece of what a page means. eqdoc(3) lists the kinds, and what each has in its strings. */
typedef struct {
  const char* kind; /* "section", "paragraph", "text", and others */
  const char* detail;
  const char* text;
  const char* target;
  const char* anchor;
  unsigned depth; /* 0 for the outermost */
  unsigned line;
  unsigned column;
} eqdoc_part;

/* What these are given is valid only during the call. The first two return 0 to end the walk, and
 * the third to leave out what the part holds. */
typedef int eqdoc_term_visitor(void* data, const eqdoc_term* term);
typedef int eqdoc_reference_visitor(void* data, const eqdoc_reference* reference);
typedef int eqdoc_part_visitor(void* data, const eqdoc_part* part);

/* Points `bytes` and `size` at the file that .so names and returns 0, or returns an errno value.
 * The library copies the bytes before it calls again or returns. */
typedef int eqdoc_resolver(void* data, const char* path, const char** bytes, size_t* size);

/* Returns the URL of name(section), which the library copies at once, or a null pointer. */
typedef const char* eqdoc_manual_index(void* data, const char* name, const char* section);

EQDOC_EXPORT const char* eqdoc_version(void);

/* Returns a null pointer if memory runs out. */
EQDOC_EXPORT eqdoc_formatter* eqdoc_new(void);
EQDOC_EXPORT void eqdoc_free(eqdoc_formatter* formatter);
EQDOC_EXPORT const char* eqdoc_error(const eqdoc_formatter* formatter);

EQDOC_EXPORT eqdoc_status eqdoc_set_format(eqdoc_formatter* formatter, eqdoc_format format);
EQDOC_EXPORT eqdoc_status eqdoc_set_language(eqdoc_formatter* formatter, eqdoc_language language);
EQDOC_EXPORT eqdoc_status eqdoc_set_profile(eqdoc_formatter* formatter, eqdoc_profile profile);
EQDOC_EXPORT eqdoc_status eqdoc_set_level(eqdoc_formatter* formatter, eqdoc_level mildest_reported);
EQDOC_EXPORT eqdoc_status eqdoc_set_os_name(eqdoc_formatter* formatter, const char* name);
EQDOC_EXPORT eqdoc_status eqdoc_set_encoding(eqdoc_formatter* formatter, const char* name);
/* One setting of -O, such as "toc" or "width=60". */
EQDOC_EXPORT eqdoc_status eqdoc_set_output_option(eqdoc_formatter* formatter, const char* setting);
/* A null `name` means every repair. */
EQDOC_EXPORT eqdoc_status eqdoc_set_repair(eqdoc_formatter* formatter, const char* name,
                                           int enabled);
EQDOC_EXPORT eqdoc_status eqdoc_set_limit(eqdoc_formatter* formatter, const char* name,
                                          size_t value);
/* Lets .so look in that folder, and read any file in or below it, by any path. */
EQDOC_EXPORT eqdoc_status eqdoc_add_include_folder(eqdoc_formatter* formatter, const char* path);
/* A null function restores the default. */
EQDOC_EXPORT void eqdoc_set_resolver(eqdoc_formatter* formatter, eqdoc_resolver* resolver,
                                     void* data);
EQDOC_EXPORT void eqdoc_set_manual_index(eqdoc_formatter* formatter, eqdoc_manual_index* index,
                                         void* data);

/* Each replaces the page in hand. `name` appears in diagnostics, and may be null. */
EQDOC_EXPORT eqdoc_status eqdoc_load(eqdoc_formatter* formatter, const char* bytes, size_t size,
                                     const char* name);
EQDOC_EXPORT eqdoc_status eqdoc_load_file(eqdoc_formatter* formatter, const char* path);
EQDOC_EXPORT eqdoc_status eqdoc_load_equation(eqdoc_formatter* formatter, const char* text);

/* What these give belongs to the formatter, and is valid until its next load or render.
 * `size` may be null. */
EQDOC_EXPORT eqdoc_status eqdoc_render(eqdoc_formatter* formatter, const char** bytes,
                                       size_t* size);
/* For PDF and PostScript, one book of several pages: load and add each, and then render it. */
EQDOC_EXPORT eqdoc_status eqdoc_add_to_book(eqdoc_formatter* formatter);
EQDOC_EXPORT eqdoc_status eqdoc_render_book(eqdoc_formatter* formatter, const char** bytes,
                                            size_t* size);
EQDOC_EXPORT eqdoc_status eqdoc_get_summary(eqdoc_formatter* formatter, eqdoc_summary* summary);
/* Returns 0, and leaves `diagnostic` alone, once `index` is past the last. */
EQDOC_EXPORT int eqdoc_get_diagnostic(const eqdoc_formatter* formatter, size_t index,
                                      eqdoc_diagnostic* diagnostic);

/* Visits the page's nodes in document order, each before its children. */
EQDOC_EXPORT eqdoc_status eqdoc_walk(eqdoc_formatter* formatter, eqdoc_visitor* visitor,
                                     void* data);

/* These visit what the page means, in the order of the page. */
EQDOC_EXPORT eqdoc_status eqdoc_walk_terms(eqdoc_formatter* formatter, eqdoc_term_visitor* visitor,
                                           void* data);
EQDOC_EXPORT eqdoc_status eqdoc_walk_references(eqdoc_formatter* formatter,
                                                eqdoc_reference_visitor* visitor, void* data);
EQDOC_EXPORT eqdoc_status eqdoc_walk_parts(eqdoc_formatter* formatter, eqdoc_part_visitor* visitor,
                                           void* data);

#ifdef __cplusplus
}
#endif

#endif /* EQDOC_H_ */
