// Checks what the readers would not see: attributes that they do not ask for, text between
// elements, and elements within those that hold none. Whether an element may stand where it does is
// for the reader of its parent, which refuses any that it does not know.
#pragma once

#include <pugixml.hpp>
#include <string_view>

#include "formats/text/xml.hpp"

namespace multicut::formats::open_psa {

/// An element's name in the Model Exchange Format, where XFTA has another word for it.
std::string_view standard_tag(std::string_view tag);

/// Whether it defines a part of the event-tree layer.
bool is_event_tree_definition(std::string_view tag);

/// Records a fault for each of these in and below `element`. It leaves out the definitions of the
/// event-tree layer below `element`, whose faults must not stop the fault trees from being read.
void check_markup(pugi::xml_node element, const XmlDocument& document, Reading& reading);

}  // namespace multicut::formats::open_psa
