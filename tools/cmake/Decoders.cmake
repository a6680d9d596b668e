# The libraries behind core/io: pictures, TIFF, zip and XML.

# They stay under AddressSanitizer, but their own arithmetic is not ours to judge.
function(geoloom_decoder name folder)
  add_library(third_party_${name} STATIC ${ARGN})
  target_include_directories(third_party_${name} SYSTEM PUBLIC ${folder})
  target_compile_options(third_party_${name} PRIVATE
    -w $<IF:$<BOOL:${GEOLOOM_SANITIZE}>,-fno-sanitize=undefined,$<IF:$<BOOL:${EMSCRIPTEN}>,-Oz,-Os>>)
endfunction()

geoloom_fetch(stb)
geoloom_decoder(stb "${stb_dir}" "${PROJECT_SOURCE_DIR}/core/io/formats/stb.c")
target_compile_definitions(third_party_stb PUBLIC STBI_NO_STDIO STBI_WRITE_NO_STDIO)

geoloom_fetch(pugixml)
geoloom_decoder(pugixml "${pugixml_dir}/src" "${pugixml_dir}/src/pugixml.cpp")
target_compile_definitions(third_party_pugixml PUBLIC PUGIXML_NO_XPATH PUGIXML_NO_STL)

geoloom_fetch(zlib)
set(sources adler32 crc32 deflate inffast inflate inftrees trees zutil contrib/minizip/ioapi
  contrib/minizip/unzip)
list(TRANSFORM sources REPLACE "(.+)" "${zlib_dir}/\\1.c")
geoloom_decoder(zlib "${zlib_dir};${zlib_dir}/contrib" ${sources})
target_compile_definitions(third_party_zlib PUBLIC IOAPI_NO_64 PRIVATE NOUNCRYPT)

# libtiff's own probes take minutes under Emscripten, and their answers are known.
function(geoloom_add_tiff)
  geoloom_fetch(tiff)
  foreach(feature CCITT_SUPPORT LZW_SUPPORT PACKBITS_SUPPORT ZIP_SUPPORT SUBIFD_SUPPORT HAVE_IEEEFP
          HAVE_ASSERT_H HAVE_FCNTL_H HAVE_STRINGS_H HAVE_SYS_TYPES_H HAVE_UNISTD_H)
    set(${feature} 1)
  endforeach()
  foreach(bits 8 16 32 64)
    set(TIFF_INT${bits}_T int${bits}_t)
    set(TIFF_UINT${bits}_T uint${bits}_t)
  endforeach()
  set(SIZEOF_SIZE_T ${CMAKE_SIZEOF_VOID_P})
  set(TIFF_SSIZE_T ptrdiff_t)
  set(HOST_BIG_ENDIAN 0)
  set(STRIP_SIZE_DEFAULT 8192)
  set(TIFF_MAX_DIR_COUNT 200000)
  set(LIBTIFF_VERSION 4.7.0)
  set(LIBTIFF_RELEASE_DATE 20240911)
  foreach(header tif_config tiffconf tiffvers)
    configure_file("${tiff_dir}/libtiff/${header}.h.cmake.in" "tiff/${header}.h")
  endforeach()
  set(sources aux close codec color compress dir dirinfo dirread dirwrite dumpmode error extension
    fax3 fax3sm flush getimage hash_set lzw open packbits predict read strip swab tile unix warning
    write zip)
  list(TRANSFORM sources REPLACE "(.+)" "${tiff_dir}/libtiff/tif_\\1.c")
  geoloom_decoder(tiff "${tiff_dir}/libtiff;${CMAKE_CURRENT_BINARY_DIR}/tiff" ${sources})
  target_link_libraries(third_party_tiff PRIVATE third_party_zlib)
endfunction()
geoloom_add_tiff()
