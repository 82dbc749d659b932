// Reads the stochastic expressions of Open-PSA. Deviates and units are kept.
#pragma once

#include <vector>

#include "formats/open_psa/symbols.hpp"
#include "formats/trees/law_builder.hpp"

namespace multicut::formats::open_psa {

/// That of the element's attribute. Records a fault for a unit that the format does not have.
model::Unit unit_of(const Element& element);

/// After a fault, a function here returns some valid id.
class Expressions {
 public:
  using Id = LawBuilder::Id;

  Expressions(LawBuilder& law, const Symbols& parameters, const Scope& scope)
      : law_(&law), parameters_(&parameters), scope_(scope) {}

  Id read(const Element& expression);
  /// The one expression within this element.
  Id read_within(const Element& holder);

 private:
  Id read_constant(const Element& constant);
  Id read_parameter(const Element& reference);
  Id read_switch(const Element& choice);
  Id read_histogram(const Element& histogram);
  Id read_mission_time(const Element& time);
  Id in_unit(Id value, std::string name, model::Unit unit, const Element& element);
  /// Empty after a fault.
  std::vector<Id> arguments_of(const Element& element, std::size_t least, std::size_t most);
  Id unknown() { return law_->mission_time(); }

  LawBuilder* law_;
  const Symbols* parameters_;
  Scope scope_;
};

}  // namespace multicut::formats::open_psa
