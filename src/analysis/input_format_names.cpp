#include "formats/read.hpp"
#include "multicut/system.hpp"

namespace multicut {

std::vector<std::string> input_format_names() {
  return formats::format_names();
}

}  // namespace multicut
