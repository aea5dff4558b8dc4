#include <stdio.h>

#include "case.h"

int main(void)
{
    Span span = {1, 5};
    Point point = {1, 2};
    printf("%d %d %d\n", doubled(3), size_of_span(&span), Point_sum(&point));
    return 0;
}
