model_lib = static_library('model', kwargs: stage)
model_dep = declare_dependency(link_with: model_lib, dependencies: core_dep)
