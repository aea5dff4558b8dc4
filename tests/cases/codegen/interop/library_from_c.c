#include <stdio.h>

#include "case.h"

static void doubled(const Point *point, Point *out)
{
    out->x = (int16_t)(point->x * 2);
    out->y = (int16_t)(point->y * 2);
}

int main(void)
{
    static const uint8_t go[] = {1, 8, 9};
    Point point = {3, 4};
    Option_Command command;
    Str text;

    Point_flipped(&point, &point);
    printf("%d %d | ", point.x, point.y);
    decode(go, sizeof go, &command);
    if (command.tag == Option_Some && command.Some.tag == Command_Go) {
        printf("%d %d | ", command.Some.as.Go.x, command.Some.as.Go.y);
    }
    decode(go, 2, &command);
    printf("%s | ", command.tag == Option_None ? "none" : "some");
    name(Mode_Fast, &text);
    printf("%.*s %lu | ", (int)text.len, text.ptr, (unsigned long)baud(Mode_Fast));
    apply(doubled, &point);
    printf("%d %d | %d %d %d\n", point.x, point.y, uart_init(), spi_init(), VERSION);
    return 0;
}
