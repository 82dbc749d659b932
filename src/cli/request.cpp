#include "cli/request.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>

#include "cli/values.hpp"
#include "text/escape.hpp"

namespace multicut::cli {
namespace {

class RequestReader {
 public:
  explicit RequestReader(const Arguments& arguments) : arguments_(arguments) {}

  Request read() {
    read_system();
    read_law();
    read_question();
    read_selection();
    read_running();
    check_files();
    return request_;
  }

 private:
  // Passes each value of the option to `use`, and adds the option's name to any complaint.
  template <class Use>
  void on(std::string_view name, Use use) {
    for (const std::string& text : arguments_.texts(name)) {
      try {
        use(text);
      } catch (const InputError& error) {
        const Option& option = described(name);
        throw InputError(
            fmt::format("{}: {}", option.letter.empty() ? name : option.letter, error.what()));
      }
    }
  }

  template <class Target, class Read>
  void set(std::string_view name, Target& target, Read reader) {
    on(name, [&](const std::string& text) { target = reader(text); });
  }

  template <class Target>
  void set_whole(std::string_view name, Target& target, std::uint64_t least = 0,
                 std::uint64_t most = UINT64_MAX) {
    set(name, target, [&](std::string_view text) { return read_whole(text, least, most); });
  }

  // The choices are listed in the order of the enumeration.
  template <class Enum>
  void choose(std::string_view name, Enum& target) {
    set(name, target, [&](std::string_view text) {
      return static_cast<Enum>(read_choice(text, described(name).value));
    });
  }

  void append_names(std::string_view name, std::vector<std::string>& target) {
    on(name, [&](std::string_view text) {
      std::ranges::move(read_names(text), std::back_inserter(target));
    });
  }

  static const Option& described(std::string_view name) {
    return *std::ranges::find(options(), name, &Option::name);
  }

  void read_system() {
    request_.reading.top = arguments_.text("--top");
    request_.reading.link_probability = arguments_.text("--link-probability");
    request_.reading.format = arguments_.text("--input-format");
    append_names("--terminals", request_.reading.terminals);
    append_names("--failed", request_.failed);
    append_names("--working", request_.working);
  }

  void read_law() {
    Law& law = request_.law;
    set("--probability", law.probabilities.all, parse_chance);
    law.probabilities.table = arguments_.text("--probabilities");
    on("--time", [&](std::string_view text) {
      law.hours = read_number(text);
      if (*law.hours < 0) throw InputError("the mission time cannot be negative");
    });
    on("--environment",
       [&](std::string_view text) { law.environments.push_back(read_environment(text)); });
    set("--markov", law.markov, read_markov);
    on("--markov-first", [&](std::string_view text) {
      if (!law.markov) throw InputError("it needs --markov");
      law.markov->first = parse_chance(text).failed;
    });
  }

  void read_question() {
    Options& asked = request_.options;
    set("--levels", asked.levels, Levels::parse);
    asked.by_size = arguments_.has("--by-size");
    set("--tolerance", asked.tolerance, read_positive);
    on("--risk", [&](std::string_view text) {
      for (const std::string_view cost : split(text, ',')) asked.costs.push_back(read_number(cost));
      if (asked.costs.empty())
        throw InputError("expected the costs of Y = 0, 1, ..., such as 0,10,500");
    });
    on("--sweep", [&](std::string_view text) {
      request_.sweep = read_sweep(text);
      if (asked.by_size || asked.tolerance || !asked.costs.empty()) {
        throw InputError(
            "a sweep gives exact P(Y >= i) alone; leave out --risk, --tolerance and --by-size");
      }
    });
    choose("--resolution", asked.resolution);
    set_whole("--field", asked.field);
    set_whole("--depth", asked.depth, 0, INT32_MAX);
    set_whole("--samples", request_.simulation.samples, 2);
    set("--confidence", request_.simulation.confidence, read_positive);
    set_whole("--seed", request_.simulation.seed);
    choose("--to", request_.target);
    if (arguments_.command == "export" && !arguments_.has("--to")) {
      throw InputError(fmt::format("`export` needs --to {}", described("--to").value));
    }
  }

  void read_selection() {
    Selection& selection = request_.selection;
    set_whole("--limit", selection.limit);
    set_whole("--max-size", selection.max_size);
    set_whole("--most-likely", selection.most_likely);
    set_whole("--sample", selection.sample);
    set("--shard", selection.shard, read_shard);
    selection.seed = request_.simulation.seed;
    if (arguments_.command == "list" && arguments_.has("--seed") && !selection.sample) {
      throw InputError("--seed: it needs --sample");
    }
  }

  void read_running() {
    constexpr std::uint64_t most_threads = 4096;
    Options& asked = request_.options;
    choose("--format", request_.format);
    choose("--method", asked.method);
    set_whole("--order", asked.order, 0, INT32_MAX);
    set_whole("--threads", asked.budget.threads, 1, most_threads);
    set("--time-limit", asked.budget.seconds, read_positive);
    set("--memory-limit", asked.budget.bytes, read_bytes);
  }

  void check_files() const {
    namespace files = std::filesystem;
    std::vector<std::string> inputs;
    const auto add = [&](const Probabilities& given) {
      if (given.table) inputs.push_back(*given.table);
    };
    add(request_.law.probabilities);
    for (const Environment& part : request_.law.environments) add(part.probabilities);
    std::error_code absent;
    for (const std::string& table : inputs) {
      if (arguments_.command == "report" && (table == "-" || files::is_other(table, absent))) {
        throw InputError(
            "a report reads its tables several times, which a pipe does not allow; save them to "
            "files");
      }
    }
    const auto output = arguments_.text("--output");
    if (!output || !files::is_regular_file(*output, absent)) return;
    inputs.insert(inputs.end(), arguments_.sources.begin(), arguments_.sources.end());
    for (const std::string& input : inputs) {
      if (files::equivalent(input, *output, absent)) {
        throw InputError(
            fmt::format("-o: {} is also an input, and would be lost; choose another file",
                        text::cited(*output)));
      }
    }
  }

  const Arguments& arguments_;
  Request request_;
};

}  // namespace

Request read_request(const Arguments& arguments) {
  return RequestReader(arguments).read();
}

}  // namespace multicut::cli
