# A method that registers itself changes the catalogue of a whole program. So it is linked into two
# of its own: the app's rig and the command line, both from objects that are compiled anyway.
add_library(geoloom_new_method OBJECT nearest.cpp)
target_compile_options(geoloom_new_method PRIVATE -O0)
target_link_libraries(geoloom_new_method PUBLIC geoloom_core geoloom_warnings)

add_executable(new-method-tests nearest_test.cpp)
target_compile_options(new-method-tests PRIVATE -O0)
target_link_libraries(new-method-tests PRIVATE geoloom_new_method geoloom_rig)
catch_discover_tests(new-method-tests DISCOVERY_MODE PRE_TEST)

add_executable(new-method-cli $<TARGET_OBJECTS:geoloom>)
target_link_libraries(new-method-cli PRIVATE geoloom_new_method)
add_test(NAME "A method that registers itself runs on the command line"
  COMMAND "${CMAKE_COMMAND}" "-DPROGRAM=$<TARGET_FILE:new-method-cli>"
    -P "${CMAKE_CURRENT_SOURCE_DIR}/command_line.cmake")
