geoloom_add_catch2()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS core/*.cpp support/*.cpp)
add_executable(geoloom-tests ${sources})
target_include_directories(geoloom-tests PRIVATE .)
target_compile_definitions(geoloom-tests PRIVATE GEOLOOM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(geoloom-tests PRIVATE -O1)
target_link_libraries(geoloom-tests PRIVATE
  geoloom_core geoloom_warnings third_party_json Catch2::Catch2WithMain)
add_test(NAME geoloom-tests COMMAND geoloom-tests)
