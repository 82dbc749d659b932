#include "formats/open_psa/includes.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "formats/text/basics.hpp"
#include "formats/text/decode.hpp"

namespace multicut::formats::open_psa {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t deepest_include = 32;
constexpr std::size_t most_includes = 10'000;
constexpr std::size_t most_repeated_bytes = 16'000'000;

std::string without_percent_escapes(std::string_view href) {
  std::string path;
  while (!href.empty()) {
    unsigned char byte = 0;
    const bool escape = href.size() >= 3 && href[0] == '%' &&
                        std::from_chars(&href[1], &href[2] + 1, byte, 16).ptr == &href[2] + 1 &&
                        byte != 0;
    path += escape ? static_cast<char>(byte) : href[0];
    href.remove_prefix(escape ? 3 : 1);
  }
  return path;
}

// The elements that xpointer(/a/b/*) selects; none if the pointer is of any other form.
std::vector<Element> pointed_at(const Element& root, std::string_view pointer) {
  constexpr std::string_view opening = "xpointer(/";
  if (pointer.empty()) return {root};
  if (!pointer.starts_with(opening) || !pointer.ends_with(')')) return {};
  std::string_view path = pointer.substr(opening.size(), pointer.size() - opening.size() - 1);
  for (std::vector<Element> level = {root};;) {
    const std::string_view step = path.substr(0, path.find('/'));
    std::erase_if(level, [&](const Element& each) {
      return step != "*" && standard_tag(step) != each.tag();
    });
    if (step.size() == path.size()) return level;
    path.remove_prefix(step.size() + 1);
    std::vector<Element> below;
    for (const Element& parent : level) {
      const std::vector<Element> children = parent.content();
      below.insert(below.end(), children.begin(), children.end());
    }
    level = std::move(below);
  }
}

}  // namespace

Element Includes::add_file(std::unique_ptr<Source> source, const fs::path& path) {
  const XmlDocument& document = documents_.emplace_back(std::move(source), *reading_);
  paths_[&document] = path;
  return {document.root(), document, *reading_};
}

// XInclude has a URI in href, relative to any xml:base. The format's own <include> has a path in
// file.
std::optional<fs::path> Includes::target_of(const Element& include) const {
  const std::string_view file = include.attribute("file");
  const std::string_view href = file.empty() ? include.required("href") : file;
  if (href.empty()) return {};
  const auto refuse = [&](std::string_view cause) {
    include.fault(fmt::format("cannot include {}: {}", cited(href), cause));
    return std::nullopt;
  };
  fs::path path = paths_.at(&include.document());
  if (path.empty()) return refuse("the model is not read from a file; save it to one");
  if (!file.empty() && !include.attribute("href").empty())
    return refuse("it has both file and href; keep one");
  if (!is_one_of(include.attribute("parse"), {"", "xml"}))
    return refuse("only parse=\"xml\" is supported");

  std::vector<std::string_view> steps = include.bases();
  steps.push_back(href);
  for (std::size_t j = 0; j < steps.size(); ++j) {
    std::string_view step = steps[j];
    const bool last = j + 1 == steps.size();
    if (step.starts_with("file:///")) step.remove_prefix(7);
    if (step.find("://") != step.npos || step.starts_with("//")) {
      return refuse(last ? "only local files are read; put a copy beside the model"
                         : "its xml:base is not local, and only local files are read; remove it");
    }
    std::string next = last && !file.empty() ? std::string(step) : without_percent_escapes(step);
    if (last && !file.empty()) std::ranges::replace(next, '\\', '/');
    path = path.parent_path() / next;
    // As in a URI, a last step of dots is a folder, with or without its slash.
    if (path.filename() == "." || path.filename() == "..") path /= "";
  }
  std::error_code error;
  if (!fs::exists(path, error)) return refuse("there is no such file; check the path");
  if (!fs::is_regular_file(path, error)) return refuse("it is not a regular file; check the path");
  return path;
}

void Includes::follow(const Element& include, const std::function<void(const Element&)>& visit) {
  const std::optional<fs::path> path = target_of(include);
  if (!path) return;
  std::error_code error;
  const fs::path identity = fs::weakly_canonical(*path, error);
  if (std::find(open_.begin(), open_.end(), identity) != open_.end() ||
      fs::equivalent(*path, paths_.at(&include.document()), error)) {
    reading_->fail(include.place(),
                   cited(path->string()) + " is included within itself; break the cycle");
  }

  auto known = included_.find(identity);
  if (known == included_.end()) {
    known = included_.emplace(identity, add_file(load(path->string(), *reading_), *path)).first;
    known->second.check_markup();
  } else {
    repeated_bytes_ += known->second.document().source().text().size();
  }
  if (open_.size() == deepest_include || ++followed_ > most_includes ||
      repeated_bytes_ > most_repeated_bytes) {
    reading_->fail(include.place(),
                   fmt::format("the includes pass a limit ({} deep, {} in all, or 16 MB included "
                               "again); merge some files",
                               deepest_include, most_includes));
  }

  const std::string_view pointer = include.attribute("xpointer");
  const std::vector<Element> selected = pointed_at(known->second, pointer);
  if (selected.empty()) {
    include.fault(
        fmt::format("the xpointer {} selects nothing or is not supported; write a plain "
                    "path such as xpointer(/opsa-mef/*)",
                    cited(pointer)));
  }
  open_.push_back(identity);
  for (const Element& element : selected) visit(element);
  open_.pop_back();
}

}  // namespace multicut::formats::open_psa
