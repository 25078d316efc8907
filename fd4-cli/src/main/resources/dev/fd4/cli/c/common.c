/* Compiled from FD4 by fd4. A value is a number, or the address of a closure: code, then what it captured. */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#ifdef __unix__
#include <sys/resource.h>
#endif

typedef uint64_t value;
typedef value (*code)(value self, value argument);

static value fd4_program(void);

/* A tail call is left here, for the call that is waiting to make, so that it takes no stack. */
static value next_function, next_argument;

static inline value tail_call(value function, value argument) {
  next_function = function;
  next_argument = argument;
  return 0;
}

static inline value finish(value result) {
  while (next_function) {
    value function = next_function;
    next_function = 0;
    result = (*(code *) function)(function, next_argument);
  }
  return result;
}

static inline value call(value function, value argument) {
  return finish((*(code *) function)(function, argument));
}

static inline value add(value a, value b) {
  if (a + b > INT64_MAX) {
    fprintf(stderr, "overflow: %" PRIu64 " + %" PRIu64 " does not fit in 64 bits\n", a, b);
    exit(1);
  }
  return a + b;
}

/* Other calls use the C stack, so this asks for a gigabyte of it. */
static void start(void) {
#ifdef __unix__
  struct rlimit stack;
  if (getrlimit(RLIMIT_STACK, &stack) == 0 && stack.rlim_cur < 1 << 30) {
    stack.rlim_cur = stack.rlim_max < 1 << 30 ? stack.rlim_max : 1 << 30;
    setrlimit(RLIMIT_STACK, &stack);
  }
#endif
  finish(fd4_program());
}
