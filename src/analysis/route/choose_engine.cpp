#include "analysis/engine/diagram_engine.hpp"
#include "analysis/engine/engines.hpp"
#include "analysis/engine/network_engine.hpp"
#include "analysis/route/route.hpp"

namespace multicut::analysis {
namespace {

// Nothing unless the system is a family with closed forms. They ignore known states, which reach
// them only as probabilities of 0 and 1.
std::unique_ptr<Engine> closed_forms(const Problem& problem) {
  if (problem.needs_dual()) return nullptr;
  return std::visit(
      [&](const auto& family) -> std::unique_ptr<Engine> {
        if constexpr (requires { formula_engine(problem, family); }) {
          return formula_engine(problem, family);
        } else {
          return nullptr;
        }
      },
      problem.structure());
}

// An order is asked for to check one run by another, so it leaves only the diagrams.
std::unique_ptr<Engine> diagrams(const Problem& problem, unsigned order) {
  if (order == 0 && std::holds_alternative<model::Network>(problem.structure()))
    return std::make_unique<NetworkEngine>(problem);
  return std::make_unique<DiagramEngine>(problem, order);
}

const char* why_no_formula(const Problem& problem, Question question) {
  if (question == Question::importance) return "importance has no closed form";
  if (!problem.known().empty() && question != Question::probability &&
      question != Question::sweep) {
    return "with known states, only probabilities have a closed form";
  }
  if (closed_forms(problem)) return nullptr;
  return problem.needs_dual()
             ? "only the paths of kofn, series and parallel have closed forms"
             : "only kofn, consecutive, circular, series and parallel have closed forms";
}

}  // namespace

std::unique_ptr<Engine> choose_engine(const Problem& problem, Question question, Method method,
                                      unsigned order, const Law& law) {
  if (method == Method::automatic && order == 0 && !law.markov) {
    if (auto engine = exponent_engine(problem, question)) return engine;
  }
  const char* const obstacle = why_no_formula(problem, question);
  if (method == Method::formula && obstacle != nullptr) {
    text::refuse("{0}; leave out {1}, or use {1} diagram", obstacle, setting::method);
  }
  if (method == Method::automatic) {
    method = obstacle == nullptr && order == 0 ? Method::formula : Method::diagram;
  }
  if (order != 0 && method != Method::diagram) {
    text::refuse("{} picks a variable order, which only {} diagram has", setting::order,
                 setting::method);
  }
  if (law.markov && method != Method::formula) {
    throw InputError(
        "a Markov chain is followed only by the closed form of consecutive:K,N, for probabilities");
  }
  if (method == Method::formula) return closed_forms(problem);
  if (method == Method::diagram) return diagrams(problem, order);

  if (question == Question::importance) {
    text::refuse("importance is a pass over the diagram of Y; leave out {} lcm", setting::method);
  }
  auto source = closed_forms(problem);
  return lcm_engine(problem, source ? std::move(source) : diagrams(problem, 0));
}

}  // namespace multicut::analysis
