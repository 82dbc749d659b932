// The readers of networks, and what tells each format by its content.
#pragma once

#include <memory>

#include "formats/read.hpp"
#include "formats/text/reading.hpp"

namespace multicut::formats {

model::Model read_gml(const Source& source, const ReadOptions& options, Reading& reading);
model::Model read_graphml(std::unique_ptr<Source> source, const ReadOptions& options,
                          Reading& reading);
model::Model read_dot(const Source& source, const ReadOptions& options, Reading& reading);
model::Model read_node_link(const Source& source, const ReadOptions& options, Reading& reading);
model::Model read_edge_list(const Source& source, const ReadOptions& options, Reading& reading);

bool looks_like_dot(std::string_view text);
bool looks_like_node_link(std::string_view text);
/// An option for networks is given, or there is a header such as source,target, or the rows hold
/// Python's dictionaries or tuples.
bool looks_like_edge_list(const Source& source, const ReadOptions& options, Reading& reading);

}  // namespace multicut::formats
