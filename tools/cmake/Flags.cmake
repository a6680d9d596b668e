# Fused multiply-adds would round differently from WebAssembly, which has none.
add_compile_options(-ffp-contract=off -fno-math-errno)

if(EMSCRIPTEN)
  # -msse2 maps the SSE intrinsics in KissFFT and Eigen onto SIMD128.
  add_compile_options(-msimd128 -msse2)
  if(CMAKE_CXX_COMPILER_VERSION VERSION_LESS 16)
    # Clang 14 takes the wrong lane when it pairs two conversions to double into one instruction.
    add_compile_options(-fno-slp-vectorize)
  endif()
  if(GEOLOOM_WASM_THREADS)
    # With pthreads, Emscripten 3.1.6 never catches a native WebAssembly exception.
    set(runtime -pthread -fexceptions)
  else()
    set(runtime -fwasm-exceptions)
  endif()
  add_compile_options("$<$<COMPILE_LANGUAGE:CXX>:${runtime}>"
                      "$<$<BOOL:${GEOLOOM_WASM_THREADS}>:-pthread>")
  add_link_options(${runtime})
else()
  if(NOT CMAKE_SYSTEM_PROCESSOR MATCHES "x86_64|AMD64")
    message(FATAL_ERROR "The native build needs x86-64, since KissFFT's four-lane mode is SSE. "
                        "The WebAssembly build runs on any processor.")
  endif()
  add_compile_options(-msse4.1 -pthread)
  add_link_options(-pthread)
  # All ends up in a shared library that exports core/api alone.
  set(CMAKE_POSITION_INDEPENDENT_CODE ON)
  set(CMAKE_C_VISIBILITY_PRESET hidden)
  set(CMAKE_CXX_VISIBILITY_PRESET hidden)
endif()

if(GEOLOOM_SANITIZE)
  set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_options(${sanitizers} -O1 -gline-tables-only -D_GLIBCXX_ASSERTIONS)
  add_link_options(${sanitizers})
endif()

if(GEOLOOM_RACES)
  add_compile_options(-fsanitize=thread -O1 -gline-tables-only)
  add_link_options(-fsanitize=thread)
endif()

# Linked by our own targets only. clang-tidy reports these warnings too, and there they are errors.
add_library(geoloom_warnings INTERFACE)
target_compile_options(geoloom_warnings INTERFACE
  -Wall -Wextra -Wshadow -Wno-sign-compare -Wno-missing-field-initializers
  $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized -Wno-restrict>)  # False alarms in libstdc++.
