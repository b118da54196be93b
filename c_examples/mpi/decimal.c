#include "decimal.h"

#include <stdlib.h>
#include <string.h>

char *decimal_sum(const char *a, const char *b) {
    size_t i = strlen(a), j = strlen(b), len = (i > j ? i : j) + 1;
    char *sum = calloc(len + 1, 1);
    if (!sum) return NULL;
    int carry = 0;
    for (size_t at = len; at-- > 0; carry /= 10) {
        carry += (i ? a[--i] - '0' : 0) + (j ? b[--j] - '0' : 0);
        sum[at] = (char)('0' + carry % 10);
    }
    if (sum[0] == '0') memmove(sum, sum + 1, len);
    return sum;
}
