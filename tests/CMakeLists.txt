find_package(GTest REQUIRED)

file(GLOB support_sources CONFIGURE_DEPENDS support/*.cpp)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC multicut_model GTest::gtest_main)

# tests/NAME mirrors src/NAME and becomes the program NAME_tests.
foreach(layer numeric model text families network diagram algebra sampling formats analysis output report
              commands)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${layer}/*.cpp)
  if(sources)
    add_executable(${layer}_tests ${sources})
    target_link_libraries(${layer}_tests PRIVATE multicut_${layer} test_support)
    target_compile_options(${layer}_tests PRIVATE -Og) # GoogleTest is slow to optimise.
    add_test(NAME ${layer} COMMAND ${layer}_tests)
  endif()
endforeach()

# A user's program: it sees the public headers and the shared library, and nothing else.
add_executable(release_tests release/program_test.cpp)
target_link_libraries(release_tests PRIVATE multicut::multicut GTest::gtest_main)
target_compile_options(release_tests PRIVATE -O0)
add_test(NAME release COMMAND release_tests)
