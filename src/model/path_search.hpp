// The structure function of a network: which nodes its first terminal reaches.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "model/structure.hpp"

namespace multicut::model {

/// A link as one of its ends sees it.
struct Exit {
  Component link;
  std::uint32_t to;
};

/// A breadth-first search, with the room to do it again and again. One for each thread.
class PathSearch {
 public:
  /// The network must outlive it.
  explicit PathSearch(const Network& network);

  /// Whether the network works when just the components with a non-zero entry do. Linear time.
  bool works(std::span<const std::uint8_t> working);
  /// The same when every component does.
  bool works();
  /// In the last search.
  [[nodiscard]] bool reached(std::uint32_t node) const { return reached_[node] != 0; }

 private:
  const Network* network_;
  /// The exits of node v are those from first_exit_[v] to first_exit_[v + 1].
  std::vector<std::size_t> first_exit_;
  std::vector<Exit> exits_;
  std::vector<std::uint8_t> reached_;
  std::vector<std::uint32_t> queue_;
};

}  // namespace multicut::model
