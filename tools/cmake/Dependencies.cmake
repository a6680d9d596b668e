# Third-party libraries as plain targets. Their own build scripts are not used: SDL's alone takes
# minutes to configure under Emscripten, and the rest are a few files each.
include(FetchContent)

set(GEOLOOM_DOWNLOADS "${PROJECT_SOURCE_DIR}/build/downloads"
    CACHE PATH "Folder searched for source tarballs before upstream is asked")
set(pins "${CMAKE_CURRENT_LIST_DIR}/dependencies.txt")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${pins}")

# In another project's build, none of our commands has run that would have done this.
if(NOT EXISTS "${GEOLOOM_DOWNLOADS}")
  set(GEOLOOM_DOWNLOADS "${PROJECT_BINARY_DIR}/downloads")
  execute_process(COMMAND bash "${CMAKE_CURRENT_LIST_DIR}/download.sh" "${GEOLOOM_DOWNLOADS}")
endif()

# Fetches one entry of dependencies.txt and sets <name>_dir to its sources.
function(geoloom_fetch name)
  file(STRINGS "${pins}" pin REGEX "^${name} ")
  string(REPLACE " " ";" pin "${pin}")
  list(POP_FRONT pin name debian_source tarball sha256 repository tag)
  if(EXISTS "${GEOLOOM_DOWNLOADS}/${tarball}")
    set(source URL "${GEOLOOM_DOWNLOADS}/${tarball}" URL_HASH "SHA256=${sha256}")
  else()
    set(source GIT_REPOSITORY "${repository}" GIT_TAG "${tag}")
  endif()
  # The prefix keeps ours apart from a parent project's.
  FetchContent_Declare(geoloom_${name} ${source} SOURCE_SUBDIR not-a-subproject)
  FetchContent_MakeAvailable(geoloom_${name})
  set(${name}_dir "${geoloom_${name}_SOURCE_DIR}" PARENT_SCOPE)
endfunction()

function(geoloom_header_library name subfolder)
  geoloom_fetch(${name})
  add_library(third_party_${name} INTERFACE)
  target_include_directories(third_party_${name} SYSTEM INTERFACE "${${name}_dir}/${subfolder}")
endfunction()

geoloom_header_library(eigen .)
geoloom_header_library(fast_float include)
geoloom_header_library(json include)
geoloom_header_library(nanoflann include)
target_compile_definitions(third_party_json INTERFACE JSON_NO_IO JSON_USE_IMPLICIT_CONVERSIONS=0)
target_compile_definitions(third_party_eigen INTERFACE EIGEN_MPL2_ONLY EIGEN_NO_IO)
if(EMSCRIPTEN)
  # Eigen's SSE path includes the MMX header, which Emscripten lacks and Eigen does not use.
  file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/shim/mmintrin.h" CONTENT "")
  target_include_directories(third_party_eigen SYSTEM INTERFACE "${PROJECT_BINARY_DIR}/shim")
endif()

include("${CMAKE_CURRENT_LIST_DIR}/Decoders.cmake")

# USE_SIMD makes KissFFT's scalar four floats, so that one call transforms four lines.
geoloom_fetch(kissfft)
add_library(third_party_kissfft STATIC "${kissfft_dir}/kiss_fft.c")
target_include_directories(third_party_kissfft SYSTEM PUBLIC "${kissfft_dir}")
target_compile_definitions(third_party_kissfft PUBLIC USE_SIMD)

function(geoloom_add_catch2)
  geoloom_fetch(catch2)
  set(CMAKE_UNITY_BUILD ON)
  set(CMAKE_UNITY_BUILD_BATCH_SIZE 64)
  set(CMAKE_CXX_FLAGS_RELEASE -O0)
  set(CATCH_CONFIG_NO_POSIX_SIGNALS ${EMSCRIPTEN})
  add_subdirectory("${catch2_dir}" catch2 EXCLUDE_FROM_ALL SYSTEM)
  set(CMAKE_MODULE_PATH ${CMAKE_MODULE_PATH} "${catch2_dir}/extras" PARENT_SCOPE)
endfunction()

function(geoloom_add_imgui)
  geoloom_fetch(imgui)
  set(sources imgui.cpp imgui_draw.cpp imgui_tables.cpp imgui_widgets.cpp misc/cpp/imgui_stdlib.cpp)
  if(EMSCRIPTEN)
    list(APPEND sources backends/imgui_impl_sdl2.cpp backends/imgui_impl_opengl3.cpp)
  endif()
  list(TRANSFORM sources PREPEND "${imgui_dir}/")
  add_library(third_party_imgui STATIC ${sources})
  target_include_directories(third_party_imgui SYSTEM PUBLIC "${imgui_dir}")
  target_compile_definitions(third_party_imgui PUBLIC
    IMGUI_DEFINE_MATH_OPERATORS IMGUI_DISABLE_DEMO_WINDOWS IMGUI_DISABLE_DEBUG_TOOLS
    IMGUI_DISABLE_OBSOLETE_FUNCTIONS IMGUI_DISABLE_FILE_FUNCTIONS "ImDrawIdx=unsigned")
  target_compile_options(third_party_imgui PRIVATE 
    "$<IF:$<BOOL:${EMSCRIPTEN}>,-Oz;-finline-functions,-O0>")
  if(EMSCRIPTEN)
    geoloom_add_sdl2()
    target_compile_definitions(third_party_imgui PRIVATE IMGUI_IMPL_OPENGL_ES3)
    target_link_libraries(third_party_imgui PUBLIC third_party_sdl2)
  endif()
endfunction()

function(geoloom_add_sdl2)
  geoloom_fetch(sdl2)
  set(folders . atomic audio audio/disk audio/dummy audio/emscripten cpuinfo dynapi events file
    filesystem/emscripten haptic haptic/dummy hidapi joystick joystick/emscripten joystick/virtual
    libm loadso/dlopen loadso/dummy locale locale/emscripten misc misc/emscripten power
    power/emscripten render render/opengles2 render/software sensor sensor/dummy stdlib thread
    thread/generic timer timer/unix video video/dummy video/emscripten video/offscreen
    video/yuv2rgb)
  list(TRANSFORM folders REPLACE "(.+)" "${sdl2_dir}/src/\\1/*.c")
  file(GLOB sources ${folders})
  add_library(third_party_sdl2 STATIC ${sources})
  target_include_directories(third_party_sdl2 SYSTEM PUBLIC "${sdl2_dir}/include")
  target_compile_options(third_party_sdl2 PUBLIC -sUSE_SDL=0 PRIVATE -Oz -w -U__SSE__ -U__SSE2__)
  target_compile_definitions(third_party_sdl2 PUBLIC SDL_DISABLE_IMMINTRIN_H SDL_DISABLE_MMINTRIN_H
    PRIVATE SDL_LEAN_AND_MEAN=1 SDL_RENDER_DISABLED=1)
  target_link_options(third_party_sdl2 INTERFACE -sUSE_SDL=0)
  if(EMSCRIPTEN_VERSION VERSION_LESS 3.1.24)
    # These releases lack EM_JS_DEPS, so SDL's needs are named at link time, through a file
    # because CMake would mangle the dollar signs.
    set(needs "${PROJECT_BINARY_DIR}/sdl-needs.json")
    file(CONFIGURE OUTPUT "${needs}" CONTENT [=[["$autoResumeAudioContext","$dynCall"]]=])
    target_compile_options(third_party_sdl2 PRIVATE "-DEM_JS_DEPS(a,b)=")
    target_link_options(third_party_sdl2 INTERFACE "-sDEFAULT_LIBRARY_FUNCS_TO_INCLUDE=@${needs}")
  endif()
endfunction()
