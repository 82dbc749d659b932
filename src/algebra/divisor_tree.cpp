#include "algebra/divisor_tree.hpp"

namespace multicut::algebra {
namespace {

std::vector<std::uint64_t> coordinates_of(const Monomials& members, const Exponents& exponents) {
  std::vector<std::uint64_t> points;
  points.reserve(members.size() * exponents.variables());
  for (std::size_t index = 0; index < members.size(); ++index) {
    for (std::size_t variable = 0; variable < exponents.variables(); ++variable) {
      points.push_back(exponents.rank(members[index], variable));
    }
  }
  return points;
}

}  // namespace

DivisorTree::DivisorTree(const Monomials& members, const Exponents& exponents,
                         numeric::Pulse& pulse)
    : exponents_(&exponents),
      shape_(coordinates_of(members, exponents), exponents.variables(), pulse),
      members_(members.words()),
      gcds_(members.words(), shape_.boxes.size()),
      earliest_(shape_.boxes.size()),
      lcm_(members.words()) {
  for (const std::uint32_t number : shape_.order) assign(members_.append(), members[number]);
  for (std::size_t index = shape_.boxes.size(); index-- > 0;) {
    const numeric::BoxTree::Box& box = shape_.boxes[index];
    if (box.halves != 0) {
      exponents.set_gcd(gcds_[index], gcds_[box.halves], gcds_[box.halves + 1]);
      earliest_[index] = std::min(earliest_[box.halves], earliest_[box.halves + 1]);
      continue;
    }
    assign(gcds_[index], members_[box.first]);
    earliest_[index] = UINT32_MAX;
    for (std::size_t place = box.first; place < box.last; ++place) {
      exponents.set_gcd(gcds_[index], gcds_[index], members_[place]);
      earliest_[index] = std::min(earliest_[index], shape_.order[place]);
    }
  }
}

void DivisorTree::set_minimal_lcms(Monomials& out, Monomial m, std::size_t count,
                                   numeric::Pulse& pulse) {
  out.resize(0);
  const auto may_add = [&](std::size_t box) {
    if (earliest_[box] >= count) return false;
    pulse(static_cast<std::int64_t>(out.size()));
    exponents_->set_lcm(lcm_, gcds_[box], m);
    return !exponents_->has_divisor(out, lcm_);
  };
  search(m, pulse, may_add, [&](std::size_t place) {
    if (shape_.order[place] >= count) return;
    exponents_->set_lcm(lcm_, members_[place], m);
    if (!same(lcm_, m)) exponents_->keep_minimal(out, lcm_);
  });
}

}  // namespace multicut::algebra
