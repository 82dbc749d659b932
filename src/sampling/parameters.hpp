// Samples of a law whose parameters are uncertain. Each deviate is one node of the graph of
// expressions, so it is drawn once for a sample, however many events it reaches. Only what rests on
// a deviate is evaluated again. Samples come in blocks, each from a stream of its own, so any
// thread can draw any block. The cost is linear in the samples and in those expressions.
#pragma once

#include <bitset>
#include <map>
#include <optional>
#include <string>

#include "model/expression.hpp"
#include "sampling/variate.hpp"

namespace multicut::sampling {

/// What a law states of an event, an initiator or a branch.
struct Quantity {
  model::StatedChance stated;
  /// For its distribution, unless that belongs to a named parameter.
  std::string name;
  /// Otherwise it is an amount from 0, such as a frequency.
  bool is_probability = true;
};

class ParameterSampler {
 public:
  ParameterSampler(std::vector<model::Expression> expressions, std::vector<Quantity> quantities,
                   double hours, const numeric::Context& context);

  /// The names of the deviates that the quantities use. No two are the same.
  [[nodiscard]] const std::vector<std::string>& parameters() const { return names_; }
  [[nodiscard]] const std::string& name_of(std::size_t quantity) const {
    return quantities_[quantity].name;
  }
  [[nodiscard]] bool varies(std::size_t quantity) const {
    return step_of_[quantities_[quantity].stated.root] != no_step;
  }

  /// The sampler must outlive it.
  class Block {
   public:
    /// Throws InputError if a quantity is undefined in one of its first `size` samples.
    Block(const ParameterSampler& sampler, std::uint64_t seed, std::uint64_t number,
          std::size_t size, const numeric::Context& context);

    /// The first values of a quantity that varies. One out of range is taken at the nearer end.
    void read(std::size_t quantity, std::span<Chance> values) const;
    /// The draws of a quantity that is a plain lognormal, not yet held within range. Else null.
    [[nodiscard]] const PlainDraws* plain(std::size_t quantity) const {
      return plain_row(sampler_->quantities_[quantity].stated.root);
    }
    [[nodiscard]] const PlainDraws* plain_draws(std::size_t parameter) const {
      return plain_row(sampler_->deviates_[parameter]);
    }
    [[nodiscard]] Real draw(std::size_t parameter, std::size_t sample) const {
      return value_of(sampler_->deviates_[parameter], sample).failed;
    }
    /// How many samples have a value out of range, and the first quantity that has one.
    [[nodiscard]] std::size_t clipped() const;
    [[nodiscard]] std::optional<std::size_t> first_clipped() const { return first_clipped_; }

   private:
    [[nodiscard]] const PlainDraws* plain_row(std::uint32_t expression) const;
    [[nodiscard]] Chance value_of(std::uint32_t expression, std::size_t sample) const;
    [[nodiscard]] const std::string* fault_of(std::uint32_t expression, std::size_t sample) const;
    void evaluate(std::uint32_t index, std::size_t sample, QuickBits& bits);
    void check(std::size_t quantity, std::uint64_t number, std::size_t size);

    const ParameterSampler* sampler_;
    /// Each step has a row in one of these.
    std::vector<PlainDraws> plain_rows_;
    std::vector<std::array<Chance, samples_in_a_block>> rows_;
    /// By step, and then by sample.
    std::map<std::size_t, std::string> faults_;
    std::vector<Chance> arguments_;
    std::bitset<samples_in_a_block> clipped_;
    std::optional<std::size_t> first_clipped_;
  };

 private:
  static constexpr std::uint32_t no_step = UINT32_MAX;

  struct Step {
    std::uint32_t expression;
    /// Of a deviate whose arguments are fixed and in order.
    std::optional<Variate> variate;
    bool is_plain = false;
    /// Among a block's rows of its kind.
    std::size_t row = 0;
  };

  void add_step(std::uint32_t index);
  void name_parameters();

  std::vector<model::Expression> expressions_;
  std::vector<Quantity> quantities_;
  /// With every deviate at its mean.
  std::vector<model::Evaluated> means_;
  /// By expression: the step that gives its samples, if it varies.
  std::vector<std::uint32_t> step_of_;
  std::vector<Step> steps_;
  std::size_t plain_steps_ = 0;
  std::vector<std::uint32_t> deviates_;
  std::vector<std::string> names_;
};

}  // namespace multicut::sampling
