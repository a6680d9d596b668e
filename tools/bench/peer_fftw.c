/* Times one bare inverse transform of 1080 x 1080 floats by FFTW, and prints milliseconds. */

#include <fftw3.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { side = 1080, runs = 50 };

int main(void) {
  const size_t waves = (size_t)side * (side / 2 + 1);
  fftwf_complex* spectrum = fftwf_alloc_complex(waves);
  float* field = fftwf_alloc_real((size_t)side * side);
  fftwf_plan plan = fftwf_plan_dft_c2r_2d(side, side, spectrum, field, FFTW_MEASURE);
  memset(spectrum, 0, waves * sizeof *spectrum);
  const clock_t start = clock();
  for (int run = 0; run < runs; ++run) fftwf_execute(plan);
  printf("%f\n", 1000.0 * (double)(clock() - start) / CLOCKS_PER_SEC / runs);
  return 0;
}
