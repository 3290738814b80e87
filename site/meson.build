# Without one of its libraries, -Dsite=auto builds everything but eqdoc-tree.
site_option = get_option('site').disable_auto_if(meson.is_subproject())
site_libraries = [api_dep, manuals_dep, dependency('threads')]
has_site = true
foreach name : ['CLI11', 'libxml-2.0', 'libxxhash', 'nlohmann_json']
  needed = dependency(name, required: site_option, include_type: 'system')
  has_site = has_site and needed.found()
  site_libraries += needed
endforeach
if not has_site
  subdir_done()
endif

fs = import('fs')
assets = configure_file(
  input: 'assets/assets.cpp.in',
  output: 'assets.cpp',
  configuration: {
    'STYLESHEET': fs.read('assets/eqdoc.css'),
    'SEARCH_SCRIPT': fs.read('assets/search.js'),
  },
)

site_lib = static_library(
  'site',
  files(
    'build.cpp',
    'check/follow_links.cpp',
    'check/parse_markup.cpp',
    'convert/converter.cpp',
    'convert/converter_pool.cpp',
    'convert/page_diagnostics.cpp',
    'convert/page_lookups.cpp',
    'flags/command_line.cpp',
    'flags/format_flags.cpp',
    'heap.cpp',
    'main.cpp',
    'output/gzip.cpp',
    'output/manifest.cpp',
    'output/manifest_lines.cpp',
    'output/output_folder.cpp',
    'output/publisher.cpp',
    'report/console.cpp',
    'report/json_file.cpp',
    'report/progress.cpp',
    'sources/catalog.cpp',
    'sources/last_run.cpp',
    'sources/merge_files.cpp',
    'sources/trees.cpp',
    'sources/walk_folders.cpp',
    'support/files.cpp',
    'web/frame.cpp',
    'web/indexes.cpp',
    'web/markup.cpp',
    'web/pages.cpp',
    'web/search_index.cpp',
    'web/site_files.cpp',
    'web/sitemap.cpp',
  ),
  assets,
  cpp_args: libdeflate_dep.found() ? ['-DEQDOC_HAVE_LIBDEFLATE'] : [],
  dependencies: site_libraries,
  kwargs: stage,
)
site_dep = declare_dependency(link_whole: site_lib, dependencies: site_libraries)
