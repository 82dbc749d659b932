// The files that every page carries. cmake/Embed.cmake defines them.
#pragma once

namespace multicut::report {

struct Asset {
  const char* text;
  /// In base64.
  const char* sha256;
};

extern const Asset page_style;
extern const Asset page_script;
extern const Asset chart_library;
extern const Asset chart_licence;
extern const Asset color_licence;
extern const Asset layout_library;
extern const Asset layout_licence;

}  // namespace multicut::report
