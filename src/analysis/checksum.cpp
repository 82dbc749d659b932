// A model's checksum is the SHA-256 of its values in a fixed order. Numbers are written in decimal,
// and each text and list after its length, so that the bytes are the same on every machine and no
// two models share them.
#include <sha2.h>

#include <array>
#include <filesystem>
#include <fstream>

#include "analysis/portrait.hpp"
#include "analysis/stored/vocabulary.hpp"

namespace multicut::analysis {
namespace {

class Digest {
 public:
  explicit Digest(const Budget& budget) : context_(budget) { SHA256Init(&state_); }

  void take_bytes(std::string_view bytes) {
    pulse_(1 + std::ssize(bytes) / 16);
    SHA256Update(&state_, reinterpret_cast<const std::uint8_t*>(bytes.data()), bytes.size());
  }

  template <class... Values>
  void take(const Values&... values) {
    (take_one(values), ...);
  }

  std::string finish() {
    std::array<char, SHA256_DIGEST_STRING_LENGTH> text{};
    return SHA256End(&state_, text.data());
  }

 private:
  void take_one(std::integral auto number) { take_bytes(std::to_string(number) + ' '); }
  void take_one(std::string_view text) {
    take(text.size());
    take_bytes(text);
  }
  // The mantissa has 53 bits.
  void take_one(const Real& x) {
    take(static_cast<std::int64_t>(x.mantissa() * 0x1p53), x.exponent());
  }
  template <class Value>
  void take_one(const std::vector<Value>& values) {
    take(values.size());
    for (const Value& value : values) take(value);
  }
  template <class Value>
  void take_one(const std::optional<Value>& value) {
    take(value.has_value());
    if (value) take(*value);
  }

  void take_one(const model::KOutOfN& x) { take("kofn", x.k, x.n); }
  void take_one(const model::Consecutive& x) { take("consecutive", x.k, x.n); }
  void take_one(const model::Circular& x) { take("circular", x.k, x.n); }
  void take_one(const model::WithinConsecutive& x) { take("within", x.r, x.k, x.n); }
  void take_one(const model::Lattice& x) { take("lattice", x.r, x.s, x.m, x.n); }
  void take_one(const model::CutList& x) { take("cuts", x.cuts); }
  void take_one(const model::FaultTree& x) { take("gates", x.gates); }
  void take_one(const model::Network& x) {
    take("network", x.nodes, x.links, x.terminals, x.nodes_fail);
  }
  void take_one(const Damage& x) { take(x.component, x.level); }
  void take_one(const model::Input& x) { take(x.index, x.is_gate, x.negated); }
  void take_one(const model::Gate& x) { take(x.threshold, x.inputs); }
  void take_one(const model::Link& x) { take(x.from, x.to, x.one_way); }
  void take_one(const model::Event& x) { take(x.name); }
  void take_one(const model::StatedChance& x) { take(x.root); }
  void take_one(const model::StatedLaw& x) { take(x.expressions, x.components); }
  void take_one(const model::Ring& x) { take(x.characteristic, x.weights); }
  void take_one(const model::Sequence& x) {
    take(x.name, x.initiator, x.end_state, x.gate, x.frequency, x.factor);
  }
  // The stored words outlast the numbers of the enumerations.
  void take_one(const model::Expression& x) {
    for (const stored::OperationWord& form : stored::operation_words) {
      if (form.operation == x.operation) take(form.word);
    }
    const auto* const unit = std::ranges::find(stored::unit_words, x.unit, &stored::UnitWord::unit);
    take(unit == stored::unit_words.end() ? "" : unit->word, x.arguments, x.value.failed,
         x.value.working);
  }

  numeric::Context context_;
  numeric::Pulse pulse_{context_};
  SHA2_CTX state_{};
};

}  // namespace

std::string checksum_of(const System& system, const Budget& budget) {
  const model::Model& model = model_behind(system);
  Digest digest(budget);
  std::visit([&](const auto& kind) { digest.take(kind); }, model.system.structure);
  digest.take(model.system.names, model.law, model.ring);
  return digest.finish();
}

std::string checksum_of(const Model& plant, const Budget& budget) {
  Digest digest(budget);
  for (const auto& logic : logics_behind(plant))
    digest.take(logic->events, logic->gates, logic->law, logic->sequences);
  return digest.finish();
}

std::string checksum_of_bytes(std::string_view bytes, const Budget& budget) {
  Digest digest(budget);
  digest.take_bytes(bytes);
  return digest.finish();
}

std::string checksum_of_file(const std::string& path, const Budget& budget) {
  std::error_code absent;
  if (path == "-" || !std::filesystem::is_regular_file(path, absent)) return {};
  std::ifstream file(path, std::ios::binary);
  Digest digest(budget);
  std::string block(std::size_t{1} << 16, '\0');
  while (file.read(block.data(), std::ssize(block)).gcount() > 0)
    digest.take_bytes(std::string_view(block).substr(0, file.gcount()));
  return file.eof() ? digest.finish() : "";
}

}  // namespace multicut::analysis
