// Generated libraries as a C or C++ project uses them.
#include <gtest/gtest.h>

#include "tests/harness/sandbox.h"

namespace wye::test {
namespace {

// Both libraries have a private `step`, the same checks from the runtime, and an Option<u8> in their headers.
TEST(Libraries, TwoOfDifferentDialectsServeOneProgramInCAndInCpp) {
    const Sandbox sandbox;
    sandbox.write("crc.wye", R"(fn step(sum: u8, byte: u8) -> u8 { sum + byte }
pub fn checksum(bytes: &[u8]) -> Option<u8> {
    let mut sum = *bytes.first()?;
    for &byte in &bytes[1..] { sum = step(sum, byte); }
    Some(sum)
}
)");
    sandbox.write(
        "text.wye",
        R"(pub struct Word { pub text: &'static str, pub next: Option<&'static Word>, pub others: &'static [Word] }
static LAST: Word = Word { text: "world", next: None, others: &[] };
fn step(at: usize) -> usize { at + 1 }
pub fn greeting() -> Word { Word { text: "hello", next: Some(&LAST), others: &[] } }
pub fn letter_after(text: &str, at: usize) -> Option<u8> { text.as_bytes().get(step(at)).copied() }
)");
    sandbox.write("main.c", R"(#include "crc.h"
#include "text.h"
#include "crc.h"
#include <stdio.h>
int main(void)
{
    static const uint8_t bytes[] = {1, 2, 3};
    Option_u8 sum, letter;
    Word word;
    checksum(bytes, 3, &sum);
    greeting(&word);
    letter_after(word.next->text.ptr, word.next->text.len, 1, &letter);
    printf("%d %c\n", sum.Some, letter.Some);
    return 0;
}
)");
    const std::string output = sandbox.output_of(R"(for std in c89 c99 gnu; do
    wye emit crc.wye --std=$std -o crc.c --header crc.h
    wye emit text.wye --std=$std -o text.c --header text.h
    cat crc.h text.h >headers.$std
done
cmp headers.c89 headers.c99; cmp headers.c89 headers.gnu
wye emit crc.wye -o crc.c
strict='-Wall -Wextra -Wconversion -Wshadow -Werror'
gcc $strict -c crc.c text.c
gcc $strict -std=c89 -pedantic main.c crc.o text.o -o from_c; ./from_c
g++ $strict -pedantic -x c++ main.c -x none crc.o text.o -o from_cpp; ./from_cpp
nm -g --defined-only --format=just-symbols crc.o text.o | xargs
)");
    EXPECT_EQ(output, "6 r\n6 r\nchecksum greeting letter_after\n");
}

TEST(Libraries, ShareAResultThoughOneHasConstantsOfItAndTheirHeadersHaveOneName) {
    const Sandbox sandbox;
    sandbox.write("table.wye", "static T: [u8!u16; 2] = [Ok(1), Err(7)];\npub fn look(i: usize) -> u8!u16 = T[i];\n");
    sandbox.write("digit.wye", "pub fn digit(x: u16) -> u8!u16 = if x < 10 then x else Err(9);\n");
    sandbox.write("main.c", R"(#include "digit/api.h"
#include "table/api.h"
#include <stdio.h>
int main(void)
{
    Result_u16_u8 found, parsed;
    look(1, &found);
    digit(10, &parsed);
    printf("%d %d\n", found.as.Err, parsed.as.Err);
    return 0;
}
)");
    EXPECT_EQ(sandbox.output_of(R"(for name in table digit; do
    mkdir $name; wye emit $name.wye -o $name.c --header $name/api.h
done
gcc -Wall -Werror main.c table.c digit.c -o both; ./both
)"),
              "7 9\n");
}

} // namespace
} // namespace wye::test
