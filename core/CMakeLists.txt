file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(geoloom_core STATIC ${sources})
target_include_directories(geoloom_core PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
target_link_libraries(geoloom_core PRIVATE
  geoloom_warnings third_party_eigen third_party_fast_float third_party_json third_party_kissfft
  third_party_nanoflann third_party_pugixml third_party_stb third_party_tiff third_party_zlib)

if(GEOLOOM_SANITIZE)
  # The fuzzers are steered by coverage of the code that reads untrusted bytes.
  list(FILTER sources INCLUDE REGEX "/io/|/catalog/(json|project|parameter)")
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS -fsanitize=fuzzer-no-link)
endif()
