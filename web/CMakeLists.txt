if(NOT GEOLOOM_WASM_THREADS)
  # All of the app but its window, so that it also builds natively for the tests.
  geoloom_add_imgui()
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS app/*.cpp)
  list(FILTER sources EXCLUDE REGEX "/app/browser/[^/]+$")
  add_library(geoloom_app STATIC ${sources})
  target_include_directories(geoloom_app PUBLIC "${CMAKE_CURRENT_SOURCE_DIR}")
  target_compile_options(geoloom_app PRIVATE "$<IF:$<BOOL:${EMSCRIPTEN}>,-Oz;-finline-functions,-O0>")
  target_link_libraries(geoloom_app
    PUBLIC geoloom_core third_party_imgui third_party_json PRIVATE geoloom_warnings)
  geoloom_compile_by_folder(geoloom_app)
endif()

if(NOT EMSCRIPTEN)
  return()
endif()

# A module for the shell to import: a factory function, with no file system and no main().
function(geoloom_add_module name)
  add_executable(${name} ${ARGN} wire/packet.cpp)
  target_include_directories(${name} PRIVATE "${CMAKE_CURRENT_SOURCE_DIR}")
  target_link_libraries(${name} PRIVATE geoloom_warnings geoloom_core third_party_json)
  target_link_options(${name} PRIVATE
    --no-entry -O2 -sMODULARIZE -sEXPORT_NAME=createModule -sFILESYSTEM=0 -sDYNAMIC_EXECUTION=0
    -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=2GB -sTOTAL_STACK=1MB)
  if(EMSCRIPTEN_VERSION VERSION_GREATER_EQUAL 4)
    target_link_options(${name} PRIVATE -sEXPORTED_RUNTIME_METHODS=HEAPU8)
  endif()
endfunction()

set(in_worker -sENVIRONMENT=web,worker,node -sNODEJS_CATCH_EXIT=0 -sNODEJS_CATCH_REJECTION=0)
function(geoloom_add_engine name methods)
  geoloom_add_module(${name} engine/main.cpp)
  target_compile_definitions(${name} PRIVATE GEOLOOM_METHODS=${methods})
  target_link_options(${name} PRIVATE ${in_worker})
  if(GEOLOOM_WASM_THREADS)
    set_target_properties(${name} PROPERTIES OUTPUT_NAME ${name}-threads)
    target_link_options(${name} PRIVATE -sPTHREAD_POOL_SIZE=Module.poolSize -Wno-pthreads-mem-growth)
  endif()
endfunction()

geoloom_add_engine(engine basicMethods)
geoloom_add_engine(engine-all allMethods)
if(NOT GEOLOOM_WASM_THREADS)
  geoloom_add_module(files engine/files.cpp)
  target_link_options(files PRIVATE ${in_worker})
  geoloom_add_module(app app/browser/fonts.cpp app/browser/main.cpp
    app/browser/volume_renderer.cpp)
  target_link_libraries(app PRIVATE geoloom_app)
  target_compile_options(app PRIVATE -Oz -finline-functions)
  target_link_options(app PRIVATE
    -sENVIRONMENT=web -sEXPORT_ES6 -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2)
endif()
