// The questions. Y is the number of minimal cuts that are failed together, and level i is the
// event Y >= i. Every function throws InputError for a request that makes no sense or is hopeless.
// Those that return a Result report a spent budget in Result::stopped; the others throw Stopped.
//
// Costs: "formula" is polynomial in n. "Diagram" is linear in the size of the diagram of Y, which
// can be exponential in n, and grows with the highest level asked for.
#pragma once

#include <functional>
#include <memory>
#include <span>

#include "multicut/budget.hpp"
#include "multicut/law.hpp"
#include "multicut/results.hpp"
#include "multicut/study.hpp"
#include "multicut/system.hpp"

namespace multicut {

struct Levels {
  Integer first = 1;
  /// Empty for the system's last level.
  std::optional<Integer> last;

  static Levels all() { return {}; }
  static Levels only(const Integer& level) { return {level, level}; }
  /// "3", "1..5" or "all".
  static Levels parse(std::string_view text);
};

/// A type for every component: from a table of component and type, from pairs of names, or both.
struct Types {
  std::optional<std::string> table;
  std::vector<std::pair<std::string, std::string>> components;
};

struct Options {
  /// The default is all levels where that is a short table, and else the first three.
  std::optional<Levels> levels;
  Method method = Method::automatic;
  /// Diagrams only: a number above 0 asks for another variable order, to confirm a result.
  unsigned order = 0;
  Budget budget;

  /// analyze, count: also split each count by the multicuts' size.
  bool by_size = false;
  /// analyze, probability: accept a proven interval of this relative width.
  std::optional<double> tolerance;
  /// analyze, probability: the cost of Y = 0, 1, ...; the last also stands for every larger Y.
  /// It adds the expected cost and the mean and variance of Y.
  std::vector<double> costs;

  /// betti, bounds.
  Resolution resolution = Resolution::minimal;
  /// betti, bounds: the characteristic of the field, 0 or a prime.
  std::uint64_t field = default_field;
  /// bounds: the last truncation to compute.
  std::optional<std::uint32_t> depth;
  /// count and lists: only the multicuts of at least this probability, none of which is missed.
  /// One that equals it but for rounding is among them.
  /// For `sequences` it is a frequency.
  std::optional<Real> cutoff;
  /// betti, bounds: use `field` even where it is the default, and the system is an ideal whose ring
  /// has a characteristic of its own.
  bool overrides_ring = false;

  /// Shown each level that has been worked out exactly, before higher ones are begun, by the
  /// calling thread. The result may hold more: `exactly` often comes with the next level.
  std::function<void(const Level&)> level_done;

  /// polynomial: give the graded Hilbert numerator of I_i, with its dimension and degree.
  bool graded = false;
  /// signature: give the survival signature for these types.
  std::optional<Types> types;
  /// count, lists and cut_sets: only the multicuts that hold all of these components.
  std::vector<std::string> contains;
};

/// Counts and probabilities, with E[Y]. Counts alone if no probability is given. Formula or
/// diagram.
Result analyze(const System& system, const Law& law = {}, const Options& options = {});
/// The number of minimal i-multicuts. Formula or diagram.
Result count(const System& system, const Options& options = {});
/// As count, with the probabilities that a cut-off needs. Where the whole diagram is dear, only
/// what lies above the cut-off is built, and the number of all the multicuts is left out.
Result count_under(const System& system, const Law& law, const Options& options);
/// P(Y >= i). Formula or diagram; level 1 builds no cuts.
Result probability(const System& system, const Law& law = {}, const Options& options = {});
/// P(Y >= i) at each value of p or of the mission time. The diagram is built once.
Result sweep(const System& system, const Sweep& points, const Law& law = {},
             const Options& options = {});
/// The mean of P(Y >= i) over the mission, to about eight digits, and how often each level is
/// reached where the components have rates. The diagram, some dozens of times between two tests.
Result average(const System& system, const Law& law = {}, const Options& options = {});
/// The unreliability polynomial, or the graded Hilbert numerator. Formula, or the diagram times n.
Result polynomial(const System& system, const Options& options = {});
/// The i-fold signature, or the survival signature. As polynomial, plus n^2.
Result signature(const System& system, const Options& options = {});
/// Which components drive P(Y >= i). Diagram.
Result importance(const System& system, const Law& law = {}, const Options& options = {});
/// The graded ranks of a resolution of I_i. Formula, or in proportion to the resolution's size.
Result betti(const System& system, const Options& options = {});
/// The truncation bounds of a resolution of I_i. As betti, up to the depth.
Result bounds(const System& system, const Law& law = {}, const Options& options = {});

struct Simulation {
  std::uint64_t samples = 100'000;
  std::uint64_t seed = 1;
  double confidence = 0.95;
};

/// An estimate of P(Y >= i) that uses no diagram. Linear in the samples. The default is levels 1-3.
Result simulate(const System& system, const Law& law = {}, const Simulation& simulation = {},
                const Options& options = {});

struct Sampling {
  std::uint64_t samples = 10'000;
  std::uint64_t seed = 1;
};

/// The spread of P(Y >= i) that the distributions of the parameters cause. Each sample draws every
/// parameter once, and its probability is exact. The diagram, once for every 32 samples.
Result uncertainty(const System& system, const Law& law = {}, const Sampling& sampling = {},
                   const Options& options = {});

/// Reads a model and describes it, without insisting on one top event or on coherence.
Description check(const std::vector<std::string>& sources, const ReadOptions& reading = {},
                  const Law& law = {}, const Budget& budget = {});
Description check(const System& system, const Law& law = {}, const Budget& budget = {});

/// Sorted by component.
using Monomial = std::vector<Damage>;

/// Streams the terms of the multigraded Hilbert numerator of I_level.
void numerator(const System& system, const Integer& level,
               const std::function<void(std::span<const Damage>, const Integer& coefficient)>& term,
               const Options& options = {});

/// Streams the multigraded ranks of a resolution of I_level. `minimal` says that a rank is known to
/// be the Betti number.
void multigraded_betti(const System& system, const Integer& level,
                       const std::function<void(std::uint32_t a, std::span<const Damage>,
                                                const Integer& rank, bool minimal)>& entry,
                       const Options& options = {});

/// Which multicuts of each level to write. They apply in this order.
struct Selection {
  std::optional<std::uint64_t> max_size;
  /// At most one of most_likely, sample and shard.
  std::optional<std::size_t> most_likely;
  std::optional<std::size_t> sample;
  std::uint64_t seed = 1;
  /// Part `first` of `second`, counted from 1. The parts in order are the whole, byte for byte.
  std::optional<std::pair<std::uint64_t, std::uint64_t>> shard;
  std::optional<Integer> limit;
  /// Told how many multicuts of a level are about to be written.
  std::function<void(const Integer& how_many)> announce;
  /// Whether a cut list that leaves some out says so in a comment, which gives a note when the list
  /// is read. For a list that will be kept.
  bool marks_partial = false;
};

/// The rows of a cut-set table that has neither `most_likely` nor a cut-off.
constexpr std::size_t default_cut_sets = 100;

/// The cut-set table: the likeliest minimal multicuts, with their shares and their events' labels.
/// Of the selection it takes `most_likely` and `max_size`. The default is level 1. Diagram.
Result cut_sets(const System& system, const Law& law = {}, const Selection& selection = {},
                const Options& options = {});

namespace analysis {
class Listing;
}

/// The minimal multicuts of one level, ordered by size and then lexicographically by component.
/// Nothing is listed until it is asked for. Each call has the budget to itself.
class Multicuts {
 public:
  /// Only those of at most `max_size` components, if that is given. The law serves a cut-off.
  Multicuts(const System& system, const Integer& level, const Options& options = {},
            std::optional<std::uint64_t> max_size = {}, const Law& law = {});

  [[nodiscard]] Integer size() const;
  /// With a cut-off: a proven limit on the probability that the level is reached through none of
  /// the multicuts above it.
  [[nodiscard]] std::optional<Real> left_out_at_most() const;
  /// Up to `how_many`, from the rank `first` (counted from 0), without walking those before.
  [[nodiscard]] std::vector<Monomial> slice(const Integer& first, std::size_t how_many) const;
  /// `how_many` distinct ones drawn uniformly (all, if there are no more), in list order.
  [[nodiscard]] std::vector<Monomial> sample(std::size_t how_many, std::uint64_t seed) const;
  /// The most probable first, each with its probability, without walking the rest.
  [[nodiscard]] std::vector<std::pair<Monomial, Real>> most_likely(std::size_t how_many,
                                                                   const Law& law = {}) const;

 private:
  std::shared_ptr<const analysis::Listing> listing_;
  Budget budget_;
};

}  // namespace multicut
