model_lib = static_library('model', files('lower.cpp', 'plain_text.cpp'), kwargs: stage)
model_dep = declare_dependency(link_with: model_lib, dependencies: core_dep)
