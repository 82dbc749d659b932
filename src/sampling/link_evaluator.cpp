// Whether a network works, by a search from its first terminal.
#include "model/path_search.hpp"
#include "sampling/evaluator.hpp"

namespace multicut::sampling {
namespace {

class LinkEvaluator final : public Evaluator {
 public:
  LinkEvaluator(const model::Network& network, LinkSets counted)
      : network_(&network),
        connecting_(counted == LinkSets::connecting),
        usable_(network.components(), connecting_ ? 0 : 1),
        reach_(network) {}

  [[nodiscard]] std::unique_ptr<Evaluator> clone() const override {
    return std::make_unique<LinkEvaluator>(*this);
  }

  void flip(model::Component component) override { usable_[component] ^= 1; }

  bool is_failed(numeric::Pulse& pulse) override {
    pulse(std::ssize(usable_) + 1);
    return connecting_ == reach_.works(usable_);
  }

  /// Breadth first from a terminal.
  [[nodiscard]] std::vector<model::Component> line_up() const override {
    const auto& links = network_->links;
    std::vector<std::vector<model::Component>> links_at(network_->nodes);
    for (model::Component link = 0; link < links.size(); ++link) {
      links_at[links[link].from].push_back(link);
      links_at[links[link].to].push_back(link);
    }
    std::vector<model::Component> line;
    std::vector<bool> seen(network_->components());
    const auto add = [&](model::Component component) {
      if (!seen[component]) line.push_back(component);
      seen[component] = true;
    };
    const auto visit = [&](std::uint32_t node) {
      if (network_->nodes_fail) add(network_->component_of(node));
      for (const model::Component link : links_at[node]) add(link);
      links_at[node].clear();
    };
    if (!network_->terminals.empty()) visit(network_->terminals.front());
    for (std::size_t next = 0; next < line.size();) {
      const model::Component component = line[next++];
      if (component >= links.size()) continue;
      visit(links[component].from);
      visit(links[component].to);
    }
    return line;
  }

 private:
  const model::Network* network_;
  bool connecting_;
  std::vector<std::uint8_t> usable_;
  model::PathSearch reach_;
};

}  // namespace

std::unique_ptr<Evaluator> evaluator_of(const model::Network& network, LinkSets counted) {
  return std::make_unique<LinkEvaluator>(network, counted);
}

}  // namespace multicut::sampling
