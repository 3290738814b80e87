fs = import('fs')
stylesheet = semantic_style_sheet + '\n' + fs.read('assets/frame.css')
# It is installed too, as a start for a style sheet of the user's own.
site_stylesheet = configure_file(
  input: 'assets/eqdoc.css.in',
  output: 'eqdoc.css',
  configuration: {'STYLESHEET': stylesheet},
)

# Without one of its libraries, -Dsite=auto builds everything but eqdoc-tree.
site_option = get_option('site').disable_auto_if(meson.is_subproject())
site_libraries = [api_dep, manuals_dep, dependency('threads')]
has_site = true
foreach name : ['CLI11', 'libutf8proc', 'libxml-2.0', 'libxxhash', 'nlohmann_json']
  needed = dependency(name, required: site_option, include_type: 'system')
  has_site = has_site and needed.found()
  site_libraries += needed
endforeach
if not has_site
  subdir_done()
endif

# The parts of the script share one scope. Modules would not load from file://.
script = ''
foreach part : ['folding', 'index', 'query', 'ranking', 'excerpts', 'engine', 'box']
  script += '\n' + fs.read('assets/search' / part + '.js')
endforeach
assets = configure_file(
  input: 'assets/assets.cpp.in',
  output: 'assets.cpp',
  configuration: {'STYLESHEET': stylesheet, 'SEARCH_SCRIPT': script},
)

site_lib = static_library(
  'site',
  files(
    'check.cpp',
    'convert/converter.cpp',
    'convert/page_reader.cpp',
    'command_line.cpp',
    'main.cpp',
    'output/manifest.cpp',
    'output/output_folder.cpp',
    'output/publisher.cpp',
    'report.cpp',
    'search/folding.cpp',
    'search/language_index.cpp',
    'search/page_words.cpp',
    'search/search_index.cpp',
    'sources/catalog.cpp',
    'sources/entries.cpp',
    'sources/listing.cpp',
    'output/spool.cpp',
    'web/frame.cpp',
    'web/indexes.cpp',
    'web/markup.cpp',
    'web/pages.cpp',
    'web/site_files.cpp',
  ),
  assets,
  cpp_args: libdeflate_dep.found() ? ['-DEQDOC_HAVE_LIBDEFLATE'] : [],
  dependencies: site_libraries,
  kwargs: stage,
)
site_dep = declare_dependency(link_whole: site_lib, dependencies: site_libraries)
