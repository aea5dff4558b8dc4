#include <stdio.h>
#include <string.h>

#include "case.h"

const char *greeting = "hello";

char shout(char letter);

char shout(char letter)
{
    return (char)(letter - 'a' + 'A');
}

static void append(void *context, const char *text)
{
    strcat((char *)context, text);
}

int main(void)
{
    static const char *const words[] = {"one", "two"};
    char line[32] = "";
    char word[] = "ab";
    char second;
    c_void *end;
    Sink sink;
    Samples samples;
    int8_t sample = 4;
    const int8_t *negated;
    sink.name = "uart";
    sink.context = line;
    sink.put = append;
    announce(&sink, words);
    puts(line);
    second = capitalise(word);
    printf("%d %s %c\n", count_negative("\377a\200", '\200'), word, second);
    end = copy_tail(word, "abcd", 2, 2);
    printf("%s %d\n", word, (int)((char *)end - word));
    samples.first = &sample;
    negated = negate(&sample, &samples);
    printf("%d\n", *negated);
    return 0;
}
