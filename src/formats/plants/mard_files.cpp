#include "formats/plants/mard_files.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "formats/text/decode.hpp"
#include "formats/text/file.hpp"

namespace multicut::formats {
namespace {

// SAPHIRE runs on Windows, where letter case does not count. Empty if there is no such entry.
std::filesystem::path entry_called(const std::filesystem::path& folder, const std::string& name) {
  std::error_code error;
  for (const std::string& spelling : {name, name + ".gz"}) {
    if (std::filesystem::exists(folder / spelling, error)) return folder / spelling;
  }
  std::filesystem::path found;
  for (std::filesystem::directory_iterator entry(folder.empty() ? "." : folder, error), end;
       !error && entry != end; entry.increment(error)) {
    const std::filesystem::path own = entry->path().filename();
    if (lower_case(own.string()) == lower_case(name) && (found.empty() || folder / own < found))
      found = folder / own;
  }
  return found;
}

// Whether there is nothing but white space and byte-order marks, in any encoding.
bool holds_nothing(std::string_view bytes) {
  return bytes.find_first_not_of(std::string_view(" \t\r\n\0\xEF\xBB\xBF\xFE\xFF", 10)) ==
         bytes.npos;
}

}  // namespace

std::vector<std::string_view> MardLine::fields() const {
  std::vector<std::string_view> fields;
  for (std::string_view rest = text;;) {
    const std::size_t comma = rest.find(',');
    fields.push_back(trim(rest.substr(0, comma)));
    if (comma == rest.npos) return fields;
    rest.remove_prefix(comma + 1);
  }
}

MardFiles::MardFiles(const ModelFile& index, Reading& reading) : reading_(&reading) {
  if (index.path.empty() || index.path == "-") {
    reading.fail(index.source->name(),
                 "a MAR-D model is several files; give the path of its .MARD file");
  }
  const std::filesystem::path folder = std::filesystem::path(index.path).parent_path();
  for (std::string_view rest = index.source->text(); !rest.empty(); reading.context().check()) {
    const std::string_view line = trim(take_line(rest));
    if (!line.empty() && line[0] != '*') add_listed(folder, {index.source->at(line), line});
  }
  reading.throw_faults();
}

void MardFiles::add_listed(const std::filesystem::path& folder, const MardLine& line) {
  const auto refuse_it = [&](std::string_view cause) {
    reading_->fault(line.place, fmt::format("cannot open {}: {}", cited(line.text), cause));
  };
  constexpr std::string_view elsewhere =
      "only files in or below the folder of the .MARD file are read; move it there";
  std::string spelt(line.text);
  std::ranges::replace(spelt, '\\', '/');
  const std::filesystem::path listed = spelt;
  if (listed.is_absolute() || spelt.find(':') != spelt.npos ||
      std::find(listed.begin(), listed.end(), "..") != listed.end()) {
    return refuse_it(elsewhere);
  }
  std::filesystem::path path = folder;
  for (const std::filesystem::path& step : listed) {
    path = entry_called(path, step.string());
    // An export lists every kind of file, whether or not it wrote one.
    if (path.empty()) return;
  }
  std::error_code error;
  const auto within = std::filesystem::relative(path, folder.empty() ? "." : folder, error);
  if (within.empty() || *within.begin() == "..") return refuse_it(elsewhere);
  if (!std::filesystem::is_regular_file(path, error))
    return refuse_it("it is not a regular file; check the path");

  const std::string extension = lower_case(listed.extension().string());
  const auto [first, last] = paths_.equal_range(extension);
  if (std::none_of(first, last, [&](const auto& entry) { return entry.second == path; }))
    paths_.emplace(extension, path);
}

std::vector<MardRecord> MardFiles::records(std::string_view extension) {
  std::vector<MardRecord> all;
  for (auto [entry, last] = paths_.equal_range(extension); entry != last; ++entry) {
    const std::string path = entry->second.string();
    std::string bytes = read_bytes(path, *reading_);
    if (is_gzip(bytes)) bytes = gunzip(bytes, file_name_of(path), *reading_);
    if (holds_nothing(bytes)) continue;
    const Source& source = *sources_.emplace_back(decode(std::move(bytes), path, *reading_));
    for (MardRecord& record : mard_records(source, *reading_)) all.push_back(std::move(record));
  }
  return all;
}

std::vector<MardRecord> mard_records(const Source& source, Reading& reading) {
  std::vector<MardRecord> records;
  bool open = false;
  for (std::string_view rest = source.text(); !rest.empty(); reading.pulse()) {
    const std::string_view text = trim(take_line(rest));
    if (text.empty()) continue;
    const MardLine line = {source.at(text), text};
    if (text[0] == '*') {
      if (open && records.back().lines.empty() && heading_key(line.fields()[0]) == "name")
        records.back().columns = line;
    } else if (text[0] == '^' && lower_case(text) == "^eos") {
      open = false;
    } else if (open) {
      records.back().lines.push_back(line);
    } else {
      open = true;
      MardRecord& record = records.emplace_back(MardRecord{line.place});
      // The equals sign may have a line of its own.
      if (text.ends_with('=')) {
        record.heading = MardLine{line.place, text.substr(0, text.size() - 1)}.fields();
      } else if (trim_front(rest).starts_with('=')) {
        record.heading = line.fields();
        rest = trim_front(rest).substr(1);
      } else {
        record.lines.push_back(line);
      }
    }
  }
  return records;
}

}  // namespace multicut::formats
