#pragma once

#include <string_view>

#include "model/blocks.h"

// How JSON spells the model's enumerations. docs/page.schema.json publishes these words.
namespace eqd::json {

constexpr std::string_view name_of(model::Role role) {
  using enum model::Role;
  switch (role) {
    case Emphasis: return "emphasis";
    case Strong: return "strong";
    case Literal: return "literal";
    case Flag: return "flag";
    case Argument: return "argument";
    case Command: return "command";
    case Path: return "path";
    case Variable: return "variable";
    case Constant: return "constant";
    case Function: return "function";
    case Type: return "type";
    case Superscript: return "superscript";
    case Subscript: return "subscript";
    case Small: break;
  }
  return "small";
}

constexpr std::string_view name_of(model::Alignment alignment) {
  using enum model::Alignment;
  switch (alignment) {
    case Left: return "left";
    case Centre: return "centre";
    case Right: return "right";
    case Numeric: break;
  }
  return "numeric";
}

constexpr std::string_view name_of(model::Indentation indentation) {
  using enum model::Indentation;
  switch (indentation) {
    case FirstLine: return "first_line";
    case Hanging: return "hanging";
    case None: break;
  }
  return "";
}

constexpr std::string_view name_of(model::ListKind kind) {
  using enum model::ListKind;
  switch (kind) {
    case Bullet: return "bullet";
    case Numbered: return "numbered";
    case Labelled: return "labelled";
    case Bibliography: break;
  }
  return "bibliography";
}

constexpr std::string_view name_of(model::InsetKind kind) {
  using enum model::InsetKind;
  switch (kind) {
    case Indent: return "indent";
    case Quotation: return "quotation";
    case Centred: return "centred";
    case Keep: break;
  }
  return "keep";
}

constexpr std::string_view name_of(model::Rule rule) {
  using enum model::Rule;
  switch (rule) {
    case Single: return "single";
    case Double: return "double";
    case None: break;
  }
  return "";
}

}  // namespace eqd::json
