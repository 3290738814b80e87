out_man_lib = static_library(
  'out_man',
  files(
    'blocks.cpp',
    'embedded.cpp',
    'indents.cpp',
    'lists.cpp',
    'references.cpp',
    'requests.cpp',
    'source.cpp',
    'styles.cpp',
    'synopsis.cpp',
    'walker.cpp',
    'words.cpp',
    'writer.cpp',
  ),
  kwargs: stage,
)
out_man_dep = declare_dependency(link_with: out_man_lib, dependencies: core_dep)
