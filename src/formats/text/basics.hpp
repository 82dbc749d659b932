// Every reader quotes names, trims words and parses numbers, so these need no prefix here.
#pragma once

#include "text/escape.hpp"
#include "text/message.hpp"
#include "text/number.hpp"
#include "text/strings.hpp"

namespace multicut::formats {
using namespace multicut::text;
}
