// Keeps the files of an Open-PSA model, and follows xi:include and <include file> to local files.
#pragma once

#include <deque>
#include <filesystem>
#include <functional>
#include <map>
#include <memory>
#include <vector>

#include "formats/open_psa/element.hpp"

namespace multicut::formats::open_psa {

class Includes {
 public:
  explicit Includes(Reading& reading) : reading_(&reading) {}

  /// Returns the root. With an empty path, the file may include nothing.
  Element add_file(std::unique_ptr<Source> source, const std::filesystem::path& path);

  /// Calls `visit` on each element that this <include> stands for.
  void follow(const Element& include, const std::function<void(const Element&)>& visit);

 private:
  std::optional<std::filesystem::path> target_of(const Element& include) const;

  Reading* reading_;
  std::deque<XmlDocument> documents_;
  std::map<const XmlDocument*, std::filesystem::path> paths_;
  /// By canonical path.
  std::map<std::filesystem::path, Element> included_;
  std::vector<std::filesystem::path> open_;
  std::size_t followed_ = 0;
  std::size_t repeated_bytes_ = 0;
};

}  // namespace multicut::formats::open_psa
