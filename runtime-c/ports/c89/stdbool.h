/* For a C89 compiler that has no <stdbool.h>. Generated code stores only 0 and 1 in a bool. */
#ifndef bool
#define bool unsigned char
#define false 0
#define true 1
#endif
