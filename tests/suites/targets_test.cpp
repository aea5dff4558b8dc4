// `--target`, through the built program. tests/cases/targets/ runs on the boards.
#include <fmt/core.h>
#include <gmock/gmock.h>

#include "support/target.h"
#include "tests/harness/sandbox.h"

namespace wye::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

class Targets : public testing::Test, public Sandbox {
protected:
    Targets() {
        write("bits.wye", "const BITS: u32 = usize::BITS;\nfn main() { println!(\"{BITS}\"); }\n#[test] fn t() {}\n");
    }

    // The names of the assertions in the C for a program that needs this constant.
    std::string assertions(std::string_view target, std::string_view constant) const {
        write("uses.wye", fmt::format("use core::ffi::*;\n#[repr(C)] enum Flag {{ Off, On }}\n"
                                      "const VALUE: u8 = ({}) as u8;\npub fn value() -> u8 = VALUE;\n",
                                      constant));
        return output_of(fmt::format(
            "wye emit uses.wye --target={} -o uses.c; "
            "sed -n '/twos_complement/d; s/.*wye_needs_\\([a-z0-9_]*\\).*/\\1/p' uses.c | xargs printf '%s;'",
            target));
    }
};

TEST_F(Targets, AProgramThatUsesNoFactGivesTheSameC) {
    write("any.wye", R"(const NONE: usize = usize::MAX - 1;
const AREA: usize = 100 * 300 + size_of::<[u32; 2]>();
fn main() {
    let (index, word) = (AREA / 7, 0x1234u16);
    match index { 0..=NONE => println!("{}", usize::BITS), usize::MAX.. => {} }
    println!("{} {:?} {}", size_of::<(u8, &str)>(), word.to_ne_bytes(), index.leading_zeros());
})");
    const std::string plain = output_of("wye emit any.wye");
    for (const NamedTarget& named : named_targets())
        EXPECT_EQ(output_of(fmt::format("wye emit any.wye --target={}", named.name)), plain) << named.name;
}

TEST_F(Targets, TheCAssertsJustTheFactsThatWereUsed) {
    EXPECT_EQ(assertions("avr", "usize::BITS"), "exactly_16_bit_usize;");
    EXPECT_EQ(assertions("powerpc", "1u16.to_be()"), "big_endian;");
    EXPECT_EQ(assertions("z80", R"(cfg!(target_endian = "big"))"), "little_endian;");
    EXPECT_EQ(assertions("mcs51", "size_of::<[&u8; 2]>()"), "24_bit_pointers;");
    EXPECT_EQ(assertions("mcs51", "size_of::<fn()>()"), "16_bit_function_pointers;");
    EXPECT_EQ(assertions("arm", "size_of::<&str>()"), "exactly_32_bit_usize;32_bit_pointers;");
    EXPECT_EQ(assertions("arm", "size_of::<(u8, u16)>()"), "u16_aligned_to_2;");
    EXPECT_EQ(assertions("z80", "align_of::<u64>()"), "u64_aligned_to_1;");
    EXPECT_EQ(assertions("arm", "size_of::<Flag>()"), "8_bit_enums;");
    EXPECT_EQ(assertions("6502", "c_int::BITS"), "16_bit_int;");
    EXPECT_EQ(assertions("riscv", "c_ulong::BITS"), "32_bit_long;");
    EXPECT_EQ(assertions("riscv", "c_char::MAX"), "unsigned_char;");
    EXPECT_EQ(assertions("avr", "size_of::<c_double>()"), "32_bit_double;");
    EXPECT_EQ(assertions("avr", "size_of::<(u16, u16, u32)>()"), ";");
}

TEST_F(Targets, EachFactStopsTheBuildByNameWhereItIsFalse) {
    write("odd.toml",
          fmt::format("pointer_width = 16\nendian = '{}'\nint_width = 16\nlong_width = {}\ndouble_width = 32\n"
                      "signed_char = {}\nshort_enums = true\n",
                      named_targets()[0].target.is_big_endian ? "little" : "big",
                      named_targets()[0].target.long_bits == 64 ? 32 : 64, !named_targets()[0].target.has_signed_char));
    for (const char* constant : {"usize::BITS", "1u16.to_be()", "size_of::<&u8>()", "size_of::<fn()>()",
                                 "align_of::<u16>()", "align_of::<f32>()", "align_of::<u64>()", "size_of::<Flag>()",
                                 "c_int::BITS", "c_long::BITS", "c_char::MAX", "size_of::<c_double>()"}) {
        std::string name = "wye_needs_" + assertions("odd.toml", constant);
        name.pop_back();
        for (const std::string compiler : {"gcc", "tcc"})
            EXPECT_THAT(output_of("! " + compiler + " -c uses.c 2>&1"), HasSubstr(name)) << compiler << ' ' << constant;
        assertions("host", constant);
        EXPECT_EQ(output_of("gcc -std=c89 -pedantic -Wall -Wextra -Werror -c uses.c"), "") << constant;
    }
}

TEST_F(Targets, CommandsThatCompileAssumeTheHost) {
    const std::string bits = fmt::format("{}\n", 8 * sizeof(size_t));
    EXPECT_EQ(output_of("wye run bits.wye"), bits);
    EXPECT_EQ(output_of("wye build bits.wye && ./bits"), bits);
    EXPECT_THAT(output_of("wye test bits.wye"), HasSubstr("1 passed"));
    for (const std::string command : {"emit", "check", "desugar"}) {
        const Outcome outcome = run("wye " + command + " bits.wye");
        EXPECT_EQ(outcome.status, 1);
        EXPECT_THAT(outcome.err, AllOf(StartsWith("error[E0605]"), HasSubstr("`--target`"), HasSubstr("wye: 1 error")));
    }
    const Outcome other = run("wye run bits.wye --target=avr");
    EXPECT_EQ(other.status, 2);
    EXPECT_THAT(other.err, HasSubstr("wye_needs_exactly_16_bit_usize"));
}

TEST_F(Targets, AnAssumedHostAddsNoAssertionToAProgramThatNeedsNone) {
    write("any.wye", "use core::ffi::c_char;\nfn main() { if usize::BITS > 8 { println!(\"{}\", c_char::MIN); } }\n");
    EXPECT_EQ(output_of("CFLAGS=-funsigned-char wye run any.wye"), "-128\n");
}

TEST_F(Targets, CheckSeesTheLayoutThatTheCWillHave) {
    write("enum.wye", "enum E { A(u8), B(u8) }\nconst _: () = assert!(size_of::<E>() == 2);\n"
                      "pub fn first() -> &'static E = &E::A(1);\n");
    EXPECT_EQ(output_of("wye check enum.wye --target=z80"), "");
    const Outcome outcome =
        run("echo \"pub fn second() -> &'static E = &E::B(2);\" >>enum.wye; wye check enum.wye --target=z80");
    EXPECT_THAT(outcome.err, StartsWith("error[E0601]"));
}

TEST_F(Targets, AFileDescribesATargetAndIsAnInput) {
    write("chip.toml", "\xEF\xBB\xBF\"pointer_width\" = 0x10\r\nendian = 'little' # as a Z80\r\n");
    EXPECT_EQ(output_of("wye emit bits.wye --target=chip.toml"), output_of("wye emit bits.wye --target=z80"));
    EXPECT_THAT(output_of("wye emit bits.wye --target chip.toml -o bits.c --depfile bits.d; cat bits.d"),
                HasSubstr("chip.toml"));
    EXPECT_EQ(run("wye emit bits.wye --target=chip.toml -o chip.toml").status, 2);
}

TEST_F(Targets, ABrokenFileGetsItsLine) {
    const auto errors = [&](std::string_view text) {
        write("chip.toml", text);
        const Outcome outcome = run("wye check bits.wye --target=chip.toml --message-format=short");
        EXPECT_EQ(outcome.status, 1) << text;
        return outcome.err;
    };
    EXPECT_THAT(errors("pointer_width = 16\nendian = little\n"),
                StartsWith("chip.toml:2:10: error[E0606]: this is not valid TOML"));
    EXPECT_EQ(errors("pointer_width = '16'\nendian = 1\nsigned_char = 0\n[board]\n"),
              "chip.toml:1:17: error[E0606]: `pointer_width` must be one of the numbers 16, 32, 64\n"
              "chip.toml:2:10: error[E0606]: `endian` must be \"little\" or \"big\"\n"
              "chip.toml:3:15: error[E0606]: `signed_char` must be `true` or `false`\n"
              "chip.toml:4:2: error[E0606]: a target has no key `board`\n");
    EXPECT_EQ(errors(""), "chip.toml:1:1: error[E0606]: this target lacks `pointer_width` and `endian`\n");
}

TEST_F(Targets, AnUnknownNameOrAMissingFileIsTrouble) {
    const Outcome unknown = run("wye check bits.wye --target=thumbv7m-none-eabi");
    EXPECT_EQ(unknown.status, 2);
    EXPECT_THAT(unknown.err,
                HasSubstr("choose from host, arm, riscv, powerpc, avr, 6502, z80, stm8, mcs51, or name a .toml"));
    const Outcome missing = run("wye check bits.wye --target=absent.toml");
    EXPECT_EQ(missing.status, 2);
    EXPECT_THAT(missing.err, HasSubstr("absent.toml"));
}

} // namespace
} // namespace wye::test
