# The sources of each folder compile as one unit. The compilers and clang-tidy otherwise spend most
# of their time on the same standard headers. Private names must thus differ within a folder.

if(PROJECT_IS_TOP_LEVEL)
  add_custom_target(check-separate)
endif()

# A twin of a target that compiles its sources one by one, and is built only by `check-separate`.
# It puts every file in the compile database, and finds a missing include that the unit hides.
function(geoloom_add_separate_twin target)
  get_target_property(sources ${target} SOURCES)
  add_library(${target}_separate OBJECT EXCLUDE_FROM_ALL ${sources})
  foreach(property INCLUDE_DIRECTORIES COMPILE_DEFINITIONS COMPILE_OPTIONS LINK_LIBRARIES)
    get_target_property(value ${target} ${property})
    if(value)
      set_property(TARGET ${target}_separate PROPERTY ${property} ${value})
    endif()
  endforeach()
  target_compile_options(${target}_separate PRIVATE -O0)
  add_dependencies(check-separate ${target}_separate)
endfunction()

# Call it when the target is complete. With WITH_SUBFOLDERS, a folder's unit takes in the folders
# below it, so that their code can be inlined.
function(geoloom_compile_by_folder target)
  if(NOT GEOLOOM_UNITY)
    return()
  endif()
  get_target_property(sources ${target} SOURCES)
  foreach(source IN LISTS sources)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(RELATIVE_PATH source OUTPUT_VARIABLE folder)
    cmake_path(GET folder PARENT_PATH folder)
    if("WITH_SUBFOLDERS" IN_LIST ARGN)
      string(REGEX REPLACE "/.*" "" folder "${folder}")
    endif()
    string(MAKE_C_IDENTIFIER "in/${folder}" group)
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP "${group}")
  endforeach()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  if(PROJECT_IS_TOP_LEVEL)
    geoloom_add_separate_twin(${target})
  endif()
endfunction()
