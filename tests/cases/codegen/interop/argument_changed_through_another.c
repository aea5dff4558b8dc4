#include <stdio.h>

#include "case.h"

int main(void)
{
    Span span = {1, 2};
    reverse_into(&span, &span);
    printf("%d %d\n", span.first, span.last);
    return 0;
}
