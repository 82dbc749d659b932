#include "text/nearest.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

namespace multicut::text {
namespace {

using Names = std::vector<std::string>;

TEST(Nearest, OffersTheNearestNamesOnly) {
  const Names names{"pump_a", "pump_b", "pumps_ab", "Valve", "x1"};
  EXPECT_EQ(did_you_mean("pmup_a", names), "; did you mean 'pump_a'?");
  EXPECT_EQ(did_you_mean("pump_c", names), "; did you mean 'pump_a' or 'pump_b'?");
  EXPECT_EQ(did_you_mean("VALVE", names), "; did you mean 'Valve'?");
  EXPECT_EQ(did_you_mean("X1", names), "; did you mean 'x1'?");
  EXPECT_EQ(did_you_mean("x2", names), "");
  EXPECT_EQ(did_you_mean("chiller", names), "");
}

std::size_t distance_by_table(const std::string& a, const std::string& b) {
  std::vector<std::vector<std::size_t>> d(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      d[i][j] = i + j;
      if (i == 0 || j == 0) continue;
      d[i][j] = std::min(
          {d[i - 1][j] + 1, d[i][j - 1] + 1, d[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        d[i][j] = std::min(d[i][j], d[i - 2][j - 2] + 1);
      }
    }
  }
  return d[a.size()][b.size()];
}

TEST(Nearest, AgreesWithTheTableOfDistances) {
  std::mt19937 random(1);
  const auto word = [&](std::size_t length) {
    std::string letters(length, ' ');
    for (char& letter : letters) letter = "abc"[random() % 3];
    return letters;
  };
  for (int round = 0; round < 2000; ++round) {
    const std::string typed = word(6);
    const std::string name = word(3 + random() % 7);
    EXPECT_EQ(did_you_mean(typed, Names{name}).empty(), distance_by_table(typed, name) > 2)
        << typed << ' ' << name;
  }
}

}  // namespace
}  // namespace multicut::text
