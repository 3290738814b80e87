subdir('man')

out_troff_lib = static_library('out_troff', out_man_sources, kwargs: stage)
out_troff_dep = declare_dependency(link_with: out_troff_lib, dependencies: core_dep)
