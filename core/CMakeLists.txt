add_library(geoloom_core STATIC)
target_include_directories(geoloom_core PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")

set(libraries geoloom_warnings third_party_eigen third_party_fast_float third_party_json
    third_party_kissfft third_party_nanoflann third_party_pugixml third_party_stb third_party_tiff
    third_party_zlib)

# The readers take bytes from strangers. They and the methods are compiled for size, and any other
# folder for speed.
file(GLOB_RECURSE algorithms CONFIGURE_DEPENDS *.cpp)
file(GLOB_RECURSE readers CONFIGURE_DEPENDS io/*.cpp catalog/*.cpp project/*.cpp engine/*.cpp)
file(GLOB_RECURSE methods CONFIGURE_DEPENDS methods/*.cpp synthetic/*.cpp)
list(REMOVE_ITEM algorithms ${readers} ${methods})
list(FILTER algorithms EXCLUDE REGEX "/api/[^/]+$")
foreach(part algorithms methods readers)
  add_library(geoloom_${part} OBJECT ${${part}})
  target_include_directories(geoloom_${part} PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
  target_link_libraries(geoloom_${part} PRIVATE ${libraries})
  target_link_libraries(geoloom_core PRIVATE geoloom_${part})
endforeach()

if(EMSCRIPTEN)
  # A page waits for every byte, and little time is spent here. Emscripten's -Os and -Oz
  # inline nothing unless told to, which makes C++ both larger and slower.
  target_compile_options(geoloom_methods PRIVATE -Oz -finline-functions)
  target_compile_options(geoloom_readers PRIVATE -Oz -finline-functions)
endif()

if(GEOLOOM_SANITIZE)
  # The fuzzers are steered by coverage of the code that reads untrusted bytes.
  target_compile_options(geoloom_readers PRIVATE -fsanitize=fuzzer-no-link)
endif()

geoloom_compile_by_folder(geoloom_algorithms WITH_SUBFOLDERS)
geoloom_compile_by_folder(geoloom_readers WITH_SUBFOLDERS)
geoloom_compile_by_folder(geoloom_methods)
