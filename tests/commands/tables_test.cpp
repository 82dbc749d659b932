#include <gtest/gtest.h>

#include "commands/options.hpp"

namespace multicut::commands {
namespace {

TEST(Tables, OptionsNameOnlyCommandsThatExist) {
  for (const Option& option : all_options()) {
    for (const std::string_view name : option.takers.names) {
      EXPECT_EQ(command_called(name).name, name) << option.setting.flag;
    }
  }
}

TEST(Tables, NoNameIsUsedTwice) {
  for (const Command& command : all_commands()) EXPECT_EQ(&command_called(command.name), &command);
  for (const Option& option : all_options()) {
    EXPECT_EQ(option_called(option.setting.flag), &option);
    EXPECT_EQ(option_called(option.setting.shown()), &option);
  }
}

}  // namespace
}  // namespace multicut::commands
