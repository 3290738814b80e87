# Meson itself strips the comments, so that no program has to run on the build machine.
macro_lines = []
foreach line : import('fs').read('layout.tmac').replace(' \\\n', ' ').split('\n')
  if line != '' and not line.startswith('.\\"')
    macro_lines += line + '\n'
  endif
endforeach
layout_macros = configure_file(
  input: 'macros.cpp.in',
  output: 'macros.cpp',
  configuration: {'MACROS': ''.join(macro_lines)},
)

out_troff_lib = static_library(
  'out_troff',
  files('compiler.cpp', 'nroff.cpp', 'preprocessor.cpp'),
  layout_macros,
  kwargs: stage,
)
out_troff_dep = declare_dependency(link_with: out_troff_lib, dependencies: out_grid_dep)
