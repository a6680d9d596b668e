// Compiles stb's picture decoder and PNG encoder.

#include <stdlib.h>

// stb inflates a PNG's data without regard to the size in its header. A few kilobytes could ask for
// gigabytes, so picture.cpp says how much the picture in hand can need.
static _Thread_local size_t growthLimit;

void limitPictureGrowth(size_t bytes) {
  growthLimit = bytes;
}

#define STBI_MALLOC(size) malloc(size)
#define STBI_REALLOC(block, size) ((size) > growthLimit ? NULL : realloc(block, size))
#define STBI_FREE(block) free(block)

#define STBI_ONLY_PNG
#define STBI_ONLY_JPEG
#define STBI_ONLY_BMP
#define STBI_NO_LINEAR
#define STBI_NO_SIMD
#define STBI_FAILURE_USERMSG
#define STB_IMAGE_IMPLEMENTATION
#define STB_IMAGE_WRITE_IMPLEMENTATION
#include <stb_image.h>
#include <stb_image_write.h>
