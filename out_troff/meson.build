subdir('man')
subdir('math')

out_troff_lib = static_library('out_troff', out_man_sources, out_math_sources, kwargs: stage)
out_troff_dep = declare_dependency(link_with: out_troff_lib, dependencies: out_term_dep)
