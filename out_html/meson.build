out_html_lib = static_library(
  'out_html',
  files(
    'anchors.cpp',
    'frame.cpp',
    'html.cpp',
    'math/writer.cpp',
    'mdoc/blocks.cpp',
    'mdoc/lists.cpp',
    'mdoc/references.cpp',
    'mdoc/styles.cpp',
    'mdoc/synopsis.cpp',
    'mdoc/walker.cpp',
    'mdoc/words.cpp',
    'mdoc/writer.cpp',
    'requests.cpp',
    'source_lines.cpp',
    'table/writer.cpp',
    'text.cpp',
  ),
  kwargs: stage,
)
out_html_dep = declare_dependency(link_with: out_html_lib, dependencies: out_mathml_dep)
