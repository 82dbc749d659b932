#include "multicut/study.hpp"

#include "analysis/system_data.hpp"

namespace multicut {
namespace {

System with_shelf(const System& system) {
  analysis::SystemData data = analysis::SystemData::of(system);
  if (!data.shelf) data.shelf.emplace();
  return analysis::SystemData::wrap(std::move(data));
}

}  // namespace

Study::Study(const System& system) : system_(with_shelf(system)) {}

std::uint64_t Study::bytes() const {
  return analysis::SystemData::of(system_).shelf->bytes();
}

void Study::release() const {
  analysis::SystemData::of(system_).shelf->clear();
}

}  // namespace multicut
