# This is eqman/'s build file. Were it in that folder, Meson would make a folder named eqman at the
# top of the build, where the program must lie.
eqman_option = get_option('eqman').disable_auto_if(meson.is_subproject())
sqlite = dependency('sqlite3', version: '>=3.32', required: eqman_option, include_type: 'system')
xxhash = dependency('libxxhash', required: eqman_option, include_type: 'system')
has_eqman = sqlite.found() and xxhash.found()
if not has_eqman
  subdir_done()
endif

# Loading a shared SQLite would take longer than finding and showing a small page.
sqlite_archive = cpp.find_library('sqlite3', static: true, required: false)
if sqlite_archive.found()
  sqlite = [sqlite.partial_dependency(compile_args: true, includes: true), sqlite_archive]
endif
# For the same reason, xxHash is compiled in from its header.
xxhash = xxhash.partial_dependency(compile_args: true, includes: true)
eqman_libraries = [api_dep, manuals_dep, sqlite, xxhash, declare_dependency(link_with: cli_lib)]

eqman_lib = static_library(
  'eqman',
  files(
    '../../eqman/command_line.cpp',
    '../../eqman/console.cpp',
    '../../eqman/flags.cpp',
    '../../eqman/index/cache_file.cpp',
    '../../eqman/index/catalog.cpp',
    '../../eqman/index/checksums.cpp',
    '../../eqman/index/database.cpp',
    '../../eqman/index/index.cpp',
    '../../eqman/index/keys.cpp',
    '../../eqman/index/refresh.cpp',
    '../../eqman/index/survey.cpp',
    '../../eqman/main.cpp',
    '../../eqman/places.cpp',
    '../../eqman/read/entries.cpp',
    '../../eqman/read/explain.cpp',
    '../../eqman/read/look.cpp',
    '../../eqman/read/near_names.cpp',
    '../../eqman/read/operands.cpp',
    '../../eqman/read/pager.cpp',
    '../../eqman/read/shell_line.cpp',
    '../../eqman/read/show.cpp',
    '../../eqman/search/apropos.cpp',
    '../../eqman/search/excerpt.cpp',
    '../../eqman/search/full_text.cpp',
    '../../eqman/search/pattern.cpp',
    '../../eqman/search/query.cpp',
    '../../eqman/search/regex_text.cpp',
  ),
  dependencies: eqman_libraries,
  kwargs: stage,
)
eqman_dep = declare_dependency(link_whole: eqman_lib, dependencies: eqman_libraries)
