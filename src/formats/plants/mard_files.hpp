// The files of a SAPHIRE MAR-D export, and the records in them.
#pragma once

#include <deque>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "formats/format.hpp"

namespace multicut::formats {

struct MardLine {
  Place place;
  std::string_view text;

  /// The trimmed fields between commas.
  [[nodiscard]] std::vector<std::string_view> fields() const;
};

/// A heading such as "PROJECT, TREE =", and the lines from there to ^EOS.
struct MardRecord {
  Place place;
  std::vector<std::string_view> heading;
  /// The comment that names the columns, if there is one.
  MardLine columns;
  std::vector<MardLine> lines;
};

class MardFiles {
 public:
  /// `index` is the .MARD file, which lists the others. Only files in or below its folder are ever
  /// opened.
  MardFiles(const ModelFile& index, Reading& reading);

  /// The records of the files with this extension, given in lower case. None if they are absent.
  std::vector<MardRecord> records(std::string_view extension);

 private:
  void add_listed(const std::filesystem::path& folder, const MardLine& line);

  Reading* reading_;
  std::multimap<std::string, std::filesystem::path, std::less<>> paths_;
  std::deque<std::unique_ptr<Source>> sources_;
};

/// Splits the text of one of the files.
std::vector<MardRecord> mard_records(const Source& source, Reading& reading);

}  // namespace multicut::formats
