out_html_lib = static_library(
  'out_html',
  files(
    'anchors.cpp',
    'frame.cpp',
    'links.cpp',
    'man.cpp',
    'math/describer.cpp',
    'mdoc/describer.cpp',
    'mdoc/layout.cpp',
    'prose.cpp',
    'requests.cpp',
    'setter/columns.cpp',
    'setter/serialiser.cpp',
    'setter/setter.cpp',
    'table.cpp',
    'writer.cpp',
  ),
  kwargs: stage,
)
out_html_dep = declare_dependency(link_with: out_html_lib, dependencies: [model_dep, out_mathml_dep, tbl_stub_dep])
