geoloom_add_catch2()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS core/*.cpp support/*.cpp)
if(NOT EMSCRIPTEN AND NOT GEOLOOM_RACES)
  file(GLOB more CONFIGURE_DEPENDS api/*.cpp web/*.cpp)
endif()
if(GEOLOOM_RACES)
  list(FILTER sources INCLUDE REGEX "/tests/(support|core/(base|catalog|sweep))/")
endif()
add_executable(geoloom-tests ${sources} ${more})
target_include_directories(geoloom-tests PRIVATE .)
target_compile_definitions(geoloom-tests PRIVATE GEOLOOM_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
# Checks for undefined behaviour in the tests' own code would double the time to compile it.
target_compile_options(geoloom-tests PRIVATE -O1 $<$<BOOL:${GEOLOOM_SANITIZE}>:-fno-sanitize=undefined>)
target_link_libraries(geoloom-tests PRIVATE
  geoloom_core geoloom_warnings third_party_json Catch2::Catch2WithMain)
if(EMSCRIPTEN)
  # The core's tests also run as WebAssembly, since that is another compiler and another libc.
  target_link_options(geoloom-tests PRIVATE
    -O1 -sNODERAWFS -sALLOW_MEMORY_GROWTH -sEXIT_RUNTIME -sENVIRONMENT=node -sSINGLE_FILE)
  file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/package.json" CONTENT [[{"type": "commonjs"}]])
elseif(NOT GEOLOOM_RACES)
  target_link_libraries(geoloom-tests PRIVATE geoloom_api geoloom_app)
endif()
geoloom_compile_by_folder(geoloom-tests)

if(GEOLOOM_SANITIZE)
  add_subdirectory(fuzz)
endif()
if(NOT EMSCRIPTEN)
  include(Catch)
  catch_discover_tests(geoloom-tests DISCOVERY_MODE PRE_TEST)
endif()
