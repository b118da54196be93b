/* Sums of counts of any size. */
#ifndef DECIMAL_H
#define DECIMAL_H

/* A new string with the sum of two strings of digits, or NULL without memory. */
char *decimal_sum(const char *a, const char *b);

#endif
