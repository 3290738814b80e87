stages = [
  core_dep,
  eqn_dep,
  tbl_stub_dep,
  roff_dep,
  man_dep,
  mdoc_dep,
  out_mathml_dep,
  out_term_dep,
  out_html_dep,
  out_troff_dep,
  out_markdown_dep,
  out_tree_dep,
]

api_sources = files(
  'c_interface.cpp',
  'diagnostic.cpp',
  'formatter.cpp',
  'nearest.cpp',
  'node.cpp',
  'options.cpp',
  'output_options.cpp',
  'plain_text.cpp',
)
have_pipeline = import('fs').exists('pipeline.cpp')
if have_pipeline
  api_sources += files('pipeline.cpp')
endif

api_lib = static_library(
  'api',
  api_sources,
  cpp_args: '-DEQDOC_VERSION="@0@"'.format(meson.project_version()),
  dependencies: stages,
  kwargs: stage,
)
api_dep = declare_dependency(link_with: api_lib, dependencies: stages)
