#include "formats/networks/node_table.hpp"

#include <fmt/core.h>

#include "formats/text/basics.hpp"
#include "text/nearest.hpp"

namespace multicut::formats {
namespace {

// A longer label would be repeated in the name of every link at its node.
constexpr std::size_t longest_node_label = 100;
// A list of terminals is split at commas, which "(0, 1, 2)" and "Washington, DC" also hold.
constexpr std::size_t most_pieces_of_a_name = 8;

}  // namespace

bool NodeTable::add(std::string_view id, std::string_view label) {
  if (!ids_.insert(id).is_new) return false;
  label_of_.push_back(
      labels_.insert(label.empty() || label.size() > longest_node_label ? id : label).index);
  bearers_.resize(labels_.size());
  ++bearers_[label_of_.back()];
  return true;
}

std::vector<std::string> NodeTable::names() const {
  std::vector<std::string> names;
  for (std::uint32_t node = 0; node < ids_.size(); ++node) {
    names.emplace_back(labels_[label_of_[node]]);
    if (bearers_[label_of_[node]] > 1) names.back() += fmt::format("@{}", ids_[node]);
  }
  return names;
}

bool NodeTable::knows(std::string_view name) const {
  return ids_.find(name) || labels_.find(name) ||
         (name.starts_with("id:") && ids_.find(name.substr(3))) ||
         (name.starts_with("label:") && labels_.find(name.substr(6)));
}

std::string NodeTable::take_name(std::span<const std::string>& words) const {
  std::string tight, spaced;
  for (std::size_t j = 0; j < std::min(words.size(), most_pieces_of_a_name); ++j) {
    for (const char c : (j > 0 ? "," : "") + std::string(trim(words[j]))) {
      if (c != ' ' || !tight.ends_with(',')) tight += c;
      if (c != ' ' || !spaced.ends_with(", ")) spaced += c == ',' ? ", " : std::string(1, c);
    }
    if (j == 0 && knows(trim(words[0]))) break;
    if (!knows(tight) && !knows(spaced)) continue;
    words = words.subspan(j + 1);
    return knows(tight) ? tight : spaced;
  }
  std::string name(trim(words[0]));
  words = words.subspan(1);
  return name;
}

std::uint32_t NodeTable::node_called(std::string_view name, const std::string& file,
                                     const Reading& reading) const {
  std::optional<std::uint32_t> node = ids_.find(name);
  std::optional<std::uint32_t> label = labels_.find(name);
  if (!node && !label) {
    if (name.starts_with("id:")) node = ids_.find(name.substr(3));
    if (name.starts_with("label:")) label = labels_.find(name.substr(6));
  }
  if (node && label && label_of_[*node] != *label) {
    reading.fail(file, message("the terminal {} is the id of one node and the label of another; "
                               "in {}, write {} or {} to say which",
                               cited(name), setting::terminals, cited("label:" + std::string(name)),
                               cited("id:" + std::string(name))));
  }
  if (node && (!label || bearers_[*label] == 1)) return *node;
  if (!label) {
    Nearest nearest(name);
    for (const NameTable* names : {&ids_, &labels_}) {
      for (std::uint32_t j = 0; j < names->size(); ++j) nearest.consider((*names)[j]);
    }
    if (!nearest.question().empty()) {
      reading.fail(
          file, fmt::format("no node has the id or label {}{}", cited(name), nearest.question()));
    }
    reading.fail(
        file,
        fmt::format("no node has the id or label {}; the first has the id {} and the label {}",
                    cited(name), cited(ids_[0]), cited(labels_[0])));
  }
  std::vector<std::string> ids;
  for (std::uint32_t bearer = 0; bearer < ids_.size(); ++bearer) {
    if (label_of_[bearer] != *label) continue;
    if (bearers_[*label] == 1) return bearer;
    ids.emplace_back(ids_[bearer]);
  }
  reading.fail(file,
               fmt::format("several nodes have the label {}; give one of the ids {}, as in {}",
                           cited(labels_[*label]), cited_list(ids, 10), cited("id:" + ids[0])));
}

std::vector<std::uint32_t> NodeTable::terminals(std::span<const std::string> words,
                                                const std::string& file,
                                                const Reading& reading) const {
  bool all = words.empty() || (words.size() == 1 && words[0] == "all");
  if (all) words = {};
  std::vector<std::uint32_t> nodes;
  std::vector<bool> taken(ids_.size());
  const auto take = [&](std::uint32_t node) {
    if (!taken[node]) nodes.push_back(node);
    taken[node] = true;
  };
  while (!words.empty()) {
    reading.context().check();
    if (const std::string name = take_name(words); name == "all" && !knows(name)) {
      all = true;
    } else {
      take(node_called(name, file, reading));
    }
  }
  for (std::uint32_t node = 0; all && node < ids_.size(); ++node) take(node);
  if (nodes.size() < 2 && !all)
    reading.fail(file, "one terminal is always connected; give two or more, or all");
  return nodes;
}

}  // namespace multicut::formats
