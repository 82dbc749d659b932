// How the answer to each question is written. A question's three forms are in one file of
// questions/, and a question that is missing below does not compile.
#pragma once

#include "output/page.hpp"

namespace multicut::output {

struct Presentation {
  /// For people: what follows the heading, with what its numbers mean. There is at least one level.
  void (*table)(Page& page);
  void (*csv)(Page& page);
  /// Adds its own members of a level, where they are set, to the level's object.
  void (*json)(Page& page, const Level& entry);
};

extern const Presentation levels_presentation;
extern const Presentation sweep_presentation;
extern const Presentation estimates_presentation;
extern const Presentation polynomial_presentation;
extern const Presentation betti_presentation;
extern const Presentation bounds_presentation;
extern const Presentation signature_presentation;
extern const Presentation importance_presentation;
extern const Presentation uncertainty_presentation;
extern const Presentation average_presentation;
extern const Presentation cut_sets_presentation;

/// Null for a number that is no question.
inline const Presentation* presentation_of(Question question) {
  // clang-format off
  switch (question) {
    case Question::analyze:
    case Question::count:
    case Question::probability:
    case Question::list:
    case Question::numerator: return &levels_presentation;
    case Question::sweep: return &sweep_presentation;
    case Question::simulate: return &estimates_presentation;
    case Question::polynomial: return &polynomial_presentation;
    case Question::betti: return &betti_presentation;
    case Question::bounds: return &bounds_presentation;
    case Question::signature: return &signature_presentation;
    case Question::importance: return &importance_presentation;
    case Question::uncertainty: return &uncertainty_presentation;
    case Question::average: return &average_presentation;
    case Question::cut_sets: return &cut_sets_presentation;
  }
  // clang-format on
  return nullptr;
}

}  // namespace multicut::output
