#include "formats/text/heading.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

namespace multicut::formats {
namespace {

void expect_headings(Quantity quantity, double unit, const std::vector<const char*>& headings) {
  const bool is_rate = quantity == Quantity::failure_rate || quantity == Quantity::repair_rate;
  for (const char* text : headings) {
    const Heading heading = meaning_of(text);
    EXPECT_EQ(heading.quantity, quantity) << text;
    const double hours = heading.hours > 0 ? heading.hours : 1;
    const double found = std::pow(10, heading.exponent) * (is_rate ? 1 / hours : hours);
    EXPECT_NEAR(found / unit, 1, 1e-12) << text;
  }
}

TEST(Heading, RatesComeWithTheirUnits) {
  using enum Quantity;
  expect_headings(failure_rate, 1,
                  {"failure rate", "FailureRate", "lambda", "λ [1/h]", "rate (h-1)", "λ (h⁻¹)",
                   "failures per hour", "hazard_rate", "PFH", "Ausfallrate", "lambda_D", "1/h"});
  expect_headings(failure_rate, 1.0 / 8760,
                  {"failures/yr", "Failure Rate (per year)", "rate_per_year", "annual failure rate",
                   "AFR", "failure rate p.a.", "Ausfallrate (1/Jahr)", "lambda (years^-1)",
                   "frequency [1/a]", "failure rate (yr)"});
  expect_headings(failure_rate, 1e-9,
                  {"FIT", "failure rate (FIT)", "FIT rate", "lambda_fit", "FITs",
                   "failures per billion hours", "failures/10^9 h"});
  expect_headings(failure_rate, 1e-6,
                  {"FPMH", "failures per million hours", "rate (1e-6/h)", "λ (×10⁻⁶/h)",
                   "rate per 1,000,000 hours", "failure rate (10-6/h)", "rate (E-6/h)"});
  expect_headings(failure_rate, 1e-5, {"failure rate (%/1000h)"});
  expect_headings(failure_rate, 0.01 / 8760, {"AFR (%)"});
  expect_headings(repair_rate, 1.0 / 24, {"repair rate (1/day)", "repairs per day"});
}

TEST(Heading, TimesComeWithTheirUnits) {
  using enum Quantity;
  expect_headings(mean_life, 1, {"MTBF", "mttf_h", "Mean time to failure (hours)", "MTBFHours"});
  expect_headings(mean_life, 8760, {"MTTF [years]", "mean time between failures, yr"});
  expect_headings(mean_life, 1000, {"MTBF (1000 h)", "MTBF (kh)"});
  expect_headings(repair_time, 24, {"MTTR (d)", "repair time in days", "Mean down time (days)"});
  expect_headings(repair_time, 1.0 / 60, {"MTTR (min)"});
  expect_headings(test_interval, 730, {"proof test interval (months)", "TI [mo]", "T1 (months)"});
  expect_headings(mission_time, 1, {"mission time (h)"});
  expect_headings(error_factor, 1, {"EF", "error factor", "EF95"});
}

TEST(Heading, WorkingIsNeverTakenForFailing) {
  using enum Quantity;
  expect_headings(reliability, 1,
                  {"R", "R(t)", "Reliability", "R(1000 h)", "availability", "link_availability",
                   "P(success)", "probability of survival", "annual availability", "1-p",
                   "probability of no failure", "Verfügbarkeit", "可靠度"});
  expect_headings(reliability, 0.01, {"uptime %", "Availability (per cent)"});
  expect_headings(probability, 1,
                  {"unavailability", "1-R", "PFDavg", "failure rate per demand", "Q(8760h)",
                   "annual unavailability"});
  expect_headings(probability, 1e-3, {"probability (x10^-3)"});
  expect_headings(probability, 8760, {"annual failure probability"});
}

TEST(Heading, WhatIsNotUnderstoodIsNotGuessed) {
  expect_headings(Quantity::unclear, 1,
                  {"failures per km",
                   "failure rate (1/km/yr)",
                   "bit rate",
                   "lambda_S",
                   "MTTF_d",
                   "MTBF min",
                   "failure rate(s)",
                   "Ausfälle/Jahr",
                   "frequency",
                   "failures",
                   "rate x 1e6",
                   "MTBF (cycles)",
                   "MTBF per year",
                   "downtime (h/yr)",
                   "life (km)",
                   "rate (10E-6/h)",
                   "rate (1/d)",
                   "reliability index",
                   "time (h)",
                   "probability per km",
                   "median time to failure"});
  expect_headings(Quantity::unknown, 1,
                  {"", "value", "outage", "length", "p95", "Y", "fails to operate", "Description"});
}

}  // namespace
}  // namespace multicut::formats
