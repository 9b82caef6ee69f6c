/*
 * Times CHOLMOD's numeric factorisation of one matrix in a given order, and counts AMD's fill.
 *
 *   cholmod_driver FILE LEAST_REPEATS LEAST_SECONDS
 *
 * FILE holds, in this machine's byte order: the order n and the entry count m, then the lower
 * triangle by columns (n + 1 starts, m rows, m doubles), then the order of elimination. The
 * result is one JSON object on standard output.
 */
#define _GNU_SOURCE
#include <dlfcn.h>
#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <cholmod.h>

char *openblas_get_config(void);
int openblas_get_num_threads(void);

static void require(int condition, const char *complaint) {
  if (!condition) {
    fprintf(stderr, "%s\n", complaint);
    exit(1);
  }
}

static void read_items(void *into, size_t size, size_t count, FILE *file) {
  require(fread(into, size, count, file) == count, "the matrix file is cut short");
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

/*
 * Each factorisation allocates and frees its workspace. If that went back to the system, the page
 * faults of taking it again could double CHOLMOD's time, while Midpath keeps its own.
 */
static void keep_freed_memory(void) {
  mallopt(M_MMAP_MAX, 0);
  mallopt(M_TRIM_THRESHOLD, -1);
}

/*
 * Debian's CHOLMOD enters OpenMP for every small loop, and even a team of one makes system calls
 * each time. This takes the place of OpenMP's entry point, and under OMP_THREAD_LIMIT=1 just runs
 * the loop, as a CHOLMOD built without OpenMP would.
 */
void GOMP_parallel(void (*loop)(void *), void *data, unsigned threads, unsigned flags) {
  static void (*open_mp)(void (*)(void *), void *, unsigned, unsigned);
  static int serial;
  if (open_mp == NULL) {
    const char *limit = getenv("OMP_THREAD_LIMIT");
    serial = limit != NULL && strcmp(limit, "1") == 0;
    open_mp = dlsym(RTLD_NEXT, "GOMP_parallel");
    require(open_mp != NULL, "cannot find OpenMP");
  }
  if (serial) {
    loop(data);
  } else {
    open_mp(loop, data, threads, flags);
  }
}

static cholmod_sparse *read_matrix(FILE *file, cholmod_common *common) {
  int size[2];
  read_items(size, sizeof(int), 2, file);
  const int sorted = 0, packed = 1, lower = -1;
  cholmod_sparse *matrix = cholmod_allocate_sparse(size[0], size[0], size[1], sorted, packed,
                                                   lower, CHOLMOD_REAL, common);
  require(matrix != NULL, "no memory for the matrix");
  read_items(matrix->p, sizeof(int), size[0] + 1, file);
  read_items(matrix->i, sizeof(int), size[1], file);
  read_items(matrix->x, sizeof(double), size[1], file);
  return matrix;
}

/* Leaves the factor's entry count, without the zeros that supernodes add, in common->lnz. */
static cholmod_factor *analyse(cholmod_sparse *matrix, int *order, cholmod_common *common) {
  common->nmethods = 1;
  common->method[0].ordering = order ? CHOLMOD_GIVEN : CHOLMOD_AMD;
  cholmod_factor *factor = cholmod_analyze_p(matrix, order, NULL, 0, common);
  require(factor != NULL, "the analysis failed");
  return factor;
}

static double best_time(cholmod_sparse *matrix, cholmod_factor *factor, int least_repeats,
                        double least_seconds, cholmod_common *common) {
  double best = INFINITY, first = now();
  for (int k = 0; k < least_repeats || now() - first < least_seconds; k++) {
    double began = now();
    cholmod_factorize(matrix, factor, common);
    best = fmin(best, now() - began);
    require(common->status == CHOLMOD_OK, "the factorisation failed");
  }
  return best;
}

/* The largest error in solving for a vector of ones. */
static double solve_error(cholmod_sparse *matrix, cholmod_factor *factor, cholmod_common *common) {
  double one[2] = {1, 0}, zero[2] = {0, 0}, error = 0;
  cholmod_dense *ones = cholmod_ones(matrix->nrow, 1, CHOLMOD_REAL, common);
  cholmod_dense *rhs = cholmod_zeros(matrix->nrow, 1, CHOLMOD_REAL, common);
  cholmod_sdmult(matrix, 0, one, zero, ones, rhs, common);
  cholmod_dense *solution = cholmod_solve(CHOLMOD_A, factor, rhs, common);
  require(solution != NULL, "the solve failed");
  for (size_t i = 0; i < matrix->nrow; i++) {
    double entry = ((double *)solution->x)[i];
    require(isfinite(entry), "the solution is not finite");
    error = fmax(error, fabs(entry - 1));
  }
  return error;
}

int main(int count, char **arguments) {
  require(count == 4, "usage: cholmod_driver FILE LEAST_REPEATS LEAST_SECONDS");
  keep_freed_memory();
  FILE *file = fopen(arguments[1], "rb");
  require(file != NULL, "cannot open the matrix file");
  cholmod_common common;
  cholmod_start(&common);
  cholmod_sparse *matrix = read_matrix(file, &common);
  int *order = malloc(matrix->nrow * sizeof(int));
  require(order != NULL, "no memory for the order");
  read_items(order, sizeof(int), matrix->nrow, file);

  cholmod_factor *factor = analyse(matrix, NULL, &common);
  double amd_entries = common.lnz;
  cholmod_free_factor(&factor, &common);
  factor = analyse(matrix, order, &common);
  double entries = common.lnz;
  double seconds = best_time(matrix, factor, atoi(arguments[2]), atof(arguments[3]), &common);

  int version[3];
  cholmod_version(version);
  printf("{\"library\": \"CHOLMOD %d.%d.%d on %s, BLAS threads: %d\", \"seconds\": %.9g, "
         "\"entries\": %.0f, \"amd_entries\": %.0f, \"solve_error\": %.3g}\n",
         version[0], version[1], version[2], openblas_get_config(), openblas_get_num_threads(),
         seconds, entries, amd_entries, solve_error(matrix, factor, &common));
  return 0;
}
